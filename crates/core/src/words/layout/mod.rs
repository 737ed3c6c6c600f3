//! A dictionary as arrays. Every layout is a perfect hash: it gives each word its number.
//!
//! In a trie, each word has an accepting state to itself, which holds the number. In the minimal
//! DFA words share states, so the number is added up along the path.

mod file;
mod fill;
mod number;
mod prefix;

pub use prefix::Completions;

use super::{Dictionary, Groups};
use crate::dfa::StateId;
use crate::pack::scheme::dense;
use crate::pack::{Array, Image, PackStep};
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
    image: Image,
    /// For each state, the cell under its group 0. Empty in a dense table.
    bases: Vec<u32>,
}

impl Packed {
    /// Lays a dictionary out. The rows in the placer's steps are states.
    pub fn new(
        dictionary: &Dictionary,
        layout: Layout,
        limits: &Limits,
        observer: &mut impl Observer<PackStep>,
    ) -> Result<Self, LimitExceeded> {
        let groups = dictionary.groups();
        let source =
            fill::Source { automaton: dictionary.automaton(layout), groups, layout, limits };
        let (arrays, bases) = source.pack(observer)?;
        Ok(Self::of_arrays(layout, groups.clone(), arrays, bases))
    }

    fn of_arrays(layout: Layout, groups: Groups, arrays: Vec<Array>, bases: Vec<u32>) -> Self {
        let image = Image::new(groups.arrays().cloned().chain(arrays));
        Self { layout, groups, image, bases }
    }

    /// The layout that it was packed in.
    pub fn layout(&self) -> Layout {
        self.layout
    }

    /// Every array that [`Self::number`] reads.
    pub fn image(&self) -> &Image {
        &self.image
    }

    /// The cell under group 0 of a state's row.
    pub fn base(&self, state: StateId) -> usize {
        match self.layout.scheme {
            Scheme::Dense => dense::cell(state as usize, 0, self.groups.count()),
            _ => self.bases[state as usize] as usize,
        }
    }
}
