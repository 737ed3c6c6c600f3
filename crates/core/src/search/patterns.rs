//! A list's words → the bytes to look for: `\xHH` is read, and case is folded.

use super::Options;
use super::case::{self, Folding};
use crate::Diagnostic;
use crate::words::{Format, WordList};
use std::collections::BTreeSet;
use std::fmt;

/// Why a search may not find what a word was meant to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SearchWarning {
    /// A `\x` without two hexadecimal digits was taken as it is written.
    NoEscape,
    /// Case is ignored, but a letter does not match this other case of it.
    MissedCase(char, String),
    /// Case is ignored beyond ASCII, and a word has bytes that are no whole character.
    StrayBytes,
}

impl fmt::Display for SearchWarning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoEscape => f.write_str(
                "this word has a `\\x` without two hexadecimal digits, which is searched for as it \
                 is written; if that is meant, write the backslash as `\\x5C`",
            ),
            Self::MissedCase(letter, other) => write!(
                f,
                "“{letter}” does not match “{other}”, even with case ignored; to find that \
                 spelling, add it to the list"
            ),
            Self::StrayBytes => f.write_str(
                "this word is not UTF-8, and with case ignored it can be missed or found wrongly \
                 where its bytes are part of a letter; search for it with case",
            ),
        }
    }
}

pub(super) struct Patterns {
    bytes: Vec<u8>,
    /// Where each word ends in `bytes`, by its number. The first is 0.
    ends: Vec<usize>,
    pub folding: Folding,
    /// At most one of each kind, about the first word that has it.
    pub warnings: Vec<Diagnostic<SearchWarning>>,
}

impl Patterns {
    pub(super) fn new(list: &WordList, options: Options) -> Self {
        let mut patterns = Self {
            bytes: Vec::new(),
            ends: vec![0],
            folding: Folding::default(),
            warnings: Vec::new(),
        };
        let mut first_doubtful = None;
        for (number, word) in (1..).zip(list.words()) {
            let is_clear = unescape(word, &mut patterns.bytes);
            patterns.ends.push(patterns.bytes.len());
            if !is_clear {
                first_doubtful.get_or_insert(number);
            }
        }
        if let Some(number) = first_doubtful {
            patterns.warn(list, number, SearchWarning::NoEscape);
        }
        if options.ignore_case {
            patterns.fold_case(list);
        }
        patterns
    }

    pub(super) fn numbers(&self) -> std::ops::Range<usize> {
        1..self.ends.len()
    }

    pub(super) fn get(&self, number: usize) -> &[u8] {
        &self.bytes[self.ends[number - 1]..self.ends[number]]
    }

    fn fold_case(&mut self, list: &WordList) {
        let mut letters = BTreeSet::new();
        let mut first_missed = None;
        // Escaped bytes may spell a letter by chance, and folding that would hide other signatures.
        for (number, word) in (1..).zip(list.words()) {
            for letter in word.chars().filter(|letter| !letter.is_ascii()) {
                if letters.insert(letter) && first_missed.is_none() {
                    first_missed = case::missed_case(letter).map(|other| (number, letter, other));
                }
            }
        }
        if let Some((number, letter, other)) = first_missed {
            self.warn(list, number, SearchWarning::MissedCase(letter, other));
        }

        self.bytes.make_ascii_lowercase();
        self.folding = Folding::of(&letters);
        if self.folding.is_empty() {
            return;
        }
        for ends in self.ends.windows(2) {
            self.folding.apply(&mut self.bytes[ends[0]..ends[1]]);
        }
        if let Some(number) = self.numbers().find(|&it| str::from_utf8(self.get(it)).is_err()) {
            self.warn(list, number, SearchWarning::StrayBytes);
        }
    }

    fn warn(&mut self, list: &WordList, number: usize, warning: SearchWarning) {
        // In other formats a word may have grown shorter, so only its start is sure.
        let start = list.span(number).map_or(0, |span| span.start);
        let is_verbatim = list.format() == Format::Plain;
        let span = list.span(number).filter(|_| is_verbatim).unwrap_or(start..start);
        self.warnings.push(Diagnostic::new(warning, span));
    }
}

/// Adds a word's bytes. Returns whether each `\x` in it was an escape.
fn unescape(word: &str, bytes: &mut Vec<u8>) -> bool {
    let mut is_clear = true;
    let mut rest = word.as_bytes();
    while let Some(backslash) = rest.iter().position(|&byte| byte == b'\\') {
        bytes.extend_from_slice(&rest[..backslash]);
        rest = &rest[backslash + 1..];
        if let [b'x', high, low, after @ ..] = rest
            && let Some(byte) = hexadecimal(*high, *low)
        {
            bytes.push(byte);
            rest = after;
        } else {
            bytes.push(b'\\');
            is_clear &= !rest.starts_with(b"x");
        }
    }
    bytes.extend_from_slice(rest);
    is_clear
}

fn hexadecimal(high: u8, low: u8) -> Option<u8> {
    let digit = |byte: u8| char::from(byte).to_digit(16);
    Some((digit(high)? * 16 + digit(low)?) as u8)
}
