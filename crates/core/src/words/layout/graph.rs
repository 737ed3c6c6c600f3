//! Maeda and Mizushima's layout. A state is its base `b`, and `next[b - 1]` says whether it
//! accepts. Any number of cells may hold the same base, so states can be shared.

use super::{ArrayView, Cells, Rows, place};
use crate::observer::Mapped;
use crate::table::packer::{PackStep, Packer};
use crate::{LimitExceeded, Observer};

#[derive(Clone, Debug)]
pub(super) struct Graph {
    start: usize,
    next: Cells,
    /// The group that each cell is a move on. Holes and the cells at `b - 1` have 0, which is
    /// never looked up: a dictionary has no defaults to keep there.
    check: Cells,
    /// The words that each move passes over.
    skip: Cells,
}

/// Every row starts with a cell of its own, so no two bases are equal.
pub(super) fn place(
    rows: &Rows,
    observer: &mut impl Observer<PackStep>,
) -> Result<Vec<u32>, LimitExceeded> {
    let columns = |state| std::iter::once(0).chain(rows.columns(state).map(|group| group + 1));
    // The packer counts columns from the cell at `b - 1`.
    let mut in_terms_of_b = Mapped(observer, |step: PackStep| step.shifted(1));
    let first_cells = place::bases(rows, Packer::new(0), columns, &mut in_terms_of_b)?;
    Ok(first_cells.into_iter().map(|cell| cell + 1).collect())
}

impl Graph {
    pub(crate) fn new(rows: &Rows, bases: &[u32]) -> Self {
        let length = place::length(rows, bases);
        let mut next = Cells::filled(length, 0, length - rows.groups.count());
        let mut check = Cells::filled(length, 0, rows.groups.count() - 1);
        let mut skip = Cells::filled(length, 0, rows.most_skipped());
        for state in rows.automaton.states() {
            let base = bases[state as usize] as usize;
            next.set(base - 1, usize::from(rows.automaton.accepts(state)));
            for ((taken, skipped), group) in rows.automaton.skips(state).zip(rows.columns(state)) {
                next.set(base + group, bases[taken.to as usize] as usize);
                check.set(base + group, group);
                skip.set(base + group, skipped);
            }
        }
        Self { start: bases[0] as usize, next, check, skip }
    }

    pub(crate) fn number(&self, groups: impl Iterator<Item = usize>) -> Option<usize> {
        let (mut base, mut before) = (self.start, 0);
        for group in groups {
            if group == 0 || self.check.get(base + group) != group {
                return None;
            }
            before += self.skip.get(base + group);
            base = self.next.get(base + group);
        }
        (self.next.get(base - 1) != 0).then_some(before + 1)
    }

    pub(crate) fn arrays(&self) -> Vec<ArrayView<'_>> {
        vec![
            ArrayView::new("next", &self.next),
            ArrayView::new("check", &self.check),
            ArrayView::new("skip", &self.skip),
        ]
    }
}
