//! LALR(1) lookaheads, after DeRemer and Pennello, "Efficient computation of LALR(1) look-ahead
//! sets". A goto `(p, A)` is a move from state `p` over the nonterminal `A`.
//!
//! Each goto starts with the tokens that it reads directly. Those spread along the relation
//! `reads`, and then along `includes`. A reduction has the sets of the gotos that it looks back to.

use super::collection::State;
use super::{Goto, Link, LookaheadStep, StateId};
use crate::grammar::{END, Grammar, Notation, RuleId, Sets, SymbolId, TerminalSets};
use crate::limits::Budget;
use crate::{LimitExceeded, Limits, Observer};

/// The tokens that can come after each goto.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Follows {
    /// By state: one past the number of its last goto.
    ends: Vec<usize>,
    pub sets: TerminalSets,
}

/// What is known before any token has spread.
#[derive(Clone, Debug)]
pub(super) struct Relations {
    /// So far, the direct reads.
    pub follows: Follows,
    /// By goto, as is `includes`: the gotos whose tokens it gets.
    pub reads: Vec<Vec<u32>>,
    pub includes: Vec<Vec<u32>>,
}

/// A move over one symbol of a rule.
#[derive(Clone, Copy)]
struct Move {
    from: StateId,
    to: StateId,
    /// Its number, if the symbol is a nonterminal.
    goto: Option<u32>,
}

impl Move {
    const UNKNOWN: Self = Self { from: StateId::MAX, to: 0, goto: None };
}

impl Relations {
    /// Also tells `on_lookback` of each goto that a state's reduction by a rule may come back to.
    pub(crate) fn new(
        grammar: &Grammar,
        sets: &Sets,
        states: &[State],
        limits: &Limits,
        mut on_lookback: impl FnMut(StateId, RuleId, usize),
    ) -> Result<Self, LimitExceeded> {
        let mut count = 0;
        let mut running_count = |state: &State| {
            count += state.gotos(grammar).len();
            count
        };
        let ends = states.iter().map(&mut running_count).collect();
        let mut follows = Follows { ends, sets: TerminalSets::new(grammar, count, limits)? };
        let (mut reads, mut includes) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        let mut budget = Budget::new(limits.subset_work, "steps for LALR(1) lookaheads");
        // A step may lead to a union of two sets, which takes longer the more tokens there are.
        let step_cost = 1 + follows.sets.width() / 64;
        // By rule: its latest path. Paths from different states soon join, so most moves are known.
        let mut paths: Vec<_> =
            grammar.rules().iter().map(|rule| vec![Move::UNKNOWN; rule.rhs.len()]).collect();

        for (from, state) in (0..).zip(states) {
            for &(symbol, to) in state.gotos(grammar) {
                let goto = follows.number(states, from, symbol);
                let target = &states[to as usize];
                // It is followed by what its target shifts, even past nullable symbols.
                target.shifts(grammar).iter().for_each(|shift| follows.sets.insert(goto, shift.0));
                let skips = target.gotos(grammar).iter().filter(|it| sets.is_nullable(it.0));
                reads[goto].extend(skips.map(|it| follows.number(states, to, it.0) as u32));
                let accepts = target.reductions.first().is_some_and(|it| it.0 == 0);
                if accepts && grammar.notation() == Notation::Arrow {
                    follows.sets.insert(goto, END);
                }
                budget.spend(target.moves.len() / 4 + reads[goto].len() * step_cost)?;

                // What follows it also follows a goto that can end one of its rules.
                for &rule in grammar.rules_of(symbol) {
                    let rhs = &grammar.rule(rule).rhs;
                    let last_solid = rhs.iter().rposition(|&it| !sets.is_nullable(it)).unwrap_or(0);
                    let mut at = from;
                    for (index, &next) in rhs.iter().enumerate() {
                        let known = &mut paths[rule as usize][index];
                        if known.from != at {
                            *known = follows.find(grammar, states, at, next);
                        }
                        if let Some(inner) = known.goto.filter(|_| index >= last_solid) {
                            includes[inner as usize].push(goto as u32);
                        }
                        at = known.to;
                    }
                    on_lookback(at, rule, goto);
                    budget.spend((rhs.len() + 1) * step_cost)?;
                }
            }
        }
        Ok(Self { follows, reads, includes })
    }

    /// Spreads the direct reads along both relations.
    pub(crate) fn close(
        self,
        states: &[State],
        observer: &mut impl Observer<LookaheadStep>,
    ) -> Follows {
        let Self { mut follows, reads, includes } = self;
        for goto in 0..reads.len() {
            observer.step(|| LookaheadStep {
                link: Link::DirectRead(follows.goto(states, goto)),
                gained: follows.sets.get(goto).iter().collect(),
            });
        }
        type MakeLink = fn(Goto, Goto) -> Link;
        for (edges, relation) in [(reads, Link::Reads as MakeLink), (includes, Link::Includes)] {
            digraph(&edges, |goto, other, why| {
                let link = if why == Union::Edge { relation } else { Link::Cycle };
                observer.step(|| LookaheadStep {
                    link: link(follows.goto(states, goto), follows.goto(states, other)),
                    gained: follows.sets.get(other).without(follows.sets.get(goto)),
                });
                follows.sets.add_own(goto, other);
            });
        }
        follows
    }
}

impl Follows {
    fn find(&self, grammar: &Grammar, states: &[State], from: StateId, symbol: SymbolId) -> Move {
        let state = &states[from as usize];
        let goto = (!grammar.is_terminal(symbol)).then(|| self.number(states, from, symbol) as u32);
        Move { from, to: state.moves[state.position(symbol)].1, goto }
    }

    /// The number of the goto from `state` over `nonterminal`.
    pub(crate) fn number(&self, states: &[State], state: StateId, nonterminal: SymbolId) -> usize {
        let row = &states[state as usize];
        self.ends[state as usize] - (row.moves.len() - row.position(nonterminal))
    }

    /// The goto with this number.
    pub(crate) fn goto(&self, states: &[State], number: usize) -> Goto {
        let state = self.ends.partition_point(|&end| end <= number);
        let moves = &states[state].moves;
        let nonterminal = moves[moves.len() - (self.ends[state] - number)].0;
        Goto { state: state as StateId, nonterminal }
    }
}

/// Why one node gets another's set.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Union {
    Edge,
    SameComponent,
}

/// The paper's Digraph: has `unite` add to each node's set those of all the nodes that it reaches.
/// It is Tarjan's search for strongly connected components, whose members all end with the same set.
fn digraph(edges: &[Vec<u32>], mut unite: impl FnMut(usize, usize, Union)) {
    const UNSEEN: usize = 0;
    const FINISHED: usize = usize::MAX;
    let mut lowest = vec![UNSEEN; edges.len()];
    let mut open = Vec::new();
    // Each call is a node, its depth in `open`, and its next edge.
    let mut calls = Vec::new();
    for root in 0..edges.len() {
        calls.extend((lowest[root] == UNSEEN).then_some((root, UNSEEN, 0)));
        while let Some((node, depth, edge)) = calls.last_mut() {
            let node = *node;
            if *depth == UNSEEN {
                open.push(node);
                (*depth, lowest[node]) = (open.len(), open.len());
            }
            match edges[node].get(*edge).map(|&next| next as usize) {
                Some(next) if lowest[next] == UNSEEN => calls.push((next, UNSEEN, 0)),
                Some(next) => {
                    lowest[node] = lowest[node].min(lowest[next]);
                    unite(node, next, Union::Edge);
                    *edge += 1;
                }
                None => {
                    if lowest[node] == *depth {
                        for member in open.drain(*depth - 1..) {
                            lowest[member] = FINISHED;
                            if member != node {
                                unite(member, node, Union::SameComponent);
                            }
                        }
                    }
                    calls.pop();
                }
            }
        }
    }
}
