//! flex's full-speed table: the graph double array with no defaults, so a miss is the dead state.
//! [`super::graph::build`] packs it.

use super::Table;
use super::cells::{At, Cell};
use super::moves::{Moves, Read};
use crate::Observer;
use crate::dfa::Accept;

#[derive(Clone, Copy)]
pub(super) struct FullSpeed<'a, C> {
    next: &'a [C],
    check: &'a [C],
}

impl<'a, C: Cell> FullSpeed<'a, C> {
    pub(crate) fn of(table: &'a Table) -> Self {
        Self { next: table.next.slice(), check: table.check.slice() }
    }
}

impl<C: Cell> Moves for FullSpeed<'_, C> {
    #[inline(always)]
    fn next(self, state: usize, column: usize, reads: &mut impl Observer<Read>) -> Option<usize> {
        let next = &self.next[..self.check.len()];
        let cell = state + column;
        let hit = self.check.at(cell) == column;
        reads.step(|| Read { state, column, cell, hit });
        hit.then(|| next.at(cell))
    }

    #[inline(always)]
    fn accept(self, state: usize) -> Accept {
        self.next[state - 1].into()
    }
}
