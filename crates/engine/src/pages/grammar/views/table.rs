//! The ACTION and GOTO table, with its conflicts.

use super::super::conflicts::{self, action_text, items_on};
use super::super::state;
use super::focus::picks_entry;
use super::{View, short, terminal_columns};
use crate::screen::{Body, Cell, Grid, Line, Look, Panel, Screen};
use crate::views::grid::Sheet;
use crate::views::labels;
use crate::views::lines::mixed;
use basecheck_core::grammar::SymbolId;
use basecheck_core::lr::{Action, Conflict};

/// How many actions of a conflict a cell has room for. Its tooltip and an export have all.
const ACTIONS_IN_A_CELL: usize = 3;

/// What stands out in the table.
#[derive(Clone, Copy)]
pub(super) struct Lit {
    pub state: Option<u32>,
    pub entry: Option<(u32, SymbolId)>,
    pub related: Option<(u32, SymbolId)>,
}

/// The table, scrolled to a row and a column.
pub(super) fn grid(
    view: &View,
    (state, symbol): (Option<u32>, Option<SymbolId>),
    lit: Lit,
) -> Grid {
    let (grammar, table) = (&view.build.grammar, &view.build.table);
    let mut columns = terminal_columns(grammar);
    columns.extend(grammar.nonterminals().skip(1));
    let digits = table.state_count().max(grammar.rules().len()).to_string().len();
    let mut widths: Vec<usize> = grammar
        .symbols()
        .iter()
        .map(|it| it.name.chars().count().clamp(digits.max(2) + 1, 24))
        .collect();
    for conflict in table.conflicts() {
        let width = &mut widths[conflict.token as usize];
        *width = conflict_text(view, conflict, ACTIONS_IN_A_CELL).chars().count().max(*width);
    }
    let column = columns.iter().position(|&it| Some(it) == symbol);
    let focus = (state.is_some() || column.is_some())
        .then(|| (state.unwrap_or(0) as usize, column.unwrap_or(0)));
    let widths = columns.iter().map(|&symbol| widths[symbol as usize]).collect();
    Sheet::new("state", table.state_count(), widths).focus(focus).fill(
        view.context.window("table"),
        |column| view.symbol(columns[column]),
        |row| Cell::state(row as u32).look_if(lit.state == Some(row as u32), Look::Active),
        |row, column| {
            let place = (row as u32, columns[column]);
            let cell = cell(view, place.0, place.1);
            let is_lit = lit.entry == Some(place) && cell.look != Look::Bad;
            cell.look_if(lit.related == Some(place), Look::Related).look_if(is_lit, Look::Active)
        },
    )
}

pub(crate) fn show(view: &View, screen: &mut Screen) {
    let (grammar, table) = (&view.build.grammar, &view.build.table);
    let is_in_view = |it: &&Conflict| view.focus.state.is_none_or(|state| it.state == state);
    let first_conflict = table.conflicts().find(is_in_view).map(|it| (it.state, it.token));
    let entry = view.focus.state.zip(view.focus.symbol).or(first_conflict);
    let place = match (view.focus.state, view.focus.symbol) {
        (None, None) => entry.unzip(),
        (None, Some(symbol)) => {
            let mut states = 0..table.state_count() as u32;
            (states.find(|&state| !cell(view, state, symbol).text.is_empty()), Some(symbol))
        }
        wanted => wanted,
    };
    let grid = grid(view, place, Lit { state: view.focus.state, entry, related: None });

    let method = view.build.automaton.method().title();
    let counts =
        format!("{} shift/reduce, {} reduce/reduce", table.shift_reduce(), table.reduce_reduce());
    let rule = entry.filter(|it| grammar.is_terminal(it.1)).and_then(|(state, token)| match table
        .action(state, token)
    {
        Action::Reduce(rule) => Some(rule),
        _ => table.conflict(state, token).map(|conflict| conflict.rules[0]),
    });
    let rules = view.rules(rule, screen);
    let whole = Panel::new("table", format!("{method} ACTION and GOTO"), Body::Grid(grid));
    let whole = whole.with_note(counts);
    let entries = view.focus.state.map(|state| entries(view, state));
    let conflict = entry.and_then(|(state, symbol)| table.conflict(state, symbol));
    let has_several = table.conflicts().nth(1).is_some();
    let lists = has_several.then(|| super::conflicts::lists(view, conflict));

    if let Some(conflict) = conflict {
        let (explained, trees) = super::conflicts::explain(view, conflict);
        screen.panels = vec![whole, explained.beside()];
        screen.panels.extend(trees);
        let subject = if screen.panels.len() > 2 { 2 } else { 0 };
        screen.panels[subject].subject = true;
        let details = lists.into_iter().flatten().chain(entries).chain([rules]);
        for (place, panel) in details.enumerate() {
            let panel = if panel.id == "causes" { panel } else { panel.folded() };
            screen.panels.push(if place == 0 { panel } else { panel.beside() });
        }
        return;
    }

    let legend = "s5 shifts to state 5, r2 reduces by rule 2, and a bare number is a goto. Click a cell to see why it is there.";
    let mut lines = entry
        .map_or_else(|| vec![mixed([legend])], |(state, symbol)| explanation(view, state, symbol));
    lines.push(mixed([view.build.classes()]));
    let title = entry
        .map_or("The table".to_owned(), |it| format!("State {} on {}", it.0, grammar.name(it.1)));
    screen.panels = vec![whole.subject()];
    let explained = Panel::notes("entry", title, lines);
    match entries {
        Some(entries) if entry.is_some() => {
            screen.panels.extend([explained, entries.beside(), rules.folded().beside()]);
        }
        Some(entries) => screen.panels.extend([entries, rules.beside()]),
        None => screen.panels.extend([explained, rules.beside()]),
    }
    if let Some([causes, conflicts]) = lists {
        screen.panels.extend([causes, conflicts.folded().beside()]);
    }
}

/// The cells of one row that are not empty.
fn entries(view: &View, state: u32) -> Panel {
    let entries = state::entries(view.build, state);
    let active = entries.iter().position(|entry| Some(entry.0) == view.focus.symbol);
    let cell = |row: usize, column: usize| {
        let (symbol, entry) = &entries[row];
        let cell = match column {
            0 => Cell::new(&entry.symbol),
            1 => cell(view, state, *symbol),
            _ => Cell::new(&entry.text),
        };
        picks_entry(cell, state, *symbol).look_if(active == Some(row) && column == 0, Look::Active)
    };
    let mut note = labels::count(entries.len(), "entry");
    if let Some(rule) = state::rule_of(view.build.table.default_action(state)) {
        note += &format!("; by default, r{rule}");
    }
    let (title, headings) = (format!("The row of state {state}"), ["on", "entry", "meaning"]);
    view.listing(("entries", &title), &headings, entries.len(), active.or(Some(0)), cell)
        .with_note(note)
}

pub(super) fn conflict_text(view: &View, conflict: &Conflict, most: usize) -> String {
    let chosen = view.build.table.action(conflict.state, conflict.token);
    let others = conflict.rules.iter().map(|&rule| Action::Reduce(rule)).filter(|&it| it != chosen);
    labels::joined([chosen].into_iter().chain(others).map(short), "/", most)
}

fn cell(view: &View, state: u32, symbol: SymbolId) -> Cell {
    let (grammar, table) = (&view.build.grammar, &view.build.table);
    let cell = if !grammar.is_terminal(symbol) {
        let Some(to) = table.goto(state, symbol) else { return Cell::default() };
        Cell::new(to).tone(to)
    } else if let Some(conflict) = table.conflict(state, symbol) {
        let whole = conflict_text(view, conflict, usize::MAX);
        let title = format!("{}: {whole}", conflicts::kind(conflict));
        let is_exported = view.is_exported("table") || view.is_exported("entries");
        let text =
            if is_exported { whole } else { conflict_text(view, conflict, ACTIONS_IN_A_CELL) };
        Cell::new(text).look(Look::Bad).title(title)
    } else {
        let by_precedence = table.settled_by_precedence(state).binary_search(&symbol).is_ok();
        let cell = match table.action(state, symbol) {
            Action::Error if !by_precedence => return Cell::default(),
            action @ Action::Shift(to) => Cell::new(short(action)).tone(to),
            action @ Action::Reduce(rule) => {
                Cell::new(short(action)).title(grammar.rule_text(rule))
            }
            action => Cell::new(short(action)).look_if(action == Action::Accept, Look::Good),
        };
        if by_precedence { cell.look(Look::Related).title("settled by precedence") } else { cell }
    };
    picks_entry(cell, state, symbol)
}

fn explanation(view: &View, state: u32, symbol: SymbolId) -> Vec<Line> {
    let (build, grammar, table) = (view.build, &view.build.grammar, &view.build.table);
    let as_lines = |items: Vec<String>| items.into_iter().map(|item| vec![Cell::code(item)]);
    let verdict = match (grammar.is_terminal(symbol), table.goto(state, symbol)) {
        (true, _) if table.settled_by_precedence(state).contains(&symbol) => {
            format!(
                "These items conflict, and precedence says to {}.",
                action_text(grammar, table.action(state, symbol))
            )
        }
        (true, _) => {
            format!("The parser will {}.", action_text(grammar, table.action(state, symbol)))
        }
        (false, Some(to)) => {
            format!("After a reduction to {}, the parser goes to state {to}.", grammar.name(symbol))
        }
        (false, None) => "No item has its dot before this nonterminal.".to_owned(),
    };
    let items = items_on(build, state, symbol).iter().map(|it| it.text(grammar)).collect();
    [mixed([&verdict])].into_iter().chain(as_lines(items)).collect()
}
