//! Sparse rows with defaults: what every table is turned into before it is placed.

/// What a row stores for one column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Entry {
    pub column: u32,
    /// The row that it leads to, or [`DEAD`](crate::dfa::DEAD). A table with an encoding of its
    /// own, such as `tuned`, may keep any number here: the placer does not follow it.
    pub target: u32,
}

/// Rows, numbered from 0 in the order that they are added.
#[derive(Clone, Debug, Default)]
pub(crate) struct SparseRows {
    /// Row after row.
    entries: Vec<Entry>,
    /// Where each row ends in `entries`.
    ends: Vec<u32>,
    /// By row, up to the last that has one.
    defaults: Vec<Option<u32>>,
}

impl SparseRows {
    /// Adds a row. Its entries are in ascending order of column, and `default` is the row that
    /// answers for the other columns.
    pub(crate) fn push(&mut self, default: Option<u32>, entries: impl IntoIterator<Item = Entry>) {
        let row = self.len();
        if default.is_some() {
            self.defaults.resize(row, None);
            self.defaults.push(default);
        }
        self.entries.extend(entries);
        self.ends.push(self.entries.len() as u32);
        debug_assert!(self.row(row).is_sorted_by(|left, right| left.column < right.column));
    }

    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn entry_count(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub(crate) fn row(&self, row: usize) -> &[Entry] {
        let start = if row == 0 { 0 } else { self.ends[row - 1] };
        &self.entries[start as usize..self.ends[row] as usize]
    }

    pub(crate) fn default_of(&self, row: usize) -> Option<u32> {
        self.defaults.get(row).copied().flatten()
    }

    /// Every entry, row after row.
    pub(crate) fn entries(&self) -> impl Iterator<Item = Entry> {
        self.entries.iter().copied()
    }
}
