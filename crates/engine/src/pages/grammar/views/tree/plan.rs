//! Which nodes of a parse tree are drawn, so that the drawing can be read.
//!
//! A *chain* is a run of nonterminals, each the only child of the one above: `expr`, `term`,
//! `factor`. It folds into one node. A subtree folds into its root.

use super::super::parse::Parse;
use super::folds::Folds;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::RangeInclusive;

/// Graphviz lays out a tree of this size in about a second.
pub(super) const MOST_NODES: usize = 600;
/// A tree is drawn whole up to this width, in characters, and this height.
const WHOLE_WIDTH: usize = 100;
const WHOLE_LEVELS: usize = 10;
/// A larger one is opened as far as this.
const FOLDED_WIDTH: usize = 96;
const FOLDED_LEVELS: usize = 7;
const LEVELS_ABOVE_FOCUS: usize = 3;
/// What a person opened stays open down to this level.
const MOST_LEVELS: usize = 60;
const MOST_ROOTS: usize = 4;
const SHORTEST_CHAIN: usize = 3;
/// The border of a node and the gap beside it, in characters.
const NODE_MARGIN: usize = 3;
/// The width of a badge such as `1,234 folded`.
const BADGE_WIDTH: usize = 8;

/// A node that is drawn, or a chain that is drawn as one.
pub(super) struct Drawn {
    pub top: usize,
    /// The same as `top`, unless a chain is folded.
    pub bottom: usize,
    /// All but the lowest node of the chain that this is, or that it is an unfolded part of.
    pub chain: Option<RangeInclusive<usize>>,
    /// A position in [`Plan::nodes`].
    pub parent: Option<usize>,
    pub is_open: bool,
    level: usize,
}

/// How much of the tree is wanted.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extent {
    /// Every node that a person has not folded, those of later moves too.
    Whole,
    /// What fits around the focus.
    Fitting,
}

pub(super) struct Plan<'a> {
    parse: &'a Parse<'a>,
    folds: &'a Folds,
    extent: Extent,
    focus: Option<usize>,
    /// A parent comes before its children, and those from left to right.
    pub nodes: Vec<Drawn>,
    /// The ancestors of the first node, from the root down.
    pub above: Vec<usize>,
    /// The nearest trees on the stack that are not drawn, to the left and to the right.
    pub left_out: [Option<usize>; 2],
}

/// Whether the whole tree can be read at once.
pub(super) fn is_small(parse: &Parse) -> bool {
    let (trace, count) = (parse.trace, parse.trace.total - 1);
    if count > MOST_NODES {
        return false;
    }
    let (mut width, mut heights) = (0, Vec::new());
    for node in 0..count {
        let tallest_child = trace.children(node).map(|child| heights[child]).max();
        if tallest_child.is_none() {
            width += super::width(parse, node) + NODE_MARGIN;
        }
        heights.push(tallest_child.unwrap_or(0) + 1);
    }
    width <= WHOLE_WIDTH && heights.iter().all(|&height| height <= WHOLE_LEVELS)
}

impl<'a> Plan<'a> {
    pub(super) fn new(
        parse: &'a Parse<'a>,
        folds: &'a Folds,
        extent: Extent,
        focus: Option<usize>,
    ) -> Self {
        let (nodes, above) = (Vec::new(), Vec::new());
        let mut plan = Self { parse, folds, extent, focus, nodes, above, left_out: [None; 2] };
        for root in plan.choose_roots() {
            let drawn = plan.drawn(root, None);
            plan.nodes.push(drawn);
        }
        plan.open_what_fits();
        plan
    }

    fn choose_roots(&mut self) -> Vec<usize> {
        let trace = self.parse.trace;
        let is_whole = self.extent == Extent::Whole;
        let count = if is_whole { trace.total - 1 } else { self.parse.nodes_made() };
        let mut stack: Vec<usize> = trace.stack_before(count).collect();
        stack.reverse();
        if is_whole || stack.is_empty() {
            return stack;
        }

        let last = stack.len() - 1;
        let own = self.focus.map_or(last, |focus| stack.partition_point(|&root| root < focus));
        if let Some(focus) = self.focus {
            let mut path = self.path(stack[own], focus);
            let is_chain_top = |&index: &usize| index == 0 || !self.is_link(path[index - 1]);
            let mut tops = (0..path.len()).rev().filter(is_chain_top);
            // To leave out one level would save no room, as a node stands for what is left out.
            if let Some((top, _)) = tops.nth(LEVELS_ABOVE_FOCUS).zip(tops.nth(1)) {
                let root = path[top];
                path.truncate(top);
                self.above = path;
                return vec![root];
            }
        }
        let end = if own + MOST_ROOTS > last { stack.len() } else { own + 1 };
        let start = end.saturating_sub(MOST_ROOTS);
        self.left_out = [stack[..start].last().copied(), stack.get(end).copied()];
        stack[start..end].to_vec()
    }

    /// The nodes from `root` down to `node`.
    fn path(&self, root: usize, node: usize) -> Vec<usize> {
        let trace = self.parse.trace;
        let towards_node = |&parent: &usize| {
            let mut children = trace.children(parent).filter(|_| parent != node);
            children.find(|&child| trace.at(child).first_move <= node)
        };
        std::iter::successors(Some(root), towards_node).collect()
    }

    /// Whether a node's only child is a nonterminal. That child is the node before it.
    fn is_link(&self, node: usize) -> bool {
        let trace = self.parse.trace;
        trace.children(node).count() == 1 && !trace.at(node - 1).is_shift()
    }

    fn drawn(&self, top: usize, parent: Option<usize>) -> Drawn {
        let level = parent.map_or(0, |parent| self.nodes[parent].level + 1);
        let single = Drawn { top, bottom: top, chain: None, parent, is_open: false, level };
        let chain_above = parent.and_then(|parent| self.nodes[parent].chain.clone());
        if let Some(chain) = chain_above.filter(|chain| chain.contains(&top)) {
            return Drawn { chain: Some(chain), ..single };
        }
        let links = (0..=top).rev().take_while(|&node| self.is_link(node)).count();
        if links + 1 < SHORTEST_CHAIN {
            return single;
        }
        let chain = top + 1 - links..=top;
        let is_folded = !self.folds.has_opened(&chain)
            && (self.extent == Extent::Fitting || self.folds.has_folded(&chain));
        Drawn { bottom: if is_folded { top - links } else { top }, chain: Some(chain), ..single }
    }

    /// Opens nodes breadth first: those that must be open, then those under the focus, then others.
    fn open_what_fits(&mut self) {
        let mut width: usize = self.nodes.iter().map(|node| self.width(node)).sum();
        let mut waiting: BinaryHeap<_> = (0..self.nodes.len()).map(|it| self.turn(it)).collect();
        while let Some(Reverse((_, level, position))) = waiting.pop() {
            let node = &self.nodes[position];
            let children = self.parse.trace.children(node.bottom);
            let mut children: Vec<_> = children.map(|it| self.drawn(it, Some(position))).collect();
            children.reverse();
            let children_width: usize = children.iter().map(|child| self.width(child)).sum();
            let wider = width + children_width.saturating_sub(self.width(node));
            let fits = level + 1 < FOLDED_LEVELS && wider <= FOLDED_WIDTH;
            let is_possible = !children.is_empty() && !self.is_folded_by_hand(node);
            if is_possible && (fits || self.must_open(node)) {
                width = wider;
                self.nodes[position].is_open = true;
                let first_child = self.nodes.len();
                self.nodes.extend(children);
                waiting.extend((first_child..self.nodes.len()).map(|it| self.turn(it)));
            }
        }
    }

    /// Orders the nodes that wait to be opened.
    fn turn(&self, position: usize) -> Reverse<(u8, usize, usize)> {
        let node = &self.nodes[position];
        let is_under =
            |focus| (self.parse.trace.at(focus).first_move..=focus).contains(&node.bottom);
        let urgency = match self.focus {
            _ if self.must_open(node) => 0,
            Some(focus) if is_under(focus) => 1,
            _ => 2,
        };
        Reverse((urgency, node.level, position))
    }

    fn is_folded_by_hand(&self, node: &Drawn) -> bool {
        !node.is_unfolded_link() && self.folds.has_folded(&(node.bottom..=node.bottom))
    }

    fn must_open(&self, node: &Drawn) -> bool {
        if self.extent == Extent::Whole {
            return true;
        }
        let first_move = self.parse.trace.at(node.bottom).first_move;
        let holds_focus = self.focus.is_some_and(|it| (first_move..node.bottom).contains(&it));
        let is_wanted = node.level == 0 && self.focus.is_none_or(|it| it == node.top)
            || node.is_unfolded_link()
            || self.folds.has_opened(&(first_move..=node.bottom));
        holds_focus || (is_wanted && node.level < MOST_LEVELS && self.nodes.len() < MOST_NODES)
    }

    fn width(&self, node: &Drawn) -> usize {
        let mut width = super::width(self.parse, node.top);
        if node.bottom != node.top {
            width += super::CHAIN_SIGN.chars().count() + super::width(self.parse, node.bottom);
        }
        let may_have_badge = self.parse.trace.descendants(node.top) > 0;
        NODE_MARGIN + if may_have_badge { width.max(BADGE_WIDTH) } else { width }
    }
}

impl Drawn {
    pub(super) fn is_unfolded_link(&self) -> bool {
        self.chain.is_some() && self.top == self.bottom
    }
}
