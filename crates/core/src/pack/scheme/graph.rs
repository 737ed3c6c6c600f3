//! The graph double array of Maeda and Mizushima, "A compressed-array representation of automata
//! and its application to programming language".
//!
//! A state is its base `b`, and no two share one, so a cell is its own if `check[b + c] == c`. The
//! cell before the base is a header: `next[b - 1]` is what the state accepts, and `check[b - 1]`
//! its default. We add the number of columns to that default, so that no lookup can take it for a
//! column. The dead state is 0, and templates have lower bases than any state.
//!
//! With no defaults, this is flex's full-speed table.

use super::{Moves, Read};
use crate::dfa::{Accept, DEAD};
use crate::pack::{ArrayId, Bases, Cells, FixedCells, Image};
use crate::pack::{Placement, Placer, Policy, RowObserver, SparseRows};
use crate::{LimitExceeded, Limits, Observer};

/// What the arrays call the dead state.
pub(crate) const DEAD_BASE: usize = 0;

/// The cell that holds what a state accepts, and its default.
#[inline(always)]
pub(crate) fn header(state: usize) -> usize {
    state - 1
}

/// The rows' places, and the base below which a row is a template.
pub(crate) struct Placed<'a> {
    pub placement: Placement<'a>,
    pub first_state: usize,
}

/// The first `state_count` rows are states, and any others are templates.
pub(crate) fn place<'a>(
    rows: &'a SparseRows,
    state_count: usize,
    column_count: usize,
    policy: Policy,
    limits: &Limits,
    observer: &mut impl RowObserver,
) -> Result<Placed<'a>, LimitExceeded> {
    // States differ in base because each has a header to itself. Only templates need the rule.
    let has_templates = rows.len() > state_count;
    let bases = if has_templates { Bases::Unique { lowest: 0 } } else { Bases::Shared };
    let mut placer = Placer::new(rows, policy, bases, limits.table_cells);
    placer.place(state_count..rows.len(), DEAD_BASE as isize + 1, false, observer)?;
    let first_state = placer.furthest_base() + 1;
    placer.place(0..state_count, first_state as isize, true, observer)?;
    Ok(Placed { placement: placer.finish().padded(column_count), first_state })
}

/// The values of the arrays, for the caller to store at its own widths.
pub(crate) struct Filled {
    pub next: Vec<u32>,
    pub check: Vec<u32>,
}

/// `accepts` has what each state accepts. `no_column` is never looked up: it is the Check of a
/// hole, and is added to each default.
pub(crate) fn fill(
    placement: &Placement,
    accepts: impl Iterator<Item = Accept>,
    no_column: u32,
) -> Filled {
    let rows = placement.rows();
    let name_of = |row: u32| match row {
        DEAD => DEAD_BASE as u32,
        _ => placement.base(row as usize) as u32,
    };
    let mut next = placement.spread(name_of(DEAD), rows.entries().map(|it| name_of(it.target)));
    let mut check = placement.columns(no_column);
    for (state, accept) in accepts.enumerate() {
        let header = header(placement.base(state) as usize);
        next[header] = accept;
        check[header] = no_column + name_of(rows.default_of(state).unwrap_or(DEAD));
    }
    Filled { next, check }
}

/// Looks at the one cell that can be a row's entry for a column.
#[inline(always)]
pub(crate) fn probe(check: impl Cells, state: usize, column: usize) -> Read {
    let cell = state + column;
    Read { state, column, cell, hit: check.at(cell) == column }
}

/// A DFA with defaults, and with templates if `META`.
#[derive(Clone, Copy)]
pub(crate) struct Graph<'a, const WIDTH: usize, const META: bool> {
    next: FixedCells<'a, WIDTH>,
    check: FixedCells<'a, WIDTH>,
    meta: FixedCells<'a, 1>,
    column_count: usize,
    first_state: usize,
}

impl<'a, const WIDTH: usize, const META: bool> Graph<'a, WIDTH, META> {
    #[inline]
    pub(crate) fn new(image: &'a Image, column_count: usize, first_state: usize) -> Self {
        Self {
            next: image[ArrayId::Next].fixed(),
            check: image[ArrayId::Check].fixed(),
            meta: image[ArrayId::Meta].fixed(),
            column_count,
            first_state,
        }
    }

    #[inline(always)]
    fn is_template(self, row: usize) -> bool {
        META && row < self.first_state
    }
}

impl<const WIDTH: usize, const META: bool> Moves for Graph<'_, WIDTH, META> {
    #[inline(always)]
    fn next(
        self,
        mut state: usize,
        mut column: usize,
        reads: &mut impl Observer<Read>,
    ) -> Option<usize> {
        let next = self.next.cut_to(self.check.len());
        loop {
            let read = probe(self.check, state, column);
            reads.step(|| read);
            if read.hit {
                let target = next.at(read.cell);
                return (target != DEAD_BASE).then_some(target);
            }
            if self.is_template(state) {
                return None;
            }
            state = self.check.at(header(state)) - self.column_count;
            if state == DEAD_BASE {
                return None;
            }
            if self.is_template(state) {
                column = self.meta.at(column);
            }
        }
    }

    #[inline(always)]
    fn accept(self, state: usize) -> Accept {
        self.next.at(header(state)) as Accept
    }
}

/// A DFA with no defaults, so a miss is the dead state.
#[derive(Clone, Copy)]
pub(crate) struct FullSpeed<'a, const WIDTH: usize> {
    next: FixedCells<'a, WIDTH>,
    check: FixedCells<'a, WIDTH>,
}

impl<'a, const WIDTH: usize> FullSpeed<'a, WIDTH> {
    #[inline]
    pub(crate) fn new(image: &'a Image) -> Self {
        Self { next: image[ArrayId::Next].fixed(), check: image[ArrayId::Check].fixed() }
    }
}

impl<const WIDTH: usize> Moves for FullSpeed<'_, WIDTH> {
    #[inline(always)]
    fn next(self, state: usize, column: usize, reads: &mut impl Observer<Read>) -> Option<usize> {
        let next = self.next.cut_to(self.check.len());
        let read = probe(self.check, state, column);
        reads.step(|| read);
        read.hit.then(|| next.at(read.cell))
    }

    #[inline(always)]
    fn accept(self, state: usize) -> Accept {
        self.next.at(header(state)) as Accept
    }
}
