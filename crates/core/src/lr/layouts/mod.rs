//! The four layouts of Shigekoshi, Kuramitsu and Mochizuki, "An implementation of LR parsing table
//! using double-array for speeding up state transition".
//!
//! All have the same default reductions, so all make the same moves, even on a syntax error.

mod bison;
mod cells;
mod codes;
mod dense;
mod double_array;
mod lists;
mod placer;

pub(super) use bison::Bison;
pub use cells::Array;
pub(super) use cells::{Cells, Frame, Move, RULE_LENGTH, RULE_LHS, Scheme};
pub(super) use dense::Dense;
pub(super) use double_array::DoubleArray;
pub(super) use lists::Lists;

use super::{Action, StateId, Table};
use crate::grammar::{Grammar, SymbolId};
use crate::table::packer::PackStep;
use crate::{LimitExceeded, Limits, Observer};
use rustc_hash::FxHashMap;
use std::hash::Hash;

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
        ["dense", "lists", "bison", "double-array"][self as usize]
    }
}

/// Whose entries a [`PackedRow`] holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RowOwner {
    /// The actions that these states share, by token.
    Actions(Vec<StateId>),
    /// The gotos that these states share, by nonterminal.
    Gotos(Vec<StateId>),
    /// The gotos on this nonterminal, by the state that they leave.
    GotosOn(SymbolId),
}

/// An entry of a [`PackedRow`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// Its cell, counted from the row's base.
    pub column: usize,
    /// The symbol or state that it is looked up by; `None` for the default that ends a list.
    pub key: Option<u32>,
    /// What it says. A goto is a shift.
    pub action: Action,
}

/// A row of the table at its place in the arrays.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PackedRow {
    /// The states or the nonterminal that look it up.
    pub owner: RowOwner,
    /// The index of its column 0.
    pub base: isize,
    /// In order of column.
    pub entries: Vec<Entry>,
}

/// What a layout's builder makes.
#[derive(Default)]
struct Plan {
    /// Those of [`Scheme::NAMES`] after the two for rules.
    arrays: Vec<Vec<i32>>,
    rows: Vec<PackedRow>,
    /// By symbol; empty where a symbol is its own code.
    codes: Vec<u32>,
    /// By state; empty where states keep their numbers.
    homes: Vec<Option<usize>>,
}

/// A table in one layout, ready to parse.
#[derive(Clone, Debug)]
pub struct Packed {
    layout: Layout,
    pub(super) tier: usize,
    arrays: Vec<Array>,
    rows: Vec<PackedRow>,
    pub(super) codes: Vec<u32>,
    pub(super) terminal_count: usize,
    homes: Vec<Option<usize>>,
    /// The inverse of `homes`.
    residents: Vec<Option<StateId>>,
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
        let (plan, names, tiers) = match layout {
            Layout::Dense => (dense::plan(grammar, table, limits)?, Dense::NAMES, Dense::TIERS),
            Layout::Lists => (lists::plan(grammar, table), Lists::NAMES, Lists::TIERS),
            Layout::Bison => {
                (bison::plan(grammar, table, limits, observer)?, Bison::NAMES, Bison::TIERS)
            }
            Layout::DoubleArray => {
                let plan = double_array::plan(grammar, table, limits, observer)?;
                (plan, DoubleArray::NAMES, DoubleArray::TIERS)
            }
        };
        let Plan { arrays, rows, mut codes, homes } = plan;
        if codes.is_empty() {
            codes.extend(0..grammar.nonterminals().end);
        }
        let terminal_count = grammar.terminal_count();
        let rules = || grammar.rules().iter();
        let lhs = rules().map(|rule| codes[rule.lhs as usize] as i32 - terminal_count as i32);
        let mut values = vec![lhs.collect(), rules().map(|rule| rule.rhs.len() as i32).collect()];
        values.extend(arrays);

        let extremes = |values: &Vec<i32>| {
            values.iter().fold([0, 0], |[least, most], &value| [value.min(least), value.max(most)])
        };
        let extremes: Vec<[i32; 2]> = values.iter().map(extremes).collect();
        let fits = |widths: &&[cells::Width]| {
            widths.iter().zip(&extremes).all(|(width, ends)| ends.iter().all(|&it| width.holds(it)))
        };
        let tier = tiers.iter().position(fits).expect("the last tier is 32 bits throughout");
        let arrays = names.iter().zip(tiers[tier]).zip(values);
        let arrays =
            arrays.map(|((name, &width), values)| Array::new(name, width, &values)).collect();

        let mut residents = vec![None; homes.iter().flatten().max().map_or(0, |last| last + 1)];
        for (state, home) in (0..).zip(&homes) {
            home.inspect(|&home| residents[home] = Some(state));
        }
        Ok(Self { layout, tier, arrays, rows, codes, terminal_count, homes, residents })
    }

    /// Which layout it is in.
    pub fn layout(&self) -> Layout {
        self.layout
    }

    /// Every array that the parse loop reads, `rule_lhs` and `rule_length` first.
    pub fn arrays(&self) -> &[Array] {
        &self.arrays
    }

    /// The array with this name.
    pub fn array(&self, name: &str) -> Option<&Array> {
        self.arrays.iter().find(|array| array.name() == name)
    }

    /// The size of the arrays.
    pub fn bytes(&self) -> usize {
        self.arrays.iter().map(|array| array.len() * array.width()).sum()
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
    pub fn home(&self, state: StateId) -> Option<usize> {
        self.homes.get(state as usize).copied().flatten()
    }

    /// In the double array, the state that this cell is.
    pub fn resident(&self, cell: usize) -> Option<StateId> {
        self.residents.get(cell).copied().flatten()
    }

    /// The table's number for what the parse loop calls a state.
    #[inline]
    pub(super) fn state_at(&self, own_number: usize) -> StateId {
        self.resident(own_number).unwrap_or(own_number as StateId)
    }
}

/// An action as [`Move::from_signed`] reads it.
fn signed(grammar: &Grammar, action: Action) -> i32 {
    match action {
        Action::Error => 0,
        Action::Shift(state) => state as i32,
        Action::Reduce(rule) => -(rule as i32),
        Action::Accept => -(grammar.rules().len() as i32),
    }
}

/// Each distinct row with the states that have it, in the order of their first states.
fn shared<Row: Hash + Eq + Clone>(rows: impl Iterator<Item = Row>) -> Vec<(Row, Vec<StateId>)> {
    let mut groups: Vec<(Row, Vec<StateId>)> = Vec::new();
    let mut positions = FxHashMap::default();
    for (state, row) in (0..).zip(rows) {
        let position = *positions.entry(row.clone()).or_insert(groups.len());
        if position == groups.len() {
            groups.push((row, Vec::new()));
        }
        groups[position].1.push(state);
    }
    groups
}

/// The gotos on one nonterminal.
struct GotoColumn {
    /// The most frequent target, or 0 if there is none.
    default: StateId,
    /// The `(from, to)` that go elsewhere.
    exceptions: Vec<(StateId, StateId)>,
}

fn goto_columns(grammar: &Grammar, table: &Table) -> Vec<GotoColumn> {
    let mut columns = vec![Vec::new(); grammar.nonterminals().len()];
    let mut arrivals = vec![0_usize; table.state_count()];
    for (from, row) in (0..).zip(&table.rows) {
        for &(nonterminal, to) in &row.gotos {
            columns[nonterminal as usize - grammar.terminal_count()].push((from, to));
            arrivals[to as usize] += 1;
        }
    }
    let with_default = |mut exceptions: Vec<(StateId, StateId)>| {
        let targets = exceptions.iter().map(|goto| goto.1);
        let default = targets.max_by_key(|&to| (arrivals[to as usize], !to)).unwrap_or(0);
        exceptions.retain(|goto| goto.1 != default);
        GotoColumn { default, exceptions }
    };
    columns.into_iter().map(with_default).collect()
}
