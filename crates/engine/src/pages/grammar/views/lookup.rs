//! A cell of the packed arrays, explained with its real numbers.

use super::super::conflicts::action_text;
use super::View;
use super::combs::{Combs, Role};
use crate::screen::{Cell, Line};
use crate::views::lines::mixed;
use crate::views::packing::PackedRows;
use basecheck_core::lr::{Action, Entry, Layout, RowOwner};
use basecheck_core::pack::ArrayId;

/// What is said while no cell is selected.
pub(super) fn legend(layout: Layout) -> Vec<Line> {
    let prose = |text| mixed([text]);
    let formula = |text| mixed(["", text]);
    let kind = |mark: &str, text: &str| vec![Cell::strong(mark), Cell::new(text)];
    let mut lines = match layout {
        Layout::Lists => vec![prose(
            "A lookup reads a list's keys until one matches, or is the −1 that marks its default.",
        )],
        Layout::Bison => vec![
            prose("State s on token a reads"),
            formula("i = base[s] + a"),
            formula("check[i] = a ?"),
            prose("If so it does action[i], and if not its default."),
            prose("A goto is found likewise, by nonterminal and state."),
        ],
        _ => vec![
            prose("From cell x on symbol a:"),
            formula("t = base[x] + 2a"),
            formula("check[t] = a ?"),
            kind("5", " is state 5 itself, unified."),
            kind("→5", " is indirect, and points at it."),
            kind("+5", " is attached to it, for its default and its gotos."),
            kind("r2", " reduces by rule 2."),
        ],
    };
    lines.push(prose("Click a cell to see its lookup."));
    lines
}

pub(super) fn explain(view: &View, combs: &Combs, index: usize) -> Vec<Line> {
    let heading = |kind: &str| vec![Cell::strong(format!("Cell {index}: {kind}"))];
    let packed = &view.packing.packed;
    let (base, check) = (read(view, ArrayId::Base, index), read(view, ArrayId::Check, index));
    let has_row = packed.image()[ArrayId::Base].value(index) != Some(0);
    let actions = if has_row {
        " is where its actions lie."
    } else {
        " is the empty row: it has only its default."
    };
    match combs.role(index) {
        Role::Hole => vec![
            heading("a hole"),
            mixed(["No row uses it. ", &check, " matches nothing, so every probe of it misses."]),
        ],
        Role::Fixed(0) => vec![
            heading("state 0"),
            mixed(["The parser starts here. ", &base, " is where its actions lie."]),
        ],
        Role::Fixed(state) => {
            let (grammar, code) =
                (&view.build.grammar, (view.build.grammar.terminal_count() + index / 2) as u32);
            let name = grammar
                .nonterminals()
                .find(|&it| packed.code(it) == code)
                .map_or("", |it| grammar.name(it));
            let sum = format!("2 × {} = {index}", index / 2);
            vec![
                heading(&format!("state {state}, a default goto")),
                mixed([
                    "Most gotos on ",
                    name,
                    " lead here. It is found from the nonterminal's number alone: ",
                    &sum,
                    ".",
                ]),
                mixed(["", &base, actions]),
            ]
        }
        Role::Attached(state) => {
            let default = match view.build.table.default_action(state) {
                Action::Error => " is not negative, so it has no default reduction.".to_owned(),
                action => format!(
                    " is its default, negated: {}.",
                    action_text(&view.build.grammar, action)
                ),
            };
            let gotos = if has_row {
                " is where its gotos lie."
            } else {
                " says that it has only default gotos, if any."
            };
            vec![
                heading(&format!("attached to state {state}")),
                mixed(["", &check, &default]),
                mixed(["", &base, gotos]),
            ]
        }
        Role::Entry(owner, entry) => {
            let (kind, outcome) = outcome(view, index, entry);
            vec![heading(&kind), way_in(view, combs, index, owner, entry), outcome]
        }
    }
}

/// `base[7] = 12`.
pub(super) fn read(view: &View, array: ArrayId, index: usize) -> String {
    let value = view.packing.packed.image()[array].value(index);
    format!("{}[{index}] = {}", array.name(), value.unwrap_or_default())
}

/// How a lookup comes to this cell.
fn way_in(view: &View, combs: &Combs, index: usize, owner: &RowOwner, entry: Entry) -> Line {
    let (grammar, packed) = (&view.build.grammar, &view.packing.packed);
    let (key, column) = (combs.key_name(owner, entry), entry.column);
    let base = index as isize - column as isize;
    if packed.layout() == Layout::Lists {
        let name = combs.row_name(combs.owner(index).unwrap_or_default());
        let place = if entry.key.is_some() {
            format!("the pair for {key}")
        } else {
            "its default".to_owned()
        };
        return mixed([
            &format!("{name} begins at {base}, and "),
            &read(view, ArrayId::Key, index),
            &format!(" marks {place}."),
        ]);
    }
    let (who, sum) = match owner {
        RowOwner::Actions(states) | RowOwner::Gotos(states) => {
            let state = view.focus.state.filter(|it| states.contains(it)).unwrap_or(states[0]);
            let sum = match packed.unified_cell(state) {
                Some(unified) => {
                    let from = unified + usize::from(matches!(owner, RowOwner::Gotos(_)));
                    format!("base[{from}] + 2 × {0} = {base} + {column}", column / 2)
                }
                None => format!("base[{state}] + {column} = {base} + {column}"),
            };
            let code = entry.key.map_or(0, |symbol| packed.code(symbol));
            (format!("State {state} on {key}, symbol {code}, reads "), sum)
        }
        &RowOwner::GotosOn(symbol) => {
            let number = symbol - grammar.nonterminals().start;
            let sum = format!("goto_base[{number}] + {column} = {base} + {column}");
            (format!("The goto from state {key} on {} reads ", grammar.name(symbol)), sum)
        }
        _ => Default::default(),
    };
    mixed([
        &who,
        &format!("{sum} = {index}"),
        ", and ",
        &read(view, ArrayId::Check, index),
        " agrees.",
    ])
}

/// The kind of an entry's cell, and what the parser makes of it.
fn outcome(view: &View, index: usize, entry: Entry) -> (String, Line) {
    let (grammar, packed) = (&view.build.grammar, &view.packing.packed);
    let array = match packed.layout() {
        Layout::Lists => ArrayId::Value,
        Layout::Bison => ArrayId::Action,
        _ => ArrayId::Base,
    };
    let (kind, meaning) =
        match (entry.action, entry.action.target().and_then(|to| packed.unified_cell(to))) {
            (Action::Shift(to), Some(unified)) if unified == index => (
                format!("state {to}, unified"),
                format!(
                    " is not negative, so this cell is state {to} itself, and the move is direct."
                ),
            ),
            (Action::Shift(to), Some(unified)) => (
                "indirect".to_owned(),
                format!(
                    " is −({} + {unified}), so it points at cell {unified}, which is state {to}.",
                    grammar.rules().len() + 1
                ),
            ),
            (Action::Shift(to), None) => {
                ("a move".to_owned(), format!(" is positive: go to state {to}."))
            }
            (Action::Error, _) => {
                ("an error".to_owned(), " says to report a syntax error.".to_owned())
            }
            (action, _) => {
                ("a reduction".to_owned(), format!(" says to {}.", action_text(grammar, action)))
            }
        };
    (kind, mixed(["", &read(view, array, index), &meaning]))
}
