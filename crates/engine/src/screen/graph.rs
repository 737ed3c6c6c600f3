//! Automata and trees. The page lays them out from their text and shape alone, so nodes keep
//! their places while only looks and tones change.

use super::{Cell, Look};
use serde::{Deserialize, Serialize};

/// Nodes and edges, few enough to draw.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Graph {
    /// Edges name these by position.
    pub nodes: Vec<Node>,
    /// At most one for a pair of nodes and a stroke.
    pub edges: Vec<Edge>,
    /// A tree runs top to bottom, with children in the order of their edges and no arrowheads.
    pub tree: bool,
    /// Where the whole is too large to read at once: one state, with its ways in and out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub focus: Option<Box<Graph>>,
}

impl Graph {
    /// The same graph with nothing left to a tooltip or a click, as a saved figure needs it.
    #[must_use]
    pub fn uncut(&self) -> Self {
        const MEMBERS_ON_A_LINE: usize = 8;
        let mut graph = Self { focus: None, ..self.clone() };
        for edge in graph.edges.iter_mut().filter(|edge| !edge.whole_label.is_empty()) {
            edge.label = std::mem::take(&mut edge.whole_label);
            edge.room.clear();
        }
        for node in &mut graph.nodes {
            if !node.whole_badge.is_empty() {
                node.badge = std::mem::take(&mut node.whole_badge);
            }
            for members in node.members.chunks(MEMBERS_ON_A_LINE) {
                let texts: Vec<&str> = members.iter().map(|member| &*member.text).collect();
                node.lines.push(Cell::new(texts.join(",  ")));
            }
        }
        graph
    }
}

/// A state.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Node {
    /// Its name, colour, look and click.
    pub label: Cell,
    /// Lines under the name, such as LR items. With any, the node is a box.
    pub lines: Vec<Cell>,
    /// A few characters beside it, such as a rule's name or a word count.
    pub badge: String,
    /// Whether an arrow leads in.
    pub start: bool,
    /// Whether it has a double ring.
    pub accepting: bool,
    /// Whether it is a token of a parse tree.
    #[serde(skip_serializing_if = "super::is_default")]
    pub terminal: bool,
    /// Whether some of its moves lead out of what is drawn.
    pub partial: bool,
    /// The badge in full, where that was cut short.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub whole_badge: String,
    /// With any, the node stands for a group of states, and a click on it lists them.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub members: Vec<Cell>,
}

/// A move.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Edge {
    /// A position in [`Graph::nodes`].
    pub from: usize,
    /// A position in [`Graph::nodes`].
    pub to: usize,
    /// Such as `a-z`.
    pub label: String,
    /// The label in full, where that was cut short.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub whole_label: String,
    /// The longest text that the label has in any step. If there is one, the layout leaves room for
    /// it and not for the label, so that nothing moves as the label changes.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub room: String,
    /// Its kind.
    pub stroke: Stroke,
    /// Whether it runs against the flow, as a failure link does, and so pushes no node onwards.
    #[serde(skip_serializing_if = "super::is_default")]
    pub leads_back: bool,
    /// Its emphasis.
    pub look: Look,
}

impl Edge {
    /// An edge whose label is `short`, and which keeps `whole` if that says more.
    pub(crate) fn labelled(from: usize, to: usize, short: String, whole: String) -> Self {
        let whole_label = if whole == short { String::new() } else { whole };
        Self { from, to, label: short, whole_label, ..Self::default() }
    }

    pub(crate) fn label_in_full(&self) -> &str {
        if self.whole_label.is_empty() { &self.label } else { &self.whole_label }
    }
}

/// Tells kinds of edge apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Stroke {
    /// A move on a symbol.
    #[default]
    Solid,
    /// An ε-move, a goto or a return.
    Dashed,
    /// A call, or a move that counts.
    Bold,
}
