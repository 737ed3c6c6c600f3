//! What each layout does, in words.

use super::rows::Rows;
use crate::screen::{Line, Look};
use crate::views::labels;
use crate::views::lines::{code, heading};
use crate::views::worked::{hole_key, key};
use basecheck_core::pack::ArrayId;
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

/// The lookup in general, and the legend: what stands beside arrays where no lookup is worked.
pub(super) fn in_general(rows: &Rows) -> Vec<Line> {
    let lookup: &[&str] = match rows.table.family() {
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
    lines.extend(lookup.iter().map(code));
    lines.extend(legend(rows));
    lines
}

/// What each letter and mark means, and the size of each array.
pub(super) fn legend(rows: &Rows) -> Vec<Line> {
    let (table, dead, columns) = (rows.table, rows.table.dead(), rows.table.columns().count());
    let mut lines = Vec::new();
    if rows.is_by_base() {
        lines.push(key("s", "a state's At, not its circled number"));
        lines.push(key(dead, "as an At, the dead state. It is not state 0"));
        let default = match table.family() {
            Family::Graph => format!(", and Check is {columns} + its default's At"),
            _ => String::new(),
        };
        lines.push(key("◆", format!("a row's header: Next is what it accepts{default}")));
    } else {
        lines.push(key("s", "a state's circled number"));
        lines.push(match rows.is_fused() {
            true => key("•3", format!("{dead} + 3: no move, so a new token begins, in row 3")),
            false => key(dead, "the dead state's number: no move, or no default"),
        });
    }
    if (0..table.state_count()).any(|row| table.default_of(row).is_some()) {
        let mut line = key("a", "struck out: left to the row's default");
        line[0].look = Look::Muted;
        lines.push(line);
    }
    if rows.is_template(table.row_count().saturating_sub(1)) && table.row_count() > 0 {
        lines.push(match rows.is_fused() {
            true => key("F0", "a full row, which serves as a default"),
            false => key("T0", "a template: a default that is no state, and has none itself"),
        });
    }
    lines.extend(table.image().get(ArrayId::Check).map(|_| hole_key()));
    let sizes = table.image().arrays().map(|array| {
        let length = crate::with_commas(array.len());
        format!("{} {length}\u{A0}×\u{A0}{}", array.name(), array.width())
    });
    lines.push(key(
        "Σ",
        format!("{}: {}", labels::bytes(table.bytes()), labels::joined(sizes, ", ", usize::MAX)),
    ));
    lines
}
