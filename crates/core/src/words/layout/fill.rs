//! A dictionary's automaton → sparse rows → the arrays of each scheme.

use super::{Layout, Scheme};
use crate::dfa::StateId;
use crate::pack::scheme::{aoe, dense, graph, johnson};
use crate::pack::{Array, ArrayId, Entry, PackStep, Placement, Policy, Slides, SparseRows, Width};
use crate::words::groups::NO_GROUP;
use crate::words::{Automaton, Groups};
use crate::{LimitExceeded, Limits, Observer};

/// What a layout is made from.
pub(super) struct Source<'a> {
    pub automaton: &'a Automaton,
    pub groups: &'a Groups,
    pub layout: Layout,
    pub limits: &'a Limits,
}

impl Source<'_> {
    /// The arrays, and each state's base. A dense table has no bases.
    pub(super) fn pack(
        &self,
        observer: &mut impl Observer<PackStep>,
    ) -> Result<(Vec<Array>, Vec<u32>), LimitExceeded> {
        let Self { groups, limits, .. } = self;
        let slides = &mut Slides(observer);
        if self.layout.scheme == Scheme::Dense {
            limits.check_cells(self.automaton.state_count().saturating_mul(groups.count()))?;
        }
        let rows = self.rows();
        let policy = Policy::DICTIONARY;
        Ok(match self.layout.scheme {
            Scheme::Dense => (self.dense(&rows), Vec::new()),
            Scheme::Johnson => {
                let placement =
                    johnson::place(&rows, policy, limits, slides)?.padded(groups.count());
                (self.johnson(&placement), placement.bases())
            }
            Scheme::Aoe => {
                let placement = aoe::place(&rows, policy, limits, slides)?.padded(groups.count());
                (aoe::fill(&placement).into(), placement.bases())
            }
            Scheme::Graph => {
                let placed =
                    graph::place(&rows, rows.len(), groups.count(), policy, limits, slides)?;
                (self.graph(&placed.placement), placed.placement.bases())
            }
        })
    }

    /// A row for each state, with an entry for each move. A dictionary has no defaults.
    fn rows(&self) -> SparseRows {
        let mut rows = SparseRows::default();
        for state in self.automaton.states() {
            let marks_end = self.layout.scheme == Scheme::Aoe && self.automaton.accepts(state);
            let moves = self.automaton.moves(state).iter().map(|taken| Entry {
                column: self.groups.group(taken.character) as u32,
                target: taken.to,
            });
            rows.push(None, marks_end.then_some(aoe::END_OF_WORD).into_iter().chain(moves));
        }
        rows
    }

    /// The thesis's table. Nothing leads back to the start, so 0 stands for no move.
    fn dense(&self, rows: &SparseRows) -> Vec<Array> {
        let column_count = self.groups.count();
        let width = Width::unsigned(rows.len() - 1);
        let table = dense::fill(ArrayId::Table, width, rows.len(), column_count, |state, cells| {
            for entry in rows.row(state) {
                cells[entry.column as usize] = entry.target.into();
            }
        });
        let mut arrays = vec![table, self.accept()];
        if !self.layout.trie {
            let totals = self.automaton.states().map(|it| self.automaton.words_from(it) as u32);
            arrays.push(Array::narrowest(ArrayId::Total, totals.collect()));
        }
        arrays
    }

    fn johnson(&self, placement: &Placement) -> Vec<Array> {
        let filled = johnson::fill(placement, 0);
        let mut arrays = vec![
            Array::narrowest(ArrayId::Base, filled.base),
            Array::narrowest(ArrayId::Next, filled.next),
            Array::narrowest(ArrayId::Check, filled.check),
        ];
        if !self.layout.trie {
            arrays.push(self.skip(placement));
        }
        arrays.push(self.accept());
        arrays
    }

    fn graph(&self, placement: &Placement) -> Vec<Array> {
        let accepts = self.automaton.states().map(|state| self.automaton.accepts(state).into());
        let filled = graph::fill(placement, accepts, NO_GROUP as u32);
        vec![
            Array::narrowest(ArrayId::Next, filled.next),
            Array::narrowest(ArrayId::Check, filled.check),
            self.skip(placement),
        ]
    }

    /// For each state, 0 unless it accepts. Then 1, or in a trie the number of its word: states
    /// are numbered depth first, which is the order of the words.
    fn accept(&self) -> Array {
        let mut accept = vec![0; self.automaton.state_count()];
        let accepting = self.automaton.states().filter(|&state| self.automaton.accepts(state));
        for (number, state) in (1..).zip(accepting) {
            accept[state as usize] = if self.layout.trie { number } else { 1 };
        }
        Array::narrowest(ArrayId::Accept, accept)
    }

    /// Beside each move, the words that it passes over.
    fn skip(&self, placement: &Placement) -> Array {
        let skips_of = |state: StateId| self.automaton.skips(state);
        let skips = self.automaton.states().flat_map(skips_of).map(|(_, skipped)| skipped as u32);
        Array::narrowest(ArrayId::Skip, placement.spread(0, skips))
    }
}
