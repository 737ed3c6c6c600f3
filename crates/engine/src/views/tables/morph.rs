//! Johnson's arrays turning into the graph double array, one change at a time.

use super::rows::Rows;
use crate::screen::{Arrays, Cell, Line, Look, Window};
use crate::views::labels;
use crate::views::lines::{aside, heading};
use crate::views::packing::{self, PackedRows};
use basecheck_core::table::Table;

/// So many states take their new names one by one, and the rest together.
const RENAMED_SINGLY: usize = 8;

/// Which of the changes a graph double array is drawn with.
#[derive(Clone, Copy)]
pub(super) struct Form {
    /// In Next, the states below this are named by their bases.
    pub renamed: usize,
    pub check_has_columns: bool,
    pub accept_moved: bool,
    pub default_moved: bool,
    pub base_dropped: bool,
}

impl Form {
    pub(super) const FINISHED: Self = Self::after(Change::DropBase);
    /// The graph double array's places, with Johnson's contents.
    pub(super) const JOHNSON: Self = Self::after(Change::MakeRoom);

    const fn after(change: Change) -> Self {
        let (renamed, others) = match change {
            Change::MakeRoom => (0, 0),
            Change::Rename(state) => (state + 1, 0),
            Change::RenameRest => (usize::MAX, 0),
            Change::CheckColumns => (usize::MAX, 1),
            Change::MoveAccept => (usize::MAX, 2),
            Change::MoveDefault => (usize::MAX, 3),
            Change::DropBase => (usize::MAX, 4),
        };
        Self {
            renamed,
            check_has_columns: others >= 1,
            accept_moved: others >= 2,
            default_moved: others >= 3,
            base_dropped: others >= 4,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Change {
    MakeRoom,
    Rename(usize),
    RenameRest,
    CheckColumns,
    MoveAccept,
    MoveDefault,
    DropBase,
}

/// The changes after [`Change::MakeRoom`], in order.
pub(super) fn changes(states: usize) -> impl Iterator<Item = Change> {
    let singly = (0..states.min(RENAMED_SINGLY)).map(Change::Rename);
    let rest = (states > RENAMED_SINGLY).then_some(Change::RenameRest);
    let last = [Change::CheckColumns, Change::MoveAccept, Change::MoveDefault, Change::DropBase];
    singly.chain(rest).chain(last)
}

/// The arrays of `graph` just after a change, with what it touched lit up, and a sentence on it.
pub(super) fn show(
    change: Change,
    graph: &Table,
    johnson_bytes: Option<usize>,
    asked: Option<&Window>,
) -> (Arrays, String) {
    let mut rows = Rows::new(graph);
    rows.form = Form::after(change);
    let is_header = |index| rows.owner(index).and_then(|row| rows.header(row)) == Some(index);
    let leads_to =
        |index| rows.next(index).filter(|_| !is_header(index)).and_then(|it| graph.row_named(it));
    let is_touched = |array: usize, index: usize| match change {
        _ if rows.owner(index).is_none() => false,
        Change::MakeRoom => is_header(index),
        Change::Rename(state) => array == 0 && leads_to(index) == Some(state),
        Change::RenameRest => array == 0 && leads_to(index) >= Some(RENAMED_SINGLY),
        Change::CheckColumns => array == 1 && !is_header(index),
        Change::MoveAccept => array == 0 && is_header(index),
        Change::MoveDefault => array == 1 && is_header(index),
        Change::DropBase => false,
    };
    let mut touched =
        (0..rows.length()).filter(|&index| is_touched(0, index) || is_touched(1, index));
    let first = touched.next();
    let count = first.map_or(0, |_| 1 + touched.count());

    let mut arrays = packing::finished(&rows, asked, first);
    for (array, row) in arrays.arrays.iter_mut().enumerate() {
        let cells = arrays.window.clone().zip(&mut row.cells);
        cells.filter(|cell| is_touched(array, cell.0)).for_each(|cell| cell.1.look = Look::Active);
    }
    for comb in &mut arrays.combs {
        comb.look = Look::Plain;
        if change == Change::Rename(comb.id) {
            (comb.look, comb.side[0].look) = (Look::Related, Look::Active);
        }
    }
    arrays.explanation = lookup(rows.form, graph.columns().count());
    (arrays, sentence(change, graph, count, johnson_bytes))
}

fn sentence(change: Change, graph: &Table, cells: usize, johnson_bytes: Option<usize>) -> String {
    match change {
        Change::MakeRoom => "Towards the graph double array: the rows slide until each has a base \
            of its own, and a spare cell ◆ just before it."
            .to_owned(),
        Change::Rename(state) => {
            let place = if cells == 0 {
                "; no cell of Next leads to it".to_owned()
            } else {
                format!(" in {} of Next", labels::count(cells, "cell"))
            };
            format!("State {state} is now named by its base, {}{place}.", graph.base_of(state))
        }
        Change::RenameRest => {
            let states = labels::count(graph.state_count() - RENAMED_SINGLY, "more state");
            format!("The same goes for {states}, in {}.", labels::count(cells, "cell"))
        }
        Change::CheckColumns => "No two rows share a base, so a cell's column tells whose it is: \
            Check now holds the column."
            .to_owned(),
        Change::MoveAccept => "A base is no index into Accept, so what each state accepts moves \
            into its spare cell of Next."
            .to_owned(),
        Change::MoveDefault => format!(
            "Each default's base moves into the spare cell of Check, plus {}, so that it cannot \
             pass for a column.",
            graph.columns().count()
        ),
        Change::DropBase => {
            let against =
                johnson_bytes.map(|it| format!(" against Johnson's {}", labels::bytes(it)));
            format!(
                "Nothing reads Base any more. This is {}: {}{}, and each move waits for one load \
                 instead of two.",
                graph.layout(),
                labels::bytes(graph.bytes()),
                against.unwrap_or_default(),
            )
        }
    }
}

/// The lookup as it reads in this form.
fn lookup(form: Form, columns: usize) -> Vec<Line> {
    let either =
        |changed: bool, old: &str, new: &str| vec![Cell::code(if changed { new } else { old })];
    let default = format!("Check[s − 1] − {columns}");
    vec![
        heading("State s reads column c"),
        aside("The cell:"),
        either(form.renamed > 0, "i = Base[s] + c", "i = s + c"),
        aside("It is this row's if:"),
        either(form.check_has_columns, "Check[i] = s", "Check[i] = c"),
        aside("Else ask the default:"),
        either(form.default_moved, "Default[s]", &default),
        aside("What the state accepts:"),
        either(form.accept_moved, "Accept[s]", "Next[s − 1]"),
    ]
}
