//! The parse tree: a drawing that folds, and an outline of every node.

mod folds;
mod outline;
mod plan;

pub(super) use folds::showing;
pub(super) use outline::{Outline, outline};

use super::derivation::CHAIN_SIGN;
use super::parse::Parse;
use crate::screen::{Body, Cell, Edge, Graph, Look, Node, Panel, Stroke};
use crate::views::labels;
use crate::{Document, keys, with_commas};
use folds::Folds;
use plan::{Drawn, Extent, Plan};

/// How many characters of its text a token shows, and how many a tooltip does.
const TOKEN_CHARACTERS: usize = 16;
const TOOLTIP_CHARACTERS: usize = 200;

/// The node that a person has chosen, if it has been made and is kept.
pub(super) fn chosen(parse: &Parse, document: &Document) -> Option<usize> {
    let (trace, made) = (parse.trace, parse.nodes_made());
    let is_kept = |node: usize| {
        let is_child = |parent| trace.children(parent).any(|child| child == node);
        trace.kept().contains(&node)
            || trace.stack_before(made).any(|root| root == node)
            || (trace.kept().start..made).any(is_child)
    };
    Folds::of(document).focus.filter(|&node| node < made && is_kept(node))
}

pub(super) fn drawing(parse: &Parse, document: &Document, chosen: Option<usize>) -> Panel {
    let count = parse.trace.total - 1;
    let title = "Parse tree";
    if count == 0 {
        return Panel::message("tree", title, "The parser stops before it makes a node.");
    }
    let is_small = plan::is_small(parse);
    let can_unfold = !is_small && count <= plan::MOST_NODES;
    let is_whole = is_small || (can_unfold && document.is_on(keys::UNFOLD));
    let extent = if is_whole { Extent::Whole } else { Extent::Fitting };
    let focus = chosen.or(parse.step.filter(|&step| step < count));
    let folds = Folds::of(document);
    let plan = Plan::new(parse, &folds, extent, focus);

    let mut graph = Graph { tree: true, ..Graph::default() };
    let [left, right] = plan.left_out;
    graph.nodes.extend(left.map(|root| elsewhere("⋯ lower on the stack".to_owned(), root)));
    if let Some(&parent) = plan.above.last() {
        let levels = labels::count(plan.above.len(), "level");
        graph.nodes.push(elsewhere(format!("⋯ {levels} above"), parent));
    }
    // Nodes are listed in the order in which the parser makes them.
    let mut in_order: Vec<&Drawn> = plan.nodes.iter().collect();
    in_order.sort_by_key(|drawn| drawn.top);
    let first = graph.nodes.len();
    let place = |drawn: &Drawn| first + in_order.partition_point(|it| it.top < drawn.top);
    if let (Some(_), Some(root)) = (plan.above.last(), plan.nodes.first()) {
        let (from, to) = (first - 1, place(root));
        graph.edges.push(Edge { from, to, stroke: Stroke::Dashed, ..Edge::default() });
    }
    let look = |drawn: &Drawn| match focus {
        _ if drawn.top >= parse.nodes_made() => Look::Hidden,
        Some(focus) if (drawn.bottom..=drawn.top).contains(&focus) => Look::Active,
        _ => Look::Plain,
    };
    for &drawn in &in_order {
        if let Some(parent) = drawn.parent.map(|parent| &plan.nodes[parent]) {
            let (from, to, look) = (place(parent), place(drawn), look(parent));
            graph.edges.push(Edge { from, to, look, ..Edge::default() });
        }
        graph.nodes.push(node(parse, drawn, &folds, look(drawn)));
    }
    graph.edges.sort_by_key(|edge| edge.from);
    graph.nodes.extend(right.map(|root| elsewhere("higher on the stack ⋯".to_owned(), root)));

    let drawn_count = plan.nodes.len();
    let note = match parse.nodes_made() {
        made if drawn_count < made => {
            format!("{drawn_count} of {} nodes; a click unfolds", with_commas(made))
        }
        _ => String::new(),
    };
    let panel = Panel::new("tree", title, Body::Graph(graph)).with_note(note);
    if can_unfold { panel.with_toggle(keys::UNFOLD, "Unfold all") } else { panel }
}

/// Stands for a part of the tree that is not drawn, and leads to it.
fn elsewhere(text: String, node: usize) -> Node {
    let label = Cell { pick: Folds::default().selection(node), ..Cell::new(text) };
    Node { label: label.title("go there"), partial: true, ..Node::default() }
}

/// A token's text, unless its name says as much.
fn token_text(parse: &Parse, node: usize) -> Option<String> {
    let made = parse.trace.at(node);
    let text = made.is_shift().then(|| parse.text(made.tokens(), TOKEN_CHARACTERS))?;
    let name = parse.name(node);
    let is_spelt_by_name = text == name || text == name.trim_matches(['\'', '"']);
    (!text.is_empty() && !is_spelt_by_name).then_some(text)
}

/// In characters.
fn width(parse: &Parse, node: usize) -> usize {
    let text_width = token_text(parse, node).map_or(0, |text| text.chars().count());
    text_width.max(parse.name(node).chars().count())
}

fn node(parse: &Parse, drawn: &Drawn, folds: &Folds, look: Look) -> Node {
    let &Drawn { top, bottom, .. } = drawn;
    let made = parse.trace.at(top);
    let name = match top == bottom {
        true => parse.name(top).to_owned(),
        false => [parse.name(top), CHAIN_SIGN, parse.name(bottom)].concat(),
    };
    let folded_in_chain = (top - bottom).saturating_sub(1);
    let folded_below = if drawn.is_open { 0 } else { parse.trace.descendants(bottom) };
    let badge = match folded_in_chain + folded_below {
        0 if !made.is_shift() && parse.trace.descendants(top) == 0 => "ε".to_owned(),
        0 => String::new(),
        folded => format!("{} folded", with_commas(folded)),
    };

    let (pick, effect) = click(parse, drawn, folds.clone());
    let chain = labels::joined((bottom..=top).rev().map(|it| parse.name(it)), " → ", usize::MAX);
    let text = parse.text(made.tokens(), TOOLTIP_CHARACTERS);
    let title = format!("{chain}, in state {}\n{text}\n{effect}", made.state);
    Node {
        label: Cell { pick, ..Cell::new(name).tone(made.state).look(look).title(title) },
        lines: token_text(parse, top).map(Cell::new).into_iter().collect(),
        badge,
        partial: folded_in_chain + folded_below > 0,
        terminal: made.is_shift(),
        ..Node::default()
    }
}

/// The selection that a click on a node makes, and what that does.
fn click(parse: &Parse, drawn: &Drawn, folds: Folds) -> (String, String) {
    let (trace, bottom) = (parse.trace, drawn.bottom);
    let has_children = trace.descendants(bottom) > 0;
    if has_children && !trace.kept().contains(&bottom) {
        let effect = format!("Go to step {} to unfold it.", with_commas(bottom + 1));
        return (folds.selection(bottom), effect);
    }
    let (selection, effect) = match drawn.chain.clone() {
        _ if has_children && !drawn.is_open => {
            (folds.opening(bottom..=bottom).selection(bottom), "unfold it")
        }
        Some(chain) if drawn.is_unfolded_link() => {
            let lowest = chain.start() - 1;
            (folds.folding(chain).selection(lowest), "fold the chain")
        }
        Some(chain) => (folds.opening(chain).selection(drawn.top), "unfold the chain"),
        None if has_children => {
            (folds.folding(trace.at(bottom).first_move..=bottom).selection(bottom), "fold it")
        }
        None => (folds.selection(bottom), "see it in the input"),
    };
    (selection, format!("Click to {effect}."))
}
