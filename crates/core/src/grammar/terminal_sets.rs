//! Sets of terminals as rows of bits.

use super::context_free::{Grammar, SymbolId};
use crate::{LimitExceeded, Limits};

/// A set of terminals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TerminalSet<'a>(pub(crate) &'a [u64]);

impl<'a> TerminalSet<'a> {
    /// Whether it holds this terminal.
    pub fn contains(self, terminal: SymbolId) -> bool {
        self.0.get(terminal as usize / 64).is_some_and(|word| word >> (terminal % 64) & 1 == 1)
    }

    pub(crate) fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Its terminals that `other` lacks.
    pub(crate) fn without(self, other: Self) -> Vec<SymbolId> {
        let words: Vec<u64> = self.0.iter().zip(other.0).map(|(word, old)| word & !old).collect();
        TerminalSet(&words).iter().collect()
    }

    /// Its terminals, in order.
    pub fn iter(self) -> impl Iterator<Item = SymbolId> + use<'a> {
        (0..).zip(self.0).flat_map(|(index, &word): (SymbolId, _)| {
            let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
            rests.take_while(|&rest| rest != 0).map(move |rest| index * 64 + rest.trailing_zeros())
        })
    }
}

/// Numbered sets of terminals, side by side in one allocation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TerminalSets {
    width: usize,
    words: Vec<u64>,
}

impl TerminalSets {
    /// `count` empty sets.
    pub(crate) fn new(
        grammar: &Grammar,
        count: usize,
        limits: &Limits,
    ) -> Result<Self, LimitExceeded> {
        let mut sets = Self { width: grammar.terminal_count().div_ceil(64), words: Vec::new() };
        sets.grow_to(count, limits)?;
        Ok(sets)
    }

    pub(crate) fn grow_to(&mut self, count: usize, limits: &Limits) -> Result<(), LimitExceeded> {
        let most_bytes = limits.table_cells.saturating_mul(4);
        LimitExceeded::check(
            count.saturating_mul(self.width * 8),
            most_bytes,
            "bytes of token sets",
        )?;
        self.words.resize(count * self.width, 0);
        Ok(())
    }

    /// What one operation on a set costs, in words.
    pub(crate) fn width(&self) -> usize {
        self.width
    }

    pub(crate) fn get(&self, set: usize) -> TerminalSet<'_> {
        TerminalSet(&self.words[set * self.width..][..self.width])
    }

    pub(crate) fn clear(&mut self, set: usize) {
        self.words[set * self.width..][..self.width].fill(0);
    }

    pub(crate) fn insert(&mut self, set: usize, terminal: SymbolId) {
        self.words[set * self.width + terminal as usize / 64] |= 1 << (terminal % 64);
    }

    /// Adds `other` to a set, and says whether that grew.
    pub(crate) fn add(&mut self, set: usize, other: TerminalSet) -> bool {
        unite(&mut self.words[set * self.width..][..self.width], other.0)
    }

    /// Takes out of a set whatever `other` lacks.
    pub(crate) fn keep_only(&mut self, set: usize, other: TerminalSet) {
        let words = &mut self.words[set * self.width..][..self.width];
        words.iter_mut().zip(other.0).for_each(|(word, kept)| *word &= kept);
    }

    /// Adds another of these sets to a set, and says whether that grew.
    pub(crate) fn add_own(&mut self, set: usize, other: usize) -> bool {
        let places = [set, other].map(|it| it * self.width..(it + 1) * self.width);
        // They overlap only if they are the same set.
        self.words.get_disjoint_mut(places).is_ok_and(|[words, other]| unite(words, other))
    }
}

fn unite(words: &mut [u64], other: &[u64]) -> bool {
    let mut new = 0;
    for (word, &more) in words.iter_mut().zip(other) {
        new |= more & !*word;
        *word |= more;
    }
    new != 0
}
