//! `tuned`: every row of the fused machine in full, so that a byte costs one load from Next.

use super::Fused;
use super::fused::FusedMachine;
use crate::Observer;
use crate::pack::scheme::{Read, dense};
use crate::pack::{Array, ArrayId, Cells, FixedCells, Width};
use crate::table::storage::Storage;
use crate::table::{Family, Layout, Table};

pub(super) fn store(fused: &FusedMachine) -> Storage {
    let next = Array::new(ArrayId::Next, Width::U16, fused.entries.iter().copied());
    fused.stored(Layout::TUNED, vec![next], 0)
}

#[derive(Clone, Copy)]
pub(crate) struct Full<'a> {
    next: FixedCells<'a, 2>,
    column_count: usize,
}

impl<'a> Full<'a> {
    /// The arrays of a table that is stored in this layout.
    #[inline]
    pub(crate) fn of(table: &'a Table) -> Option<Self> {
        (table.family() == Family::Tuned).then(|| Self {
            next: table.image()[ArrayId::Next].fixed(),
            column_count: table.columns().count(),
        })
    }
}

impl Fused for Full<'_> {
    #[inline(always)]
    fn entry(self, row: usize, column: usize, reads: &mut impl Observer<Read>) -> u16 {
        let cell = dense::cell(row, column, self.column_count);
        reads.step(|| Read { state: row, column, cell, hit: true });
        self.next.at(cell) as u16
    }

    #[inline(always)]
    unsafe fn entry_unchecked(self, row: usize, column: usize) -> u16 {
        // SAFETY: `check` has seen that Next has a cell for each column of each row.
        unsafe { self.next.at_unchecked(dense::cell(row, column, self.column_count)) as u16 }
    }
}
