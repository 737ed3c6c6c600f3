//! The panels of each stage.

pub mod items;
pub mod ll1;
pub mod packed;
pub mod run;
pub mod sets;
pub mod table;

mod combs;
mod focus;
mod lookup;
mod trace;

pub(super) use combs::holes;
pub(super) use focus::Focus;

use super::build::{Build, Packing};
use crate::pages::Context;
use crate::screen::{Body, Cell, Line, Look, Mark, Panel, Screen};
use crate::views::grid::Sheet;
use crate::views::labels;
use basecheck_core::grammar::{END, Grammar, Notation, RuleId, SymbolId};
use basecheck_core::lr::Action;

/// What every stage draws from.
pub(super) struct View<'a, 'request> {
    pub build: &'a Build,
    pub packing: &'a Packing,
    pub context: &'a Context<'request>,
    pub focus: Focus,
}

impl View<'_, '_> {
    /// A table of text whose rows are made only when they are seen. Column 0 holds the headings.
    fn listing(
        &self,
        (id, title): (&str, &str),
        headings: &[&str],
        row_count: usize,
        focus: Option<usize>,
        cell: impl Fn(usize, usize) -> Cell,
    ) -> Panel {
        const SAMPLES: usize = 100;
        let width = |column: usize| {
            let rows = (0..row_count).step_by(row_count.div_ceil(SAMPLES).max(1));
            let widths = rows.map(|row| cell(row, column).text.chars().count());
            widths.fold(headings[column].chars().count(), usize::max).min(60)
        };
        let sheet = Sheet::new(headings[0], row_count, (1..headings.len()).map(width).collect());
        let grid = Sheet { heading_width: width(0), ..sheet }
            .textual()
            .focus(focus.map(|row| (row, 0)))
            .fill(
                self.context.window(id),
                |column| Cell::new(headings[column + 1]),
                |row| cell(row, 0),
                |row, column| cell(row, column + 1),
            );
        Panel::new(id, title, Body::Grid(grid))
    }

    /// The rules by number, with one lit up here and in the editor.
    fn rules(&self, active: Option<RuleId>, screen: &mut Screen) -> Panel {
        let grammar = &self.build.grammar;
        let active = active.or(self.focus.rule);
        active.inspect(|&rule| self.mark_rule(rule, screen));
        let related = self.focus.symbol.map_or(&[][..], |symbol| grammar.rules_of(symbol));
        let focus = active.or(related.first().copied()).map(|rule| rule as usize);
        self.listing(
            ("rules", "Rules"),
            &["", "rule"],
            grammar.rules().len(),
            focus,
            |row, column| {
                let rule = row as RuleId;
                let text = if column == 0 { rule.to_string() } else { grammar.rule_text(rule) };
                let cell = Cell::new(text).pick("rule", rule);
                cell.look_if(related.contains(&rule), Look::Related)
                    .look_if(active == Some(rule), Look::Active)
            },
        )
    }

    fn mark_rule(&self, rule: RuleId, screen: &mut Screen) {
        let span = self.build.grammar.rule(rule).span.clone();
        screen.marks.push(Mark { look: Look::Active, ..Mark::new("source", span) });
    }

    /// A symbol's name, which selects it.
    fn symbol(&self, symbol: SymbolId) -> Cell {
        let cell = Cell::new(self.build.grammar.name(symbol)).pick("symbol", symbol);
        cell.look_if(self.focus.symbol == Some(symbol), Look::Active)
    }
}

/// The terminals that a table has columns for. Textbooks put the end of the input last.
fn terminal_columns(grammar: &Grammar) -> Vec<SymbolId> {
    let mut columns: Vec<_> =
        grammar.terminals().filter(|&it| Some(it) != grammar.undefined_token()).collect();
    columns.sort_by_key(|&it| it == END && grammar.notation() == Notation::Arrow);
    columns
}

/// `{a, b}`, cut short if it is long.
fn braces(grammar: &Grammar, terminals: impl IntoIterator<Item = SymbolId>) -> String {
    labels::braces(terminals.into_iter().map(|terminal| grammar.name(terminal)))
}

/// `s5`, `r2` or `acc`.
fn short(action: Action) -> String {
    match action {
        Action::Error => "err".to_owned(),
        Action::Shift(state) => format!("s{state}"),
        Action::Reduce(rule) => format!("r{rule}"),
        Action::Accept => "acc".to_owned(),
    }
}

/// A paragraph whose odd parts are data.
fn mixed<const N: usize>(parts: [&str; N]) -> Line {
    let cell = |(index, part): (usize, &str)| Cell::new(part).look_if(index % 2 == 1, Look::Code);
    parts.into_iter().enumerate().filter(|part| !part.1.is_empty()).map(cell).collect()
}

fn notes(id: &str, title: impl Into<String>, lines: Vec<Line>) -> Panel {
    Panel::new(id, title, Body::Notes(lines))
}
