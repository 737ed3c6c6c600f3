//! A conflict in words: its items, an input that reaches it, and how it was settled.

use super::build::Build;
use basecheck_core::grammar::{Grammar, SymbolId};
use basecheck_core::lr::{Action, Conflict, Item};
use serde::{Deserialize, Serialize};
use std::collections::HashSet;

/// The most tokens of an example, and the most items of a conflict, that are spelled out.
const MOST: usize = 60;

/// A cell of the ACTION table with more than one action.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ConflictReport {
    /// Its row.
    pub state: u32,
    /// Its column.
    pub token: String,
    /// `shift/reduce`, `reduce/reduce`, or `shift/reduce/reduce`.
    pub kind: String,
    /// The items that shift the token, and then those that reduce on it.
    pub items: Vec<String>,
    /// A shortest input that leads to the state, then `•` and the token.
    pub example: String,
    /// What the parser does there: `shift to state 7`.
    pub resolution: String,
}

impl ConflictReport {
    pub(super) fn new(build: &Build, conflict: &Conflict) -> Self {
        let (grammar, Conflict { state, token, .. }) = (&build.grammar, conflict);
        let mut items = items_on(build, *state, *token);
        let reduced: HashSet<_> = conflict.rules.iter().collect();
        items.retain(|item| match item.next(grammar) {
            Some(_) => conflict.shifts,
            None => item.rule == 0 || reduced.contains(&item.rule),
        });
        Self {
            state: *state,
            token: grammar.name(*token).to_owned(),
            kind: kind(conflict).to_owned(),
            items: items.iter().take(MOST).map(|item| item.text(grammar)).collect(),
            example: example(build, conflict),
            resolution: action_text(grammar, build.table.action(*state, *token)),
        }
    }
}

pub(super) fn kind(conflict: &Conflict) -> &'static str {
    match (conflict.shifts, conflict.rules.len()) {
        (true, 1) => "shift/reduce",
        (true, _) => "shift/reduce/reduce",
        (false, _) => "reduce/reduce",
    }
}

pub(super) fn example(build: &Build, conflict: &Conflict) -> String {
    let grammar = &build.grammar;
    let tokens = build.prefixes().tokens(grammar, conflict.state).take(MOST + 1);
    let mut words: Vec<&str> = tokens.map(|token| grammar.name(token)).collect();
    if let Some(one_too_many) = words.get_mut(MOST) {
        *one_too_many = "…";
    }
    words.extend(["•", grammar.name(conflict.token)]);
    words.join(" ")
}

/// The items of a table's state that move over a symbol, and then those that reduce on it.
pub(super) fn items_on(build: &Build, state: u32, symbol: SymbolId) -> Vec<Item> {
    let (grammar, origin) = (&build.grammar, build.table.origin(state));
    let mut items = build.automaton.items(grammar, origin);
    items.retain(|item| item.next(grammar) == Some(symbol));
    let reductions = build.automaton.reductions(origin).filter(|it| it.1.contains(symbol));
    items.extend(
        reductions.map(|(rule, _)| Item { rule, dot: grammar.rule(rule).rhs.len() as u32 }),
    );
    items
}

pub(super) fn action_text(grammar: &Grammar, action: Action) -> String {
    match action {
        Action::Error => "report a syntax error".to_owned(),
        Action::Shift(state) => format!("shift to state {state}"),
        Action::Reduce(rule) => format!("reduce by rule {rule}, {}", grammar.rule_text(rule)),
        Action::Accept => "accept".to_owned(),
    }
}
