//! The graph double array of Maeda and Mizushima, "A compressed-array representation of automata
//! and its application to programming language".
//!
//! A state is its base `b`, and no two share one, so a cell is its own if `check[b + c] == c`. The
//! cell before the base is a header: `next[b - 1]` is what the state accepts, and `check[b - 1]`
//! its default. We add the number of columns to that default, so that no lookup can take it for a
//! column. The dead state is 0, and templates have lower bases than any state.

use super::cells::{At, Cell, width_for};
use super::moves::{Moves, Read};
use super::packer::Packer;
use super::rows::{Placing, Rows};
use super::{Array, Table, TableStep};
use crate::dfa::{Accept, DEAD, Dfa, StateId};
use crate::{LimitExceeded, Limits, Observer};

pub(super) fn build(
    table: &mut Table,
    dfa: &Dfa,
    limits: &Limits,
    observer: &mut impl Observer<TableStep>,
) -> Result<(), LimitExceeded> {
    let rows = Rows::new(dfa, &table.columns, table.plan, limits)?;
    let mut bases = vec![0; rows.entries.len()];
    // Templates have no header, and need only differ in base among themselves. States differ in
    // base because each has a header cell to itself.
    let mut packer = Packer::with_unique_bases(0);
    let placing = Placing { packer: &mut packer, from: 1, header: false };
    rows.place(rows.templates(), placing, &mut bases, observer)?;
    let first_state = bases.iter().copied().max().unwrap_or(0) + 1;
    let placing = Placing { packer: &mut packer, from: first_state, header: true };
    rows.place(rows.states(), placing, &mut bases, observer)?;

    let columns = table.columns.count();
    let length = bases.iter().copied().max().unwrap_or(0) + columns;
    let (mut next, mut check) = (vec![0; length], vec![columns as u32; length]);
    for (row, entries) in rows.entries.iter().enumerate() {
        for &(column, target) in entries {
            let cell = bases[row] + column as usize;
            next[cell] = if target == DEAD { 0 } else { bases[target as usize] as u32 };
            check[cell] = column;
        }
    }
    for state in rows.states() {
        next[bases[state] - 1] = dfa.accept(state as StateId);
        check[bases[state] - 1] += rows.defaults[state].map_or(0, |row| bases[row] as u32);
    }

    let largest = next.iter().chain(&check).copied().max().unwrap_or(0);
    let width = table.least_width().max(width_for(largest as usize));
    table.next = Array::new("next", width, next.into_iter().map(|value| value as usize));
    table.check = Array::new("check", width, check.into_iter().map(|value| value as usize));
    (table.bases, table.defaults, table.meta) = (bases, rows.defaults, rows.meta);
    table.first_state = first_state;
    Ok(())
}

#[derive(Clone, Copy)]
pub(super) struct Graph<'a, C, const META: bool> {
    next: &'a [C],
    check: &'a [C],
    meta: &'a [u8],
    columns: usize,
    first_state: usize,
}

impl<'a, C: Cell, const META: bool> Graph<'a, C, META> {
    pub(crate) fn of(table: &'a Table) -> Self {
        Self {
            next: table.next.slice(),
            check: table.check.slice(),
            meta: table.meta.slice(),
            columns: table.columns.count(),
            first_state: table.first_state,
        }
    }
}

impl<C: Cell, const META: bool> Moves for Graph<'_, C, META> {
    #[inline(always)]
    fn next(
        self,
        mut state: usize,
        mut column: usize,
        reads: &mut impl Observer<Read>,
    ) -> Option<usize> {
        // Equal lengths, said aloud, let one test of an index serve two arrays.
        let next = &self.next[..self.check.len()];
        loop {
            let cell = state + column;
            let hit = self.check.at(cell) == column;
            reads.step(|| Read { state, column, cell, hit });
            if hit {
                return Some(next.at(cell)).filter(|&target| target != 0);
            }
            if META && state < self.first_state {
                return None;
            }
            state = self.check.at(state - 1) - self.columns;
            if state == 0 {
                return None;
            }
            if META && state < self.first_state {
                column = self.meta.at(column);
            }
        }
    }

    #[inline(always)]
    fn accept(self, state: usize) -> Accept {
        self.next[state - 1].into()
    }
}
