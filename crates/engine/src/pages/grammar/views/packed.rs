//! The packed arrays, and their rows sliding into place.

use super::combs::Combs;
use super::dense_rows::DenseRows;
use super::{View, lookup};
use crate::keys;
use crate::screen::{Arrays, Body, Cell, Look, Panel, Screen};
use crate::selection::Selection;
use crate::views::grid::Sheet;
use crate::views::packing::{self, Moment, PackedRows};
use crate::views::packing_steps::Turn;
use crate::views::worked::{self, Asked, Question};
use crate::views::{labels, steps};
use basecheck_core::Limits;
use basecheck_core::lr::{Action, Layout, Packed, RowOwner};
use basecheck_core::pack::{ArrayId, PackStep};

const PANEL: &str = "packed";

pub(crate) fn show(view: &View, screen: &mut Screen) {
    let (packed, document) = (&view.packing.packed, view.context.document);
    let combs = Combs::new(view.build, packed);
    // What was typed into the lookup's own boxes goes before what Find has found.
    let is_typed = document.selection.is_empty() && document.option(keys::LOOKUP).is_some();
    let clicked = lookup::question_in_focus(view, &combs).filter(|_| !is_typed);
    let Some(asked) = Asked::new(view, document, clicked) else { return };
    if packed.layout() == Layout::Dense {
        screen.panels = dense_panels(view, &asked);
        return;
    }
    let note = packing::occupancy_note(&combs);
    let steps = &view.packing.steps;
    let count = usize::from(combs.is_double_array()) + steps.turns().len() + steps.total();
    let (arrays, sentence) = match steps::current(document, count) {
        Some(step) => {
            let (moment, sentence) = moment(view, &combs, step);
            (packing::in_progress(&combs, &moment, view.context.window(PANEL)), sentence)
        }
        None => {
            let rows = labels::count(packed.rows().len(), "row");
            let cell = view.focus.cell.filter(|&cell| cell < combs.length() && clicked.is_none());
            (finished(view, &combs, &asked, cell), format!("{rows} interlock, with {note}."))
        }
    };
    screen.transport = steps::transport(document, count, sentence);

    let is_practice = document.option(keys::PRACTICE).is_some();
    let typed = (is_typed || is_practice).then_some(asked.question);
    // The double array is all that its lookups read, but the others have arrays in these panels.
    let is_needed = !combs.is_double_array() || is_practice;
    let side = |panel: Panel| if is_needed { panel } else { panel.folded() };
    screen.panels = vec![
        Panel::new(PANEL, title(packed.layout()), Body::Arrays(arrays)).with_note(note).subject(),
        side(by_state(view, typed)),
        side(by_symbol(view, typed)).beside(),
    ];
}

/// The arrays with a lookup worked, or else with a cell explained in which none ends.
fn finished(view: &View, rows: &Combs, asked: &Asked, cell: Option<usize>) -> Arrays {
    let (document, window) = (view.context.document, view.context.window(PANEL));
    match cell.filter(|_| document.option(keys::PRACTICE).is_none()) {
        Some(cell) => Arrays {
            explanation: lookup::explain(view, rows, cell),
            lookup: Some(worked::controls(view, asked.question, document)),
            ..packing::finished(rows, window, Some(cell))
        },
        None => with_lookup(view, rows, asked),
    }
}

fn with_lookup(view: &View, rows: &impl PackedRows, asked: &Asked) -> Arrays {
    let arrays = worked::show(view, rows, asked, view.context.document, view.context.window(PANEL));
    if asked.is_chosen { arrays } else { worked::unselected(arrays) }
}

fn dense_panels(view: &View, asked: &Asked) -> Vec<Panel> {
    let symbol = asked.question.symbol as u32;
    let rows = DenseRows::with(symbol, &view.build.grammar, &view.packing.packed);
    let arrays = with_lookup(view, &rows, asked);
    let grid = |array| dense(view, array, arrays.focus.filter(|_| rows.array() == array));
    let title = format!("{} as one array", rows.array().name().to_uppercase());
    let mut panels = vec![grid(ArrayId::Action), grid(ArrayId::Goto).beside()];
    panels
        .push(Panel::new(PANEL, title, Body::Arrays(arrays)).with_note("row after row").subject());
    panels
}

pub(super) fn title(layout: Layout) -> &'static str {
    match layout {
        Layout::Lists => "Lists of pairs",
        Layout::Bison => "Action and Check",
        _ => "Base and Check",
    }
}

/// How far the packing has come at a step of the transport bar, and what that step did.
///
/// The double array first sets its fixed cells aside. Then each row is taken up, and has its tries.
fn moment(view: &View, combs: &Combs, number: usize) -> (Moment, String) {
    let (build, packed, steps) = (view.build, &view.packing.packed, &view.packing.steps);
    let fixed = PackStep::Settled { row: packed.rows().len(), base: 0 };
    let fixed = combs.is_double_array().then_some(fixed);
    let Some(number) = number.checked_sub(usize::from(fixed.is_some())) else {
        let sentence = "State 0 takes cell 0, and the most frequent goto on the nth nonterminal takes cell 2n.";
        return (Moment::after(fixed), sentence.to_owned());
    };
    let is_taken_up = |&(place, turn): &(usize, &Turn)| turn.start + place <= number;
    let place = steps.turns().iter().enumerate().take_while(is_taken_up).count() - 1;
    let turn = steps.turns()[place];
    let settled = fixed.into_iter().chain(steps.settlings_before(place));
    if number == turn.start + place {
        let moment = Moment::after(settled).holding(turn.row, turn.first_base.min(0));
        return (moment, taking_up(view, combs, turn.row));
    }
    let step = steps.at(number - place - 1, |steps| {
        // It was within the limits the first time.
        let _ =
            Packed::new(&build.grammar, &build.table, packed.layout(), &Limits::default(), steps);
    });
    let sentence = packing::sentence(combs, &step);
    (Moment::after(settled.chain([step])), sentence)
}

fn taking_up(view: &View, combs: &Combs, row: usize) -> String {
    let packed_row = &view.packing.packed.rows()[row];
    let keys = packed_row.entries.iter().map(|&entry| combs.key_name(&packed_row.owner, entry));
    let rest = match &packed_row.owner {
        RowOwner::Actions(states) => match view.build.table.default_action(states[0]) {
            Action::Reduce(rule) if states.len() == 1 => {
                format!("its default, rule {rule}, covers the rest")
            }
            Action::Error if states.len() == 1 => "the rest are errors".to_owned(),
            _ => "the rest is left to each state's default".to_owned(),
        },
        _ => "default gotos cover the rest".to_owned(),
    };
    format!("{} keeps its entries for {}; {rest}.", combs.row_name(row), labels::braces(keys))
}

fn value(view: &View, array: ArrayId, index: usize) -> Cell {
    view.packing.packed.image()[array].value(index).map_or_else(Cell::default, Cell::new)
}

/// Headings of their own, and then those of some arrays.
fn headings(own: &[&'static str], arrays: &[ArrayId]) -> Vec<&'static str> {
    own.iter().copied().chain(arrays.iter().map(|array| array.name())).collect()
}

fn by_state(view: &View, typed: Option<Question>) -> Panel {
    let focus = typed.map(|it| it.state).or(view.focus.state.map(|state| state as usize));
    let packed = &view.packing.packed;
    let arrays: &[ArrayId] = match packed.layout() {
        Layout::Lists => &[ArrayId::ActionList],
        Layout::Bison => &[ArrayId::Base, ArrayId::Default],
        _ => return by_unified_state(view, focus),
    };
    state_listing(view, focus, &headings(&["state"], arrays), |state, column| {
        value(view, arrays[column], state as usize)
    })
}

/// In the double array a state is a cell, and has no array to itself.
fn by_unified_state(view: &View, focus: Option<usize>) -> Panel {
    state_listing(view, focus, &["state", "cell", "base", "default"], |state, column| {
        let Some(cell) = view.packing.packed.unified_cell(state) else { return Cell::default() };
        match column {
            0 => Cell::new(cell).pick(Selection::Cell(cell)),
            1 => value(view, ArrayId::Base, cell),
            _ => Cell::new(super::short(view.build.table.default_action(state))),
        }
    })
}

/// A row for each state. `fact` fills the columns after the state's number.
fn state_listing(
    view: &View,
    focus: Option<usize>,
    headings: &[&str],
    fact: impl Fn(u32, usize) -> Cell,
) -> Panel {
    let count = view.build.table.state_count();
    view.listing(("states", "By state"), headings, count, focus, |row, column| match column {
        0 => Cell::state(row as u32).look_if(focus == Some(row), Look::Active),
        _ => fact(row as u32, column - 1),
    })
}

fn by_symbol(view: &View, typed: Option<Question>) -> Panel {
    const OWN: [&str; 2] = ["symbol", "number"];
    let (grammar, packed) = (&view.build.grammar, &view.packing.packed);
    let arrays: &[ArrayId] = match packed.layout() {
        Layout::Lists => &[ArrayId::GotoList],
        Layout::Bison => &[ArrayId::GotoBase, ArrayId::DefaultGoto],
        _ => &[],
    };
    let focus = typed.map(|it| it.symbol).or(view.focus.symbol.map(|symbol| symbol as usize));
    view.listing(
        ("symbols", "By symbol"),
        &headings(&OWN, arrays),
        grammar.symbols().len(),
        focus,
        |row, column| match (column, row.checked_sub(grammar.terminal_count())) {
            (0, _) => view.symbol(row as u32),
            (1, _) => Cell::new(packed.code(row as u32)),
            (_, Some(nonterminal)) => value(view, arrays[column - OWN.len()], nonterminal),
            (_, None) => Cell::default(),
        },
    )
}

/// The dense layout's `action` or `goto`, with the cell at `active` lit up.
pub(super) fn dense(view: &View, array: ArrayId, active: Option<usize>) -> Panel {
    let (grammar, states) = (&view.build.grammar, view.build.table.state_count());
    let symbols =
        if array == ArrayId::Action { grammar.terminals() } else { grammar.nonterminals() };
    let (first, count) = (symbols.start, symbols.len());
    let column =
        view.focus.symbol.filter(|it| symbols.contains(it)).map(|it| (it - first) as usize);
    let searched =
        view.focus.state.or(column.map(|_| 0)).map(|row| (row as usize, column.unwrap_or(0)));
    let focus = active.map(|index| (index / count, index % count)).or(searched);
    let least = states.max(grammar.rules().len()).to_string().len() + 1;
    let widths = symbols.map(|it| grammar.name(it).chars().count().clamp(least, 24)).collect();
    let grid = Sheet::new("state", states, widths).focus(focus).fill(
        view.context.window(array.name()),
        |column| view.symbol(first + column as u32),
        |row| Cell::state(row as u32),
        |row, column| {
            let index = row * count + column;
            let cell = value(view, array, index);
            let cell = match cell.text.parse() {
                Ok(0) => cell.look(Look::Muted),
                Ok(state) => cell.tone(state),
                Err(_) => cell,
            };
            cell.look_if(active == Some(index), Look::Active)
        },
    );
    let note = match array {
        ArrayId::Action => format!(
            "positive shifts, negative reduces, −{} accepts, 0 is an error",
            grammar.rules().len()
        ),
        _ => "the next state".to_owned(),
    };
    Panel::new(array.name(), array.name().to_uppercase(), Body::Grid(grid)).with_note(note)
}
