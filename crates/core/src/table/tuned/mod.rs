//! Our own layouts, made for processors that mispredict dearly and overlap loads freely.
//!
//! Both store the [`fused`] machine, which never dies and so needs no branch where a token ends.
//! `scan::lanes` runs it over several stretches of input at once. `tuned` stores its rows
//! in [`full`]; `tuned+small` stores a few in full and the others as [`small`] differences.

mod full;
mod fused;
mod small;

pub(crate) use full::Full;
pub(crate) use small::Small;

use super::cells::At;
use super::moves::{Moves, Read};
use super::{Array, Family, Layout, Rule, Table};
use crate::dfa::{Accept, Machine};
use crate::{LimitExceeded, Limits, Observer, Silent};

/// In an entry of Next: this byte begins a new token. The bits below are the next state.
pub(crate) const BEGINS_TOKEN: u16 = 0x8000;

/// In Accept, below the rule: a token that ends here needs more than its rule and its end.
pub(crate) const NEEDS_CARE: usize = 1;

/// The arrays of a tuned layout.
pub(crate) trait Fused: Copy {
    /// The entry of a state for a column.
    fn entry(self, state: usize, column: usize, reads: &mut impl Observer<Read>) -> u16;

    /// [`Self::entry`] without tests of the indices.
    ///
    /// # Safety
    /// `state` is a row of the fused machine, and `column` one of its columns.
    unsafe fn entry_unchecked(self, state: usize, column: usize) -> u16;
}

/// A fused machine read as the plain one: where a new token would begin, the plain machine dies.
#[derive(Clone, Copy)]
pub(super) struct Unfused<'a, F, A>(pub F, pub &'a [A]);

impl<F: Fused, A: super::cells::Cell> Moves for Unfused<'_, F, A> {
    #[inline(always)]
    fn next(self, state: usize, column: usize, reads: &mut impl Observer<Read>) -> Option<usize> {
        let entry = self.0.entry(state, column, reads);
        (entry < BEGINS_TOKEN).then_some(entry.into())
    }

    #[inline(always)]
    fn accept(self, state: usize) -> Accept {
        (self.1.at(state) >> 1) as Accept
    }
}

/// Packs a tuned layout, or the best plain one where the fused machine would be too large.
pub(super) fn build(
    machine: &Machine,
    rules: &[Rule],
    layout: Layout,
    limits: &Limits,
) -> Result<Table, LimitExceeded> {
    let plain = |plan| Table::plain(machine, rules, plan, limits, &mut Silent);
    let fused = fused::build(machine, rules, limits);
    let table = if layout.family() == Family::Tuned {
        match fused {
            Some(fused) => full::store(Table::of_fused(&fused, machine, rules, layout), fused),
            None => plain(Layout::GRAPH_CLASSES)?,
        }
    } else {
        let smallest = plain(Layout::JOHNSON_CLASSES_META)?;
        let budget = flex_bytes(&smallest);
        let fits = |table: &Table| table.bytes() <= budget;
        let small = fused.and_then(|fused| {
            small::store(Table::of_fused(&fused, machine, rules, layout), &fused, budget)
        });
        let graphs = [Layout::GRAPH_CLASSES, Layout::GRAPH_CLASSES_META].into_iter();
        let mut choices = small.into_iter().chain(graphs.filter_map(|plan| plain(plan).ok()));
        choices.find(fits).unwrap_or(smallest)
    };
    Ok(Table { layout, ..table })
}

/// A floor under the size of flex's `-Cem` tables, from ours in that layout. flex's cells take at
/// least two bytes, and it adds a class and three states: for the default rule, for the end of
/// its buffer, and the jam state, whose row is full. It does not minimise, so it has as many
/// entries or more.
fn flex_bytes(ours: &Table) -> usize {
    let cell = |array: &Array| match array.name() {
        "classes" | "meta" => 1,
        _ => array.width().max(2),
    };
    let arrays: usize = ours.arrays().into_iter().map(|array| array.len() * cell(array)).sum();
    arrays + 3 * 6 + 4 * (ours.columns.count() + 1)
}

impl Table {
    /// What both tuned layouts share.
    fn of_fused(fused: &fused::Machine, machine: &Machine, rules: &[Rule], layout: Layout) -> Self {
        Self {
            columns: fused.columns.clone(),
            accept: Array::narrowest("accept", fused.accept.clone()),
            origins: fused.origins.clone(),
            restarts: fused.restarts.clone(),
            dead: BEGINS_TOKEN.into(),
            ..Self::blank(machine, rules, layout)
        }
    }

    /// In a tuned table, the row from which a token begins, by `2 × condition + at_line_start`.
    pub fn restarts(&self) -> &[usize] {
        &self.restarts
    }
}
