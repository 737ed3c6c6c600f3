//! Scans that are pushed their input in pieces. They keep only what is not yet decided.

use super::matcher::Matcher;
use super::tokens::Scanner;
use super::walk::Compiled;
use super::{Token, start_of_input, text};
use crate::LimitExceeded;
use crate::table::Table;
use std::ops::Range;

const MOST_PENDING: usize = 1 << 30;

/// The input from the start of the attempt that is under way.
#[derive(Default)]
struct Pending {
    bytes: Vec<u8>,
    /// Where they begin in the whole input.
    offset: usize,
    /// The attempt is made again only once the bytes have doubled, which keeps the time linear.
    retry_at: usize,
}

impl Pending {
    /// Adds a piece, and runs `scan(bytes, offset)` if that is due. It returns how many it used.
    fn push(
        &mut self,
        piece: &[u8],
        scan: impl FnOnce(&[u8], usize) -> usize,
    ) -> Result<(), LimitExceeded> {
        self.bytes.extend_from_slice(piece);
        if self.bytes.len() >= self.retry_at {
            let used = scan(&self.bytes, self.offset);
            self.bytes.drain(..used);
            self.offset += used;
            LimitExceeded::check(self.bytes.len(), MOST_PENDING, "bytes read for one match")?;
            self.retry_at = (2 * self.bytes.len()).min(MOST_PENDING + 1);
        }
        Ok(())
    }
}

/// [`super::tokens`] in pieces.
pub struct TokenStream<'a> {
    scanner: Scanner<'a>,
    pending: Pending,
}

impl<'a> TokenStream<'a> {
    /// A scan at the start of its input.
    pub fn new(table: &'a Table) -> Self {
        Self { scanner: Scanner::new(table), pending: Pending::default() }
    }

    /// Reads on. `each` takes the tokens that are decided, with their text.
    pub fn push(
        &mut self,
        piece: &[u8],
        each: impl FnMut(Token, &[u8]),
    ) -> Result<(), LimitExceeded> {
        let scanner = &mut self.scanner;
        self.pending.push(piece, |bytes, offset| scan(scanner, bytes, offset, false, each))
    }

    /// Ends the input. `each` takes the last tokens.
    pub fn finish(mut self, each: impl FnMut(Token, &[u8])) {
        scan(&mut self.scanner, &self.pending.bytes, self.pending.offset, true, each);
    }
}

fn scan(
    scanner: &mut Scanner,
    bytes: &[u8],
    offset: usize,
    is_last: bool,
    mut each: impl FnMut(Token, &[u8]),
) -> usize {
    scanner.run(bytes, is_last, |Token { rule, start, end }| {
        each(Token { rule, start: offset + start, end: offset + end }, &bytes[start..end]);
    })
}

/// [`super::matches`] in pieces.
pub struct MatchStream<'a> {
    matcher: Matcher<'a>,
    pending: Pending,
}

impl<'a> MatchStream<'a> {
    /// A search at the start of its input.
    pub fn new(table: &'a Table) -> Self {
        Self { matcher: Matcher::new(table), pending: Pending::default() }
    }

    /// Reads on. `each` takes the matches that are decided, with their text.
    pub fn push(
        &mut self,
        piece: &[u8],
        each: impl FnMut(Range<usize>, &[u8]),
    ) -> Result<(), LimitExceeded> {
        let matcher = &mut self.matcher;
        self.pending.push(piece, |bytes, offset| search(matcher, bytes, offset, false, each))
    }

    /// Ends the input. `each` takes the last matches.
    pub fn finish(mut self, each: impl FnMut(Range<usize>, &[u8])) {
        search(&mut self.matcher, &self.pending.bytes, self.pending.offset, true, each);
    }
}

fn search(
    matcher: &mut Matcher,
    bytes: &[u8],
    offset: usize,
    is_last: bool,
    mut each: impl FnMut(Range<usize>, &[u8]),
) -> usize {
    matcher.run(bytes, is_last, |span| each(offset + span.start..offset + span.end, &bytes[span]))
}

/// [`super::whole`] in pieces. It keeps no more than part of one character.
pub struct WholeStream<'a> {
    table: &'a Table,
    /// `None` once no input can match.
    state: Option<usize>,
    unread: Vec<u8>,
}

impl<'a> WholeStream<'a> {
    /// A match at the start of its input.
    pub fn new(table: &'a Table) -> Self {
        Self { table, state: start_of_input(table), unread: Vec::new() }
    }

    /// Reads on. A piece may end inside a character.
    pub fn push(&mut self, piece: &[u8]) {
        let Some(state) = self.state else { return };
        self.unread.extend_from_slice(piece);
        let whole = self.unread.len() - text::unfinished(self.table, &self.unread);
        self.state = Compiled(self.table).through(state, &self.unread[..whole]);
        self.unread.drain(..whole);
    }

    /// Ends the input, and tells whether all of it matched.
    pub fn finish(self) -> bool {
        self.unread.is_empty() && self.state.is_some_and(|at| self.table.accept_named(at) != 0)
    }
}
