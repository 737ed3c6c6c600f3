//! Names, literals, comments and code, as the tools write them.
//!
//! Each step also passes the white space and comments after what it takes.

use crate::cursor::Cursor;
use crate::grammar::dialect::Dialect;
use crate::grammar::error::Error;
use crate::{Diagnostic, LimitExceeded, Span};

/// One name can be looked up millions of times, as rules are expanded.
const LONGEST_WORD: usize = 1000;

pub(super) type Outcome<T = ()> = Result<T, Diagnostic<Error>>;
pub(super) type Scanner<'a> = Cursor<'a, Notes>;

#[derive(Clone)]
pub(super) struct Notes {
    dialect: Dialect,
    /// What the last step took.
    taken: Span,
    /// Why the scanner went straight to the end of the source, which explains any later error.
    fatal: Option<Diagnostic<Error>>,
}

/// A name, or a literal with its quotes.
#[derive(Clone, Debug)]
pub(super) struct Word<'a> {
    pub text: &'a str,
    pub span: Span,
}

impl<'a> Word<'a> {
    pub(super) fn is_quoted(&self) -> bool {
        self.text.starts_with(['\'', '"'])
    }

    pub(super) fn unquoted(&self) -> &'a str {
        if self.is_quoted() { &self.text[1..self.text.len() - 1] } else { self.text }
    }
}

impl<'a> Scanner<'a> {
    pub(super) fn start(source: &'a str, dialect: Dialect) -> Self {
        let notes = Notes { dialect, taken: 0..0, fatal: None };
        let mut scanner = Self { source, at: 0, notes };
        scanner.skip_blanks();
        scanner
    }

    /// The outcome of reading, unless the scanner gave up.
    pub(super) fn conclude<T>(&self, outcome: Outcome<T>) -> Outcome<T> {
        self.notes.fatal.clone().map_or(outcome, Err)
    }

    pub(super) fn is_done(&self) -> bool {
        self.rest().is_empty()
    }

    /// The place of what the last step took.
    pub(super) fn taken(&self) -> Span {
        self.notes.taken.clone()
    }

    /// An error at the next word or character.
    pub(super) fn expected<T>(&self, wanted: &'static str) -> Outcome<T> {
        let next = self.rest().chars().next().map_or(0, char::len_utf8);
        let span = self.at..self.at + self.name_length().max(next);
        Err(Diagnostic::new(Error::ExpectedIn(self.notes.dialect, wanted), span))
    }

    pub(super) fn unsupported<T>(&self, construct: &'static str, span: Span) -> Outcome<T> {
        Err(Diagnostic::new(Error::Unsupported(self.notes.dialect, construct), span))
    }

    /// Takes the next `length` bytes.
    pub(super) fn advance(&mut self, length: usize) -> Word<'a> {
        let span = self.at..self.at + length;
        self.at = span.end;
        self.end_step(span.start);
        Word { text: &self.source[span.clone()], span }
    }

    /// Takes the next character, whatever it is, or an escaped quote.
    pub(super) fn pass(&mut self) {
        if !self.take("\\'") && !self.take("\\\"") {
            self.advance(self.rest().chars().next().map_or(0, char::len_utf8));
        }
    }

    pub(super) fn take(&mut self, mark: &str) -> bool {
        let is_next = self.sees(mark);
        if is_next {
            self.advance(mark.len());
        }
        is_next
    }

    pub(super) fn require(&mut self, mark: &str, wanted: &'static str) -> Outcome {
        if self.take(mark) { Ok(()) } else { self.expected(wanted) }
    }

    pub(super) fn sees_keyword(&self, keyword: &str) -> bool {
        self.rest().strip_prefix(keyword).is_some_and(|it| !it.starts_with(|it| self.in_name(it)))
    }

    pub(super) fn take_keyword(&mut self, keyword: &str) -> bool {
        self.sees_keyword(keyword) && self.take(keyword)
    }

    pub(super) fn name(&mut self) -> Option<Word<'a>> {
        self.word(self.name_length())
    }

    pub(super) fn require_name(&mut self, wanted: &'static str) -> Outcome<Word<'a>> {
        self.name().map_or_else(|| self.expected(wanted), Ok)
    }

    /// Text in quotes that are closed on their line.
    pub(super) fn literal(&mut self) -> Option<Word<'a>> {
        self.word(quoted_length(self.rest(), false)?)
    }

    fn word(&mut self, length: usize) -> Option<Word<'a>> {
        if let Err(limit) =
            LimitExceeded::check(length, LONGEST_WORD, "bytes in a name or a literal")
        {
            self.stop(Error::TooLarge(limit), self.at..self.at + length);
            return None;
        }
        (length > 0).then(|| self.advance(length))
    }

    pub(super) fn name_or_literal(&mut self) -> Option<Word<'a>> {
        self.name().or_else(|| self.literal())
    }

    /// Whether a name comes next, and then `mark`.
    pub(super) fn sees_name_before(&self, mark: &str) -> bool {
        let mut ahead = self.clone();
        ahead.name().is_some() && ahead.sees(mark)
    }

    /// Takes `%name`, and returns the name.
    pub(super) fn directive(&mut self) -> Option<&'a str> {
        let after = self.rest().strip_prefix('%')?;
        let in_directive = |it: char| it.is_ascii_alphabetic() || it == '_' || it == '-';
        let length = after.find(|it| !in_directive(it)).unwrap_or(after.len());
        (length > 0).then(|| &self.advance(1 + length).text[1..])
    }

    /// Takes all from `open` to the first `close`, if `open` is next.
    pub(super) fn take_between(&mut self, open: &str, close: &str, what: &'static str) -> bool {
        let start = self.at;
        let is_next = self.skip_between(open, close, what);
        if is_next {
            self.end_step(start);
        }
        is_next
    }

    /// Takes code in these brackets, if it is next. Its strings and comments may hold brackets.
    pub(super) fn take_code(&mut self, open: &str, close: &str) -> bool {
        let start = self.at;
        if !self.eat(open) {
            return false;
        }
        let mut depth = 1_usize;
        while depth > 0 {
            if self.is_done() {
                self.give_up("bracket", start..start + open.len());
                break;
            } else if self.eat(close) {
                depth -= 1;
            } else if self.eat(open) {
                depth += 1;
            } else if !self.skip_comment(true) {
                self.at += self.code_token_length();
            }
        }
        self.end_step(start);
        true
    }

    /// Takes what is left of the line on which the last step ended.
    pub(super) fn take_rest_of_line(&mut self) {
        self.at = self.notes.taken.end;
        self.advance(self.rest().find('\n').unwrap_or(self.rest().len()));
    }

    fn end_step(&mut self, start: usize) {
        self.notes.taken = start..self.at;
        self.skip_blanks();
    }

    fn in_name(&self, character: char) -> bool {
        let others = match self.notes.dialect {
            Dialect::Jison => "_-$",
            Dialect::Cup => "_$",
            Dialect::Grmtools => "_.",
            _ => "_",
        };
        character.is_alphanumeric() || others.contains(character)
    }

    fn name_length(&self) -> usize {
        let rest = self.rest();
        let ends = |&(at, it): &(usize, char)| !self.in_name(it) || rest[at..].starts_with("->");
        rest.char_indices().find(ends).map_or(rest.len(), |it| it.0)
    }

    fn skip_blanks(&mut self) {
        let is_blank =
            |it: char| it.is_whitespace() || matches!(it, '\u{feff}' | '\u{200b}' | '\u{1a}');
        while !self.eat_while(is_blank).is_empty() || self.skip_comment(false) {}
    }

    fn skip_comment(&mut self, in_code: bool) -> bool {
        let is_ocaml = self.notes.dialect == Dialect::Menhir;
        if is_ocaml && self.sees("(*") {
            self.skip_ocaml_comment();
            true
        } else if is_ocaml && in_code {
            false
        } else if self.eat("//") {
            self.eat_while(|it| it != '\n');
            true
        } else {
            self.skip_between("/*", "*/", "comment")
        }
    }

    /// They nest, and a string in one may hold a `*)`.
    fn skip_ocaml_comment(&mut self) {
        let opener = self.at..self.at + "(*".len();
        self.at = opener.end;
        let mut depth = 1_usize;
        while depth > 0 {
            if self.is_done() {
                return self.give_up("comment", opener);
            } else if self.eat("(*") {
                depth += 1;
            } else if self.eat("*)") {
                depth -= 1;
            } else {
                self.at += self.code_token_length();
            }
        }
    }

    fn skip_between(&mut self, open: &str, close: &str, what: &'static str) -> bool {
        let start = self.at;
        if !self.eat(open) {
            return false;
        }
        match self.rest().find(close) {
            Some(length) => self.at += length + close.len(),
            None => self.give_up(what, start..self.at),
        }
        true
    }

    pub(super) fn give_up(&mut self, what: &'static str, opener: Span) {
        self.stop(Error::Unclosed(what), opener);
    }

    fn stop(&mut self, error: Error, span: Span) {
        self.notes.fatal.get_or_insert(Diagnostic::new(error, span));
        self.at = self.source.len();
    }

    /// The length of a string, an escaped quote or a character in code.
    fn code_token_length(&self) -> usize {
        let rest = self.rest();
        // OCaml and Rust have strings of many lines, and quotes in `'a` that open nothing.
        let is_ml = matches!(self.notes.dialect, Dialect::Menhir | Dialect::Grmtools);
        let special = match rest.as_bytes() {
            [b'\'', b'\\', _, b'\'', ..] => Some(4),
            [b'\'', _, b'\'', ..] => Some(3),
            [b'\'', ..] if is_ml => None,
            [b'\'' | b'"', ..] => quoted_length(rest, is_ml),
            [b'\\', b'\'' | b'"' | b'\\' | b'/', ..] => Some(2),
            [b'\\', b'{' | b'}' | b'[' | b']', ..] if !is_ml => Some(2),
            _ => None,
        };
        special.unwrap_or_else(|| rest.chars().next().map_or(0, char::len_utf8))
    }
}

/// The length of the literal that `text` starts with, if it is closed.
fn quoted_length(text: &str, spans_lines: bool) -> Option<usize> {
    let bytes = text.as_bytes();
    let quote = *bytes.first().filter(|it| matches!(it, b'\'' | b'"'))?;
    let mut at = 1;
    loop {
        match *bytes.get(at)? {
            b'\n' if !spans_lines => return None,
            b'\\' => at += 2,
            byte if byte == quote => return Some(at + 1),
            _ => at += 1,
        }
    }
}
