//! Moves sets of a pattern's states over one character.

use super::Pattern;
use crate::dfa::{AT_LINE_END, Accept, StateId};
use crate::nfa::{Label, SetId};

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

/// Walks sets of states. Between two calls of [`Self::forget`], it enters no state twice.
pub(super) struct Walker {
    round: u64,
    /// By state: the last round in which it was left.
    left: Vec<u64>,
    /// By state: the last round in which a character led to it.
    entered: Vec<u64>,
    stack: Vec<StateId>,
    /// The edges looked at so far.
    pub work: usize,
}

impl Walker {
    pub(crate) fn new(pattern: &Pattern) -> Self {
        let marks = || vec![0; pattern.nfa.state_count()];
        Self { round: 1, left: marks(), entered: marks(), stack: Vec::new(), work: 0 }
    }

    pub(crate) fn forget(&mut self) -> &mut Self {
        self.round += 1;
        self
    }

    /// Reports each move on a character from the ε-closure of `members`, and returns whether that
    /// accepts.
    #[inline]
    pub(crate) fn close(
        &mut self,
        pattern: &Pattern,
        members: &[StateId],
        line_start: bool,
        line_end: bool,
        mut on_move: impl FnMut(SetId, StateId),
    ) -> bool {
        let mut accepts = false;
        self.stack.extend(members);
        while let Some(state) = self.stack.pop() {
            if std::mem::replace(&mut self.left[state as usize], self.round) == self.round {
                continue;
            }
            accepts |= pattern.nfa.accept(state) != 0;
            let edges = pattern.nfa.edges(state);
            self.work = self.work.saturating_add(edges.len());
            for &(label, to) in edges {
                match label {
                    Label::Set(set) => on_move(set, to),
                    Label::LineStart if !line_start => {}
                    Label::LineEnd if !line_end => {}
                    _ => self.stack.push(to),
                }
            }
        }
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
        let (first, round) = (reached.len(), self.round);
        let mut entered = std::mem::take(&mut self.entered);
        let accepts = self.close(pattern, members, line_start, next.ends_line(), |set, to| {
            if matches!(next, Next::Character(it) if pattern.set(set).contains(it.into()))
                && std::mem::replace(&mut entered[to as usize], round) != round
            {
                reached.push(to);
            }
        });
        self.entered = entered;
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
        let mut accepts =
            |line_end| self.forget().close(pattern, members, line_start, line_end, |_, _| {});
        match () {
            () if accepts(false) => 1,
            () if accepts(true) => AT_LINE_END,
            () => 0,
        }
    }
}
