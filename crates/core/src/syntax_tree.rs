//! A lossless syntax tree, which the flex and Bison readers share.

use crate::Span;
use std::fmt;

/// A source as nested nodes. Its leaves are the *pieces*: every byte of the source is in exactly
/// one, so the pieces in order give the source back, even where it has errors.
///
/// [`FlexFile`](crate::lexer::FlexFile) and [`BisonFile`](crate::grammar::BisonFile) have examples.
#[derive(Clone, Debug)]
pub struct SyntaxTree<'a, Kind> {
    source: &'a str,
    /// In preorder, so that no walk needs recursion. The root is first.
    entries: Vec<Entry<Kind>>,
}

#[derive(Clone, Debug)]
struct Entry<Kind> {
    kind: Kind,
    span: Span,
    parent: Option<usize>,
    /// The index after its last descendant.
    subtree_end: usize,
}

/// A node of a [`SyntaxTree`]. Its children cover its span with no gap.
#[derive(Clone, Copy)]
pub struct SyntaxNode<'a, Kind> {
    tree: &'a SyntaxTree<'a, Kind>,
    index: usize,
}

impl<Kind: Copy + PartialEq> SyntaxTree<'_, Kind> {
    /// The node that covers the whole source.
    pub fn root(&self) -> SyntaxNode<'_, Kind> {
        SyntaxNode { tree: self, index: 0 }
    }

    /// The piece that holds the byte at `offset`. It leads from a span back into the tree.
    pub fn piece_at(&self, offset: usize) -> Option<SyntaxNode<'_, Kind>> {
        let started = self.entries.partition_point(|entry| entry.span.start <= offset);
        let last = SyntaxNode { tree: self, index: started - 1 };
        last.span().contains(&offset).then_some(last)
    }
}

impl<'a, Kind: Copy + PartialEq> SyntaxNode<'a, Kind> {
    fn entry(self) -> &'a Entry<Kind> {
        &self.tree.entries[self.index]
    }

    /// What it is.
    pub fn kind(self) -> Kind {
        self.entry().kind
    }

    /// Where it is written. A node with nothing in it, such as a missing action, has an empty span.
    pub fn span(self) -> Span {
        self.entry().span.clone()
    }

    /// What is written there.
    pub fn text(self) -> &'a str {
        &self.tree.source[self.span()]
    }

    /// The node that it is directly in.
    pub fn parent(self) -> Option<Self> {
        self.entry().parent.map(|index| Self { index, ..self })
    }

    /// The nearest node of a kind: itself, or one that it is in.
    pub fn enclosing(self, kind: Kind) -> Option<Self> {
        std::iter::successors(Some(self), |node| node.parent()).find(|node| node.kind() == kind)
    }

    /// The nodes directly in it, in order.
    pub fn children(self) -> impl Iterator<Item = Self> {
        let end = self.entry().subtree_end;
        let child_at = move |index| (index < end).then_some(Self { index, ..self });
        let first = child_at(self.index + 1);
        std::iter::successors(first, move |child| child_at(child.entry().subtree_end))
    }

    /// Its first child of a kind.
    pub fn child(self, kind: Kind) -> Option<Self> {
        self.children().find(|child| child.kind() == kind)
    }

    /// Itself and every node in it, in order, each before its children.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        (self.index..self.entry().subtree_end).map(move |index| Self { index, ..self })
    }

    /// The pieces that its text is made of, in order. None is empty.
    pub fn pieces(self) -> impl Iterator<Item = Self> {
        self.descendants().filter(|node| {
            let is_leaf = node.entry().subtree_end == node.index + 1;
            is_leaf && !node.span().is_empty()
        })
    }
}

impl<Kind: Copy + PartialEq + fmt::Debug> fmt::Debug for SyntaxNode<'_, Kind> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} at {:?}", self.kind(), self.span())
    }
}

/// Builds a tree from left to right. Each piece starts where the last one ended.
pub(crate) struct TreeBuilder<'a, Kind> {
    tree: SyntaxTree<'a, Kind>,
    /// The nodes that are not closed yet, the innermost last.
    open: Vec<usize>,
    /// The end of the last piece.
    covered: usize,
}

/// A node of a tree that is being built.
#[derive(Clone, Copy)]
pub(crate) struct Marker(usize);

impl<'a, Kind> TreeBuilder<'a, Kind> {
    pub(crate) fn new(source: &'a str, root: Kind) -> Self {
        let tree = SyntaxTree { source, entries: Vec::new() };
        let mut builder = Self { tree, open: Vec::new(), covered: 0 };
        builder.open(root);
        builder
    }

    /// Starts a node, which holds all that is added until it is closed.
    pub(crate) fn open(&mut self, kind: Kind) -> Marker {
        let index = self.tree.entries.len();
        let span = self.covered..self.covered;
        let parent = self.open.last().copied();
        self.tree.entries.push(Entry { kind, span, parent, subtree_end: index + 1 });
        self.open.push(index);
        Marker(index)
    }

    /// Ends the innermost open node.
    pub(crate) fn close(&mut self) {
        let index = self.open.pop().expect("a node is open");
        self.tree.entries[index].span.end = self.covered;
        self.tree.entries[index].subtree_end = self.tree.entries.len();
    }

    /// For a node whose kind shows only after its start.
    pub(crate) fn set_kind(&mut self, node: Marker, kind: Kind) {
        self.tree.entries[node.0].kind = kind;
    }

    /// Adds the text up to `end` as a piece, unless there is none.
    pub(crate) fn piece(&mut self, kind: Kind, end: usize) {
        debug_assert!(end >= self.covered, "pieces overlap");
        if end > self.covered {
            self.open(kind);
            self.covered = end;
            self.close();
        }
    }

    pub(crate) fn finish(mut self) -> SyntaxTree<'a, Kind> {
        debug_assert_eq!(self.covered, self.tree.source.len(), "text is left over");
        debug_assert_eq!(self.open.len(), 1, "only the root is still open");
        self.close();
        self.tree
    }
}
