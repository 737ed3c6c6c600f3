//! The class of a character, straight from its bytes.
//!
//! A character is decoded and tested against the pattern's sets the first time that it is met. The
//! answer is then kept under its bytes, so only the characters in the text are ever looked at.

use super::{Character, Encoding};
use crate::alphabet::Alphabet;

/// Each cell holds a class plus one, or 0 for bytes that are not known to be a character.
pub(super) struct KnownClasses {
    singles: [u16; 256],
    pairs: Box<[u16; 1 << 16]>,
    /// By code point, for UTF-8's characters of three bytes.
    triples: Box<[u16; 1 << 16]>,
}

impl KnownClasses {
    pub(crate) fn new() -> Self {
        // Zeroed memory costs nothing until it is touched.
        let zeroed = || vec![0; 1 << 16].try_into().expect("the lengths are equal");
        Self { singles: [0; 256], pairs: zeroed(), triples: zeroed() }
    }

    /// The class and the length of the character that starts `bytes`, if it has been learned.
    #[inline(always)]
    pub(crate) fn get<const UTF_8: bool>(&self, bytes: [u8; 4]) -> Option<(usize, usize)> {
        let single = self.singles[usize::from(bytes[0])];
        let (cell, length) = if single != 0 {
            (single, 1)
        } else if UTF_8 && u32::from_le_bytes(bytes) & 0xC0_C0_F0 == 0x80_80_E0 {
            (self.triples[triple(bytes[0], bytes[1], bytes[2])], 3)
        } else {
            (self.pairs[pair(bytes[0], bytes[1])], 2)
        };
        Some((usize::from(cell).checked_sub(1)?, length))
    }

    /// The class of the `character` that starts `bytes`. Invalid sequences have one of their own,
    /// after the alphabet's.
    pub(crate) fn learn(
        &mut self,
        alphabet: &Alphabet,
        encoding: Encoding,
        character: Character,
        bytes: &[u8],
    ) -> usize {
        let Some(value) = character.value else { return alphabet.class_count() };
        let class = alphabet.class_of(value.into());
        let cell = u16::try_from(class + 1).unwrap_or(0);
        match bytes[..character.length] {
            [a] => self.singles[usize::from(a)] = cell,
            [a, b] => self.pairs[pair(a, b)] = cell,
            [a, b, c] if encoding == Encoding::UTF_8 => self.triples[triple(a, b, c)] = cell,
            _ => {}
        }
        class
    }
}

#[inline(always)]
fn pair(a: u8, b: u8) -> usize {
    usize::from(a) << 8 | usize::from(b)
}

#[inline(always)]
fn triple(a: u8, b: u8, c: u8) -> usize {
    usize::from(a & 0x0F) << 12 | usize::from(b & 0x3F) << 6 | usize::from(c & 0x3F)
}
