//! One state of the table in full: its items and its entries.

use super::build::Build;
use super::merges::MergeReport;
use super::reasons::{self, WhyReport};
use crate::{Document, Problem, keys};
use basecheck_core::grammar::{Grammar, SymbolId};
use basecheck_core::lr::{Action, Item};
use serde::{Deserialize, Serialize};

/// The answer of `grammar --state`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct StateReport {
    /// Its row of the table.
    pub number: u32,
    /// The kernel, and then what closure adds.
    pub items: Vec<ItemReport>,
    /// Every cell of its row that is not empty: ACTION, and then GOTO.
    pub entries: Vec<EntryReport>,
    /// The rule that a packed table reduces by, on a token that has no entry.
    pub default_reduction: Option<u32>,
    /// The canonical LR(1) states that have the same items, and that LALR(1) merges.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub merged: Option<MergeReport>,
    /// Why its finished items have the token that the option `why` names.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub why: Vec<WhyReport>,
}

/// An item of a state.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ItemReport {
    /// `E → E • + T`.
    pub text: String,
    /// The number of its rule.
    pub rule: u32,
    /// How many symbols stand before the dot.
    pub dot: u32,
    /// Whether it is of the kernel.
    pub kernel: bool,
    /// In LR(0) and SLR(1), only a finished item has any: the tokens that it is reduced on.
    pub lookaheads: Vec<String>,
    /// Those as the books write a set: `{ else, $ }`. JSON leaves it out.
    #[serde(skip)]
    pub lookaheads_text: String,
}

/// A cell of the table.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct EntryReport {
    /// Its column.
    pub symbol: String,
    /// `shift`, `reduce`, `accept`, `goto`, or `error` where `%nonassoc` made one.
    pub action: String,
    /// Where a shift or a goto leads.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub state: Option<u32>,
    /// What a reduction is by.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rule: Option<u32>,
    /// All of that in words, with any conflict: `shift to state 8, in conflict with rule 1`.
    pub text: String,
}

impl StateReport {
    /// The state whose number is written in `text`.
    pub(super) fn named(build: &Build, text: &str, document: &Document) -> Result<Self, Problem> {
        let token =
            document.option(keys::WHY).map(|name| terminal_named(build, name)).transpose()?;
        let count = build.table.state_count();
        match text.trim().parse::<u32>() {
            Ok(state) if (state as usize) < count => Ok(Self::new(build, state, token)),
            _ => {
                let message =
                    format!("there is no state `{text}`; they run from 0 to {}", count - 1);
                Err(Problem::new(keys::STATE, message))
            }
        }
    }

    fn new(build: &Build, state: u32, why: Option<SymbolId>) -> Self {
        let (grammar, origin) = (&build.grammar, build.table.origin(state));
        let items = build.automaton.items(grammar, origin);
        let kernel_size = build.automaton.kernel(origin).len();
        let lookaheads = build.lookaheads(origin, &items);
        let reports = items.iter().zip(lookaheads).enumerate().map(|(index, (&item, tokens))| {
            ItemReport::new(grammar, item, index < kernel_size, &tokens)
        });
        Self {
            number: state,
            items: reports.collect(),
            entries: entries(build, state).into_iter().map(|(_, entry)| entry).collect(),
            default_reduction: rule_of(build.table.default_action(state)),
            merged: build.merges().ok().map(|merges| merges.report(build, origin)),
            why: why.map(|token| reasons::for_state(build, origin, token)).unwrap_or_default(),
        }
    }
}

impl ItemReport {
    pub(super) fn new(
        grammar: &Grammar,
        item: Item,
        kernel: bool,
        lookaheads: &[SymbolId],
    ) -> Self {
        let lookaheads_text = grammar.spell_set(lookaheads.iter().copied(), false);
        let lookaheads = lookaheads.iter().map(|&token| grammar.name(token).to_owned()).collect();
        Self {
            text: item.text(grammar),
            rule: item.rule,
            dot: item.dot,
            kernel,
            lookaheads,
            lookaheads_text,
        }
    }
}

/// By its name in the tables, which the end and `error` have too, or as an input spells it.
fn terminal_named(build: &Build, name: &str) -> Result<SymbolId, Problem> {
    let as_printed = build.grammar.terminals().find(|&token| build.grammar.name(token) == name);
    let unknown = || Problem::new(keys::WHY, format!("`{name}` is not a terminal of the grammar"));
    as_printed.or_else(|| build.vocabulary.terminal(name)).ok_or_else(unknown)
}

pub(super) fn rule_of(action: Action) -> Option<u32> {
    if let Action::Reduce(rule) = action { Some(rule) } else { None }
}

/// The cells of a state's row that are not empty, each with its column.
pub(super) fn entries(build: &Build, state: u32) -> Vec<(SymbolId, EntryReport)> {
    let actions = build.grammar.terminals().map(|token| (token, action_entry(build, state, token)));
    let gotos = build.grammar.nonterminals().map(|symbol| {
        let entry = build.table.goto(state, symbol).map(|to| EntryReport {
            symbol: build.grammar.name(symbol).to_owned(),
            action: "goto".to_owned(),
            state: Some(to),
            rule: None,
            text: format!("go to state {to}"),
        });
        (symbol, entry)
    });
    actions.chain(gotos).filter_map(|(symbol, entry)| Some((symbol, entry?))).collect()
}

fn action_entry(build: &Build, state: u32, token: SymbolId) -> Option<EntryReport> {
    let (grammar, table) = (&build.grammar, &build.table);
    let action = table.action(state, token);
    let is_by_precedence = table.settled_by_precedence(state).binary_search(&token).is_ok();
    let name = match action {
        Action::Error if !is_by_precedence => return None,
        Action::Error => "error",
        Action::Shift(_) => "shift",
        Action::Reduce(_) => "reduce",
        Action::Accept => "accept",
    };
    let mut text = super::conflicts::action_text(grammar, action);
    if let Some(conflict) = table.conflict(state, token) {
        let losers = conflict.rules.iter().filter(|&&rule| Some(rule) != rule_of(action));
        let losers: Vec<String> = losers.map(|rule| format!("rule {rule}")).collect();
        text += &format!(", in conflict with {}", losers.join(" and "));
    } else if is_by_precedence {
        text += ", by precedence";
    }
    Some(EntryReport {
        symbol: grammar.name(token).to_owned(),
        action: name.to_owned(),
        state: action.target(),
        rule: rule_of(action),
        text,
    })
}
