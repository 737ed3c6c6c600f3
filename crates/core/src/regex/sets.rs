//! Named sets of characters, and what the options do to a set.

use super::{ErrorKind, Options};
use crate::alphabet::{SymbolSet, Universe};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};
use std::sync::LazyLock;

/// A POSIX class such as `alpha`, as in the C locale.
pub(crate) fn posix_class(name: &str) -> Option<SymbolSet> {
    let member: fn(&u8) -> bool = match name {
        "alnum" => u8::is_ascii_alphanumeric,
        "alpha" => u8::is_ascii_alphabetic,
        "blank" => |byte| matches!(byte, b' ' | b'\t'),
        "cntrl" => u8::is_ascii_control,
        "digit" => u8::is_ascii_digit,
        "graph" => u8::is_ascii_graphic,
        "lower" => u8::is_ascii_lowercase,
        "print" => |byte| matches!(byte, b' '..=b'~'),
        "punct" => u8::is_ascii_punctuation,
        "space" => |byte| matches!(byte, b' ' | b'\t'..=b'\r'),
        "upper" => u8::is_ascii_uppercase,
        "xdigit" => u8::is_ascii_hexdigit,
        _ => return None,
    };
    Some(SymbolSet::from_ranges((0..128).filter(member).map(|byte| (byte.into(), byte.into()))))
}

/// A general category, script or binary property.
pub(super) fn unicode_class(name: &str) -> Option<SymbolSet> {
    let ranges = match regex_syntax::parse(&format!("\\p{{{name}}}")).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => from_class(&class),
        // A class of one character comes back as a literal.
        HirKind::Literal(bytes) => {
            SymbolSet::single(str::from_utf8(&bytes.0).ok()?.chars().next()?)
        }
        _ => SymbolSet::default(),
    };
    Some(ranges)
}

fn from_class(class: &ClassUnicode) -> SymbolSet {
    SymbolSet::from_ranges(class.iter().map(|range| (range.start().into(), range.end().into())))
}

impl Options {
    /// Every character that there is.
    pub(super) fn everything(&self) -> SymbolSet {
        self.alphabet.clone().unwrap_or_else(|| Universe::Characters.all())
    }

    pub(super) fn literal(&self, character: char) -> Result<SymbolSet, ErrorKind> {
        let set = self.set(SymbolSet::single(character), false);
        if set.is_empty() { Err(ErrorKind::OutsideAlphabet(character)) } else { Ok(set) }
    }

    /// What an automaton's label matches. One with most characters was written as a negation.
    pub(crate) fn label(&self, symbols: &SymbolSet) -> SymbolSet {
        let others = Universe::Characters.all().difference(symbols);
        if others.len() < symbols.len() {
            self.set(others, true)
        } else {
            self.set(symbols.clone(), false)
        }
    }

    /// What a written set matches. Cases are added before negating, so `[^a]` also shuts out `A`.
    pub(super) fn set(&self, written: SymbolSet, negated: bool) -> SymbolSet {
        let set = if self.ignore_case { with_all_cases(&written) } else { written };
        if negated {
            self.everything().difference(&set)
        } else {
            set.intersection(&self.everything())
        }
    }
}

/// Folding a range takes as long as it is wide, so the few pairs that there are are looked up.
fn with_all_cases(set: &SymbolSet) -> SymbolSet {
    let mut ranges = set.ranges().to_vec();
    for &(low, high) in set.ranges() {
        let inside = &CASES
            [CASES.partition_point(|it| it.0 < low)..CASES.partition_point(|it| it.0 <= high)];
        let outside = inside.iter().map(|it| it.1).filter(|other| !(low..=high).contains(other));
        ranges.extend(outside.map(|other| (other, other)));
    }
    SymbolSet::from_ranges(ranges)
}

/// Each character with each of its other cases, in order.
static CASES: LazyLock<Vec<(u32, u32)>> = LazyLock::new(|| {
    let cased = unicode_class("Changes_When_Casemapped").expect("Unicode has this property");
    let pairs = members(&cased)
        .flat_map(|it| other_cases(it).into_iter().map(move |other| (it.into(), other.into())));
    pairs.collect()
});

fn other_cases(character: char) -> Vec<char> {
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
    class.case_fold_simple();
    members(&from_class(&class)).filter(|&other| other != character).collect()
}

fn members(set: &SymbolSet) -> impl Iterator<Item = char> {
    set.ranges().iter().flat_map(|&(low, high)| low..=high).filter_map(char::from_u32)
}

#[test]
fn the_pairs_hold_every_case() {
    let count: usize = ('\0'..=char::MAX).map(|character| other_cases(character).len()).sum();
    assert_eq!(CASES.len(), count);
}
