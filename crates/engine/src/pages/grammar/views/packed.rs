//! The packed arrays, and their rows sliding into place.

use super::combs::Combs;
use super::{View, lookup};
use crate::screen::{Arrays, Body, Cell, Look, Panel, Screen};
use crate::selection::Selection;
use crate::views::grid::Sheet;
use crate::views::packing::{self, Moment, PackedRows};
use crate::views::{labels, steps};
use basecheck_core::lr::{Action, Layout, RowOwner};
use basecheck_core::pack::{ArrayId, PackStep};

/// A step on the transport bar.
enum Step<'a> {
    /// The double array's fixed cells are set aside.
    Fixed,
    /// A row is taken up, before it is tried at this base.
    Lifted(usize, isize),
    Packer(&'a PackStep),
}

pub(crate) fn show(view: &View, screen: &mut Screen) {
    let packed = &view.packing.packed;
    if packed.layout() == Layout::Dense {
        screen.panels = vec![dense(view, ArrayId::Action, None), dense(view, ArrayId::Goto, None)];
        return;
    }
    let combs = Combs::new(view.build, packed);
    let trace = trace(view, &combs);
    let (document, window) = (view.context.document, view.context.window("packed"));
    let note = packing::occupancy_note(&combs);
    let (arrays, sentence) = match steps::current(document, trace.len()) {
        Some(step) => {
            let fixed = PackStep::Settled { row: packed.rows().len(), base: 0 };
            let mut moment = Moment::after(trace[..=step].iter().filter_map(|step| match step {
                Step::Fixed => Some(&fixed),
                Step::Lifted(..) => None,
                Step::Packer(step) => Some(*step),
            }));
            if let Step::Lifted(row, base) = trace[step] {
                moment = moment.holding(row, base);
            }
            (packing::in_progress(&combs, &moment, window), sentence(view, &combs, &trace[step]))
        }
        None => {
            let focus = focused_cell(view).filter(|&index| index < combs.length());
            let explanation = focus.map_or_else(
                || lookup::legend(packed.layout()),
                |it| lookup::explain(view, &combs, it),
            );
            let sentence =
                format!("{} interlock, with {note}.", labels::count(packed.rows().len(), "row"));
            (Arrays { explanation, ..packing::finished(&combs, window, focus) }, sentence)
        }
    };
    let unrecorded = view.packing.steps.total() - view.packing.steps.steps().len();
    screen.transport =
        steps::transport(document, trace.len(), trace.len().saturating_add(unrecorded), sentence);
    screen.panels = vec![
        Panel::new("packed", title(packed.layout()), Body::Arrays(arrays)).with_note(note),
        by_state(view),
        by_symbol(view).beside(),
    ];
}

pub(super) fn title(layout: Layout) -> &'static str {
    match layout {
        Layout::Lists => "Lists of pairs",
        Layout::Bison => "Action and Check",
        _ => "Base and Check",
    }
}

fn trace<'a>(view: &View<'a, '_>, combs: &Combs) -> Vec<Step<'a>> {
    let mut trace = Vec::from_iter(combs.is_double_array().then_some(Step::Fixed));
    let mut in_hand = None;
    for step in view.packing.steps.steps() {
        let (PackStep::Collided { row, base, .. }
        | PackStep::BaseTaken { row, base }
        | PackStep::Settled { row, base }) = *step
        else {
            continue;
        };
        if in_hand.replace(row) != Some(row) {
            trace.push(Step::Lifted(row, base.min(0)));
        }
        trace.push(Step::Packer(step));
    }
    trace
}

fn sentence(view: &View, combs: &Combs, step: &Step) -> String {
    let row = match *step {
        Step::Fixed => {
            return "State 0 takes cell 0, and the most frequent goto on the nth nonterminal takes cell 2n.".to_owned();
        }
        Step::Packer(step) => return packing::sentence(combs, step),
        Step::Lifted(row, _) => row,
    };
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

/// The cell that was clicked, or else the one that stands for the state or symbol in focus.
fn focused_cell(view: &View) -> Option<usize> {
    let (focus, packed) = (view.focus, &view.packing.packed);
    let entry = || {
        (focus.state.is_some() || focus.symbol.is_some()).then_some(())?;
        packed.rows().iter().find_map(|row| {
            let (owned, key) = match &row.owner {
                RowOwner::Actions(states) | RowOwner::Gotos(states) => {
                    (focus.state.is_none_or(|state| states.contains(&state)), focus.symbol)
                }
                owner => {
                    (focus.symbol.is_some_and(|it| *owner == RowOwner::GotosOn(it)), focus.state)
                }
            };
            let entry =
                row.entries.iter().find(|entry| owned && (key.is_none() || entry.key == key))?;
            Some(entry.column.wrapping_add_signed(row.base))
        })
    };
    let unified = || packed.unified_cell(focus.nearest_state(view.build)?);
    focus.cell.or_else(|| {
        if focus.symbol.is_some() { entry().or_else(unified) } else { unified().or_else(entry) }
    })
}

fn value(view: &View, array: ArrayId, index: usize) -> Cell {
    view.packing.packed.image()[array].value(index).map_or_else(Cell::default, Cell::new)
}

/// Headings of their own, and then those of some arrays.
fn headings(own: &[&'static str], arrays: &[ArrayId]) -> Vec<&'static str> {
    own.iter().copied().chain(arrays.iter().map(|array| array.name())).collect()
}

fn by_state(view: &View) -> Panel {
    let packed = &view.packing.packed;
    let arrays: &[ArrayId] = match packed.layout() {
        Layout::Lists => &[ArrayId::ActionList],
        Layout::Bison => &[ArrayId::Base, ArrayId::Default],
        _ => return by_unified_state(view),
    };
    state_listing(view, &headings(&["state"], arrays), |state, column| {
        value(view, arrays[column], state as usize)
    })
}

/// In the double array a state is a cell, and has no array to itself.
fn by_unified_state(view: &View) -> Panel {
    state_listing(view, &["state", "cell", "base", "default"], |state, column| {
        let Some(cell) = view.packing.packed.unified_cell(state) else { return Cell::default() };
        match column {
            0 => Cell::new(cell).pick(Selection::Cell(cell)),
            1 => value(view, ArrayId::Base, cell),
            _ => Cell::new(super::short(view.build.table.default_action(state))),
        }
    })
}

/// A row for each state. `fact` fills the columns after the state's number.
fn state_listing(view: &View, headings: &[&str], fact: impl Fn(u32, usize) -> Cell) -> Panel {
    let focus = view.focus.state.map(|state| state as usize);
    let count = view.build.table.state_count();
    view.listing(("states", "By state"), headings, count, focus, |row, column| match column {
        0 => Cell::state(row as u32).look_if(focus == Some(row), Look::Active),
        _ => fact(row as u32, column - 1),
    })
}

fn by_symbol(view: &View) -> Panel {
    const OWN: [&str; 2] = ["symbol", "number"];
    let (grammar, packed) = (&view.build.grammar, &view.packing.packed);
    let arrays: &[ArrayId] = match packed.layout() {
        Layout::Lists => &[ArrayId::GotoList],
        Layout::Bison => &[ArrayId::GotoBase, ArrayId::DefaultGoto],
        _ => &[],
    };
    let focus = view.focus.symbol.map(|symbol| symbol as usize);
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
