//! The characters that text in an encoding can hold, and the parts of a pattern that need others.

use super::encoded::symbol;
use crate::{Mend, Problem};
use basecheck_core::Span;
use basecheck_core::alphabet::SymbolSet;
use basecheck_core::encoding::Encoding;

/// Placing a warning costs a pass over the pattern.
const MOST_WARNINGS: usize = 20;

/// Characters that stand for one another. Most are what vendors map the same bytes to.
const LOOKALIKES: [&str; 15] = [
    "¥\\", "₩\\", "‾~", "〜～~", "‖∥", "−－-", "—―-", "–-", "¢￠", "£￡", "¬￢", "¦￤|", "·・",
    "µμ", "‘’'",
];

/// A set of a pattern or an automaton, with its place.
pub(crate) type PlacedSet = (Span, SymbolSet);

/// Warns of each set that has no character of `encoding`, and of each member with a twin there.
pub(crate) fn lacking(source: &str, sets: &[PlacedSet], encoding: Encoding) -> Vec<Problem> {
    // These three decode to all of Unicode.
    if sets.is_empty() || matches!(encoding.name(), "UTF-8" | "GBK" | "gb18030") {
        return Vec::new();
    }
    let repertoire = repertoire(encoding);
    let warning = |(span, set): &PlacedSet| {
        let is_impossible = set.intersection(&repertoire).is_empty();
        let only = set.sample().and_then(char::from_u32).filter(|_| set.len() == 1);
        let written = match only {
            Some(only) if !span.is_empty() => vec![(span.clone(), only)],
            _ => members(source, span),
        };
        let mut first = None;
        let mut edits = Vec::new();
        for (place, character) in written {
            if let Some(twin) = twin(character, &repertoire) {
                first.get_or_insert((place.clone(), character, twin));
                edits.push((place, escaped(twin)));
            }
        }
        let name = encoding.name();
        let Some((place, character, twin)) = first else {
            let what = only.map_or("character of this set".to_owned(), |only| symbol(Some(only)));
            let message = format!("{name} has no {what}, so this can never match");
            return is_impossible.then(|| Problem::at("source", source, span.clone(), message));
        };
        let message = format!(
            "{name} has no {}, so this can never match; its text has {} in that place",
            with_number(character),
            with_number(twin)
        );
        let mend = Mend::editing(format!("Write {}", escaped(twin)), edits);
        Some(Problem::at("source", source, place, message).with_mend(mend))
    };
    sets.iter().filter_map(warning).take(MOST_WARNINGS).map(Problem::warning).collect()
}

/// The characters that are written in a set, but for the ends of ranges, which need not occur.
fn members(source: &str, set: &Span) -> Vec<(Span, char)> {
    let mut members = Vec::new();
    for (offset, character) in source[set.clone()].char_indices() {
        let place = set.start + offset..set.start + offset + character.len_utf8();
        if !source[..place.start].ends_with('-') && !source[place.end..].starts_with('-') {
            members.push((place, character));
        }
    }
    members
}

/// Twins are hard to tell apart by eye.
fn with_number(character: char) -> String {
    format!("{character} (U+{:04X})", u32::from(character))
}

/// Whether some encoding may lack a member. Every one has ASCII.
pub(crate) fn is_beyond_ascii(set: &SymbolSet) -> bool {
    set.ranges().last().is_some_and(|&(_, high)| high > 0x7F)
}

/// What some bytes decode to. That is more than can be encoded, as in EUC-JP and Big5.
fn repertoire(encoding: Encoding) -> SymbolSet {
    /// Begins the three-byte characters of EUC-JP.
    const SINGLE_SHIFT: u8 = 0x8F;
    let mut bytes: Vec<u8> = (0..=u8::MAX).flat_map(|byte| [byte, b'\n']).collect();
    for lead in 0x81..=u8::MAX {
        for trail in 0x40..=u8::MAX {
            bytes.extend([lead, trail, b'\n']);
            if encoding.name() == "EUC-JP" {
                bytes.extend([SINGLE_SHIFT, lead, trail, b'\n']);
            }
        }
    }
    let text = encoding.decode(&bytes);
    let characters = text.chars().filter(|&it| it != char::REPLACEMENT_CHARACTER);
    SymbolSet::from_ranges(characters.map(|it| (it.into(), it.into())))
}

/// What the encoding has in place of a character that it lacks.
fn twin(character: char, repertoire: &SymbolSet) -> Option<char> {
    if repertoire.contains(character.into()) {
        return None;
    }
    let alike = LOOKALIKES.iter().find(|alike| alike.contains(character))?;
    alike.chars().find(|&other| repertoire.contains(other.into()))
}

fn escaped(character: char) -> String {
    if "\\|-".contains(character) { format!("\\{character}") } else { character.to_string() }
}
