//! The matches of a table of either purpose.

use super::search::Searcher;
use super::tokens::Scanner;
use super::walk::Observed;
use super::{DEFAULT_RULE, REGEX_RULE, RunStep, Token};
use crate::Observer;
use crate::dfa::Purpose;
use crate::observer::Mapped;
use crate::table::Table;
use std::ops::Range;

pub(super) enum Matcher<'a> {
    Regex(Searcher<'a>),
    /// A match is a token of any rule but the default one.
    Lexer(Scanner<'a>),
}

impl<'a> Matcher<'a> {
    pub(super) fn new(table: &'a Table) -> Self {
        match table.purpose() {
            Some(Purpose::Lexer) => Self::Lexer(Scanner::new(table)),
            Some(Purpose::Regex) | None => Self::Regex(Searcher::new(table)),
        }
    }

    /// Hands over the matches that the input decides, and returns how many bytes are done with.
    #[inline]
    pub(super) fn run(
        &mut self,
        input: &[u8],
        is_last: bool,
        mut each: impl FnMut(Range<usize>),
    ) -> usize {
        match self {
            Self::Regex(searcher) => searcher.run(input, is_last, each),
            Self::Lexer(scanner) => scanner.run(input, is_last, |token| {
                if let Some(span) = as_match(token) {
                    each(span);
                }
            }),
        }
    }

    pub(super) fn observe(table: &'a Table, input: &[u8], observer: &mut impl Observer<RunStep>) {
        match Self::new(table) {
            Self::Regex(mut searcher) => searcher.observe(&mut Observed { table, observer }, input),
            Self::Lexer(mut scanner) => {
                let observer = &mut Mapped(observer, as_search_step);
                scanner.observe(&mut Observed { table, observer }, input);
            }
        }
    }
}

#[inline]
pub(super) fn as_match(token: Token) -> Option<Range<usize>> {
    (token.rule != DEFAULT_RULE).then_some(token.start..token.end)
}

fn as_search_step(step: RunStep) -> RunStep {
    match step {
        RunStep::Found(Token { rule: DEFAULT_RULE, start, end }) => RunStep::Skipped(start..end),
        RunStep::Found(token) => RunStep::Found(Token { rule: REGEX_RULE, ..token }),
        other => other,
    }
}
