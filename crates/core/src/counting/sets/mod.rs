//! Matching by sets of (state, counters), with no backtracking.
//!
//! After n characters each counter is at most a multiple of n, so a pattern with d counters has
//! O(nᵈ) live configurations. An empty loop that counts becomes a period of its configuration.

mod cache;
mod closure;
mod frontier;
mod semilinear;
mod starts;

pub(super) use starts::possible_starts;

use super::text::{Attempt, anchors_at, character};
use super::{Budget, Constraint, CountingAutomaton, Guard, Undecided};
use crate::Observer;
use crate::nfa::Anchors;
use cache::Closures;
use frontier::{Frontier, head, parts};
use semilinear::Vector;

const MOST_LISTED: usize = 100;

/// A state, and the values that the counters can have in it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Configuration {
    /// A state of the [`CountingAutomaton`] that reads or accepts.
    pub state: usize,
    /// The least value of each counter.
    pub counts: Vec<u64>,
    /// What empty loops can add to them, each any number of times.
    pub periods: Vec<Vec<u64>>,
}

/// A step of the sets engine.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SetsStep {
    /// The input has been read up to a place.
    Reach {
        /// The offset of the next byte to read.
        position: usize,
        /// Up to a hundred of the live configurations, in order.
        live: Vec<Configuration>,
        /// How many there are.
        total: usize,
    },
    /// The formula is asked about a configuration in the accepting state.
    Decide {
        /// The counts and periods that it is asked about.
        configuration: Configuration,
        /// Whether some of its values satisfy the formula.
        holds: bool,
    },
}

pub(super) struct Sets {
    pub automaton: CountingAutomaton,
    closures: Closures,
    live: Frontier,
    next: Frontier,
    /// Room for two rows.
    moved: Vec<u64>,
    scratch: Vec<u64>,
}

impl Sets {
    pub(crate) fn new(automaton: CountingAutomaton, dimension: usize) -> Self {
        let closures = Closures::new(&automaton);
        let (live, next, row) =
            (Frontier::new(dimension), Frontier::new(dimension), vec![0; dimension + 1]);
        Self { automaton, closures, live, next, moved: row.clone(), scratch: row }
    }

    /// Where the longest match of an attempt ends.
    pub(crate) fn run(
        &mut self,
        constraint: &mut Constraint,
        attempt: Attempt,
        budget: &mut Budget,
        observer: &mut impl Observer<SetsStep>,
    ) -> Result<Option<usize>, Undecided> {
        let (mut position, mut longest) = (attempt.start, None);
        let anchors = self.anchors(attempt.input, position);
        self.live.clear();
        self.moved.fill(0);
        let added = self.closures.spread(
            &self.automaton,
            &self.moved,
            anchors,
            &mut self.scratch,
            &mut self.live,
        )?;
        budget.spend(added).map_err(Undecided::OutOfSteps)?;
        loop {
            observer.step(|| {
                let mut live: Vec<_> =
                    self.live.rows().take(MOST_LISTED).map(|row| self.describe(row)).collect();
                live.sort();
                SetsStep::Reach { position, live, total: self.live.rows().len() }
            });
            if attempt.may_end_at(position) && self.accepts(constraint, budget, observer)? {
                longest = Some(position);
            }
            match character(attempt.input, position) {
                Some((symbol, length)) if !self.live.is_empty() => {
                    position += length;
                    self.read(symbol, self.anchors(attempt.input, position), budget)?;
                }
                _ if position == attempt.input.len() => return Ok(longest),
                _ => {
                    self.live.clear();
                    return Ok(longest);
                }
            }
        }
    }

    /// The first `most` configurations that the last whole attempt left in the accepting state,
    /// each with whether it satisfies the formula.
    pub(crate) fn ends(
        &mut self,
        constraint: &mut Constraint,
        most: usize,
    ) -> Result<Vec<(Configuration, bool)>, Undecided> {
        let mut ends = Vec::new();
        for row in
            self.live.rows().filter(|row| parts(row).0 == self.automaton.accepting()).take(most)
        {
            ends.push((self.describe(row), self.closures.satisfies(row, constraint)?));
        }
        Ok(ends)
    }

    fn read(
        &mut self,
        symbol: u32,
        anchors: Anchors,
        budget: &mut Budget,
    ) -> Result<(), Undecided> {
        self.next.clear();
        for row in self.live.rows() {
            let (state, periods, counts) = parts(row);
            if periods != 0
                && is_covered(row, self.closures.periods(periods), &self.live, &mut self.scratch)
            {
                continue;
            }
            let edges = &self.automaton.edges()[state];
            let mut steps = 1 + edges.len() / 8;
            for edge in edges
                .iter()
                .filter(|edge| matches!(&edge.guard, Guard::Read(set) if set.contains(symbol)))
            {
                self.moved[0] = head(edge.to, periods);
                self.moved[1..].copy_from_slice(counts);
                edge.counts.iter().for_each(|&counter| self.moved[1 + counter] += 1);
                steps += self.closures.spread(
                    &self.automaton,
                    &self.moved,
                    anchors,
                    &mut self.scratch,
                    &mut self.next,
                )?;
            }
            budget.spend(steps * (1 + counts.len() / 8)).map_err(Undecided::OutOfSteps)?;
        }
        std::mem::swap(&mut self.live, &mut self.next);
        Ok(())
    }

    fn accepts(
        &mut self,
        constraint: &mut Constraint,
        budget: &mut Budget,
        observer: &mut impl Observer<SetsStep>,
    ) -> Result<bool, Undecided> {
        for row in self.live.rows().filter(|row| parts(row).0 == self.automaton.accepting()) {
            budget.spend(constraint.cost()).map_err(Undecided::OutOfSteps)?;
            let holds = self.closures.satisfies(row, constraint)?;
            observer.step(|| SetsStep::Decide { configuration: self.describe(row), holds });
            if holds {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The anchors at a position, as far as the pattern cares.
    fn anchors(&self, input: &[u8], position: usize) -> Anchors {
        if self.closures.has_anchors { anchors_at(input, position) } else { Anchors::NEITHER }
    }

    fn describe(&self, row: &[u64]) -> Configuration {
        let (state, periods, counts) = parts(row);
        Configuration {
            state,
            counts: counts.to_vec(),
            periods: self.closures.periods(periods).to_vec(),
        }
    }
}

/// Whether the same row less one of its periods is live too, and so stands for all that it does.
fn is_covered(row: &[u64], periods: &[Vector], live: &Frontier, scratch: &mut [u64]) -> bool {
    periods.iter().any(|period| {
        scratch[0] = row[0];
        let mut parts = scratch[1..].iter_mut().zip(&row[1..]).zip(period);
        parts.all(|((less, count), step)| {
            count.checked_sub(*step).map(|rest| *less = rest).is_some()
        }) && live.contains(scratch)
    })
}
