//! Characters beyond ASCII, written as the bytes that a flex scanner reads.

use super::items::{Item, Kind, units};
use crate::alphabet::{SymbolSet, Universe};
use crate::character_literal::character_literal;
use crate::lexer::encoding::SourceEncoding;
use regex_syntax::utf8::{Utf8Range, Utf8Sequences};

/// The character that `\u0430`, `\U00000430`, `\u{430}` or `\x{430}` stands for elsewhere.
pub(super) fn escaped(unit: &str) -> Option<u32> {
    let digits = match unit.as_bytes() {
        [b'\\', b'u' | b'x', b'{', .., b'}'] => &unit[3..unit.len() - 1],
        [b'\\', b'u' | b'U', ..] => &unit[2..],
        _ => return None,
    };
    u32::from_str_radix(digits, 16).ok().filter(|&code| code <= char::MAX.into())
}

/// A pattern for what an escape, a string or a class was meant to match.
pub(super) fn in_bytes(source: &str, item: &Item, encoding: SourceEncoding) -> Option<String> {
    let text = &source[item.span.clone()];
    if encoding != SourceEncoding::Utf8 {
        return None;
    }
    let spelled = |unit: &str| match escaped(unit) {
        Some(code) => Some(char::from_u32(code)?.to_string().bytes().map(hex).collect()),
        None => Some(unit.to_owned()),
    };
    match item.kind {
        Kind::Class => {
            let rest = &source[item.span.end..];
            let is_operand = rest.starts_with("{-}") || rest.starts_with("{+}");
            class(text).filter(|_| !is_operand)
        }
        Kind::Quoted => units(text).map(spelled).collect(),
        _ => Some(format!("\"{}\"", spelled(text)?)),
    }
}

/// `[a\u0430-\u044f]` as alternatives, each a sequence of classes of bytes.
fn class(text: &str) -> Option<String> {
    let inside = text.strip_prefix('[')?.strip_suffix(']')?;
    let negated = inside.strip_prefix('^');
    let units: Vec<&str> = units(negated.unwrap_or(inside)).collect();
    let mut ranges = Vec::new();
    let mut rest = &units[..];
    while let [low, "-", high, after @ ..] | [low @ high, after @ ..] = rest {
        ranges.push(Some((code(low)?, code(high)?)).filter(|(low, high)| low <= high)?);
        rest = after;
    }
    let mut set = SymbolSet::from_ranges(ranges);
    if negated.is_some() {
        set = Universe::Characters.all().difference(&set);
    }

    let mut ascii = String::new();
    let mut alternatives = Vec::new();
    for &(low, high) in set.ranges() {
        for sequence in Utf8Sequences::new(char::from_u32(low)?, char::from_u32(high)?) {
            match sequence.as_slice() {
                [only] => ascii += &members(only),
                several => alternatives.push(several.iter().map(byte_class).collect()),
            }
        }
    }
    if !ascii.is_empty() {
        alternatives.insert(0, format!("[{ascii}]"));
    }
    (!alternatives.is_empty()).then(|| format!("({})", alternatives.join("|")))
}

/// The character that one member of a class stands for.
fn code(unit: &str) -> Option<u32> {
    let as_in_c = || character_literal(&format!("'{unit}'")).filter(u8::is_ascii).map(u32::from);
    let itself = || {
        let character: char = unit.strip_prefix('\\').unwrap_or(unit).parse().ok()?;
        (!character.is_ascii_alphanumeric()).then_some(character.into())
    };
    escaped(unit).or_else(as_in_c).or_else(itself)
}

fn byte_class(range: &Utf8Range) -> String {
    if range.start == range.end { hex(range.start) } else { format!("[{}]", members(range)) }
}

fn members(range: &Utf8Range) -> String {
    let shown = |byte: u8| match byte.is_ascii_alphanumeric() || byte == b'_' {
        true => char::from(byte).to_string(),
        false => hex(byte),
    };
    match range.start == range.end {
        true => shown(range.start),
        false => format!("{}-{}", shown(range.start), shown(range.end)),
    }
}

fn hex(byte: u8) -> String {
    format!("\\x{byte:02x}")
}
