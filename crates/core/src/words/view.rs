//! A dictionary's arrays by name, for showing and for generated code.

use crate::table::Cells;

/// One of the arrays that a lookup reads.
#[derive(Clone, Copy, Debug)]
pub struct ArrayView<'a> {
    name: &'static str,
    cells: &'a Cells,
    offset: usize,
    stride: usize,
}

impl<'a> ArrayView<'a> {
    pub(super) fn new(name: &'static str, cells: &'a Cells) -> Self {
        Self::interleaved(name, cells, 0, 1)
    }

    /// Every `stride`th cell from `offset` on.
    pub(super) fn interleaved(
        name: &'static str,
        cells: &'a Cells,
        offset: usize,
        stride: usize,
    ) -> Self {
        Self { name, cells, offset, stride }
    }

    /// Such as `next`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// How many cells it has.
    pub fn len(&self) -> usize {
        self.cells.len() / self.stride
    }

    /// Whether it has no cell.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Bytes a cell: 1, 2 or 4.
    pub fn width(&self) -> usize {
        self.cells.width()
    }

    /// The value of a cell below [`Self::len`].
    pub fn get(&self, index: usize) -> usize {
        self.cells.get(index * self.stride + self.offset)
    }
}
