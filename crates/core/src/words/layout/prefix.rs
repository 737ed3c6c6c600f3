//! The words that begin with a text, and those that a text begins with, from the arrays alone.

use super::{Packed, Scheme};
use crate::pack::ArrayId;
use crate::pack::scheme::{aoe, dense, graph, johnson};
use crate::words::groups::NO_GROUP;

/// A state as the arrays name it, and how many words the way there passed over.
#[derive(Clone, Copy, Debug)]
struct Cursor {
    state: usize,
    words_before: usize,
}

/// The iterator of [`Packed::with_prefix`].
#[derive(Clone, Debug)]
pub struct Completions<'a> {
    packed: &'a Packed,
    word: String,
    /// The states from the prefix's on, each with the last group that was tried from it.
    path: Vec<(Cursor, usize)>,
    /// The number of `word`, if that is yet to be given.
    found: Option<usize>,
}

impl Packed {
    /// The words that begin with `prefix`, each with its number, in order.
    pub fn with_prefix(&self, prefix: &str) -> Completions<'_> {
        let step = |cursor, character| self.step(cursor, self.groups.group(character));
        let cursor = prefix.chars().try_fold(self.start(), step);
        Completions {
            packed: self,
            word: prefix.to_owned(),
            path: cursor.map(|cursor| (cursor, NO_GROUP)).into_iter().collect(),
            found: cursor.and_then(|cursor| self.number_at(cursor)),
        }
    }

    /// The words that `text` begins with, each with its number, the shortest first.
    pub fn prefixes_of<'a>(&self, text: &'a str) -> impl Iterator<Item = (usize, &'a str)> {
        let cursors = text.char_indices().scan(self.start(), |cursor, (offset, character)| {
            *cursor = self.step(*cursor, self.groups.group(character))?;
            Some((*cursor, &text[..offset + character.len_utf8()]))
        });
        cursors.filter_map(|(cursor, word)| Some((self.number_at(cursor)?, word)))
    }

    fn start(&self) -> Cursor {
        let state = if self.layout.scheme == Scheme::Graph { self.base(0) } else { 0 };
        Cursor { state, words_before: 0 }
    }

    /// A cell, or 0 in an array that the layout has no use for.
    fn cell(&self, id: ArrayId, index: usize) -> usize {
        self.image[id].value(index).unwrap_or(0) as usize
    }

    fn step(&self, cursor: Cursor, group: usize) -> Option<Cursor> {
        let (image, state) = (&self.image, cursor.state);
        let read = match self.layout.scheme {
            _ if group == NO_GROUP => return None,
            Scheme::Dense => return self.step_dense(cursor, group),
            Scheme::Aoe => return Some(Cursor { state: self.aoe_cell(state, group)?, ..cursor }),
            Scheme::Graph => graph::probe(&image[ArrayId::Check], state, group),
            Scheme::Johnson => {
                johnson::probe(&image[ArrayId::Base], &image[ArrayId::Check], state, group)
            }
        };
        read.hit.then(|| Cursor {
            state: self.cell(ArrayId::Next, read.cell),
            words_before: cursor.words_before + self.cell(ArrayId::Skip, read.cell),
        })
    }

    fn step_dense(&self, cursor: Cursor, group: usize) -> Option<Cursor> {
        let target = |group| {
            let cell = dense::cell(cursor.state, group, self.groups.count());
            Some(self.cell(ArrayId::Table, cell)).filter(|&target| target != 0)
        };
        let state = target(group)?;
        let mut words_before = cursor.words_before;
        if !self.layout.trie {
            let earlier = (0..group).filter_map(target).map(|to| self.cell(ArrayId::Total, to));
            words_before += self.cell(ArrayId::Accept, cursor.state) + earlier.sum::<usize>();
        }
        Some(Cursor { state, words_before })
    }

    fn aoe_cell(&self, state: usize, column: usize) -> Option<usize> {
        let cell = self.cell(ArrayId::Base, state) + column;
        (self.image[ArrayId::Check].value(cell)? as usize == state).then_some(cell)
    }

    fn number_at(&self, Cursor { state, words_before }: Cursor) -> Option<usize> {
        let accept = match self.layout.scheme {
            Scheme::Dense | Scheme::Johnson => self.cell(ArrayId::Accept, state),
            Scheme::Graph => self.cell(ArrayId::Next, graph::header(state)),
            Scheme::Aoe => {
                self.cell(ArrayId::Base, self.aoe_cell(state, aoe::END_OF_WORD.column as usize)?)
            }
        };
        (accept != 0).then_some(words_before + accept)
    }
}

impl Iterator for Completions<'_> {
    type Item = (usize, String);

    /// Goes depth first, and tries the groups in order, which is that of the code points.
    fn next(&mut self) -> Option<Self::Item> {
        let packed = self.packed;
        // Only an image that was made up can have a cycle, and so a longer path.
        let longest_path = packed.image.bytes();
        while self.found.is_none() && self.path.len() <= longest_path {
            let (cursor, tried) = self.path.last_mut()?;
            let mut groups = *tried + 1..packed.groups.count();
            if let Some((group, next)) = groups.find_map(|it| Some((it, packed.step(*cursor, it)?)))
            {
                *tried = group;
                self.word.extend(packed.groups.character(group));
                self.path.push((next, NO_GROUP));
                self.found = packed.number_at(next);
            } else {
                self.word.pop();
                self.path.pop();
            }
        }
        Some((self.found.take()?, self.word.clone()))
    }
}
