//! One array of the dense layout, as rows that lie end to end.

use crate::screen::{Cell, Comb, Look, Tooth};
use crate::selection::Selection;
use crate::views::packing::PackedRows;
use basecheck_core::grammar::{Grammar, SymbolId};
use basecheck_core::lr::Packed;
use basecheck_core::pack::{Array, ArrayId};
use std::ops::Range;

pub(super) struct DenseRows<'a> {
    grammar: &'a Grammar,
    array: &'a Array,
    symbols: Range<SymbolId>,
}

impl<'a> DenseRows<'a> {
    /// The array that has a column for `symbol`.
    pub(super) fn with(symbol: SymbolId, grammar: &'a Grammar, packed: &'a Packed) -> Self {
        let (array, symbols) = match grammar.is_terminal(symbol) {
            true => (ArrayId::Action, grammar.terminals()),
            false => (ArrayId::Goto, grammar.nonterminals()),
        };
        Self { grammar, array: &packed.image()[array], symbols }
    }

    pub(super) fn array(&self) -> ArrayId {
        self.array.id()
    }

    fn value(&self, index: usize) -> i64 {
        self.array.value(index).unwrap_or_default()
    }
}

impl PackedRows for DenseRows<'_> {
    fn selection(&self, index: usize) -> Selection {
        let (state, column) = (index / self.symbols.len(), index % self.symbols.len());
        Selection::Entry { state, symbol: self.symbols.start as usize + column }
    }

    fn length(&self) -> usize {
        self.array.len()
    }

    fn array_names(&self) -> Vec<String> {
        vec![self.array.name().to_owned()]
    }

    fn side_names(&self) -> Vec<String> {
        vec!["at".to_owned()]
    }

    fn row_count(&self) -> usize {
        self.length() / self.symbols.len()
    }

    fn comb(&self, row: usize) -> Option<Comb> {
        let (state, width) = (row as u32, self.symbols.len());
        let base = row * width;
        let entries = self.symbols.clone().enumerate().filter(|it| self.value(base + it.0) != 0);
        let teeth = entries.map(|(column, symbol)| {
            let cell = Cell::new(self.grammar.name(symbol)).pick(self.selection(base + column));
            Tooth { column: column as isize, cell: cell.tone(state) }
        });
        Some(Comb {
            label: Cell::state(state),
            side: vec![Cell::new(base)],
            base: base as isize,
            width,
            teeth: teeth.collect(),
            ..Comb::default()
        })
    }

    fn owner(&self, index: usize) -> Option<usize> {
        Some(index / self.symbols.len())
    }

    fn cell(&self, _: usize, index: usize) -> Cell {
        let (value, state) = (self.value(index), index / self.symbols.len());
        Cell::new(value).tone(state as u32).look_if(value == 0, Look::Muted)
    }
}
