//! Thompson's construction, a fragment at a time.

use super::graph::Drawing;
use super::labels;
use crate::screen::Look;
use basecheck_core::alphabet::Universe;
use basecheck_core::nfa::{Fragment, StateId};
use basecheck_core::regex::{Ast, NodeKind};
use std::collections::HashSet;
use std::ops::Range;

/// The states and edges that exist after some steps, and those of the last step.
#[derive(Default)]
pub(crate) struct Growth {
    made: HashSet<StateId>,
    wired: HashSet<(StateId, StateId)>,
    /// The last step's start and end.
    ends: [StateId; 2],
    /// The states between them.
    inside: Range<StateId>,
    newest_edges: HashSet<(StateId, StateId)>,
}

impl Growth {
    pub(crate) fn add_fragment(&mut self, fragment: &Fragment) {
        let edges = fragment.edges.iter().map(|&(from, _, to)| (from, to));
        self.add([fragment.start, fragment.end], edges.collect());
        self.inside = fragment.first_own..fragment.end;
    }

    /// A step that is about these two states, and adds these edges.
    pub(crate) fn add(&mut self, ends: [StateId; 2], edges: HashSet<(StateId, StateId)>) {
        self.made.extend(ends);
        self.made.extend(edges.iter().map(|&(from, _)| from));
        self.wired.extend(&edges);
        self.ends = ends;
        self.inside = 0..0;
        self.newest_edges = edges;
    }

    pub(crate) fn centres(&self) -> [usize; 2] {
        self.ends.map(|state| state as usize)
    }

    /// Hides what is not made yet, and lights up the last step.
    pub(crate) fn restyle(&self, drawing: &mut Drawing) {
        drawing.restyle_nodes(|state, node| {
            node.label.look = match state as StateId {
                state if self.ends.contains(&state) => Look::Active,
                state if self.inside.contains(&state) => Look::Related,
                state if self.made.contains(&state) => Look::Plain,
                _ => Look::Hidden,
            };
        });
        drawing.restyle_edges(|from, to| match (from as StateId, to as StateId) {
            pair if self.newest_edges.contains(&pair) => Look::Active,
            pair if self.wired.contains(&pair) => Look::Plain,
            _ => Look::Hidden,
        });
    }
}

/// What a fragment is, given how its part of the pattern is written.
pub(crate) fn sentence(
    ast: &Ast,
    fragment: &Fragment,
    written: &str,
    universe: Universe,
) -> String {
    let Fragment { start, end, .. } = fragment;
    let part = labels::quoted(written);
    let edge = format!("one edge from state {start} to state {end}");
    match &ast.nodes()[fragment.node].kind {
        NodeKind::Set(set) if set.is_empty() => {
            format!("{part} matches nothing, so no edge joins state {start} to state {end}.")
        }
        NodeKind::Set(set) => {
            format!("{part} is {edge}, which reads {}.", labels::set(set, universe))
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
