//! Unsigned numbers, stored in one, two or four bytes each.

/// Runs `$body` with `$slice` as the cells at their own type, compiled once for each width.
macro_rules! at_width {
    ($cells:expr, $slice:ident => $body:expr) => {
        match $cells {
            $crate::table::Cells::U8($slice) => $body,
            $crate::table::Cells::U16($slice) => $body,
            $crate::table::Cells::U32($slice) => $body,
        }
    };
}
pub(crate) use at_width;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Cells {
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

impl Cells {
    /// Stores values that all fit in `width` bytes.
    pub(super) fn new(width: usize, values: impl IntoIterator<Item = usize>) -> Self {
        let values = values.into_iter().inspect(|&value| debug_assert!(width_for(value) <= width));
        match width {
            1 => Self::U8(values.map(Cell::narrowed).collect()),
            2 => Self::U16(values.map(Cell::narrowed).collect()),
            _ => Self::U32(values.map(Cell::narrowed).collect()),
        }
    }

    /// Stores values at the least width that holds them.
    pub(crate) fn narrowest(values: impl Iterator<Item = usize> + Clone) -> Self {
        Self::new(width_for(values.clone().max().unwrap_or(0)), values)
    }

    /// `length` cells of `value`, wide enough for `most`.
    pub(crate) fn filled(length: usize, value: usize, most: usize) -> Self {
        match width_for(most) {
            1 => Self::U8(vec![value as u8; length]),
            2 => Self::U16(vec![value as u16; length]),
            _ => Self::U32(vec![value as u32; length]),
        }
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> usize {
        at_width!(self, cells => cells.at(index))
    }

    #[inline]
    pub(crate) fn set(&mut self, index: usize, value: usize) {
        at_width!(self, cells => cells[index] = Cell::narrowed(value));
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        at_width!(self, cells => cells.len())
    }

    /// Bytes a cell.
    #[inline]
    pub(crate) fn width(&self) -> usize {
        match self {
            Self::U8(_) => 1,
            Self::U16(_) => 2,
            Self::U32(_) => 4,
        }
    }
}

/// A type of cell. The loops are compiled once for each.
pub(crate) trait Cell: Copy + Into<u32> {
    /// The cells, if they are of this type; else none.
    fn slice(cells: &Cells) -> &[Self];

    fn narrowed(value: usize) -> Self;

    #[inline(always)]
    fn index(self) -> usize {
        self.into() as usize
    }
}

macro_rules! cell {
    ($type:ty, $variant:ident) => {
        impl Cell for $type {
            #[inline]
            fn slice(cells: &Cells) -> &[Self] {
                if let Cells::$variant(cells) = cells { cells } else { &[] }
            }

            #[inline]
            fn narrowed(value: usize) -> Self {
                value as Self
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
        self[index].index()
    }
}
