//! The second automaton: characters → tokens. Keywords are found by the dictionary automaton.

use crate::nested::Kind;
use crate::words::{Dictionary, WordList};
use crate::{Silent, Span};

/// The keywords of figure 12 of the thesis. They are in order, and are the first [`SYMBOLS`], so a
/// keyword's number in the dictionary gives its symbol.
const KEYWORDS: usize = 10;

/// The symbols of the third automaton.
pub(super) const SYMBOLS: [(&str, Kind); 24] = [
    ("BLOCK", Kind::Call),
    ("END", Kind::Return),
    ("ENUM", Kind::Internal),
    ("EXIT", Kind::Internal),
    ("LEN", Kind::Internal),
    ("LOCAL", Kind::Internal),
    ("LOOP", Kind::Internal),
    ("NUM", Kind::Internal),
    ("PARAMS", Kind::Internal),
    ("PRINT", Kind::Internal),
    ("name", Kind::Internal),
    ("number", Kind::Internal),
    ("string", Kind::Internal),
    ("operator", Kind::Internal),
    ("-", Kind::Internal),
    ("!", Kind::Internal),
    ("=", Kind::Internal),
    ("->", Kind::Internal),
    (",", Kind::Internal),
    (";", Kind::Internal),
    ("(", Kind::Call),
    (")", Kind::Return),
    ("[", Kind::Call),
    ("]", Kind::Return),
];

/// The position of a name in [`SYMBOLS`].
pub(super) const fn symbol(name: &str) -> usize {
    let mut index = 0;
    loop {
        let (ours, theirs) = (SYMBOLS[index].0.as_bytes(), name.as_bytes());
        let mut same = 0;
        while same < ours.len() && same < theirs.len() && ours[same] == theirs[same] {
            same += 1;
        }
        if same == ours.len() && same == theirs.len() {
            return index;
        }
        index += 1;
    }
}

pub(super) fn keywords() -> Dictionary {
    let names: Vec<&str> = SYMBOLS[..KEYWORDS].iter().map(|(name, _)| *name).collect();
    let list = WordList::read(&names.join("\n")).expect("the keywords are a word list");
    Dictionary::new(list, &mut Silent).expect("ten words are within the limit")
}

/// What the lexer can find.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lexeme {
    Symbol(usize),
    OpenBrace,
    CloseBrace,
    Unknown(char),
    UnclosedString,
}

/// The first lexeme from `at` on, past any white space and comments.
pub(super) fn next(keywords: &Dictionary, source: &str, mut at: usize) -> Option<(Lexeme, Span)> {
    loop {
        let rest = source[at..].trim_start();
        at = source.len() - rest.len();
        if !rest.starts_with("//") {
            let (lexeme, length) = lexeme(keywords, rest)?;
            return Some((lexeme, at..at + length));
        }
        at += rest.find('\n')?;
    }
}

fn lexeme(keywords: &Dictionary, text: &str) -> Option<(Lexeme, usize)> {
    let word = || text.bytes().take_while(|&it| it.is_ascii_alphanumeric() || it == b'_').count();
    let (found, length) = match text.as_bytes() {
        [b'{', ..] => return Some((Lexeme::OpenBrace, 1)),
        [b'}', ..] => return Some((Lexeme::CloseBrace, 1)),
        [b'0'..=b'9', ..] => (const { symbol("number") }, word()),
        [b'A'..=b'Z' | b'a'..=b'z' | b'_', ..] => {
            let length = word();
            let keyword = keywords.minimal().number(&text[..length], &mut Silent);
            (keyword.map_or(const { symbol("name") }, |number| number - 1), length)
        }
        [quote @ (b'"' | b'\''), rest @ ..] => {
            match rest.iter().position(|byte| byte == quote || *byte == b'\n') {
                Some(inside) if rest[inside] == *quote => (const { symbol("string") }, inside + 2),
                // Only the quote is passed over, so that a brace after it still counts.
                _ => return Some((Lexeme::UnclosedString, 1)),
            }
        }
        [b'-', b'>', ..] => (const { symbol("->") }, 2),
        [b'<' | b'>' | b'=' | b'!', b'=', ..]
        | [b'<', b'<' | b'>', ..]
        | [b'>', b'>', ..]
        | [b'&', b'&', ..]
        | [b'|', b'|', ..]
        | [b'.', b'.', ..] => (const { symbol("operator") }, 2),
        [b'+' | b'*' | b'/' | b'%' | b'<' | b'>' | b'&' | b'|' | b'^', ..] => {
            (const { symbol("operator") }, 1)
        }
        [b'-' | b'!' | b'=' | b',' | b';' | b'(' | b')' | b'[' | b']', ..] => {
            (symbol(&text[..1]), 1)
        }
        _ => return text.chars().next().map(|it| (Lexeme::Unknown(it), it.len_utf8())),
    };
    Some((Lexeme::Symbol(found), length))
}
