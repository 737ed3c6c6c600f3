//! The four layouts of Shigekoshi, Kuramitsu and Mochizuki, "An implementation of LR parsing table
//! using double-array for speeding up state transition".
//!
//! All have the same default reductions, so all make the same moves, even on a syntax error.

mod bison;
mod codes;
mod dense;
mod double_array;
mod file;
mod lists;
mod rows;
mod scheme;
mod unify;

pub(super) use bison::Bison;
pub(super) use dense::Dense;
pub(super) use double_array::DoubleArray;
pub(super) use lists::Lists;
pub use rows::{Entry, PackedRow, RowOwner};
pub(super) use scheme::{Arrays, Frame, Move, RULE_LENGTH, RULE_LHS, Scheme, TierArrays};

use super::{Action, StateId, Table};
use crate::compat::lr::OldArrays;
use crate::grammar::{Grammar, SymbolId};
use crate::pack::{Array, ArrayId, Image, PackStep, Width};
use crate::{LimitExceeded, Limits, Observer};

/// A way to store an LR table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Layout {
    /// A cell for every state and symbol.
    Dense,
    /// A list of pairs for each row, ending in its default.
    Lists,
    /// Base, Check and Action, packed as Bison packs them.
    Bison,
    /// The paper's LRDA: Base and Check alone, where a cell's index is the next state.
    DoubleArray,
}

impl Layout {
    /// Every layout, the plainest first.
    pub const ALL: &[Self] = &[Self::Dense, Self::Lists, Self::Bison, Self::DoubleArray];

    /// Its name as an option.
    pub fn name(self) -> &'static str {
        match self {
            Self::Dense => "dense",
            Self::Lists => "lists",
            Self::Bison => "bison",
            Self::DoubleArray => "double-array",
        }
    }

    pub(crate) fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|layout| layout.name() == name)
    }

    /// [`Scheme::ARRAYS`] and [`Scheme::TIERS`].
    fn arrays_and_tiers(self) -> (&'static [ArrayId], &'static [&'static [Width]]) {
        match self {
            Self::Dense => (Dense::ARRAYS, Dense::TIERS),
            Self::Lists => (Lists::ARRAYS, Lists::TIERS),
            Self::Bison => (Bison::ARRAYS, Bison::TIERS),
            Self::DoubleArray => (DoubleArray::ARRAYS, DoubleArray::TIERS),
        }
    }
}

/// The lists of actions that a GLR table's cells name, as reductions by rules past the last.
#[derive(Clone, Copy, Default)]
pub(super) struct ListCells<'a> {
    pub count: usize,
    pub shifted_to: &'a [StateId],
}

/// What a layout's builder packs.
#[derive(Clone, Copy)]
struct Source<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    /// The grammar's, and one for each list of actions.
    rule_count: usize,
    shifted_to_by_lists: &'a [StateId],
}

impl Source<'_> {
    /// An action as [`Move::from_signed`] reads it.
    fn signed(self, action: Action) -> i32 {
        match action {
            Action::Error => 0,
            Action::Shift(state) => state as i32,
            Action::Reduce(rule) => -(rule as i32),
            Action::Accept => -(self.rule_count as i32),
        }
    }
}

/// What a layout's builder makes.
#[derive(Default)]
struct Filled {
    /// The values of [`Scheme::ARRAYS`], after the two for rules.
    arrays: Vec<Vec<i32>>,
    rows: Vec<PackedRow>,
    /// By symbol; empty where a symbol is its own code.
    codes: Vec<u32>,
    /// By state; empty where states keep their numbers.
    unified_cells: Vec<Option<usize>>,
}

/// A table in one layout, ready to parse.
#[derive(Clone, Debug)]
pub struct Packed {
    layout: Layout,
    /// A position in [`Scheme::TIERS`].
    pub(super) tier: usize,
    image: Image,
    pub(super) codes: Vec<u32>,
    pub(super) terminal_count: usize,

    // What explains the arrays. A file does not keep it.
    rows: Vec<PackedRow>,
    unified_cells: Vec<Option<usize>>,
    /// The inverse of `unified_cells`.
    unified_states: Vec<Option<StateId>>,

    pub(crate) old_arrays: OldArrays,
}

impl Packed {
    /// Packs a table. In the observer's steps, a row is a position in [`Self::rows`].
    pub fn new(
        grammar: &Grammar,
        table: &Table,
        layout: Layout,
        limits: &Limits,
        observer: &mut impl Observer<PackStep>,
    ) -> Result<Self, LimitExceeded> {
        Self::with_lists(grammar, table, ListCells::default(), layout, limits, observer)
    }

    pub(super) fn with_lists(
        grammar: &Grammar,
        table: &Table,
        lists: ListCells,
        layout: Layout,
        limits: &Limits,
        observer: &mut impl Observer<PackStep>,
    ) -> Result<Self, LimitExceeded> {
        let rule_count = grammar.rules().len() + lists.count;
        let source = Source { grammar, table, rule_count, shifted_to_by_lists: lists.shifted_to };
        let Filled { arrays, rows, mut codes, unified_cells } = match layout {
            Layout::Dense => dense::fill(source, limits)?,
            Layout::Lists => lists::fill(source),
            Layout::Bison => bison::fill(source, limits, observer)?,
            Layout::DoubleArray => unify::fill(source, limits, observer)?,
        };
        if codes.is_empty() {
            codes.extend(0..grammar.nonterminals().end);
        }
        let terminal_count = grammar.terminal_count();
        let rules = || grammar.rules().iter();
        let rule_lhs = rules().map(|rule| codes[rule.lhs as usize] as i32 - terminal_count as i32);
        let rule_length = rules().map(|rule| rule.rhs.len() as i32);
        let mut values: Vec<Vec<i32>> = vec![rule_lhs.collect(), rule_length.collect()];
        values.iter_mut().for_each(|by_rule| by_rule.resize(rule_count, 0));
        values.extend(arrays);
        let (tier, image) = at_narrowest_tier(layout, values);

        let cell_count = unified_cells.iter().flatten().max().map_or(0, |last| last + 1);
        let mut unified_states = vec![None; cell_count];
        for (state, &cell) in (0..).zip(&unified_cells) {
            if let Some(cell) = cell {
                unified_states[cell] = Some(state);
            }
        }
        let unexplained = Self::unexplained(layout, tier, image, codes, terminal_count);
        Ok(Self { rows, unified_cells, unified_states, ..unexplained })
    }

    fn unexplained(
        layout: Layout,
        tier: usize,
        image: Image,
        codes: Vec<u32>,
        terminal_count: usize,
    ) -> Self {
        Self {
            layout,
            tier,
            image,
            codes,
            terminal_count,
            rows: Vec::new(),
            unified_cells: Vec::new(),
            unified_states: Vec::new(),
            old_arrays: OldArrays::default(),
        }
    }

    /// Which layout it is in.
    pub fn layout(&self) -> Layout {
        self.layout
    }

    /// Every array that the parse loop reads, `rule_lhs` and `rule_length` first.
    pub fn image(&self) -> &Image {
        &self.image
    }

    pub(crate) fn terminal_count(&self) -> usize {
        self.terminal_count
    }

    pub(crate) fn rule_count(&self) -> usize {
        self.image[ArrayId::RuleLhs].len()
    }

    /// The size of the arrays.
    pub fn bytes(&self) -> usize {
        self.image.bytes()
    }

    /// The rows, in the order that they were placed. The dense layout lists none.
    pub fn rows(&self) -> &[PackedRow] {
        &self.rows
    }

    /// The number that the arrays know a symbol by. Only the double array renumbers them.
    pub fn code(&self, symbol: SymbolId) -> u32 {
        self.codes[symbol as usize]
    }

    /// In the double array, the cell that is this state.
    pub fn unified_cell(&self, state: StateId) -> Option<usize> {
        self.unified_cells.get(state as usize).copied().flatten()
    }

    /// In the double array, the state that this cell is.
    pub fn unified_state(&self, cell: usize) -> Option<StateId> {
        self.unified_states.get(cell).copied().flatten()
    }

    /// The table's number for what the parse loop calls a state.
    #[inline]
    pub(super) fn state_at(&self, own_number: usize) -> StateId {
        self.unified_state(own_number).unwrap_or(own_number as StateId)
    }
}

/// Stores the values of a layout's arrays in the first tier that holds them all.
fn at_narrowest_tier(layout: Layout, arrays: Vec<Vec<i32>>) -> (usize, Image) {
    let (ids, tiers) = layout.arrays_and_tiers();
    let extremes = |values: &Vec<i32>| {
        values.iter().fold([0, 0], |[least, most], &value| [value.min(least), value.max(most)])
    };
    let extremes: Vec<[i32; 2]> = arrays.iter().map(extremes).collect();
    let holds_all = |widths: &&[Width]| {
        let mut pairs = widths.iter().zip(&extremes);
        pairs.all(|(width, &[least, most])| width.holds(least.into()) && width.holds(most.into()))
    };
    let tier = tiers.iter().position(holds_all).expect("the last tier is 32 bits throughout");
    let arrays = ids.iter().zip(tiers[tier]).zip(arrays);
    (tier, Image::new(arrays.map(|((&id, &width), values)| Array::new(id, width, values))))
}
