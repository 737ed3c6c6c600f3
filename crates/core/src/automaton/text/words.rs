//! Splits a line of an automaton into words. Spaces and commas part them, and `#` ends the line.

use super::ErrorKind;
use crate::{Diagnostic, Span};

/// A state's name, a symbol or a key.
#[derive(Clone, Debug)]
pub(crate) struct Word {
    /// Without its quotes, and with the escapes in them undone.
    pub text: String,
    /// A quoted word means only itself.
    pub quoted: bool,
    pub span: Span,
}

impl Word {
    /// The words inside a set written as `{a, b}`.
    pub(crate) fn members(&self, source: &str) -> Option<Result<Vec<Word>, Diagnostic<ErrorKind>>> {
        let is_set = !self.quoted && self.text.starts_with('{') && self.text.ends_with('}');
        is_set.then(|| {
            let inside = tokens(source, self.span.start + 1..self.span.end - 1)?;
            Ok(inside.iter().filter_map(Token::word).collect())
        })
    }
}

pub(super) enum Token {
    Word(Word),
    Colon(Span),
    Arrow,
}

impl Token {
    /// Whether it is written as `text`, with no quotes.
    pub(crate) fn is(&self, text: &str) -> bool {
        self.word().is_some_and(|word| !word.quoted && word.text == text)
    }

    /// Where a colon separates nothing, it is a word like any other.
    pub(crate) fn word(&self) -> Option<Word> {
        match self {
            Self::Word(word) => Some(word.clone()),
            Self::Colon(span) => Some(Word { text: ":".into(), quoted: false, span: span.clone() }),
            Self::Arrow => None,
        }
    }
}

pub(super) fn tokens(source: &str, span: Span) -> Result<Vec<Token>, Diagnostic<ErrorKind>> {
    let mut tokens = Vec::new();
    let mut rest = &source[span.clone()];
    loop {
        rest = rest.trim_start_matches(is_separator);
        let start = span.end - rest.len();
        if rest.is_empty() || rest.starts_with('#') || rest.starts_with("//") {
            return Ok(tokens);
        }
        let word = |text, quoted, length| Word { text, quoted, span: start..start + length };
        let (token, length) = if let Some(length) = arrow(rest) {
            (Token::Arrow, length)
        } else if let Some(length) = shaft(rest) {
            rest = &rest[length..];
            continue;
        } else if rest.starts_with(':') {
            (Token::Colon(start..start + 1), 1)
        } else if rest.starts_with(is_quote) {
            let unclosed = || Diagnostic::new(ErrorKind::UnclosedQuote, start..span.end);
            let (text, length) = quoted(rest).ok_or_else(unclosed)?;
            (Token::Word(word(text, true, length)), length)
        } else {
            let length = group(rest).unwrap_or_else(|| plain(rest));
            (Token::Word(word(rest[..length].to_owned(), false, length)), length)
        };
        tokens.push(token);
        rest = &rest[length..];
    }
}

pub(super) fn is_separator(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | '\u{200B}' | '\u{FEFF}')
}

fn is_dash(c: char) -> bool {
    matches!(c, '-' | '–' | '—' | '−')
}

fn is_quote(c: char) -> bool {
    matches!(c, '\'' | '"' | '‘' | '’' | '“' | '”')
}

/// The length of the arrow that `text` starts with.
fn arrow(text: &str) -> Option<usize> {
    let dashes: usize = text.chars().take(3).take_while(|&c| is_dash(c)).map(char::len_utf8).sum();
    if dashes > 0 && text[dashes..].starts_with('>') {
        return Some(dashes + 1);
    }
    ["=>", "→", "⟶", "⇒"].iter().find(|arrow| text.starts_with(**arrow)).map(|arrow| arrow.len())
}

/// The length of the dashes that open `-a->` or `--a-->`.
fn shaft(text: &str) -> Option<usize> {
    let dashes: usize = text.chars().take(2).take_while(|&c| is_dash(c)).map(char::len_utf8).sum();
    let after = &text[dashes..];
    let labelled = after.starts_with(|c| !is_separator(c) && !is_dash(c) && c != '}');
    (dashes > 0 && labelled).then_some(dashes)
}

/// The text and the length of a quoted word. Straight and curly quotes of a kind close each other.
fn quoted(text: &str) -> Option<(String, usize)> {
    let is_double = |c| matches!(c, '"' | '“' | '”');
    let mut characters = text.char_indices();
    let (_, open) = characters.next()?;
    let mut content = String::new();
    loop {
        content.push(match characters.next()? {
            (at, c) if is_quote(c) && is_double(c) == is_double(open) => {
                return Some((content, at + c.len_utf8()));
            }
            (_, '\\') => match characters.next()?.1 {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                c => c,
            },
            (_, c) => c,
        });
    }
}

/// The length of `{q0, q1}` or `[,;]`, which are one word whatever is inside. A lone bracket is not.
fn group(text: &str) -> Option<usize> {
    let close = match text.chars().next()? {
        '{' => '}',
        '[' => ']',
        _ => return None,
    };
    let mut escaped = false;
    for (at, c) in text.char_indices().skip(1) {
        if c == close && !escaped {
            let blank = at > 1 && text[1..at].chars().all(is_separator);
            return (!blank).then(|| at + 1 + tail(&text[at + 1..]));
        }
        let broken = match close {
            '}' => c == '{' || arrow(&text[at..]).is_some(),
            _ => c.is_whitespace() || c == '[' && !escaped && !text[at..].starts_with("[:"),
        };
        if broken {
            return None;
        }
        escaped = c == '\\' && !escaped;
    }
    None
}

/// How far a word runs on from the start of `text`.
fn tail(text: &str) -> usize {
    let ends = |&(at, c): &(usize, char)| {
        is_separator(c) || c == ':' || arrow(&text[at..]).is_some() || text[at..].starts_with("--")
    };
    text.char_indices().find(ends).map_or(text.len(), |(at, _)| at)
}

/// The length of a word with no quotes or brackets. Its first character is its own, whatever it is.
fn plain(text: &str) -> usize {
    let own = text.chars().take(1 + usize::from(text.starts_with('\\'))).map(char::len_utf8).sum();
    own + tail(&text[own..])
}
