//! The graph at a step of an elimination.

use super::trace::{LONGEST_LABEL, LONGEST_QUOTE, Labels, Trace, shortened, written};
use crate::Document;
use crate::screen::{Body, Cell, Edge, Graph, Look, Node, Panel};
use crate::selection::Selection;
use crate::views::labels;
use basecheck_core::automaton::{EliminationStep as Step, Place};
use basecheck_core::dfa::StateId;
use std::collections::{BTreeMap, BTreeSet};

/// Edges carry long labels here, so fewer can be read than in other graphs.
const MOST_NODES: usize = 40;
const MOST_EDGES: usize = 56;
const NODES_OF_A_PART: usize = 12;
const EDGES_OF_A_PART: usize = 24;

/// Each edge that is drawn, with the longest label that it has in any step.
type Rooms = BTreeMap<(Place, Place), String>;

/// Whether every edge that these steps have can be drawn at once.
pub(super) fn fits(trace: &Trace) -> bool {
    let nodes = trace.automaton.states().len() - trace.gone.len() + 2;
    nodes <= MOST_NODES && rooms(trace).len() <= MOST_EDGES
}

/// The graph after a step. If it fits, it has every edge of these steps, hidden until it is made,
/// so that nothing moves. If not, it is the part around the step.
pub(super) fn of_step(trace: &Trace, index: usize, document: &Document) -> Panel {
    let labels = trace.labels_after(index + 1);
    let step = &trace.steps[index];
    let went_before: BTreeSet<StateId> = trace.gone.iter().copied().collect();
    let gone = trace.gone_after(index + 1);
    let states =
        (0..trace.automaton.states().len() as StateId).filter(|it| !went_before.contains(it));
    let all: Vec<Place> = states.map(Place::State).chain([Place::Start, Place::End]).collect();
    let left = all.len() - gone.len();

    let is_whole = fits(trace);
    let (places, rooms) = if is_whole {
        (all, rooms(trace))
    } else {
        let selected = document.selected(Selection::State).map(|it| Place::State(it as StateId));
        let selected = selected.filter(|place| all.contains(place) && !gone.contains(place));
        part(&labels, &centres(trace, index, selected))
    };
    let cut_edges = labels.keys().filter(|edge| !rooms.contains_key(edge));
    let partial: BTreeSet<Place> = cut_edges.flat_map(|&(from, to)| [from, to]).collect();

    let node = |&place: &Place| {
        let look = if gone.contains(&place) { Look::Hidden } else { node_look(step, place) };
        let mut node = node(place, trace.name(place));
        node.label.look = look;
        node.partial = partial.contains(&place);
        node
    };
    let position = |place| places.iter().position(|&drawn| drawn == place).unwrap_or_default();
    let edge = |((tail, head), room): ((Place, Place), String)| {
        let (label, look) = match labels.get(&(tail, head)) {
            Some(label) => (shortened(label, LONGEST_LABEL), edge_look(step, tail, head)),
            None => (String::new(), Look::Hidden),
        };
        Edge { from: position(tail), to: position(head), label, room, look, ..Edge::default() }
    };
    let mut edges: Vec<Edge> = rooms.into_iter().map(edge).collect();
    edges.sort_by_key(|edge| (edge.from, edge.to));
    let graph = Graph { nodes: places.iter().map(node).collect(), edges, ..Graph::default() };
    let panel = Panel::new("elimination", "State elimination", Body::Graph(graph));
    if is_whole || partial.is_empty() && places.len() == left {
        return panel;
    }
    let (states, edges) = (labels::count(left, "state"), labels::count(labels.len(), "edge"));
    panel.with_note(format!("the part around this step, of {states} and {edges}"))
}

/// What is left at the end.
pub(super) fn of_result(regex: &str) -> Panel {
    let nodes = vec![node(Place::Start, "start".to_owned()), node(Place::End, "end".to_owned())];
    let label = shortened(regex, LONGEST_QUOTE);
    let edges = vec![Edge { from: 0, to: 1, label, ..Edge::default() }];
    let graph = Graph { nodes, edges, ..Graph::default() };
    Panel::new("eliminated", "With every state taken out", Body::Graph(graph))
}

fn node(place: Place, name: String) -> Node {
    let label = match place {
        Place::State(state) => Cell { text: name, ..Cell::state(state) },
        Place::Start | Place::End => Cell::new(name),
    };
    Node { label, start: place == Place::Start, accepting: place == Place::End, ..Node::default() }
}

fn rooms(trace: &Trace) -> Rooms {
    let mut rooms = Rooms::new();
    for (edge, label) in trace.steps.iter().flat_map(written) {
        let (room, label) = (rooms.entry(edge).or_default(), shortened(label, LONGEST_LABEL));
        if label.chars().count() > room.chars().count() {
            *room = label;
        }
    }
    rooms
}

/// The nodes that a step is about. They are joined to one another.
fn centres(trace: &Trace, index: usize, selected: Option<Place>) -> Vec<Place> {
    match (&trace.steps[index], &trace.steps[index.saturating_sub(1)]) {
        (&Step::Bypass { from, through, to, .. }, _) => vec![Place::State(through), from, to],
        (&Step::Choose(state), _) => vec![Place::State(state)],
        (Step::Remove(_), &Step::Bypass { from, to, .. }) => vec![from, to],
        _ => vec![selected.unwrap_or(Place::Start)],
    }
}

/// The nodes nearest to `centres`, by edges in either direction. The edges among the centres and
/// those that find a node are always drawn, so the part is in one piece.
fn part(labels: &Labels, centres: &[Place]) -> (Vec<Place>, Rooms) {
    let mut places: Vec<Place> = Vec::new();
    for centre in centres {
        if !places.contains(centre) {
            places.push(*centre);
        }
    }
    let among = |places: &[Place]| {
        let is_inside = |(from, to): &&(Place, Place)| places.contains(from) && places.contains(to);
        labels.keys().filter(is_inside).copied().collect::<Vec<_>>()
    };
    let mut edges: BTreeSet<(Place, Place)> = among(&places).into_iter().collect();
    let mut searched = 0;
    while let Some(&place) = places.get(searched) {
        searched += 1;
        for &(from, to) in labels.keys().filter(|(from, to)| *from == place || *to == place) {
            let neighbour = if from == place { to } else { from };
            if places.len() < NODES_OF_A_PART && !places.contains(&neighbour) {
                places.push(neighbour);
                edges.insert((from, to));
            }
        }
    }
    let mut others = among(&places);
    others.retain(|edge| !edges.contains(edge));
    others.sort_by_key(|&(from, to)| from != places[0] && to != places[0]);
    edges.extend(others.into_iter().take(EDGES_OF_A_PART.saturating_sub(edges.len())));
    (places, edges.into_iter().map(|edge| (edge, String::new())).collect())
}

fn node_look(step: &Step, place: Place) -> Look {
    match *step {
        Step::Choose(state) | Step::Bypass { through: state, .. }
            if place == Place::State(state) =>
        {
            Look::Active
        }
        Step::Bypass { from, to, .. } if place == from || place == to => Look::Related,
        _ => Look::Plain,
    }
}

fn edge_look(step: &Step, tail: Place, head: Place) -> Look {
    match *step {
        Step::Choose(state) if [tail, head].contains(&Place::State(state)) => Look::Related,
        Step::Bypass { from, to, .. } if (tail, head) == (from, to) => Look::Active,
        Step::Bypass { from, through, to, .. } => {
            let through = Place::State(through);
            let on_path =
                [(from, through), (through, through), (through, to)].contains(&(tail, head));
            if on_path { Look::Related } else { Look::Plain }
        }
        _ => Look::Plain,
    }
}
