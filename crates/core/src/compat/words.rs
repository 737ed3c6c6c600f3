//! `words` at release 0.1, when a dictionary had an array type of its own.

#![allow(deprecated)]

use crate::pack::{Array, ArrayId};
use crate::words::Packed;

/// One of the arrays that a lookup reads.
#[deprecated(note = "use `pack::Array`")]
#[derive(Clone, Copy, Debug)]
pub struct ArrayView<'a>(&'a Array);

impl ArrayView<'_> {
    /// Such as `next`.
    pub fn name(&self) -> &'static str {
        self.0.name()
    }

    /// How many cells it has.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether it has no cell.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Bytes per cell: 1, 2 or 4.
    pub fn width(&self) -> usize {
        self.0.width()
    }

    /// The value of a cell below [`Self::len`].
    pub fn get(&self, index: usize) -> usize {
        self.0.get(index)
    }
}

impl Packed {
    /// Every array that [`Self::number`] reads.
    #[deprecated(note = "use `image().arrays()`")]
    pub fn arrays(&self) -> Vec<ArrayView<'_>> {
        self.image().arrays().map(ArrayView).collect()
    }

    /// The array with this name, if the layout has one.
    #[deprecated(note = "use `image().get(id)`")]
    pub fn array(&self, name: &str) -> Option<ArrayView<'_>> {
        self.image().get(ArrayId::from_name(name)?).map(ArrayView)
    }
}
