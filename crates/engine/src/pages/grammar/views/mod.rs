//! The panels of each stage.

pub(super) mod items;
pub(super) mod ll1;
pub(super) mod packed;
pub(super) mod recovery;
pub(super) mod rewrite;
pub(super) mod run;
pub(super) mod sets;
pub(super) mod table;

mod combs;
mod conflicts;
mod dense_rows;
mod derivation;
mod focus;
mod general;
mod lookup;
mod moves;
mod parse;
mod sentences;
mod trace;
mod tree;
mod walk;

pub(super) use combs::holes;
pub(super) use focus::Focus;

use super::build::{Build, Packing};
use crate::screen::{Body, Cell, Line, Look, Mark, Panel, Screen};
use crate::selection::Selection;
use crate::views::Context;
use crate::views::grid;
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
    /// A panel with a [`grid::long_listing`].
    fn listing(
        &self,
        (id, title): (&str, &str),
        headings: &[&str],
        row_count: usize,
        focus: Option<usize>,
        cell: impl Fn(usize, usize) -> Cell,
    ) -> Panel {
        let grid = grid::long_listing(headings, row_count, focus, self.context.window(id), cell);
        Panel::new(id, title, Body::Grid(grid))
    }

    /// Whether a panel is being saved, and so must not cut a cell to the room that it has.
    fn is_exported(&self, id: &str) -> bool {
        self.context.window(id).is_some_and(|window| window.rows.end == usize::MAX)
    }

    /// `a b c`, however many they are.
    fn names(&self, symbols: impl IntoIterator<Item = SymbolId>) -> String {
        let names: Vec<&str> = symbols.into_iter().map(|it| self.build.grammar.name(it)).collect();
        names.join(" ")
    }

    /// A paragraph with a set's name, its size and every member.
    fn set_in_full(&self, name: &str, members: impl IntoIterator<Item = SymbolId>) -> Line {
        self.set_with_empty(name, members.into_iter().collect(), false)
    }

    /// As [`Self::set_in_full`], for a set that may have ε.
    fn set_with_empty(&self, name: &str, members: Vec<SymbolId>, has_empty: bool) -> Line {
        let size = members.len() + usize::from(has_empty);
        let size = Cell::new(format!(" ({size})  ")).look(Look::Muted);
        vec![Cell::strong(name), size, Cell::code(self.build.grammar.spell_set(members, has_empty))]
    }

    /// The rules by number, with one lit up here and in the editor.
    fn rules(&self, active: Option<RuleId>, screen: &mut Screen) -> Panel {
        let grammar = &self.build.grammar;
        let active = active.or(self.focus.rule);
        active.inspect(|&rule| self.mark_rule(rule, screen));
        let related = self.focus.symbol.map_or(&[][..], |symbol| grammar.rules_of(symbol));
        let focus = active.or(related.first().copied()).map(|rule| rule as usize);
        let panel = self.listing(
            ("rules", "Rules"),
            &["", "rule"],
            grammar.rules().len(),
            focus,
            |row, column| {
                let rule = row as RuleId;
                let text = if column == 0 { rule.to_string() } else { grammar.rule_text(rule) };
                let cell = Cell::new(text).pick(Selection::Rule(rule as usize));
                cell.look_if(related.contains(&rule), Look::Related)
                    .look_if(active == Some(rule), Look::Active)
            },
        );
        match grammar.symbols().iter().find(|symbol| symbol.is_helper) {
            Some(helper) => panel.with_note(format!(
                "A helper such as {} stands for an EBNF operator and what follows it",
                helper.name
            )),
            None => panel,
        }
    }

    fn mark_rule(&self, rule: RuleId, screen: &mut Screen) {
        let span = self.build.grammar.rule(rule).span.clone();
        screen.marks.push(Mark { look: Look::Active, ..Mark::new("source", span) });
    }

    /// A symbol's name, which selects it.
    fn symbol(&self, symbol: SymbolId) -> Cell {
        let cell =
            Cell::new(self.build.grammar.name(symbol)).pick(Selection::Symbol(symbol as usize));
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

/// `s5`, `r2` or `acc`.
fn short(action: Action) -> String {
    match action {
        Action::Error => "err".to_owned(),
        Action::Shift(state) => format!("s{state}"),
        Action::Reduce(rule) => format!("r{rule}"),
        Action::Accept => "acc".to_owned(),
    }
}
