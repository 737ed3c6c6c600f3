//! The text under the head, with the state after each byte and the hits below.

use super::arrays::Rows;
use super::graph::byte_name;
use super::hits::{cut_short, described};
use crate::screen::{Cell, Look, Tape, TapeCell, TapeRow};
use crate::views::tape_part;
use basecheck_core::Span;
use basecheck_core::search::{Hit, SearchStep};
use basecheck_core::words::WordList;

pub(super) const USUAL_BYTES: usize = 120;
/// Hits that overlap are stacked in so many rows.
const MOST_HIT_ROWS: usize = 4;

/// What a search has done so far.
pub(super) struct Progress<'a> {
    pub input: &'a [u8],
    pub steps: &'a [SearchStep],
    pub hits: &'a [Hit],
    pub head: Option<usize>,
}

pub(super) fn tape(rows: Rows, list: &WordList, progress: &Progress, width: usize) -> Tape {
    let Progress { input, steps, hits, head } = *progress;
    let start = head.unwrap_or(0).saturating_sub(width / 2).min(input.len().saturating_sub(width));
    let shown = start..input.len().min(start + width);

    let read = |at| Cell::new(byte_name(input[at])).look_if(head == Some(at), Look::Active);
    let mut states = vec![Cell::hole(); shown.len()];
    for step in steps {
        if let SearchStep::Moved { to, position, .. } = *step
            && shown.contains(&position)
        {
            states[position - start] = rows.state_named(to).map_or_else(Cell::hole, Cell::state);
        }
    }
    let row = |label: &str, cells| TapeRow { label: label.to_owned(), cells };
    let mut tape_rows = vec![
        row("text", shown.clone().map(|at| read(at).into()).collect()),
        row("state", states.into_iter().map(TapeCell::from).collect()),
    ];
    let (stacked, left_out) = stack(list, hits, &shown);
    let labels = ["hits"].into_iter().chain(std::iter::repeat(""));
    tape_rows.extend(labels.zip(stacked).map(|(label, cells)| row(label, cells)));

    let mut parts = vec![tape_part::describe("bytes", shown.clone(), input.len())];
    parts.extend((left_out > 0).then(|| format!("hits that do not fit: {left_out}")));
    parts.retain(|part| !part.is_empty());
    let head = head.filter(|_| !shown.is_empty()).map(|at| at.min(shown.end - 1) - start);
    Tape { rows: tape_rows, head, part: parts.join("; "), ..Tape::default() }
}

/// Puts each hit in the first row that has room for it. Returns how many found none, too.
fn stack(list: &WordList, hits: &[Hit], shown: &Span) -> (Vec<Vec<TapeCell>>, usize) {
    let gap = |span| (span > 0).then(|| TapeCell { cell: Cell::default(), span });
    let mut rows: Vec<Vec<TapeCell>> = vec![Vec::new(); MOST_HIT_ROWS];
    let mut ends = [shown.start; MOST_HIT_ROWS];
    let mut left_out = 0;
    for hit in hits.iter().filter(|hit| hit.start < shown.end && hit.end > shown.start) {
        let span = hit.start.max(shown.start)..hit.end.min(shown.end);
        let Some(row) = ends.iter().position(|&end| end <= span.start) else {
            left_out += 1;
            continue;
        };
        let cell = Cell::new(cut_short(list.word(hit.number))).look(Look::Good);
        rows[row].extend(gap(span.start - ends[row]));
        rows[row]
            .push(TapeCell { cell: cell.title(described(list, hit.number)), span: span.len() });
        ends[row] = span.end;
    }
    rows.truncate(rows.iter().filter(|row| !row.is_empty()).count().max(1));
    for (row, end) in rows.iter_mut().zip(ends) {
        row.extend(gap(shown.end - end));
    }
    (rows, left_out)
}
