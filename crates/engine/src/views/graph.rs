//! Any automaton as a [`Graph`]: all of it where it can be drawn, else a state's neighbourhood.

use super::labels;
use crate::screen::{Body, Edge, Graph, Look, Node, Panel};
use std::collections::HashMap;

/// Graphviz takes about a second at this size, and half a minute at twice it if edges cross.
const MOST_NODES: usize = 90;
const MOST_EDGES_BEYOND_A_TREE: usize = 60;
const NEIGHBOURHOOD_NODES: usize = 18;
const NEIGHBOURHOOD_EDGES: usize = 40;

/// A graph whose nodes are still known by their states' numbers.
pub(crate) struct Drawing {
    pub graph: Graph,
    /// The state of each node.
    pub states: Vec<usize>,
    total: usize,
}

impl Drawing {
    /// Draws the states `0..count`, or those that follow `centres` if all are too many.
    /// `edges` gives the edges that leave a state, with states in `from` and `to`.
    pub(crate) fn new(
        count: usize,
        centres: &[usize],
        node: impl Fn(usize) -> Node,
        edges: impl Fn(usize) -> Vec<Edge>,
    ) -> Self {
        let all = (count <= MOST_NODES).then(|| (0..count).flat_map(&edges).collect::<Vec<_>>());
        let crossing = |all: &Vec<Edge>| all.iter().filter(|edge| edge.from != edge.to).count();
        match all.filter(|all| crossing(all) <= count + MOST_EDGES_BEYOND_A_TREE) {
            Some(edges) => {
                let graph = Graph { nodes: (0..count).map(node).collect(), edges, tree: false };
                Self { graph, states: (0..count).collect(), total: count }
            }
            None => Self::neighbourhood(count, centres, node, edges),
        }
    }

    fn neighbourhood(
        count: usize,
        centres: &[usize],
        node: impl Fn(usize) -> Node,
        edges: impl Fn(usize) -> Vec<Edge>,
    ) -> Self {
        let mut states = Vec::new();
        for &centre in centres.iter().filter(|&&it| it < count).take(NEIGHBOURHOOD_NODES) {
            if !states.contains(&centre) {
                states.push(centre);
            }
        }
        if states.is_empty() {
            states.push(0);
        }
        let mut places: HashMap<usize, usize> = states.iter().copied().zip(0..).collect();
        let (mut graph, mut others) = (Graph::default(), Vec::new());
        // Breadth first. The edges that find a state are always drawn, and others as they fit.
        while let Some(&state) = states.get(graph.nodes.len()) {
            let from = graph.nodes.len();
            graph.nodes.push(node(state));
            for edge in edges(state) {
                match places.get(&edge.to) {
                    Some(&to) => others.push(Edge { from, to, ..edge }),
                    None if states.len() < NEIGHBOURHOOD_NODES => {
                        places.insert(edge.to, states.len());
                        states.push(edge.to);
                        graph.edges.push(Edge { from, to: states.len() - 1, ..edge });
                    }
                    None => graph.nodes[from].partial = true,
                }
            }
        }
        for edge in others {
            if graph.edges.len() < NEIGHBOURHOOD_EDGES {
                graph.edges.push(edge);
            } else {
                graph.nodes[edge.from].partial = true;
            }
        }
        Self { graph, states, total: count }
    }

    /// Changes each node, given its state.
    pub(crate) fn restyle_nodes(&mut self, mut change: impl FnMut(usize, &mut Node)) {
        self.states
            .iter()
            .zip(&mut self.graph.nodes)
            .for_each(|(&state, node)| change(state, node));
    }

    /// Gives each edge a look, given the states that it joins.
    pub(crate) fn restyle_edges(&mut self, mut look: impl FnMut(usize, usize) -> Look) {
        for edge in &mut self.graph.edges {
            edge.look = look(self.states[edge.from], self.states[edge.to]);
        }
    }

    pub(crate) fn mark_node(&mut self, state: usize, look: Look) {
        if let Some(place) = self.states.iter().position(|&drawn| drawn == state) {
            self.graph.nodes[place].label.look = look;
        }
    }

    pub(crate) fn mark_edge(&mut self, from: usize, to: usize, look: Look) {
        for edge in &mut self.graph.edges {
            if (self.states[edge.from], self.states[edge.to]) == (from, to) {
                edge.look = look;
            }
        }
    }

    /// A panel whose note says so if something was left out.
    pub(crate) fn panel(self, id: &str, title: impl Into<String>) -> Panel {
        let total = labels::count(self.total, "state");
        let shown = self.states.len();
        let note = if shown < self.total || self.graph.nodes.iter().any(|node| node.partial) {
            format!("a part: {shown} of {total}; click a state to go on from it")
        } else {
            String::new()
        };
        Panel::new(id, title, Body::Graph(self.graph)).with_note(note)
    }
}
