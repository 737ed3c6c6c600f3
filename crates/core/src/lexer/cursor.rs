//! A place in the source, and what has been found wrong so far.

use super::error::{Error, Warning};
use crate::{Diagnostic, Span};

const MOST_ERRORS: usize = 1_000;
const MOST_REREAD_BYTES: usize = 20_000_000;

pub(super) type Cursor<'a> = crate::cursor::Cursor<'a, Diagnostics>;

#[derive(Clone, Debug, Default)]
pub(super) struct Diagnostics {
    pub errors: Vec<Diagnostic<Error>>,
    pub warnings: Vec<Diagnostic<Warning>>,
    /// The bytes that are read again, after an error that shows only far from its place.
    pub reread: usize,
}

impl Diagnostics {
    pub(super) fn last_error(&self) -> Option<&Error> {
        self.errors.last().map(|error| &error.kind)
    }

    /// Whether the file is past a limit or so broken that reading on would only take time.
    pub(super) fn has_given_up(&self) -> bool {
        self.errors.len() >= MOST_ERRORS
            || self.reread > MOST_REREAD_BYTES
            || matches!(self.last_error(), Some(Error::Limit(_)))
    }

    pub(super) fn fail(&mut self, error: Error, span: Span) {
        if !self.has_given_up() {
            self.errors.push(Diagnostic::new(error, span));
        }
    }

    pub(super) fn warn(&mut self, warning: Warning, span: Span) {
        self.warnings.push(Diagnostic::new(warning, span));
    }

    /// These and those of a later pass, in order, up to the place where that pass gave up.
    pub(super) fn merged_with(&self, later: &Self) -> Self {
        let mut errors = in_order(&self.errors, &later.errors);
        if let Some(last) = later.errors.last().filter(|_| later.has_given_up()) {
            errors.retain(|error| error.span.start <= last.span.start);
        }
        errors.truncate(MOST_ERRORS);
        Self { errors, warnings: in_order(&self.warnings, &later.warnings), reread: self.reread }
    }
}

/// An error in a definition is found at each use, and told once.
fn in_order<Kind: Clone>(
    first: &[Diagnostic<Kind>],
    second: &[Diagnostic<Kind>],
) -> Vec<Diagnostic<Kind>> {
    let mut all = [first, second].concat();
    all.sort_by_key(|it| (it.span.start, it.span.end));
    all.dedup_by(|a, b| a.span == b.span);
    all
}

impl<'a> Cursor<'a> {
    pub(super) fn new(source: &'a str) -> Self {
        Self { source, at: 0, notes: Diagnostics::default() }
    }

    /// The rest of the line, without its end.
    pub(super) fn line(&self) -> &'a str {
        self.rest().lines().next().unwrap_or_default()
    }

    pub(super) fn is_done(&self) -> bool {
        self.at == self.source.len()
    }

    pub(super) fn has_given_up(&self) -> bool {
        self.notes.has_given_up()
    }

    pub(super) fn is_at_section_end(&self) -> bool {
        self.is_done() || self.sees("%%") || self.has_given_up()
    }

    pub(super) fn at_line_end(&self) -> bool {
        matches!(self.rest().as_bytes(), [] | [b'\n', ..] | [b'\r'] | [b'\r', b'\n', ..])
    }

    /// Passes spaces and tabs, and tells whether there were any.
    pub(super) fn eat_blanks(&mut self) -> bool {
        !self.eat_while(is_blank).is_empty()
    }

    /// The name of a definition or a start condition.
    pub(super) fn eat_name(&mut self) -> Option<&'a str> {
        self.rest().starts_with(starts_name).then(|| self.eat_while(continues_name))
    }

    /// Passes the rest of the line and its end.
    pub(super) fn next_line(&mut self) {
        self.at += self.rest().find('\n').map_or(self.rest().len(), |end| end + 1);
    }

    /// Passes something that opens here and runs to the first `closer`. Tells whether there is one.
    pub(super) fn skip_enclosed(&mut self, opener: &'static str, closer: &str) -> bool {
        let inside = self.at + opener.len();
        let Some(length) = self.source[inside..].find(closer) else {
            self.fail(Error::Unclosed(opener), self.at..inside);
            self.at = self.source.len();
            return false;
        };
        self.at = inside + length + closer.len();
        true
    }

    /// The span of the next character.
    pub(super) fn here(&self) -> Span {
        self.at..self.at + self.rest().chars().next().map_or(0, char::len_utf8)
    }

    pub(super) fn error_count(&self) -> usize {
        self.notes.errors.len()
    }

    pub(super) fn fail(&mut self, error: Error, span: Span) {
        self.notes.fail(error, span);
    }

    pub(super) fn warn(&mut self, warning: Warning, span: Span) {
        self.notes.warn(warning, span);
    }

    pub(super) fn warn_with_mend(
        &mut self,
        warning: Warning,
        span: Span,
        label: &str,
        edits: impl IntoIterator<Item = (Span, String)>,
    ) {
        self.notes.warnings.push(Diagnostic::new(warning, span).with_mend(label, edits));
    }
}

pub(super) fn is_blank(character: char) -> bool {
    matches!(character, ' ' | '\t')
}

pub(super) fn starts_name(character: char) -> bool {
    character.is_ascii_alphabetic() || character == '_'
}

pub(super) fn continues_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '-')
}
