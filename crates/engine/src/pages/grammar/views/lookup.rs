//! The questions that an LR table's arrays can be asked, and what their other cells are for.

use super::super::conflicts::action_text;
use super::combs::{Combs, Role};
use super::{Focus, View, walk};
use crate::screen::{Cell, Line, SymbolMap};
use crate::selection::Selection;
use crate::views::lines::mixed;
use crate::views::worked::{self, Lookups, Question, Worked, hole_key, key};
use basecheck_core::grammar::SymbolId;
use basecheck_core::lr::{Action, Layout, RowOwner};
use basecheck_core::pack::ArrayId;

impl Lookups for View<'_, '_> {
    fn layout_name(&self) -> &'static str {
        self.packing.packed.layout().name()
    }

    fn state_count(&self) -> usize {
        self.build.table.state_count()
    }

    fn symbols(&self) -> Vec<usize> {
        let grammar = &self.build.grammar;
        let built_in = [grammar.error_token(), grammar.undefined_token()];
        let terminals = grammar.terminals().filter(|&it| !built_in.contains(&Some(it)));
        terminals.map(|terminal| terminal as usize).collect()
    }

    fn symbols_with_entries(&self, state: usize) -> Vec<usize> {
        let grammar = &self.build.grammar;
        let mut symbols = Vec::from_iter(0..grammar.symbols().len());
        symbols.retain(|&symbol| has_entry(self, state as u32, symbol as SymbolId));
        symbols.sort_by_key(|&symbol| Some(symbol as SymbolId) == grammar.error_token());
        symbols
    }

    fn symbol_name(&self, symbol: usize) -> String {
        self.build.grammar.name(symbol as SymbolId).to_owned()
    }

    fn symbol_named(&self, name: &str) -> Option<usize> {
        let symbols = || self.build.grammar.symbols().iter();
        let exact = symbols().position(|symbol| symbol.name == name);
        exact
            .or_else(|| self.build.vocabulary.terminal(name).map(|terminal| terminal as usize))
            .or_else(|| symbols().position(|symbol| symbol.name.eq_ignore_ascii_case(name)))
    }

    fn work(&self, question: Question) -> Worked {
        walk::work(self.build, &self.packing.packed, question)
    }

    fn maps(&self, Question { state, symbol }: Question) -> Vec<SymbolMap> {
        vec![worked::map("Symbols", self.build.grammar.symbols().len(), Some(symbol), |symbol| {
            let name = Cell::new(self.symbol_name(symbol)).pick(Selection::Entry { state, symbol });
            (name, self.packing.packed.code(symbol as SymbolId) as usize)
        })]
    }

    fn legend(&self) -> Vec<Line> {
        let rules = self.build.grammar.rules().len();
        let signs = || {
            key(
                "5 −2",
                format!("go to state 5; reduce by rule 2. −{rules} accepts, and 0 is an error"),
            )
        };
        let meanings = || key("s5 r2", "shift to state 5; reduce by rule 2. g5 is a goto");
        match self.packing.packed.layout() {
            Layout::Dense => vec![signs(), key("At", "the index where a state's row starts")],
            Layout::Lists => {
                vec![
                    key("*", "a list's default: its last pair, with the key −1"),
                    signs(),
                    meanings(),
                ]
            }
            Layout::Bison => vec![
                key("Check", "the token, or in a goto the state, that a cell is for"),
                signs(),
                meanings(),
                hole_key(),
            ],
            _ => vec![
                key("5", "in Kind: this cell is state 5 itself"),
                key(
                    "+5",
                    "the cell after it (· in a row): Check is its default rule, negated, and Base finds its gotos",
                ),
                key("→5", "another way into state 5: Base points at its cell"),
                key("r2", format!("reduce by rule 2: Base is −2. acc is −{rules}")),
                hole_key(),
            ],
        }
    }
}

/// Whether a state has more for a symbol than its default.
fn has_entry(view: &View, state: u32, symbol: SymbolId) -> bool {
    let table = &view.build.table;
    if view.build.grammar.is_terminal(symbol) {
        ![Action::Error, table.default_action(state)].contains(&table.action(state, symbol))
    } else {
        table.goto(state, symbol).is_some()
    }
}

/// The lookup that a click or a search points at. One for a cell is a lookup that ends there.
pub(super) fn question_in_focus(view: &View, combs: &Combs) -> Option<Question> {
    let Focus { state, symbol, cell, .. } = view.focus;
    let question =
        |state: u32, symbol: SymbolId| Question { state: state as usize, symbol: symbol as usize };
    let first_with =
        |symbol| (0..view.state_count() as u32).find(|&it| has_entry(view, it, symbol));
    match (cell, state, symbol) {
        (Some(cell), ..) if view.packing.packed.layout() == Layout::Dense => {
            let terminals = view.build.grammar.terminal_count();
            let question = Question { state: cell / terminals, symbol: cell % terminals };
            (question.state < view.state_count()).then_some(question)
        }
        (Some(cell), ..) => match combs.role(cell) {
            Role::Entry(RowOwner::Actions(states) | RowOwner::Gotos(states), entry) => {
                let mut terminals = view.symbols().into_iter().map(|it| it as SymbolId);
                let by_default = || terminals.find(|&it| !has_entry(view, states[0], it));
                Some(question(states[0], entry.key.or_else(by_default)?))
            }
            Role::Entry(&RowOwner::GotosOn(symbol), entry) => {
                let goes_there =
                    |&state: &u32| view.build.table.goto(state, symbol) == entry.action.target();
                let by_default = || (0..view.state_count() as u32).find(goes_there);
                Some(question(entry.key.or_else(by_default)?, symbol))
            }
            _ => None,
        },
        (None, Some(state), Some(symbol)) => Some(question(state, symbol)),
        (None, Some(state), None) => Some(Question::about(view, state as usize)),
        (None, None, symbol) => Some(question(first_with(symbol?).unwrap_or(0), symbol?)),
    }
}

/// What a cell is for, where no lookup ends in it.
pub(super) fn explain(view: &View, combs: &Combs, index: usize) -> Vec<Line> {
    let heading = |kind: &str| vec![Cell::strong(format!("Cell {index}: {kind}"))];
    let packed = &view.packing.packed;
    let (base, check) = (read(view, ArrayId::Base, index), read(view, ArrayId::Check, index));
    let has_row = packed.image()[ArrayId::Base].value(index) != Some(0);
    let actions = if has_row {
        " is where its actions lie."
    } else {
        " is the empty row: it has only its default."
    };
    match combs.role(index) {
        Role::Hole => vec![
            heading("a hole"),
            mixed(["No row uses it. ", &check, " matches nothing, so every probe of it misses."]),
        ],
        Role::Fixed(0) => vec![
            heading("state 0"),
            mixed(["The parser starts here. ", &base, " is where its actions lie."]),
        ],
        Role::Fixed(state) => {
            let (grammar, code) =
                (&view.build.grammar, (view.build.grammar.terminal_count() + index / 2) as u32);
            let name = grammar
                .nonterminals()
                .find(|&it| packed.code(it) == code)
                .map_or("", |it| grammar.name(it));
            let sum = format!("2 × {} = {index}", index / 2);
            vec![
                heading(&format!("state {state}, a default goto")),
                mixed([
                    "Most gotos on ",
                    name,
                    " lead here. It is found from the nonterminal's number alone: ",
                    &sum,
                    ".",
                ]),
                mixed(["", &base, actions]),
            ]
        }
        Role::Attached(state) => {
            let default = match view.build.table.default_action(state) {
                Action::Error => " is not negative, so it has no default reduction.".to_owned(),
                action => format!(
                    " is its default, negated: {}.",
                    action_text(&view.build.grammar, action)
                ),
            };
            let gotos = if has_row {
                " is where its gotos lie."
            } else {
                " says that it has only default gotos, if any."
            };
            vec![
                heading(&format!("attached to state {state}")),
                mixed(["", &check, &default]),
                mixed(["", &base, gotos]),
            ]
        }
        Role::Entry(..) => {
            vec![heading("a default"), mixed(["Every symbol has an entry before it."])]
        }
    }
}

/// `base[7] = 12`.
pub(super) fn read(view: &View, array: ArrayId, index: usize) -> String {
    let value = view.packing.packed.image()[array].value(index);
    format!("{}[{index}] = {}", array.name(), value.unwrap_or_default())
}
