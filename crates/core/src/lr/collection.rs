//! The collection of item sets, by closure and goto. One construction serves LR(0) and LR(1).

use super::closure::Closure;
use super::{Item, StateId};
use crate::grammar::{END, Grammar, Notation, RuleId, Sets, SymbolId, TerminalSet, TerminalSets};
use crate::{LimitExceeded, Limits, Observer};
use rustc_hash::FxHashMap;

/// A step in building the item sets.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ItemStep {
    /// State 0 is made from the start rule.
    Started,
    /// Closure adds the rules of the nonterminal after an item's dot.
    Expanded {
        /// The state being closed.
        state: StateId,
        /// The first item with that nonterminal after its dot.
        cause: Item,
    },
    /// Goto moves the dot over a symbol.
    Moved {
        /// From this state.
        from: StateId,
        /// Over this symbol.
        symbol: SymbolId,
        /// To this state.
        to: StateId,
        /// Whether that state was made just now.
        is_new: bool,
    },
    /// IELR(1) copies a state, once all those of LALR(1) are there.
    Split {
        /// The copy.
        state: StateId,
        /// The LALR(1) state that it is a copy of.
        core: StateId,
        /// A token on which the two lead to different actions.
        token: SymbolId,
    },
}

/// The number of a set of lookaheads in [`Collection::sets`]. In LR(0) it is always 0.
pub(super) type SetId = u32;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct State {
    pub kernel: Vec<(Item, SetId)>,
    /// By symbol, so shifts come before gotos.
    pub moves: Vec<(SymbolId, StateId)>,
    /// By rule.
    pub reductions: Vec<(RuleId, SetId)>,
}

impl State {
    /// The place of a symbol's move, or of the first after it.
    pub(crate) fn position(&self, symbol: SymbolId) -> usize {
        self.moves.partition_point(|&(other, _)| other < symbol)
    }

    pub(crate) fn gotos(&self, grammar: &Grammar) -> &[(SymbolId, StateId)] {
        &self.moves[self.position(grammar.nonterminals().start)..]
    }

    pub(crate) fn shifts(&self, grammar: &Grammar) -> &[(SymbolId, StateId)] {
        &self.moves[..self.position(grammar.nonterminals().start)]
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Collection {
    pub states: Vec<State>,
    pub sets: TerminalSets,
}

/// Gives equal sets of lookaheads one number, so that kernels compare quickly.
struct Interner<'a> {
    sets: TerminalSets,
    numbers: FxHashMap<Box<[u64]>, SetId>,
    limits: &'a Limits,
}

impl Interner<'_> {
    fn number(&mut self, set: TerminalSet) -> Result<SetId, LimitExceeded> {
        if let Some(&known) = self.numbers.get(set.0) {
            return Ok(known);
        }
        let number = self.numbers.len();
        self.sets.grow_to(number + 1, self.limits)?;
        self.sets.add(number, set);
        self.numbers.insert(set.0.into(), number as SetId);
        Ok(number as SetId)
    }
}

impl Collection {
    /// The LR(1) collection if `sets` is given, else the LR(0) one.
    pub(crate) fn new(
        grammar: &Grammar,
        sets: Option<&Sets>,
        limits: &Limits,
        observer: &mut impl Observer<ItemStep>,
    ) -> Result<Self, LimitExceeded> {
        let mut only_end = TerminalSets::new(grammar, 1, limits)?;
        let mut interner =
            Interner { sets: only_end.clone(), numbers: FxHashMap::default(), limits };
        // A Bison file's start rule shifts the end itself, and nothing comes after that.
        if grammar.notation() == Notation::Arrow {
            only_end.insert(0, END);
        }
        let start_set = interner.number(only_end.get(0))?;
        let start = grammar.start_rules().iter().map(|&rule| (Item { rule, dot: 0 }, start_set));
        let mut states = vec![State { kernel: start.collect(), ..State::default() }];
        let mut by_kernel: FxHashMap<Vec<(Item, SetId)>, StateId> = FxHashMap::default();
        observer.step(|| ItemStep::Started);

        let mut closure = Closure::new(grammar, limits)?;
        let mut set_of = vec![start_set; grammar.symbols().len()];
        let mut kernels = vec![Vec::new(); grammar.symbols().len()];
        let (mut from, mut work) = (0, 0_usize);
        while let Some(State { kernel, .. }) = states.get(from as usize) {
            closure.close(kernel.iter().map(|entry| entry.0), |cause| {
                observer.step(|| ItemStep::Expanded { state: from, cause });
            });
            work += closure.items.len();
            if let Some(sets) = sets {
                let own: Vec<_> =
                    kernel.iter().map(|it| interner.sets.get(it.1 as usize)).collect();
                work += closure.spread(sets, &own) / 32;
                for &symbol in &closure.expanded {
                    set_of[symbol as usize] = interner.number(closure.lookaheads(symbol))?;
                }
            }
            LimitExceeded::check(work, limits.subset_work / 3, "LR items")?;

            let (mut symbols, mut reductions) = (Vec::new(), Vec::new());
            for (index, &item) in closure.items.iter().enumerate() {
                let added = || set_of[grammar.rule(item.rule).lhs as usize];
                let set = kernel.get(index).map_or_else(added, |entry| entry.1);
                let Some(symbol) = item.next(grammar) else {
                    reductions.push((item.rule, set));
                    continue;
                };
                if kernels[symbol as usize].is_empty() {
                    symbols.push(symbol);
                }
                kernels[symbol as usize].push((Item { dot: item.dot + 1, ..item }, set));
            }
            // Bison numbers new states by symbol, and textbooks as the items are listed.
            if grammar.notation() == Notation::Bison {
                symbols.sort_unstable();
            }

            let mut moves = Vec::with_capacity(symbols.len());
            for symbol in symbols {
                let kernel = &mut kernels[symbol as usize];
                kernel.sort_unstable();
                let known = by_kernel.get(kernel).copied();
                let to = known.unwrap_or(states.len() as StateId);
                if known.is_none() {
                    LimitExceeded::check(states.len() + 1, limits.dfa_states, "LR states")?;
                    by_kernel.insert(kernel.clone(), to);
                    states.push(State { kernel: kernel.clone(), ..State::default() });
                }
                kernel.clear();
                observer.step(|| ItemStep::Moved { from, symbol, to, is_new: known.is_none() });
                moves.push((symbol, to));
            }
            moves.sort_unstable();
            reductions.sort_unstable();
            let state = &mut states[from as usize];
            (state.moves, state.reductions) = (moves, reductions);
            from += 1;
        }
        Ok(Self { states, sets: interner.sets })
    }
}
