//! The automaton with its counting edges.

use crate::Document;
use crate::screen::{Cell, Edge, Node, Panel, Screen, Stroke};
use crate::selection::Selection;
use crate::sources::counting;
use crate::views::Context;
use crate::views::{graph::Drawing, labels};
use basecheck_core::alphabet::Universe;
use basecheck_core::counting::{Guard, Matcher};
use std::collections::BTreeMap;

/// Up to this many states, a graph is always drawn whole.
const FEW_STATES: usize = 8;

pub(super) fn show(matcher: &Matcher, context: &Context, screen: &mut Screen) {
    let drawing = drawing(matcher, &[chosen_state(context.document).unwrap_or(0)]);
    screen.panels.push(drawing.panel("nfa", "Constrained automaton"));
    let formula = Some(counting::formula(context.document).trim()).filter(|text| !text.is_empty());
    let lines = vec![
        vec![
            Cell::new("An edge "),
            Cell::code("a / x+1"),
            Cell::new(" reads a and adds one to x. Every counter starts at 0."),
        ],
        vec![
            Cell::new(
                "A string matches if some path reads it, ends in the double ring, and leaves the counters with ",
            ),
            Cell::code(formula.unwrap_or("true")),
            Cell::new("."),
        ],
    ];
    screen.panels.push(Panel::notes("meaning", "How to read it", lines));
}

/// The state that the graph is drawn around.
pub(super) fn chosen_state(document: &Document) -> Option<usize> {
    match document.parsed_selection()? {
        Selection::State(state) | Selection::StateOnLine { state, .. } => Some(state),
        _ => None,
    }
}

/// A state that takes a click only where the click can bring more of the graph into view.
pub(super) fn state_cell(state: usize, state_count: usize) -> Cell {
    if state_count > FEW_STATES {
        Cell::state(state as u32)
    } else {
        Cell::new(state).tone(state as u32)
    }
}

pub(super) fn drawing(matcher: &Matcher, centres: &[usize]) -> Drawing {
    let automaton = matcher.automaton();
    let count = automaton.edges().len();
    let node = |state| Node {
        label: state_cell(state, count),
        start: state == 0,
        accepting: state == automaton.accepting(),
        ..Node::default()
    };
    let edges = |from: usize| {
        let mut groups: BTreeMap<(usize, Stroke), Vec<_>> = BTreeMap::new();
        for edge in &automaton.edges()[from] {
            let stroke = match edge.guard {
                _ if !edge.counts.is_empty() => Stroke::Bold,
                Guard::Read(_) => Stroke::Solid,
                _ => Stroke::Dashed,
            };
            groups.entry((edge.to, stroke)).or_default().push(edge);
        }
        let edge = |((to, stroke), edges): (_, Vec<_>)| {
            let texts =
                |is_whole| edges.iter().map(move |&it| label(it, matcher.counters(), is_whole));
            let short = labels::joined(texts(false), ",  ", 6);
            let whole = labels::joined(texts(true), ",  ", usize::MAX);
            Edge { stroke, ..Edge::labelled(from, to, short, whole) }
        };
        groups.into_iter().map(edge).collect()
    };
    Drawing::new(count, centres, node, edges)
}

/// `a / x+1 y+2`. Unless it `is_whole`, a long one is cut short.
fn label(edge: &basecheck_core::counting::Edge, counters: &[String], is_whole: bool) -> String {
    let guard = match &edge.guard {
        Guard::Read(set) if is_whole => labels::long_set(set, Universe::Characters),
        Guard::Read(set) => labels::set(set, Universe::Characters),
        Guard::LineStart => "line start".to_owned(),
        Guard::LineEnd => "line end".to_owned(),
        _ => "ε".to_owned(),
    };
    let mut gains: BTreeMap<usize, usize> = BTreeMap::new();
    edge.counts.iter().for_each(|&counter| *gains.entry(counter).or_default() += 1);
    let gains = gains.into_iter().map(|(counter, gain)| format!("{}+{gain}", counters[counter]));
    if edge.counts.is_empty() {
        guard
    } else {
        format!("{guard} / {}", labels::joined(gains, " ", if is_whole { usize::MAX } else { 4 }))
    }
}
