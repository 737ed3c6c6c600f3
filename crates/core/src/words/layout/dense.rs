//! The thesis's table: a cell for each state and group.

use super::{ArrayView, Cells, Rows};
use crate::LimitExceeded;

#[derive(Clone, Debug)]
pub(super) struct Dense {
    /// Nothing leads back to the start, so 0 stands for no move.
    table: Cells,
    width: usize,
    accept: Cells,
    /// For the minimal DFA, the words that can be finished from each state.
    total: Option<Cells>,
}

impl Dense {
    pub(crate) fn new(rows: &Rows) -> Result<Self, LimitExceeded> {
        let (automaton, width) = (rows.automaton, rows.groups.count());
        let cells = automaton.state_count().saturating_mul(width);
        rows.limits.check_cells(cells)?;
        let mut table = Cells::filled(cells, 0, automaton.state_count() - 1);
        for state in automaton.states() {
            for (taken, group) in automaton.moves(state).iter().zip(rows.columns(state)) {
                table.set(state as usize * width + group, taken.to as usize);
            }
        }
        let counts = automaton.states().map(|state| automaton.words_from(state));
        Ok(Self {
            table,
            width,
            accept: rows.accept(),
            total: (!rows.trie).then(|| Cells::narrowest(counts)),
        })
    }

    pub(crate) fn number(&self, groups: impl Iterator<Item = usize>) -> Option<usize> {
        let (mut state, mut before) = (0, 0);
        for group in groups {
            let row = state * self.width;
            let cell = row + group;
            if let Some(total) = &self.total {
                let earlier = (row..cell).map(|cell| self.table.get(cell)).filter(|&to| to != 0);
                before += self.accept.get(state) + earlier.map(|to| total.get(to)).sum::<usize>();
            }
            state = Some(self.table.get(cell)).filter(|&to| to != 0)?;
        }
        Some(self.accept.get(state)).filter(|&accept| accept != 0).map(|accept| before + accept)
    }

    pub(crate) fn arrays(&self) -> Vec<ArrayView<'_>> {
        let total = self.total.as_ref().map(|total| ArrayView::new("total", total));
        [ArrayView::new("table", &self.table), ArrayView::new("accept", &self.accept)]
            .into_iter()
            .chain(total)
            .collect()
    }
}
