//! The Aho-Corasick automaton of a word list, before it is packed.

use super::case::Folding;
use super::links::{self, Links};
use super::outputs::Report;
use super::patterns::Patterns;
use super::trie::{NO_WORD, ROOT, Trie};
use super::{Hit, Options, SearchWarning};
use crate::dfa::{DEAD, StateId};
use crate::words::WordList;
use crate::{Diagnostic, LimitExceeded, Limits};
use std::cmp::Reverse;
use std::ops::Range;

pub(super) const BYTE_COUNT: usize = 256;
/// With more states, the commonest bytes get the first classes. A row's likely moves then share a
/// cache line with its failure link. With fewer, the classes are in the order of the bytes.
const MOST_STATES_IN_CACHE: usize = 10_000;

/// A trie over bytes with a failure link in each state. State 0 is the root, and the rest are
/// numbered breadth first.
#[derive(Clone, Debug)]
pub struct Automaton {
    options: Options,
    trie: Trie,
    pub(super) links: Links,
    pub(super) folding: Folding,
    pub(super) classes: [u8; BYTE_COUNT],
    /// The byte of each class. The first class is the bytes of no word, if there are any.
    class_bytes: Vec<Option<u8>>,
    warnings: Vec<Diagnostic<SearchWarning>>,
}

impl Automaton {
    /// Builds it in time linear in the words' bytes. In a word, `\xHH` stands for that byte.
    pub fn new(list: &WordList, options: Options, limits: &Limits) -> Result<Self, LimitExceeded> {
        let patterns = Patterns::new(list, options);
        let trie = Trie::new(&patterns, limits)?;
        let links = if options.overlapping {
            links::overlapping(&trie, &patterns)
        } else {
            links::leftmost(&trie, &patterns)?
        };
        let class_bytes = class_bytes(&trie);
        let mut classes = [0; BYTE_COUNT];
        for (class, &byte) in class_bytes.iter().enumerate() {
            let Some(byte) = byte else { continue };
            classes[usize::from(byte)] = class as u8;
            if options.ignore_case {
                classes[usize::from(byte.to_ascii_uppercase())] = class as u8;
            }
        }
        let Patterns { folding, warnings, .. } = patterns;
        Ok(Self { options, trie, links, folding, classes, class_bytes, warnings })
    }

    /// What it was built to look for.
    pub fn options(&self) -> Options {
        self.options
    }

    /// Where a word may not find what was meant. The places are in the list's source.
    pub fn warnings(&self) -> &[Diagnostic<SearchWarning>] {
        &self.warnings
    }

    /// How many states there are.
    pub fn state_count(&self) -> usize {
        self.states().len()
    }

    /// Every state.
    pub fn states(&self) -> Range<StateId> {
        self.trie.states()
    }

    /// The states that a state's moves lead to, in the order of their bytes.
    pub fn children(&self, state: StateId) -> Range<StateId> {
        self.trie.children(state)
    }

    /// Where a state's own move on a byte leads. With case ignored, the moves are in lower case.
    pub fn child(&self, state: StateId, byte: u8) -> Option<StateId> {
        self.trie.child(state, byte)
    }

    /// The state whose move leads here, unless this is the root.
    pub fn parent(&self, state: StateId) -> Option<StateId> {
        self.trie.parent(state)
    }

    /// The byte of the move into a state other than the root.
    pub fn byte(&self, state: StateId) -> u8 {
        self.trie.bytes[state as usize]
    }

    /// How many moves lead from the root to a state.
    pub fn depth(&self, state: StateId) -> usize {
        self.trie.depth(state)
    }

    /// The lowest number of a word that ends in a state.
    pub fn word(&self, state: StateId) -> Option<usize> {
        let word = self.trie.words[state as usize];
        (word != NO_WORD).then_some(word as usize)
    }

    /// A state's failure link. The root has none.
    pub fn failure(&self, state: StateId) -> Option<StateId> {
        (state != ROOT).then(|| self.links.failures[state as usize])
    }

    /// Whether a state has any [hits](Self::hits).
    pub fn reports(&self, state: StateId) -> bool {
        self.links.accepts[state as usize] != 0
    }

    /// What a state reports, with places in its own text: as it is entered where hits overlap, and
    /// otherwise as it fails.
    pub fn hits(&self, state: StateId) -> Vec<Hit> {
        let report = Report { accept: self.links.accepts[state as usize], head: self.depth(state) };
        let mut hits = Vec::new();
        if self.reports(state) {
            self.links.outputs.each_hit(report, &mut Vec::new(), |hit| hits.push(hit));
        }
        hits
    }

    /// How many columns its tables have.
    pub fn class_count(&self) -> usize {
        self.class_bytes.len()
    }

    /// A byte's column.
    pub fn class(&self, byte: u8) -> usize {
        self.classes[usize::from(byte)].into()
    }

    /// The byte of a column, unless that is for all the bytes of no word.
    pub fn class_byte(&self, class: usize) -> Option<u8> {
        self.class_bytes[class]
    }

    /// Whether a search must stop to report as it takes this state's failure link.
    pub(super) fn pops(&self, state: StateId) -> bool {
        !self.options.overlapping && self.reports(state)
    }

    /// Adds the next state's row to `table`, which has the rows of all earlier states, with the
    /// failure links already followed. A cell is [`DEAD`] where one of those links reports.
    pub(super) fn add_full_row(&self, table: &mut Vec<StateId>) {
        let columns = self.class_count();
        let start = table.len();
        let state = (start / columns) as StateId;
        match self.failure(state) {
            None => table.resize(columns, ROOT),
            Some(_) if self.pops(state) => table.resize(start + columns, DEAD),
            Some(failure) => {
                let inherited = failure as usize * columns;
                table.extend_from_within(inherited..inherited + columns);
            }
        }
        for child in self.children(state) {
            table[start + self.class(self.byte(child))] = child;
        }
    }
}

fn class_bytes(trie: &Trie) -> Vec<Option<u8>> {
    let mut uses = [0_usize; BYTE_COUNT];
    for &byte in &trie.bytes[1..] {
        uses[usize::from(byte)] += 1;
    }
    let mut used: Vec<u8> = (0..=u8::MAX).filter(|&byte| uses[usize::from(byte)] > 0).collect();
    if trie.states().len() > MOST_STATES_IN_CACHE {
        used.sort_by_key(|&byte| Reverse(uses[usize::from(byte)]));
    }
    let others = (used.len() < BYTE_COUNT).then_some(None);
    others.into_iter().chain(used.into_iter().map(Some)).collect()
}
