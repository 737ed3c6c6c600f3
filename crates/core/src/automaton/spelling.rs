//! Symbols and sets of them, written as a regex's parser reads them.

use crate::alphabet::{SymbolSet, Universe};

/// A symbol, with a backslash before it if it is one of `special`, and as an escape if unseen.
pub(super) fn symbol(symbol: u32, special: &str) -> String {
    match char::from_u32(symbol) {
        Some('\n') => "\\n".to_owned(),
        Some('\r') => "\\r".to_owned(),
        Some('\t') => "\\t".to_owned(),
        Some(c) if special.contains(c) && c.is_ascii_punctuation() => format!("\\{c}"),
        Some(c) if !special.contains(c) && is_seen(c) => c.to_string(),
        _ if symbol < 0x80 => format!("\\x{symbol:02X}"),
        _ => format!("\\u{{{symbol:X}}}"),
    }
}

fn is_seen(c: char) -> bool {
    c == ' ' || c.is_ascii_graphic() || c.is_alphanumeric()
}

/// A set in brackets, as `[a-z]` or as `[^a-z]`, whichever has fewer ranges.
pub(super) fn class(symbols: &SymbolSet) -> String {
    let others = Universe::Characters.all().difference(symbols);
    if others.is_empty() {
        return r"[\s\S]".to_owned();
    }
    let negated = symbols.is_empty() || others.ranges().len() < symbols.ranges().len();
    let mut text = String::from(if negated { "[^" } else { "[" });
    for &(low, high) in if negated { &others } else { symbols }.ranges() {
        let spell = |member| symbol(member, "\\[]^-");
        text += &match high - low {
            0 => spell(low),
            1 => spell(low) + &spell(high),
            _ => format!("{}-{}", spell(low), spell(high)),
        };
    }
    text + "]"
}
