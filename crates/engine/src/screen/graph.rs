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
    /// Whether some of its moves lead out of what is drawn.
    pub partial: bool,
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
    /// The longest text that the label has in any step. If there is one, the layout leaves room for
    /// it and not for the label, so that nothing moves as the label changes.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub room: String,
    /// Its kind.
    pub stroke: Stroke,
    /// Its emphasis.
    pub look: Look,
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
