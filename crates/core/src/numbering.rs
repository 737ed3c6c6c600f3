//! Numbers for values, in the order that they are met.

use rustc_hash::FxHashMap;
use std::hash::Hash;

/// Gives equal values one number, from 0. Its list doubles as a construction's worklist.
pub(crate) struct Numbering<T> {
    found: Vec<T>,
    numbers: FxHashMap<T, u32>,
}

impl<T: Clone + Eq + Hash> Numbering<T> {
    pub(crate) fn starting_with(first: T) -> Self {
        Self { found: vec![first.clone()], numbers: FxHashMap::from_iter([(first, 0)]) }
    }

    pub(crate) fn number(&mut self, value: T) -> u32 {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.found.push(value.clone());
            self.found.len() as u32 - 1
        })
    }

    /// The values, by number.
    pub(crate) fn found(&self) -> &[T] {
        &self.found
    }
}
