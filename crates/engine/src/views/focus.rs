//! One state of a large graph, with its ways in and its ways out, small enough to read.

use super::labels;
use crate::screen::{Cell, Edge, Graph, Look, Node};
use std::collections::{HashMap, HashSet};

/// A longer label is cut, and its tooltip has all of it.
const LABEL_CHARACTERS: usize = 18;
/// A column of nodes, with the gap before it, is as wide as so many characters of a label.
const COLUMN_CHARACTERS: usize = 11;
/// So many lines of a box are as high as a plain state.
const LINES_IN_A_ROW: usize = 3;
/// Edges between the centre's neighbours are drawn if it has no wide fan, and they are so few.
const MOST_SIDE_EDGES: usize = 4;

/// What a panel can show legibly.
#[derive(Clone, Copy)]
pub(super) struct Room {
    /// States one above the other.
    rows: usize,
    /// The width, in characters of a label.
    characters: usize,
}

impl Room {
    pub(super) const SHARED: Self = Self { rows: 4, characters: 70 };
    pub(super) const MOST_OF_THE_STAGE: Self = Self { rows: 7, characters: 80 };
}

/// Whether the whole graph would be too high or too long to read in a panel.
pub(super) fn is_too_large_to_read(graph: &Graph) -> bool {
    const MOST_ROWS: usize = 12;
    const MOST_COLUMNS: usize = 18;
    /// A chain up to this size is better followed whole, as in a textbook's figure.
    const FEW_NODES: usize = 40;
    let mut is_seen: Vec<bool> = graph.nodes.iter().map(|node| node.start).collect();
    let mut column: Vec<usize> = (0..is_seen.len()).filter(|&node| is_seen[node]).collect();
    let (mut rows, mut columns) = (0, 0);
    while !column.is_empty() {
        rows = rows.max(column.len());
        columns += 1;
        let mut next = Vec::new();
        for edge in graph.edges.iter().filter(|edge| column.contains(&edge.from)) {
            if !is_seen[edge.to] {
                is_seen[edge.to] = true;
                next.push(edge.to);
            }
        }
        column = next;
    }
    rows > MOST_ROWS || (columns > MOST_COLUMNS && graph.nodes.len() > FEW_NODES)
}

/// The focus on the first of `centres`, which also shows the others. They are positions of nodes.
pub(super) fn on(graph: &Graph, centres: &[usize], room: Room) -> Graph {
    let is_visible = |node: usize| graph.nodes[node].label.look != Look::Hidden;
    let is_drawn =
        |edge: &&Edge| edge.look != Look::Hidden && is_visible(edge.from) && is_visible(edge.to);
    let mut focus = Focus {
        graph,
        edges: graph.edges.iter().filter(is_drawn).collect(),
        centre: centres[0],
        shown: centres.iter().copied().filter(|&it| it == centres[0] || is_visible(it)).collect(),
        needed: HashSet::new(),
        room,
    };
    for &from in centres {
        focus.needed.extend(centres.iter().map(|&to| (from, to)));
    }
    let ways_out = focus.choose(Side::Out);
    let ways_in = focus.choose(Side::In);
    if ways_out.grouped.is_empty() {
        focus.go_onward(&ways_in, &ways_out, centres.len());
    }
    focus.draw(&ways_in, &ways_out)
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    In,
    Out,
}

impl Side {
    /// The end of an edge that is at the centre, and the other.
    fn ends(self, edge: &Edge) -> (usize, usize) {
        if self == Self::Out { (edge.from, edge.to) } else { (edge.to, edge.from) }
    }
}

/// The edges on one side of the centre.
#[derive(Default)]
struct Fan<'a> {
    drawn: Vec<&'a Edge>,
    grouped: Vec<&'a Edge>,
}

struct Focus<'a> {
    graph: &'a Graph,
    /// Those that are not hidden.
    edges: Vec<&'a Edge>,
    centre: usize,
    shown: Vec<usize>,
    /// The ends of the edges that must be drawn, besides the centre's and those that are lit.
    needed: HashSet<(usize, usize)>,
    room: Room,
}

/// What is lit comes first.
fn rank(look: Look) -> u8 {
    match look {
        Look::Active | Look::Good | Look::Bad => 0,
        Look::Related => 1,
        Look::Muted => 3,
        _ => 2,
    }
}

fn is_lit(look: Look) -> bool {
    rank(look) < rank(Look::Plain)
}

impl<'a> Focus<'a> {
    fn rows(&self, node: usize) -> usize {
        1 + self.graph.nodes[node].lines.len() / LINES_IN_A_ROW
    }

    /// Shows as many of the centre's neighbours on one side as fit, and groups the others.
    fn choose(&mut self, side: Side) -> Fan<'a> {
        let far = |edge: &Edge| side.ends(edge).1;
        let is_of_side = |edge: &&Edge| side.ends(edge).0 == self.centre && edge.from != edge.to;
        let mut edges: Vec<&Edge> = self.edges.iter().copied().filter(is_of_side).collect();
        edges.sort_by_key(|edge| {
            let look = self.graph.nodes[far(edge)].label.look;
            (!self.shown.contains(&far(edge)), rank(edge.look), rank(look))
        });
        let all_rows: usize = edges.iter().map(|edge| self.rows(far(edge))).sum();
        let rows_for_group = usize::from(all_rows > self.room.rows);

        let (mut fan, mut rows) = (Fan::default(), 0);
        for (index, &edge) in edges.iter().enumerate() {
            rows += self.rows(far(edge));
            let would_be_alone = index + 1 == edges.len() && fan.grouped.is_empty();
            let fits = index == 0 || would_be_alone || rows + rows_for_group <= self.room.rows;
            if self.shown.contains(&far(edge)) {
                fan.drawn.push(edge);
            } else if fits {
                self.shown.push(far(edge));
                fan.drawn.push(edge);
            } else {
                fan.grouped.push(edge);
            }
        }
        fan
    }

    /// Adds whole columns of later states while they fit, so that a chain can be followed.
    fn go_onward(&mut self, ways_in: &Fan, ways_out: &Fan<'a>, centre_count: usize) {
        let width = |edges: &[&Edge]| {
            let longest = edges.iter().map(|edge| edge.label.chars().count()).max();
            longest.map_or(0, |longest| COLUMN_CHARACTERS + longest.min(LABEL_CHARACTERS))
        };
        let mut used =
            width(&ways_in.drawn) + width(&ways_out.drawn) + centre_count * COLUMN_CHARACTERS;
        let mut column: Vec<usize> = ways_out.drawn.iter().map(|edge| edge.to).collect();
        while !column.is_empty() {
            let goes_on =
                |edge: &&Edge| column.contains(&edge.from) && !self.shown.contains(&edge.to);
            let onward: Vec<&Edge> = self.edges.iter().copied().filter(goes_on).collect();
            used += width(&onward);
            let rows: usize = onward.iter().map(|edge| self.rows(edge.to)).sum();
            if used > self.room.characters || rows > self.room.rows {
                return;
            }
            column.clear();
            for edge in onward {
                self.needed.insert((edge.from, edge.to));
                if !column.contains(&edge.to) {
                    column.push(edge.to);
                }
            }
            self.shown.extend(&column);
        }
    }

    fn draw(mut self, ways_in: &Fan, ways_out: &Fan) -> Graph {
        // Boxes are laid out from left to right in their order. Other nodes need none.
        let centre = self.centre;
        let follows = |node| ways_out.drawn.iter().any(|edge| edge.to == node);
        let is_onward = |node| {
            self.needed.iter().any(|it| it.1 == node) && !self.needed.contains(&(node, centre))
        };
        self.shown.sort_by_key(|&node| (follows(node) || is_onward(node), node == centre));

        let mut focused = Graph::default();
        focused.nodes.extend(self.group(Side::In, &ways_in.grouped));
        let places: HashMap<usize, usize> =
            self.shown.iter().copied().zip(focused.nodes.len()..).collect();
        focused.nodes.extend(self.shown.iter().map(|&node| self.graph.nodes[node].clone()));
        let last = focused.nodes.len();
        focused.nodes.extend(self.group(Side::Out, &ways_out.grouped));

        let is_needed = |edge: &Edge| {
            let ends = (edge.from, edge.to);
            ends.0 == centre || ends.1 == centre || is_lit(edge.look) || self.needed.contains(&ends)
        };
        let ends = |edge: &Edge| places.get(&edge.from).copied().zip(places.get(&edge.to).copied());
        let side_edges = self.edges.iter().filter(|edge| ends(edge).is_some() && !is_needed(edge));
        let draws_side_edges = ways_out.grouped.is_empty() && side_edges.count() <= MOST_SIDE_EDGES;
        for &edge in &self.edges {
            if let Some((from, to)) = ends(edge).filter(|_| draws_side_edges || is_needed(edge)) {
                focused.edges.push(shortened(Edge { from, to, ..edge.clone() }));
            } else if let Some(&from) = places.get(&edge.from).filter(|_| edge.from != centre) {
                focused.nodes[from].partial = true;
            }
        }
        focused.edges.extend(group_edge(&ways_in.grouped, 0, places[&centre]));
        focused.edges.extend(group_edge(&ways_out.grouped, places[&centre], last));
        if focused.nodes.iter().all(|node| node.lines.is_empty()) {
            move_to_front(&mut focused, places[&centre]);
        }
        focused
    }

    /// The node that stands for the far ends of these edges.
    fn group(&self, side: Side, edges: &[&Edge]) -> Option<Node> {
        let member = |edge: &&Edge| {
            let node = &self.graph.nodes[side.ends(edge).1];
            let state = format!("{} {}", node.label.text, node.badge);
            let text = match side {
                Side::In => format!("{} on {}", state.trim_end(), edge.label_in_full()),
                Side::Out => format!("{} → {}", edge.label_in_full(), state.trim_end()),
            };
            Cell { text, title: String::new(), ..node.label.clone() }
        };
        let states: HashSet<usize> = edges.iter().map(|edge| side.ends(edge).1).collect();
        let ways = if side == Side::In { "in" } else { "out" };
        let label = Cell {
            pick: format!("group:{ways}"),
            ..Cell::new(format!("{} more", crate::with_commas(states.len())))
        };
        let label = label.title(format!("list the other ways {ways}"));
        let members = edges.iter().map(member).collect();
        (!edges.is_empty()).then(|| Node { label, members, partial: true, ..Node::default() })
    }
}

fn move_to_front(graph: &mut Graph, node: usize) {
    graph.nodes[..=node].rotate_right(1);
    for end in graph.edges.iter_mut().flat_map(|edge| [&mut edge.from, &mut edge.to]) {
        if *end <= node {
            *end = (*end + 1) % (node + 1);
        }
    }
}

/// One edge for all of a group's.
fn group_edge(edges: &[&Edge], from: usize, to: usize) -> Option<Edge> {
    let first = edges.first()?;
    let mut seen = HashSet::new();
    let texts = edges.iter().map(|edge| edge.label_in_full()).filter(|&text| seen.insert(text));
    let label = labels::joined(texts, " ", usize::MAX);
    let look = edges.iter().map(|edge| edge.look).min_by_key(|&look| rank(look))?;
    Some(shortened(Edge { from, to, label, look, stroke: first.stroke, ..Edge::default() }))
}

/// With a long label cut between two of its parts.
fn shortened(mut edge: Edge) -> Edge {
    edge.room.clear();
    if let Some((end, _)) = edge.label.char_indices().nth(LABEL_CHARACTERS) {
        let kept = &edge.label[..end];
        let short = format!("{}…", &kept[..kept.rfind(' ').map_or(end, |blank| blank + 1)]);
        edge.whole_label = edge.label_in_full().to_owned();
        edge.label = short;
    }
    edge
}

#[cfg(test)]
mod tests {
    use super::super::graph::Drawing;
    use super::*;
    use crate::screen::Body;
    use std::collections::BTreeSet;

    fn focus_on(centre: usize, successors: &[BTreeSet<usize>], lit: usize) -> Graph {
        let node = |state: usize| Node { label: Cell::state(state as u32), ..Node::default() };
        let edge = |from, to| Edge { from, to, label: format!("e{to}"), ..Edge::default() };
        let edges = |from: usize| successors[from].iter().map(|&to| edge(from, to)).collect();
        let mut drawing = Drawing::new(successors.len(), &[centre], node, edges);
        drawing.mark_edge(centre, lit, Look::Active);
        let Body::Graph(graph) = drawing.panel("", "").body else { panic!("no graph") };
        graph
    }

    /// The states that one click reaches on a side of the centre, or two by way of a group.
    fn reached(graph: &Graph, centre: usize, side: Side) -> BTreeSet<usize> {
        let mut states = BTreeSet::new();
        for (near, far) in graph.edges.iter().map(|edge| side.ends(edge)) {
            if graph.nodes[near].label.text == centre.to_string() {
                let cells = graph.nodes[far].members.iter().chain([&graph.nodes[far].label]);
                let picks = cells.filter_map(|cell| cell.pick.strip_prefix("state:"));
                states.extend(picks.map(|state| state.parse::<usize>().unwrap()));
            }
        }
        states
    }

    #[test]
    fn a_focus_is_small_and_reaches_every_way_in_and_out() {
        let mut random = fastrand::Rng::with_seed(17);
        for _ in 0..60 {
            let (count, most_moves) = (random.usize(91..200), random.usize(1..60));
            let mut moves = |_| {
                let move_count = random.usize(1..=most_moves);
                (0..move_count).map(|_| random.usize(..count)).collect::<BTreeSet<_>>()
            };
            let successors: Vec<_> = (0..count).map(&mut moves).collect();
            let centre = random.usize(..count);
            let lit = *successors[centre].last().unwrap();
            let graph = focus_on(centre, &successors, lit);

            let sources = (0..count).filter(|&from| successors[from].contains(&centre));
            assert_eq!(reached(&graph, centre, Side::In), sources.collect());
            assert_eq!(reached(&graph, centre, Side::Out), successors[centre]);
            assert!(graph.nodes.len() <= 20, "{} nodes", graph.nodes.len());
            let active = graph.edges.iter().find(|edge| edge.look == Look::Active).unwrap();
            assert_eq!(graph.nodes[active.to].label.text, lit.to_string());
        }
    }
}
