//! The subset construction, with the NFA beside the growing table.

use super::automaton::{
    class_heading_for, class_label, class_widths, dfa_drawing, is_export, move_cell, nfa_drawing,
    row_heading,
};
use super::graph::Drawing;
use super::grid::Sheet;
use super::steps::{self, Replayed};
use super::{Context, labels};
use crate::screen::{Body, Cell, Look, Panel, Screen, Stroke};
use basecheck_core::Limits;
use basecheck_core::dfa::{DEAD, Determinised, Dfa, StateId, SubsetStep, determinise};
use basecheck_core::nfa::Nfa;
use std::collections::HashSet;

/// How far the construction has come. The worklist is the states from `taken` to `found`.
#[derive(Clone, Copy)]
struct Progress {
    found: usize,
    taken: usize,
    /// The class of the last move worked out for the state that was last taken.
    class: Option<usize>,
}

impl Progress {
    /// After the step with this number. States are numbered as they are found, so the finished DFA
    /// tells how many there were.
    #[deny(clippy::wildcard_enum_match_arm)]
    fn after(dfa: &Dfa, number: usize, step: &SubsetStep) -> Self {
        let all_starts = dfa.starts().len();
        let (starts, taken, class) = match *step {
            SubsetStep::Started { .. } => (number + 1, 0, None),
            SubsetStep::Took { state } => (all_starts, state as usize + 1, None),
            SubsetStep::Moved { from, class, .. } => (all_starts, from as usize + 1, Some(class)),
            _ => (all_starts, 0, None),
        };
        let progress = Self { found: 0, taken, class };
        let targets = (0..taken).flat_map(|state| {
            let moves = dfa.row(state as StateId).iter().enumerate();
            moves.filter(move |&(class, _)| progress.has_move(state, class)).map(|(_, to)| to)
        });
        let newest = dfa.starts()[..starts].iter().chain(targets).filter(|&&it| it != DEAD).max();
        Self { found: newest.map_or(0, |&state| state as usize + 1), ..progress }
    }

    fn has_move(self, state: usize, class: usize) -> bool {
        state + 1 < self.taken || state + 1 == self.taken && Some(class) <= self.class
    }
}

/// An NFA, and what the subset construction made of it.
pub(crate) struct Subsets<'a> {
    pub nfa: &'a Nfa,
    pub determinised: &'a Determinised,
    pub steps: &'a Replayed<SubsetStep>,
    /// What to call a state of the NFA.
    pub name: &'a dyn Fn(StateId) -> String,
    /// Says on a drawing of the DFA what its states accept.
    pub add_badges: &'a dyn Fn(&mut Drawing),
}

impl Subsets<'_> {
    /// Fills in the panels and the transport bar. The finished view has the panels that `finished`
    /// gives, over the table with the `selected` state lit.
    pub(crate) fn show(
        &self,
        selected: Option<usize>,
        finished: &dyn Fn() -> Vec<Panel>,
        context: &Context,
        screen: &mut Screen,
    ) {
        let (document, dfa) = (context.document, &self.determinised.machine.dfa);
        let (count, step) = self.steps.at(document.step, |observer| {
            // It fitted the limits when it was built.
            let _ = determinise(self.nfa, &Limits::default(), observer);
        });
        let sentence = if let Some((number, step)) = document.step.zip(step) {
            let progress = Progress::after(dfa, number, &step);
            let table = self.table(context, Some(progress), progress.taken.checked_sub(1));
            screen.panels =
                vec![self.nfa_panel(&step), table.beside(), self.dfa_so_far(progress, &step)];
            self.sentence(&step)
        } else {
            screen.panels = finished();
            screen.panels.push(self.table(context, None, selected));
            let states = labels::count(dfa.state_count(), "set");
            format!("Input can reach {states} of NFA states, and each is one state of the DFA.")
        };
        screen.transport = steps::transport(document, count, sentence);
    }

    fn names(&self, states: &[StateId]) -> String {
        labels::braces(states.iter().map(|&state| (self.name)(state)))
    }

    /// A long subset is cut in its column, but not in its tooltip or in an export.
    fn subset_cell(&self, states: &[StateId], is_export: bool) -> Cell {
        let whole = labels::long_braces(states.iter().map(|&state| (self.name)(state)));
        let short = self.names(states);
        if is_export || short == whole { Cell::new(whole) } else { Cell::new(short).title(whole) }
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    fn sentence(&self, step: &SubsetStep) -> String {
        let subset = |state: StateId| self.names(&self.determinised.subsets[state as usize]);
        match *step {
            SubsetStep::Started { from, state } => {
                format!(
                    "The ε-closure of {} is {}: start state {state}.",
                    self.names(&[from]),
                    subset(state)
                )
            }
            SubsetStep::Took { state } => {
                format!("Take state {state} = {} from the worklist.", subset(state))
            }
            SubsetStep::Moved { from, class, ref kernel, to, fresh } => format!(
                "On {}, state {from} moves to {}, whose ε-closure is {}: {}.",
                class_label(&self.determinised.machine.alphabet, class),
                self.names(kernel),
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
    fn nfa_panel(&self, step: &SubsetStep) -> Panel {
        let subset = |state: StateId| &self.determinised.subsets[state as usize][..];
        let (before, kernel, closure) = match step {
            SubsetStep::Started { from, state } => {
                (&[][..], std::slice::from_ref(from), subset(*state))
            }
            SubsetStep::Took { state } => (&[][..], subset(*state), subset(*state)),
            SubsetStep::Moved { from, kernel, to, .. } => (subset(*from), &kernel[..], subset(*to)),
            _ => (&[][..], &[][..], &[][..]),
        };
        let holds = |set: &[StateId], state: usize| set.binary_search(&(state as StateId)).is_ok();
        let centre = kernel.first().map(|&state| state as usize);
        let mut drawing = nfa_drawing(self.nfa, centre.as_slice());
        drawing.restyle_nodes(|state, node| {
            // The colours on this screen are the DFA's.
            node.label = Cell::new((self.name)(state as StateId)).look(match state {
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

    fn dfa_so_far(&self, progress: Progress, step: &SubsetStep) -> Panel {
        let machine = &self.determinised.machine;
        let current = progress.taken.saturating_sub(1);
        let classes =
            (0..machine.dfa.class_count()).filter(|&class| progress.has_move(current, class));
        let reached: HashSet<usize> =
            classes.map(|it| machine.dfa.next(current as StateId, it) as usize).collect();
        let mut drawing = dfa_drawing(machine, &[current], None);
        (self.add_badges)(&mut drawing);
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

    fn table(&self, context: &Context, progress: Option<Progress>, focus: Option<usize>) -> Panel {
        let (machine, subsets) = (&self.determinised.machine, &self.determinised.subsets);
        let rows = progress.map_or(subsets.len(), |it| it.found);
        let widest = subsets.iter().take(200).map(|it| self.names(it).chars().count()).max();
        let widths = [vec![widest.unwrap_or(0).max(10)], class_widths(machine)].concat();
        let (focus, asked) = (focus.filter(|&row| row < rows), context.window("subsets"));
        let last_class = progress.and_then(|it| it.class);
        let column = last_class.map_or(0, |class| class + 1);
        let grid = Sheet::new("state", rows, widths).focus(focus.map(|row| (row, column))).fill(
            asked,
            |column| {
                column.checked_sub(1).map_or(Cell::new("NFA states"), |it| {
                    class_heading_for(asked, &machine.alphabet, it)
                })
            },
            |row| row_heading(machine, row as StateId).look_if(focus == Some(row), Look::Active),
            |row, column| match column.checked_sub(1) {
                None => self.subset_cell(&subsets[row], is_export(asked)),
                Some(class) if progress.is_some_and(|it| !it.has_move(row, class)) => {
                    Cell::default()
                }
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
}
