//! A sentence with its tree, and the part of that tree that shows the conflict.

use super::expand::{Move, Parse, tokens};
use crate::grammar::{Derivation, END, Grammar, RuleId, SymbolId};
use rustc_hash::FxHashSet;
use std::ops::Range;

/// A sentence that is parsed by taking one of a conflict's actions.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// Its tokens, without the end of the input.
    pub sentence: Vec<SymbolId>,
    /// How many of them come before the conflict's token.
    pub fork: usize,
    /// Its tree. The start rule is left out, unless the action belongs to it.
    pub tree: Derivation,
    /// The node of `tree` whose rule is reduced at the conflict, or has the token that is shifted.
    pub fork_node: usize,
    /// The leaf of `tree` that is the conflict's token, unless that is the end of the input.
    pub token_node: Option<usize>,
    /// How many children of `fork_node` come before the fork.
    pub dot: u32,
    /// The node that an outline begins with.
    outline_root: usize,
    /// By node: whether an outline has its rule.
    in_outline: Vec<bool>,
}

/// A rule of the part of a tree that shows the conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OutlineRow {
    /// How many of the rows are its ancestors.
    pub depth: usize,
    /// Its number in [`Grammar::rules`].
    pub rule: RuleId,
    /// If the parser is in this rule at the conflict: how many of its symbols it has taken.
    pub dot: Option<u32>,
}

/// A parse as a tree. A node has the number of the move that made it, and each vector is by node.
struct Tree {
    parse: Parse,
    whole: Derivation,
    parents: Vec<Option<usize>>,
    /// The tokens that it covers.
    spans: Vec<Range<usize>>,
}

impl Tree {
    fn new(grammar: &Grammar, parse: Parse) -> Self {
        let mut whole = Derivation::default();
        let mut parents = vec![None; parse.moves.len()];
        let mut spans: Vec<Range<usize>> = Vec::new();
        let mut stack = Vec::new();
        let mut shifted = 0;
        for &step in &parse.moves {
            match step {
                Move::Shift(token) => {
                    stack.push(whole.leaf(token));
                    spans.push(shifted..shifted + 1);
                    shifted += 1;
                }
                Move::Reduce(rule) => {
                    let children = stack.split_off(stack.len() - grammar.rule(rule).rhs.len());
                    let node = whole.branch(grammar, rule, &children);
                    children.iter().for_each(|&child| parents[child] = Some(node));
                    spans.push(children.first().map_or(shifted, |&it| spans[it].start)..shifted);
                    stack.push(node);
                }
            }
        }
        Self { parse, whole, parents, spans }
    }

    fn token_node(&self) -> Option<usize> {
        (self.parse.fork..self.parse.moves.len()).find(|&node| self.whole.rule(node).is_none())
    }

    /// The node whose rule the parser is in at the conflict, and how far it is in that rule.
    fn fork(&self) -> (usize, usize) {
        let node = self.parse.fork;
        match self.parents[node].filter(|_| self.whole.rule(node).is_none()) {
            Some(parent) => (parent, self.whole.children(parent).partition_point(|&it| it < node)),
            None => (node, self.whole.children(node).len()),
        }
    }

    /// From the root down to the node.
    fn path_to(&self, node: usize) -> Vec<usize> {
        let mut path: Vec<_> = std::iter::successors(Some(node), |&it| self.parents[it]).collect();
        path.reverse();
        path
    }

    /// What two trees agree on, if they have the same node: its rule, and its children's tokens.
    fn shape(&self, node: usize) -> (Option<RuleId>, Vec<Range<usize>>) {
        let own_and_children = [&[node], self.whole.children(node)].concat();
        (self.whole.rule(node), own_and_children.iter().map(|&it| self.spans[it].clone()).collect())
    }

    /// Its outline begins at `root`, and has the ways down to the fork and to the `wanted` nodes.
    fn witness(&self, grammar: &Grammar, root: usize, wanted: Vec<usize>) -> Witness {
        let (fork_node, dot) = self.fork();
        let mut in_outline = vec![false; self.whole.node_count()];
        for node in wanted.into_iter().chain([fork_node]).chain(self.token_node()) {
            let mut ancestor = Some(node);
            while let Some(node) = ancestor.filter(|&node| !in_outline[node]) {
                in_outline[node] = true;
                ancestor = self.parents[node];
            }
        }

        // Nodes are made in order, so the start symbol's tree is the whole one without its last.
        let start_rule = self.whole.root();
        let mut children = self.whole.children(start_rule).iter().copied();
        let start = children.find(|&child| self.whole.rule(child).is_some());
        let has_switch = self.whole.rule(self.whole.children(start_rule)[0]).is_none();
        let last = start.filter(|_| root != start_rule && !has_switch).unwrap_or(start_rule);
        let mut tree = Derivation::default();
        for node in 0..=last {
            match self.whole.rule(node) {
                Some(rule) => tree.branch(grammar, rule, self.whole.children(node)),
                None => tree.leaf(self.whole.symbol(node)),
            };
        }
        Witness {
            sentence: tokens(&self.parse.moves).filter(|&token| token != END).collect(),
            fork: tokens(&self.parse.moves[..self.parse.fork]).filter(|&it| it != END).count(),
            tree,
            fork_node,
            token_node: self.token_node().filter(|&node| node <= last),
            dot: dot as u32,
            outline_root: root,
            in_outline,
        }
    }
}

impl Witness {
    /// Its outline begins at the lowest node that is above both the fork and the token.
    pub(super) fn alone(grammar: &Grammar, parse: Parse) -> Self {
        let tree = Tree::new(grammar, parse);
        let to_fork = tree.path_to(tree.fork().0);
        let to_token = tree.path_to(tree.token_node().unwrap_or(tree.whole.root()));
        let common = to_fork.iter().zip(&to_token).take_while(|(a, b)| a == b).count();
        tree.witness(grammar, to_fork[common - 1], Vec::new())
    }

    /// Their outlines begin where the two trees first differ, and have all that differs.
    pub(super) fn pair(grammar: &Grammar, parses: [Parse; 2]) -> [Self; 2] {
        let trees = parses.map(|parse| Tree::new(grammar, parse));
        let [first, second] = trees.each_ref().map(|tree| tree.path_to(tree.fork().0));
        let has_same_way_down = |depth: usize| {
            let place = |tree: &Tree, path: &[usize]| {
                let child = path.get(depth + 1)?;
                tree.whole.children(path[depth]).iter().position(|it| it == child)
            };
            let way_down = place(&trees[0], &first);
            way_down.is_some()
                && way_down == place(&trees[1], &second)
                && trees[0].shape(first[depth]) == trees[1].shape(second[depth])
        };
        let depth = (0..).take_while(|&depth| has_same_way_down(depth)).count();
        [(0, first[depth]), (1, second[depth])].map(|(own, root)| {
            let (tree, other) = (&trees[own], &trees[1 - own]);
            let shapes: FxHashSet<_> =
                (0..other.whole.node_count()).map(|node| other.shape(node)).collect();
            let differing = (0..root).filter(|&node| !shapes.contains(&tree.shape(node)));
            tree.witness(grammar, root, differing.collect())
        })
    }

    fn outline_rule(&self, node: usize) -> Option<RuleId> {
        self.tree.rule(node).filter(|_| self.in_outline[node])
    }

    /// The rules around the fork, each before those that expand its symbols.
    pub fn outline(&self) -> Vec<OutlineRow> {
        let mut rows = Vec::new();
        let mut pending = vec![(self.outline_root, 0)];
        while let Some((node, depth)) = pending.pop() {
            let Some(rule) = self.outline_rule(node) else { continue };
            let dot = (node == self.fork_node).then_some(self.dot);
            rows.push(OutlineRow { depth, rule, dot });
            pending.extend(self.tree.children(node).iter().rev().map(|&it| (it, depth + 1)));
        }
        rows
    }

    /// The same, with only the outline for its tree. Some leaves are then nonterminals.
    pub fn around_the_fork(&self, grammar: &Grammar) -> Self {
        let mut is_kept = vec![false; self.outline_root + 1];
        is_kept[self.outline_root] = true;
        for node in (0..=self.outline_root).rev() {
            if is_kept[node] && self.in_outline[node] {
                self.tree.children(node).iter().for_each(|&child| is_kept[child] = true);
            }
        }
        let kept: Vec<usize> = (0..is_kept.len()).filter(|&node| is_kept[node]).collect();
        let renumbered = |node: usize| kept.binary_search(&node).ok();
        let mut tree = Derivation::default();
        for &node in &kept {
            let children = self.tree.children(node).iter().filter_map(|&child| renumbered(child));
            match self.outline_rule(node) {
                Some(rule) => tree.branch(grammar, rule, &Vec::from_iter(children)),
                None => tree.leaf(self.tree.symbol(node)),
            };
        }
        Self {
            sentence: self.sentence.clone(),
            fork_node: renumbered(self.fork_node).unwrap_or(tree.root()),
            token_node: self.token_node.and_then(renumbered),
            outline_root: tree.root(),
            in_outline: vec![true; kept.len()],
            tree,
            ..*self
        }
    }

    /// The outline on one line: `E + [E • + E]`. A rule with one symbol gets no brackets of its
    /// own, unless it has the fork.
    pub fn bracketed(&self, grammar: &Grammar) -> String {
        enum Piece {
            Node(usize),
            Fork,
            Close,
        }
        let mut text = String::new();
        let mut opened = String::new();
        let mut pending = vec![Piece::Node(self.outline_root)];
        while let Some(piece) = pending.pop() {
            let word = match piece {
                Piece::Close => {
                    text.push(']');
                    continue;
                }
                Piece::Fork => "•",
                Piece::Node(node) if self.outline_rule(node).is_none() => {
                    grammar.name(self.tree.symbol(node))
                }
                Piece::Node(node) => {
                    let mut pieces: Vec<_> =
                        self.tree.children(node).iter().map(|&it| Piece::Node(it)).collect();
                    if node == self.fork_node {
                        pieces.insert(self.dot as usize, Piece::Fork);
                    }
                    if pieces.len() > 1 && node != self.outline_root {
                        opened.push('[');
                        pieces.push(Piece::Close);
                    }
                    pending.extend(pieces.into_iter().rev());
                    continue;
                }
            };
            if !text.is_empty() {
                text.push(' ');
            }
            text += &std::mem::take(&mut opened);
            text += word;
        }
        text
    }
}
