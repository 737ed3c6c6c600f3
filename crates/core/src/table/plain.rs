//! Packs a DFA in the layouts that are not tuned: chooses the scheme, and the width of its cells.

use super::rows::Rows;
use super::storage::{RowBases, RowIndex, Storage};
use super::{Columns, Family, Layout, TableStep};
use crate::dfa::{DEAD, Dfa, Machine, StateId};
use crate::pack::scheme::{dense, graph, johnson};
use crate::pack::{Array, ArrayId, Policy, Width};
use crate::{LimitExceeded, Limits, Observer};

pub(super) fn pack(
    machine: &Machine,
    layout: Layout,
    limits: &Limits,
    observer: &mut impl Observer<TableStep>,
) -> Result<Storage, LimitExceeded> {
    let columns = Columns::new(&machine.alphabet, layout.has_classes());
    let packing = Packing { dfa: &machine.dfa, columns: &columns, layout, limits };
    let (arrays, rows) = match layout.family() {
        Family::Dense => (packing.dense()?, RowIndex::Numbered),
        Family::Johnson => (packing.johnson(observer)?, RowIndex::Numbered),
        _ => packing.graph(observer)?,
    };
    Ok(Storage::new(layout, columns, arrays, machine.dfa.state_count(), rows))
}

struct Packing<'a> {
    dfa: &'a Dfa,
    columns: &'a Columns,
    layout: Layout,
    limits: &'a Limits,
}

impl Packing<'_> {
    fn dense(&self) -> Result<Vec<Array>, LimitExceeded> {
        let state_count = self.dfa.state_count();
        let classes = self.columns.classes();
        self.limits.check_cells(state_count.saturating_mul(classes.len()))?;

        let dead = state_count;
        let width = self.width(dead.max(self.largest_accept()));
        let next = dense::fill(ArrayId::Next, width, state_count, classes.len(), |state, cells| {
            let row = self.dfa.row(state as StateId);
            for (cell, &class) in cells.iter_mut().zip(classes) {
                *cell = if row[class] == DEAD { dead as i64 } else { row[class].into() };
            }
        });
        Ok(vec![next, Array::new(ArrayId::Accept, width, self.accepts())])
    }

    fn johnson(
        &self,
        observer: &mut impl Observer<TableStep>,
    ) -> Result<Vec<Array>, LimitExceeded> {
        let rows = Rows::new(self.dfa, self.columns, self.layout, self.limits)?;
        let mut steps = rows.reporting_to(observer);
        let placement = johnson::place(&rows.sparse, Policy::DFA, self.limits, &mut steps)?;
        let dead = rows.sparse.len() as u32;
        let filled = johnson::fill(&placement.padded(self.columns.count()), dead);

        let furthest_base = filled.base.iter().copied().max().unwrap_or(0) as usize;
        let mut width = self.width(self.largest_accept().max(dead as usize));
        let base_width = self.width(furthest_base.max(self.largest_accept()).max(dead as usize));
        // Base is as wide as the other arrays or twice that, which keeps the compiled loops few.
        if (width, base_width) == (Width::U8, Width::U32) {
            width = Width::U16;
        }
        let states = 0..self.dfa.state_count();
        let defaults = states.map(|state| rows.sparse.default_of(state).unwrap_or(dead));
        let arrays = [
            Array::new(ArrayId::Base, base_width, filled.base),
            Array::new(ArrayId::Default, width, defaults),
            Array::new(ArrayId::Next, width, filled.next),
            Array::new(ArrayId::Check, width, filled.check),
            Array::new(ArrayId::Accept, width, self.accepts()),
        ];
        Ok(rows.meta.iter().cloned().chain(arrays).collect())
    }

    fn graph(
        &self,
        observer: &mut impl Observer<TableStep>,
    ) -> Result<(Vec<Array>, RowIndex), LimitExceeded> {
        let rows = Rows::new(self.dfa, self.columns, self.layout, self.limits)?;
        let column_count = self.columns.count();
        let graph::Placed { placement, first_state } = graph::place(
            &rows.sparse,
            self.dfa.state_count(),
            column_count,
            Policy::DFA,
            self.limits,
            &mut rows.reporting_to(observer),
        )?;
        let filled = graph::fill(&placement, self.accepts(), column_count as u32);

        let largest = filled.next.iter().chain(&filled.check).copied().max().unwrap_or(0);
        let width = self.width(largest as usize);
        let arrays = [
            Array::new(ArrayId::Next, width, filled.next),
            Array::new(ArrayId::Check, width, filled.check),
        ];
        let arrays = rows.meta.iter().cloned().chain(arrays).collect();
        Ok((arrays, RowIndex::ByBase(RowBases::new(placement.bases(), first_state))))
    }

    fn width(&self, largest: usize) -> Width {
        if self.layout.is_aligned() { Width::U32 } else { Width::unsigned(largest) }
    }

    fn accepts(&self) -> impl ExactSizeIterator<Item = u32> {
        self.dfa.states().map(|state| self.dfa.accept(state))
    }

    fn largest_accept(&self) -> usize {
        self.accepts().max().unwrap_or(0) as usize
    }
}
