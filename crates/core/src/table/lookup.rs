//! Questions about a packed table, answered by the very lookups that the loops run.

use super::moves::{ColumnMap, Visit};
use super::{Family, Table};
use crate::dfa::{Accept, DEAD, StateId};
use crate::pack::ArrayId;
use crate::pack::scheme::{Moves, Read};
use crate::{Observer, Silent};

/// How a move was found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lookup {
    /// The cells that were tried: the state's own, then one for each default hop.
    pub probes: Vec<Probe>,
    /// Where the move leads.
    pub target: StateId,
}

/// A look at one cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Probe {
    /// The row that was asked.
    pub row: usize,
    /// The column; in a template, the meta class.
    pub column: usize,
    /// The index in Next and Check.
    pub cell: usize,
    /// Whether the cell is that row's.
    pub hit: bool,
}

impl Table {
    /// Where any state, the dead one too, goes on a symbol.
    pub fn next(&self, state: StateId, symbol: u32) -> StateId {
        if state == DEAD {
            return DEAD;
        }
        self.target(state as usize, self.columns().of(symbol), &mut Silent)
    }

    /// What any state, the dead one too, accepts.
    pub fn accept(&self, state: StateId) -> Accept {
        if state == DEAD { 0 } else { self.accept_named(self.name_of(state as usize)) }
    }

    /// What the live state with this [name](Self::name_of) accepts.
    pub(crate) fn accept_named(&self, name: usize) -> Accept {
        self.visit(Accepting(name))
    }

    /// Finds a live state's move on a column, and tells how.
    pub fn lookup(&self, state: StateId, column: usize) -> Lookup {
        let mut probes = Probes { table: self, found: Vec::new() };
        let target = self.target(state as usize, column, &mut probes);
        Lookup { probes: probes.found, target }
    }

    fn target(&self, row: usize, column: usize, reads: &mut impl Observer<Read>) -> StateId {
        let found = self.visit(Moving { state: self.name_of(row), column, reads });
        self.state_named(found)
    }

    /// The columns for which a row has a cell of its own, in order.
    pub fn stored_columns(&self, row: usize) -> impl Iterator<Item = usize> {
        let base = self.base_of(row);
        let check = &self.image()[ArrayId::Check];
        let is_sparse = row < self.image()[ArrayId::Base].len();
        (0..self.columns().count()).filter(move |&column| match self.family() {
            Family::Dense | Family::Tuned => true,
            Family::TunedSmall => !is_sparse || check.get(base + column) == column,
            Family::Johnson => check.get(base + column) == row,
            Family::Graph | Family::FullSpeed => check.get(base + column) == column,
        })
    }

    /// The share of Next's cells, from 0 to 1, that hold a header or an entry. In a dense table,
    /// a move to the dead state does not count.
    pub fn occupancy(&self) -> f64 {
        let next = &self.image()[ArrayId::Next];
        let check = &self.image()[ArrayId::Check];
        let used = match self.family() {
            Family::Tuned | Family::TunedSmall => {
                (0..self.row_count()).map(|row| self.stored_columns(row).count()).sum()
            }
            Family::Dense => next.values().filter(|&to| to != self.dead()).count(),
            Family::Johnson => check.values().filter(|&row| row != self.dead()).count(),
            Family::Graph | Family::FullSpeed => {
                let entries = check.values().filter(|&column| column < self.columns().count());
                entries.count() + self.state_count()
            }
        };
        used as f64 / next.len().max(1) as f64
    }
}

/// One move, by the names in the arrays.
struct Moving<'a, O> {
    state: usize,
    column: usize,
    reads: &'a mut O,
}

impl<O: Observer<Read>> Visit for Moving<'_, O> {
    type Output = Option<usize>;

    fn visit(self, moves: impl Moves, _: impl ColumnMap) -> Option<usize> {
        moves.next(self.state, self.column, self.reads)
    }
}

struct Accepting(usize);

impl Visit for Accepting {
    type Output = Accept;

    fn visit(self, moves: impl Moves, _: impl ColumnMap) -> Accept {
        moves.accept(self.0)
    }
}

struct Probes<'a> {
    table: &'a Table,
    found: Vec<Probe>,
}

impl Observer<Read> for Probes<'_> {
    fn step(&mut self, make: impl FnOnce() -> Read) {
        let Read { state, column, cell, hit } = make();
        self.found.extend(self.table.row_named(state).map(|row| Probe { row, column, cell, hit }));
    }
}
