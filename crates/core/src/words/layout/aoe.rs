//! Aoe's double array. A state is the cell that its one move in lands on; the root is cell 0.
//!
//! No move reads group 0, so that column is free to mark the end of a word. The Base of such a
//! cell is the word's number.

use super::{ArrayView, Cells, Rows, place};
use crate::table::packer::{PackStep, Packer};
use crate::table::{Cell, at_width};
use crate::{LimitExceeded, Observer};

#[derive(Clone, Debug)]
pub(super) struct Aoe {
    /// Base and Check in turn, so that a move reads one cache line. The Check of a hole and of
    /// the root is the number of cells, which is no state.
    cells: Cells,
}

pub(super) fn place(
    rows: &Rows,
    observer: &mut impl Observer<PackStep>,
) -> Result<Vec<u32>, LimitExceeded> {
    let mut packer = Packer::new(0);
    packer.reserve(0);
    let end_mark = |state| rows.automaton.accepts(state).then_some(0).into_iter();
    place::bases(rows, packer, |state| end_mark(state).chain(rows.columns(state)), observer)
}

impl Aoe {
    pub(crate) fn new(rows: &Rows, bases: &[u32]) -> Self {
        let length = place::length(rows, bases);
        let mut cells = Cells::filled(2 * length, 0, length);
        (0..length).for_each(|cell| cells.set(2 * cell + 1, length));
        let mut homes = vec![0_u32; bases.len()];
        let mut words = 0;
        for state in rows.automaton.states() {
            let (home, base) = (homes[state as usize] as usize, bases[state as usize] as usize);
            cells.set(2 * home, base);
            if rows.automaton.accepts(state) {
                words += 1;
                cells.set(2 * base, words);
                cells.set(2 * base + 1, home);
            }
            for (taken, group) in rows.automaton.moves(state).iter().zip(rows.columns(state)) {
                homes[taken.to as usize] = (base + group) as u32;
                cells.set(2 * (base + group) + 1, home);
            }
        }
        Self { cells }
    }

    #[inline]
    pub(crate) fn number(&self, groups: impl Iterator<Item = usize>) -> Option<usize> {
        at_width!(&self.cells, cells => walk(cells.as_chunks().0, groups))
    }

    pub(crate) fn arrays(&self) -> Vec<ArrayView<'_>> {
        vec![
            ArrayView::interleaved("base", &self.cells, 0, 2),
            ArrayView::interleaved("check", &self.cells, 1, 2),
        ]
    }
}

#[inline]
fn walk<T: Cell>(cells: &[[T; 2]], groups: impl Iterator<Item = usize>) -> Option<usize> {
    let (mut state, mut base) = (0, cells[0][0].index());
    for group in groups {
        let target = base + group;
        let [next_base, check] = *cells.get(target)?;
        if group == 0 || check.index() != state {
            return None;
        }
        (state, base) = (target, next_base.index());
    }
    let [number, check] = *cells.get(base)?;
    (check.index() == state).then_some(number.index())
}
