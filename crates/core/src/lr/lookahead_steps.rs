//! How a token comes to be a lookahead: the steps of `lalr.rs`, and a search along its relations.

use super::lalr::Relations;
use super::{Automaton, Item, StateId};
use crate::grammar::{Grammar, RuleId, Sets, SymbolId};
use crate::{LimitExceeded, Limits, Observer};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::collections::hash_map::Entry;

/// A move over a nonterminal, which DeRemer and Pennello write `(p, A)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Goto {
    /// Where it starts.
    pub state: StateId,
    /// What it moves over.
    pub nonterminal: SymbolId,
}

/// One reason for a set to hold some tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Link {
    /// A goto is followed by the tokens that its target shifts.
    DirectRead(Goto),
    /// The first is followed by what the second reads, which starts at its target and is nullable.
    Reads(Goto, Goto),
    /// The first is followed by what follows the second, as it can end one of that one's rules.
    Includes(Goto, Goto),
    /// The first has the second's set, as they lie on one cycle of a relation.
    Cycle(Goto, Goto),
    /// A rule in a state has the lookaheads that follow a goto where it may have begun.
    Lookback(StateId, RuleId, Goto),
}

/// A step in finding LALR(1) lookaheads.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LookaheadStep {
    /// Which set gains, and why.
    pub link: Link,
    /// The tokens that it did not have before.
    pub gained: Vec<SymbolId>,
}

/// A goto in the search. A path takes `includes` first, and once it has taken `reads`, only that.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Visit {
    goto: usize,
    only_reads: bool,
}

impl Automaton {
    /// Runs DeRemer and Pennello's method on these states again, and reports its steps. It gives
    /// the lookaheads of every method but LR(0) and SLR(1).
    pub fn trace_lookaheads(
        &self,
        grammar: &Grammar,
        sets: &Sets,
        limits: &Limits,
        observer: &mut impl Observer<LookaheadStep>,
    ) -> Result<(), LimitExceeded> {
        self.clone().find_lookaheads(grammar, sets, super::Method::Lalr, limits, observer)
    }

    /// The relations between its gotos, which can say why an item has a lookahead.
    pub fn reasons(
        &self,
        grammar: &Grammar,
        sets: &Sets,
        limits: &Limits,
    ) -> Result<Reasons, LimitExceeded> {
        Relations::new(grammar, sets, &self.states, limits, |_, _, _| {}).map(Reasons)
    }

    /// The item behind [`Link::Includes`]: a rule of `outer`, with its dot before `inner`.
    pub fn including_item(
        &self,
        grammar: &Grammar,
        sets: &Sets,
        inner: Goto,
        outer: Goto,
    ) -> Option<Item> {
        grammar.rules_of(outer.nonterminal).iter().find_map(|&rule| {
            let rhs = &grammar.rule(rule).rhs;
            let last_solid = rhs.iter().rposition(|&it| !sets.is_nullable(it)).unwrap_or(0);
            let mut state = outer.state;
            for (dot, &symbol) in rhs.iter().enumerate() {
                if dot >= last_solid && inner == (Goto { state, nonterminal: symbol }) {
                    return Some(Item { rule, dot: dot as u32 });
                }
                state = self.target(state, symbol)?;
            }
            None
        })
    }
}

/// What [`Automaton::reasons`] gives.
#[derive(Clone, Debug)]
pub struct Reasons(Relations);

impl Reasons {
    /// A shortest chain from an item of a state to a state that shifts `token`, if there is one: a
    /// lookback, any number of `includes`, any number of `reads`, and a direct read. The items of a
    /// start rule have none. `automaton` is the one that made these reasons.
    pub fn why(
        &self,
        grammar: &Grammar,
        automaton: &Automaton,
        (state, item): (StateId, Item),
        token: SymbolId,
    ) -> Option<Vec<Link>> {
        let Relations { follows, reads, includes } = &self.0;
        let mut came_from = FxHashMap::default();
        let mut queue = VecDeque::new();
        for goto in automaton.lookbacks(grammar, state, item) {
            let goto = follows.number(&automaton.states, goto.state, goto.nonterminal);
            came_from.insert(Visit { goto, only_reads: false }, None);
            queue.push_back(Visit { goto, only_reads: false });
        }
        let mut visit = loop {
            let visit = queue.pop_front()?;
            if follows.sets.get(visit.goto).contains(token) {
                break visit;
            }
            let included = if visit.only_reads { &[][..] } else { &includes[visit.goto] };
            for (gotos, only_reads) in [(&reads[visit.goto][..], true), (included, false)] {
                for &goto in gotos {
                    let next = Visit { goto: goto as usize, only_reads };
                    if let Entry::Vacant(unseen) = came_from.entry(next) {
                        unseen.insert(Some(visit));
                        queue.push_back(next);
                    }
                }
            }
        };

        let named = |visit: Visit| follows.goto(&automaton.states, visit.goto);
        let mut chain = vec![Link::DirectRead(named(visit))];
        while let Some(before) = came_from[&visit] {
            let link = if visit.only_reads { Link::Reads } else { Link::Includes };
            chain.push(link(named(before), named(visit)));
            visit = before;
        }
        chain.push(Link::Lookback(state, item.rule, named(visit)));
        chain.reverse();
        Some(chain)
    }
}
