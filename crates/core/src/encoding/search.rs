//! Runs any of the engines over a text, at once or as it arrives.

use super::attempts::Attempts;
use super::bytes::Spelled;
use super::eager::EagerSearch;
use super::{Encoding, Lazy, LazyStep, Subsets};
use crate::scan::{self, MatchStream};
use crate::table::Table;
use crate::{LimitExceeded, Observer, Silent, Span};

/// Limits are checked after each piece of this size.
const PIECE_BYTES: usize = 1 << 16;

/// A stream that hands out the text of its matches keeps at most this much of it.
const MOST_KEPT_BYTES: usize = 512 << 20;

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

fn read_in_pieces(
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
pub struct Matcher<'a>(Kind<'a>);

enum Kind<'a> {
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

/// A search of a text that arrives in chunks, which may be cut anywhere.
pub struct Stream<'a>(Source<'a>);

enum Source<'a> {
    Lazy(Buffered<Lazy<'a>>),
    Eager(Buffered<EagerSearch<'a>>),
    Scan(Box<MatchStream<'a>>),
}

impl<'a> Stream<'a> {
    /// With `keep_text`, each match comes with its bytes. Without, it may come with none, and may
    /// then be of any length.
    pub fn new(matcher: Matcher<'a>, keep_text: bool) -> Self {
        Self(match matcher.0 {
            Kind::Lazy(lazy) => Source::Lazy(Buffered::new(lazy, keep_text)),
            Kind::Eager(eager) => Source::Eager(Buffered::new(Box::new(eager), keep_text)),
            Kind::Scan(table) => Source::Scan(Box::new(MatchStream::new(table))),
        })
    }

    /// Reports the matches that this chunk settles.
    pub fn push(
        &mut self,
        chunk: &[u8],
        found: impl FnMut(Span, &[u8]),
    ) -> Result<(), LimitExceeded> {
        match &mut self.0 {
            Source::Lazy(buffered) => buffered.push(chunk, false, found),
            Source::Eager(buffered) => buffered.push(chunk, false, found),
            Source::Scan(stream) => stream.push(chunk, found),
        }
    }

    /// Reports the remaining matches.
    pub fn finish(self, found: impl FnMut(Span, &[u8])) -> Result<(), LimitExceeded> {
        match self.0 {
            Source::Lazy(mut buffered) => buffered.push(&[], true, found),
            Source::Eager(mut buffered) => buffered.push(&[], true, found),
            Source::Scan(stream) => {
                stream.finish(found);
                Ok(())
            }
        }
    }
}

struct Buffered<E> {
    engine: Box<E>,
    attempts: Attempts,
    keep_text: bool,
    /// The text from `offset` on: what is unread, and what a match may yet include.
    buffer: Vec<u8>,
    offset: usize,
    /// Where the unread text starts.
    position: usize,
}

impl<E: Engine> Buffered<E> {
    fn new(mut engine: Box<E>, keep_text: bool) -> Self {
        let attempts = engine.restart();
        Self { engine, attempts, keep_text, buffer: Vec::new(), offset: 0, position: 0 }
    }

    fn push(
        &mut self,
        chunk: &[u8],
        last: bool,
        mut found: impl FnMut(Span, &[u8]),
    ) -> Result<(), LimitExceeded> {
        let Self { engine, attempts, keep_text, buffer, offset, position } = self;
        buffer.extend_from_slice(chunk);
        let mut with_text = |span: Span| {
            let kept = if *keep_text { span.start - *offset..span.end - *offset } else { 0..0 };
            found(span, &buffer[kept]);
        };
        let unread = Piece { bytes: &buffer[*position - *offset..], offset: *position, last };
        *position += read_in_pieces(&mut **engine, unread, attempts, &mut Silent, &mut with_text)?;

        let needed_from = attempts.oldest().filter(|_| *keep_text).unwrap_or(*position);
        LimitExceeded::check(*position - needed_from, MOST_KEPT_BYTES, "bytes in one match")?;
        // Waiting until half can go keeps the copying linear.
        if (needed_from - *offset) * 2 >= buffer.len() {
            buffer.drain(..needed_from - *offset);
            *offset = needed_from;
        }
        Ok(())
    }
}
