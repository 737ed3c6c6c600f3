//! The text as characters over their bytes.

use super::sample::{Sample, hex};
use crate::screen::{Body, Cell, Look, Panel, Tape, TapeCell, TapeRow};
use crate::sources::encoded::symbol;
use crate::views::{labels, tape_part};
use basecheck_core::Span;

/// How many characters a tape shows.
pub(super) const TAPE_CHARACTERS: usize = 120;

/// Those of `spans`, which are in order and apart, that reach into `bytes`.
pub(super) fn overlapping<'a>(spans: &'a [Span], bytes: &Span) -> &'a [Span] {
    let spans = &spans[spans.partition_point(|span| span.end <= bytes.start)..];
    &spans[..spans.partition_point(|span| span.start < bytes.end)]
}

/// Characters over their bytes, with a column for each byte.
pub(super) struct ByteTape<'a> {
    sample: &'a Sample,
    /// The characters that are shown.
    window: Span,
    tape: Tape,
}

impl<'a> ByteTape<'a> {
    /// A stretch around the character `head`. With none, a text that is too long is shown at its end.
    pub(super) fn new(sample: &'a Sample, head: Option<usize>) -> Self {
        let is_long = sample.character_count > TAPE_CHARACTERS;
        let head = head.or(is_long.then(|| sample.character_count - 1));
        // It moves in strides, so that most steps leave it still.
        let stride = TAPE_CHARACTERS / 2;
        let first = (head.unwrap_or(0).saturating_sub(stride / 2)) / stride * stride;
        let window = first..sample.character_count.min(first + TAPE_CHARACTERS);
        let mut this = Self { sample, window, tape: Tape::default() };
        this.tape.head = head.map(|head| sample.span_of(head).start - this.bytes().start);
        this.character_row("text", |index| {
            let (span, value) = sample.character(index);
            let title = match value {
                Some(value) => format!("U+{:04X}, at byte {}", u32::from(value), span.start),
                None => format!("not valid {}, at byte {}", sample.encoding.name(), span.start),
            };
            let cell = Cell::new(symbol(value)).title(title).look_if(value.is_none(), Look::Muted);
            cell.look_if(head == Some(index), Look::Active)
        })
    }

    pub(super) fn characters(&self) -> Span {
        self.window.clone()
    }

    pub(super) fn bytes(&self) -> Span {
        self.sample.span_of(self.window.start).start..self.sample.span_of(self.window.end).start
    }

    fn row(mut self, label: &str, cells: Vec<TapeCell>) -> Self {
        self.tape.rows.push(TapeRow { label: label.to_owned(), cells });
        self
    }

    pub(super) fn character_row(self, label: &str, cell: impl Fn(usize) -> Cell) -> Self {
        let span = |index: usize| self.sample.span_of(index).len();
        let cells =
            self.window.clone().map(|it| TapeCell { cell: cell(it), span: span(it) }).collect();
        self.row(label, cells)
    }

    pub(super) fn byte_row(self, look: impl Fn(usize) -> Look) -> Self {
        let cell = |at: usize| Cell::new(hex(&self.sample.bytes[at..=at])).look(look(at)).into();
        let cells = self.bytes().map(cell).collect();
        self.row("bytes", cells)
    }

    /// One cell under each of `spans`, which are in order, with blanks between.
    pub(super) fn span_row(
        self,
        label: &str,
        spans: &[Span],
        cell: impl Fn(&Span) -> Cell,
    ) -> Self {
        let shown = self.bytes();
        let (mut cells, mut at) = (Vec::new(), shown.start);
        for span in overlapping(spans, &shown) {
            let (start, end) = (span.start.max(at), span.end.min(shown.end));
            if start < end {
                cells.extend((at..start).map(|_| Cell::hole().into()));
                cells.push(TapeCell { cell: cell(span), span: end - start });
                at = end;
            }
        }
        cells.extend((at..shown.end).map(|_| Cell::hole().into()));
        self.row(label, cells)
    }

    pub(super) fn match_row(self, up_to: usize) -> Self {
        let matches = &self.sample.matches;
        let matches = &matches[..matches.partition_point(|it| it.end <= up_to)];
        self.span_row("matches", matches, |span| {
            Cell::new("✓").look(Look::Good).title(format!("bytes {} to {}", span.start, span.end))
        })
    }

    pub(super) fn panel(self) -> Panel {
        let (shown, Sample { encoding, length, .. }) = (self.bytes(), self.sample);
        let title = format!("The text in {}", encoding.name());
        if *length == 0 {
            return Panel::message(
                "text",
                title,
                "Type some input, or open a file, to see its bytes.",
            );
        }
        let part = tape_part::describe("bytes", shown, *length);
        let note = if part.is_empty() { labels::count(*length, "byte") } else { part.clone() };
        Panel::new("text", title, Body::Tape(Tape { part, ..self.tape })).with_note(note)
    }
}
