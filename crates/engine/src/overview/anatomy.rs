//! What a page tells the overview about its table.

use super::{Cells, Census, Sketch};
use crate::screen::Owner;
use crate::selection::Selection;
use crate::views::labels;
use basecheck_core::Span;
use basecheck_core::pack::Array;

/// One table in one layout.
pub(crate) struct Anatomy {
    pub states: usize,
    /// `312 states × 98 symbols`.
    pub shape: String,
    /// What each [`Ink`](super::Ink) stands for here.
    pub inks: [&'static str; 4],
    /// The dense table, and what each trick leaves of it. The last is the layout itself.
    pub steps: Vec<Step>,
    pub cells: Cells,
    /// The arrays that the cells lie in. There are none if the cells span several in turn.
    pub arrays: Vec<Array>,
    pub census: Census,
    /// For each state, the first that has the same row. Empty where no rows are shared.
    pub first_sharer: Vec<u32>,
}

/// The table after one trick.
pub(crate) struct Step {
    pub name: &'static str,
    pub count: usize,
    /// What is counted: `cell` or `entry`.
    pub unit: &'static str,
    pub bytes: usize,
    pub sentence: String,
    /// `None` for the arrays themselves, which are drawn from their cells.
    pub sketch: Option<Sketch>,
}

impl Step {
    /// A table with a cell for every state and column.
    pub(crate) fn full(name: &'static str, sketch: Sketch, bytes: usize, sentence: String) -> Self {
        let count = sketch.rows * sketch.columns;
        Self { name, count, unit: "cell", bytes, sentence, sketch: Some(sketch) }
    }

    /// Entries that have no place yet. They are priced as cells of the layout, with no holes.
    pub(crate) fn sparse(
        name: &'static str,
        sketch: Sketch,
        cells: &Cells,
        sentence: &str,
    ) -> Self {
        let count = sketch.entry_count;
        let bytes = cells.bytes_without_holes(count);
        let sentence = sentence.to_owned();
        Self { name, count, unit: "entry", bytes, sentence, sketch: Some(sketch) }
    }

    /// The finished arrays. `how` says what the rows do, as in `The rows interlock`.
    pub(crate) fn packed(name: &'static str, cells: &Cells, how: &str) -> Self {
        let holes = match cells.holes() {
            0 => "no hole".to_owned(),
            holes => labels::count(holes, "hole"),
        };
        let sentence = format!("{how}, and leave {holes}.");
        Self {
            name,
            count: cells.length(),
            unit: "cell",
            bytes: cells.bytes,
            sentence,
            sketch: None,
        }
    }
}

/// A rule, a state or a symbol, with its place in the source.
#[derive(Clone)]
pub(crate) struct Member {
    pub owner: Owner,
    pub span: Option<Span>,
    /// What a click on it selects.
    pub pick: Selection,
}

impl Member {
    pub(crate) fn new(name: impl Into<String>, pick: Selection) -> Self {
        Self { owner: Owner { name: name.into(), line: None }, span: None, pick }
    }

    /// The same at a place in the source. An empty span at its very start is no place.
    pub(crate) fn at(mut self, span: Option<Span>, lines: &Lines) -> Self {
        self.span = span.filter(|span| span.end > 0);
        self.owner.line = self.span.as_ref().map(|span| lines.of(span.start));
        self
    }
}

/// Where a source's lines end.
pub(crate) struct Lines(Vec<usize>);

impl Lines {
    pub(crate) fn new(source: &str) -> Self {
        Self(source.match_indices('\n').map(|(offset, _)| offset).collect())
    }

    /// The line of a byte, from 1.
    fn of(&self, offset: usize) -> usize {
        1 + self.0.partition_point(|&end| end < offset)
    }
}
