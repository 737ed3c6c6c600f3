//! A grammar that is being rewritten, as a table of its definitions.

use super::super::View;
use super::wording::spell;
use crate::screen::{Cell, Look, Panel};
use crate::views::labels;
use basecheck_core::grammar::SymbolId;
use basecheck_core::grammar::transform::{Definition, Rewriter};
use std::collections::HashSet;

/// A longer definition has a row for each alternative.
const ROW_CHARACTERS: usize = 44;

pub(super) struct Listing<'a> {
    pub rewriter: &'a Rewriter,
    pub definitions: Vec<&'a Definition>,
    pub changed: &'a HashSet<SymbolId>,
    /// How those that changed look.
    pub look: Look,
}

struct Row<'a> {
    nonterminal: SymbolId,
    alternatives: &'a [Vec<SymbolId>],
    is_first: bool,
}

impl<'a> Listing<'a> {
    pub(super) fn panel(
        &self,
        view: &View,
        id_and_title: (&str, &str),
        follows_change: bool,
    ) -> Panel {
        let rows = self.rows();
        let is_changed = |row: &Row| self.changed.contains(&row.nonterminal);
        let cell = |row: usize, column: usize| {
            let row = &rows[row];
            let text = match (column, row.is_first) {
                (0, true) => self.rewriter.name(row.nonterminal).to_owned(),
                (0, false) => String::new(),
                (_, is_first) => {
                    let spelled = row.alternatives.iter().map(|rhs| spell(self.rewriter, rhs));
                    let sign = if is_first { "→" } else { "|" };
                    format!("{sign} {}", labels::joined(spelled, " | ", usize::MAX))
                }
            };
            // A whole rewrite may change every row, so it lights only their names.
            let is_lit = is_changed(row) && (follows_change || column == 0 && row.is_first);
            Cell::new(text).look_if(is_lit, self.look)
        };
        let focus = rows.iter().position(is_changed).filter(|_| follows_change);
        view.listing(id_and_title, &["", "alternatives"], rows.len(), focus, cell)
    }

    fn rows(&self) -> Vec<Row<'a>> {
        let mut rows = Vec::new();
        for &Definition { nonterminal, ref alternatives, .. } in self.definitions.iter().copied() {
            let characters = |rhs: &Vec<SymbolId>| {
                let names = rhs.iter().map(|&symbol| self.rewriter.name(symbol));
                "| ".len() + names.map(|name| name.chars().count() + 1).sum::<usize>()
            };
            let fits = alternatives.iter().map(characters).sum::<usize>() <= ROW_CHARACTERS;
            let in_a_row = if fits { alternatives.len() } else { 1 };
            for (number, alternatives) in alternatives.chunks(in_a_row).enumerate() {
                rows.push(Row { nonterminal, alternatives, is_first: number == 0 });
            }
        }
        rows
    }
}
