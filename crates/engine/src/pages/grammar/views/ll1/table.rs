//! The LL(1) table.

use super::super::{View, terminal_columns};
use crate::screen::{Body, Cell, Look, Panel};
use crate::selection::Selection;
use crate::views::grid::Sheet;
use crate::views::labels;
use basecheck_core::grammar::SymbolId;

/// Up to this many rules, cells spell out their right sides.
const FEW_RULES: usize = 30;

/// `lit` is the nonterminal and the token of the cell that a parse reads.
pub(super) fn panel(view: &View, lit: Option<(SymbolId, SymbolId)>) -> Panel {
    let (grammar, table) = (&view.build.grammar, &view.build.ll1);
    let rows: Vec<_> = grammar.nonterminals().skip(1).collect();
    let columns = terminal_columns(grammar);
    let spelled = grammar.rules().len() <= FEW_RULES;
    let most_rules = match spelled {
        _ if view.is_exported("ll1") => usize::MAX,
        true => 4,
        false => 2,
    };
    let cell = |row: usize, column: usize| {
        let rules = table.cell(grammar, rows[row], columns[column]);
        let is_lit = lit == Some((rows[row], columns[column]));
        let Some(&first) = rules.first() else { return Cell::default().look_if(is_lit, Look::Bad) };
        let text = match spelled {
            true => labels::joined(
                rules.iter().map(|&it| grammar.spell(&grammar.rule(it).rhs)),
                " | ",
                most_rules,
            ),
            false => labels::joined(&rules, "/", most_rules),
        };
        let texts = rules.iter().map(|&rule| grammar.rule_text(rule));
        let title = labels::joined(texts, "\n", usize::MAX);
        let is_selected = view.focus.rule.is_some_and(|rule| rules.contains(&rule));
        let cell = Cell::new(text).title(title).pick(Selection::Rule(first as usize));
        cell.look_if(is_selected, Look::Active)
            .look_if(rules.len() > 1, Look::Bad)
            .look_if(is_lit, Look::Active)
    };

    let length = |symbol| grammar.name(symbol).chars().count().min(24);
    let width = |column: usize| match spelled {
        true => (0..rows.len())
            .map(|row| cell(row, column).text.chars().count().min(40))
            .fold(3, usize::max),
        false => 2 * grammar.rules().len().to_string().len() + 3,
    };
    let widths =
        (0..columns.len()).map(|column| width(column).max(length(columns[column]))).collect();
    let place = |symbols: &[SymbolId], symbol| symbols.iter().position(|&it| it == symbol);
    let of_symbol = |symbol| {
        let in_rows = place(&rows, symbol).map(|row| (row, 0));
        in_rows.or(place(&columns, symbol).map(|column| (0, column)))
    };
    let of_cell = |(row, column)| place(&rows, row).zip(place(&columns, column));
    let focus = view.focus.symbol.and_then(of_symbol).or(lit.and_then(of_cell));
    let heading_width = rows.iter().map(|&symbol| length(symbol)).fold(2, usize::max);
    let grid = Sheet { heading_width, ..Sheet::new("", rows.len(), widths) }.focus(focus).fill(
        view.context.window("ll1"),
        |column| view.symbol(columns[column]),
        |row| view.symbol(rows[row]),
        cell,
    );
    let note = match table.conflicts() {
        0 => "no cell has two rules, so the grammar is LL(1)".to_owned(),
        count => format!("not LL(1): more than one rule in {}", labels::count(count, "cell")),
    };
    Panel::new("ll1", "LL(1) table", Body::Grid(grid)).with_note(note)
}
