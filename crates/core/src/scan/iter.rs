//! Tokens and matches as iterators. They run the same loops as the callbacks, a batch at a time.

use super::Token;
use super::matcher::{Matcher, as_match};
use super::search::{self, Searcher};
use super::tokens::{self, Scanner};
use crate::table::Table;
use std::iter::FusedIterator;
use std::ops::Range;

/// The tokens that [`super::tokens`] finds.
pub struct Tokens<'a> {
    scanner: Scanner<'a>,
    piece: Box<tokens::Piece<'a>>,
    /// The part of the piece's batch that is still to be handed out.
    unread: Range<usize>,
    /// Where the next token begins.
    start: usize,
}

impl<'a> Tokens<'a> {
    /// A scan at the start of its input.
    pub fn new(table: &'a Table, input: &'a [u8]) -> Self {
        let scanner = Scanner::new(table);
        let piece = Box::new(scanner.piece(input, true));
        Self { scanner, piece, unread: 0..0, start: 0 }
    }
}

impl Iterator for Tokens<'_> {
    type Item = Token;

    #[inline]
    fn next(&mut self) -> Option<Token> {
        while self.unread.is_empty() && !self.piece.is_done {
            self.unread = 0..self.scanner.silent_batch(&mut self.piece);
        }
        let found = self.piece.found[self.unread.next()?];
        let token = Token { rule: found.rule, start: self.start, end: found.end };
        self.start = found.end;
        Some(token)
    }
}

impl FusedIterator for Tokens<'_> {}

/// The matches that [`super::matches`] finds.
pub struct Matches<'a>(Source<'a>);

enum Source<'a> {
    Regex { searcher: Searcher<'a>, piece: Box<search::Piece<'a>>, unread: Range<usize> },
    Lexer(Tokens<'a>),
}

impl<'a> Matches<'a> {
    /// A search at the start of its input.
    pub fn new(table: &'a Table, input: &'a [u8]) -> Self {
        Self(match Matcher::new(table) {
            Matcher::Regex(searcher) => {
                let piece = Box::new(search::Piece::new(table, input, true));
                Source::Regex { searcher, piece, unread: 0..0 }
            }
            Matcher::Lexer(_) => Source::Lexer(Tokens::new(table, input)),
        })
    }
}

impl Iterator for Matches<'_> {
    type Item = Range<usize>;

    #[inline]
    fn next(&mut self) -> Option<Range<usize>> {
        match &mut self.0 {
            Source::Regex { searcher, piece, unread } => {
                while Range::is_empty(unread) && !piece.is_done {
                    searcher.silent_batch(piece);
                    *unread = 0..piece.found.len();
                }
                Some(piece.found[unread.next()?].clone())
            }
            Source::Lexer(tokens) => tokens.find_map(as_match),
        }
    }
}

impl FusedIterator for Matches<'_> {}
