//! Symbols under arcs that join each call to its return, and the stack beside them.

use crate::screen::{Arc, Body, Cell, Look, Panel, Tape, TapeRow};
use crate::views::labels;
use basecheck_core::nested::Kind;

const MOST_SYMBOLS: usize = 160;
const MOST_FRAMES: usize = 24;
const LONGEST_TEXT: usize = 16;

/// A piece of the input.
pub(super) struct Piece {
    pub text: String,
    /// What it did to the stack; `None` if it had no move.
    pub kind: Option<Kind>,
    /// The state after it.
    pub state: Cell,
}

/// A person's text, short and visible enough for a cell.
pub(super) fn short(text: &str) -> String {
    labels::joined(text.chars().map(labels::character), "", LONGEST_TEXT)
}

/// The calls that are open after these pieces, by position.
pub(super) fn open_calls(pieces: &[Piece]) -> Vec<usize> {
    let mut open = Vec::new();
    for (index, piece) in pieces.iter().enumerate() {
        match piece.kind {
            Some(Kind::Call) => open.push(index),
            Some(Kind::Return) => drop(open.pop()),
            _ => {}
        }
    }
    open
}

/// `read` of the pieces have been read, or if it is `None`, all of them.
pub(super) fn input_panel(pieces: &[Piece], read: Option<usize>) -> Panel {
    let stuck = pieces.iter().position(|piece| piece.kind.is_none());
    let head = read.map_or(stuck, |read| read.checked_sub(1));
    let first = head
        .unwrap_or(0)
        .saturating_sub(MOST_SYMBOLS / 2)
        .min(pieces.len().saturating_sub(MOST_SYMBOLS));
    let shown = first..pieces.len().min(first + MOST_SYMBOLS);
    let read = read.unwrap_or(pieces.len());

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
            arcs.push(Arc { from: call - first, to: index - first, height: inside + 1, look });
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
    let mut note = "an arc joins each call to its return".to_owned();
    if shown.len() < pieces.len() {
        note = format!("symbols {} to {}; {note}", shown.start + 1, shown.end);
    }
    Panel::new(
        "nesting",
        "Input tape",
        Body::Tape(Tape { rows, arcs, head: head.map(|it| it - first) }),
    )
    .with_note(note)
}

/// `frames` has a cell for each of `labels`, and runs from the bottom of the stack to its top.
pub(super) fn stack_panel<const ROWS: usize>(
    labels: [&str; ROWS],
    frames: &[[Cell; ROWS]],
) -> Panel {
    let first = frames.len().saturating_sub(MOST_FRAMES);
    let row = |(row, label): (usize, &str)| {
        let bottom = Cell::new(if first > 0 { "…" } else { "⊥" }).look(Look::Muted);
        let cells = frames[first..].iter().map(|frame| frame[row].clone());
        let bottom = if row == 0 { bottom } else { Cell::default() };
        TapeRow {
            label: label.to_owned(),
            cells: [bottom].into_iter().chain(cells).map(Cell::into).collect(),
        }
    };
    let rows = labels.into_iter().enumerate().map(row).collect();
    let tape = Tape { rows, arcs: Vec::new(), head: Some(frames.len() - first) };
    let note =
        if frames.is_empty() { "empty".to_owned() } else { format!("depth {}", frames.len()) };
    Panel::new("stack", "Stack", Body::Tape(tape)).with_note(note)
}
