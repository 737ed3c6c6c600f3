//! A parse tree, and the derivations that it stands for.

use super::context_free::{Grammar, RuleId, SymbolId};
use std::ops::Range;

/// A parse tree. Its nodes are numbered as they are made, children first, so the last is the root.
///
/// ```
/// use basecheck_core::grammar::{self, Derivation};
///
/// let grammar = grammar::read("S -> A B; A -> a; B -> b").unwrap().grammar;
/// let tree = Derivation::from_leftmost(&grammar, grammar.rule(1).lhs, [1, 2, 3]);
/// assert_eq!(grammar.spell(&tree.frontier()), "a b");
/// assert_eq!(tree.rightmost(), [1, 3, 2]);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Derivation {
    nodes: Vec<Node>,
    children: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Node {
    symbol: SymbolId,
    rule: Option<RuleId>,
    /// In [`Derivation::children`].
    children: Range<usize>,
}

impl Derivation {
    /// The tree in which each rule in turn expands the leftmost nonterminal. Nonterminals that
    /// are left when the rules run out become leaves.
    pub fn from_leftmost(
        grammar: &Grammar,
        start: SymbolId,
        rules: impl IntoIterator<Item = RuleId>,
    ) -> Self {
        enum Task {
            Expand(SymbolId),
            Join(RuleId),
        }
        let mut rules = rules.into_iter().fuse();
        let mut tree = Self::default();
        let mut tasks = vec![Task::Expand(start)];
        let mut finished = Vec::new();
        while let Some(task) = tasks.pop() {
            match task {
                Task::Expand(symbol) => {
                    let rule = if grammar.is_terminal(symbol) { None } else { rules.next() };
                    let Some(rule) = rule else {
                        finished.push(tree.leaf(symbol));
                        continue;
                    };
                    tasks.push(Task::Join(rule));
                    tasks.extend(grammar.rule(rule).rhs.iter().rev().map(|&it| Task::Expand(it)));
                }
                Task::Join(rule) => {
                    let first_child = finished.len() - grammar.rule(rule).rhs.len();
                    let node = tree.branch(grammar, rule, &finished[first_child..]);
                    finished.truncate(first_child);
                    finished.push(node);
                }
            }
        }
        tree
    }

    /// The tree of a sentence that an LR parser reduces by these rules, without rule 0.
    pub fn from_reductions(grammar: &Grammar, rules: &[RuleId]) -> Self {
        let mut tree = Self::default();
        // The nonterminals that have no parent yet.
        let mut reduced = Vec::new();
        let mut children = Vec::new();
        for &rule in rules {
            children.clear();
            for &symbol in grammar.rule(rule).rhs.iter().rev() {
                let subtree = if grammar.is_terminal(symbol) { None } else { reduced.pop() };
                children.push(subtree.unwrap_or_else(|| tree.leaf(symbol)));
            }
            children.reverse();
            reduced.push(tree.branch(grammar, rule, &children));
        }
        tree
    }

    /// Adds a token, or a nonterminal that is not expanded, and returns its number.
    pub fn leaf(&mut self, symbol: SymbolId) -> usize {
        self.nodes.push(Node { symbol, rule: None, children: 0..0 });
        self.root()
    }

    /// Adds a rule's left side above the nodes of its right side, and returns its number.
    pub fn branch(&mut self, grammar: &Grammar, rule: RuleId, children: &[usize]) -> usize {
        let start = self.children.len();
        self.children.extend_from_slice(children);
        let children = start..self.children.len();
        self.nodes.push(Node { symbol: grammar.rule(rule).lhs, rule: Some(rule), children });
        self.root()
    }

    /// How many nodes there are.
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// The last node that was made.
    pub fn root(&self) -> usize {
        self.nodes.len().saturating_sub(1)
    }

    /// What a node stands for.
    pub fn symbol(&self, node: usize) -> SymbolId {
        self.nodes[node].symbol
    }

    /// The rule that expands a node, unless it is a leaf.
    pub fn rule(&self, node: usize) -> Option<RuleId> {
        self.nodes[node].rule
    }

    /// From left to right.
    pub fn children(&self, node: usize) -> &[usize] {
        &self.children[self.nodes[node].children.clone()]
    }

    /// The leaves' symbols, from left to right.
    pub fn frontier(&self) -> Vec<SymbolId> {
        let leaves = self.preorder().into_iter().filter(|&node| self.rule(node).is_none());
        leaves.map(|node| self.symbol(node)).collect()
    }

    /// The rules of the leftmost derivation, in order.
    pub fn leftmost(&self) -> Vec<RuleId> {
        self.preorder().into_iter().filter_map(|node| self.rule(node)).collect()
    }

    /// The rules of the rightmost derivation, in order.
    pub fn rightmost(&self) -> Vec<RuleId> {
        let nodes = self.parents_first(|pending, children| pending.extend(children));
        nodes.into_iter().filter_map(|node| self.rule(node)).collect()
    }

    /// The rules in the order that an LR parser reduces them: the rightmost derivation, backwards.
    pub fn rules_bottom_up(&self) -> Vec<RuleId> {
        let mut rules = self.rightmost();
        rules.reverse();
        rules
    }

    /// The root's tree, with each node before its children, and those from left to right.
    pub fn preorder(&self) -> Vec<usize> {
        self.parents_first(|pending, children| pending.extend(children.iter().rev()))
    }

    /// The child that `push` pushes last is visited first.
    fn parents_first(&self, push: fn(&mut Vec<usize>, &[usize])) -> Vec<usize> {
        let mut order = Vec::with_capacity(self.nodes.len());
        let mut pending = Vec::from_iter(self.nodes.len().checked_sub(1));
        while let Some(node) = pending.pop() {
            order.push(node);
            push(&mut pending, self.children(node));
        }
        order
    }
}
