//! Characters → the columns of a table.

use super::{ArrayView, Automaton};
use crate::table::Cells;

/// The characters that share a block of the map.
const PAGE: usize = 128;

/// The thesis's character groups. Characters with equal columns in the trie share one. No two
/// moves of a tree have the same target, so each character of the list has a group to itself, in
/// code point order from 1, and group 0 holds all the rest.
#[derive(Clone, Debug)]
pub struct Groups {
    characters: Vec<char>,
    /// Blocks of [`PAGE`] groups. The first is ASCII's.
    group: Cells,
    /// The block of each page of Unicode beyond ASCII, or 0. Empty for a list in ASCII.
    page: Cells,
}

impl Groups {
    pub(super) fn of(automaton: &Automaton) -> Self {
        let moves = || automaton.states().flat_map(|state| automaton.moves(state));
        let last = moves().map(|it| it.character).max().unwrap_or('\0');
        let mut used = vec![false; last as usize + 1];
        moves().for_each(|it| used[it.character as usize] = true);
        let characters: Vec<char> = ('\0'..=last).filter(|&it| used[it as usize]).collect();

        let mut page = vec![0; if last.is_ascii() { 0 } else { last as usize / PAGE + 1 }];
        let mut group = vec![0; PAGE];
        for (index, &character) in characters.iter().enumerate() {
            let code = character as usize;
            if !character.is_ascii() && page[code / PAGE] == 0 {
                page[code / PAGE] = group.len() / PAGE;
                group.resize(group.len() + PAGE, 0);
            }
            let block = group.len() - PAGE;
            group[block + code % PAGE] = index + 1;
        }
        let (group, page) =
            (Cells::narrowest(group.into_iter()), Cells::narrowest(page.into_iter()));
        Self { characters, group, page }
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
        if character.is_ascii() { self.group.get(code) } else { self.beyond_ascii(code) }
    }

    #[inline]
    fn beyond_ascii(&self, code: usize) -> usize {
        let block = if code / PAGE < self.page.len() { self.page.get(code / PAGE) } else { 0 };
        if block == 0 { 0 } else { self.group.get(block * PAGE + code % PAGE) }
    }

    /// The groups of ASCII, if each fits in a byte.
    #[inline]
    pub(super) fn ascii(&self) -> Option<&[u8; PAGE]> {
        if let Cells::U8(groups) = &self.group { groups.first_chunk() } else { None }
    }

    pub(super) fn arrays(&self) -> Vec<ArrayView<'_>> {
        let arrays = [ArrayView::new("group", &self.group), ArrayView::new("page", &self.page)];
        arrays.into_iter().filter(|array| !array.is_empty()).collect()
    }
}
