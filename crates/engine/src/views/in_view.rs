//! The part of a field that its editor shows, and so the part that gets marks.

use crate::screen::{Mark, Window};
use basecheck_core::Span;

/// The most bytes that an editor can ask marks for.
const MOST_BYTES: usize = 128 * 1024;
/// A search keeps what it finds in whole blocks, so that most scrolling needs no new search.
const BLOCK_BYTES: usize = 256 * 1024;

/// A range of a field's bytes. An editor that has not said what it shows gets the first marks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct InView {
    start: usize,
    end: usize,
    most_marks: usize,
}

impl InView {
    /// The columns of an editor's window, or else the first `usual_bytes`.
    pub(super) fn new(window: Option<&Window>, usual_bytes: usize) -> Self {
        match window.map(|window| &window.columns) {
            Some(&Span { start, end }) => {
                let end = end.min(start.saturating_add(MOST_BYTES));
                Self { start, end, most_marks: usize::MAX }
            }
            None => Self { start: 0, end: usual_bytes, most_marks: Mark::MOST },
        }
    }

    /// The blocks around it: the key of a kept search.
    pub(crate) fn surroundings(self) -> Self {
        let start = self.start - self.start % BLOCK_BYTES;
        let end = self.end.checked_next_multiple_of(BLOCK_BYTES).unwrap_or(usize::MAX);
        Self { start, end, ..self }
    }

    /// Whether `span` should be kept, where `kept` spans have been.
    pub(crate) fn wants(self, span: &Span, kept: usize) -> bool {
        kept < self.most_marks && span.end >= self.start && span.start <= self.end
    }

    /// Those of `items`, which come in the order of their spans, that it shows.
    pub(crate) fn keep<T>(
        self,
        items: impl IntoIterator<Item = T>,
        span_of: impl Fn(&T) -> Span + Copy,
    ) -> impl Iterator<Item = T> {
        let from_start = items.into_iter().skip_while(move |item| span_of(item).end < self.start);
        from_start.take_while(move |item| span_of(item).start <= self.end).take(self.most_marks)
    }
}
