//! Moves sets of a pattern's states over one character.

use super::Pattern;
use crate::dfa::{AT_LINE_END, Accept, StateId};
use crate::nfa::{Anchors, Closure, SetId, StateSet};

/// What stands at a place in the text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Next {
    Character(char),
    Invalid,
    End,
}

impl Next {
    pub(crate) const NEWLINE: Self = Self::Character('\n');

    pub(crate) fn ends_line(self) -> bool {
        matches!(self, Self::NEWLINE | Self::End)
    }
}

impl From<Option<char>> for Next {
    fn from(value: Option<char>) -> Self {
        value.map_or(Self::Invalid, Self::Character)
    }
}

/// Walks sets of states. Between two calls of [`Self::forget`], it enters no state twice. So of
/// two attempts that meet in a state, only the one that was stepped first goes on.
pub(super) struct Walker {
    closure: Closure,
    /// The states that a character has led to.
    targets: StateSet,
    /// The edges looked at so far.
    pub work: usize,
}

impl Walker {
    pub(crate) fn new(pattern: &Pattern) -> Self {
        Self { closure: Closure::new(&pattern.nfa), targets: StateSet::new(&pattern.nfa), work: 0 }
    }

    pub(crate) fn forget(&mut self) {
        self.closure.clear();
        self.targets.clear();
    }

    /// Reports each move on a character from the ε-closure of `members` alone, and returns whether
    /// that closure accepts.
    pub(crate) fn moves(
        &mut self,
        pattern: &Pattern,
        members: &[StateId],
        anchors: Anchors,
        on_move: impl FnMut(SetId, StateId),
    ) -> bool {
        self.forget();
        let mut accepts = false;
        let on_state = |state| accepts |= pattern.nfa.accept(state) != 0;
        let edge_count = self.closure.add(&pattern.nfa, members, anchors, on_state, on_move);
        self.work = self.work.saturating_add(edge_count);
        accepts
    }

    /// Adds to `reached`, in order, where `members` go on `next`. Returns whether they accept
    /// before it.
    pub(crate) fn step(
        &mut self,
        pattern: &Pattern,
        members: &[StateId],
        line_start: bool,
        next: Next,
        reached: &mut Vec<StateId>,
    ) -> bool {
        let first = reached.len();
        let anchors = Anchors { line_start, line_end: next.ends_line() };
        let mut accepts = false;
        let on_state = |state| accepts |= pattern.nfa.accept(state) != 0;
        let on_move = |set, to| {
            let Next::Character(character) = next else { return };
            if pattern.set(set).contains(character.into()) && self.targets.insert(to) {
                reached.push(to);
            }
        };
        let edge_count = self.closure.add(&pattern.nfa, members, anchors, on_state, on_move);
        self.work = self.work.saturating_add(edge_count);
        reached[first..].sort_unstable();
        accepts
    }

    /// What a DFA state with these members accepts.
    pub(crate) fn accept(
        &mut self,
        pattern: &Pattern,
        members: &[StateId],
        line_start: bool,
    ) -> Accept {
        if self.moves(pattern, members, Anchors::within_line(line_start), |_, _| {}) {
            1
        } else if self.moves(pattern, members, Anchors::at_line_end(line_start), |_, _| {}) {
            AT_LINE_END
        } else {
            0
        }
    }
}
