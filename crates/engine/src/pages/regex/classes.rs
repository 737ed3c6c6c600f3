//! The table stage: equal columns merge into classes.

use super::build::Build;
use super::minimal::drawing_panel;
use crate::screen::{Body, Grid, Look, Panel, Screen};
use crate::selection::Selection;
use crate::views::Context;
use crate::views::automaton::{class_label, class_map, transition_table};
use crate::views::{labels, steps};
use basecheck_core::Recorder;
use basecheck_core::dfa::{ColumnMerge, StateId};

pub(super) fn show(build: &Build, context: &Context, screen: &mut Screen) {
    let (document, before, after) = (context.document, &build.minimised, build.tables.machine());
    let mut trace = Recorder::new(usize::MAX);
    before.with_merged_classes(&mut trace);
    // The first step shows the table before any merge.
    let count = trace.steps().len() + 1;
    let step = steps::current(document, count);
    let machine = if step.is_some() { before } else { after };
    let merges = &trace.steps()[..step.unwrap_or(0)];

    let selected = document.selected(Selection::State).map(|state| (state as StateId, None));
    let mut table = transition_table(machine, selected, context.window("table"));
    for merge in merges {
        restyle_column(&mut table, merge.class, Look::Muted);
    }
    let columns = labels::count(machine.dfa.class_count(), "column");
    let sentence = match (step, merges.last()) {
        (_, Some(&ColumnMerge { class, into, .. })) => {
            restyle_column(&mut table, class, Look::Active);
            restyle_column(&mut table, into, Look::Related);
            table.focus = Some((0, class));
            let [class, into] = [class, into].map(|class| class_label(&before.alphabet, class));
            format!(
                "The column of {class} equals that of {into} in every row, so they become one class."
            )
        }
        (Some(_), None) => format!(
            "Characters that no part of the pattern tells apart already share a column: {columns} to begin with."
        ),
        (None, None) if machine.dfa.class_count() == 1 => {
            "One column serves every Unicode character.".to_owned()
        }
        (None, None) => {
            format!("No two columns are equal: {columns} serve every Unicode character.")
        }
    };
    let classes = class_map(
        &machine.alphabet,
        merges.last().map(|merge| merge.class),
        context.window("classes"),
    );
    screen.panels = vec![
        drawing_panel(build, after, document, "minimal", "Minimal DFA"),
        Panel::new("table", "Transition table", Body::Grid(table))
            .with_note("→ starts, * accepts, – is the dead state"),
        Panel::new("classes", "Classes", Body::Grid(classes)).beside(),
    ];
    screen.transport = steps::transport(document, count, sentence);
}

fn restyle_column(table: &mut Grid, column: usize, look: Look) {
    if table.window.columns.contains(&column) {
        let place = column - table.window.columns.start;
        table.column_headings[place].look = look;
        table.cells.iter_mut().for_each(|row| row[place].look = look);
    }
}
