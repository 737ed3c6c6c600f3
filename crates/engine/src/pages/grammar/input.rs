//! The input as terminals, and what is wrong with it.

use super::build::Build;
use crate::views::labels;
use crate::{Failure, Problem, text};
use basecheck_core::Span;
use basecheck_core::grammar::{END, SymbolId};
use basecheck_core::lr::{Outcome, Packed, Tokens};
use serde::{Deserialize, Serialize};
use std::borrow::Cow;

/// A message names at most so many of the tokens that were expected.
const MOST_NAMED: usize = 20;

/// Where a parse stopped, and what could have stood there.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SyntaxError {
    /// The message, and its place in the input.
    #[serde(flatten)]
    pub problem: Problem,
    /// How many tokens came before it.
    pub position: usize,
    /// Every terminal that the parser could have taken.
    pub expected: Vec<String>,
}

impl SyntaxError {
    /// Whether the message leaves some of [`Self::expected`] out.
    pub fn names_only_some(&self) -> bool {
        self.expected.len() > MOST_NAMED
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Sentence {
    pub terminals: Vec<SymbolId>,
    pub spans: Vec<Span>,
}

impl Sentence {
    /// Reads the names of terminals.
    pub(super) fn named(build: &Build, input: &[u8]) -> Result<Self, Failure> {
        let is_plain = |text: &&str| !text.starts_with('\u{feff}') && !text.contains('\0');
        let text = match str::from_utf8(input).ok().filter(is_plain) {
            Some(text) => Cow::Borrowed(text),
            None => Cow::Owned(text::decode_input(input)?.text),
        };
        let tokens =
            build.vocabulary.read(&text).map_err(|it| Problem::all("input", &text, &it))?;
        let (terminals, spans) = tokens.into_iter().unzip();
        Ok(Self { terminals, spans })
    }

    pub(super) fn encode(&self, packed: &Packed) -> Tokens {
        packed.encode(self.terminals.iter().copied())
    }

    /// The end of the input lies just after the last token.
    pub(super) fn span_at(&self, position: usize) -> Span {
        let last = self.spans.last().map_or(0, |last| last.end);
        self.spans.get(position).cloned().unwrap_or(last..last)
    }

    pub(super) fn problem_at(&self, input: &[u8], position: usize, message: &str) -> Problem {
        Problem::in_bytes("input", input, self.span_at(position), message)
    }

    /// The position at which the parser rejected it, if it did. A failure if the parser gave up.
    pub(super) fn rejected_at(
        &self,
        input: &[u8],
        outcome: Outcome,
    ) -> Result<Option<usize>, Problem> {
        match outcome {
            Outcome::Rejected(position) => Ok(Some(position)),
            Outcome::Endless(position) => {
                let message = "the parser passes the limit of a million moves between two tokens, \
                               as it does when a nonterminal derives itself";
                Err(self.problem_at(input, position, message))
            }
            Outcome::TooDeep(position) => {
                let message = "the parser's stack passes the limit of 16,777,216 states";
                Err(self.problem_at(input, position, message))
            }
            _ => Ok(None),
        }
    }

    /// The error for the token at `position`, where the parser wanted one of `expected`.
    pub(super) fn unexpected(
        &self,
        build: &Build,
        input: &[u8],
        position: usize,
        expected: &[SymbolId],
    ) -> Problem {
        let grammar = &build.grammar;
        let describe = |terminal| match terminal {
            END => "end of input".to_owned(),
            _ if Some(terminal) == grammar.undefined_token() => {
                "token that the grammar lacks".to_owned()
            }
            _ if grammar.name(terminal).starts_with(['\'', '"']) => {
                grammar.name(terminal).to_owned()
            }
            _ => format!("`{}`", grammar.name(terminal)),
        };
        let found = describe(self.terminals.get(position).copied().unwrap_or(END));
        let named: Vec<String> = expected.iter().take(MOST_NAMED).map(|&it| describe(it)).collect();
        let choices = named.join(", ");
        let message = match expected.len() {
            0 => format!("unexpected {found}, and no token could go on from here"),
            1 => format!("unexpected {found}; expected {choices}"),
            2..=MOST_NAMED => format!("unexpected {found}; expected one of {choices}"),
            count => {
                let others = labels::count(count - MOST_NAMED, "other");
                format!("unexpected {found}; expected one of {choices} and {others}")
            }
        };
        self.problem_at(input, position, &message)
    }
}
