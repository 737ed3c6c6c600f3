//! What a person has folded and unfolded in the parse tree.
//!
//! It is all in the selection, so a link keeps it: `tree:7,o12,f40` is on node 7, with node 12
//! opened and node 40 folded. Each node's click is the selection that would follow it.

use crate::Document;
use crate::selection::Selection;
use std::ops::RangeInclusive;

/// Older choices are forgotten, so that a link stays short.
const MOST_REMEMBERED: usize = 24;

#[derive(Clone, Default)]
pub(super) struct Folds {
    /// The node that was clicked last.
    pub focus: Option<usize>,
    opened: Vec<usize>,
    folded: Vec<usize>,
}

impl Folds {
    pub(super) fn of(document: &Document) -> Self {
        let Some(Selection::TreeNode(focus)) = document.parsed_selection() else {
            return Self::default();
        };
        let listed = |letter| {
            let choices = document.selection.split(',');
            let nodes = choices.filter_map(|choice| choice.strip_prefix(letter)?.parse().ok());
            nodes.take(MOST_REMEMBERED).collect()
        };
        Self { focus: Some(focus), opened: listed('o'), folded: listed('f') }
    }

    pub(super) fn has_opened(&self, nodes: &RangeInclusive<usize>) -> bool {
        self.opened.iter().any(|node| nodes.contains(node))
    }

    pub(super) fn has_folded(&self, nodes: &RangeInclusive<usize>) -> bool {
        self.folded.iter().any(|node| nodes.contains(node))
    }

    /// With the last of `nodes` opened, and none of them folded.
    pub(super) fn opening(mut self, nodes: RangeInclusive<usize>) -> Self {
        self.folded.retain(|node| !nodes.contains(node));
        self.opened.insert(0, *nodes.end());
        self.opened.truncate(MOST_REMEMBERED);
        self
    }

    /// With the last of `nodes` folded, and none of them opened.
    pub(super) fn folding(mut self, nodes: RangeInclusive<usize>) -> Self {
        self.opened.retain(|node| !nodes.contains(node));
        self.folded.insert(0, *nodes.end());
        self.folded.truncate(MOST_REMEMBERED);
        self
    }

    /// The selection that has these choices, and is on `focus`.
    pub(super) fn selection(&self, focus: usize) -> String {
        let mut text = Selection::TreeNode(focus).to_string();
        text.extend(self.opened.iter().map(|node| format!(",o{node}")));
        text.extend(self.folded.iter().map(|node| format!(",f{node}")));
        text
    }
}

/// The selection that shows a node by itself and open, wherever it is in the tree.
pub(in super::super) fn showing(node: usize) -> String {
    Folds::default().opening(node..=node).selection(node)
}
