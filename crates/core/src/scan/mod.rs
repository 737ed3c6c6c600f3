//! Running a packed [`Table`] over input: a lexer's tokens, a regex's matches.
//!
//! Both take the longest match from each position, in time linear in the input. Each comes with a
//! callback, as an iterator, as a stream that is pushed its input in pieces, and observed step by
//! step. Each takes a table of either [`Purpose`].

mod attempts;
mod boundaries;
mod iter;
mod lanes;
mod lockstep;
mod longest;
mod matcher;
mod memo;
mod ordinary;
#[cfg(test)]
mod purpose_tests;
mod search;
mod stream;
#[cfg(test)]
mod tests;
mod text;
mod tokens;
mod trace;
mod walk;

pub(crate) use attempts::{Attempts, States};
pub use iter::{Matches, Tokens};
pub use stream::{MatchStream, TokenStream, WholeStream};

use crate::Observer;
use crate::dfa::{Accept, Purpose, Start, StateId};
use crate::table::{Lookup, Table};
use matcher::Matcher;
use std::ops::Range;
use text::Text;
use tokens::Scanner;
use walk::{Attempt, Compiled, Observed, Walker};

/// A stretch of input, and the rule that matched it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// From 1; the default rule is 0.
    pub rule: Accept,
    /// The offset of its first byte in the whole input.
    pub start: usize,
    /// One past the last byte.
    pub end: usize,
}

/// A step of a scan or a search. Positions are offsets in the input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RunStep {
    /// An attempt to match begins.
    Start {
        /// The offset of its first byte.
        at: usize,
        /// [`DEAD`](crate::dfa::DEAD) if nothing can match from here.
        state: StateId,
    },
    /// A symbol is read.
    Move {
        /// The offsets of its bytes.
        symbol: Range<usize>,
        /// The state that reads it.
        from: StateId,
        /// The default hops, and where the move leads.
        lookup: Lookup,
    },
    /// The state accepts, so this is the longest match so far.
    Accept {
        /// One past its last byte.
        at: usize,
        /// By the machine's numbers, not the arrays' names.
        state: StateId,
        /// A lexer's rule, or a regex's accept label; never 0.
        accept: Accept,
    },
    /// An earlier attempt was in this state at this place, so the outcome is known.
    Remembered {
        /// The offset of the next byte to read.
        at: usize,
        /// The state that both attempts were in.
        state: StateId,
    },
    /// The attempt read past the end of what it takes.
    BackUp {
        /// How far it read.
        from: usize,
        /// Where the next attempt begins.
        to: usize,
    },
    /// A token, or a match as a token of rule 1.
    Found(Token),
    /// No match begins at this symbol.
    Skipped(Range<usize>),
    /// The token's action changed the start condition.
    Switched {
        /// The new one; 0 is `INITIAL`.
        condition: usize,
    },
}

/// Cuts the input into tokens as flex does. A regex's table is read as a lexer with one rule.
///
/// Trailing context can leave a token empty. Where flex would then loop for ever, the default rule
/// takes the next byte.
#[inline]
pub fn tokens(table: &Table, input: &[u8], each: impl FnMut(Token)) {
    Scanner::new(table).run(input, true, each);
}

/// Finds a regex's leftmost-longest matches, which do not overlap. An empty match straight after
/// another match is skipped.
///
/// A table over characters reads UTF-8, in which an invalid byte matches nothing. The matches of a
/// lexer's table are its [`tokens`] but those of the default rule.
#[inline]
pub fn matches(table: &Table, input: &[u8], each: impl FnMut(Range<usize>)) {
    Matcher::new(table).run(input, true, each);
}

/// What the table accepts after reading the entire input, which begins a line; 0 for nothing.
pub fn accept(table: &Table, input: &[u8]) -> Accept {
    let end = start_of_input(table).and_then(|state| Compiled(table).through(state, input));
    end.map_or(0, |state| table.accept_named(state))
}

/// Whether the entire input matches.
pub fn whole(table: &Table, input: &[u8]) -> bool {
    accept(table, input) != 0
}

/// The steps of [`tokens`].
pub fn observe_tokens(table: &Table, input: &[u8], observer: &mut impl Observer<RunStep>) {
    Scanner::new(table).observe(&mut Observed { table, observer }, input);
}

/// The steps of [`matches()`].
pub fn observe_matches(table: &Table, input: &[u8], observer: &mut impl Observer<RunStep>) {
    Matcher::observe(table, input, observer);
}

/// The steps of [`whole`]. The last is [`RunStep::Found`] or [`RunStep::Skipped`].
pub fn observe_whole(table: &Table, input: &[u8], observer: &mut impl Observer<RunStep>) {
    let start = start_of_input(table);
    let end = input.len();
    let mut walker = Observed { table, observer };
    walker.step(|| RunStep::Start { at: 0, state: table.state_named(start) });
    let is_match = start.is_some_and(|state| {
        let mut attempt = Attempt::new(state, 0);
        walker.walk(&Text::new(table, purpose_or_regex(table), input, true), &mut attempt, end)
            && table.accept_named(attempt.state) != 0
    });
    let found = RunStep::Found(Token { rule: REGEX_RULE, start: 0, end });
    walker.step(|| if is_match { found } else { RunStep::Skipped(0..end) });
}

fn purpose_or_regex(table: &Table) -> Purpose {
    table.purpose().unwrap_or(Purpose::Regex)
}

/// The state in which the whole input is matched, unless that is dead.
fn start_of_input(table: &Table) -> Option<usize> {
    table.start(purpose_or_regex(table), Start::OF_INPUT)
}

/// The rule of a token that no rule matches.
const DEFAULT_RULE: Accept = 0;
/// The rule of a regex's match, as a token.
const REGEX_RULE: Accept = 1;

/// How many tokens or matches are handed over at once.
const BATCH: usize = 256;
