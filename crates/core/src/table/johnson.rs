//! Johnson's four arrays: a cell is row `s`'s if `check[base[s] + c] == s`, and a miss retries in
//! `default[s]`. States keep their numbers; the templates and then the dead state follow them.

use super::cells::{At, Cell, width_for};
use super::moves::{Moves, Read};
use super::packer::Packer;
use super::rows::{Placing, Rows};
use super::{Array, Table, TableStep};
use crate::dfa::{Accept, DEAD, Dfa};
use crate::{LimitExceeded, Limits, Observer};

pub(super) fn build(
    table: &mut Table,
    dfa: &Dfa,
    limits: &Limits,
    observer: &mut impl Observer<TableStep>,
) -> Result<(), LimitExceeded> {
    let rows = Rows::new(dfa, &table.columns, table.plan, limits)?;
    let dead = rows.entries.len();
    let mut bases = vec![0; dead];
    let placing = Placing { packer: &mut Packer::new(0), from: 0, header: false };
    rows.place(0..dead, placing, &mut bases, observer)?;

    // The arrays run on past the last base, so that no lookup needs a test of its index.
    let furthest = bases.iter().copied().max().unwrap_or(0);
    let mut next = vec![dead as u32; furthest + table.columns.count()];
    let mut check = next.clone();
    for (row, entries) in rows.entries.iter().enumerate() {
        for &(column, target) in entries {
            let cell = bases[row] + column as usize;
            next[cell] = if target == DEAD { dead as u32 } else { target };
            check[cell] = row as u32;
        }
    }

    // Base is as wide as the other arrays or twice that, which keeps the compiled loops few.
    let width = width_for(dead.max(rows.largest_accept())).max(width_for(furthest) / 2);
    let defaults = rows.states().map(|state| rows.defaults[state].unwrap_or(dead));
    table.base = Array::new("base", width.max(width_for(furthest)), bases.iter().copied());
    table.default = Array::new("default", width, defaults);
    table.accept = Array::new("accept", width, dfa.states().map(|at| dfa.accept(at) as usize));
    table.next = Array::new("next", width, next.into_iter().map(|to| to as usize));
    table.check = Array::new("check", width, check.into_iter().map(|row| row as usize));
    (table.bases, table.defaults, table.meta) = (bases, rows.defaults, rows.meta);
    table.dead = dead;
    Ok(())
}

#[derive(Clone, Copy)]
pub(super) struct Johnson<'a, C, B, const META: bool> {
    base: &'a [B],
    default: &'a [C],
    next: &'a [C],
    check: &'a [C],
    accept: &'a [C],
    meta: &'a [u8],
}

impl<'a, C: Cell, B: Cell, const META: bool> Johnson<'a, C, B, META> {
    pub(crate) fn of(table: &'a Table) -> Self {
        Self {
            base: table.base.slice(),
            default: table.default.slice(),
            next: table.next.slice(),
            check: table.check.slice(),
            accept: table.accept.slice(),
            meta: table.meta.slice(),
        }
    }
}

impl<C: Cell, B: Cell, const META: bool> Moves for Johnson<'_, C, B, META> {
    #[inline(always)]
    fn next(
        self,
        mut state: usize,
        mut column: usize,
        reads: &mut impl Observer<Read>,
    ) -> Option<usize> {
        // Equal lengths, said aloud, let one test of an index serve two arrays.
        let next = &self.next[..self.check.len()];
        let (states, dead) =
            (if META { self.default.len() } else { self.base.len() }, self.base.len());
        loop {
            let cell = self.base.at(state) + column;
            let hit = self.check.at(cell) == state;
            reads.step(|| Read { state, column, cell, hit });
            if hit {
                return Some(next.at(cell)).filter(|&target| target < dead);
            }
            if META && state >= states {
                return None;
            }
            state = self.default.at(state);
            if state >= dead {
                return None;
            }
            if META && state >= states {
                column = self.meta.at(column);
            }
        }
    }

    #[inline(always)]
    fn accept(self, state: usize) -> Accept {
        self.accept[state].into()
    }
}
