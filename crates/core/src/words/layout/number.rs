//! Follows a word's groups through the arrays, and finds its number on the way.

use super::{Packed, Scheme};
use crate::pack::scheme::{aoe, dense, graph, johnson};
use crate::pack::{ArrayId, Cells};
use crate::words::groups::NO_GROUP;

/// In a dense table. It is the start's number, as nothing leads back there.
const NO_MOVE: usize = 0;

impl Packed {
    /// A word's place in code point order, from 1.
    #[inline]
    pub fn number(&self, word: &str) -> Option<usize> {
        // Trying the bytes first needs no decoding. With so few instructions, the processor gets
        // on with the next lookup while this one waits for memory.
        let Some(ascii) = self.groups.ascii() else { return self.number_by_characters(word) };
        let group = |byte: u8| ascii.get(usize::from(byte)).map_or(NO_GROUP, |&it| it.into());
        match self.walk(word.bytes().map(group)) {
            None if !word.is_ascii() => self.number_by_characters(word),
            number => number,
        }
    }

    #[inline(never)]
    fn number_by_characters(&self, word: &str) -> Option<usize> {
        self.walk(word.chars().map(|character| self.groups.group(character)))
    }

    #[inline]
    fn walk(&self, groups: impl Iterator<Item = usize>) -> Option<usize> {
        match self.layout.scheme {
            Scheme::Dense => self.walk_dense(groups),
            Scheme::Johnson => self.walk_johnson(groups),
            Scheme::Aoe => aoe::number(&self.image, groups),
            Scheme::Graph => self.walk_graph(groups),
        }
    }

    fn walk_dense(&self, groups: impl Iterator<Item = usize>) -> Option<usize> {
        let table = &self.image[ArrayId::Table];
        let accept = &self.image[ArrayId::Accept];
        let total = &self.image[ArrayId::Total];
        let mut state = 0;
        let mut words_before = 0;
        for group in groups {
            let cell = dense::cell(state, group, self.groups.count());
            if !self.layout.trie {
                let earlier_cells = cell - group..cell;
                let earlier = earlier_cells.map(|cell| table.at(cell)).filter(|&to| to != NO_MOVE);
                words_before += accept.at(state) + earlier.map(|to| total.at(to)).sum::<usize>();
            }
            state = table.at(cell);
            if state == NO_MOVE {
                return None;
            }
        }
        number(words_before, accept.at(state))
    }

    fn walk_johnson(&self, groups: impl Iterator<Item = usize>) -> Option<usize> {
        let image = &self.image;
        let mut state = 0;
        let mut words_before = 0;
        for group in groups {
            let read = johnson::probe(&image[ArrayId::Base], &image[ArrayId::Check], state, group);
            if !read.hit {
                return None;
            }
            if !self.layout.trie {
                words_before += image[ArrayId::Skip].at(read.cell);
            }
            state = image[ArrayId::Next].at(read.cell);
        }
        number(words_before, image[ArrayId::Accept].at(state))
    }

    fn walk_graph(&self, groups: impl Iterator<Item = usize>) -> Option<usize> {
        let image = &self.image;
        let mut state = self.bases[0] as usize;
        let mut words_before = 0;
        for group in groups {
            let read = graph::probe(&image[ArrayId::Check], state, group);
            // Holes and headers have this group's number in Check.
            if group == NO_GROUP || !read.hit {
                return None;
            }
            words_before += image[ArrayId::Skip].at(read.cell);
            state = image[ArrayId::Next].at(read.cell);
        }
        number(words_before, image[ArrayId::Next].at(graph::header(state)))
    }
}

/// `accept` is 0 where no word ends. Else it is 1, or in a trie the word's whole number.
#[inline]
fn number(words_before: usize, accept: usize) -> Option<usize> {
    (accept != 0).then_some(words_before + accept)
}
