//! A piece of input, and how a table reads it.

use crate::alphabet::Universe;
use crate::dfa::{Accept, Accepted, Purpose};
use crate::table::{Table, direct_symbols};
use crate::utf8;

/// A character of UTF-8 has at most so many bytes after its first.
const MOST_CONTINUATION_BYTES: usize = 3;

#[derive(Clone, Copy)]
pub(super) struct Text<'a> {
    pub bytes: &'a [u8],
    /// Whether no more will follow.
    pub is_last: bool,
    purpose: Purpose,
    /// A byte below this is a whole symbol.
    direct: u32,
}

impl<'a> Text<'a> {
    /// Leaves out a character that the next piece will finish.
    pub(super) fn new(table: &Table, purpose: Purpose, bytes: &'a [u8], is_last: bool) -> Self {
        let held_back = if is_last { 0 } else { unfinished(table, bytes) };
        let direct = direct_symbols(table.columns().universe());
        Self { bytes: &bytes[..bytes.len() - held_back], is_last, purpose, direct }
    }

    /// Whether `accept` makes a match that ends at `at`.
    #[inline(always)]
    pub(super) fn accepts(&self, accept: Accept, at: usize) -> bool {
        match self.purpose.accepted(accept) {
            Accepted::Nothing => false,
            Accepted::Anywhere => true,
            Accepted::AtLineEnd => self.bytes.get(at).is_none_or(|&byte| byte == b'\n'),
        }
    }

    #[inline(always)]
    pub(super) fn is_direct(&self, byte: u8) -> bool {
        u32::from(byte) < self.direct
    }

    /// The symbol at `at` and its length, unless the bytes there are no symbol.
    pub(super) fn symbol(&self, at: usize) -> Option<(u32, usize)> {
        let byte = *self.bytes.get(at)?;
        if self.is_direct(byte) {
            return Some((byte.into(), 1));
        }
        utf8::character(self.bytes, at)
    }

    /// One past the symbol or the invalid byte at `at`.
    pub(super) fn after(&self, at: usize) -> usize {
        at + self.symbol(at).map_or(1, |(_, length)| length)
    }
}

/// How many bytes at the end of a piece of input begin a character that they do not finish.
pub(super) fn unfinished(table: &Table, bytes: &[u8]) -> usize {
    if table.columns().universe() == Universe::Bytes {
        return 0;
    }
    // A first byte has as many leading ones as its character has bytes. Any other has one.
    for (present, byte) in (1..=MOST_CONTINUATION_BYTES).zip(bytes.iter().rev()) {
        let needed = byte.leading_ones() as usize;
        if needed != 1 {
            return if needed > present { present } else { 0 };
        }
    }
    0
}
