//! A dictionary as arrays. Every layout is a perfect hash: it gives each word its number.
//!
//! In a trie, each word has an accepting state to itself, which holds the number. In the minimal
//! DFA words share states, so the number is added up along the path.

mod aoe;
mod dense;
mod graph;
mod johnson;
mod place;

use super::{ArrayView, Automaton, Dictionary, Groups};
use crate::dfa::StateId;
use crate::table::Cells;
use crate::table::packer::PackStep;
use crate::{LimitExceeded, Limits, Observer};

/// How a move is found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scheme {
    /// `table[s][c]`.
    Dense,
    /// `check[base[s] + c] == s`, then `next[base[s] + c]`.
    Johnson,
    /// `t = base[s] + c`, valid if `check[t] == s`. A state is the cell that its one move in
    /// lands on, so it serves only trees.
    Aoe,
    /// `check[b + c] == c`, then `next[b + c]`. A state is its base `b`.
    Graph,
}

/// A [`Scheme`] and the automaton that it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    name: &'static str,
    scheme: Scheme,
    trie: bool,
}

impl Layout {
    /// The thesis's table of the minimal DFA.
    pub const DENSE: Self = Self { name: "dense", scheme: Scheme::Dense, trie: false };
    /// The minimal DFA in Base, Next and Check.
    pub const JOHNSON: Self = Self { name: "johnson", scheme: Scheme::Johnson, trie: false };
    /// The minimal DFA in Maeda and Mizushima's two arrays.
    pub const GRAPH: Self = Self { name: "graph", scheme: Scheme::Graph, trie: false };
    /// The thesis's table of the trie.
    pub const DENSE_TRIE: Self = Self { name: "dense+trie", trie: true, ..Self::DENSE };
    /// The trie in Base, Next and Check.
    pub const JOHNSON_TRIE: Self = Self { name: "johnson+trie", trie: true, ..Self::JOHNSON };
    /// The trie in Aoe's double array.
    pub const AOE: Self = Self { name: "aoe", scheme: Scheme::Aoe, trie: true };

    /// Every layout: the minimal DFA's, then the trie's.
    pub const ALL: &[Self] =
        &[Self::DENSE, Self::JOHNSON, Self::GRAPH, Self::DENSE_TRIE, Self::JOHNSON_TRIE, Self::AOE];

    /// Its name, as `--layout` takes it.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// The layout with this [name](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|layout| layout.name == name)
    }

    /// How it finds a move.
    pub fn scheme(self) -> Scheme {
        self.scheme
    }

    /// Whether it holds the trie, and not the minimal DFA.
    pub fn holds_trie(self) -> bool {
        self.trie
    }
}

/// A dictionary in one layout.
#[derive(Clone, Debug)]
pub struct Packed {
    layout: Layout,
    groups: Groups,
    tables: Tables,
    /// For each state, the cell under its group 0. Empty in a dense table.
    bases: Vec<u32>,
}

#[derive(Clone, Debug)]
enum Tables {
    Dense(dense::Dense),
    Johnson(johnson::Johnson),
    Aoe(aoe::Aoe),
    Graph(graph::Graph),
}

/// What a layout is made from.
struct Rows<'a> {
    automaton: &'a Automaton,
    groups: &'a Groups,
    trie: bool,
    limits: &'a Limits,
}

impl Rows<'_> {
    /// The groups that a state has moves on, in order.
    fn columns(&self, state: StateId) -> impl Iterator<Item = usize> {
        self.automaton.moves(state).iter().map(|it| self.groups.group(it.character))
    }

    /// For each state, 0 unless it accepts. Then 1, or in a trie the number of its word: states
    /// are numbered depth first, which is the order of the words.
    fn accept(&self) -> Cells {
        Cells::narrowest(self.automaton.states().scan(0, |words, state| {
            let accepts = usize::from(self.automaton.accepts(state));
            *words += accepts;
            Some(if self.trie { accepts * *words } else { accepts })
        }))
    }

    /// The most words that one move passes over.
    fn most_skipped(&self) -> usize {
        let skips = self.automaton.states().flat_map(|state| self.automaton.skips(state));
        skips.map(|(_, skipped)| skipped).max().unwrap_or(0)
    }
}

impl Packed {
    /// Lays a dictionary out. The rows in the packer's steps are states.
    pub fn new(
        dictionary: &Dictionary,
        layout: Layout,
        limits: &Limits,
        observer: &mut impl Observer<PackStep>,
    ) -> Result<Self, LimitExceeded> {
        let (automaton, groups) = (dictionary.automaton(layout), dictionary.groups());
        let rows = Rows { automaton, groups, trie: layout.trie, limits };
        let (tables, bases) = match layout.scheme {
            Scheme::Dense => (Tables::Dense(dense::Dense::new(&rows)?), Vec::new()),
            Scheme::Johnson => {
                let bases = johnson::place(&rows, observer)?;
                (Tables::Johnson(johnson::Johnson::new(&rows, &bases)), bases)
            }
            Scheme::Aoe => {
                let bases = aoe::place(&rows, observer)?;
                (Tables::Aoe(aoe::Aoe::new(&rows, &bases)), bases)
            }
            Scheme::Graph => {
                let bases = graph::place(&rows, observer)?;
                (Tables::Graph(graph::Graph::new(&rows, &bases)), bases)
            }
        };
        Ok(Self { layout, groups: groups.clone(), tables, bases })
    }

    /// The layout that it was packed in.
    pub fn layout(&self) -> Layout {
        self.layout
    }

    /// A word's place in code point order, from 1.
    #[inline]
    pub fn number(&self, word: &str) -> Option<usize> {
        // Trying the bytes first needs no decoding. With so few instructions, the processor gets
        // on with the next lookup while this one waits for memory.
        let Some(ascii) = self.groups.ascii() else { return self.decoding(word) };
        let group = |byte: u8| ascii.get(usize::from(byte)).map_or(0, |&group| group.into());
        match self.walk(word.bytes().map(group)) {
            None if !word.is_ascii() => self.decoding(word),
            number => number,
        }
    }

    #[inline(never)]
    fn decoding(&self, word: &str) -> Option<usize> {
        self.walk(word.chars().map(|character| self.groups.group(character)))
    }

    #[inline]
    fn walk(&self, groups: impl Iterator<Item = usize>) -> Option<usize> {
        match &self.tables {
            Tables::Dense(tables) => tables.number(groups),
            Tables::Johnson(tables) => tables.number(groups),
            Tables::Aoe(tables) => tables.number(groups),
            Tables::Graph(tables) => tables.number(groups),
        }
    }

    /// Every array that [`Self::number`] reads.
    pub fn arrays(&self) -> Vec<ArrayView<'_>> {
        let mut arrays = self.groups.arrays();
        arrays.extend(match &self.tables {
            Tables::Dense(tables) => tables.arrays(),
            Tables::Johnson(tables) => tables.arrays(),
            Tables::Aoe(tables) => tables.arrays(),
            Tables::Graph(tables) => tables.arrays(),
        });
        arrays
    }

    /// The array with this name, if the layout has one.
    pub fn array(&self, name: &str) -> Option<ArrayView<'_>> {
        self.arrays().into_iter().find(|array| array.name() == name)
    }

    /// The cell under group 0 of a state's row.
    pub fn base(&self, state: StateId) -> usize {
        match self.layout.scheme {
            Scheme::Dense => state as usize * self.groups.count(),
            _ => self.bases[state as usize] as usize,
        }
    }
}
