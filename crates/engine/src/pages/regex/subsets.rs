//! The DFA stage: the subset construction, with the NFA beside the growing table.

use super::build::{Build, recorder};
use super::minimal::drawing_panel;
use super::nfa;
use crate::screen::{Body, Cell, Look, Panel, Screen, Stroke};
use crate::selection::Selection;
use crate::views::Context;
use crate::views::automaton::{
    class_heading, class_label, class_widths, dfa_drawing, move_cell, row_heading,
};
use crate::views::grid::Sheet;
use crate::views::{labels, steps};
use basecheck_core::Limits;
use basecheck_core::dfa::{StateId, SubsetStep, determinise};
use std::collections::HashSet;

/// How far the construction has come. The worklist is the states from `taken` to `found`.
#[derive(Clone, Copy, Default)]
struct Progress {
    found: usize,
    taken: usize,
    /// The class of the last move worked out for the state that was last taken.
    class: Option<usize>,
}

impl Progress {
    #[deny(clippy::wildcard_enum_match_arm)]
    fn after(steps: &[SubsetStep]) -> Self {
        steps.iter().fold(Self::default(), |so_far, step| match *step {
            SubsetStep::Started { state, .. } => {
                Self { found: so_far.found.max(state as usize + 1), ..so_far }
            }
            SubsetStep::Took { state } => Self { taken: state as usize + 1, class: None, ..so_far },
            SubsetStep::Moved { class, fresh, .. } => {
                Self { found: so_far.found + usize::from(fresh), class: Some(class), ..so_far }
            }
            _ => so_far,
        })
    }

    fn has_move(self, state: usize, class: usize) -> bool {
        state + 1 < self.taken || state + 1 == self.taken && Some(class) <= self.class
    }
}

pub(super) fn show(build: &Build, context: &Context, screen: &mut Screen) {
    let (document, machine) = (context.document, &build.determinised.machine);
    let trace = build.traces.subsets.get_or_init(|| {
        let mut trace = recorder(build.source.nfa.state_count());
        // It fitted the limits when it was built.
        let _ = determinise(&build.source.nfa, &Limits::default(), &mut trace);
        trace
    });
    let sentence = match steps::current(document, trace.steps().len()) {
        Some(step) => {
            let progress = Progress::after(&trace.steps()[..=step]);
            let step = &trace.steps()[step];
            screen.panels = vec![
                nfa_panel(build, step),
                table(build, context, Some(progress), progress.taken.checked_sub(1)).beside(),
                dfa_so_far(build, progress, step),
            ];
            sentence(build, step)
        }
        None => {
            let selected = document.selected(Selection::State);
            screen.panels = vec![
                drawing_panel(build, machine, document, "dfa", "DFA"),
                table(build, context, None, selected),
            ];
            let states = labels::count(machine.dfa.state_count(), "set");
            format!("Input can reach {states} of NFA states, and each is one state of the DFA.")
        }
    };
    screen.transport = steps::transport(document, trace.steps().len(), trace.total(), sentence);
}

fn names(build: &Build, states: &[StateId]) -> String {
    labels::braces(states.iter().map(|&state| nfa::state_name(build, state)))
}

#[deny(clippy::wildcard_enum_match_arm)]
fn sentence(build: &Build, step: &SubsetStep) -> String {
    let subset = |state: StateId| names(build, &build.determinised.subsets[state as usize]);
    match *step {
        SubsetStep::Started { from, state } => {
            format!(
                "The ε-closure of {} is {}: start state {state}.",
                names(build, &[from]),
                subset(state)
            )
        }
        SubsetStep::Took { state } => {
            format!("Take state {state} = {} from the worklist.", subset(state))
        }
        SubsetStep::Moved { from, class, ref kernel, to, fresh } => format!(
            "On {}, state {from} moves to {}, whose ε-closure is {}: {}.",
            class_label(&build.determinised.machine.alphabet, class),
            names(build, kernel),
            subset(to),
            if fresh {
                format!("the new state {to}, which joins the worklist")
            } else {
                format!("state {to} again")
            }
        ),
        _ => steps::UNKNOWN.to_owned(),
    }
}

/// The NFA with the step's move and closure lit up.
#[deny(clippy::wildcard_enum_match_arm)]
fn nfa_panel(build: &Build, step: &SubsetStep) -> Panel {
    let subset = |state: StateId| &build.determinised.subsets[state as usize][..];
    let (before, kernel, closure) = match step {
        SubsetStep::Started { from, state } => {
            (&[][..], std::slice::from_ref(from), subset(*state))
        }
        SubsetStep::Took { state } => (&[][..], subset(*state), subset(*state)),
        SubsetStep::Moved { from, kernel, to, .. } => (subset(*from), &kernel[..], subset(*to)),
        _ => (&[][..], &[][..], &[][..]),
    };
    let holds = |set: &[StateId], state: usize| set.binary_search(&(state as StateId)).is_ok();
    let mut drawing = nfa::drawing(build, before.first().or(kernel.first()).map(|&it| it as usize));
    drawing.restyle_nodes(|state, node| {
        // The colours on this screen are the DFA's.
        node.label = Cell::new(&node.label.text).look(match state {
            _ if holds(kernel, state) => Look::Active,
            _ if holds(closure, state) => Look::Related,
            _ if holds(before, state) => Look::Plain,
            _ => Look::Muted,
        });
    });
    for edge in &mut drawing.graph.edges {
        let (from, to) = (drawing.states[edge.from], drawing.states[edge.to]);
        let is_move = edge.stroke == Stroke::Solid && holds(before, from) && holds(kernel, to);
        let is_in_closure =
            edge.stroke == Stroke::Dashed && holds(closure, from) && holds(closure, to);
        edge.look = if is_move {
            Look::Active
        } else if is_in_closure {
            Look::Related
        } else {
            Look::Muted
        };
    }
    drawing.panel("nfa", "NFA")
}

fn dfa_so_far(build: &Build, progress: Progress, step: &SubsetStep) -> Panel {
    let machine = &build.determinised.machine;
    let current = progress.taken.saturating_sub(1);
    let classes = (0..machine.dfa.class_count()).filter(|&class| progress.has_move(current, class));
    let reached: HashSet<usize> =
        classes.map(|it| machine.dfa.next(current as StateId, it) as usize).collect();
    let mut drawing = dfa_drawing(machine, &[current], None);
    drawing.restyle_nodes(|state, node| {
        node.label.look = if state < progress.found { Look::Plain } else { Look::Hidden };
    });
    drawing.restyle_edges(|from, to| {
        if from < current || from == current && reached.contains(&to) {
            Look::Plain
        } else {
            Look::Hidden
        }
    });
    drawing.mark_node(current, Look::Active);
    if let SubsetStep::Moved { to, .. } = *step {
        drawing.mark_edge(current, to as usize, Look::Active);
    }
    drawing.panel("dfa", "DFA so far")
}

fn table(
    build: &Build,
    context: &Context,
    progress: Option<Progress>,
    focus: Option<usize>,
) -> Panel {
    let (machine, subsets) = (&build.determinised.machine, &build.determinised.subsets);
    let rows = progress.map_or(subsets.len(), |it| it.found);
    let widest = subsets.iter().take(200).map(|it| names(build, it).chars().count()).max();
    let widths = [vec![widest.unwrap_or(0).max(10)], class_widths(machine)].concat();
    let focus = focus.filter(|&row| row < rows);
    let last_class = progress.and_then(|it| it.class);
    let grid = Sheet::new("state", rows, widths).focus(focus.map(|row| (row, 0))).fill(
        context.window("subsets"),
        |column| {
            column
                .checked_sub(1)
                .map_or(Cell::new("NFA states"), |it| class_heading(&machine.alphabet, it))
        },
        |row| row_heading(machine, row as StateId).look_if(focus == Some(row), Look::Active),
        |row, column| match column.checked_sub(1) {
            None => Cell::new(names(build, &subsets[row])),
            Some(class) if progress.is_some_and(|it| !it.has_move(row, class)) => Cell::default(),
            Some(class) => move_cell(machine.dfa.next(row as StateId, class))
                .look_if(focus == Some(row) && last_class == Some(class), Look::Active),
        },
    );
    let note = match progress {
        Some(it) if it.taken == it.found => "the worklist is empty".to_owned(),
        Some(it) => format!("worklist: {}", labels::joined(it.taken..it.found, ", ", 12)),
        None => "→ starts, * accepts".to_owned(),
    };
    Panel::new("subsets", "Subsets", Body::Grid(grid)).with_note(note)
}
