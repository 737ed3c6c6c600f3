//! A partition of states that splits in time proportional to the states named.

use super::StateId;
use std::ops::Range;

pub(super) struct Partition {
    /// Each block's states lie together, its marked ones first.
    states: Vec<StateId>,
    blocks: Vec<Block>,
    /// By state: its place in `states`, and its block.
    homes: Vec<Option<(usize, usize)>>,
    touched: Vec<usize>,
}

struct Block {
    places: Range<usize>,
    marked: usize,
}

impl Partition {
    /// Groups some of `state_count` states by a key.
    pub(crate) fn by_key(
        state_count: usize,
        mut states: Vec<StateId>,
        key: impl Fn(StateId) -> u32,
    ) -> Self {
        states.sort_by_key(|&state| key(state));
        let mut homes = vec![None; state_count];
        let mut blocks = Vec::new();
        let mut first = 0;
        for members in states.chunk_by(|&a, &b| key(a) == key(b)) {
            for (place, &state) in (first..).zip(members) {
                homes[state as usize] = Some((place, blocks.len()));
            }
            blocks.push(Block { places: first..first + members.len(), marked: 0 });
            first += members.len();
        }
        Self { states, blocks, homes, touched: Vec::new() }
    }

    pub(crate) fn block_count(&self) -> usize {
        self.blocks.len()
    }

    pub(crate) fn members(&self, block: usize) -> &[StateId] {
        &self.states[self.blocks[block].places.clone()]
    }

    pub(crate) fn block_of(&self, state: StateId) -> Option<usize> {
        Some(self.homes.get(state as usize).copied()??.1)
    }

    /// Splits each block that holds some of `named`, which has no repeats, and some other states.
    /// The smaller half becomes a new block: `on_split(new block, named half, other half)`.
    pub(crate) fn split(
        &mut self,
        named: impl Iterator<Item = StateId>,
        mut on_split: impl FnMut(usize, &[StateId], &[StateId]),
    ) {
        named.for_each(|state| self.mark(state));
        while let Some(block) = self.touched.pop() {
            let Range { start, end } = self.blocks[block].places;
            let middle = start + std::mem::take(&mut self.blocks[block].marked);
            if middle == end {
                continue;
            }
            let mut halves = [start..middle, middle..end];
            halves.sort_by_key(Range::len);
            let [smaller, larger] = halves;
            let new_block = self.blocks.len();
            for place in smaller.clone() {
                self.homes[self.states[place] as usize] = Some((place, new_block));
            }
            self.blocks[block].places = larger;
            self.blocks.push(Block { places: smaller, marked: 0 });
            on_split(new_block, &self.states[start..middle], &self.states[middle..end]);
        }
    }

    fn mark(&mut self, state: StateId) {
        let Some((place, block)) = self.homes[state as usize] else { return };
        let Block { places, marked } = &mut self.blocks[block];
        if *marked == 0 {
            self.touched.push(block);
        }
        let front = places.start + *marked;
        *marked += 1;
        self.homes.swap(state as usize, self.states[front] as usize);
        self.states.swap(place, front);
    }
}
