//! Any automaton as a [`Graph`]: all of it where that can be read, else a focus on one state.
//!
//! A view restyles every state that might be drawn. Only then is a wide fan folded into a group, so
//! what the view lit stays drawn, and what it hid is in no group.

use super::focus::{self, Room};
use super::labels;
use crate::screen::{Body, Edge, Graph, Look, Node, Panel};
use std::collections::HashMap;

/// Graphviz takes about a second at this size, and half a minute at twice it if edges cross.
const MOST_NODES: usize = 90;
const MOST_EDGES_BEYOND_A_TREE: usize = 60;
const MOST_CENTRES: usize = 14;
/// A focus may go on past a state's successors, while it has found fewer states than this.
const MOST_ONWARD_NODES: usize = 40;

/// A graph whose nodes are still known by their states' numbers.
pub(crate) struct Drawing {
    pub graph: Graph,
    /// The state of each node.
    pub states: Vec<usize>,
    total: usize,
    /// The nodes that a focus must show. It is on the first.
    centres: Vec<usize>,
    is_whole: bool,
    room: Room,
}

impl Drawing {
    /// Draws the states `0..count`. If they are too many, it draws the first of `centres` with its
    /// ways in and out, and the other `centres`, which should be in the order of any path that
    /// they form. `edges` gives the edges that leave a state, with states in `from` and `to`.
    pub(crate) fn new(
        count: usize,
        centres: &[usize],
        node: impl Fn(usize) -> Node,
        edges: impl Fn(usize) -> Vec<Edge>,
    ) -> Self {
        let leads_to = |from, to| edges(from).iter().any(|edge| edge.to == to);
        Self::with_quick_test(count, centres, node, &edges, leads_to)
    }

    /// As [`Self::new`]. Every state is asked whether it `leads_to` the centre, which for a very
    /// large automaton should not take the making of labels.
    pub(crate) fn with_quick_test(
        count: usize,
        centres: &[usize],
        node: impl Fn(usize) -> Node,
        edges: impl Fn(usize) -> Vec<Edge>,
        leads_to: impl Fn(usize, usize) -> bool,
    ) -> Self {
        Self::of(count, centres, &node, &edges, &leads_to)
    }

    /// Compiled once, whatever the kind of automaton.
    fn of(
        count: usize,
        centres: &[usize],
        node: &dyn Fn(usize) -> Node,
        edges: &dyn Fn(usize) -> Vec<Edge>,
        leads_to: &dyn Fn(usize, usize) -> bool,
    ) -> Self {
        let mut near = Neighbourhood::default();
        for &centre in centres.iter().filter(|&&it| it < count).take(MOST_CENTRES) {
            near.add(centre);
        }
        if near.states.is_empty() {
            near.add(0);
        }
        let all = (count <= MOST_NODES).then(|| (0..count).flat_map(edges).collect::<Vec<_>>());
        let crossing = |all: &Vec<Edge>| all.iter().filter(|edge| edge.from != edge.to).count();
        let (total, room) = (count, Room::SHARED);
        if let Some(edges) = all.filter(|all| crossing(all) <= count + MOST_EDGES_BEYOND_A_TREE) {
            let graph = Graph { nodes: (0..count).map(node).collect(), edges, ..Graph::default() };
            let states = (0..count).collect();
            return Self { graph, states, total, centres: near.states, is_whole: true, room };
        }

        let centres = (0..near.states.len()).collect();
        let centre = near.states[0];
        near.add_ways_out(centre, edges);
        (0..count).filter(|&from| leads_to(from, centre)).for_each(|from| near.add(from));
        let graph = near.graph(node, edges);
        Self { graph, states: near.states, total, centres, is_whole: false, room }
    }

    /// For a panel that has most of the stage, so that a focus can show more.
    pub(crate) fn roomy(self) -> Self {
        Self { room: Room::MOST_OF_THE_STAGE, ..self }
    }

    pub(crate) fn is_whole(&self) -> bool {
        self.is_whole
    }

    /// The first centre with its ways in and out, even if all the states could be drawn.
    pub(crate) fn focus(&self) -> Graph {
        focus::on(&self.graph, &self.centres, self.room)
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
        let Self { mut graph, centres, room, .. } = self;
        if self.is_whole {
            if focus::is_too_large_to_read(&graph) {
                graph.focus = Some(Box::new(focus::on(&graph, &centres, room)));
            }
            return Panel::new(id, title, Body::Graph(graph));
        }
        let centre = &graph.nodes[centres[0]].label.text;
        let total = labels::count(self.total, "state");
        let note = format!("around {centre}, of {total}");
        Panel::new(id, title, Body::Graph(focus::on(&graph, &centres, room))).with_note(note)
    }
}

/// The states that a focus may draw or group.
#[derive(Default)]
struct Neighbourhood {
    states: Vec<usize>,
    /// Where each state is in `states`.
    places: HashMap<usize, usize>,
}

impl Neighbourhood {
    fn add(&mut self, state: usize) {
        self.places.entry(state).or_insert_with(|| {
            self.states.push(state);
            self.states.len() - 1
        });
    }

    /// Adds every successor of the centre, and then a few of theirs, breadth first.
    fn add_ways_out(&mut self, centre: usize, edges: &dyn Fn(usize) -> Vec<Edge>) {
        edges(centre).iter().for_each(|edge| self.add(edge.to));
        let mut next = 1;
        while next < self.states.len() && self.states.len() < MOST_ONWARD_NODES {
            let onward = edges(self.states[next]);
            onward.iter().take(MOST_ONWARD_NODES).for_each(|edge| self.add(edge.to));
            next += 1;
        }
    }

    /// The states, with the edges among them.
    fn graph(&self, node: &dyn Fn(usize) -> Node, edges: &dyn Fn(usize) -> Vec<Edge>) -> Graph {
        let mut graph = Graph::default();
        for (from, &state) in self.states.iter().enumerate() {
            graph.nodes.push(node(state));
            for edge in edges(state) {
                match self.places.get(&edge.to) {
                    Some(&to) => graph.edges.push(Edge { from, to, ..edge }),
                    None => graph.nodes[from].partial = true,
                }
            }
        }
        graph
    }
}
