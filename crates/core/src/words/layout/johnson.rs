//! The simplified Johnson layout: Base, Next and Check, with no defaults.

use super::{ArrayView, Cells, Rows, place};
use crate::table::packer::{PackStep, Packer};
use crate::{LimitExceeded, Observer};

#[derive(Clone, Debug)]
pub(super) struct Johnson {
    base: Cells,
    next: Cells,
    /// The owner of each cell. A hole has the number of states, which is no state.
    check: Cells,
    /// For the minimal DFA, the words that each move passes over.
    skip: Option<Cells>,
    accept: Cells,
}

pub(super) fn place(
    rows: &Rows,
    observer: &mut impl Observer<PackStep>,
) -> Result<Vec<u32>, LimitExceeded> {
    place::bases(rows, Packer::new(0), |state| rows.columns(state), observer)
}

impl Johnson {
    pub(crate) fn new(rows: &Rows, bases: &[u32]) -> Self {
        let (length, states) = (place::length(rows, bases), bases.len());
        let mut next = Cells::filled(length, 0, states - 1);
        let mut check = Cells::filled(length, states, states);
        let mut skip = (!rows.trie).then(|| Cells::filled(length, 0, rows.most_skipped()));
        for state in rows.automaton.states() {
            for ((taken, skipped), group) in rows.automaton.skips(state).zip(rows.columns(state)) {
                let cell = bases[state as usize] as usize + group;
                next.set(cell, taken.to as usize);
                check.set(cell, state as usize);
                if let Some(skip) = &mut skip {
                    skip.set(cell, skipped);
                }
            }
        }
        let base = Cells::narrowest(bases.iter().map(|&base| base as usize));
        Self { base, next, check, skip, accept: rows.accept() }
    }

    pub(crate) fn number(&self, groups: impl Iterator<Item = usize>) -> Option<usize> {
        let (mut state, mut before) = (0, 0);
        for group in groups {
            let cell = self.base.get(state) + group;
            if self.check.get(cell) != state {
                return None;
            }
            before += self.skip.as_ref().map_or(0, |skip| skip.get(cell));
            state = self.next.get(cell);
        }
        Some(self.accept.get(state)).filter(|&accept| accept != 0).map(|accept| before + accept)
    }

    pub(crate) fn arrays(&self) -> Vec<ArrayView<'_>> {
        let mut arrays =
            vec![ArrayView::new("base", &self.base), ArrayView::new("next", &self.next)];
        arrays.push(ArrayView::new("check", &self.check));
        arrays.extend(self.skip.as_ref().map(|skip| ArrayView::new("skip", skip)));
        arrays.push(ArrayView::new("accept", &self.accept));
        arrays
    }
}
