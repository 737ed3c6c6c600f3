//! Arrays of numbers, each stored at the least width that holds them.

/// Runs `$body` with `$cells` as the column's slice, compiled once for each width.
macro_rules! at_width {
    ($column:expr, $cells:ident => $body:expr) => {
        match $column {
            Column::U8($cells) => $body,
            Column::U16($cells) => $body,
            Column::U32($cells) => $body,
        }
    };
}
pub(super) use at_width;

/// A cell of any width.
pub(super) trait Unit: Copy {
    fn index(self) -> usize;
    fn narrowed(value: usize) -> Self;
}

macro_rules! units {
    ($($unit:ty),*) => {$(
        impl Unit for $unit {
            #[inline]
            fn index(self) -> usize {
                self as usize
            }

            #[inline]
            fn narrowed(value: usize) -> Self {
                value as Self
            }
        }
    )*};
}
units!(u8, u16, u32);

#[derive(Clone, Debug)]
pub(super) enum Column {
    U8(Vec<u8>),
    U16(Vec<u16>),
    U32(Vec<u32>),
}

impl Column {
    /// `length` cells of `value`, wide enough for `most`.
    pub(crate) fn filled(length: usize, value: usize, most: usize) -> Self {
        match most {
            0..=0xFF => Self::U8(vec![value as u8; length]),
            0x100..=0xFFFF => Self::U16(vec![value as u16; length]),
            _ => Self::U32(vec![value as u32; length]),
        }
    }

    pub(crate) fn of(values: impl Iterator<Item = usize> + Clone) -> Self {
        let most = values.clone().max().unwrap_or(0);
        let mut column = Self::filled(values.clone().count(), 0, most);
        values.enumerate().for_each(|(index, value)| column.set(index, value));
        column
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> usize {
        at_width!(self, cells => cells[index].index())
    }

    #[inline]
    pub(crate) fn set(&mut self, index: usize, value: usize) {
        at_width!(self, cells => cells[index] = Unit::narrowed(value));
    }

    #[inline]
    pub(crate) fn length(&self) -> usize {
        at_width!(self, cells => cells.len())
    }

    pub(crate) fn view(&self, name: &'static str) -> ArrayView<'_> {
        self.interleaved(name, 0, 1)
    }

    /// Every `stride`th cell from `offset` on.
    pub(crate) fn interleaved(
        &self,
        name: &'static str,
        offset: usize,
        stride: usize,
    ) -> ArrayView<'_> {
        ArrayView { name, column: self, offset, stride }
    }
}

/// One of the arrays that a lookup reads.
#[derive(Clone, Copy, Debug)]
pub struct ArrayView<'a> {
    name: &'static str,
    column: &'a Column,
    offset: usize,
    stride: usize,
}

impl ArrayView<'_> {
    /// Such as `next`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// In cells.
    pub fn length(&self) -> usize {
        self.column.length() / self.stride
    }

    /// Bytes a cell.
    pub fn width(&self) -> usize {
        match self.column {
            Column::U8(_) => 1,
            Column::U16(_) => 2,
            Column::U32(_) => 4,
        }
    }

    /// A cell.
    pub fn get(&self, index: usize) -> usize {
        self.column.get(index * self.stride + self.offset)
    }
}
