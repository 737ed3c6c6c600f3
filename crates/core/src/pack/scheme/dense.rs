//! The whole table, row after row: `next[s × columns + c]`. Nothing is placed.

use super::{Moves, Read};
use crate::Observer;
use crate::dfa::Accept;
use crate::pack::{Array, ArrayId, Cells, FixedCells, Image, Width};

/// The array of `row_count` rows. `write_row` gets each row's number and cells, which are all 0.
pub(crate) fn fill(
    id: ArrayId,
    width: Width,
    row_count: usize,
    column_count: usize,
    mut write_row: impl FnMut(usize, &mut [i64]),
) -> Array {
    let row_bytes = column_count * width.bytes();
    let mut cells = vec![0; column_count];
    Array::written(id, width, row_count * column_count, |bytes| {
        for row in 0..row_count {
            cells.fill(0);
            write_row(row, &mut cells);
            width.store(&mut bytes[row * row_bytes..][..row_bytes], cells.iter().copied());
        }
    })
}

#[inline(always)]
pub(crate) fn cell(state: usize, column: usize, column_count: usize) -> usize {
    state * column_count + column
}

/// A table with a column for each byte has so many.
pub(crate) const BYTE_COLUMNS: usize = 256;

/// A DFA whose dead state is the number of its states. `BYTES` says that it has [`BYTE_COLUMNS`],
/// which makes the product a shift.
#[derive(Clone, Copy)]
pub(crate) struct Dense<'a, const WIDTH: usize, const BYTES: bool> {
    next: FixedCells<'a, WIDTH>,
    accept: FixedCells<'a, WIDTH>,
    column_count: usize,
}

impl<'a, const WIDTH: usize, const BYTES: bool> Dense<'a, WIDTH, BYTES> {
    #[inline]
    pub(crate) fn new(image: &'a Image, column_count: usize) -> Self {
        Self {
            next: image[ArrayId::Next].fixed(),
            accept: image[ArrayId::Accept].fixed(),
            column_count,
        }
    }
}

impl<const WIDTH: usize, const BYTES: bool> Moves for Dense<'_, WIDTH, BYTES> {
    #[inline(always)]
    fn next(self, state: usize, column: usize, reads: &mut impl Observer<Read>) -> Option<usize> {
        let cell = cell(state, column, if BYTES { BYTE_COLUMNS } else { self.column_count });
        reads.step(|| Read { state, column, cell, hit: true });
        let target = self.next.at(cell);
        let dead = self.accept.len();
        (target < dead).then_some(target)
    }

    #[inline(always)]
    fn accept(self, state: usize) -> Accept {
        self.accept.at(state) as Accept
    }
}
