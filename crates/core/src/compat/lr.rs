//! `lr` at release 0.1, when an LR table had an array type of its own.

#![allow(deprecated)]

use crate::dfa::StateId;
use crate::lr::Packed;
use crate::pack;
use std::sync::OnceLock;

/// One array of a layout.
#[deprecated(note = "use `pack::Array`")]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Array(pack::Array);

/// Where a [`Packed`] keeps its [`Array`]s once they are asked for. They share its cells.
#[derive(Clone, Debug, Default)]
pub(crate) struct OldArrays(OnceLock<Vec<Array>>);

impl Array {
    /// Such as `check`.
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

    /// The bytes in a cell.
    pub fn width(&self) -> usize {
        self.0.width()
    }

    /// A cell, unless the index is past the end.
    pub fn get(&self, index: usize) -> Option<isize> {
        self.0.value(index).map(|value| value as isize)
    }
}

impl Packed {
    /// Every array that the parse loop reads, `rule_lhs` and `rule_length` first.
    #[deprecated(note = "use `image().arrays()`")]
    pub fn arrays(&self) -> &[Array] {
        self.old_arrays.0.get_or_init(|| self.image().arrays().cloned().map(Array).collect())
    }

    /// The array with this name.
    #[deprecated(note = "use `image().get(id)`")]
    pub fn array(&self, name: &str) -> Option<&Array> {
        self.arrays().iter().find(|array| array.name() == name)
    }

    /// In the double array, the cell that is this state.
    #[deprecated(note = "use `unified_cell`")]
    pub fn home(&self, state: StateId) -> Option<usize> {
        self.unified_cell(state)
    }

    /// In the double array, the state that this cell is.
    #[deprecated(note = "use `unified_state`")]
    pub fn resident(&self, cell: usize) -> Option<StateId> {
        self.unified_state(cell)
    }
}
