//! A set of configurations, as rows in one array under a hash table, so a step allocates nothing.

use crate::LimitExceeded;

const MOST_NUMBERS: usize = 8_000_000;
const FEWEST_SLOTS: usize = 16;

/// A row holds a state and the number of its periods in one word, and then the counts.
pub(super) struct Frontier {
    width: usize,
    rows: Vec<u64>,
    /// Where a row ends in `rows`, or 0. At most half are in use.
    slots: Vec<u32>,
}

pub(super) fn head(state: usize, periods: usize) -> u64 {
    state as u64 | (periods as u64) << 32
}

/// A row's state, the number of its periods, and its counts.
pub(super) fn parts(row: &[u64]) -> (usize, usize, &[u64]) {
    (row[0] as u32 as usize, (row[0] >> 32) as usize, &row[1..])
}

impl Frontier {
    pub(crate) fn new(dimension: usize) -> Self {
        Self { width: dimension + 1, rows: Vec::new(), slots: vec![0; FEWEST_SLOTS] }
    }

    /// Empties it, leaving room for about as many rows as it had.
    pub(crate) fn clear(&mut self) {
        let room = (2 * self.rows().len() + 2).next_power_of_two().max(FEWEST_SLOTS);
        self.rows.clear();
        self.slots.clear();
        self.slots.resize(room, 0);
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub(crate) fn rows(&self) -> std::slice::ChunksExact<'_, u64> {
        self.rows.chunks_exact(self.width)
    }

    pub(crate) fn contains(&self, row: &[u64]) -> bool {
        self.slots[self.slot(row)] != 0
    }

    #[inline]
    pub(crate) fn insert(&mut self, row: &[u64]) -> Result<(), LimitExceeded> {
        let slot = self.slot(row);
        if self.slots[slot] == 0 {
            self.rows.extend_from_slice(row);
            self.slots[slot] = self.rows.len() as u32;
            if 2 * self.rows.len() > self.slots.len() * self.width {
                self.grow();
            }
        }
        LimitExceeded::check(self.rows.len(), MOST_NUMBERS, "numbers in the live sets")
    }

    fn grow(&mut self) {
        self.slots = vec![0; 2 * self.slots.len()];
        for end in (self.width..=self.rows.len()).step_by(self.width) {
            let slot = self.slot(&self.rows[end - self.width..end]);
            self.slots[slot] = end as u32;
        }
    }

    /// The slot that holds `row`, or the free one where it belongs.
    #[inline]
    fn slot(&self, row: &[u64]) -> usize {
        let mix = |hash: u64, word: &u64| {
            (hash.rotate_left(26) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        };
        let mut slot =
            (row.iter().fold(0, mix) >> (64 - self.slots.len().trailing_zeros())) as usize;
        loop {
            let end = self.slots[slot] as usize;
            if end == 0 || self.rows[end - self.width..end].iter().eq(row) {
                return slot;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
    }
}
