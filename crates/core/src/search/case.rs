//! Ignoring case beyond ASCII. ASCII's two cases share a class, and need none of this.
//!
//! The words and the text are both rewritten with one case of each letter. Only cases of equal
//! length in UTF-8 are taken for one letter, so that the rewriting moves no offset.

use crate::utf8;
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use std::collections::BTreeSet;

/// Each case of a list's letters that is rewritten, with what it becomes, in order.
#[derive(Clone, Debug, Default)]
pub(super) struct Folding(Vec<(char, char)>);

impl Folding {
    pub(super) fn of(letters: &BTreeSet<char>) -> Self {
        let mut pairs = BTreeSet::new();
        for &letter in letters {
            let cases = cases_of(letter);
            let lower = cases[0].to_lowercase().next().filter(|lower| cases.contains(lower));
            let kept = lower.unwrap_or(cases[0]);
            pairs.extend(cases.iter().filter(|&&case| case != kept).map(|&case| (case, kept)));
        }
        Self(pairs.into_iter().collect())
    }

    pub(super) fn pairs(&self) -> &[(char, char)] {
        &self.0
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Rewrites the letters, and leaves what is not UTF-8 as it is.
    pub(super) fn apply(&self, text: &mut [u8]) {
        let mut position = 0;
        while position < text.len() {
            let Some((code, length @ 2..)) = utf8::character(text, position) else {
                position += 1;
                continue;
            };
            if let Ok(found) = self.0.binary_search_by_key(&code, |&(case, _)| case.into()) {
                self.0[found].1.encode_utf8(&mut text[position..]);
            }
            position += length;
        }
    }
}

/// By Unicode's simple case folding, in order, with the letter itself.
fn cases_of(letter: char) -> Vec<char> {
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(letter, letter)]);
    class.case_fold_simple();
    let cases = class.iter().flat_map(|range| range.start()..=range.end());
    cases.filter(|case| case.len_utf8() == letter.len_utf8()).collect()
}

/// A usual case of a letter that is not taken for it, as `SS` is not for `ß`.
pub(super) fn missed_case(letter: char) -> Option<String> {
    let cases: Vec<String> = cases_of(letter).into_iter().map(String::from).collect();
    let usual = [letter.to_uppercase().collect(), letter.to_lowercase().collect()];
    usual.into_iter().find(|case| !cases.contains(case))
}

/// How many bytes at the end of a text begin a character and do not finish it.
pub(super) fn unfinished_bytes(text: &[u8]) -> usize {
    const LONGEST_BEGINNING: usize = 3;
    let last_bytes = text.iter().rev().take(LONGEST_BEGINNING);
    let lead = (1..).zip(last_bytes).find(|(_, byte)| byte.leading_ones() != 1);
    lead.filter(|&(have, byte)| have < byte.leading_ones() as usize).map_or(0, |(have, _)| have)
}
