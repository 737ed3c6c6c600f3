//! The NFA stage: Thompson's construction, a fragment at a time.

use super::build::{Build, recorder};
use crate::screen::{Look, Mark, Screen};
use crate::selection::Selection;
use crate::sources::regex::Written;
use crate::views::Context;
use crate::views::automaton::nfa_drawing;
use crate::views::graph::Drawing;
use crate::views::{labels, steps};
use basecheck_core::Limits;
use basecheck_core::alphabet::Universe;
use basecheck_core::nfa::{Fragment, thompson};
use basecheck_core::regex::{Ast, NodeKind};
use std::collections::HashSet;

pub(super) fn show(build: &Build, context: &Context, screen: &mut Screen) {
    let (document, nfa) = (context.document, &build.source.nfa);
    let Written::Pattern(ast) = &build.source.written else {
        let drawing = drawing(build, document.selected(Selection::State));
        return screen.panels.push(drawing.panel("nfa", "Your automaton"));
    };
    let trace = build.traces.thompson.get_or_init(|| {
        let mut trace = recorder(1);
        // It fitted the limits when it was built.
        let _ = thompson(ast, Universe::Characters, &Limits::default(), &mut trace);
        trace
    });
    let fragments = trace.steps();

    let (drawing, sentence) = match steps::current(document, fragments.len()) {
        None => {
            let mut drawing = drawing(build, document.selected(Selection::State));
            document
                .selected(Selection::State)
                .inspect(|&state| drawing.mark_node(state, Look::Active));
            let (states, parts) = (
                labels::count(nfa.state_count(), "state"),
                labels::count(trace.total(), "fragment"),
            );
            (
                drawing,
                format!(
                    "Thompson's construction made {states} from {parts}, one for each part of the pattern."
                ),
            )
        }
        Some(step) => {
            let fragment = &fragments[step];
            let span = ast.nodes()[fragment.node].span.clone();
            let sentence = sentence(ast, fragment, &document.source[span.clone()]);
            screen.marks.push(Mark { look: Look::Active, ..Mark::new("source", span) });
            (drawing_so_far(build, &fragments[..=step]), sentence)
        }
    };
    screen.panels.push(drawing.panel("nfa", "Thompson's NFA"));
    screen.transport = steps::transport(document, fragments.len(), trace.total(), sentence);
}

/// The NFA, with a person's own names for its states where it has them.
pub(super) fn drawing(build: &Build, centre: Option<usize>) -> Drawing {
    let nfa = &build.source.nfa;
    let mut drawing = nfa_drawing(nfa, &[centre.unwrap_or(nfa.starts()[0] as usize)]);
    drawing.restyle_nodes(|state, node| node.label.text = state_name(build, state as u32));
    drawing
}

pub(super) fn state_name(build: &Build, state: u32) -> String {
    let named = build.source.automaton().and_then(|it| it.states().get(state as usize));
    named.map_or_else(|| state.to_string(), |state| state.name.clone())
}

fn drawing_so_far(build: &Build, fragments: &[Fragment]) -> Drawing {
    let last = &fragments[fragments.len() - 1];
    let made: HashSet<u32> = fragments.iter().flat_map(|it| [it.start, it.end]).collect();
    let pairs = |fragments: &[Fragment]| -> HashSet<(usize, usize)> {
        let edges = fragments.iter().flat_map(|fragment| &fragment.edges);
        edges.map(|&(from, _, to)| (from as usize, to as usize)).collect()
    };
    let (wired, newest) = (pairs(fragments), pairs(std::slice::from_ref(last)));
    let mut drawing = drawing(build, Some(last.start as usize));
    drawing.restyle_nodes(|state, node| {
        node.label.look = match state as u32 {
            state if state == last.start || state == last.end => Look::Active,
            state if (last.first_own..last.end).contains(&state) => Look::Related,
            state if made.contains(&state) => Look::Plain,
            _ => Look::Hidden,
        };
    });
    drawing.restyle_edges(|from, to| match (from, to) {
        pair if newest.contains(&pair) => Look::Active,
        pair if wired.contains(&pair) => Look::Plain,
        _ => Look::Hidden,
    });
    drawing
}

fn sentence(ast: &Ast, fragment: &Fragment, written: &str) -> String {
    let Fragment { start, end, .. } = fragment;
    let part = labels::quoted(written);
    let edge = format!("one edge from state {start} to state {end}");
    match &ast.nodes()[fragment.node].kind {
        NodeKind::Set(set) if set.is_empty() => {
            format!("{part} matches nothing, so no edge joins state {start} to state {end}.")
        }
        NodeKind::Set(set) => {
            format!("{part} is {edge}, which reads {}.", labels::set(set, Universe::Characters))
        }
        NodeKind::LineStart => format!("{part} is {edge}, open only at the start of a line."),
        NodeKind::LineEnd => format!("{part} is {edge}, open only at the end of a line."),
        NodeKind::Concat(parts) => format!(
            "{part} is its {} parts in a row, from state {start} to state {end}: each begins where the last one ends.",
            parts.len()
        ),
        NodeKind::Union(parts) => format!(
            "{part}: ε-edges lead from state {start} into each of the {} alternatives, and from each to state {end}.",
            parts.len()
        ),
        NodeKind::Repeat { max: Some(0), .. } => {
            format!("{part} is no copies at all: {edge}, which reads nothing.")
        }
        NodeKind::Repeat { min: 0, max: None, .. } => format!(
            "{part}: one ε-edge loops back for another round, and one skips from state {start} to state {end}."
        ),
        NodeKind::Repeat { max: None, .. } => {
            format!(
                "{part}: an ε-edge loops back for another round, on the way from state {start} to state {end}."
            )
        }
        NodeKind::Repeat { min, max: Some(max), .. } if min == max => {
            format!(
                "{part} is {} in a row, from state {start} to state {end}.",
                labels::count(*min as usize, "copy")
            )
        }
        NodeKind::Repeat { .. } => {
            format!("{part}: an ε-edge to state {end} skips what is optional.")
        }
        _ => format!("The empty string is {edge}, which reads nothing."),
    }
}
