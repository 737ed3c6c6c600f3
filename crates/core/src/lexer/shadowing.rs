//! Rules that can never match.

use super::action::Caveat;
use super::error::Warning;
use super::specification::{Rule, Specification};
use crate::Diagnostic;
use crate::dfa::{Accept, DEAD, Determinised, Dfa, StateId};
use crate::nfa::Nfa;
use std::collections::BTreeSet;

/// A rule can never match if an earlier one wins in every state that accepts it.
pub(super) fn shadowed_rules(
    specification: &Specification,
    nfa: &Nfa,
    determinised: &Determinised,
) -> Vec<Diagnostic<Warning>> {
    let dfa = &determinised.machine.dfa;
    let accepting = accepting_after_a_byte(dfa);
    let mut wins = vec![false; specification.rules.len() + 1];
    for &state in &accepting {
        wins[dfa.accept(state) as usize] = true;
    }
    let mut beaten_by = vec![BTreeSet::new(); wins.len()];
    for &state in &accepting {
        for &member in determinised.subsets[state as usize].iter() {
            let rule = nfa.accept(member) as usize;
            if rule != 0 && !wins[rule] {
                beaten_by[rule].insert(dfa.accept(state));
            }
        }
    }

    let rule_numbered = |number: Accept| &specification.rules[number as usize - 1];
    let mut warnings = Vec::new();
    for (rule, number) in specification.rules.iter().zip(1..) {
        let winners = &beaten_by[number as usize];
        if wins[number as usize] || winners.iter().any(|&it| may_reject(rule_numbered(it))) {
            continue;
        }
        let warning = if winners.is_empty() {
            Warning::MatchesNothing(number)
        } else {
            let by = winners.iter().map(|&it| (it, rule_numbered(it).short_text())).collect();
            Warning::Shadowed { rule: number, by }
        };
        warnings.push(Diagnostic::new(warning, rule.span.clone()));
    }
    warnings
}

/// What a start state accepts is empty, and loses to the default rule. So only the states that
/// some move enters count.
fn accepting_after_a_byte(dfa: &Dfa) -> Vec<StateId> {
    let mut is_entered = vec![false; dfa.state_count()];
    for &target in dfa.states().flat_map(|state| dfa.row(state)) {
        if target != DEAD {
            is_entered[target as usize] = true;
        }
    }
    dfa.states().filter(|&state| is_entered[state as usize] && dfa.accept(state) != 0).collect()
}

/// Whether a rule may hand its match on to the next best.
fn may_reject(rule: &Rule) -> bool {
    rule.action.caveats.iter().any(|caveat| match caveat {
        Caveat::Uses(name) | Caveat::Calls(_, name) => name == "REJECT" || name == "yyreject",
        _ => false,
    })
}
