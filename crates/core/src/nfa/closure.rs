//! The ε-closure: the states that can be reached without reading.
//!
//! A `^` or `$` edge reads nothing either, but it is open only where its anchor holds. So a closure
//! is always taken at a place in the text, which [`Anchors`] describes.

use super::{Label, Nfa, SetId, StateId};

/// The anchors that hold at a place in the text.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Anchors {
    pub line_start: bool,
    pub line_end: bool,
}

impl Anchors {
    /// As on an empty line.
    pub(crate) const BOTH: Self = Self { line_start: true, line_end: true };
    pub(crate) const NEITHER: Self = Self { line_start: false, line_end: false };
    pub(crate) const COMBINATIONS: usize = 4;

    /// A number below [`Self::COMBINATIONS`], for a cache to keep closures by.
    pub(crate) fn index(self) -> usize {
        2 * usize::from(self.line_start) + usize::from(self.line_end)
    }

    pub(crate) fn within_line(line_start: bool) -> Self {
        Self { line_start, line_end: false }
    }

    pub(crate) fn at_line_end(line_start: bool) -> Self {
        Self { line_start, line_end: true }
    }
}

/// A set of an NFA's states that is emptied in constant time.
pub(crate) struct StateSet {
    /// By state: the last round in which it was inserted.
    inserted_in: Vec<u64>,
    round: u64,
}

impl StateSet {
    pub(crate) fn new(nfa: &Nfa) -> Self {
        Self { inserted_in: vec![0; nfa.state_count()], round: 1 }
    }

    /// Returns whether the state is new.
    #[inline]
    pub(crate) fn insert(&mut self, state: StateId) -> bool {
        let inserted_in = &mut self.inserted_in[state as usize];
        if *inserted_in == self.round {
            return false;
        }
        *inserted_in = self.round;
        true
    }

    pub(crate) fn clear(&mut self) {
        self.round += 1;
    }
}

/// An ε-closure that grows, by depth-first search. One value serves for many closures in turn, so
/// that each costs only the states that it has.
pub(crate) struct Closure {
    members: StateSet,
    stack: Vec<StateId>,
}

impl Closure {
    pub(crate) fn new(nfa: &Nfa) -> Self {
        Self { members: StateSet::new(nfa), stack: Vec::new() }
    }

    pub(crate) fn clear(&mut self) {
        self.members.clear();
    }

    /// Adds `kernel` and all that it reaches without reading. Each state that is new goes to
    /// `on_state`, and each of that state's moves on a symbol to `on_move`.
    ///
    /// Returns how many edges it looked at, which is the work that limits count.
    #[inline]
    pub(crate) fn add(
        &mut self,
        nfa: &Nfa,
        kernel: &[StateId],
        anchors: Anchors,
        mut on_state: impl FnMut(StateId),
        mut on_move: impl FnMut(SetId, StateId),
    ) -> usize {
        let mut edge_count = 0;
        self.stack.extend_from_slice(kernel);
        while let Some(state) = self.stack.pop() {
            if !self.members.insert(state) {
                continue;
            }
            on_state(state);
            let edges = nfa.edges(state);
            edge_count += edges.len();
            for &(label, to) in edges {
                match label {
                    Label::Set(set) => on_move(set, to),
                    Label::LineStart if !anchors.line_start => {}
                    Label::LineEnd if !anchors.line_end => {}
                    Label::Epsilon | Label::LineStart | Label::LineEnd => self.stack.push(to),
                }
            }
        }
        edge_count
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::alphabet::Universe;
    use std::collections::BTreeSet;

    /// The definition: the least set that has the kernel, and that no open edge leaves.
    fn by_definition(nfa: &Nfa, kernel: &[StateId], open: &[Label]) -> Vec<StateId> {
        let mut members = BTreeSet::from_iter(kernel.iter().copied());
        for _ in nfa.states() {
            let edges = members.iter().flat_map(|&state| nfa.edges(state));
            let reached: Vec<_> = edges.filter(|it| open.contains(&it.0)).map(|it| it.1).collect();
            members.extend(reached);
        }
        members.into_iter().collect()
    }

    #[test]
    fn a_closure_has_each_state_of_the_definition_once() {
        const STATES: StateId = 12;
        let labels = [Label::Epsilon, Label::LineStart, Label::LineEnd, Label::Set(0)];
        let mut random = fastrand::Rng::with_seed(15);
        for _ in 0..200 {
            let mut nfa = Nfa::new(Universe::Bytes);
            for _ in 0..STATES {
                let from = nfa.add_state();
                for _ in 0..random.usize(..4) {
                    nfa.add_edge(from, random.choice(labels).unwrap(), random.u32(..STATES));
                }
            }
            let mut closure = Closure::new(&nfa);
            for (anchors, open) in [
                (Anchors::BOTH, &labels[..3]),
                (Anchors::within_line(false), &labels[..1]),
                (Anchors::within_line(true), &labels[..2]),
                (Anchors::at_line_end(false), &[Label::Epsilon, Label::LineEnd]),
            ] {
                let kernel = [random.u32(..STATES), random.u32(..STATES)];
                let mut members = Vec::new();
                closure.clear();
                for state in kernel {
                    closure.add(&nfa, &[state], anchors, |it| members.push(it), |_, _| {});
                }
                members.sort_unstable();
                assert_eq!(members, by_definition(&nfa, &kernel, open));
            }
        }
    }
}
