//! A named array of unsigned cells, stored at the width that it reports.

/// One of a layout's arrays.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Array {
    name: &'static str,
    pub(super) cells: Cells,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Cells {
    U8(Vec<u8>),
    U16(Vec<u16>),
    U32(Vec<u32>),
}

impl Default for Cells {
    fn default() -> Self {
        Self::U8(Vec::new())
    }
}

/// The fewest bytes that hold every value up to `largest`.
pub(super) fn width_for(largest: usize) -> usize {
    match largest {
        0..=0xFF => 1,
        0x100..=0xFFFF => 2,
        _ => 4,
    }
}

impl Array {
    /// Stores values that all fit in `width` bytes.
    pub(super) fn new(
        name: &'static str,
        width: usize,
        values: impl IntoIterator<Item = usize>,
    ) -> Self {
        let values = values.into_iter().inspect(|&value| debug_assert!(width_for(value) <= width));
        let cells = match width {
            1 => Cells::U8(values.map(|value| value as u8).collect()),
            2 => Cells::U16(values.map(|value| value as u16).collect()),
            _ => Cells::U32(values.map(|value| value as u32).collect()),
        };
        Self { name, cells }
    }

    /// Stores values at the least width that holds them.
    pub(crate) fn narrowest(name: &'static str, values: Vec<usize>) -> Self {
        Self::new(name, width_for(values.iter().copied().max().unwrap_or(0)), values)
    }

    /// Such as `next`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// How many cells it has.
    pub fn len(&self) -> usize {
        match &self.cells {
            Cells::U8(cells) => cells.len(),
            Cells::U16(cells) => cells.len(),
            Cells::U32(cells) => cells.len(),
        }
    }

    /// Whether it has no cells.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Bytes a cell: 1, 2 or 4.
    pub fn width(&self) -> usize {
        match self.cells {
            Cells::U8(_) => 1,
            Cells::U16(_) => 2,
            Cells::U32(_) => 4,
        }
    }

    /// The value of a cell.
    ///
    /// # Panics
    /// If `index` is past the end.
    pub fn get(&self, index: usize) -> usize {
        match &self.cells {
            Cells::U8(cells) => cells.at(index),
            Cells::U16(cells) => cells.at(index),
            Cells::U32(cells) => cells.at(index),
        }
    }

    /// Every value, in order.
    pub fn values(&self) -> impl Iterator<Item = usize> {
        (0..self.len()).map(|index| self.get(index))
    }

    /// The cells, if they are of this type; else none.
    pub(crate) fn slice<C: Cell>(&self) -> &[C] {
        C::of(self)
    }
}

/// A type of cell. The loops are compiled once for each.
pub(crate) trait Cell: Copy + Into<u32> {
    fn of(array: &Array) -> &[Self];
}

macro_rules! cell {
    ($type:ty, $variant:ident) => {
        impl Cell for $type {
            fn of(array: &Array) -> &[Self] {
                if let Cells::$variant(cells) = &array.cells { cells } else { &[] }
            }
        }
    };
}

cell!(u8, U8);
cell!(u16, U16);
cell!(u32, U32);

/// Reads a cell of any width as an index.
pub(super) trait At {
    fn at(&self, index: usize) -> usize;
}

impl<C: Cell> At for [C] {
    #[inline(always)]
    fn at(&self, index: usize) -> usize {
        self[index].into() as usize
    }
}
