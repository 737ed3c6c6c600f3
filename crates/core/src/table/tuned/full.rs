//! `tuned`: every row of the fused machine in full, so that a byte costs one load from Next.

use super::{Fused, fused};
use crate::Observer;
use crate::table::moves::Read;
use crate::table::{Array, Table};

pub(super) fn store(mut table: Table, fused: fused::Machine) -> Table {
    table.bases = (0..fused.origins.len()).map(|row| row * fused.columns.count()).collect();
    table.next = Array::new("next", 2, fused.entries.into_iter().map(usize::from));
    table
}

#[derive(Clone, Copy)]
pub(crate) struct Full<'a> {
    next: &'a [u16],
    columns: usize,
}

impl<'a> Full<'a> {
    pub(crate) fn of(table: &'a Table) -> Self {
        Self { next: table.next.slice(), columns: table.columns.count() }
    }
}

impl Fused for Full<'_> {
    #[inline(always)]
    fn entry(self, state: usize, column: usize, reads: &mut impl Observer<Read>) -> u16 {
        let cell = state * self.columns + column;
        reads.step(|| Read { state, column, cell, hit: true });
        self.next[cell]
    }

    #[inline(always)]
    unsafe fn entry_unchecked(self, state: usize, column: usize) -> u16 {
        // SAFETY: Next has a cell for each column of each row.
        unsafe { *self.next.get_unchecked(state * self.columns + column) }
    }
}
