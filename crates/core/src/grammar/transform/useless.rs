//! Removes the symbols that derive no sentence, and then those that the start does not lead to.
//! In the other order, some would be left.

use super::rules::{Outcome, Rules, reached, without_repeats};
use super::step::{Definition, Reason, RewriteStep};
use crate::Observer;
use crate::grammar::context_free::SymbolId;
use std::collections::BTreeSet;

pub(super) fn remove(rules: &mut Rules, observer: &mut impl Observer<RewriteStep>) -> Outcome {
    let is_productive = rules.productive();
    let mut unproductive = BTreeSet::new();
    let mut changes = Vec::new();
    for nonterminal in rules.nonterminals() {
        let mentioned = rules.of(nonterminal).iter().flatten().chain([&nonterminal]);
        let at_fault: Vec<SymbolId> =
            mentioned.copied().filter(|&it| !is_productive[it as usize]).collect();
        if !at_fault.is_empty() {
            let mut kept = rules.of(nonterminal).clone();
            kept.retain(|rhs| rhs.iter().all(|&symbol| is_productive[symbol as usize]));
            changes.push(Definition::new(nonterminal, kept));
            unproductive.extend(at_fault);
        }
    }
    if !changes.is_empty() {
        rules.change(Reason::Unproductive(Vec::from_iter(unproductive)), changes, observer)?;
    }

    let is_reached = reached(rules.edges(|rhs| rhs), vec![rules.start]);
    let mut unreachable = rules.nonterminals();
    unreachable.retain(|&nonterminal| !is_reached[nonterminal as usize]);
    if unreachable.is_empty() {
        return Ok(());
    }
    let changes = unreachable.iter().map(|&it| Definition::new(it, Vec::new())).collect();
    rules.change(Reason::Unreachable(unreachable), changes, observer)
}

/// Keeps one of each alternative.
pub(super) fn remove_repeats(
    rules: &mut Rules,
    observer: &mut impl Observer<RewriteStep>,
) -> Outcome {
    for nonterminal in rules.nonterminals() {
        let distinct = without_repeats(rules.of(nonterminal).clone());
        if distinct.len() < rules.of(nonterminal).len() {
            rules.redefine(Reason::Repeated, nonterminal, distinct, observer)?;
        }
    }
    Ok(())
}
