//! Item sets with their lookaheads, before any conflict is resolved.

use super::closure::Closure;
use super::collection::{Collection, ItemStep, SetId, State};
use super::lalr::{Follows, Relations};
use super::{Goto, Link, LookaheadStep, Method, StateId, ielr};
use crate::grammar::{END, Grammar, Notation, RuleId, Sets, SymbolId, TerminalSet, TerminalSets};
use crate::{LimitExceeded, Limits, Observer, Silent};
use rustc_hash::FxHashMap;
use std::sync::OnceLock;

/// A rule with a dot in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    /// Its number in [`Grammar::rules`].
    pub rule: RuleId,
    /// How many of its symbols stand before the dot.
    pub dot: u32,
}

impl Item {
    /// The symbol after the dot.
    pub fn next(self, grammar: &Grammar) -> Option<SymbolId> {
        grammar.rule(self.rule).rhs.get(self.dot as usize).copied()
    }

    /// `E → E • + T`. Symbols far from the dot are left out.
    pub fn text(self, grammar: &Grammar) -> String {
        const REACH: usize = 20;
        let rule = grammar.rule(self.rule);
        let (before, after) = rule.rhs.split_at(self.dot as usize);
        let names =
            |symbols: &[SymbolId]| symbols.iter().map(|&it| grammar.name(it)).collect::<Vec<_>>();
        let mut words = vec![grammar.name(rule.lhs), "→"];
        words.extend((before.len() > REACH).then_some("…"));
        words.extend(names(&before[before.len().saturating_sub(REACH)..]));
        words.push("•");
        words.extend(names(&after[..after.len().min(REACH)]));
        words.extend((after.len() > REACH).then_some("…"));
        words.join(" ")
    }
}

/// The item sets of a grammar, their moves, and the tokens on which each reduces.
#[derive(Clone, Debug)]
pub struct Automaton {
    method: Method,
    pub(super) states: Vec<State>,
    /// What the [`SetId`]s in `states` refer to.
    sets: TerminalSets,
    /// For LALR(1) and IELR(1).
    follows: Option<Follows>,
    predecessors: OnceLock<Vec<Vec<StateId>>>,
}

impl Automaton {
    /// Builds it. States are numbered as Bison numbers them, or for arrow notation as textbooks do.
    pub fn new(
        grammar: &Grammar,
        sets: &Sets,
        method: Method,
        limits: &Limits,
        observer: &mut impl Observer<ItemStep>,
    ) -> Result<Self, LimitExceeded> {
        let canonical = (method == Method::Lr1).then_some(sets);
        let Collection { states, sets: own } =
            Collection::new(grammar, canonical, limits, observer)?;
        let predecessors = OnceLock::new();
        let mut automaton = Self { method, states, sets: own, follows: None, predecessors };
        if method != Method::Lr1 {
            automaton.find_lookaheads(grammar, sets, method, limits, &mut Silent)?;
        }
        if method == Method::Ielr
            && let Some(states) = ielr::split_states(grammar, sets, &automaton, limits, observer)?
        {
            automaton.states = states;
            automaton.predecessors = OnceLock::new();
            automaton.find_lookaheads(grammar, sets, method, limits, &mut Silent)?;
        }
        Ok(automaton)
    }

    /// Gives each reduction a set of its own, filled by `method`.
    pub(super) fn find_lookaheads(
        &mut self,
        grammar: &Grammar,
        sets: &Sets,
        method: Method,
        limits: &Limits,
        observer: &mut impl Observer<LookaheadStep>,
    ) -> Result<(), LimitExceeded> {
        // By set: its state and its rule.
        let mut rules = Vec::new();
        for (number, state) in (0..).zip(&mut self.states) {
            for (rule, set) in &mut state.reductions {
                *set = rules.len() as SetId;
                rules.push((number, *rule));
            }
        }
        (self.method, self.sets) = (method, TerminalSets::new(grammar, rules.len(), limits)?);
        let mut used = TerminalSets::new(grammar, 1, limits)?;
        let mentions = grammar.rules().iter().flat_map(|rule| &rule.rhs).copied();
        mentions
            .chain([END])
            .filter(|&it| grammar.is_terminal(it))
            .for_each(|it| used.insert(0, it));

        for (set, &(_, rule)) in rules.iter().enumerate() {
            match method {
                _ if grammar.is_start_rule(rule) && grammar.notation() == Notation::Bison => {}
                _ if grammar.is_start_rule(rule) => self.sets.insert(set, END),
                Method::Lr0 => _ = self.sets.add(set, used.get(0)),
                Method::Slr => _ = self.sets.add(set, sets.follow(grammar.rule(rule).lhs)),
                Method::Lalr | Method::Lr1 | Method::Ielr => {}
            }
        }
        if matches!(method, Method::Lalr | Method::Ielr) {
            let mut lookbacks = Vec::new();
            let relations =
                Relations::new(grammar, sets, &self.states, limits, |state, rule, goto| {
                    let reductions = &self.states[state as usize].reductions;
                    let set = reductions[reductions.partition_point(|it| it.0 < rule)].1;
                    lookbacks.push((set, goto as u32));
                })?;
            let follows = relations.close(&self.states, observer);
            for (set, goto) in lookbacks {
                let (set, goto) = (set as usize, goto as usize);
                let (state, rule) = rules[set];
                observer.step(|| LookaheadStep {
                    link: Link::Lookback(state, rule, follows.goto(&self.states, goto)),
                    gained: follows.sets.get(goto).without(self.sets.get(set)),
                });
                self.sets.add(set, follows.sets.get(goto));
            }
            self.follows = Some(follows);
        }
        Ok(())
    }

    /// How its lookaheads were found.
    pub fn method(&self) -> Method {
        self.method
    }

    /// How many states there are.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// A state's shifts and then its gotos, by symbol.
    pub fn moves(&self, state: StateId) -> &[(SymbolId, StateId)] {
        &self.states[state as usize].moves
    }

    /// Where a state moves over a symbol.
    #[doc(hidden)]
    pub fn target(&self, state: StateId, symbol: SymbolId) -> Option<StateId> {
        let state = &self.states[state as usize];
        let (found, to) = *state.moves.get(state.position(symbol))?;
        (found == symbol).then_some(to)
    }

    /// For each state, the first state of `merged` with the same items, lookaheads apart. `merged`
    /// is any automaton of the same grammar; LALR(1) and IELR(1) both give LALR(1)'s numbers.
    #[doc(hidden)]
    pub fn cores_in(&self, merged: &Self) -> Vec<StateId> {
        let mut by_kernel = FxHashMap::<Vec<Item>, StateId>::default();
        for state in 0..merged.state_count() as StateId {
            by_kernel.entry(merged.kernel(state).collect()).or_insert(state);
        }
        let core = |state| by_kernel[&Vec::from_iter(self.kernel(state))];
        (0..self.state_count() as StateId).map(core).collect()
    }

    /// The states that move to this one.
    pub fn predecessors(&self, state: StateId) -> &[StateId] {
        let all = self.predecessors.get_or_init(|| {
            let mut all = vec![Vec::new(); self.states.len()];
            for (from, state) in (0..).zip(&self.states) {
                state.moves.iter().for_each(|&(_, to)| all[to as usize].push(from));
            }
            all
        });
        &all[state as usize]
    }

    /// The items that define a state, before closure.
    pub fn kernel(&self, state: StateId) -> impl ExactSizeIterator<Item = Item> {
        self.states[state as usize].kernel.iter().map(|entry| entry.0)
    }

    /// The finished rules of a state, each with the tokens that it is reduced on.
    pub fn reductions(&self, state: StateId) -> impl Iterator<Item = (RuleId, TerminalSet<'_>)> {
        let reductions = self.states[state as usize].reductions.iter();
        reductions.map(|&(rule, set)| (rule, self.sets.get(set as usize)))
    }

    /// All of a state's items, the kernel first.
    pub fn items(&self, grammar: &Grammar, state: StateId) -> Vec<Item> {
        self.closure(grammar, state).items
    }

    /// The lookaheads of the first `most` of [`Self::items`]. LR(0) and SLR(1) items have none.
    pub fn lookaheads(
        &self,
        grammar: &Grammar,
        sets: &Sets,
        state: StateId,
        most: usize,
    ) -> Vec<Vec<SymbolId>> {
        let mut closure = self.closure(grammar, state);
        let mut own = Vec::new();
        if self.method == Method::Lr1 {
            let kernel = self.states[state as usize].kernel.iter();
            own.extend(kernel.map(|entry| self.sets.get(entry.1 as usize)));
            closure.spread(sets, &own);
        }
        let of_item = |(index, &item): (usize, &Item)| match self.method {
            Method::Lr0 | Method::Slr => Vec::new(),
            Method::Lalr | Method::Ielr => self.merged_lookaheads(grammar, state, item),
            Method::Lr1 => {
                let added = closure.lookaheads(grammar.rule(item.rule).lhs);
                own.get(index).unwrap_or(&added).iter().collect()
            }
        };
        closure.items.iter().enumerate().take(most).map(of_item).collect()
    }

    /// What follows the item's left side in any state where its rule may have begun.
    fn merged_lookaheads(&self, grammar: &Grammar, state: StateId, item: Item) -> Vec<SymbolId> {
        if grammar.is_start_rule(item.rule) {
            return Vec::from_iter((grammar.notation() == Notation::Arrow).then_some(END));
        }
        let mut words = vec![0; self.sets.width()];
        for goto in self.lookbacks(grammar, state, item) {
            words.iter_mut().zip(self.follow(goto).0).for_each(|(word, more)| *word |= more);
        }
        TerminalSet(&words).iter().collect()
    }

    /// The gotos over an item's left side, from each state where its rule may have begun.
    pub(super) fn lookbacks(&self, grammar: &Grammar, state: StateId, item: Item) -> Vec<Goto> {
        if grammar.is_start_rule(item.rule) {
            return Vec::new();
        }
        // These states are all entered over the same symbol, so no two have a predecessor in common.
        let mut origins = vec![state];
        for _ in 0..item.dot {
            origins = origins.iter().flat_map(|&it| self.predecessors(it)).copied().collect();
        }
        origins.sort_unstable();
        let nonterminal = grammar.rule(item.rule).lhs;
        origins.into_iter().map(|state| Goto { state, nonterminal }).collect()
    }

    /// In LALR(1) and IELR(1), the tokens that can come after a goto.
    pub(super) fn follow(&self, goto: Goto) -> TerminalSet<'_> {
        self.follows().sets.get(self.goto_number(goto.state, goto.nonterminal))
    }

    /// In LALR(1) and IELR(1), a goto's place among all the gotos.
    pub(super) fn goto_number(&self, state: StateId, nonterminal: SymbolId) -> usize {
        self.follows().number(&self.states, state, nonterminal)
    }

    fn follows(&self) -> &Follows {
        self.follows.as_ref().expect("the method is LALR(1) or IELR(1)")
    }

    fn closure<'a>(&self, grammar: &'a Grammar, state: StateId) -> Closure<'a> {
        let unlimited = Limits { table_cells: usize::MAX, ..Limits::default() };
        let mut closure = Closure::new(grammar, &unlimited).expect("it fitted during the build");
        closure.close(self.kernel(state), |_| {});
        closure
    }
}
