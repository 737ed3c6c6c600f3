//! The finished arrays of one table, whatever made them.

use super::{Array, ArrayId};
use std::ops::Index;

const ID_COUNT: usize = ArrayId::ALL.len();

/// Every array that a table's inner loop reads. `image[id]` is empty where it has no such array.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Image {
    /// A place for every id, so that a loop finds an array as quickly as a field.
    by_id: Box<[Array; ID_COUNT]>,
    /// The ids that it has.
    order: Vec<ArrayId>,
}

impl Image {
    /// Of arrays with distinct ids, in the order that they are to be shown.
    pub(crate) fn new(arrays: impl IntoIterator<Item = Array>) -> Self {
        let by_id = Box::new(std::array::from_fn(|_| Array::default()));
        let mut image = Self { by_id, order: Vec::new() };
        for array in arrays {
            let id = array.id();
            debug_assert!(!image.has(id));
            image.order.push(id);
            image.by_id[id as usize] = array;
        }
        image
    }

    /// Its arrays, in the order that the page and generated code show them.
    pub fn arrays(&self) -> impl ExactSizeIterator<Item = &Array> {
        self.order.iter().map(|&id| &self[id])
    }

    /// The array with this id, if it has one.
    pub fn get(&self, id: ArrayId) -> Option<&Array> {
        self.has(id).then(|| &self[id])
    }

    /// The size of all its arrays.
    pub fn bytes(&self) -> usize {
        self.arrays().map(|array| array.len() * array.width()).sum()
    }

    pub(crate) fn has(&self, id: ArrayId) -> bool {
        self.order.contains(&id)
    }

    pub(crate) fn ids(&self) -> &[ArrayId] {
        &self.order
    }
}

impl Index<ArrayId> for Image {
    type Output = Array;

    #[inline(always)]
    fn index(&self, id: ArrayId) -> &Array {
        &self.by_id[id as usize]
    }
}
