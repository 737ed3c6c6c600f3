//! Symbols under arcs that join each call to its return, and the stack beside them.

use crate::screen::{Arc, Body, Cell, Look, Panel, Tape, TapeRow};
use crate::views::{Context, labels, tape_part};
use crate::with_commas;
use basecheck_core::nested::Kind;
use std::collections::VecDeque;

const TAPE: &str = "nesting";
const FEW_SYMBOLS: usize = 30;
const MOST_SYMBOLS: usize = 160;
const MOST_FRAMES: usize = 24;
const LONGEST_TEXT: usize = 16;

/// A piece of the input.
pub(super) struct Piece {
    pub text: String,
    /// What it did to the stack; `None` if it is an error.
    pub kind: Option<Kind>,
    /// The state after it.
    pub state: Cell,
}

/// A person's text, short and visible enough for a cell.
pub(super) fn short(text: &str) -> String {
    labels::joined(text.chars().map(labels::character), "", LONGEST_TEXT)
}

/// The symbols around the head, out of any number that are pushed in order.
pub(super) struct Stretch<T> {
    symbols: VecDeque<T>,
    width: usize,
    /// How many came before those that are kept.
    first: usize,
    total: usize,
    /// How many the head has read, once it has stopped.
    read: Option<usize>,
}

impl<T> Stretch<T> {
    pub(super) fn new(context: &Context) -> Self {
        let width = tape_part::width(context, TAPE, MOST_SYMBOLS);
        Self { symbols: VecDeque::new(), width, first: 0, total: 0, read: None }
    }

    pub(super) fn push(&mut self, symbol: T) {
        self.total += 1;
        if self.symbols.len() == self.width {
            let middle = self.first + self.width / 2;
            if self.read.is_some_and(|read| read <= middle + 1) {
                return;
            }
            self.symbols.pop_front();
            self.first += 1;
        }
        self.symbols.push_back(symbol);
    }

    /// Leaves the head on the last symbol so far.
    pub(super) fn stop(&mut self) {
        self.read = Some(self.total);
    }
}

/// The tape. If its head never stopped, all of it has been read.
pub(super) fn input_panel<T>(stretch: &Stretch<T>, piece: impl Fn(&T) -> Piece) -> Panel {
    let pieces: Vec<Piece> = stretch.symbols.iter().map(piece).collect();
    let shown = 0..pieces.len();
    let head = stretch.read.and_then(|read| (read - stretch.first).checked_sub(1));
    let read = stretch.read.map_or(pieces.len(), |read| read - stretch.first);

    // Each open call, with the height of the tallest arc inside it so far.
    let (mut open, mut arcs) = (Vec::<(usize, usize)>::new(), Vec::new());
    for index in shown.clone() {
        if pieces[index].kind == Some(Kind::Call) {
            open.push((index, 0));
        } else if let Some((call, inside)) =
            open.pop_if(|_| pieces[index].kind == Some(Kind::Return))
        {
            let look = match head {
                Some(head) if head == index || head == call => Look::Active,
                _ if call >= read => Look::Muted,
                _ if index >= read => Look::Related,
                _ => Look::Plain,
            };
            arcs.push(Arc { from: call, to: index, height: inside + 1, look });
            if let Some(outer) = open.last_mut() {
                outer.1 = outer.1.max(inside + 1);
            }
        }
    }
    let symbol = |index: usize| {
        let look = match pieces[index].kind {
            _ if index >= read => Look::Muted,
            None => Look::Bad,
            _ if head == Some(index) => Look::Active,
            _ => Look::Plain,
        };
        Cell::new(&pieces[index].text).look(look).into()
    };
    let state =
        |index: usize| if index < read { pieces[index].state.clone() } else { Cell::hole() }.into();
    let rows = vec![
        TapeRow { label: "reads".to_owned(), cells: shown.clone().map(symbol).collect() },
        TapeRow { label: "enters".to_owned(), cells: shown.clone().map(state).collect() },
    ];
    let kept = stretch.first..stretch.first + pieces.len();
    let part = tape_part::describe("symbols", kept, stretch.total);
    let mut note = "an arc joins each call to its return".to_owned();
    if !part.is_empty() {
        note = format!("{part}; {note}");
    }
    // A finished tape that may need scrolling opens on its end.
    let end = (stretch.read.is_none() && pieces.len() > FEW_SYMBOLS).then(|| pieces.len() - 1);
    let tape = Tape { rows, arcs, head: head.or(end), part };
    Panel::new(TAPE, "Input tape", Body::Tape(tape)).with_note(note)
}

/// `frame` gives a cell for each of `labels`, at a height from 0 to `depth`.
pub(super) fn stack_panel<const ROWS: usize>(
    labels: [&str; ROWS],
    depth: usize,
    frame: impl Fn(usize) -> [Cell; ROWS],
    context: &Context,
) -> Panel {
    let first = depth.saturating_sub(tape_part::width(context, "stack", MOST_FRAMES));
    let frames: Vec<[Cell; ROWS]> = (first..depth).map(frame).collect();
    let row = |(row, label): (usize, &str)| {
        let bottom = Cell::new(if first > 0 { "…" } else { "⊥" }).look(Look::Muted);
        let cells = frames.iter().map(|frame| frame[row].clone());
        let bottom = if row == 0 { bottom } else { Cell::default() };
        TapeRow {
            label: label.to_owned(),
            cells: [bottom].into_iter().chain(cells).map(Cell::into).collect(),
        }
    };
    let rows = labels.into_iter().enumerate().map(row).collect();
    let part = tape_part::describe("levels", first..depth, depth);
    let tape = Tape { rows, arcs: Vec::new(), head: Some(frames.len()), part };
    let note =
        if depth == 0 { "empty".to_owned() } else { format!("depth {}", with_commas(depth)) };
    Panel::new("stack", "Stack", Body::Tape(tape)).with_note(note)
}
