//! Every node of the parse tree, a row each, from the root down.

use super::super::View;
use super::super::parse::Parse;
use crate::screen::{Cell, Look, Panel};
use crate::views::labels;

/// The indentation starts again after so many levels, as a list nests once for each element.
const INDENTED_LEVELS: usize = 16;
const TEXT_CHARACTERS: usize = 48;

/// The nodes in pre-order, each with its depth.
pub(in super::super) struct Outline(Vec<(usize, usize)>);

impl Outline {
    pub(in super::super) fn new(parse: &Parse) -> Self {
        let roots = parse.trace.stack_before(parse.nodes_made());
        let mut waiting: Vec<(usize, usize)> = roots.map(|root| (root, 0)).collect();
        let mut rows = Vec::new();
        while let Some((node, depth)) = waiting.pop() {
            rows.push((node, depth));
            waiting.extend(parse.trace.children(node).map(|child| (child, depth + 1)));
        }
        Self(rows)
    }
}

pub(in super::super) fn outline(
    view: &View,
    parse: &Parse,
    Outline(rows): &Outline,
    chosen: Option<usize>,
) -> Panel {
    let active = chosen.or(parse.step).and_then(|node| rows.iter().position(|row| row.0 == node));
    let is_exported = view.is_exported("outline");
    let cell = |row: usize, column: usize| {
        let (node, depth) = rows[row];
        let made = parse.trace.at(node);
        let cell = match column {
            0 => Cell::new(depth),
            1 => Cell::new("· ".repeat(depth % INDENTED_LEVELS) + parse.name(node)),
            _ if made.is_shift() && is_exported => Cell::new(parse.text(made.tokens(), usize::MAX)),
            _ => Cell::new(parse.text(made.tokens(), TEXT_CHARACTERS))
                .look_if(!made.is_shift(), Look::Muted),
        };
        Cell { pick: super::showing(node), ..cell }.look_if(active == Some(row), Look::Active)
    };
    let note = match parse.nodes_made() - rows.len() {
        0 => labels::count(rows.len(), "node"),
        missing => format!("without {} of earlier moves", labels::count(missing, "node")),
    };
    let headings = ["depth", "node", "text"];
    view.listing(("outline", "Outline"), &headings, rows.len(), active, cell).with_note(note)
}
