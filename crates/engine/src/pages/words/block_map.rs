//! The automaton array after any number of a list's words.

use basecheck_core::Recorder;
use basecheck_core::words::array::{InsertStep, Kind};
use basecheck_core::words::{AutomatonArray, WordList};

/// Far smaller than the map's own, so that a few words fill some.
pub(super) const BLOCK_SIZE: usize = 8;
/// Each shared byte is a row, so longer words would make a picture of millions.
pub(super) const LONGEST_WORD: usize = 200;
pub(super) const KINDS: [(Kind, &str); 4] = [
    (Kind::Tail, "tail"),
    (Kind::Narrow, "narrow"),
    (Kind::Medium, "medium"),
    (Kind::Dense, "dense"),
];

pub(super) struct BlockMap {
    /// The numbers of the words that go in, as they stand in the source.
    pub numbers: Vec<usize>,
    pub array: AutomatonArray<()>,
    /// What the last insert did.
    pub changes: Vec<InsertStep>,
    /// How many blocks it added.
    pub new_blocks: usize,
}

impl BlockMap {
    pub(super) fn new(list: &WordList) -> Self {
        let short = list.words().zip(1..).filter(|(word, _)| word.len() <= LONGEST_WORD);
        let mut numbers: Vec<usize> = short.map(|(_, number)| number).collect();
        numbers.sort_by_key(|&number| list.span(number).map(|span| span.start));
        let array = AutomatonArray::with_block_size(BLOCK_SIZE);
        Self { numbers, array, changes: Vec::new(), new_blocks: 0 }
    }

    pub(super) fn block_count(&self) -> usize {
        KINDS.iter().map(|&(kind, _)| self.array.blocks(kind).0).sum()
    }

    /// Makes it hold the first `count` words. To go back, it starts again.
    pub(super) fn fill_to(&mut self, count: usize, list: &WordList) {
        if count < self.array.len() {
            self.array = AutomatonArray::with_block_size(BLOCK_SIZE);
        }
        for index in self.array.len()..count {
            let word = list.word(self.numbers[index]).unwrap_or_default();
            let blocks_before = self.block_count();
            let mut changes = Recorder::new(if index + 1 == count { usize::MAX } else { 0 });
            self.array.insert_observed(word, (), &mut changes);
            self.changes = changes.steps().to_vec();
            self.new_blocks = self.block_count() - blocks_before;
        }
    }
}
