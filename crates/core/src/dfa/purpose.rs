//! What a DFA is for, which gives its starts and its accept labels their meaning.

use super::{AT_LINE_END, Accept};

/// What a machine or a table is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Purpose {
    /// Finding one pattern. Its first start is for a line's start, and a second is for elsewhere.
    /// It accepts 1 anywhere, and [`AT_LINE_END`] only there.
    Regex,
    /// Cutting input into tokens. Each start condition has two starts: within a line, and then at
    /// a line's start. It accepts the number of a rule.
    Lexer,
}

/// Where an attempt to match begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Start {
    /// A regex has only `INITIAL`.
    pub condition: usize,
    pub at_line_start: bool,
}

impl Start {
    /// The start condition that a scan begins in.
    pub(crate) const INITIAL: usize = 0;
    /// At the very beginning of the input.
    pub(crate) const OF_INPUT: Self = Self::initial(true);
    /// A lexer has so many starts for each condition.
    pub(crate) const PER_CONDITION: usize = 2;

    pub(crate) const fn initial(at_line_start: bool) -> Self {
        Self { condition: Self::INITIAL, at_line_start }
    }

    /// Every start of so many conditions, in a lexer's order.
    pub(crate) fn all(condition_count: usize) -> impl Iterator<Item = Self> {
        let both = |condition| [false, true].map(|at_line_start| Self { condition, at_line_start });
        (0..condition_count).flat_map(both)
    }

    /// Its place in [`Self::all`].
    #[inline]
    pub(crate) fn lexer_index(self) -> usize {
        Self::PER_CONDITION * self.condition + usize::from(self.at_line_start)
    }
}

/// What an accept label says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Accepted {
    Nothing,
    /// A match ends here.
    Anywhere,
    /// A match ends here if a newline or the end of the input follows.
    AtLineEnd,
}

impl Purpose {
    /// Picks one of a machine's `starts`, unless it has none for that condition.
    #[inline]
    pub(crate) fn pick<T: Copy>(self, starts: &[T], start: Start) -> Option<T> {
        let has_one = starts.len() == 1;
        let index = match self {
            Self::Lexer if !has_one => start.lexer_index(),
            _ if start.condition != Start::INITIAL => return None,
            _ if has_one || start.at_line_start => 0,
            _ => 1,
        };
        starts.get(index).copied()
    }

    #[inline(always)]
    pub(crate) fn accepted(self, label: Accept) -> Accepted {
        match label {
            0 => Accepted::Nothing,
            AT_LINE_END if self == Self::Regex => Accepted::AtLineEnd,
            _ => Accepted::Anywhere,
        }
    }
}
