//! The rows that the layouts place: actions by state, and gotos by state or by nonterminal.

use crate::grammar::{Grammar, SymbolId};
use crate::lr::{Action, StateId, Table};
use crate::pack::{self, Bases, Placer, Policy, SparseRows};
use crate::{LimitExceeded, Limits};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::hash::Hash;

/// Placing an entry is far more work than writing a cell, so so many times fewer are allowed.
const CELLS_PER_PLACED_ENTRY: usize = 40;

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

impl RowOwner {
    /// The states that look the row up. None do if it is a nonterminal's.
    pub(super) fn states(&self) -> &[StateId] {
        match self {
            Self::Actions(states) | Self::Gotos(states) => states,
            Self::GotosOn(_) => &[],
        }
    }
}

impl Entry {
    /// What the placer needs of it. An LR layout writes its own values.
    pub(super) fn to_place(self) -> pack::Entry {
        pack::Entry { column: self.column as u32, target: self.action.target().unwrap_or(0) }
    }
}

/// How many entries the rows have, unless they are too many to place.
pub(super) fn count_entries(rows: &[PackedRow], limits: &Limits) -> Result<usize, LimitExceeded> {
    let entries = rows.iter().map(|row| row.entries.len()).sum();
    let limit = limits.table_cells / CELLS_PER_PLACED_ENTRY;
    LimitExceeded::check(entries, limit, "entries to pack")?;
    Ok(entries)
}

/// A placer for rows with so many entries. Check holds the key, so bases must differ.
pub(super) fn placer(rows: &SparseRows, entry_count: usize, lowest_base: isize) -> Placer<'_> {
    let policy = Policy::lr(rows.len(), entry_count);
    // The limit on entries stands in for one on cells.
    Placer::new(rows, policy, Bases::Unique { lowest: lowest_base }, usize::MAX)
}

/// Each distinct row with the states that have it, in the order of their first states.
pub(super) fn distinct<Row: Hash + Eq + Clone>(
    rows: impl Iterator<Item = Row>,
) -> Vec<(Row, Vec<StateId>)> {
    let mut groups: Vec<(Row, Vec<StateId>)> = Vec::new();
    let mut positions = FxHashMap::default();
    for (state, row) in (0..).zip(rows) {
        let position = *positions.entry(row.clone()).or_insert(groups.len());
        if position == groups.len() {
            groups.push((row, Vec::new()));
        }
        let (_, states) = &mut groups[position];
        states.push(state);
    }
    groups
}

/// The gotos on one nonterminal.
pub(super) struct GotoColumn {
    /// The most frequent target, or 0 if there is none.
    pub default: StateId,
    /// The `(from, to)` that go elsewhere.
    pub exceptions: Vec<(StateId, StateId)>,
}

/// One for each nonterminal.
pub(super) fn goto_columns(grammar: &Grammar, table: &Table) -> Vec<GotoColumn> {
    let mut columns = vec![Vec::new(); grammar.nonterminals().len()];
    let mut arrivals = vec![0_usize; table.state_count()];
    for (from, row) in (0..).zip(&table.rows) {
        for &(nonterminal, to) in &row.gotos {
            columns[nonterminal as usize - grammar.terminal_count()].push((from, to));
            arrivals[to as usize] += 1;
        }
    }
    let with_default = |mut gotos: Vec<(StateId, StateId)>| {
        let targets = gotos.iter().map(|&(_, to)| to);
        let default = targets.max_by_key(|&to| (arrivals[to as usize], Reverse(to))).unwrap_or(0);
        gotos.retain(|&(_, to)| to != default);
        GotoColumn { default, exceptions: gotos }
    };
    columns.into_iter().map(with_default).collect()
}
