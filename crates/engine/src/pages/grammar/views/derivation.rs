//! A finished parse tree: drawn, and spelled out as a derivation.

use crate::screen::{Body, Cell, Edge, Graph, Line, Look, Node, Panel};
use crate::selection::Selection;
use crate::views::{labels, lines};
use crate::with_commas;
use basecheck_core::grammar::{Derivation, Grammar, SymbolId};
use std::collections::VecDeque;

/// A tree with more nodes is folded to about so many.
const MOST_NODES: usize = 48;
/// The way down to a marked node may take so many.
const MOST_NODES_WITH_MARKS: usize = 90;
/// Stands between the two ends of a folded chain.
pub(super) const CHAIN_SIGN: &str = " ⋯ ";

/// The tree as a panel. `look` marks nodes, and a large tree is folded round those.
pub(super) fn panel(
    id: &str,
    title: impl Into<String>,
    grammar: &Grammar,
    tree: &Derivation,
    look: &dyn Fn(usize) -> Look,
) -> Panel {
    let drawing = Drawing::new(grammar, tree, look);
    let graph = drawing.graph();
    let (drawn, all) = (graph.nodes.len(), tree.node_count());
    let panel = Panel::new(id, title, Body::Graph(graph));
    match drawn < all {
        true => {
            panel.with_note(format!("{drawn} of {} nodes; the rest is folded", with_commas(all)))
        }
        false => panel,
    }
}

/// Each vector is by node.
struct Drawing<'a> {
    grammar: &'a Grammar,
    tree: &'a Derivation,
    looks: Vec<Look>,
    descendants: Vec<usize>,
    /// Whether its children are drawn.
    is_open: Vec<bool>,
}

impl<'a> Drawing<'a> {
    fn new(grammar: &'a Grammar, tree: &'a Derivation, look: &dyn Fn(usize) -> Look) -> Self {
        let count = tree.node_count();
        let looks: Vec<Look> = (0..count).map(look).collect();
        let mut descendants = vec![0; count];
        let mut leads_to_mark = vec![false; count];
        for node in 0..count {
            let children = tree.children(node);
            descendants[node] = children.iter().map(|&child| descendants[child] + 1).sum();
            leads_to_mark[node] =
                is_marked(looks[node]) || children.iter().any(|&child| leads_to_mark[child]);
        }
        let mut drawing = Self { grammar, tree, looks, descendants, is_open: vec![false; count] };
        drawing.open_nodes(&leads_to_mark);
        drawing
    }

    /// Opens the ways to the marks, and then the rest breadth first, while there is room.
    fn open_nodes(&mut self, leads_to_mark: &[bool]) {
        let mut pending = VecDeque::from_iter(self.tree.node_count().checked_sub(1));
        let mut drawn = 1;
        while let Some(top) = pending.pop_front() {
            let node = self.end_of_chain(top);
            let children = self.tree.children(node);
            let room = if leads_to_mark[node] { MOST_NODES_WITH_MARKS } else { MOST_NODES };
            if drawn + children.len() > room {
                continue;
            }
            self.is_open[node] = true;
            drawn += children.len();
            for &child in children {
                match leads_to_mark[child] {
                    true => pending.push_front(child),
                    false => pending.push_back(child),
                }
            }
        }
    }

    /// In a large tree, a chain of unit rules with no mark on it is drawn as one node.
    fn end_of_chain(&self, top: usize) -> usize {
        let mut node = top;
        while let &[child] = self.tree.children(node)
            && self.tree.node_count() > MOST_NODES
            && self.tree.rule(child).is_some()
            && !is_marked(self.looks[node])
            && !is_marked(self.looks[child])
        {
            node = child;
        }
        node
    }

    fn graph(&self) -> Graph {
        let mut graph = Graph { tree: true, ..Graph::default() };
        let root = self.tree.node_count().checked_sub(1);
        let mut pending = Vec::from_iter(root.map(|root| (root, None)));
        while let Some((top, parent)) = pending.pop() {
            let (bottom, place) = (self.end_of_chain(top), graph.nodes.len());
            graph.nodes.push(self.node(top, bottom));
            if let Some((from, parent_look)) = parent {
                let look = if self.looks[top] == Look::Hidden { Look::Hidden } else { parent_look };
                graph.edges.push(Edge { from, to: place, look, ..Edge::default() });
            }
            if self.is_open[bottom] {
                let parent = Some((place, self.looks[bottom]));
                pending.extend(self.tree.children(bottom).iter().rev().map(|&it| (it, parent)));
            }
        }
        graph.edges.sort_by_key(|edge| edge.from);
        graph
    }

    fn node(&self, top: usize, bottom: usize) -> Node {
        let name = |node| self.grammar.name(self.tree.symbol(node));
        let text = match top == bottom {
            true => name(top).to_owned(),
            false => [name(top), CHAIN_SIGN, name(bottom)].concat(),
        };
        let folded = if self.is_open[bottom] { 0 } else { self.descendants[bottom] };
        let mut label = Cell::new(text).look(self.looks[top]);
        let mut badge = String::new();
        if let Some(rule) = self.tree.rule(bottom) {
            label = label.title(self.grammar.rule_text(rule)).pick(Selection::Rule(rule as usize));
            if self.descendants[bottom] == 0 {
                badge = "ε".to_owned();
            } else if folded > 0 {
                badge = format!("{} folded", with_commas(folded));
            }
        }
        let terminal = self.grammar.is_terminal(self.tree.symbol(top));
        Node { label, badge, terminal, partial: folded > 0 || top != bottom, ..Node::default() }
    }
}

fn is_marked(look: Look) -> bool {
    !matches!(look, Look::Plain | Look::Hidden | Look::Muted)
}

/// Which nonterminal a derivation expands next.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Order {
    Leftmost,
    Rightmost,
}

/// The sentential forms, a line each, with the nonterminal that is expanded next lit.
pub(super) fn forms(grammar: &Grammar, tree: &Derivation, order: Order) -> Vec<Line> {
    const MOST_FORMS: usize = 60;
    let rules = if order == Order::Leftmost { tree.leftmost() } else { tree.rightmost() };
    let mut form = vec![tree.root()];
    let mut result = Vec::new();
    for step in 0..=rules.len().min(MOST_FORMS) {
        let is_expanded = |&node: &usize| tree.rule(node).is_some();
        let next = match order {
            Order::Leftmost => form.iter().position(is_expanded),
            Order::Rightmost => form.iter().rposition(is_expanded),
        };
        let symbols: Vec<SymbolId> = form.iter().map(|&node| tree.symbol(node)).collect();
        result.push(form_line(grammar, &symbols, next, if step == 0 { "  " } else { "⇒ " }));
        if let Some(place) = next {
            form.splice(place..=place, tree.children(form[place]).iter().copied());
        }
    }
    if rules.len() > MOST_FORMS {
        let rest = labels::count(rules.len() - MOST_FORMS, "more step");
        result.push(lines::aside(format!("… and {rest}")));
    }
    result
}

fn form_line(grammar: &Grammar, symbols: &[SymbolId], lit: Option<usize>, sign: &str) -> Line {
    let Some(lit) = lit else { return lines::code(format!("{sign}{}", grammar.spell(symbols))) };
    let (before, after) = (&symbols[..lit], &symbols[lit + 1..]);
    let before: String = before.iter().flat_map(|&it| [grammar.name(it), " "]).collect();
    let after: String = after.iter().flat_map(|&it| [" ", grammar.name(it)]).collect();
    let lit = Cell::new(grammar.name(symbols[lit])).look(Look::Active);
    vec![Cell::code(format!("{sign}{before}")), lit, Cell::code(after)]
}
