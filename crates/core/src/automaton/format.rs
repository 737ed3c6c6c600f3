//! The ways to write an automaton, and how they are told apart.

use super::table::Fit;
use super::{Automaton, ErrorKind, WarningKind, noam, table, text};
use crate::{Diagnostic, Limits};

/// A way to write an automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Declarations and moves, as [`read`](super::read) takes them.
    Moves,
    /// A transition table, with `→` before a start state and `*` before an accepting one.
    Table,
    /// The noam library's `#states`, `#initial`, `#accepting`, `#alphabet` and `#transitions`.
    Noam,
}

/// What [`Format::read`] gives.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Read {
    /// Its states are numbered as they first appear.
    pub automaton: Automaton,
    /// What was assumed.
    pub warnings: Vec<Diagnostic<WarningKind>>,
}

impl Format {
    /// The format of a source that is meant as an automaton, and not as a regex.
    pub fn of(source: &str) -> Option<Self> {
        source.trim().contains('\n').then_some(())?;
        let limits = Limits::default();
        let has_moves = text::looks_like_automaton(source);
        // noam's headings may be comments among moves, and a short row of a table may be a move.
        let is_read_as_moves = || has_moves && text::read(source, &limits).is_ok();
        if noam::is_recognised(source) && !is_read_as_moves() {
            return Some(Self::Noam);
        }
        match table::is_recognised(source, &limits) {
            Some(Fit::Exact) => Some(Self::Table),
            Some(Fit::Marked) if !is_read_as_moves() => Some(Self::Table),
            Some(Fit::Likely) if !has_moves => Some(Self::Table),
            _ => has_moves.then_some(Self::Moves),
        }
    }

    /// Reads an NFA or a DFA, or returns every error.
    pub fn read(self, source: &str, limits: &Limits) -> Result<Read, Vec<Diagnostic<ErrorKind>>> {
        let automaton = match self {
            Self::Moves => text::read(source, limits)?,
            Self::Noam => noam::read(source, limits)?,
            Self::Table => return table::read(source, limits),
        };
        Ok(Read { automaton, warnings: Vec::new() })
    }
}
