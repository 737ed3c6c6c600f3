//! The parser's stack and input: before one move as a tape, and before every move as a table.

use super::parse::Parse;
use super::{View, tree};
use crate::screen::{Body, Cell, Look, Panel, Tape, TapeCell, TapeRow};
use crate::views::labels;
use crate::with_commas;
use basecheck_core::lr::Action;

const STACK_ON_TAPE: usize = 40;
const INPUT_ON_TAPE: usize = 40;
const TOOLTIP_CHARACTERS: usize = 80;
/// How many symbols of the stack, and of the input, a row of the table has.
const SYMBOLS_IN_A_ROW: usize = 6;
const SYMBOLS_IN_AN_EXPORTED_ROW: usize = 40;

/// The stack and the rest of the input side by side, as they are before the move.
pub(super) fn tape(parse: &Parse) -> Panel {
    let (trace, step) = (parse.trace, parse.shown());
    let current = trace.at(step);
    let text = |positions| parse.text(positions, TOOLTIP_CHARACTERS);
    let mut columns = Vec::new();
    for node in trace.stack_before(step).take(STACK_ON_TAPE) {
        let made = trace.at(node);
        let symbol = Cell::new(parse.name(node)).tone(made.state).title(text(made.tokens()));
        let is_in_handle = node >= current.first_move;
        columns.push([symbol.look_if(is_in_handle, Look::Related), Cell::state(made.state)]);
    }
    let is_cut = trace.stack_before(step).nth(STACK_ON_TAPE).is_some();
    columns.push(if is_cut {
        [Cell::new("…"), Cell::new("…")]
    } else {
        [Cell::default(), Cell::state(0)]
    });
    columns.reverse();
    let head = columns.len();
    for (ahead, token) in parse.input_from(current.position()).enumerate().take(INPUT_ON_TAPE + 1) {
        let look = match current.action {
            _ if ahead > 0 => Look::Muted,
            Action::Error => Look::Bad,
            Action::Accept => Look::Good,
            _ => Look::Active,
        };
        let position = current.position() + ahead;
        let cell = match ahead {
            INPUT_ON_TAPE => Cell::new("…"),
            _ => Cell::new(parse.grammar.name(token)).title(text(position..position + 1)),
        };
        columns.push([cell.look(look), Cell::default()]);
    }
    let row = |label: &str, row: usize, length: usize| TapeRow {
        label: label.to_owned(),
        cells: columns[..length].iter().map(|column| TapeCell::from(column[row].clone())).collect(),
    };
    let rows = vec![row("symbols", 0, columns.len()), row("states", 1, head)];
    let is_part = is_cut || columns.len() - head > INPUT_ON_TAPE;
    let part = if is_part { "the top of the stack and the next tokens" } else { "" }.to_owned();
    let tape = Tape { rows, head: Some(head), part, ..Tape::default() };
    Panel::new("stack", "Stack and input", Body::Tape(tape))
}

/// The table of moves need not scroll to its end if it has no more rows than this.
const ROWS_IN_VIEW: usize = 6;

/// The table that a course asks for: stack, input and action.
pub(super) fn table(view: &View, parse: &Parse) -> Panel {
    let (grammar, trace, kept) = (parse.grammar, parse.trace, parse.trace.kept());
    let most =
        if view.is_exported("moves") { SYMBOLS_IN_AN_EXPORTED_ROW } else { SYMBOLS_IN_A_ROW };
    let cell = |row: usize, column: usize| {
        let number = kept.start + row;
        let current = trace.at(number);
        let text = match (column, current.action) {
            (0, _) => (number + 1).to_string(),
            (1, _) => stack_text(parse, number, most),
            (2, _) => {
                let names = parse.input_from(current.position()).map(|it| grammar.name(it));
                labels::joined(names, " ", most)
            }
            (_, Action::Shift(to)) => format!("shift {to}"),
            (_, Action::Reduce(rule)) => grammar.rule_text(rule),
            (_, Action::Accept) => "accept".to_owned(),
            (_, Action::Error) => "error".to_owned(),
        };
        let pick = if number < parse.nodes_made() { tree::showing(number) } else { String::new() };
        Cell { pick, ..Cell::new(text) }
            .look_if(number > parse.shown(), Look::Muted)
            .look_if(parse.step == Some(number), Look::Active)
    };
    let headings = ["", "stack", "input", "action"];
    let is_all_in_view = parse.step.is_none() && kept.len() <= ROWS_IN_VIEW;
    let focus = (!is_all_in_view).then(|| parse.shown() - kept.start);
    let panel = view.listing(("moves", "Moves"), &headings, kept.len(), focus, cell);
    if kept.len() == trace.total {
        return panel;
    }
    let [first, last, total] = [kept.start + 1, kept.end, trace.total].map(with_commas);
    panel.with_note(format!("{first} to {last} of {total}; the bar reaches the others"))
}

/// `0 E 1 + 6`, with only the top `most` symbols.
fn stack_text(parse: &Parse, step: usize, most: usize) -> String {
    let mut stack = parse.trace.stack_before(step);
    let word = |node| format!("{} {}", parse.name(node), parse.trace.at(node).state);
    let mut words: Vec<String> = stack.by_ref().take(most).map(word).collect();
    words.push(if stack.next().is_some() { "…" } else { "0" }.to_owned());
    words.reverse();
    words.join(" ")
}
