//! Johnson's arrays: a cell is row `s`'s if `check[base[s] + c] == s`, and a miss retries in
//! `default[s]`. Rows keep their numbers, and a hole's Check is the number of rows.
//!
//! A dictionary and a pushdown automaton have no defaults, so they need only [`probe`].

use super::{Moves, Read};
use crate::dfa::{Accept, DEAD};
use crate::pack::{ArrayId, Bases, Cells, FixedCells, Image};
use crate::pack::{Placement, Placer, Policy, RowObserver, SparseRows};
use crate::{LimitExceeded, Limits, Observer};

/// Check names a cell's owner, so rows may share a base.
pub(crate) fn place<'a>(
    rows: &'a SparseRows,
    policy: Policy,
    limits: &Limits,
    observer: &mut impl RowObserver,
) -> Result<Placement<'a>, LimitExceeded> {
    Placer::new(rows, policy, Bases::Shared, limits.table_cells).place_all(observer)
}

/// The values of the arrays, for the caller to store at its own widths.
pub(crate) struct Filled {
    pub base: Vec<u32>,
    pub next: Vec<u32>,
    pub check: Vec<u32>,
}

/// Next has `no_target` in a hole, and for a move to the dead state.
pub(crate) fn fill(placement: &Placement, no_target: u32) -> Filled {
    let rows = placement.rows();
    let targets = rows.entries().map(|it| if it.target == DEAD { no_target } else { it.target });
    Filled {
        base: placement.bases(),
        next: placement.spread(no_target, targets),
        check: placement.owners(rows.len() as u32),
    }
}

/// Looks at the one cell that can be a row's entry for a column.
#[inline(always)]
pub(crate) fn probe(base: impl Cells, check: impl Cells, state: usize, column: usize) -> Read {
    let cell = base.at(state) + column;
    Read { state, column, cell, hit: check.try_at(cell) == Some(state) }
}

/// A DFA with defaults. Its templates, which only `META` allows, follow the states, and the dead
/// state follows them.
#[derive(Clone, Copy)]
pub(crate) struct Johnson<'a, const WIDTH: usize, const BASE_WIDTH: usize, const META: bool> {
    base: FixedCells<'a, BASE_WIDTH>,
    default: FixedCells<'a, WIDTH>,
    next: FixedCells<'a, WIDTH>,
    check: FixedCells<'a, WIDTH>,
    accept: FixedCells<'a, WIDTH>,
    meta: FixedCells<'a, 1>,
}

impl<'a, const WIDTH: usize, const BASE_WIDTH: usize, const META: bool>
    Johnson<'a, WIDTH, BASE_WIDTH, META>
{
    #[inline]
    pub(crate) fn new(image: &'a Image) -> Self {
        Self {
            base: image[ArrayId::Base].fixed(),
            default: image[ArrayId::Default].fixed(),
            next: image[ArrayId::Next].fixed(),
            check: image[ArrayId::Check].fixed(),
            accept: image[ArrayId::Accept].fixed(),
            meta: image[ArrayId::Meta].fixed(),
        }
    }

    /// Only a state has a default.
    #[inline(always)]
    fn is_template(self, row: usize) -> bool {
        META && row >= self.default.len()
    }
}

impl<const WIDTH: usize, const BASE_WIDTH: usize, const META: bool> Moves
    for Johnson<'_, WIDTH, BASE_WIDTH, META>
{
    #[inline(always)]
    fn next(
        self,
        mut state: usize,
        mut column: usize,
        reads: &mut impl Observer<Read>,
    ) -> Option<usize> {
        let next = self.next.cut_to(self.check.len());
        let dead = self.base.len();
        loop {
            let read = probe(self.base, self.check, state, column);
            reads.step(|| read);
            if read.hit {
                let target = next.at(read.cell);
                return (target < dead).then_some(target);
            }
            if self.is_template(state) {
                return None;
            }
            state = self.default.at(state);
            if state >= dead {
                return None;
            }
            if self.is_template(state) {
                column = self.meta.at(column);
            }
        }
    }

    #[inline(always)]
    fn accept(self, state: usize) -> Accept {
        self.accept.at(state) as Accept
    }
}
