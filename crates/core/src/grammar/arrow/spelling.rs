//! How to write a symbol so that the scanner reads it as one.

use super::scanner::{Kind, scan};

/// What `written` is on a right side, if it is one token whose text is `text`.
fn kind_of(written: &str, text: &str) -> Option<Kind> {
    // The word after it shows up a comment or a quote that is left open.
    match &scan(&format!("S -> {written} x"), false)[..] {
        [_, _, token, last] if token.text == text && last.text == "x" => Some(token.kind),
        _ => None,
    }
}

/// Whether it can stand before an arrow.
pub(in crate::grammar) fn is_name(text: &str) -> bool {
    matches!(kind_of(text, text), Some(Kind::Word | Kind::Angled))
}

/// Whether it is an operator or a bracket that needs no quotes.
pub(in crate::grammar) fn is_mark(text: &str) -> bool {
    kind_of(text, text) == Some(Kind::Mark) && !text.contains(['\'', '"', '`', '‘', '’', '“'])
}

/// The text in quotes that can hold it, if any can.
pub(in crate::grammar) fn quoted(text: &str) -> Option<String> {
    let pairs = [('\'', '\''), ('"', '"'), ('`', '`'), ('“', '”')];
    let mut spellings = pairs.iter().map(|(open, close)| format!("{open}{text}{close}"));
    spellings.find(|written| kind_of(written, text) == Some(Kind::Quoted))
}
