//! A sentence's trees, two at a time, each above its derivations.

use super::super::super::general::Trees;
use super::super::View;
use super::super::derivation::{self, Order};
use crate::screen::{Cell, Effect, Line, Look, Panel};
use crate::{keys, with_commas};
use basecheck_core::LimitExceeded;
use basecheck_core::grammar::{Derivation, Grammar, RuleId};
use std::collections::HashSet;

const SIDE_BY_SIDE: usize = 2;
/// The derivations of a larger tree leave their room to it.
const FEW_NODES: usize = 20;
/// Later trees are counted, but not drawn.
const MOST_LISTED: usize = 100;

pub(super) fn panels(view: &View, trees: &Trees) -> Vec<Panel> {
    let grammar = &view.build.grammar;
    let listed = trees.at_most(MOST_LISTED);
    let wanted = view.context.document.option(keys::TREE).and_then(|it| it.parse::<usize>().ok());
    let first = wanted.unwrap_or(1).clamp(1, listed.saturating_sub(SIDE_BY_SIDE - 1).max(1)) - 1;
    let shown = trees.forest.trees().skip(first).take(SIDE_BY_SIDE);
    let shown = shown.map(|rules| Ok(Derivation::from_reductions(grammar, &rules?)));
    let shown = match shown.collect::<Result<Vec<_>, LimitExceeded>>() {
        Ok(shown) => shown,
        Err(limit) => {
            return vec![Panel::message("tree", "Parse tree", format!("None, as {limit}."))];
        }
    };

    let phrases: Vec<Vec<Phrase>> = shown.iter().map(|tree| phrases(grammar, tree)).collect();
    let is_large = shown.iter().any(|tree| tree.node_count() > FEW_NODES);
    let (mut drawings, mut derivations) = (Vec::new(), Vec::new());
    for (side, tree) in shown.iter().enumerate() {
        let others: HashSet<&Phrase> = phrases[shown.len() - 1 - side].iter().collect();
        let differs =
            |node: usize| tree.rule(node).is_some() && !others.contains(&phrases[side][node]);
        let look = |node| if differs(node) { Look::Related } else { Look::Plain };
        let number = first + side + 1;
        let title = if listed == 1 { "Parse tree".to_owned() } else { format!("Tree {number}") };
        let suffix = if side == 0 { "" } else { "-2" };
        let drawing = derivation::panel(&format!("tree{suffix}"), title, grammar, tree, &look);
        let lines = [Order::Leftmost, Order::Rightmost].map(|order| one_line(grammar, tree, order));
        let spelled = Panel::notes(&format!("derivations{suffix}"), "Derivations", lines.into());
        let spelled = if is_large { spelled.folded() } else { spelled };
        if side == 0 {
            drawings.push(with_paging(drawing.subject(), "Previous", (first > 0).then_some(first)));
            derivations.push(spelled);
        } else {
            let drawing = drawing.or_note(note(trees, number));
            let next = (number < listed).then_some(first + 2);
            drawings.push(with_paging(drawing.beside(), "Next", next));
            derivations.push(spelled.beside());
        }
    }
    drawings.extend(derivations);
    drawings
}

fn note(trees: &Trees, number: usize) -> String {
    match number == MOST_LISTED && trees.at_most(MOST_LISTED + 1) > MOST_LISTED {
        true => format!("only the first {} are drawn", with_commas(MOST_LISTED)),
        false => format!("of {}; what differs is lit", trees.in_words()),
    }
}

/// `first` is the number of the tree that the button puts on the left.
fn with_paging(panel: Panel, label: &str, first: Option<usize>) -> Panel {
    match first {
        Some(first) => panel.offering(label, Effect::Set(keys::TREE.to_owned(), first.to_string())),
        None => panel,
    }
}

/// A node's rule, with how many tokens lie before it and under each of its children.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Phrase {
    rule: Option<RuleId>,
    start: usize,
    lengths: Vec<usize>,
}

/// By node.
fn phrases(grammar: &Grammar, tree: &Derivation) -> Vec<Phrase> {
    let mut lengths = vec![0; tree.node_count()];
    for node in 0..tree.node_count() {
        let own = usize::from(grammar.is_terminal(tree.symbol(node)));
        lengths[node] = own + tree.children(node).iter().map(|&it| lengths[it]).sum::<usize>();
    }
    let mut phrases = vec![Phrase::default(); tree.node_count()];
    let mut start = 0;
    for node in tree.preorder() {
        let of_children = tree.children(node).iter().map(|&child| lengths[child]).collect();
        phrases[node] = Phrase { rule: tree.rule(node), start, lengths: of_children };
        start += usize::from(grammar.is_terminal(tree.symbol(node)));
    }
    phrases
}

/// A derivation as one paragraph.
fn one_line(grammar: &Grammar, tree: &Derivation, order: Order) -> Line {
    let name = if order == Order::Leftmost { "Leftmost" } else { "Rightmost" };
    let mut line = vec![Cell::strong(name)];
    for form in derivation::forms(grammar, tree, order) {
        line.push(Cell::code(" "));
        line.extend(form);
    }
    line
}
