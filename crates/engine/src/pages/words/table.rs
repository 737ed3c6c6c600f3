//! The transition table: a row for each state and a column for each group.

use crate::screen::{Body, Cell, Look, Panel, Screen};
use crate::views::Context;
use crate::views::automaton::move_cell;
use crate::views::dictionary::Subject;
use crate::views::grid::Sheet;
use crate::views::labels;
use basecheck_core::dfa::{DEAD, StateId};
use basecheck_core::words::{Dictionary, Layout};

pub(super) fn show(
    dictionary: &Dictionary,
    layout: Layout,
    context: &Context,
    screen: &mut Screen,
) {
    let subject = Subject::new(dictionary, layout.holds_trie());
    let (automaton, groups) = (subject.automaton, dictionary.groups());
    let selected = subject.selected(context.document);
    let mut drawing = subject.drawing(selected);
    selected.inspect(|&state| drawing.mark_node(state as usize, Look::Active));

    // Column 0 holds the word counts, and each other column is the group of its number + 1.
    let character = |column: usize| groups.character(column - 1);
    let heading = |column| match column {
        0 => Cell::new("endings").title("how many words can be finished from the state"),
        _ => Cell::new(character(column).map_or("other".to_owned(), labels::character))
            .title(format!("group {}", column - 1)),
    };
    let digits = automaton.state_count().to_string().len().max(2);
    let widths = (0..=groups.count()).map(|it| heading(it).text.chars().count().max(digits));
    let sheet = Sheet::new("state", automaton.state_count(), widths.collect());
    let grid = sheet.focus(selected.map(|state| (state as usize, 0))).fill(
        context.window("table"),
        heading,
        |row| {
            let state = row as StateId;
            let start = if state == 0 { "→" } else { "" };
            let text = format!("{start}{}{state}", if automaton.accepts(state) { "*" } else { "" });
            Cell { text, ..subject.cell(state) }.look_if(selected == Some(state), Look::Active)
        },
        |row, column| match column {
            0 => Cell::new(automaton.words_from(row as StateId)),
            _ => character(column)
                .and_then(|character| automaton.next(row as StateId, character))
                .map_or_else(|| move_cell(DEAD), |to| subject.cell(to)),
        },
    );
    let share =
        automaton.move_count() as f64 / automaton.state_count() as f64 / groups.count() as f64;
    let note = format!(
        "{}; {} fill {:.1}% of the cells",
        labels::count(groups.count(), "group"),
        labels::count(automaton.move_count(), "move"),
        100.0 * share
    );
    screen.panels = vec![
        drawing.panel("automaton", subject.title()),
        Panel::new("table", "Transition table", Body::Grid(grid)).with_note(note).subject(),
    ];
}
