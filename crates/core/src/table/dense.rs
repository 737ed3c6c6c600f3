//! The whole table, row after row: `next[s × columns + c]`.

use super::cells::{At, Cell, width_for};
use super::moves::{Moves, Read};
use super::{Array, Table};
use crate::dfa::{Accept, DEAD, Dfa};
use crate::{LimitExceeded, Limits, Observer};

pub(super) fn build(table: &mut Table, dfa: &Dfa, limits: &Limits) -> Result<(), LimitExceeded> {
    let (states, classes) = (dfa.state_count(), table.columns.classes());
    limits.check_cells(states.saturating_mul(classes.len()))?;
    let accepts = || dfa.states().map(|state| dfa.accept(state) as usize);
    let width = table.least_width().max(width_for(accepts().fold(states, usize::max)));

    let rows = dfa.states().map(|state| dfa.row(state));
    let moves = rows.flat_map(|row| classes.iter().map(|&class| row[class]));
    let next = moves.map(|to| if to == DEAD { states } else { to as usize });
    table.next = Array::new("next", width, next);
    table.accept = Array::new("accept", width, accepts());
    table.bases = (0..states).map(|state| state * classes.len()).collect();
    table.dead = states;
    Ok(())
}

/// `BYTES` says that there are 256 columns, which makes the product a shift.
#[derive(Clone, Copy)]
pub(super) struct Dense<'a, C, const BYTES: bool> {
    next: &'a [C],
    accept: &'a [C],
    columns: usize,
}

impl<'a, C: Cell, const BYTES: bool> Dense<'a, C, BYTES> {
    pub(crate) fn of(table: &'a Table) -> Self {
        let (next, accept) = (table.next.slice(), table.accept.slice());
        Self { next, accept, columns: table.columns.count() }
    }
}

impl<C: Cell, const BYTES: bool> Moves for Dense<'_, C, BYTES> {
    #[inline(always)]
    fn next(self, state: usize, column: usize, reads: &mut impl Observer<Read>) -> Option<usize> {
        let cell = state * if BYTES { 256 } else { self.columns } + column;
        reads.step(|| Read { state, column, cell, hit: true });
        Some(self.next.at(cell)).filter(|&target| target < self.accept.len())
    }

    #[inline(always)]
    fn accept(self, state: usize) -> Accept {
        self.accept[state].into()
    }
}
