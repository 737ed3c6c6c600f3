//! What a state's accept value stands for.
//!
//! Where hits overlap, it is the longest word that ends at the head, and `shorter` leads on to the
//! others. For leftmost-longest hits, its low bits are the number of the state's last pop, and the
//! rest say how far before the head that ends. A pop up to the number of words is that word, and the
//! first of its list. The others are in `word`, `gap` and `earlier`.

use super::Hit;
use super::trie::NO_WORD;
use crate::pack::{Array, ArrayId, Cells};

/// A hit in a list that is linked backwards.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pop {
    /// [`NO_WORD`] in a pop that only holds a long gap.
    pub word: u32,
    /// The bytes between the earlier pop's word and this one's.
    pub gap: u32,
    pub earlier: u32,
}

/// A state had hits to report when so many bytes had been read.
#[derive(Clone, Copy, Debug)]
pub(super) struct Report {
    pub accept: u32,
    pub head: usize,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Outputs {
    length: Array,
    shorter: Array,
    word: Array,
    gap: Array,
    earlier: Array,
    pub pop_bits: u32,
}

impl Outputs {
    pub(super) fn overlapping(lengths: Vec<u32>, shorter: Vec<u32>) -> Self {
        Self {
            length: Array::narrowest(ArrayId::Length, lengths),
            shorter: Array::narrowest(ArrayId::Shorter, shorter),
            ..Self::default()
        }
    }

    pub(super) fn leftmost(lengths: Vec<u32>, pops: &[Pop], pop_bits: u32) -> Self {
        let array =
            |id, field: fn(&Pop) -> u32| Array::narrowest(id, pops.iter().map(field).collect());
        Self {
            length: Array::narrowest(ArrayId::Length, lengths),
            shorter: Array::default(),
            word: array(ArrayId::Word, |pop| pop.word),
            gap: array(ArrayId::Gap, |pop| pop.gap),
            earlier: array(ArrayId::Earlier, |pop| pop.earlier),
            pop_bits,
        }
    }

    pub(super) fn arrays(&self) -> impl Iterator<Item = Array> {
        let arrays = [&self.length, &self.shorter, &self.word, &self.gap, &self.earlier];
        arrays.into_iter().filter(|array| !array.is_empty()).cloned()
    }

    /// One more than there are words.
    pub(super) fn number_count(&self) -> usize {
        self.length.len()
    }

    #[inline(always)]
    pub(super) fn hit(&self, number: usize, end: usize) -> Hit {
        Hit { number, start: end - self.length.at(number), end }
    }

    /// The next word that ends where this one does, or [`NO_WORD`].
    #[inline(always)]
    pub(super) fn shorter(&self, number: usize) -> usize {
        self.shorter.at(number)
    }

    /// Returns the first of a report's pops, and pushes the others so that the next is on top.
    #[inline(always)]
    pub(super) fn first_pop(&self, report: Report, later: &mut Vec<Hit>) -> Hit {
        let mut pop = (report.accept & ((1 << self.pop_bits) - 1)) as usize;
        let mut end = report.head - (report.accept >> self.pop_bits) as usize;
        loop {
            if let Some(length) = self.length.try_at(pop) {
                return Hit { number: pop, start: end - length, end };
            }
            let index = pop - self.number_count();
            let hit = self.hit(self.word.at(index), end);
            if hit.number != NO_WORD as usize {
                later.push(hit);
            }
            end = hit.start - self.gap.at(index);
            pop = self.earlier.at(index);
        }
    }

    /// Hands over a report's hits in order. `later` is room to work in, and is left empty.
    #[inline]
    pub(super) fn each_hit(
        &self,
        report: Report,
        later: &mut Vec<Hit>,
        mut found: impl FnMut(Hit),
    ) {
        if self.shorter.is_empty() {
            found(self.first_pop(report, later));
            while let Some(hit) = later.pop() {
                found(hit);
            }
        } else {
            let mut number = report.accept as usize;
            while number != NO_WORD as usize {
                found(self.hit(number, report.head));
                number = self.shorter(number);
            }
        }
    }

    /// Brings the first cells of each report into the cache. Here the reads wait for memory
    /// together, where each hit by itself would wait alone.
    pub(super) fn prefetch(&self, reports: &[Report]) {
        const MOST_WORDS_IN_CACHE: usize = 50_000;
        if self.number_count() <= MOST_WORDS_IN_CACHE {
            return;
        }
        let mask = if self.shorter.is_empty() { (1 << self.pop_bits) - 1 } else { u32::MAX };
        for array in [&self.length, &self.shorter] {
            let (bytes, width) = (array.bytes(), array.width());
            let Some(last) = bytes.len().checked_sub(1) else { continue };
            let byte = |report: &Report| bytes[last.min((report.accept & mask) as usize * width)];
            std::hint::black_box(reports.iter().map(byte).fold(0, u8::wrapping_add));
        }
    }

    /// For each word, how many overlapping hits it and the shorter ones make.
    pub(super) fn chain_lengths(&self) -> Vec<u32> {
        let mut lengths = vec![0; self.shorter.len()];
        let mut unknown = Vec::new();
        for mut number in 1..lengths.len() {
            while number != NO_WORD as usize && lengths[number] == 0 {
                unknown.push(number);
                number = self.shorter(number);
            }
            while let Some(longer) = unknown.pop() {
                lengths[longer] = lengths[number] + 1;
                number = longer;
            }
        }
        lengths
    }
}
