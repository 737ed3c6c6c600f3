//! The graph-structured stack as a picture, and its steps as sentences.

use super::super::super::conflicts::action_text;
use super::super::super::parsed::Parsed;
use super::super::View;
use super::history::{FEW_VERTICES, History, Vertex};
use crate::screen::{Body, Cell, Edge, Graph, Look, Node, Panel, Stroke};
use crate::views::{labels, steps};
use basecheck_core::grammar::{END, Grammar};
use basecheck_core::lr::{Action, GeneralStep};
use std::collections::{BTreeSet, VecDeque};

/// Of a large graph, so many of the vertices nearest to the tops are drawn.
const NEAREST: usize = 14;

pub(super) fn panel(grammar: &Grammar, history: &History, is_stepping: bool) -> Panel {
    let is_whole = history.vertices.len() <= FEW_VERTICES;
    let live = live_vertices(history, if is_whole { FEW_VERTICES } else { NEAREST });
    let drawn: Vec<usize> = match is_whole {
        true => (0..history.vertices.len()).collect(),
        false => live.iter().copied().collect(),
    };
    let path = if is_stepping { popped_path(grammar, history) } else { Vec::new() };
    let picture = Picture { grammar, history, is_stepping, live, path, drawn };

    let mut graph = Graph::default();
    for (place, &vertex) in picture.drawn.iter().enumerate() {
        graph.nodes.push(picture.node(vertex));
        graph.edges.extend(picture.edges(place, vertex));
    }
    let note = match graph.nodes.iter().any(|node| node.partial) {
        true => "only the tops, and what lies nearest below them",
        false if is_whole => "each path is a stack; grey ones have ended",
        false => "each path is a stack",
    };
    Panel::new("graph-stack", "Graph-structured stack", Body::Graph(graph)).with_note(note)
}

/// The step's own vertices, the tops, and what lies below them, the nearest first.
fn live_vertices(history: &History, most: usize) -> BTreeSet<usize> {
    let vertices = &history.vertices;
    let made = (0..vertices.len()).rev().filter(|&it| history.is_made(vertices[it].made_at));
    let tops = made.take_while(|&vertex| vertices[vertex].level >= history.position());
    let mut pending = VecDeque::from_iter([history.top()].into_iter().chain(target(history)));
    pending.extend(tops.filter(|&vertex| !vertices[vertex].has_died));
    let mut live = BTreeSet::new();
    while let Some(vertex) = pending.pop_front().filter(|_| live.len() < most) {
        if live.insert(vertex) {
            pending.extend(below(history, vertex));
        }
    }
    live
}

/// The vertex that the step leads to.
fn target(history: &History) -> Option<usize> {
    match history.step? {
        GeneralStep::Shift { to, .. } | GeneralStep::Reduce { to, .. } => Some(to as usize),
        _ => None,
    }
}

fn below(history: &History, vertex: usize) -> impl Iterator<Item = usize> {
    let edges = history.vertices[vertex].edges.iter();
    edges.filter(|edge| history.is_made(Some(edge.made_at))).map(|edge| edge.below)
}

/// A path that the step's reduction pops, from its top down.
fn popped_path(grammar: &Grammar, history: &History) -> Vec<usize> {
    let Some(GeneralStep::Reduce { rule, top, below: end, .. }) = history.step else {
        return Vec::new();
    };
    let mut layers = vec![BTreeSet::from([top as usize])];
    for depth in 0..grammar.rule(rule).rhs.len() {
        layers.push(layers[depth].iter().flat_map(|&vertex| below(history, vertex)).collect());
    }
    let mut path = vec![end as usize];
    for layer in layers.iter().rev().skip(1) {
        let lower = path[path.len() - 1];
        path.extend(layer.iter().rfind(|&&vertex| below(history, vertex).any(|it| it == lower)));
    }
    path.reverse();
    path
}

struct Picture<'a> {
    grammar: &'a Grammar,
    history: &'a History,
    is_stepping: bool,
    live: BTreeSet<usize>,
    path: Vec<usize>,
    /// In ascending order.
    drawn: Vec<usize>,
}

impl Picture<'_> {
    fn node(&self, vertex: usize) -> Node {
        let history = self.history;
        let Vertex { state, level, made_at, has_died, .. } = history.vertices[vertex];
        let is_top = vertex == history.top();
        let look = match history.step {
            _ if !history.is_made(made_at) => Look::Hidden,
            Some(GeneralStep::Die { .. }) if is_top => Look::Bad,
            Some(GeneralStep::Accept { .. }) if is_top => Look::Good,
            _ if self.is_stepping && vertex == target(history).unwrap_or(history.top()) => {
                Look::Active
            }
            _ if self.is_stepping && (is_top || self.path.contains(&vertex)) => Look::Related,
            _ if has_died || !self.live.contains(&vertex) => Look::Muted,
            _ => Look::Plain,
        };
        let title = format!("state {state}, after {}", labels::count(level, "token"));
        Node {
            label: Cell::new(state).tone(state).look(look).title(title),
            start: vertex == 0,
            partial: below(history, vertex).any(|it| self.drawn.binary_search(&it).is_err()),
            ..Node::default()
        }
    }

    /// Arrows point up the stack, as the automaton's do.
    fn edges(&self, place: usize, vertex: usize) -> impl Iterator<Item = Edge> {
        let history = self.history;
        let name = self.grammar.name(history.vertices[vertex].symbol);
        let made_now = match history.step.filter(|_| self.is_stepping) {
            Some(
                GeneralStep::Shift { from: below, to, .. } | GeneralStep::Reduce { below, to, .. },
            ) => Some((to as usize, below as usize)),
            _ => None,
        };
        history.vertices[vertex].edges.iter().filter_map(move |edge| {
            let from = self.drawn.binary_search(&edge.below).ok()?;
            let look = match history.is_made(Some(edge.made_at)) {
                false => Look::Hidden,
                true if made_now == Some((vertex, edge.below)) => Look::Active,
                true if self.path.windows(2).any(|it| it == [vertex, edge.below]) => Look::Related,
                true if !self.live.contains(&vertex) => Look::Muted,
                true => Look::Plain,
            };
            let label =
                if edge.ways > 1 { format!("{name} ×{}", edge.ways) } else { name.to_owned() };
            let is_token = self.grammar.is_terminal(history.vertices[vertex].symbol);
            let room = if is_token { String::new() } else { format!("{name} ×2") };
            let stroke = if is_token { Stroke::Solid } else { Stroke::Dashed };
            Some(Edge { from, to: place, label, room, stroke, look, ..Edge::default() })
        })
    }
}

pub(super) fn sentence(view: &View, history: &History, parsed: &Parsed) -> String {
    let (grammar, table) = (&view.build.grammar, &view.build.table);
    let state_of = |vertex: u32| history.vertices[vertex as usize].state;
    let state = history.vertices[history.top()].state;
    let token = parsed.sentence.terminals.get(history.position()).copied().unwrap_or(END);
    let situation = format!("In state {state} on {}", grammar.name(token));
    let is_new = |vertex: u32| history.vertices[vertex as usize].made_at == Some(history.shown);
    let merge = |to| if is_new(to) { "" } else { ", which is there already: two stacks merge" };
    let Some(step) = history.step else { return String::new() };
    #[deny(clippy::wildcard_enum_match_arm)]
    match step {
        GeneralStep::Split { .. } => {
            const MOST_NAMED: usize = 4;
            let conflict = table.conflict(state, token);
            let shift = conflict.filter(|it| it.shifts).map(|_| table.action(state, token));
            let rules = conflict.iter().flat_map(|it| &it.rules).map(|&rule| Action::Reduce(rule));
            let actions = shift.into_iter().chain(rules).map(|it| action_text(grammar, it));
            format!("{situation}, the stack splits: {}.", labels::joined(actions, "; ", MOST_NAMED))
        }
        GeneralStep::Die { .. } => format!("{situation}, there is no action, so this stack dies."),
        GeneralStep::Shift { to, state, .. } => {
            format!("{situation}, shift it and go to state {state}{}.", merge(to))
        }
        GeneralStep::Reduce { rule, below, to, state, is_new_edge, .. } => {
            let lhs = grammar.name(grammar.rule(rule).lhs);
            let effect = match is_new_edge {
                true => merge(to).to_owned(),
                false => format!(". That edge is there already: this {lhs} has another tree"),
            };
            let (text, below) = (grammar.rule_text(rule), state_of(below));
            format!(
                "{situation}, reduce {text}; state {below} goes on {lhs} to state {state}{effect}."
            )
        }
        GeneralStep::Share { rule, at, .. } => format!(
            "{situation}, reduce {}. At state {} its path joins one that was popped already, and \
             shares the rest.",
            grammar.rule_text(rule),
            state_of(at)
        ),
        GeneralStep::Accept { .. } => format!("{situation}, accept."),
        _ => steps::UNKNOWN.to_owned(),
    }
}
