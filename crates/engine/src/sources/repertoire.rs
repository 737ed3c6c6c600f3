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

/// Warns of each set that no character of `encoding` is in, and of each member that has a twin there.
pub(crate) fn lacking(source: &str, sets: &[PlacedSet], encoding: Encoding) -> Vec<Problem> {
    // These three decode to all of Unicode.
    if sets.is_empty() || matches!(encoding.name(), "UTF-8" | "GBK" | "gb18030") {
        return Vec::new();
    }
    let repertoire = repertoire(encoding);
    let warning = |(span, set): &PlacedSet| {
        let written = &source[span.clone()];
        let is_impossible = set.intersection(&repertoire).is_empty();
        // The end of a range need not occur itself.
        let members = written.char_indices().filter(|&(at, it)| {
            let ends_range =
                written[..at].ends_with('-') || written[at + it.len_utf8()..].starts_with('-');
            !ends_range && !repertoire.contains(it.into())
        });
        let mut twins: Vec<_> = members
            .filter_map(|(at, it)| {
                let place = span.start + at..span.start + at + it.len_utf8();
                Some((place, it, twin(it, &repertoire)?))
            })
            .collect();
        let only = set.sample().and_then(char::from_u32).filter(|_| set.len() == 1);
        if let Some(only) = only.filter(|_| is_impossible && !span.is_empty()) {
            twins = Vec::from_iter(twin(only, &repertoire).map(|twin| (span.clone(), only, twin)));
        }
        let name = encoding.name();
        let Some((place, lacking, first_twin)) = twins.first().cloned() else {
            let what = only.map_or("character of this set".to_owned(), |only| symbol(Some(only)));
            let message = format!("{name} has no {what}, so this can never match");
            return is_impossible.then(|| Problem::at("source", source, span.clone(), message));
        };
        let message = format!(
            "{name} has no {lacking} (U+{:04X}), so this can never match; its text has {first_twin} \
             (U+{:04X}) in that place",
            u32::from(lacking),
            u32::from(first_twin)
        );
        let edits = twins.into_iter().map(|(place, _, twin)| (place, escaped(twin)));
        let mend = Mend::editing(format!("Write {}", escaped(first_twin)), edits);
        Some(Problem::at("source", source, place, message).with_mend(mend))
    };
    sets.iter().filter_map(warning).take(MOST_WARNINGS).map(Problem::warning).collect()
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

fn twin(character: char, repertoire: &SymbolSet) -> Option<char> {
    let alike = LOOKALIKES.iter().find(|alike| alike.contains(character))?;
    alike.chars().find(|&other| repertoire.contains(other.into()))
}

fn escaped(character: char) -> String {
    if "\\|-".contains(character) { format!("\\{character}") } else { character.to_string() }
}
