//! What the sets engine works out once for a pattern: ε-closures, and the lists of periods in them.

use super::closure::closure;
use super::frontier::{Frontier, head, parts};
use super::semilinear::{Vector, simplest};
use crate::LimitExceeded;
use crate::counting::{Budget, Constraint, CountingAutomaton, Edge, Guard, Relation, Undecided};
use crate::nfa::Anchors;
use crate::numbering::Numbering;
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;
use std::sync::Arc;

const MOST_CLOSURE_WORK: usize = 10_000_000;

/// One linear part of an ε-closure.
struct Arrival {
    state: usize,
    gain: Vector,
    periods: usize,
}

/// The different lists of periods, numbered from 0 for none.
struct Periods {
    lists: Numbering<Vec<Vector>>,
    unions: FxHashMap<(usize, usize), usize>,
    relations: FxHashMap<usize, Arc<Relation>>,
}

impl Periods {
    fn number(&mut self, list: Vec<Vector>) -> usize {
        self.lists.number(list) as usize
    }

    #[inline]
    fn union(&mut self, a: usize, b: usize, budget: &mut Budget) -> Result<usize, LimitExceeded> {
        if a == 0 || b == 0 || a == b {
            return Ok(a.max(b));
        }
        if !self.unions.contains_key(&(a, b)) {
            let both = [&self.lists.found()[a][..], &self.lists.found()[b]].concat();
            budget.spend(both.len().pow(2))?;
            let union = self.number(simplest(both));
            self.unions.insert((a, b), union);
        }
        Ok(self.unions[&(a, b)])
    }
}

/// The ε-closures, each worked out when it is first needed.
pub(super) struct Closures {
    /// By state, and by whether the place is a line's start and its end.
    known: Vec<Option<Vec<Arrival>>>,
    pub has_anchors: bool,
    periods: Periods,
    budget: Budget,
}

impl Closures {
    pub(crate) fn new(automaton: &CountingAutomaton) -> Self {
        let is_anchor = |edge: &Edge| matches!(edge.guard, Guard::LineStart | Guard::LineEnd);
        Self {
            known: (0..Anchors::COMBINATIONS * automaton.edges().len()).map(|_| None).collect(),
            has_anchors: automaton.edges().iter().flatten().any(is_anchor),
            periods: Periods {
                lists: Numbering::starting_with(Vec::new()),
                unions: FxHashMap::default(),
                relations: FxHashMap::default(),
            },
            budget: Budget::new(MOST_CLOSURE_WORK, "steps to follow the moves that read nothing"),
        }
    }

    /// The list of periods with this number.
    pub(crate) fn periods(&self, number: usize) -> &[Vector] {
        &self.periods.lists.found()[number]
    }

    /// Whether any of the values that `row` stands for satisfy the formula.
    pub(crate) fn satisfies(
        &mut self,
        row: &[u64],
        constraint: &mut Constraint,
    ) -> Result<bool, Undecided> {
        let (_, number, counts) = parts(row);
        if number == 0 {
            return Ok(constraint.holds(counts));
        }
        let Periods { lists, relations, .. } = &mut self.periods;
        let relation = match relations.entry(number) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => {
                new.insert(constraint.reaching(&lists.found()[number]).map_err(Undecided::Formula)?)
            }
        };
        Ok(relation.contains(counts))
    }

    /// Adds to `next` all that `row` becomes without reading. Returns how many rows that is.
    #[inline]
    pub(crate) fn spread(
        &mut self,
        automaton: &CountingAutomaton,
        row: &[u64],
        anchors: Anchors,
        scratch: &mut [u64],
        next: &mut Frontier,
    ) -> Result<usize, LimitExceeded> {
        let (state, periods, counts) = parts(row);
        let known = &mut self.known[Anchors::COMBINATIONS * state + anchors.index()];
        if known.is_none() {
            let is_open = |edge: &Edge| edge.guard.is_open(anchors);
            let mut arrivals = Vec::new();
            for (state, gains) in
                closure(automaton, counts.len(), state, is_open, &mut self.budget)?
            {
                for set in gains.0 {
                    arrivals.push(Arrival {
                        state,
                        gain: set.base,
                        periods: self.periods.number(set.periods),
                    });
                }
            }
            *known = Some(arrivals);
        }
        let arrivals = known.as_deref().unwrap_or_default();
        for arrival in arrivals {
            scratch[0] = head(
                arrival.state,
                self.periods.union(periods, arrival.periods, &mut self.budget)?,
            );
            for ((sum, count), gain) in scratch[1..].iter_mut().zip(counts).zip(&arrival.gain) {
                *sum = count + gain;
            }
            next.insert(scratch)?;
        }
        Ok(arrivals.len())
    }
}
