//! Who put what in each cell of the arrays, and in which order.

use basecheck_core::pack::Array;

/// A play of the packing has so many turns, however many rows there are.
const TURNS: usize = 64;
const HOLE: u32 = u32::MAX;

/// The kind of an entry, which the pictures tell by colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ink {
    /// A shift, or a move to another state.
    Move,
    /// A reduction, or a move that stays in its state.
    Stay,
    /// A goto, or a move that ends a token.
    Goto,
    /// No entry of the table: a cell that a state keeps for its default or what it accepts.
    Header,
}

/// What one cell holds.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    /// Its row, counted in the order of placing.
    pub row: u32,
    /// The state that owns it.
    pub state: u32,
    pub symbol: Option<u32>,
    pub ink: Ink,
}

/// The cells of arrays that share their indices.
pub(crate) struct Cells {
    /// By cell: a place in `entries`, or [`HOLE`].
    places: Vec<u32>,
    /// Row after row.
    entries: Vec<Entry>,
    /// Where each row begins in `entries`.
    row_starts: Vec<u32>,
    /// The bytes of one cell, in all the arrays that it spans.
    cell_bytes: usize,
    /// The bytes of the whole layout.
    pub bytes: usize,
}

impl Cells {
    /// The cells of these arrays, all of them holes, in a layout of so many bytes.
    pub(crate) fn of(arrays: &[Array], bytes: usize) -> Self {
        let length = arrays.iter().map(Array::len).max().unwrap_or(0);
        Self::new(length, arrays.iter().map(Array::width).sum(), bytes)
    }

    pub(crate) fn new(length: usize, cell_bytes: usize, bytes: usize) -> Self {
        let places = vec![HOLE; length];
        Self { places, entries: Vec::new(), row_starts: Vec::new(), cell_bytes, bytes }
    }

    /// What is put from now on belongs to the next row to be placed.
    pub(crate) fn begin_row(&mut self) {
        self.row_starts.push(self.entries.len() as u32);
    }

    /// Fills a cell, unless it is filled.
    pub(crate) fn put(&mut self, index: usize, state: u32, symbol: Option<u32>, ink: Ink) {
        if self.places[index] != HOLE {
            return;
        }
        self.places[index] = self.entries.len() as u32;
        let row = self.row_starts.len() as u32 - 1;
        self.entries.push(Entry { row, state, symbol, ink });
    }

    pub(crate) fn length(&self) -> usize {
        self.places.len()
    }

    pub(crate) fn row_count(&self) -> usize {
        self.row_starts.len()
    }

    pub(crate) fn entries(&self) -> &[Entry] {
        &self.entries
    }

    pub(crate) fn holes(&self) -> usize {
        self.length() - self.entries.len()
    }

    pub(crate) fn get(&self, index: usize) -> Option<&Entry> {
        self.entries.get(*self.places.get(index)? as usize)
    }

    /// When a row is placed. Half of the time goes by the rows and half by their cells, so that
    /// neither the few full rows nor the many short ones flash past.
    pub(crate) fn turn(&self, row: u32) -> u32 {
        let by_rows = f64::from(row) / self.row_starts.len() as f64;
        let by_cells = f64::from(self.row_starts[row as usize]) / self.entries.len() as f64;
        ((by_rows + by_cells) / 2.0 * TURNS as f64) as u32
    }

    /// What the layout would take with so many entries of the table, and no holes.
    pub(super) fn bytes_without_holes(&self, entry_count: usize) -> usize {
        let headers = self.entries.iter().filter(|entry| entry.ink == Ink::Header).count();
        let other_arrays = self.bytes.saturating_sub(self.length() * self.cell_bytes);
        other_arrays + (headers + entry_count) * self.cell_bytes
    }
}
