//! A pattern as it is written, cut into its smallest parts. No definition is written out.

use crate::Span;
use crate::lexer::encoding::SourceEncoding;

/// A pattern's text and its items. Every span is in the whole source.
pub(super) struct Written<'a> {
    pub source: &'a str,
    pub items: Vec<Item>,
    pub encoding: SourceEncoding,
}

impl Written<'_> {
    /// The item at this index, or nothing past the end.
    pub(super) fn text(&self, at: usize) -> &str {
        self.items.get(at).map_or("", |item| &self.source[item.span.clone()])
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Character,
    Escape,
    /// With its brackets.
    Class,
    /// With its quotes.
    Quoted,
    /// `{name}` or `{2,3}`.
    Braces,
    /// One of `( ) | * + ? . / ^ $`.
    Operator,
}

pub(super) struct Item {
    pub kind: Kind,
    pub span: Span,
}

/// No name of a class, property or definition that matters here is longer.
const LONGEST_NAME: usize = 64;

pub(super) fn split(source: &str, pattern: Span) -> Vec<Item> {
    let mut items = Vec::new();
    let mut at = pattern.start;
    while let Some(first) = source[at..pattern.end].chars().next() {
        let rest = &source[at..pattern.end];
        let (kind, length) = match first {
            '\\' => (Kind::Escape, unit_length(rest)),
            '"' => (Kind::Quoted, enclosed_length(rest, 1, "\"")),
            // A `]` that comes first is a member.
            '[' => {
                let opening = ["[^]", "[]", "["].into_iter().find(|it| rest.starts_with(it));
                (Kind::Class, enclosed_length(rest, opening.map_or(1, str::len), "]"))
            }
            '{' => (Kind::Braces, length_through(rest, "}").unwrap_or(1)),
            _ if "()|*+?./^$".contains(first) => (Kind::Operator, 1),
            _ => (Kind::Character, first.len_utf8()),
        };
        items.push(Item { kind, span: at..at + length });
        at += length;
    }
    items
}

/// The characters, escapes and named classes that `text` is made of.
pub(super) fn units(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let (unit, rest) = text.split_at(unit_length(text));
        text = rest;
        (!unit.is_empty()).then_some(unit)
    })
}

/// The escapes in an item, or the item if it is one.
pub(super) fn escapes(source: &str, item: &Item) -> Vec<Span> {
    let mut escapes = Vec::new();
    let mut at = item.span.start;
    for unit in units(&source[item.span.clone()]) {
        if unit.starts_with('\\') {
            escapes.push(at..at + unit.len());
        }
        at += unit.len();
    }
    escapes
}

/// An escape reaches as far as whoever wrote it meant it to.
fn unit_length(text: &str) -> usize {
    let digits = |from: usize, most: usize, radix: u32| {
        from + text[from..].chars().take(most).take_while(|it| it.is_digit(radix)).count()
    };
    let characters = |count: usize| text.chars().take(count).map(char::len_utf8).sum();
    match text.as_bytes() {
        [b'\\', b'u' | b'x' | b'p' | b'P', b'{', ..] => length_through(text, "}").unwrap_or(2),
        [b'\\', b'u', ..] if digits(2, 4, 16) == 6 => 6,
        [b'\\', b'U', ..] if digits(2, 8, 16) == 10 => 10,
        [b'\\', b'x', ..] => digits(2, 2, 16),
        [b'\\', b'0'..=b'7', ..] => digits(1, 3, 8),
        [b'\\', ..] => characters(2),
        [b'[', b':', rest @ ..] => {
            let name =
                rest.iter().take_while(|it| it.is_ascii_alphabetic() || **it == b'^').count();
            if name > 0 && rest[name..].starts_with(b":]") { name + "[::]".len() } else { 1 }
        }
        _ => characters(1),
    }
}

fn length_through(text: &str, closer: &str) -> Option<usize> {
    let mut starts = text.char_indices().take(LONGEST_NAME).map(|(at, _)| at);
    starts.find(|&at| text[at..].starts_with(closer)).map(|at| at + closer.len())
}

fn enclosed_length(text: &str, opening: usize, closer: &str) -> usize {
    let mut length = opening;
    for unit in units(&text[opening..]) {
        length += unit.len();
        if unit == closer {
            break;
        }
    }
    length
}
