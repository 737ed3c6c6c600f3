//! A place in the source, and what has been found wrong so far.

use crate::lexer::{Fault, Warning};
use crate::{Diagnostic, Span};

pub(crate) type Cursor<'a> = crate::cursor::Cursor<'a, Notes>;

#[derive(Default)]
pub(crate) struct Notes {
    pub errors: Vec<Diagnostic<Fault>>,
    pub warnings: Vec<Diagnostic<Warning>>,
    /// The bytes that are read again, after an error that shows only far from its place.
    pub reread: usize,
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(source: &'a str) -> Self {
        let at = if source.starts_with('\u{FEFF}') { '\u{FEFF}'.len_utf8() } else { 0 };
        Self { source, at, notes: Notes::default() }
    }

    /// The rest of the line, without its end.
    pub(crate) fn line(&self) -> &'a str {
        self.rest().lines().next().unwrap_or_default()
    }

    pub(crate) fn is_done(&self) -> bool {
        self.at == self.source.len()
    }

    /// Whether the file is past a limit or so broken that reading on would only take time.
    pub(crate) fn has_given_up(&self) -> bool {
        const MOST_ERRORS: usize = 1_000;
        const MOST_REREAD: usize = 20_000_000;
        let last = self.notes.errors.last().map(|error| &error.kind);
        self.notes.errors.len() >= MOST_ERRORS
            || self.notes.reread > MOST_REREAD
            || matches!(last, Some(Fault::Limit(_)))
    }

    pub(crate) fn at_line_end(&self) -> bool {
        matches!(self.rest().as_bytes(), [] | [b'\n', ..] | [b'\r'] | [b'\r', b'\n', ..])
    }

    /// Passes spaces and tabs, and tells whether there were any.
    pub(crate) fn eat_blanks(&mut self) -> bool {
        !self.eat_while(is_blank).is_empty()
    }

    /// The name of a definition or a start condition.
    pub(crate) fn eat_name(&mut self) -> Option<&'a str> {
        self.rest().starts_with(starts_name).then(|| self.eat_while(continues_name))
    }

    /// Passes the rest of the line and its end.
    pub(crate) fn next_line(&mut self) {
        self.at += self.rest().find('\n').map_or(self.rest().len(), |end| end + 1);
    }

    /// Passes something that opens here and runs to the first `closer`.
    pub(crate) fn skip_enclosed(&mut self, opener: &'static str, closer: &str) {
        let inside = self.at + opener.len();
        match self.source[inside..].find(closer) {
            Some(length) => self.at = inside + length + closer.len(),
            None => {
                self.fail(Fault::Unclosed(opener), self.at..inside);
                self.at = self.source.len();
            }
        }
    }

    /// The span of the next character.
    pub(crate) fn here(&self) -> Span {
        self.at..self.at + self.rest().chars().next().map_or(0, char::len_utf8)
    }

    pub(crate) fn fail(&mut self, fault: Fault, span: Span) {
        if !self.has_given_up() {
            self.notes.errors.push(Diagnostic::new(fault, span));
        }
    }

    pub(crate) fn warn(&mut self, warning: Warning, span: Span) {
        self.notes.warnings.push(Diagnostic::new(warning, span));
    }
}

pub(crate) fn is_blank(character: char) -> bool {
    matches!(character, ' ' | '\t')
}

pub(crate) fn starts_name(character: char) -> bool {
    character.is_ascii_alphabetic() || character == '_'
}

pub(crate) fn continues_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '-')
}
