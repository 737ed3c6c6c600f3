//! Symbols, sets and counts as a person reads them.

use basecheck_core::alphabet::{SymbolSet, Universe};
use basecheck_core::with_commas;
use std::fmt::Display;

/// A symbol that can always be seen: `a`, `␣`, `\n`, `\xE9`, `\u{A0}`.
pub(crate) fn symbol(symbol: u32, universe: Universe) -> String {
    match char::from_u32(symbol) {
        Some(' ') => "␣".to_owned(),
        Some(it @ ('\n' | '\r' | '\t')) => it.escape_default().to_string(),
        Some(it @ '!'..='~') => it.to_string(),
        _ if symbol < 0x80 || universe == Universe::Bytes => format!("\\x{symbol:02X}"),
        // The escape is the character itself only if it is printable. `ε` would read as nothing.
        Some(it) if it.escape_debug().len() == 1 && !"ε␣".contains(it) => it.to_string(),
        _ => format!("\\u{{{symbol:X}}}"),
    }
}

/// [`symbol`] for a character.
pub(crate) fn character(character: char) -> String {
    symbol(character.into(), Universe::Characters)
}

/// The text as it begins a sentence.
pub(crate) fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    let first = characters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(characters).collect()
}

/// A set as ranges, such as `0-9 a-z` or `not \n`. A long one is cut short.
pub(crate) fn set(set: &SymbolSet, universe: Universe) -> String {
    set_within(set, universe, 5)
}

/// As [`set`], but never cut: for a tooltip, a wide column or an export.
pub(crate) fn long_set(set: &SymbolSet, universe: Universe) -> String {
    set_within(set, universe, usize::MAX)
}

fn set_within(set: &SymbolSet, universe: Universe, most: usize) -> String {
    let others = universe.all().difference(set);
    match (set.is_empty(), others.is_empty()) {
        (true, _) => "∅".to_owned(),
        (_, true) => "any".to_owned(),
        _ if others.len() < set.len() && others.ranges().len() <= set.ranges().len() => {
            format!("not {}", ranges(&others, universe, most))
        }
        _ => ranges(set, universe, most),
    }
}

fn ranges(set: &SymbolSet, universe: Universe, most: usize) -> String {
    let range = |&(low, high): &(u32, u32)| {
        let (first, last) = (symbol(low, universe), symbol(high, universe));
        match high - low {
            0 => first,
            1 => format!("{first} {last}"),
            _ => format!("{first}-{last}"),
        }
    };
    joined(set.ranges().iter().map(range), " ", most)
}

/// A string in quotes with every character visible, or `ε` if it is empty.
pub(crate) fn quoted(text: &str) -> String {
    const MOST: usize = 60;
    let visible = text.chars().take(MOST).map(character);
    match visible.collect::<String>() {
        shown if shown.is_empty() => "ε".to_owned(),
        shown if text.chars().nth(MOST).is_some() => format!("“{shown}…”"),
        shown => format!("“{shown}”"),
    }
}

/// `{1, 2, 4}`, cut short if it is long.
pub(crate) fn braces(members: impl IntoIterator<Item = impl Display>) -> String {
    format!("{{{}}}", joined(members, ", ", 16))
}

/// As [`braces`], but never cut.
pub(crate) fn long_braces(members: impl IntoIterator<Item = impl Display>) -> String {
    format!("{{{}}}", joined(members, ", ", usize::MAX))
}

/// The first `most` items, and `…` if there are more.
pub(crate) fn joined(
    items: impl IntoIterator<Item = impl Display>,
    separator: &str,
    most: usize,
) -> String {
    let mut items = items.into_iter();
    let mut texts: Vec<String> = items.by_ref().take(most).map(|it| it.to_string()).collect();
    texts.extend(items.next().map(|_| "…".to_owned()));
    texts.join(separator)
}

/// `a, b or c`.
pub(crate) fn in_words(items: &[&str], conjunction: &str) -> String {
    match items {
        [others @ .., last] if !others.is_empty() => {
            format!("{} {conjunction} {last}", others.join(", "))
        }
        _ => items.concat(),
    }
}

/// `1 state`, `1,024 states`, `3 classes`, `2 entries`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    let figure = with_commas(number);
    match noun.strip_suffix('y') {
        _ if number == 1 => format!("1 {noun}"),
        Some(stem) if !stem.ends_with(['a', 'e']) => format!("{figure} {stem}ies"),
        _ if noun.ends_with(['s', 'x']) || noun.ends_with("ch") => format!("{figure} {noun}es"),
        _ => format!("{figure} {noun}s"),
    }
}

/// `1,280 B`, or `12.3 MB` for what is large.
pub(crate) fn bytes(bytes: usize) -> String {
    match bytes {
        ..1_000_000 => format!("{} B", with_commas(bytes)),
        _ => format!("{:.1} MB", bytes as f64 / 1e6),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sets_read_as_ranges() {
        let label = |ranges: &[(char, char)]| {
            let ranges = ranges.iter().map(|&(low, high)| (low.into(), high.into()));
            set(&SymbolSet::from_ranges(ranges), Universe::Characters)
        };
        assert_eq!(label(&[('a', 'z'), ('0', '9')]), "0-9 a-z");
        assert_eq!(label(&[(' ', ' '), ('a', 'b')]), "␣ a b");
        assert_eq!(label(&[('\u{A0}', '\u{A0}'), ('あ', 'お')]), "\\u{A0} あ-お");
        let dot = Universe::Characters.all().difference(&SymbolSet::single('\n'));
        assert_eq!(set(&dot, Universe::Characters), "not \\n");
    }
}
