//! The syntax tree, kept flat so that no walk of it needs recursion.

use crate::Span;
use crate::alphabet::SymbolSet;

/// A position in [`Ast::nodes`].
pub type NodeId = usize;

/// A pattern's tree. Children come before their parents, so the root is last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ast {
    pub(super) nodes: Vec<Node>,
    pub(super) counters: Vec<String>,
}

/// A part of a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Node {
    /// What it matches.
    pub kind: NodeKind,
    /// Where it is written, with its brackets.
    pub span: Span,
}

/// What a [`Node`] matches.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NodeKind {
    /// The empty string.
    Empty,
    /// One symbol of a set. The empty set matches nothing.
    Set(SymbolSet),
    /// Two or more parts in a row.
    Concat(Vec<NodeId>),
    /// One of two or more parts.
    Union(Vec<NodeId>),
    /// A part, again and again.
    Repeat {
        /// What is repeated.
        child: NodeId,
        /// The fewest times; 0 for `*` and `?`.
        min: u32,
        /// The most times, if there is a most.
        max: Option<u32>,
    },
    /// The empty string at the start of a line.
    LineStart,
    /// The empty string at the end of a line.
    LineEnd,
    /// The empty string, adding one to this one of [`Ast::counters`].
    Counter(usize),
}

impl Ast {
    /// Every node, children first.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The node of the whole pattern.
    pub fn root(&self) -> NodeId {
        self.nodes.len() - 1
    }

    /// The names of the counters, in order of first use.
    pub fn counters(&self) -> &[String] {
        &self.counters
    }
}
