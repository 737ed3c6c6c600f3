//! The tokens of a Bison file. Code is skipped as Bison skips it, whatever its language.

use crate::cursor::Cursor;
use crate::grammar::Complaint;
use crate::{Diagnostic, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Identifier,
    /// `%token`.
    Directive,
    Character(u8),
    /// `"+"`, also from inside `_("+")`.
    String,
    Number(u32),
    /// `<type>`.
    Tag,
    /// `{ … }` or `%?{ … }`.
    Code,
    /// `%{ … %}`.
    Prologue,
    /// `[name]`.
    Reference,
    /// `%%`.
    Divider,
    Colon,
    Bar,
    Semicolon,
    Equals,
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
}

/// Every token before the second `%%`, and then [`Kind::End`].
pub(super) fn scan(source: &str, errors: &mut Vec<Diagnostic<Complaint>>) -> Vec<Token> {
    let mut scanner = Scanner { source, at: 0, notes: Notes { unquoted_until: 0, errors } };
    let mut tokens = Vec::new();
    let mut dividers = 0;
    while let Some(first) = scanner.rest().chars().next() {
        let start = scanner.at;
        let Some(kind) = scanner.token(first) else { continue };
        dividers += usize::from(kind == Kind::Divider);
        if dividers == 2 {
            break;
        }
        tokens.push(Token { kind, span: start..scanner.at });
    }
    let span = tokens.last().map_or(0..0, |last| last.span.clone());
    tokens.push(Token { kind: Kind::End, span });
    tokens
}

type Scanner<'a> = Cursor<'a, Notes<'a>>;

struct Notes<'a> {
    /// Quotes in code before here are plain characters, as one on their line was never closed.
    unquoted_until: usize,
    errors: &'a mut Vec<Diagnostic<Complaint>>,
}

fn in_identifier(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '.' | '-')
}

impl<'a> Scanner<'a> {
    fn complain<T>(&mut self, complaint: Complaint, span: Span) -> Option<T> {
        self.notes.errors.push(Diagnostic::new(complaint, span));
        None
    }

    /// Moves past one token, or past something that is none.
    fn token(&mut self, first: char) -> Option<Kind> {
        let start = self.at;
        if self.skip_comment(false) {
            return None;
        } else if self.eat("%%") {
            return Some(Kind::Divider);
        } else if self.eat("%{") {
            return self.code(Kind::Prologue, start..self.at);
        } else if self.eat("%?") {
            return None;
        } else if self.sees("#line ") {
            self.eat_while(|character| character != '\n');
            return None;
        } else if self.sees("_(\"") {
            self.at += 2;
            self.literal()?;
            self.eat(")");
            return Some(Kind::String);
        }
        match first {
            '"' => return self.literal().map(|_| Kind::String),
            '\'' => {
                let byte = character_value(self.literal()?);
                let byte =
                    byte.or_else(|| self.complain(Complaint::BadCharacterLiteral, start..self.at));
                return Some(Kind::Character(byte.unwrap_or(b'?')));
            }
            '0'..='9' => return self.number(),
            _ => self.at += first.len_utf8(),
        }
        match first {
            ':' => Some(Kind::Colon),
            '|' => Some(Kind::Bar),
            ';' => Some(Kind::Semicolon),
            '=' => Some(Kind::Equals),
            '{' => self.code(Kind::Code, start..self.at),
            '<' => self.tag(start),
            '[' => self.reference(start),
            '%' if !self.eat_while(in_identifier).is_empty() => Some(Kind::Directive),
            _ if first != '-' && in_identifier(first) => {
                self.eat_while(in_identifier);
                Some(Kind::Identifier)
            }
            _ if first.is_whitespace() || matches!(first, ',' | '\u{feff}' | '\u{1a}') => None,
            _ => self.complain(Complaint::StrayCharacter(first), start..self.at),
        }
    }

    fn skip_comment(&mut self, in_code: bool) -> bool {
        let start = self.at;
        if self.eat("//") {
            // In code, a backslash carries the comment on to the next line.
            while self.eat_while(|it| it != '\n').trim_end().ends_with('\\') && in_code {
                self.eat("\n");
            }
        } else if self.eat("/*") {
            let length = self.rest().find("*/");
            let length =
                length.or_else(|| self.complain(Complaint::Unclosed("comment"), start..self.at));
            self.at = length.map_or(self.source.len(), |length| self.at + length + 2);
        }
        self.at > start
    }

    /// From the quote at `self.at`: just past its partner, or else the end of the line.
    fn closing_quote(&self) -> Result<usize, usize> {
        let bytes = self.source.as_bytes();
        let mut at = self.at + 1;
        loop {
            match &bytes[at..] {
                [] | [b'\n', ..] => return Err(at),
                [b'\\', b'\r', b'\n', ..] => at += 3,
                [b'\\', _, ..] => at += 2,
                [byte, ..] if *byte == bytes[self.at] => return Ok(at + 1),
                _ => at += 1,
            }
        }
    }

    /// What stands between the quotes.
    fn literal(&mut self) -> Option<&'a str> {
        let (start, end) = (self.at, self.closing_quote());
        self.at = end.unwrap_or_else(|line_end| line_end);
        match end {
            Ok(end) => Some(&self.source[start + 1..end - 1]),
            Err(_) => self.complain(Complaint::Unclosed("quote"), start..start + 1),
        }
    }

    fn number(&mut self) -> Option<Kind> {
        let start = self.at;
        let radix = if self.eat("0x") || self.eat("0X") { 16 } else { 10 };
        match u32::from_str_radix(self.eat_while(in_identifier), radix) {
            Ok(number) => Some(Kind::Number(number)),
            Err(_) => {
                let wanted = "a number of 32 bits, or a name that starts with a letter";
                self.complain(Complaint::Expected(wanted), start..self.at)
            }
        }
    }

    fn tag(&mut self, start: usize) -> Option<Kind> {
        let mut depth = 1_usize;
        while depth > 0 {
            self.eat_while(|character| !matches!(character, '<' | '>' | '-'));
            if self.eat("<") {
                depth += 1;
            } else if self.eat(">") {
                depth -= 1;
            } else if !self.eat("->") && !self.eat("-") {
                return self.complain(Complaint::Unclosed("type tag"), start..start + 1);
            }
        }
        Some(Kind::Tag)
    }

    fn reference(&mut self, start: usize) -> Option<Kind> {
        while !self.eat_while(|it| in_identifier(it) || it.is_whitespace()).is_empty()
            || self.skip_comment(false)
        {}
        if self.eat("]") {
            return Some(Kind::Reference);
        }
        self.complain(Complaint::Unclosed("named reference"), start..start + 1)
    }

    fn code(&mut self, kind: Kind, opener: Span) -> Option<Kind> {
        let mut depth = 1_isize;
        loop {
            self.eat_while(|it| !matches!(it, '{' | '}' | '\'' | '"' | '/' | '%' | '<'));
            if self.rest().is_empty() {
                let what = if kind == Kind::Code { "`{`" } else { "`%{`" };
                return self.complain(Complaint::Unclosed(what), opener);
            } else if self.rest().starts_with(['\'', '"']) {
                self.skip_quoted_code();
            } else if self.skip_comment(true) || self.eat("<<") {
                continue;
            } else if kind == Kind::Prologue {
                if self.eat("%}") {
                    return Some(kind);
                }
                self.at += 1;
            } else if self.eat("{") || self.eat("<%") {
                depth += 1;
            } else if self.eat("%>") {
                depth -= 1;
            } else if self.eat("}") {
                depth -= 1;
                if depth <= 0 {
                    return Some(kind);
                }
            } else {
                self.at += 1;
            }
        }
    }

    /// A lone quote, as in `1'000`, is passed over.
    fn skip_quoted_code(&mut self) {
        if self.at >= self.notes.unquoted_until {
            match self.closing_quote() {
                Ok(end) => self.at = end - 1,
                Err(line_end) => self.notes.unquoted_until = line_end,
            }
        }
        self.at += 1;
    }
}

const ESCAPES: [(u8, u8); 9] = [
    (b'a', 7),
    (b'b', 8),
    (b't', 9),
    (b'n', 10),
    (b'v', 11),
    (b'f', 12),
    (b'r', 13),
    (b'\\', b'\\'),
    (b'\'', b'\''),
];

fn character_value(text: &str) -> Option<u8> {
    let value = match text.as_bytes() {
        [byte] | [b'\\', byte @ (b'"' | b'?')] => Some(*byte),
        [b'\\', b'0'..=b'7', ..] => u8::from_str_radix(&text[1..], 8).ok(),
        [b'\\', b'x' | b'u' | b'U', ..] => u8::from_str_radix(&text[2..], 16).ok(),
        [b'\\', letter] => ESCAPES.iter().find(|it| it.0 == *letter).map(|it| it.1),
        // A file in Latin-1 had one byte here.
        _ => text.parse::<char>().ok().and_then(|character| u8::try_from(character).ok()),
    };
    value.filter(|&byte| byte != 0)
}

/// The one name of a character literal, however it was escaped.
pub(in crate::grammar) fn character_name(byte: u8) -> String {
    match ESCAPES.iter().find(|escape| escape.1 == byte) {
        Some(&(letter, _)) => format!("'\\{}'", char::from(letter)),
        None if byte == b' ' || byte.is_ascii_graphic() => format!("'{}'", char::from(byte)),
        None => format!("'\\{byte:03o}'"),
    }
}
