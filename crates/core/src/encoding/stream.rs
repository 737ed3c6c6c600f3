//! Runs any of the engines over a text as it arrives.

use super::eager::EagerSearch;
use super::search::{Engine, Kind, Piece, read_in_pieces};
use super::{Lazy, Matcher};
use crate::scan::Attempts;
use crate::scan::MatchStream;
use crate::{LimitExceeded, Silent, Span};

/// A stream that hands out the text of its matches keeps at most this much of it.
const MOST_KEPT_BYTES: usize = 512 << 20;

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
