//! One state's actions, with conflicts settled as Bison settles them.

use super::table::{Action, Conflict, Row};
use super::{Automaton, StateId};
use crate::grammar::{Associativity, DefaultReductions, END, Grammar, Notation};
use crate::grammar::{RuleId, SymbolId};
use std::cmp::Ordering;

/// What precedence makes of a conflict between a rule and a token.
pub(super) enum Winner {
    Shift,
    Reduce,
    Neither,
}

pub(super) fn by_precedence(grammar: &Grammar, rule: RuleId, token: SymbolId) -> Option<Winner> {
    let [rule, token] = grammar.precedences(rule, token)?;
    match (rule.level.cmp(&token.level), token.associativity) {
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => Some(Winner::Reduce),
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => Some(Winner::Shift),
        (Ordering::Equal, Associativity::Forbidden) => Some(Winner::Neither),
        (Ordering::Equal, Associativity::Undecided) => None,
    }
}

/// A state's row, and the tokens of the entries that its default reduction stands for.
pub(super) fn resolve(
    grammar: &Grammar,
    automaton: &Automaton,
    state: StateId,
    defaults: DefaultReductions,
) -> (Row, Vec<SymbolId>) {
    let source = &automaton.states[state as usize];
    let shifts = source.shifts(grammar);
    // Every claim on a token: its shift first, and then its reductions by rule.
    let mut claims: Vec<_> = shifts.iter().map(|&(token, to)| (token, Action::Shift(to))).collect();
    for (rule, lookaheads) in automaton.reductions(state) {
        let action =
            if grammar.is_start_rule(rule) { Action::Accept } else { Action::Reduce(rule) };
        claims.extend(lookaheads.iter().map(|token| (token, action)));
    }
    claims.sort_by_key(|claim| claim.0);

    let mut row = Row { origin: state, gotos: source.gotos(grammar).to_vec(), ..Row::default() };
    for claims in claims.chunk_by(|a, b| a.0 == b.0) {
        let action = if let [only] = claims { only.1 } else { settle(grammar, claims, &mut row) };
        row.entries.push((claims[0].0, action));
    }

    let is_final = grammar.notation() == Notation::Bison
        && source.reductions.first().is_some_and(|it| grammar.is_start_rule(it.0));
    let consistent = source.reductions.len() == 1 && shifts.is_empty();
    let shifts_error = row.entries.iter().any(|&(token, action)| {
        Some(token) == grammar.error_token() && matches!(action, Action::Shift(_))
    });
    row.default = match defaults {
        _ if is_final => Action::Accept,
        DefaultReductions::Most if !shifts_error => most_frequent_reduction(&row),
        DefaultReductions::Consistent if consistent => most_frequent_reduction(&row),
        _ => Action::Error,
    };
    let covered = row.entries.extract_if(.., |entry| entry.1 == row.default).map(|entry| entry.0);
    let covered = covered.chain(is_final.then_some(END)).collect();
    row.entries.shrink_to_fit();
    (row, covered)
}

/// Chooses among several claims on one token, and notes in `row` how.
fn settle(grammar: &Grammar, claims: &[(SymbolId, Action)], row: &mut Row) -> Action {
    let token = claims[0].0;
    // Where accepting is an action, it stands for Bison's shift of the end.
    let mut shift = Some(claims[0].1).filter(|action| !matches!(action, Action::Reduce(_)));
    let mut rules = Vec::new();
    let mut forbidden = false;
    for &(_, action) in claims {
        let Action::Reduce(rule) = action else { continue };
        match shift.and_then(|_| by_precedence(grammar, rule, token)) {
            Some(Winner::Shift) => {}
            Some(Winner::Neither) => (shift, forbidden) = (None, true),
            Some(Winner::Reduce) => {
                shift = None;
                rules.push(rule);
            }
            None => rules.push(rule),
        }
    }
    let chosen = shift.or(rules.first().map(|&rule| Action::Reduce(rule)));
    if usize::from(shift.is_some()) + rules.len() > 1 {
        row.conflicts.push(Conflict { state: row.origin, token, shifts: shift.is_some(), rules });
    } else {
        row.by_precedence.push(token);
    }
    chosen.filter(|_| !forbidden).unwrap_or(Action::Error)
}

/// The earliest rule wins a tie.
fn most_frequent_reduction(row: &Row) -> Action {
    let mut rules: Vec<RuleId> = row.entries.iter().filter_map(|entry| entry.1.rule()).collect();
    rules.sort_unstable();
    let longest_run = rules.chunk_by(|a, b| a == b).rev().max_by_key(|run| run.len());
    longest_run.map_or(Action::Error, |run| Action::Reduce(run[0]))
}
