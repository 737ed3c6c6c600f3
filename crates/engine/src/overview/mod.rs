//! A table seen whole: what each trick saves, who owns the cells, and which layout to take.
//!
//! Each page describes its table as an [`Anatomy`]. The panels and the command `sizes` read only
//! that, so they agree with each other whatever made the table.

mod advice;
mod anatomy;
mod cells;
mod costs;
mod mosaic;
pub(crate) mod of_dfa;
mod order;
mod panels;
mod reads;
mod report;
mod sketch;

pub(crate) use advice::Advice;
pub(crate) use anatomy::{Anatomy, Lines, Member, Step};
pub(crate) use cells::{Cells, Ink};
pub(crate) use costs::Census;
pub(crate) use order::PlacingOrder;
pub(crate) use reads::Reads;
pub use report::{SizeStep, SizesReport};
pub(crate) use sketch::Sketch;

use crate::cache::Cache;
use crate::keys;
use crate::screen::{Body, Effect, Offer, Screen};
use crate::views::Context;

/// Arrays of more cells than this do not fit on a screen, even with a little scrolling.
const MOST_CELLS_ON_SCREEN: usize = 96;
/// Unless they hold no more than this, as a small table without classes is long and nearly empty.
const MOST_ENTRIES_ON_SCREEN: usize = 48;

/// A page's table, for the overview to describe.
pub(crate) trait Subject {
    fn anatomy(&self) -> Anatomy;
    /// How often the input reads each cell.
    fn reads(&self, context: &Context, length: usize) -> Reads;
    /// Which of the layouts to take.
    fn advice(&self, screen: &Screen) -> Advice;
}

/// What the overview keeps between requests.
#[derive(Default)]
pub(crate) struct Overview {
    /// By the layout.
    anatomy: Cache<String, Anatomy>,
    /// By the input's version and the options.
    reads: Cache<(u64, Vec<String>), Reads>,
}

impl Overview {
    /// Puts the overview above a finished Packed stage, if that does not fit or it is asked for.
    pub(crate) fn show(&mut self, subject: &impl Subject, context: &Context, screen: &mut Screen) {
        if screen.transport.as_ref().is_some_and(|transport| transport.step.is_some()) {
            return;
        }
        let document = context.document;
        let fits = self.fits(subject, screen);
        let key = if fits { keys::OVERVIEW } else { keys::CLOSE_UP };
        let is_shown = document.is_on(key) == fits;
        if is_shown {
            let anatomy = &*self.anatomy.get(screen.layout.clone(), || subject.anatomy());
            let options = [keys::LAYOUT, keys::LEXER, keys::ASSUME, keys::KEYWORDS, keys::WHOLE];
            let options = options.map(|key| document.option(key).unwrap_or_default().to_owned());
            let count = || subject.reads(context, anatomy.cells.length());
            let reads = document
                .is_on(keys::READS)
                .then(|| &*self.reads.get((context.input_version, options.into()), count));
            panels::put_on_top(anatomy, reads, subject.advice(screen), context, screen);
        }
        let is_home = |body: &Body| matches!(body, Body::Overview(_) | Body::Arrays(_));
        let home = screen.panels.iter().position(|panel| is_home(&panel.body)).unwrap_or(0);
        if let Some(panel) = screen.panels.get_mut(home) {
            let label = if is_shown { "Hide overview" } else { "Overview" };
            let other_way = if document.is_on(key) { "" } else { "on" };
            let effect = Effect::Set(key.to_owned(), other_way.to_owned());
            panel.offers.push(Offer { label: label.to_owned(), effect });
        }
    }

    fn fits(&mut self, subject: &impl Subject, screen: &Screen) -> bool {
        let chosen = screen.layouts.iter().find(|layout| layout.name == screen.layout);
        let arrays = chosen.into_iter().flat_map(|layout| &layout.arrays);
        if arrays.map(|array| array.length).all(|length| length <= MOST_CELLS_ON_SCREEN) {
            return true;
        }
        let cells = &self.anatomy.get(screen.layout.clone(), || subject.anatomy()).cells;
        cells.length() <= MOST_CELLS_ON_SCREEN || cells.entries().len() <= MOST_ENTRIES_ON_SCREEN
    }
}

/// The figures of the overview. `screen` has the layouts, and names the chosen one.
pub(crate) fn sizes(subject: &impl Subject, screen: &Screen) -> SizesReport {
    SizesReport::new(&subject.anatomy(), subject.advice(screen), screen)
}
