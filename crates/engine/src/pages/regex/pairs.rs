//! The minimal stage by table filling: a triangle of pairs, each marked with a string.

use super::build::Build;
use super::minimal::{PAIRS_TOGGLE, acceptance, drawing_panel};
use crate::screen::{Body, Cell, Look, Panel, Screen};
use crate::views::Context;
use crate::views::automaton::{badge_line_ends, class_label, dfa_drawing, state_cell};
use crate::views::grid::Sheet;
use crate::views::{labels, steps};
use basecheck_core::Recorder;
use basecheck_core::dfa::{AT_LINE_END, DEAD, Machine, PairMark, StateId, fill_table};
use std::collections::HashMap;

pub(super) fn show(build: &Build, context: &Context, screen: &mut Screen) {
    let (document, machine) = (context.document, build.unminimised());
    let panel = |body| {
        Panel::new("pairs", "Pairs of states", body)
            .with_toggle(PAIRS_TOGGLE.0, PAIRS_TOGGLE.1)
            .subject()
    };
    let result =
        || drawing_panel(build, build.tables.machine(), document, "minimal", "Minimal DFA");
    let mut trace = Recorder::new(usize::MAX);
    let equivalent = match fill_table(&machine.dfa, &mut trace) {
        Ok(equivalent) => equivalent,
        Err(limit) => {
            let note = Cell::new(format!(
                "The table is not shown, as {limit}. Hopcroft's algorithm has no such limit."
            ));
            screen.panels = vec![result(), panel(Body::Notes(vec![vec![note]]))];
            return;
        }
    };
    let step = steps::current(document, trace.total());
    let marks = &trace.steps()[..step.map_or(trace.total(), |step| step + 1)];
    let newest = step.map(|step| &marks[step]);
    let witnesses: HashMap<_, _> =
        marks.iter().map(|mark| (mark.pair, spelled(machine, mark))).collect();

    // Row 0 is state 1, and the last row is the dead state.
    let count = machine.dfa.state_count();
    let row_state = |row: usize| if row + 1 == count { DEAD } else { row as StateId + 1 };
    let heading = |state: StateId| match step {
        None if state != DEAD => merged_cell(build, state as usize),
        _ => state_cell(state),
    };
    let widest =
        trace.steps().iter().map(|mark| mark.witness.len()).max().unwrap_or(0).clamp(3, 12);
    let focus = newest.map(|mark| ((mark.pair.1 as usize).min(count) - 1, mark.pair.0 as usize));
    let grid = Sheet::new("", count, vec![widest; count]).focus(focus).fill(
        context.window("pairs"),
        |column| heading(column as StateId),
        |row| heading(row_state(row)),
        |row, column| match witnesses.get(&(column as StateId, row_state(row))) {
            Some(text) => {
                let shown = labels::quoted(text);
                Cell::new(shown.trim_start_matches('“').trim_end_matches('”'))
                    .look_if(focus == Some((row, column)), Look::Active)
            }
            None if column > row => Cell::hole(),
            None if step.is_none() => Cell::new("≡").look(Look::Good).title("equivalent"),
            None => Cell::default(),
        },
    );

    let (graph, sentence) = match newest {
        Some(mark) => {
            let pair = [mark.pair.0, mark.pair.1].map(|state| (state as usize).min(count));
            let mut drawing = dfa_drawing(machine, &pair, Some(&build.alphabet.symbols));
            badge_line_ends(&mut drawing, machine);
            pair.iter().for_each(|&state| drawing.mark_node(state, Look::Active));
            (drawing.panel("dfa", "DFA"), sentence(machine, mark))
        }
        None if equivalent.is_empty() => {
            let sentence = "Every pair is marked, so the DFA was minimal already.";
            (merging_panel(build, &equivalent), sentence.to_owned())
        }
        None => {
            let pairs = equivalent.iter().map(|&(p, q)| format!("{p} ≡ {}", state_cell(q).text));
            let sentence = format!(
                "What is never marked is equivalent, and merges: {}.",
                labels::joined(pairs, ", ", 8)
            );
            (merging_panel(build, &equivalent), sentence)
        }
    };
    let note = "each holds a shortest string that tells the two apart";
    screen.panels.push(graph);
    screen.panels.extend(step.is_none().then(|| result().or_note("numbered afresh").beside()));
    screen.panels.push(panel(Body::Grid(grid)).with_note(note));
    screen.transport = steps::transport(document, trace.total(), sentence);
}

/// The DFA that the table is about, with each state in the colour of the one that it becomes.
fn merging_panel(build: &Build, equivalent: &[(StateId, StateId)]) -> Panel {
    let machine = build.unminimised();
    let merging: Vec<usize> =
        equivalent.iter().flat_map(|&(p, q)| [p, q]).map(|state| state as usize).collect();
    let mut drawing = dfa_drawing(machine, &merging, None);
    badge_line_ends(&mut drawing, machine);
    drawing.restyle_nodes(|state, node| {
        if state < machine.dfa.state_count() {
            node.label = merged_cell(build, state).look_if(merging.contains(&state), Look::Active);
        }
    });
    drawing.panel("dfa", "DFA").or_note("coloured as the minimal DFA")
}

/// A state of the DFA, in the colour of the minimal DFA's state that it becomes.
fn merged_cell(build: &Build, state: usize) -> Cell {
    match build.state_of[state] {
        DEAD => Cell::new(state).look(Look::Muted).title("it becomes the dead state"),
        merged => Cell::new(state).tone(merged).title(format!("state {merged} of the minimal DFA")),
    }
}

fn spelled(machine: &Machine, mark: &PairMark) -> String {
    let sample = |&class: &usize| machine.alphabet.members(class).sample().and_then(char::from_u32);
    mark.witness.iter().filter_map(sample).collect()
}

fn sentence(machine: &Machine, mark: &PairMark) -> String {
    let name = |state| state_cell(state).text;
    let (p, q) = mark.pair;
    let Some(&class) = mark.witness.first() else {
        // The one that accepts in more places comes first.
        let rank = |state| match machine.dfa.accept(state) {
            0 => 0,
            AT_LINE_END => 1,
            _ => 2,
        };
        let (more, less) = if rank(p) > rank(q) { (p, q) } else { (q, p) };
        let other = if rank(less) == 0 { "does not" } else { "only at a line's end" };
        return format!(
            "Round 0: state {} {} and state {} {other}, so ε tells them apart{}.",
            name(more),
            acceptance(machine, more),
            name(less),
            place(machine, mark)
        );
    };
    format!(
        "Round {}: on {}, states {} and {} move to {} and {}, a marked pair, so {} tells them apart{}.",
        mark.witness.len(),
        class_label(&machine.alphabet, class),
        name(p),
        name(q),
        name(machine.dfa.next(p, class)),
        name(machine.dfa.next(q, class)),
        labels::quoted(&spelled(machine, mark)),
        place(machine, mark)
    )
}

/// Where a pair's string tells them apart, if not everywhere: both may accept it at a line's end.
fn place(machine: &Machine, mark: &PairMark) -> &'static str {
    let accepts = |state| {
        let end = mark.witness.iter().fold(state, |state, &class| machine.dfa.next(state, class));
        machine.dfa.accept(end) != 0
    };
    if accepts(mark.pair.0) && accepts(mark.pair.1) { " in the middle of a line" } else { "" }
}
