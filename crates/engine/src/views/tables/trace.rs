//! The steps of packing, as the frames of its animation.

use super::morph::{self, Change};
use super::rows::Rows;
use super::{Tables, too_large};
use crate::Failure;
use crate::views::packing::PackedRows;
use basecheck_core::Observer;
use basecheck_core::pack::PackStep;
use basecheck_core::table::{Family, Layout, Table, TableStep};
use std::collections::HashSet;
use std::rc::Rc;

/// A row may try hundreds of bases. So many of its tries are shown, so every frame can be kept.
const MOST_TRIES: usize = 4;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Frame {
    /// A row is taken up with all of its moves.
    Take(usize),
    /// It drops those that its default covers.
    Drop(usize),
    /// It tries a base, after so many tries that were not shown.
    Slide(PackStep, usize),
    /// Every row has its place.
    Packed,
    Morph(Change),
}

pub(super) struct Trace {
    layout: Layout,
    pub frames: Vec<Frame>,
    tries: usize,
}

impl Trace {
    /// The packer leaps over the bases where a row's first entry has no hole, and reports nothing.
    /// This adds the collision where the row was taken up, so that each slide is seen to have a cause.
    fn add_first_collisions(&mut self, table: &Table) {
        let rows = Rows::new(table);
        let base = usize::from(rows.is_by_base());
        let (mut settled, mut in_hand) = (HashSet::new(), None);
        for frame in std::mem::take(&mut self.frames) {
            match frame {
                Frame::Take(row) => in_hand = Some(row),
                Frame::Slide(PackStep::Settled { row, .. }, _) => _ = settled.insert(row),
                _ => {}
            }
            if let Some(row) = in_hand.take_if(|_| matches!(frame, Frame::Slide(..))) {
                let header = rows.header(row).map(|_| base - 1);
                let first = header.or(table.stored_columns(row).next().map(|column| base + column));
                let is_taken = |&cell: &usize| {
                    rows.owner(cell).is_some_and(|owner| owner != row && settled.contains(&owner))
                };
                let collision = |cell| PackStep::Collided { row, base: base as isize, cell };
                self.frames
                    .extend(first.filter(is_taken).map(|cell| Frame::Slide(collision(cell), 0)));
            }
            self.frames.push(frame);
        }
    }
}

impl Observer<TableStep> for Trace {
    #[deny(clippy::wildcard_enum_match_arm)]
    fn step(&mut self, make: impl FnOnce() -> TableStep) {
        match make() {
            TableStep::Row { row, default, .. } => {
                self.frames.push(Frame::Take(row));
                self.frames.extend(default.map(|_| Frame::Drop(row)));
                self.tries = 0;
            }
            TableStep::Slide(step @ PackStep::Settled { .. }) => {
                self.frames.push(Frame::Slide(step, self.tries.saturating_sub(MOST_TRIES)));
            }
            TableStep::Slide(step) => {
                self.tries += 1;
                self.frames.extend((self.tries <= MOST_TRIES).then_some(Frame::Slide(step, 0)));
            }
            _ => {}
        }
    }

    /// The packer reports only failed tries in this way.
    fn several_steps(&mut self, count: usize, mut make: impl FnMut() -> TableStep) {
        let shown = count.min(MOST_TRIES.saturating_sub(self.tries));
        (0..shown).for_each(|_| self.step(&mut make));
        self.tries += count - shown;
    }
}

impl Tables {
    /// How a layout was packed and, for Johnson's and the graph's, how the one becomes the other.
    pub(super) fn trace(&self, layout: Layout) -> Result<Rc<Trace>, Failure> {
        if let Some(trace) = self.trace.borrow().as_ref().filter(|trace| trace.layout == layout) {
            return Ok(trace.clone());
        }
        let mut trace = Trace { layout, frames: Vec::new(), tries: 0 };
        if matches!(layout.family(), Family::Johnson | Family::Graph | Family::FullSpeed) {
            let table =
                Table::pack(&self.machine, self.rules(), layout, &Default::default(), &mut trace);
            trace
                .add_first_collisions(&self.keep(table.map_err(|limit| too_large(layout, limit))?));
        }
        if !trace.frames.is_empty() {
            trace.frames.push(Frame::Packed);
            if layout.family() == Family::Johnson {
                trace.frames.push(Frame::Morph(Change::MakeRoom));
            }
            if layout.family() != Family::FullSpeed {
                let changes = morph::changes(self.machine.dfa.state_count());
                trace.frames.extend(changes.map(Frame::Morph));
            }
        }
        let trace = Rc::new(trace);
        self.trace.replace(Some(trace.clone()));
        Ok(trace)
    }
}
