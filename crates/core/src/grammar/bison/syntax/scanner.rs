//! The tokens of a Bison file. Code is skipped as Bison skips it, whatever its language.

use super::kind::BisonKind as Kind;
use crate::cursor::Cursor;
use crate::grammar::bison::literal::{character_value, number_value};
use crate::grammar::error::Error;
use crate::{Diagnostic, Span};

/// A `CodeBlock` or a `Prologue` is one token here, with its delimiters.
#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
}

/// Cuts all that stands before the second `%%` into tokens, with no gap between them.
pub(super) fn scan(source: &str) -> (Vec<Token>, Vec<Diagnostic<Error>>) {
    let mut scanner = Scanner { source, at: 0, notes: Notes::default() };
    let mut tokens = Vec::new();
    let mut in_rules = false;
    while let Some(first) = scanner.rest().chars().next() {
        let start = scanner.at;
        let kind = scanner.token(first);
        if kind == Kind::Separator {
            if in_rules {
                break;
            }
            in_rules = true;
        }
        tokens.push(Token { kind, span: start..scanner.at });
    }
    (tokens, scanner.notes.errors)
}

type Scanner<'a> = Cursor<'a, Notes>;

#[derive(Default)]
struct Notes {
    /// Quotes in code before here are plain characters, as one on their line was never closed.
    unquoted_until: usize,
    errors: Vec<Diagnostic<Error>>,
}

/// Where a string or a character literal ends.
enum QuoteEnd {
    /// Just past its closing quote.
    Closed(usize),
    /// At the end of its line.
    Open(usize),
}

const BYTE_ORDER_MARK: char = '\u{feff}';
const DOS_END_OF_FILE: char = '\u{1a}';

fn in_identifier(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '.' | '-')
}

impl Scanner<'_> {
    /// Reports an error, and returns the kind of the token that has it.
    fn fail(&mut self, error: Error, span: Span) -> Kind {
        self.notes.errors.push(Diagnostic::new(error, span));
        Kind::Error
    }

    /// Moves past the token that starts with the character `first`.
    fn token(&mut self, first: char) -> Kind {
        let start = self.at;
        match first {
            _ if first.is_whitespace() => {
                self.eat_while(char::is_whitespace);
                Kind::Whitespace
            }
            '/' if self.skip_comment(false) => Kind::Comment,
            '%' if self.eat("%%") => Kind::Separator,
            '%' if self.eat("%{") => self.code(Kind::Prologue, start..self.at),
            '%' if self.eat("%?") => Kind::Predicate,
            '#' if self.sees("#line ") => {
                self.eat_while(|character| character != '\n');
                Kind::Ignored
            }
            '_' if self.sees("_(\"") => self.translated_string(),
            '"' => self.literal(Kind::String),
            '\'' => self.character(),
            '0'..='9' => self.number(),
            _ => {
                self.at += first.len_utf8();
                self.token_after(first, start)
            }
        }
    }

    /// The rest of a token whose first character, at `start`, has been passed.
    fn token_after(&mut self, first: char, start: usize) -> Kind {
        match first {
            ':' => Kind::Colon,
            '|' => Kind::Bar,
            ';' => Kind::Semicolon,
            '=' => Kind::Equals,
            '{' => self.code(Kind::CodeBlock, start..self.at),
            '<' => self.tag(start),
            '[' => self.reference(start),
            '%' if !self.eat_while(in_identifier).is_empty() => Kind::Directive,
            _ if first != '-' && in_identifier(first) => {
                self.eat_while(in_identifier);
                Kind::Identifier
            }
            ',' | BYTE_ORDER_MARK | DOS_END_OF_FILE => Kind::Ignored,
            _ => self.fail(Error::StrayCharacter(first), start..self.at),
        }
    }

    /// Passes a comment, and tells whether one was next.
    fn skip_comment(&mut self, in_code: bool) -> bool {
        let start = self.at;
        if in_code && self.skip_spliced_comment() {
            return true;
        }
        if self.eat("//") || in_code && self.eat_spliced("/", "/") {
            // In code, a backslash carries the comment on to the next line.
            while self.eat_while(|it| it != '\n').trim_end().ends_with('\\') && in_code {
                self.eat("\n");
            }
        } else if self.eat("/*") {
            if let Some(length) = self.rest().find("*/") {
                self.at += length + "*/".len();
            } else {
                self.fail(Error::Unclosed("comment"), start..self.at);
                self.at = self.source.len();
            }
        }
        self.at > start
    }

    /// In code, a backslash at the end of a line may stand within a comment's `/*` or `*/`.
    fn skip_spliced_comment(&mut self) -> bool {
        let start = self.at;
        if !self.eat_spliced("/", "*") {
            return false;
        }
        loop {
            self.eat_while(|character| character != '*');
            if self.eat_spliced("*", "/") {
                return true;
            } else if !self.eat("*") {
                self.fail(Error::Unclosed("comment"), start..start + "/*".len());
                return true;
            }
        }
    }

    /// Passes two marks, if they are next with nothing but spliced line ends between them.
    fn eat_spliced(&mut self, first: &str, second: &str) -> bool {
        let start = self.at;
        if self.eat(first) {
            while self.eat("\\\n") || self.eat("\\\r\n") {}
            if self.eat(second) {
                return true;
            }
        }
        self.at = start;
        false
    }

    /// The end of what the quote at `self.at` opens.
    fn quote_end(&self) -> QuoteEnd {
        let bytes = self.source.as_bytes();
        let mut at = self.at + 1;
        loop {
            match &bytes[at..] {
                [] | [b'\n', ..] => return QuoteEnd::Open(at),
                [b'\\', b'\r', b'\n', ..] => at += 3,
                [b'\\', _, ..] => at += 2,
                [byte, ..] if *byte == bytes[self.at] => return QuoteEnd::Closed(at + 1),
                _ => at += 1,
            }
        }
    }

    /// Passes text in quotes, which is of this kind if they are closed.
    fn literal(&mut self, kind: Kind) -> Kind {
        let quote = self.at..self.at + 1;
        match self.quote_end() {
            QuoteEnd::Closed(end) => {
                self.at = end;
                kind
            }
            QuoteEnd::Open(line_end) => {
                self.at = line_end;
                self.fail(Error::Unclosed("quote"), quote)
            }
        }
    }

    /// `_("text")`.
    fn translated_string(&mut self) -> Kind {
        self.eat("_(");
        let kind = self.literal(Kind::String);
        self.eat(")");
        kind
    }

    /// A literal that is no byte is reported, but still stands as a symbol.
    fn character(&mut self) -> Kind {
        let start = self.at;
        let kind = self.literal(Kind::Character);
        if kind == Kind::Character && character_value(&self.source[start..self.at]).is_none() {
            self.fail(Error::BadCharacterLiteral, start..self.at);
        }
        kind
    }

    fn number(&mut self) -> Kind {
        let start = self.at;
        if number_value(self.eat_while(in_identifier)).is_some() {
            return Kind::Number;
        }
        let wanted = "a number of 32 bits, or a name that starts with a letter";
        self.fail(Error::Expected(wanted), start..self.at)
    }

    fn tag(&mut self, start: usize) -> Kind {
        let mut depth = 1_usize;
        while depth > 0 {
            self.eat_while(|character| !matches!(character, '<' | '>' | '-'));
            if self.eat("<") {
                depth += 1;
            } else if self.eat(">") {
                depth -= 1;
            } else if !self.eat("->") && !self.eat("-") {
                return self.fail(Error::Unclosed("type tag"), start..start + 1);
            }
        }
        Kind::Tag
    }

    fn reference(&mut self, start: usize) -> Kind {
        while !self.eat_while(|it| in_identifier(it) || it.is_whitespace()).is_empty()
            || self.skip_comment(false)
        {}
        if self.eat("]") {
            return Kind::Reference;
        }
        self.fail(Error::Unclosed("named reference"), start..start + 1)
    }

    fn code(&mut self, kind: Kind, opener: Span) -> Kind {
        let mut depth = 1_isize;
        loop {
            self.eat_while(|it| !matches!(it, '{' | '}' | '\'' | '"' | '/' | '%' | '<'));
            if self.rest().is_empty() {
                let what = if kind == Kind::CodeBlock { "`{`" } else { "`%{`" };
                return self.fail(Error::Unclosed(what), opener);
            } else if self.rest().starts_with(['\'', '"']) {
                self.skip_quoted_code();
            } else if self.skip_comment(true) || self.eat("<<") {
                continue;
            } else if kind == Kind::Prologue {
                if self.eat("%}") {
                    return kind;
                }
                self.at += 1;
            } else if self.eat("{") || self.eat("<%") {
                depth += 1;
            } else if self.eat("%>") {
                depth -= 1;
            } else if self.eat("}") {
                depth -= 1;
                if depth <= 0 {
                    return kind;
                }
            } else {
                self.at += 1;
            }
        }
    }

    /// A lone quote, as in `1'000`, is passed over.
    fn skip_quoted_code(&mut self) {
        if self.at >= self.notes.unquoted_until {
            match self.quote_end() {
                QuoteEnd::Closed(end) => {
                    self.at = end;
                    return;
                }
                QuoteEnd::Open(line_end) => self.notes.unquoted_until = line_end,
            }
        }
        self.at += 1;
    }
}
