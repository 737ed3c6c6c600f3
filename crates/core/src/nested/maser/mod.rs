//! The Maser checker: three automata in a chain.
//!
//! The first skips assembly until a `{`. The second, the lexer, then has control until the `}`,
//! and hands each token to the third, a [`Vpa`]. The thesis gives the nine block forms; the
//! expressions and statements between them are ours.
//!
//! ```
//! use basecheck_core::Silent;
//! use basecheck_core::nested::maser::{Checker, ErrorKind};
//!
//! let checked = Checker::new().check("nop { BLOCK x > 0 EXIT }", &mut Silent).unwrap();
//! assert_eq!(checked.faults[0].kind, ErrorKind::BlockWithoutEnd);
//! assert_eq!(checked.faults[0].opened, Some(6..11));
//! ```

mod error;
mod lexer;
mod syntax;
#[cfg(test)]
mod tests;

pub use crate::compat::maser::*;
pub use error::{Error, ErrorKind};

use super::run::Run;
use super::{Kind, RunStep, Vpa};
use crate::observer::Mapped;
use crate::words::Dictionary;
use crate::{LimitExceeded, Observer, Span};
use lexer::{Lexeme, SYMBOLS, symbol};

/// What one of the three automata did.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MaserStep {
    /// The first skipped this assembly.
    Skipped(Span),
    /// The first met this `{`, and handed control to the lexer.
    Entered(Span),
    /// The lexer found a token.
    Token {
        /// Where it is written.
        span: Span,
        /// A position in the third automaton's symbols.
        symbol: usize,
    },
    /// The third read that token.
    Read(RunStep),
    /// The lexer met this `}`, and handed control back.
    Left(Span),
    /// This character is an error by itself: it begins no token, or is a brace out of place.
    Refused(Span),
    /// The lexer found this token after an error, and did not hand it on.
    PassedOver(Span),
}

/// What the checker found.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Checked {
    /// In the order that they were found, up to [`Checker::MOST_ERRORS`]. None means OK.
    pub faults: Vec<Error>,
    /// How often each of the nine forms occurs, as the third automaton's actions counted them.
    pub forms: [usize; 9],
}

/// The lexer's dictionary and the third automaton, built once for any number of programs.
#[derive(Clone, Debug)]
pub struct Checker {
    keywords: Dictionary,
    vpa: Vpa,
    /// For each state, the form that its action counts.
    actions: Vec<Option<usize>>,
}

impl Default for Checker {
    fn default() -> Self {
        Self::new()
    }
}

impl Checker {
    /// Checking stops at this many errors.
    pub const MOST_ERRORS: usize = 100;

    /// Builds and packs the automata, so keep one for many programs.
    pub fn new() -> Self {
        let vpa = syntax::automaton();
        let form = |action: &str| action.strip_prefix("form ")?.parse().ok();
        let actions = vpa.states().iter().map(|it| it.action.as_deref().and_then(form)).collect();
        Self { keywords: lexer::keywords(), vpa, actions }
    }

    /// The dictionary that the lexer finds keywords in.
    pub fn keywords(&self) -> &Dictionary {
        &self.keywords
    }

    /// The third automaton, which checks the syntax.
    pub fn vpa(&self) -> &Vpa {
        &self.vpa
    }

    /// Checks assembly with Maser in braces. After a error, the syntax is next checked from the
    /// following `{`.
    pub fn check(
        &self,
        source: &str,
        observer: &mut impl Observer<MaserStep>,
    ) -> Result<Checked, LimitExceeded> {
        let mut pass = Pass { checker: self, source, checked: Checked::default(), observer };
        let mut at = 0;
        while at < source.len() && !pass.is_full() {
            let brace = source[at..].find(['{', '}']).map_or(source.len(), |found| at + found);
            if brace > at {
                pass.observer.step(|| MaserStep::Skipped(at..brace));
            }
            at = brace + 1;
            match source.as_bytes().get(brace) {
                Some(b'{') => at = pass.section(brace..at)?,
                Some(_) => pass.refuse(ErrorKind::UnopenedBrace, brace..at, None),
                None => {}
            }
        }
        Ok(pass.checked)
    }
}

struct Pass<'a, O> {
    checker: &'a Checker,
    source: &'a str,
    checked: Checked,
    observer: &'a mut O,
}

impl<O: Observer<MaserStep>> Pass<'_, O> {
    fn is_full(&self) -> bool {
        self.checked.faults.len() >= Checker::MOST_ERRORS
    }

    fn report(&mut self, kind: ErrorKind, span: Span, opened: Option<Span>) {
        if !self.is_full() {
            self.checked.faults.push(Error { kind, span, opened });
        }
    }

    fn refuse(&mut self, kind: ErrorKind, span: Span, opened: Option<Span>) {
        self.observer.step(|| MaserStep::Refused(span.clone()));
        self.report(kind, span, opened);
    }

    /// Checks from a `{` to its `}`, and returns where assembly begins again.
    fn section(&mut self, brace: Span) -> Result<usize, LimitExceeded> {
        self.observer.step(|| MaserStep::Entered(brace.clone()));
        let (mut run, errors_before) = (Run::new(&self.checker.vpa), self.checked.faults.len());
        let (mut at, mut braces) = (brace.end, 1);
        while let Some((lexeme, span)) = lexer::next(&self.checker.keywords, self.source, at) {
            let is_sound = self.checked.faults.len() == errors_before;
            let is_first = std::mem::replace(&mut at, span.end) == brace.end;
            match lexeme {
                _ if self.is_full() => return Ok(at),
                Lexeme::Symbol(symbol) if is_sound => self.token(&mut run, symbol, span)?,
                Lexeme::Symbol(_) => self.observer.step(|| MaserStep::PassedOver(span)),
                Lexeme::Unknown(character) => {
                    self.refuse(ErrorKind::UnknownCharacter(character), span, None)
                }
                Lexeme::UnclosedString => self.refuse(ErrorKind::UnclosedString, span, None),
                Lexeme::OpenBrace => {
                    braces += 1;
                    self.refuse(ErrorKind::NestedBrace, span, Some(brace.clone()));
                }
                Lexeme::CloseBrace if braces > 1 => {
                    braces -= 1;
                    self.observer.step(|| MaserStep::PassedOver(span));
                }
                Lexeme::CloseBrace => {
                    self.checked.forms[0] += usize::from(is_first);
                    self.observer.step(|| MaserStep::Left(span.clone()));
                    if is_sound && !run.accepts() {
                        self.stuck(&run, None, span);
                    }
                    return Ok(at);
                }
            }
        }
        let is_sound = self.checked.faults.len() == errors_before;
        self.report(ErrorKind::UnclosedBrace, brace, None);
        if let Some(block) = run.opened().filter(|it| is_sound && self.is_block(it)) {
            self.report(ErrorKind::BlockWithoutEnd, at..at, Some(block));
        }
        Ok(self.source.len())
    }

    fn token(&mut self, run: &mut Run, symbol: usize, span: Span) -> Result<(), LimitExceeded> {
        self.observer.step(|| MaserStep::Token { span: span.clone(), symbol });
        let before = run.state;
        if !run.feed(symbol, &span, &mut Mapped(self.observer, MaserStep::Read))? {
            self.stuck(run, Some(symbol), span);
        } else if let Some(form) = self.checker.actions[run.state as usize] {
            self.checked.forms[form - 1] += 1;
            // LOOP turns a block that was already counted into a loop.
            if let (4 | 5, Some(without_loop)) = (form, self.checker.actions[before as usize]) {
                self.checked.forms[without_loop - 1] -= 1;
            }
        }
        Ok(())
    }

    fn is_block(&self, call: &Span) -> bool {
        &self.source[call.clone()] == "BLOCK"
    }

    /// Names the error where the third automaton has no move on a token, or on `}`.
    fn stuck(&mut self, run: &Run, found: Option<usize>, span: Span) {
        let end = symbol("END");
        let closes = found.is_none_or(|found| SYMBOLS[found].1 == Kind::Return);
        if found == Some(end) && !run.stack.iter().any(|frame| self.is_block(&frame.span)) {
            return self.report(ErrorKind::EndWithoutBlock, span, None);
        }
        let open_outside = found.is_none() || run.stack.iter().any(|it| !self.is_block(&it.span));
        if closes && open_outside && run.move_on(end).is_some() {
            return self.report(ErrorKind::BlockWithoutEnd, span, run.opened());
        }
        let name = |symbol: usize| match SYMBOLS[symbol].0 {
            "operator" => "an operator".to_owned(),
            kind @ ("name" | "number" | "string") => format!("a {kind}"),
            text => format!("`{text}`"),
        };
        let mut expected: Vec<String> = run.expected().map(name).collect();
        expected.extend(run.accepts().then(|| "`}`".to_owned()));
        let text: String = self.source[span.clone()].chars().take(40).collect();
        let opened = run.opened().filter(|call| closes && !self.is_block(call));
        self.report(
            ErrorKind::UnexpectedToken { found: format!("`{text}`"), expected },
            span,
            opened,
        );
    }
}
