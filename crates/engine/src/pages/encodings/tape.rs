//! The text as characters over their bytes.

use super::sample::{Sample, hex};
use crate::screen::{Body, Cell, Look, Panel, Tape, TapeCell, TapeRow};
use crate::sources::encoded::symbol;
use crate::views::labels;
use basecheck_core::Span;

/// How many characters a tape shows.
const TAPE_CHARACTERS: usize = 120;

/// Characters over their bytes, with a column for each byte.
pub(super) struct ByteTape<'a> {
    sample: &'a Sample,
    /// The characters that are shown.
    window: Span,
    tape: Tape,
}

impl<'a> ByteTape<'a> {
    /// A stretch around the character `head`.
    pub(super) fn new(sample: &'a Sample, head: Option<usize>) -> Self {
        // It moves in strides, so that most steps leave it still.
        let stride = TAPE_CHARACTERS / 2;
        let first = (head.unwrap_or(0).saturating_sub(stride / 2)) / stride * stride;
        let window = first..sample.characters.len().min(first + TAPE_CHARACTERS);
        let mut this = Self { sample, window, tape: Tape::default() };
        this.tape.head = head.map(|head| sample.span_of(head).start - this.bytes().start);
        this.character_row("text", |index| {
            let (span, value) = (sample.span_of(index), sample.characters[index].1.value);
            let title = match value {
                Some(value) => format!("U+{:04X}, at byte {}", u32::from(value), span.start),
                None => format!("not valid {}, at byte {}", sample.encoding.name(), span.start),
            };
            let cell = Cell::new(symbol(value)).title(title).look_if(value.is_none(), Look::Muted);
            cell.look_if(head == Some(index), Look::Active)
        })
    }

    fn bytes(&self) -> Span {
        let start_of = |index| {
            self.sample
                .characters
                .get(index)
                .map_or(self.sample.bytes.len(), |it: &(usize, _)| it.0)
        };
        start_of(self.window.start)..start_of(self.window.end)
    }

    fn row(mut self, label: &str, cells: Vec<TapeCell>) -> Self {
        self.tape.rows.push(TapeRow { label: label.to_owned(), cells });
        self
    }

    pub(super) fn character_row(self, label: &str, cell: impl Fn(usize) -> Cell) -> Self {
        let span = |index: usize| self.sample.characters[index].1.length;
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
        for span in spans {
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
        let mut note = labels::count(*length, "byte");
        if shown.len() < *length {
            note = format!("bytes {} to {} of {note}", shown.start, shown.end);
        }
        Panel::new("text", title, Body::Tape(self.tape)).with_note(note)
    }
}
