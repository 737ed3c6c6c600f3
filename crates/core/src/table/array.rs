//! A named array of unsigned cells, stored at the width that it reports.

use super::cells::{Cell, Cells};

/// One of a layout's arrays.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Array {
    name: &'static str,
    cells: Cells,
}

impl Array {
    /// Stores values that all fit in `width` bytes.
    pub(super) fn new(
        name: &'static str,
        width: usize,
        values: impl IntoIterator<Item = usize>,
    ) -> Self {
        Self { name, cells: Cells::new(width, values) }
    }

    /// Stores values at the least width that holds them.
    pub(crate) fn narrowest(name: &'static str, values: Vec<usize>) -> Self {
        Self { name, cells: Cells::narrowest(values.iter().copied()) }
    }

    /// Such as `next`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// How many cells it has.
    pub fn len(&self) -> usize {
        self.cells.len()
    }

    /// Whether it has no cells.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Bytes a cell: 1, 2 or 4.
    pub fn width(&self) -> usize {
        self.cells.width()
    }

    /// The value of a cell.
    ///
    /// # Panics
    /// If `index` is past the end.
    pub fn get(&self, index: usize) -> usize {
        self.cells.get(index)
    }

    /// Every value, in order.
    pub fn values(&self) -> impl Iterator<Item = usize> {
        (0..self.len()).map(|index| self.get(index))
    }

    /// The cells, if they are of this type; else none.
    pub(crate) fn slice<C: Cell>(&self) -> &[C] {
        C::slice(&self.cells)
    }
}
