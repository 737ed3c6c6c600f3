//! `tuned+small`: a few full rows, and every state as its differences from one of them.
//!
//! A miss is always answered by the full row, so both cells can be found at once and one chosen
//! without a branch. Bases differ, so Check holds the column, in one byte.

use super::Fused;
use super::full_rows::{DIFFERENCE_BYTES, FullRows};
use super::fused::FusedMachine;
use crate::pack::scheme::Read;
use crate::pack::{Array, ArrayId, Bases, Cells, Entry, FixedCells};
use crate::pack::{Placer, Policy, Slides, SparseRows, Width};
use crate::table::storage::Storage;
use crate::table::{Family, Layout, Table};
use crate::{Observer, Silent};
use rustc_hash::FxHashSet;
use std::hint::select_unpredictable;

/// The Check of a hole. Every column must lie below it.
const NO_COLUMN: u32 = 0xFF;
/// A row takes two bytes in Base, one in Default, and at least one in Accept.
const LEAST_ROW_BYTES: usize = 4;

/// Stores the fused machine, unless it clearly cannot fit in `budget` bytes or in these widths.
pub(super) fn store(fused: &FusedMachine, budget: usize) -> Option<Storage> {
    let column_count = fused.columns.count();
    if column_count > NO_COLUMN as usize || !might_fit(fused, budget) {
        return None;
    }
    let full = FullRows::choose(fused);
    let rows = differences(fused, &full);
    let bases = Bases::Unique { lowest: 0 };
    let placer = Placer::new(&rows, Policy::THOROUGH, bases, budget / DIFFERENCE_BYTES);
    let placement = placer.place_all(&mut Slides(&mut Silent)).ok()?;
    let base = placement.bases();
    if !base.iter().all(|&base| Width::U16.holds(base.into())) {
        return None;
    }

    let mut next = placement.spread(0, rows.entries().map(|entry| entry.target as u16));
    for &row in &full.rows {
        next.extend(fused.row(row));
    }
    let check = placement.padded(column_count).columns(NO_COLUMN);
    let arrays = vec![
        Array::new(ArrayId::Base, Width::U16, base),
        Array::new(ArrayId::Default, Width::U8, full.nearest.iter().map(|&it| it as u32)),
        Array::new(ArrayId::Next, Width::U16, next),
        Array::new(ArrayId::Check, Width::U8, check),
    ];
    Some(fused.stored(Layout::TUNED_SMALL, arrays, full.rows.len()))
}

/// A quick floor under the size: a row needs at least one difference to be unlike the others.
fn might_fit(fused: &FusedMachine, budget: usize) -> bool {
    let row_bytes = LEAST_ROW_BYTES * fused.row_count();
    if row_bytes > budget {
        return false;
    }
    let distinct: FxHashSet<_> = (0..fused.row_count()).map(|row| fused.row(row)).collect();
    row_bytes + DIFFERENCE_BYTES * distinct.len() <= budget
}

/// Each row as the entries in which it differs from its nearest full row.
fn differences(fused: &FusedMachine, full: &FullRows) -> SparseRows {
    let mut rows = SparseRows::default();
    for (row, &nearest) in full.nearest.iter().enumerate() {
        let own = fused.row(row);
        let default = fused.row(full.rows[nearest]);
        let columns = (0..own.len()).filter(|&column| own[column] != default[column]);
        let entries = columns.map(|at| Entry { column: at as u32, target: own[at].into() });
        rows.push(Some((fused.row_count() + nearest) as u32), entries);
    }
    rows
}

#[derive(Clone, Copy)]
pub(crate) struct Small<'a> {
    base: FixedCells<'a, 2>,
    default: FixedCells<'a, 1>,
    next: FixedCells<'a, 2>,
    check: FixedCells<'a, 1>,
    column_count: usize,
    /// Where the full rows begin in Next. They run to its end.
    full_rows_start: usize,
}

impl<'a> Small<'a> {
    /// The arrays of a table that is stored in this layout.
    #[inline]
    pub(crate) fn of(table: &'a Table) -> Option<Self> {
        if table.family() != Family::TunedSmall {
            return None;
        }
        let image = table.image();
        let column_count = table.columns().count();
        let next = image[ArrayId::Next].fixed();
        let full_cells = table.storage.fused_rows()?.default_row_count * column_count;
        Some(Self {
            base: image[ArrayId::Base].fixed(),
            default: image[ArrayId::Default].fixed(),
            next,
            check: image[ArrayId::Check].fixed(),
            column_count,
            full_rows_start: next.len() - full_cells,
        })
    }

    #[inline(always)]
    fn base_of_full_row(self, default: usize) -> usize {
        self.full_rows_start + default * self.column_count
    }
}

impl Fused for Small<'_> {
    #[inline(always)]
    fn entry(self, row: usize, column: usize, reads: &mut impl Observer<Read>) -> u16 {
        let cell = self.base.at(row) + column;
        let hit = self.check.at(cell) == column;
        reads.step(|| Read { state: row, column, cell, hit });
        if hit {
            return self.next.at(cell) as u16;
        }
        let default = self.default.at(row);
        let cell = self.base_of_full_row(default) + column;
        reads.step(|| Read { state: self.base.len() + default, column, cell, hit: true });
        self.next.at(cell) as u16
    }

    #[inline(always)]
    unsafe fn entry_unchecked(self, row: usize, column: usize) -> u16 {
        // SAFETY: `check` has seen that Base and Default have a cell for each row, that Check runs
        // a whole row past every base, that a hit is a cell that Next has, and that Default names
        // one of the full rows.
        unsafe {
            let own_base = self.base.at_unchecked(row);
            let default_base = self.base_of_full_row(self.default.at_unchecked(row));
            let hit = self.check.at_unchecked(own_base + column) == column;
            let base = select_unpredictable(hit, own_base, default_base);
            self.next.at_unchecked(base + column) as u16
        }
    }
}
