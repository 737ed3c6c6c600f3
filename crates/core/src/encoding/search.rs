//! Runs any of the engines over a text.

use super::bytes::Spelled;
use super::eager::EagerSearch;
use super::{Encoding, Lazy, LazyStep, Subsets};
use crate::scan;
use crate::scan::Attempts;
use crate::table::Table;
use crate::{LimitExceeded, Observer, Silent, Span};

/// Limits are checked after each piece of this size.
const PIECE_BYTES: usize = 1 << 16;

/// Where a pattern must match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scope {
    /// Leftmost-longest matches that do not overlap.
    Anywhere,
    /// The one match, if any, is the whole text.
    Whole,
}

/// The next bytes of a text. They start at a character.
#[derive(Clone, Copy)]
pub(super) struct Piece<'a> {
    pub bytes: &'a [u8],
    pub offset: usize,
    pub last: bool,
}

pub(super) trait Engine {
    /// Gets ready for a new text.
    fn restart(&mut self) -> Attempts;

    /// Returns how many bytes it read: all but those of a character that the next piece finishes.
    fn read(
        &mut self,
        piece: Piece,
        attempts: &mut Attempts,
        observer: &mut impl Observer<LazyStep>,
        found: &mut impl FnMut(Span),
    ) -> usize;
}

pub(super) fn search(
    engine: &mut impl Engine,
    text: &[u8],
    observer: &mut impl Observer<LazyStep>,
    found: &mut impl FnMut(Span),
) -> Result<(), LimitExceeded> {
    let mut attempts = engine.restart();
    let whole = Piece { bytes: text, offset: 0, last: true };
    read_in_pieces(engine, whole, &mut attempts, observer, found).map(drop)
}

pub(super) fn read_in_pieces(
    engine: &mut impl Engine,
    all: Piece,
    attempts: &mut Attempts,
    observer: &mut impl Observer<LazyStep>,
    found: &mut impl FnMut(Span),
) -> Result<usize, LimitExceeded> {
    let mut at = 0;
    loop {
        let end = all.bytes.len().min(at + PIECE_BYTES);
        let is_final = end == all.bytes.len();
        let (offset, last) = (all.offset + at, all.last && is_final);
        at += engine.read(
            Piece { bytes: &all.bytes[at..end], offset, last },
            attempts,
            observer,
            found,
        );
        attempts.check_size()?;
        if is_final {
            return Ok(at);
        }
    }
}

/// One of the engines, ready to run. Each takes time in proportion to the text.
pub struct Matcher<'a>(pub(super) Kind<'a>);

pub(super) enum Kind<'a> {
    Lazy(Box<Lazy<'a>>),
    Eager(EagerSearch<'a>),
    /// The layout's own search.
    Scan(&'a Table),
}

impl<'a> From<Lazy<'a>> for Matcher<'a> {
    fn from(lazy: Lazy<'a>) -> Self {
        Self(Kind::Lazy(Box::new(lazy)))
    }
}

impl<'a> Matcher<'a> {
    /// Runs the DFA of subsets.
    pub fn subsets(subsets: &'a Subsets, encoding: Encoding, scope: Scope) -> Self {
        Self(Kind::Eager(EagerSearch::new(Box::new(subsets), encoding, scope)))
    }

    /// Runs a table of [`super::Pattern::byte_machine`] on UTF-8.
    pub fn bytes(table: &'a Table, scope: Scope) -> Self {
        let spelled = Spelled(table);
        // A search by bytes would find empty matches inside characters too.
        if scope == Scope::Anywhere && !spelled.matches_empty() {
            return Self(Kind::Scan(table));
        }
        Self(Kind::Eager(EagerSearch::new(Box::new(spelled), Encoding::UTF_8, scope)))
    }

    /// Reports the matches in a text, in order.
    pub fn matches(
        &mut self,
        text: &[u8],
        mut found: impl FnMut(Span),
    ) -> Result<(), LimitExceeded> {
        match &mut self.0 {
            Kind::Lazy(lazy) => search(&mut **lazy, text, &mut Silent, &mut found),
            Kind::Eager(eager) => search(eager, text, &mut Silent, &mut found),
            Kind::Scan(table) => {
                scan::matches(table, text, found);
                Ok(())
            }
        }
    }
}
