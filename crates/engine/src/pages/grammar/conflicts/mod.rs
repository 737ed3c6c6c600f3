//! A conflict in words: its items, an input that has it, how it was resolved, and why it is there.

mod advice;
mod causes;
mod findings;
mod report;

pub use advice::PrecedenceReport;
pub use causes::CauseReport;
pub(super) use causes::reports;
pub(super) use findings::{Effort, Findings};
pub(super) use report::Reporter;
pub use report::{ActionReport, ConflictReport, RuleReport};

use super::build::Build;
use basecheck_core::grammar::{Grammar, SymbolId};
use basecheck_core::lr::{Action, Conflict, Item};

/// The most tokens of an example, and the most items of a conflict, that are spelled out.
const MOST: usize = 60;

pub(super) fn kind(conflict: &Conflict) -> &'static str {
    match (conflict.shifts, conflict.rules.len()) {
        (true, 1) => "shift/reduce",
        (true, _) => "shift/reduce/reduce",
        (false, _) => "reduce/reduce",
    }
}

/// `reached by n + n • +`. An input that only leads to the state is said to do no more.
pub(super) fn reached_by(build: &Build, conflict: &Conflict) -> String {
    match build.findings.input(build, conflict) {
        Some(input) => format!("reached by {}", before_token(&build.grammar, input, conflict)),
        None => format!("its state is reached by {}", way_to_state(build, conflict)),
    }
}

/// A shortest input that leads to the conflict's state, then `•` and its token.
fn way_to_state(build: &Build, conflict: &Conflict) -> String {
    before_token(&build.grammar, build.prefixes().tokens(&build.grammar, conflict.state), conflict)
}

fn before_token(
    grammar: &Grammar,
    input: impl IntoIterator<Item = SymbolId>,
    conflict: &Conflict,
) -> String {
    let tokens = input.into_iter().take(MOST + 1);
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
