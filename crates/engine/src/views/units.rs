//! An input as the symbols that an automaton reads.

use super::labels;
use basecheck_core::alphabet::Universe;
use std::ops::Range;

/// A symbol of the input, or a byte that is none.
#[derive(Clone, Copy)]
pub(crate) struct Unit {
    pub start: usize,
    /// `None` for a byte that is not UTF-8, where symbols are characters.
    pub symbol: Option<u32>,
    character: Result<char, u8>,
}

impl Unit {
    pub(crate) fn label(self) -> String {
        let byte = |byte: u8| labels::symbol(byte.into(), Universe::Bytes);
        self.character.map_or_else(byte, labels::character)
    }
}

pub(crate) fn of(input: &[u8], universe: Universe) -> impl Iterator<Item = Unit> {
    let are_bytes = universe == Universe::Bytes;
    let (bytes, text) = input.split_at(if are_bytes { input.len() } else { 0 });
    let as_byte = |&byte: &u8| Err(byte);
    let characters = text.utf8_chunks().flat_map(move |chunk| {
        chunk.valid().chars().map(Ok).chain(chunk.invalid().iter().map(as_byte))
    });
    bytes.iter().map(as_byte).chain(characters).scan(0, move |end, character| {
        let start = *end;
        *end += character.map_or(1, char::len_utf8);
        let symbol =
            character.map_or_else(|byte| are_bytes.then_some(byte.into()), |it| Some(it.into()));
        Some(Unit { start, symbol, character })
    })
}

/// The symbols that begin in a stretch of a large input, with their places in all of it.
pub(crate) fn within(input: &[u8], span: Range<usize>, universe: Universe) -> Vec<Unit> {
    // The symbols at either end may reach this far out of the stretch.
    const MARGIN: usize = 3;
    let first = span.start.saturating_sub(MARGIN).min(input.len());
    let around = &input[first..(span.end + MARGIN).min(input.len())];
    let units = of(around, universe).map(|unit| Unit { start: first + unit.start, ..unit });
    units.filter(|unit| span.contains(&unit.start)).collect()
}
