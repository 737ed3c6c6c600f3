//! What a person has clicked or searched for.

use super::super::build::Build;
use crate::Document;
use crate::screen::Cell;
use crate::selection::Selection;
use basecheck_core::grammar::{RuleId, SymbolId};

/// A state and a symbol together are a cell of the table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Focus {
    pub state: Option<u32>,
    pub symbol: Option<SymbolId>,
    pub rule: Option<RuleId>,
    /// Of the state's items.
    pub item: Option<usize>,
    /// Of the packed arrays.
    pub cell: Option<usize>,
}

impl Focus {
    pub(crate) fn selected(build: &Build, document: &Document) -> Self {
        let below = |count: usize, number: usize| (number < count).then_some(number as u32);
        let state = |number| below(build.table.state_count(), number);
        let symbol = |number| below(build.grammar.symbols().len(), number);
        let mut focus = Self::default();
        match document.parsed_selection() {
            Some(Selection::State(number)) => focus.state = state(number),
            Some(Selection::Symbol(number)) => focus.symbol = symbol(number),
            Some(Selection::Entry { state: row, symbol: column }) => {
                focus.state = state(row);
                focus.symbol = symbol(column);
            }
            Some(Selection::Item { state: number, index }) => {
                focus.state = state(number);
                focus.item = focus.state.map(|_| index);
            }
            Some(Selection::Lookahead { state: number, index, token }) => {
                focus.state = state(number);
                focus.item = focus.state.map(|_| index);
                focus.symbol = symbol(token);
            }
            Some(Selection::Rule(rule)) => focus.rule = below(build.grammar.rules().len(), rule),
            Some(Selection::Cell(index)) => focus.cell = Some(index),
            _ => {}
        }
        focus
    }

    /// `12`, `expr` or `12 expr`. A part of a name will do.
    pub(crate) fn found(build: &Build, query: &str) -> Self {
        let (first, rest) = query.split_once(' ').unwrap_or((query, ""));
        let state = first.parse().ok().filter(|&it| (it as usize) < build.table.state_count());
        let name = if state.is_some() { rest.trim() } else { query };
        let names = || (0..).zip(build.grammar.symbols()).map(|(id, symbol)| (id, &symbol.name));
        let lower = name.to_lowercase();
        let exact = names().find(|it| it.1 == name).map(|it| it.0);
        let symbol = exact.or_else(|| build.vocabulary.terminal(name)).or_else(|| {
            let matching =
                names().filter(|it| !name.is_empty() && it.1.to_lowercase().contains(&lower));
            matching.min_by_key(|it| it.1.len()).map(|it| it.0)
        });
        Self { state, symbol, ..Self::default() }
    }

    pub(crate) fn describe(self, build: &Build) -> Option<String> {
        match (self.state, self.symbol.map(|symbol| build.grammar.name(symbol))) {
            (Some(state), Some(name)) => Some(format!("state {state} on {name}")),
            (Some(state), None) => Some(format!("state {state}")),
            (None, name) => name.map(str::to_owned),
        }
    }

    /// The first state that is entered over the symbol, unless a state is named.
    pub(crate) fn nearest_state(self, build: &Build) -> Option<u32> {
        self.state.or_else(|| {
            let origins = (0..build.table.state_count() as u32).map(|it| build.table.origin(it));
            let mut moves = origins.flat_map(|origin| build.automaton.moves(origin));
            let symbol = self.symbol?;
            moves.find_map(|it| build.table.state_from(it.1).filter(|_| it.0 == symbol))
        })
    }
}

/// Makes a cell select an entry of the table.
pub(super) fn picks_entry(cell: Cell, state: u32, symbol: SymbolId) -> Cell {
    cell.pick(Selection::Entry { state: state as usize, symbol: symbol as usize })
}
