//! The words' trie over bytes, numbered breadth first.
//!
//! So a state's children have consecutive numbers, and its failure link, which is less deep, has a
//! lower number than it has.

use super::patterns::Patterns;
use crate::dfa::StateId;
use crate::{LimitExceeded, Limits};
use std::ops::Range;

pub(super) const ROOT: StateId = 0;
/// Words are numbered from 1.
pub(super) const NO_WORD: u32 = 0;

#[derive(Clone, Debug)]
pub(super) struct Trie {
    /// The byte that leads into each state.
    pub bytes: Vec<u8>,
    /// The lowest number of a word that ends in each state.
    pub words: Vec<u32>,
    /// Each word that has the same bytes as one with a lower number, after the one just before it.
    pub twins: Vec<(u32, u32)>,
    /// For each state, and one more.
    first_children: Vec<StateId>,
    /// The first state of each depth, and then the number of states.
    level_starts: Vec<StateId>,
}

impl Trie {
    pub(super) fn new(patterns: &Patterns, limits: &Limits) -> Result<Self, LimitExceeded> {
        // Escapes and folding can change the list's order. The sort is stable, for the twins.
        let mut order: Vec<usize> = patterns.numbers().collect();
        order.sort_by_key(|&number| patterns.get(number));
        let level_starts = level_starts(patterns, &order, limits)?;
        let state_count = level_starts[level_starts.len() - 1] as usize;

        let mut bytes = vec![0; state_count];
        let mut words = vec![NO_WORD; state_count];
        let mut twins = Vec::new();
        let mut child_counts = vec![0; state_count];
        // The last state made at each depth. These are the path of the word in hand.
        let mut path: Vec<usize> = level_starts.iter().map(|&it| it.max(1) as usize - 1).collect();
        let mut previous_number = NO_WORD;
        for (&number, (word, shared)) in order.iter().zip(with_shared_lengths(patterns, &order)) {
            for depth in shared + 1..=word.len() {
                path[depth] += 1;
                bytes[path[depth]] = word[depth - 1];
                child_counts[path[depth - 1]] += 1;
            }
            if shared == word.len() {
                twins.push((previous_number, number as u32));
            } else {
                words[path[word.len()]] = number as u32;
            }
            previous_number = number as u32;
        }

        let mut first_children = Vec::with_capacity(state_count + 1);
        first_children.push(ROOT + 1);
        for (state, count) in child_counts.into_iter().enumerate() {
            first_children.push(first_children[state] + count);
        }
        Ok(Self { bytes, words, twins, first_children, level_starts })
    }

    pub(super) fn states(&self) -> Range<StateId> {
        0..self.bytes.len() as StateId
    }

    #[inline]
    pub(super) fn children(&self, state: StateId) -> Range<StateId> {
        self.first_children[state as usize]..self.first_children[state as usize + 1]
    }

    #[inline]
    pub(super) fn child(&self, state: StateId, byte: u8) -> Option<StateId> {
        let Range { start, end } = self.children(state);
        let found = self.bytes[start as usize..end as usize].binary_search(&byte).ok()?;
        Some(start + found as StateId)
    }

    pub(super) fn parent(&self, state: StateId) -> Option<StateId> {
        let later = self.first_children.partition_point(|&first| first <= state);
        Some(later.checked_sub(1)? as StateId)
    }

    pub(super) fn depth(&self, state: StateId) -> usize {
        self.level_starts.partition_point(|&start| start <= state) - 1
    }
}

/// Each word in order, with how many bytes it shares with the one before it.
fn with_shared_lengths<'a>(
    patterns: &'a Patterns,
    order: &'a [usize],
) -> impl Iterator<Item = (&'a [u8], usize)> {
    let mut previous: &[u8] = &[];
    order.iter().map(move |&number| {
        let word = patterns.get(number);
        let shared = previous.iter().zip(word).take_while(|(old, new)| old == new).count();
        previous = word;
        (word, shared)
    })
}

fn level_starts(
    patterns: &Patterns,
    order: &[usize],
    limits: &Limits,
) -> Result<Vec<StateId>, LimitExceeded> {
    let mut state_count = 1;
    let mut level_sizes = vec![1];
    for (word, shared) in with_shared_lengths(patterns, order) {
        state_count += word.len() - shared;
        LimitExceeded::check(state_count, limits.trie_states, "trie states")?;
        level_sizes.resize(level_sizes.len().max(word.len() + 1), 0);
        level_sizes[shared + 1..=word.len()].iter_mut().for_each(|size| *size += 1);
    }
    let mut starts = vec![ROOT];
    for (depth, size) in level_sizes.into_iter().enumerate() {
        starts.push(starts[depth] + size);
    }
    Ok(starts)
}
