//! The placer: rows and a policy → a base for each row, and an owner for each cell.

use super::first_fit::FirstFit;
use super::policy::SearchHistory;
use super::{Bases, PackStep, Policy, SparseRows};
use crate::observer::Mapped;
use crate::{LimitExceeded, Observer};
use std::ops::Range;

/// Hears of each row as the placer takes it up, and then of its slides.
pub(crate) trait RowObserver: Observer<PackStep> {
    fn begin_row(&mut self, row: usize);
}

/// Passes on the slides alone.
pub(crate) struct Slides<'a, O>(pub &'a mut O);

impl<O: Observer<PackStep>> Observer<PackStep> for Slides<'_, O> {
    #[inline(always)]
    fn step(&mut self, make: impl FnOnce() -> PackStep) {
        self.0.step(make);
    }

    #[inline(always)]
    fn several_steps(&mut self, count: usize, make: impl FnMut() -> PackStep) {
        self.0.several_steps(count, make);
    }
}

impl<O: Observer<PackStep>> RowObserver for Slides<'_, O> {
    fn begin_row(&mut self, _: usize) {}
}

/// Interlocks rows in one array.
pub(crate) struct Placer<'a> {
    rows: &'a SparseRows,
    policy: Policy,
    most_cells: usize,
    array: FirstFit,
    bases: Vec<i32>,
}

impl<'a> Placer<'a> {
    /// A placer that refuses to make the array longer than `most_cells`.
    pub(crate) fn new(
        rows: &'a SparseRows,
        policy: Policy,
        bases: Bases,
        most_cells: usize,
    ) -> Self {
        Self { rows, policy, most_cells, array: FirstFit::new(bases), bases: vec![0; rows.len()] }
    }

    /// Keeps a cell from every row.
    pub(crate) fn reserve(&mut self, cell: usize) {
        self.array.reserve(cell);
    }

    /// Places every row.
    pub(crate) fn place_all(
        mut self,
        observer: &mut impl RowObserver,
    ) -> Result<Placement<'a>, LimitExceeded> {
        self.place(0..self.rows.len(), isize::MIN, false, observer)?;
        Ok(self.finish())
    }

    /// Places some rows, at bases from `lowest_base` on. With a header, each row also takes the
    /// cell before its base.
    pub(super) fn place(
        &mut self,
        which: Range<usize>,
        lowest_base: isize,
        has_header: bool,
        observer: &mut impl RowObserver,
    ) -> Result<(), LimitExceeded> {
        // There is no column -1. So a header is column 0 of a row that lies one cell to the left.
        let shift = isize::from(has_header);
        let mut history = SearchHistory::new(self.policy.search);
        let mut columns = Vec::new();
        for row in self.policy.arrange(self.rows, which) {
            let row = row as usize;
            columns.clear();
            if has_header {
                columns.push(0);
            }
            let entries = self.rows.row(row).iter();
            columns.extend(entries.map(|entry| entry.column as usize + shift as usize));
            if columns.is_empty() && self.policy.skips_empty_rows {
                continue;
            }

            observer.begin_row(row);
            let from = history.first_base(&columns, self.array.length()).max(lowest_base - shift);
            let mut slides = Mapped(observer, |step: PackStep| step.shifted(shift));
            let base = self.array.place(row, &columns, from, &mut slides);
            history.record(&columns, base);
            self.bases[row] = (base + shift) as i32;
            LimitExceeded::check(self.array.length(), self.most_cells, "table cells")?;
        }
        Ok(())
    }

    /// The highest base so far.
    pub(super) fn furthest_base(&self) -> usize {
        self.bases.iter().fold(0, |furthest, &base| base.max(furthest)) as usize
    }

    pub(super) fn finish(self) -> Placement<'a> {
        let furthest_base = self.furthest_base();
        Placement { rows: self.rows, bases: self.bases, furthest_base, length: self.array.length() }
    }
}

/// Where the rows lie.
pub(crate) struct Placement<'a> {
    rows: &'a SparseRows,
    bases: Vec<i32>,
    furthest_base: usize,
    length: usize,
}

impl<'a> Placement<'a> {
    /// Runs the arrays on for a whole row past the furthest base, so that no probe falls outside.
    pub(crate) fn padded(self, column_count: usize) -> Self {
        Self { length: self.furthest_base + column_count, ..self }
    }

    pub(crate) fn rows(&self) -> &'a SparseRows {
        self.rows
    }

    /// How many cells the arrays have.
    pub(crate) fn length(&self) -> usize {
        self.length
    }

    /// The index of a row's column 0, which only in an LR table may be negative.
    pub(crate) fn base(&self, row: usize) -> isize {
        self.bases[row] as isize
    }

    /// Every row's base, where none is negative.
    pub(crate) fn bases(&self) -> Vec<u32> {
        self.bases.iter().map(|&base| base as u32).collect()
    }

    /// An array in which each entry's cell has its value, and every other cell has `hole`.
    /// `values` has one for each entry, row after row.
    pub(crate) fn spread<T: Copy>(&self, hole: T, mut values: impl Iterator<Item = T>) -> Vec<T> {
        let mut cells = vec![hole; self.length];
        for row in 0..self.rows.len() {
            for (entry, value) in self.rows.row(row).iter().zip(&mut values) {
                let cell = self.base(row) + entry.column as isize;
                cells[cell as usize] = value;
            }
        }
        cells
    }

    /// The row that owns each cell, or `hole`.
    pub(crate) fn owners(&self, hole: u32) -> Vec<u32> {
        let once_per_entry = |row| std::iter::repeat_n(row as u32, self.rows.row(row).len());
        self.spread(hole, (0..self.rows.len()).flat_map(once_per_entry))
    }

    /// The column that each cell is an entry for, or `hole`.
    pub(crate) fn columns(&self, hole: u32) -> Vec<u32> {
        self.spread(hole, self.rows.entries().map(|entry| entry.column))
    }
}
