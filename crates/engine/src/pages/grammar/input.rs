//! The input as terminals: written by name, or cut from text by a lexer.

use super::build::Build;
use crate::built::{Built, TakesReading};
use crate::sources::lexer::Tokenizer;
use crate::views::labels;
use crate::{Failure, Problem, Reading, text};
use basecheck_core::grammar::{END, SymbolId};
use basecheck_core::lexer::Returns;
use basecheck_core::lr::{Outcome, Packed, Tokens};
use basecheck_core::{LimitExceeded, Span};
use serde::{Deserialize, Serialize};
use std::borrow::Cow;

const MOST_TOKENS: usize = 20_000_000;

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

#[derive(Clone, Debug, Default)]
pub(super) struct Sentence {
    pub terminals: Vec<SymbolId>,
    pub spans: Vec<Span>,
    pub warnings: Vec<Problem>,
}

impl TakesReading for Sentence {
    fn take_reading(&mut self, reading: &Reading) {
        self.warnings = [&reading.warnings[..], &self.warnings].concat();
    }
}

impl Sentence {
    pub(super) fn read(
        build: &Build,
        lexer: Option<&Built<Tokenizer>>,
        input: &[u8],
    ) -> Result<Self, Failure> {
        let sentence = match lexer {
            Some(lexer) => lexer.report(|lexer| Self::scanned(build, lexer, input))?,
            None => Self::named(build, input)?,
        };
        LimitExceeded::check(sentence.terminals.len(), MOST_TOKENS, "tokens")
            .map_err(|limit| Problem::new("input", limit))?;
        Ok(sentence)
    }

    fn named(build: &Build, input: &[u8]) -> Result<Self, Failure> {
        let is_plain = |text: &&str| !text.starts_with('\u{feff}') && !text.contains('\0');
        let text = match str::from_utf8(input).ok().filter(is_plain) {
            Some(text) => Cow::Borrowed(text),
            None => Cow::Owned(text::decode_input(input)?.text),
        };
        let tokens =
            build.vocabulary.read(&text).map_err(|it| Problem::all("input", &text, &it))?;
        let (terminals, spans) = tokens.into_iter().unzip();
        Ok(Self { terminals, spans, warnings: Vec::new() })
    }

    fn scanned(build: &Build, lexer: &Tokenizer, input: &[u8]) -> Result<Self, Failure> {
        let (grammar, vocabulary) = (&build.grammar, &build.vocabulary);
        let by_name = |rule| match lexer.returns(rule) {
            Returns::Name(name) => vocabulary.terminal_returned_as(name),
            _ => None,
        };
        let by_rule: Vec<_> = (0..=lexer.rule_count() as u32).map(by_name).collect();
        let mut sentence = Self::default();
        let (mut unmatched, mut unknown) = (None, None);
        let caveats = lexer.scan(input, |token| {
            let (span, returns) = (token.start..token.end, lexer.returns(token.rule));
            let text = &input[span.clone()];
            if token.rule == 0 && !text.trim_ascii().is_empty() {
                unmatched.get_or_insert(span.clone());
            }
            if token.rule == 0 || *returns == Returns::Nothing || sentence.spans.len() > MOST_TOKENS
            {
                return;
            }
            let by_text = || vocabulary.terminal(str::from_utf8(text).ok()?);
            let terminal = by_rule[token.rule as usize].or_else(|| match returns {
                Returns::FirstByte => {
                    let code = text.first().map_or(0, |&byte| byte.into());
                    vocabulary.terminal_with_code(code).or(grammar.undefined_token())
                }
                // A course's grammar writes `id` and `+` where its lexer says `ID` and `PLUS`.
                Returns::Name(name) => {
                    let lower = || vocabulary.terminal(&name.to_lowercase());
                    grammar.undefined_token().or_else(lower).or_else(by_text)
                }
                _ => by_text(),
            });
            match terminal {
                Some(terminal) => {
                    sentence.terminals.push(terminal);
                    sentence.spans.push(span);
                }
                None => _ = unknown.get_or_insert((span, returns)),
            }
        });
        if let Some((span, returns)) = unknown {
            let message = match returns {
                Returns::Name(name) => format!(
                    "the lexer returns `{name}` here, which is not a terminal of the grammar"
                ),
                Returns::FirstByte => "this character is not a terminal of the grammar".to_owned(),
                _ => "the lexer's action computes which token this is, and actions are not run"
                    .to_owned(),
            };
            return Err(Failure { warnings: caveats, ..problem_at(input, span, message).into() });
        }
        sentence.warnings = caveats;
        let message = "no rule of the lexer matches this, so it is passed over, as flex would";
        sentence.warnings.extend(unmatched.map(|span| problem_at(input, span, message).warning()));
        Ok(sentence)
    }

    pub(super) fn encode(&self, packed: &Packed) -> Tokens {
        packed.encode(self.terminals.iter().copied())
    }

    /// `None` if the sentence was accepted, and a failure if the parser gave up.
    pub(super) fn judge(
        &self,
        build: &Build,
        input: &[u8],
        outcome: Outcome,
    ) -> Result<Option<SyntaxError>, Problem> {
        let span = |position: usize| {
            let last = self.spans.last().map_or(0, |last| last.end);
            self.spans.get(position).cloned().unwrap_or(last..last)
        };
        let position = match outcome {
            Outcome::Rejected(position) => position,
            Outcome::Endless(position) => {
                let message = "the parser passes the limit of a million moves between two tokens, \
                               as it does when a nonterminal derives itself";
                return Err(problem_at(input, span(position), message));
            }
            Outcome::TooDeep(position) => {
                let message = "the parser's stack passes the limit of 16,777,216 states";
                return Err(problem_at(input, span(position), message));
            }
            _ => return Ok(None),
        };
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
        let expected = build.table.expected(grammar, &self.terminals[..position]);
        let found = describe(self.terminals.get(position).copied().unwrap_or(END));
        let choices = labels::joined(expected.iter().map(|&it| describe(it)), ", ", 20);
        let message = match expected.len() {
            0 => format!("unexpected {found}, and no token could go on from here"),
            1 => format!("unexpected {found}; expected {choices}"),
            _ => format!("unexpected {found}; expected one of {choices}"),
        };
        let expected = expected.iter().map(|&it| grammar.name(it).to_owned()).collect();
        Ok(Some(SyntaxError {
            problem: problem_at(input, span(position), message),
            position,
            expected,
        }))
    }
}

fn problem_at(input: &[u8], span: Span, message: impl std::fmt::Display) -> Problem {
    Problem::in_bytes("input", input, span, message)
}
