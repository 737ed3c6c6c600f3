//! What each layout does, in words.

use crate::screen::{Cell, Line};
use crate::views::labels;
use crate::views::lines::{aside, heading, prose};
use basecheck_core::table::{Family, Table};

/// A sentence or two under the picker.
pub(super) fn layout_note(table: &Table) -> String {
    let layout = table.stored_as();
    let mut sentences = Vec::new();
    let fallback =
        format!("The fused form does not suit this machine, so these are the arrays of {layout}.");
    sentences.extend((layout != table.layout()).then_some(fallback.as_str()));
    sentences.push(match layout.family() {
        Family::Johnson => {
            "Rows overlap in Next, and Check names each cell's owner. A row stores only where it \
             differs from its default row."
        }
        Family::Graph => {
            "A state is its base, so Next gives the next row's place at once and the Base array is \
             gone. Check holds the column."
        }
        Family::FullSpeed => "A state is its base, and rows store every live move: no default hops.",
        Family::Tuned => {
            "Where a token ends, the entry already holds the next token's first move, so the scan \
             never branches, and it runs eight stretches of input at once."
        }
        Family::TunedSmall => {
            "As tuned, but a row stores only its differences from one of a few full rows, to fit in \
             the bytes of flex's -Cem."
        }
        _ => "The whole table, row after row: one load for each symbol.",
    });
    let is_flex = layout.alias().is_some();
    let extras = [
        (layout.has_classes() && is_flex, "Symbols that act alike share a column."),
        (layout.has_meta(), "Long rows default to templates, which have fewer columns still."),
        (layout.is_aligned(), "Every cell takes four bytes."),
    ];
    sentences.extend(extras.into_iter().filter(|extra| extra.0).map(|extra| extra.1));
    sentences.join(" ")
}

/// The lookup in general, and the size of each array: what stands beside arrays with no selection.
pub(super) fn legend(table: &Table) -> Vec<Line> {
    let lookup: &[&str] = match table.family() {
        Family::Johnson => {
            &["i = Base[s] + c", "if Check[i] = s: Next[i]", "else retry in Default[s]"]
        }
        Family::Graph => &["i = s + c", "if Check[i] = c: Next[i]", "else retry in the default"],
        Family::FullSpeed => &["i = s + c", "if Check[i] = c: Next[i]", "else dead"],
        Family::TunedSmall => {
            &["i = Base[s] + c", "if Check[i] = c: Next[i]", "else full row Default[s]"]
        }
        _ => &["Next[s × columns + c]"],
    };
    let mut lines = vec![heading("State s reads column c")];
    lines.extend(lookup.iter().map(|line| vec![Cell::code(line)]));
    lines.push(prose(match table.family() {
        Family::Tuned | Family::TunedSmall => {
            "• begins a new token. Click a cell to follow it.".to_owned()
        }
        _ => format!("{} is the dead state. Click a cell to follow it.", table.dead()),
    }));
    lines.push(vec![Cell::strong(labels::bytes(table.bytes()))]);
    let sizes = table.image().arrays().map(|array| {
        format!(
            "{} {}\u{A0}×\u{A0}{}",
            array.name(),
            crate::with_commas(array.len()),
            array.width()
        )
    });
    lines.push(aside(sizes.collect::<Vec<_>>().join(", ")));
    lines
}
