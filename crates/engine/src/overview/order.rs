//! The order in which the placer settles the rows.

use basecheck_core::Observer;
use basecheck_core::pack::PackStep;
use basecheck_core::table::TableStep;

#[derive(Default)]
pub(crate) struct PlacingOrder(Vec<usize>);

impl PlacingOrder {
    /// Every row once: those that were placed, and then the others.
    pub(crate) fn rows(self, row_count: usize) -> impl Iterator<Item = usize> {
        let mut is_listed = vec![false; row_count];
        let placed = self.0.into_iter().filter(move |&row| row < row_count);
        placed.chain(0..row_count).filter(move |&row| !std::mem::replace(&mut is_listed[row], true))
    }
}

// The placer reports only collisions several at a time, and those say nothing of the order.

impl Observer<PackStep> for PlacingOrder {
    fn step(&mut self, make: impl FnOnce() -> PackStep) {
        if let PackStep::Settled { row, .. } = make() {
            self.0.push(row);
        }
    }

    fn several_steps(&mut self, _: usize, _: impl FnMut() -> PackStep) {}
}

impl Observer<TableStep> for PlacingOrder {
    fn step(&mut self, make: impl FnOnce() -> TableStep) {
        if let TableStep::Slide(PackStep::Settled { row, .. }) = make() {
            self.0.push(row);
        }
    }

    fn several_steps(&mut self, _: usize, _: impl FnMut() -> TableStep) {}
}
