//! How an inner loop reads an unsigned array.

/// Unsigned cells, read as indices.
pub(crate) trait Cells: Copy {
    /// A cell, unless `index` is past the end.
    fn try_at(self, index: usize) -> Option<usize>;

    #[inline(always)]
    fn at(self, index: usize) -> usize {
        self.try_at(index).expect("a layout points only at its own cells")
    }
}

/// Cells of `WIDTH` bytes. The compiler knows the width, so a read is one plain load.
#[derive(Clone, Copy)]
pub(crate) struct FixedCells<'a, const WIDTH: usize>(&'a [[u8; WIDTH]]);

impl<'a, const WIDTH: usize> FixedCells<'a, WIDTH> {
    #[inline(always)]
    pub(super) fn new(bytes: &'a [u8]) -> Self {
        Self(bytes.as_chunks().0)
    }

    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        self.0.len()
    }

    /// The first `length` cells. Cutting Next to the length of Check tells the compiler that the
    /// two are equally long, so one test of an index serves both.
    #[inline(always)]
    pub(crate) fn cut_to(self, length: usize) -> Self {
        Self(&self.0[..length])
    }

    /// The cells at `index` of two interleaved arrays, unless that is past their end.
    #[inline(always)]
    pub(super) fn pair_at(self, index: usize) -> Option<[usize; 2]> {
        let [first, second] = self.0.as_chunks().0.get(index)?;
        Some([decode(first), decode(second)])
    }

    /// [`Cells::at`] with no test of the index.
    ///
    /// # Safety
    /// `index` is below [`Self::len`].
    #[inline(always)]
    pub(crate) unsafe fn at_unchecked(self, index: usize) -> usize {
        // SAFETY: the caller's promise.
        decode(unsafe { self.0.get_unchecked(index) })
    }
}

impl<const WIDTH: usize> Cells for FixedCells<'_, WIDTH> {
    #[inline(always)]
    fn try_at(self, index: usize) -> Option<usize> {
        self.0.get(index).map(decode)
    }
}

/// A little-endian cell. The length is a constant, so only one arm is compiled.
#[inline(always)]
fn decode<const WIDTH: usize>(cell: &[u8; WIDTH]) -> usize {
    if let Some(&four) = cell.first_chunk() {
        u32::from_le_bytes(four) as usize
    } else if let Some(&two) = cell.first_chunk() {
        u16::from_le_bytes(two).into()
    } else {
        cell[0].into()
    }
}
