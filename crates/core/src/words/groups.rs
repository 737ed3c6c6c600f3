//! Characters → the columns of a table.

use super::Automaton;
use crate::pack::{Array, ArrayId, Cells, Width};

/// The characters that share a block of the map.
const PAGE: usize = 128;

/// The group of every character that is in no word.
pub(super) const NO_GROUP: usize = 0;

/// The thesis's character groups. Characters with equal columns in the trie share one. No two
/// moves of a tree have the same target, so each character of the list has a group to itself, in
/// code point order from 1, and group 0 holds all the rest.
#[derive(Clone, Debug)]
pub struct Groups {
    characters: Vec<char>,
    /// Blocks of [`PAGE`] groups. The first is ASCII's.
    group: Array,
    /// The block of each page of Unicode beyond ASCII, or 0. Empty for a list in ASCII.
    page: Array,
}

impl Groups {
    pub(super) fn of(automaton: &Automaton) -> Self {
        let moves = || automaton.states().flat_map(|state| automaton.moves(state));
        let last = moves().map(|it| it.character).max().unwrap_or('\0');
        let mut used = vec![false; last as usize + 1];
        for taken in moves() {
            used[taken.character as usize] = true;
        }
        Self::new(('\0'..=last).filter(|&it| used[it as usize]).collect())
    }

    /// `characters` are in ascending order.
    pub(super) fn new(characters: Vec<char>) -> Self {
        let last = characters.last().copied().unwrap_or('\0');
        let mut page = vec![0; if last.is_ascii() { 0 } else { last as usize / PAGE + 1 }];
        let mut group = vec![0; PAGE];
        for (index, &character) in characters.iter().enumerate() {
            let code = character as usize;
            if !character.is_ascii() && page[code / PAGE] == 0 {
                page[code / PAGE] = (group.len() / PAGE) as u32;
                group.resize(group.len() + PAGE, 0);
            }
            let block = group.len() - PAGE;
            group[block + code % PAGE] = index as u32 + 1;
        }
        Self {
            characters,
            group: Array::narrowest(ArrayId::Group, group),
            page: Array::narrowest(ArrayId::Page, page),
        }
    }

    pub(super) fn characters(&self) -> &[char] {
        &self.characters
    }

    /// How many groups there are, with group 0.
    pub fn count(&self) -> usize {
        self.characters.len() + 1
    }

    /// The character of a group other than 0.
    pub fn character(&self, group: usize) -> Option<char> {
        self.characters.get(group.checked_sub(1)?).copied()
    }

    /// The group of a character.
    #[inline]
    pub fn group(&self, character: char) -> usize {
        let code = character as usize;
        if character.is_ascii() { self.group.at(code) } else { self.beyond_ascii(code) }
    }

    #[inline]
    fn beyond_ascii(&self, code: usize) -> usize {
        match self.page.try_at(code / PAGE) {
            None | Some(0) => NO_GROUP,
            Some(block) => self.group.at(block * PAGE + code % PAGE),
        }
    }

    /// The groups of ASCII, if each fits in a byte.
    #[inline]
    pub(super) fn ascii(&self) -> Option<&[u8; PAGE]> {
        self.group.bytes().first_chunk().filter(|_| self.group.cell_type() == Width::U8)
    }

    pub(super) fn arrays(&self) -> impl Iterator<Item = &Array> {
        [&self.group, &self.page].into_iter().filter(|array| !array.is_empty())
    }
}
