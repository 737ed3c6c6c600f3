//! The automaton as arrays. A failure link is a default row.

mod lanes;
mod plain;
mod tuned;
mod walk;

pub(super) use lanes::{BLOCK_BYTES, Lanes};
pub use tuned::TunedCell;
pub(super) use walk::Head;
pub use walk::SearchStep;

use super::automaton::BYTE_COUNT;
use super::case::Folding;
use super::outputs::Outputs;
use super::{Automaton, Options};
use crate::pack::{Array, ArrayId, Image, PackStep, Width};
use crate::{LimitExceeded, Limits, Observer, Silent};

/// How the moves and the failure links are stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// `next[s][c]`, with the failure links followed beforehand.
    Dense,
    /// `check[base[s] + c] == s`, or else retry in `default[s]`.
    Johnson,
    /// `check[b + c] == c`, or else retry in the state that `check[b - 1]` names.
    Graph,
    /// The same in one array, with full rows near the root, and searched in several lanes at once.
    Tuned,
}

impl Layout {
    /// Every layout.
    pub const ALL: &[Self] = &[Self::Dense, Self::Johnson, Self::Graph, Self::Tuned];

    /// Its name, as `--layout` takes it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Dense => "dense",
            Self::Johnson => "johnson",
            Self::Graph => "graph",
            Self::Tuned => "tuned",
        }
    }

    /// The layout with this [name](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|layout| layout.name() == name)
    }
}

/// A layout's own arrays, and the cell under class 0 of each state's row.
struct Filled {
    arrays: Vec<Array>,
    bases: Vec<u32>,
}

/// An automaton in one layout, ready to search with.
#[derive(Clone, Debug)]
pub struct Packed {
    layout: Layout,
    options: Options,
    image: Image,
    /// What the arrays call the root.
    pub(crate) root: usize,
    pub(crate) class_count: usize,
    pub(super) outputs: Outputs,
    pub(super) folding: Folding,
}

impl Packed {
    /// Lays an automaton out.
    pub fn new(
        automaton: &Automaton,
        layout: Layout,
        limits: &Limits,
    ) -> Result<Self, LimitExceeded> {
        Ok(Self::with_bases(automaton, layout, limits, &mut Silent)?.0)
    }

    /// In the layout `tuned`, or in `graph` if the states are too many for that.
    pub fn fastest(automaton: &Automaton, limits: &Limits) -> Result<Self, LimitExceeded> {
        Self::new(automaton, Layout::Tuned, limits)
            .or_else(|_| Self::new(automaton, Layout::Graph, limits))
    }

    /// As [`Self::new`], with the cell under class 0 of each state's row, which no search needs.
    /// The rows in the placer's steps are states.
    #[doc(hidden)]
    pub fn with_bases(
        automaton: &Automaton,
        layout: Layout,
        limits: &Limits,
        observer: &mut impl Observer<PackStep>,
    ) -> Result<(Self, Vec<u32>), LimitExceeded> {
        let Filled { arrays, bases } = match layout {
            Layout::Dense => plain::fill_dense(automaton, limits)?,
            Layout::Johnson => plain::fill_johnson(automaton, limits, observer)?,
            Layout::Graph => plain::fill_graph(automaton, limits, observer)?,
            Layout::Tuned => tuned::fill(automaton, limits, observer)?,
        };
        let outputs = automaton.links.outputs.clone();
        let classes = Array::new(ArrayId::Classes, Width::U8, automaton.classes);
        let all_arrays = [classes].into_iter().chain(arrays).chain(outputs.arrays());
        let image = Image::new(all_arrays.chain(folding_arrays(&automaton.folding)));
        let packed = Self {
            layout,
            options: automaton.options(),
            image,
            root: if layout == Layout::Johnson { 0 } else { bases[0] as usize },
            class_count: automaton.class_count(),
            outputs,
            folding: automaton.folding.clone(),
        };
        Ok((packed, bases))
    }

    /// The layout that it was packed in.
    pub fn layout(&self) -> Layout {
        self.layout
    }

    /// What it looks for.
    pub fn options(&self) -> Options {
        self.options
    }

    /// Every array that a search reads.
    pub fn image(&self) -> &Image {
        &self.image
    }

    /// How many of a leftmost-longest accept value's bits are the number of a pop.
    pub(crate) fn pop_bits(&self) -> u32 {
        self.outputs.pop_bits
    }

    /// Where the class begins in a cell of `tuned`.
    pub(crate) fn class_shift(&self) -> u32 {
        tuned::class_shift(self.class_count)
    }

    #[inline(always)]
    fn classes(&self) -> &[u8; BYTE_COUNT] {
        self.image[ArrayId::Classes].bytes().first_chunk().expect("each byte has a class")
    }
}

fn folding_arrays(folding: &Folding) -> impl Iterator<Item = Array> {
    let codes = folding.pairs().iter().map(|&(from, to)| (u32::from(from), u32::from(to)));
    let (from, to) = codes.unzip();
    let arrays = [Array::narrowest(ArrayId::FoldFrom, from), Array::narrowest(ArrayId::FoldTo, to)];
    arrays.into_iter().filter(|array| !array.is_empty())
}
