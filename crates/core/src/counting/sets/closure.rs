//! The ε-closure of a state, with everything that the counters can gain on the way.
//!
//! This is state elimination, with semilinear sets in place of regexes.

use super::semilinear::Semilinear;
use crate::LimitExceeded;
use crate::counting::{Budget, CountingAutomaton, Edge, Guard};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Place {
    Origin,
    Passing(usize),
    /// A state that reads or accepts, where a path may stop.
    Stop(usize),
}

/// The states that read or accept and that `origin` leads to by `is_open` edges, with the gains.
pub(super) fn closure(
    automaton: &CountingAutomaton,
    dimension: usize,
    origin: usize,
    is_open: impl Fn(&Edge) -> bool,
    budget: &mut Budget,
) -> Result<Vec<(usize, Semilinear)>, LimitExceeded> {
    let nothing = || Semilinear::point(vec![0; dimension]);
    let order = forward_order(automaton, origin, &is_open);
    let mut graph = Graph::default();
    graph.add(Place::Origin, Place::Passing(origin), nothing(), budget)?;
    for &state in &order {
        let edges = &automaton.edges()[state];
        budget.spend(edges.len() / 8)?;
        if state == automaton.accepting()
            || edges.iter().any(|edge| matches!(edge.guard, Guard::Read(_)))
        {
            graph.add(Place::Passing(state), Place::Stop(state), nothing(), budget)?;
        }
        for edge in edges.iter().filter(|edge| is_open(edge)) {
            let mut gain = vec![0; dimension];
            edge.counts.iter().for_each(|&counter| gain[counter] += 1);
            graph.add(
                Place::Passing(state),
                Place::Passing(edge.to),
                Semilinear::point(gain),
                budget,
            )?;
        }
    }
    for state in order {
        graph.eliminate(Place::Passing(state), dimension, budget)?;
    }
    let stops = graph.out.remove(&Place::Origin).unwrap_or_default().into_iter();
    Ok(stops
        .filter_map(
            |(to, gain)| if let Place::Stop(state) = to { Some((state, gain)) } else { None },
        )
        .collect())
}

/// The states in reverse postorder: but for loops, each comes after all that lead to it.
fn forward_order(
    automaton: &CountingAutomaton,
    origin: usize,
    is_open: impl Fn(&Edge) -> bool,
) -> Vec<usize> {
    let mut seen = FxHashSet::from_iter([origin]);
    let mut path = vec![(origin, automaton.edges()[origin].iter())];
    let mut order = Vec::new();
    while let Some((state, edges)) = path.last_mut() {
        match edges.find(|edge| is_open(edge) && seen.insert(edge.to)) {
            Some(edge) => path.push((edge.to, automaton.edges()[edge.to].iter())),
            None => {
                order.push(*state);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}

#[derive(Default)]
struct Graph {
    out: FxHashMap<Place, BTreeMap<Place, Semilinear>>,
    into: FxHashMap<Place, BTreeSet<Place>>,
}

impl Graph {
    fn add(
        &mut self,
        from: Place,
        to: Place,
        gain: Semilinear,
        budget: &mut Budget,
    ) -> Result<(), LimitExceeded> {
        self.into.entry(to).or_default().insert(from);
        self.out.entry(from).or_default().entry(to).or_default().add_all(gain, budget)
    }

    fn eliminate(
        &mut self,
        place: Place,
        dimension: usize,
        budget: &mut Budget,
    ) -> Result<(), LimitExceeded> {
        let mut out = self.out.remove(&place).unwrap_or_default();
        let rounds = out.remove(&place).unwrap_or_default().star(dimension, budget)?;
        for from in self.into.remove(&place).unwrap_or_default() {
            let Some(before) = self.out.get_mut(&from).and_then(|edges| edges.remove(&place))
            else {
                continue;
            };
            let before = before.sum(&rounds, budget)?;
            for (&to, after) in &out {
                self.add(from, to, before.sum(after, budget)?, budget)?;
            }
        }
        Ok(())
    }
}
