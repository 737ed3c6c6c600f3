//! A parser that goes on after a syntax error.

use super::parser::{input_error, why_it_stopped};
use super::{Error, ErrorKind, Parser};
use crate::grammar::{ActionMacro, MacroUse, RuleId, SymbolId};
use crate::lr::{Outcome, Recovery, RecoveryStep};
use crate::pack::file::{ImageError, Reader, Writer, require};

/// Bison's `error`, and its stand-in for a token that the grammar does not know.
const ERROR: SymbolId = 1;
const UNDEFINED: SymbolId = 2;

/// What [`Parser::recover`] found.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Recovered {
    /// The rules that were reduced, in order, with those that have `error`.
    pub reductions: Vec<RuleId>,
    /// The position of each error among the tokens, from 0. One past the last is the end.
    pub errors: Vec<usize>,
    /// Whether the parser got to the end, and did not have to give up.
    pub finished: bool,
    /// The rules whose actions, after an error, were taken not to run a macro such as `yyerrok`
    /// that they have under a condition.
    pub guesses: Vec<RuleId>,
}

impl Parser {
    /// As [`Self::parse`], but follows the grammar's `error` rules after a syntax error, as Bison's
    /// parser does. A token that a Bison grammar does not know is a syntax error like any other.
    ///
    /// ```
    /// let grammar = "%%\nlist: %empty | list 'x' ';' | list error ';' { yyerrok; };";
    /// let found = basecheck_core::facade::Parser::new(grammar)?.recover("x x ; x ; ;".split(' '))?;
    /// assert_eq!((found.errors, found.finished), (vec![1, 5], true));
    /// assert_eq!(found.reductions, [1, 3, 2, 3]);
    /// # Ok::<(), basecheck_core::facade::Error>(())
    /// ```
    pub fn recover(
        &self,
        tokens: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Recovered, Error> {
        let undefined = self.recovery.error_token.map(|_| UNDEFINED);
        let mut terminals = Vec::new();
        for (position, token) in tokens.into_iter().enumerate() {
            let token = token.as_ref();
            let unknown = || input_error(position, Some(token), "the grammar has no such terminal");
            terminals.push(self.terminals.get(token).copied().or(undefined).ok_or_else(unknown)?);
        }
        let tokens = self.packed.encode(terminals);
        let mut found = Recovered::default();
        let outcome = self.recovery.parse(&self.packed, &tokens, &mut |step| match step {
            RecoveryStep::Reduce(rule, _) => found.reductions.push(rule),
            RecoveryStep::Error { position, is_reported: true } => found.errors.push(position),
            RecoveryStep::Guess(rule, _) if !found.guesses.contains(&rule) => {
                found.guesses.push(rule)
            }
            _ => {}
        });
        if let Outcome::Endless(position) | Outcome::TooDeep(position) = outcome {
            let cause = format!("token {}: {}", position + 1, why_it_stopped(outcome));
            return Err(Error::new(ErrorKind::Input(position), cause));
        }
        Ok(Recovered { finished: outcome == Outcome::Accepted, ..found })
    }
}

/// Ends a parser's image. Nothing is written where the tables say all that there is to say.
pub(super) fn write(recovery: &Recovery, file: &mut Writer) {
    if recovery.checks_lookaheads || !recovery.macros.is_empty() {
        file.number(usize::from(recovery.checks_lookaheads));
        file.list(&recovery.macros, |file, uses| {
            file.list(uses, |file, it| {
                file.number(it.which as usize);
                file.number(usize::from(it.is_sure));
            });
        });
    }
}

/// `is_spelt` says whether an input can hold a terminal. Only in a Bison grammar can it not hold 1.
pub(super) fn read(
    file: &mut Reader,
    terminal_count: usize,
    is_spelt: impl Fn(SymbolId) -> bool,
) -> Result<Recovery, ImageError> {
    let has_error_token = terminal_count > UNDEFINED as usize && !is_spelt(ERROR);
    let mut recovery =
        Recovery { error_token: has_error_token.then_some(ERROR), ..Recovery::default() };
    if !file.is_at_end() {
        recovery.checks_lookaheads = file.number()? != 0;
        recovery.macros = file.list(|file| {
            file.list(|file| {
                let which = file.number()?;
                require(which < ActionMacro::ALL.len(), "every macro is one of Bison's")?;
                Ok(MacroUse { which: ActionMacro::ALL[which], is_sure: file.number()? != 0 })
            })
        })?;
    }
    Ok(recovery)
}
