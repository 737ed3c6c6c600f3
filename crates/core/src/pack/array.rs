//! A narrow array: an id, a width, and its cells.

use super::{ArrayId, Cells, FixedCells};
use std::sync::Arc;

/// The type of an array's cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Width {
    #[default]
    U8,
    U16,
    U32,
    I8,
    I16,
    I32,
}

impl Width {
    /// The narrowest unsigned width that holds `largest`.
    pub(crate) fn unsigned(largest: usize) -> Self {
        match largest {
            0..=0xFF => Self::U8,
            0x100..=0xFFFF => Self::U16,
            _ => Self::U32,
        }
    }

    #[inline(always)]
    pub(crate) fn bytes(self) -> usize {
        match self {
            Self::U8 | Self::I8 => 1,
            Self::U16 | Self::I16 => 2,
            Self::U32 | Self::I32 => 4,
        }
    }

    pub(crate) fn is_signed(self) -> bool {
        matches!(self, Self::I8 | Self::I16 | Self::I32)
    }

    pub(crate) fn holds(self, value: i64) -> bool {
        match self {
            Self::U8 => u8::try_from(value).is_ok(),
            Self::U16 => u16::try_from(value).is_ok(),
            Self::U32 => u32::try_from(value).is_ok(),
            Self::I8 => i8::try_from(value).is_ok(),
            Self::I16 => i16::try_from(value).is_ok(),
            Self::I32 => i32::try_from(value).is_ok(),
        }
    }

    /// Reads a cell of this width from an array's bytes, unless it is past the end.
    #[inline(always)]
    pub(crate) fn load(self, bytes: &[u8], index: usize) -> Option<i64> {
        Some(match self {
            Self::U8 => (*bytes.get(index)?).into(),
            Self::I8 => (*bytes.get(index)? as i8).into(),
            Self::U16 => u16::from_le_bytes(*bytes.as_chunks().0.get(index)?).into(),
            Self::I16 => i16::from_le_bytes(*bytes.as_chunks().0.get(index)?).into(),
            Self::U32 => u32::from_le_bytes(*bytes.as_chunks().0.get(index)?).into(),
            Self::I32 => i32::from_le_bytes(*bytes.as_chunks().0.get(index)?).into(),
        })
    }

    /// Writes values that this width holds over a stretch of an array's bytes.
    pub(super) fn store(self, bytes: &mut [u8], values: impl Iterator<Item = i64>) {
        let values = values.inspect(|&value| debug_assert!(self.holds(value)));
        match self.bytes() {
            1 => store_cells::<1>(bytes, values),
            2 => store_cells::<2>(bytes, values),
            _ => store_cells::<4>(bytes, values),
        }
    }
}

fn store_cells<const WIDTH: usize>(bytes: &mut [u8], values: impl Iterator<Item = i64>) {
    let (cells, _) = bytes.as_chunks_mut::<WIDTH>();
    for (cell, value) in cells.iter_mut().zip(values) {
        cell.copy_from_slice(&value.to_le_bytes()[..WIDTH]);
    }
}

/// One of a layout's arrays, stored at the width that it reports. A clone shares its cells.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Array {
    id: ArrayId,
    width: Width,
    /// Little-endian.
    bytes: Arc<[u8]>,
    /// Where two arrays take turns in `bytes`: 0 in the one that goes first, and 1 in the other.
    turn: Option<u8>,
}

impl Array {
    /// Stores values that `width` holds.
    pub(crate) fn new<Value: Into<i64>>(
        id: ArrayId,
        width: Width,
        values: impl IntoIterator<Item = Value, IntoIter: ExactSizeIterator>,
    ) -> Self {
        let values = values.into_iter();
        Self::written(id, width, values.len(), |bytes| width.store(bytes, values.map(Into::into)))
    }

    /// An array of `length` cells, whose bytes are written where they will stay.
    pub(super) fn written(
        id: ArrayId,
        width: Width,
        length: usize,
        write: impl FnOnce(&mut [u8]),
    ) -> Self {
        let mut bytes: Arc<[u8]> = std::iter::repeat_n(0, length * width.bytes()).collect();
        write(Arc::make_mut(&mut bytes));
        Self { id, width, bytes, turn: None }
    }

    /// Stores values at the least width that holds them.
    pub(crate) fn narrowest(id: ArrayId, values: Vec<u32>) -> Self {
        let largest = values.iter().copied().max().unwrap_or(0);
        Self::new(id, Width::unsigned(largest as usize), values)
    }

    pub(super) fn from_bytes(id: ArrayId, width: Width, bytes: &[u8]) -> Self {
        Self { id, width, bytes: bytes.into(), turn: None }
    }

    /// Two arrays whose cells take turns in memory, so that one cache line holds an index of both.
    pub(crate) fn interleaved(ids: [ArrayId; 2], width: Width, pairs: &[[u32; 2]]) -> [Self; 2] {
        let both = Self::new(ids[0], width, pairs.as_flattened().iter().copied());
        [Self { turn: Some(0), ..both.clone() }, Self { id: ids[1], turn: Some(1), ..both }]
    }

    /// What it is for.
    pub fn id(&self) -> ArrayId {
        self.id
    }

    /// Such as `next`.
    pub fn name(&self) -> &'static str {
        self.id.name()
    }

    /// How many cells it has.
    pub fn len(&self) -> usize {
        let sharers = if self.turn.is_some() { 2 } else { 1 };
        self.bytes.len() / self.width() / sharers
    }

    /// Whether it has no cells.
    pub fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    /// Bytes per cell: 1, 2 or 4.
    pub fn width(&self) -> usize {
        self.width.bytes()
    }

    /// Whether a cell can be negative, as only an LR table's can.
    pub fn is_signed(&self) -> bool {
        self.width.is_signed()
    }

    /// The value of a cell, signed or not, unless `index` is past the end.
    pub fn value(&self, index: usize) -> Option<i64> {
        let place = match self.turn {
            Some(turn) => index.checked_mul(2)? + usize::from(turn),
            None => index,
        };
        self.width.load(&self.bytes, place)
    }

    /// The value of a cell of an unsigned array.
    ///
    /// # Panics
    /// If `index` is past the end, or the cell is negative.
    pub fn get(&self, index: usize) -> usize {
        let value = self.value(index).expect("the index is inside the array");
        usize::try_from(value).expect("the cell is not negative")
    }

    /// Every value of an unsigned array, in order.
    pub fn values(&self) -> impl Iterator<Item = usize> {
        (0..self.len()).map(|index| self.get(index))
    }

    /// Every value, signed or not, in order.
    pub(crate) fn signed_values(&self) -> impl Iterator<Item = i64> {
        (0..self.len()).filter_map(|index| self.value(index))
    }

    #[inline(always)]
    pub(crate) fn cell_type(&self) -> Width {
        self.width
    }

    /// For [`Width::load`]. Interleaved arrays both give the bytes of both.
    #[inline(always)]
    pub(crate) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The cells of an unsigned array that is `WIDTH` bytes wide, for a loop compiled for that.
    #[inline(always)]
    pub(crate) fn fixed<const WIDTH: usize>(&self) -> FixedCells<'_, WIDTH> {
        debug_assert!(self.is_empty() || self.width() == WIDTH);
        FixedCells::new(&self.bytes)
    }
}

/// Tests the width at each read. It suits layouts whose arrays come in too many mixes of widths
/// to compile a loop for each.
impl Cells for &Array {
    #[inline(always)]
    fn try_at(self, index: usize) -> Option<usize> {
        debug_assert!(self.turn.is_none() && !self.is_signed());
        match self.width {
            Width::U8 => self.fixed::<1>().try_at(index),
            Width::U16 => self.fixed::<2>().try_at(index),
            _ => self.fixed::<4>().try_at(index),
        }
    }
}
