//! Memory that grows a block at a time, so that nothing in it ever moves.

use std::ops::{Index, IndexMut};

#[derive(Debug)]
pub(super) struct Blocks<T> {
    blocks: Vec<Vec<T>>,
    /// A block holds `1 << shift` items.
    shift: u32,
    free: Vec<u32>,
}

impl<T> Blocks<T> {
    pub(super) const fn new(shift: u32) -> Self {
        Self { blocks: Vec::new(), shift, free: Vec::new() }
    }

    pub(super) fn block_size(&self) -> usize {
        1 << self.shift
    }

    pub(super) fn block_count(&self) -> usize {
        self.blocks.len()
    }

    /// Stores an item in a freed place, or else in a new one, and returns its index.
    #[inline]
    pub(super) fn add(&mut self, item: T) -> usize {
        if let Some(index) = self.free.pop() {
            self[index as usize] = item;
            return index as usize;
        }
        if self.blocks.last().is_none_or(|block| block.len() == self.block_size()) {
            self.blocks.push(Vec::with_capacity(self.block_size()));
        }
        let last = self.blocks.len() - 1;
        self.blocks[last].push(item);
        (last << self.shift) + self.blocks[last].len() - 1
    }

    /// Lets a later item have this place.
    pub(super) fn release(&mut self, index: usize) {
        self.free.push(index as u32);
    }

    /// Every place that was ever used, by index.
    pub(super) fn places(&self) -> impl Iterator<Item = &T> {
        self.blocks.iter().flatten()
    }

    pub(super) fn places_mut(&mut self) -> impl Iterator<Item = &mut T> {
        self.blocks.iter_mut().flatten()
    }

    pub(super) fn bytes(&self) -> usize {
        self.blocks.len() * self.block_size() * size_of::<T>()
            + self.blocks.capacity() * size_of::<Vec<T>>()
            + self.free.capacity() * size_of::<u32>()
    }
}

/// A derived clone would trim the last block, which would then move as it filled.
impl<T: Clone> Clone for Blocks<T> {
    fn clone(&self) -> Self {
        let copy = |block: &Vec<T>| {
            let mut copy = Vec::with_capacity(self.block_size());
            copy.extend_from_slice(block);
            copy
        };
        let blocks = self.blocks.iter().map(copy).collect();
        Self { blocks, shift: self.shift, free: self.free.clone() }
    }
}

impl<T> Index<usize> for Blocks<T> {
    type Output = T;

    #[inline]
    fn index(&self, index: usize) -> &T {
        &self.blocks[index >> self.shift][index & (self.block_size() - 1)]
    }
}

impl<T> IndexMut<usize> for Blocks<T> {
    #[inline]
    fn index_mut(&mut self, index: usize) -> &mut T {
        let within = index & (self.block_size() - 1);
        &mut self.blocks[index >> self.shift][within]
    }
}
