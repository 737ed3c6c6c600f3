//! The input's hits: counted, marked and listed.

use super::benchmark::count;
use crate::screen::{Body, Cell, Look, Mark, Panel, Verdict};
use crate::selection::Selection;
use crate::views::grid::long_listing;
use crate::views::{Context, labels};
use crate::with_commas;
use basecheck_core::search::{Hit, Packed};
use basecheck_core::words::WordList;

/// Later hits are only counted.
const MOST_KEPT: usize = 1_000_000;
/// Overlapping hits can pile up on a few bytes.
const MOST_MARKS: usize = 50_000;

pub(super) struct Tally {
    pub count: u64,
    pub first_hits: Vec<Hit>,
}

/// `3 hits`. A browser's `usize` may be too narrow for the count.
pub(super) fn in_words(count: u64) -> String {
    usize::try_from(count).map_or_else(|_| format!("{count} hits"), |it| labels::count(it, "hit"))
}

/// `“she”, word 4, with the attribute “pronoun”`.
pub(super) fn described(list: &WordList, number: usize) -> String {
    let word = labels::quoted(list.word(number).unwrap_or_default());
    format!("{word}, {}", super::super::lookup::described(list, number))
}

/// Marks those of `hits` that the input's editor shows.
pub(super) fn marks(list: &WordList, hits: &[Hit], context: &Context) -> Vec<Mark> {
    let in_view = context.in_view("input");
    let mut marks = Vec::new();
    for hit in hits {
        if marks.len() < MOST_MARKS && in_view.wants(&(hit.start..hit.end), marks.len()) {
            let title = described(list, hit.number);
            marks.push(Mark { look: Look::Good, title, ..Mark::new("input", hit.start..hit.end) });
        }
    }
    marks.sort_by_key(|mark| mark.start);
    marks
}

impl Tally {
    pub(super) fn new(packed: &Packed, input: &[u8]) -> Self {
        let first_hits: Vec<Hit> = packed.hits(input).take(MOST_KEPT).collect();
        let kept = first_hits.len();
        Self {
            count: if kept < MOST_KEPT { kept as u64 } else { count(packed, input) },
            first_hits,
        }
    }

    fn is_cut(&self) -> bool {
        self.count > self.first_hits.len() as u64
    }

    pub(super) fn verdict(&self) -> Verdict {
        let mut text = in_words(self.count);
        if self.is_cut() {
            text += &format!(", the first {} marked", with_commas(MOST_KEPT));
        }
        Verdict::new("input", text, Look::Plain)
    }

    /// A row for each hit, with the `current` one lit.
    pub(super) fn panel(
        &self,
        list: &WordList,
        current: Option<usize>,
        context: &Context,
    ) -> Panel {
        let cell = |row: usize, column: usize| {
            let Hit { number, start, end, .. } = self.first_hits[row];
            let cell = match column {
                0 => Cell::new(row + 1).look_if(current == Some(row), Look::Active),
                1 => Cell::new(format!("{start}..{end}")),
                2 => Cell::new(cut_short(list.word(number))),
                3 => Cell::new(number),
                _ => Cell::new(cut_short(list.attribute(number))),
            };
            cell.pick(Selection::Token(row))
        };
        let headings = ["", "bytes", "word", "number", "attribute"];
        let rows = self.first_hits.len();
        let grid = long_listing(&headings, rows, current, context.window("hits"), cell);
        let mut note = in_words(self.count);
        if self.is_cut() {
            note = format!("the first {} of {note}", with_commas(rows));
        }
        Panel::new("hits", "Hits", Body::Grid(grid)).with_note(note)
    }
}

/// A word may have a megabyte.
pub(super) fn cut_short(text: Option<&str>) -> String {
    const MOST_CHARACTERS: usize = 200;
    labels::joined(text.unwrap_or_default().chars(), "", MOST_CHARACTERS)
}
