//! Chomsky normal form, in the order of Sipser's book: a new start symbol, no ε-rules, no unit
//! rules, and then short right sides.

use super::rules::{LAST_FAMILY, Outcome, Rules};
use super::step::{Definition, Reason, RewriteStep};
use super::{epsilon, unit, useless};
use crate::Observer;
use crate::grammar::context_free::SymbolId;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// A rule with `n` nullable symbols has `2^n` variants. With more than these it is cut into pairs
/// first, which keeps the growth polynomial.
const MOST_NULLABLE: usize = 4;

pub(super) fn normalise(rules: &mut Rules, observer: &mut impl Observer<RewriteStep>) -> Outcome {
    if epsilon::is_start_used(rules) {
        epsilon::add_start(rules, false, observer)?;
    }
    let is_nullable = rules.nullable();
    let has_many_variants = |rhs: &[SymbolId]| {
        rhs.iter().filter(|&&symbol| is_nullable[symbol as usize]).count() > MOST_NULLABLE
    };
    cut_into_pairs(rules, &has_many_variants, &Reason::PairedEarly, observer)?;
    epsilon::remove(rules, observer)?;
    unit::remove(rules, observer)?;
    useless::remove(rules, observer)?;
    replace_terminals(rules, observer)?;
    cut_into_pairs(rules, &|rhs| rhs.len() > 2, &Reason::Paired, observer)
}

/// Leaves a terminal only where it is a whole right side.
fn replace_terminals(rules: &mut Rules, observer: &mut impl Observer<RewriteStep>) -> Outcome {
    let mut stand_ins: FxHashMap<SymbolId, SymbolId> = FxHashMap::default();
    for nonterminal in rules.nonterminals() {
        let mut alternatives = rules.of(nonterminal).clone();
        let mut replaced = BTreeSet::new();
        let mut changes = Vec::new();
        for symbol in alternatives.iter_mut().filter(|rhs| rhs.len() > 1).flatten() {
            let terminal = *symbol;
            if !rules.is_terminal(terminal) {
                continue;
            }
            replaced.insert(terminal);
            *symbol = *stand_ins.entry(terminal).or_insert_with(|| {
                let terminal_name = rules.name(terminal).to_owned();
                let name = rules.namer.stand_in_for(&terminal_name);
                let stand_in = rules.add_nonterminal(name, LAST_FAMILY);
                changes.push(Definition::new(stand_in, vec![vec![terminal]]));
                stand_in
            });
        }
        if !replaced.is_empty() {
            changes.insert(0, Definition::new(nonterminal, alternatives));
            rules.change(Reason::Terminals(Vec::from_iter(replaced)), changes, observer)?;
        }
    }
    Ok(())
}

/// `A → B C D` becomes `A → B A_1` and `A_1 → C D`. Right sides that end alike share their pairs.
fn cut_into_pairs(
    rules: &mut Rules,
    is_too_long: &dyn Fn(&[SymbolId]) -> bool,
    reason: &Reason,
    observer: &mut impl Observer<RewriteStep>,
) -> Outcome {
    let mut by_pair: FxHashMap<[SymbolId; 2], SymbolId> = FxHashMap::default();
    for nonterminal in rules.nonterminals() {
        if !rules.of(nonterminal).iter().any(|rhs| is_too_long(rhs)) {
            continue;
        }
        let mut alternatives = rules.of(nonterminal).clone();
        let mut changes = Vec::new();
        for rhs in alternatives.iter_mut().filter(|rhs| is_too_long(rhs)) {
            while let [_, .., left, right] = rhs[..]
                && let Some(&known) = by_pair.get(&[left, right])
            {
                rhs.truncate(rhs.len() - 2);
                rhs.push(known);
            }
            // They are numbered from the left, and defined from the right.
            let links: Vec<SymbolId> =
                (2..rhs.len()).map(|_| rules.add_numbered(nonterminal)).collect();
            for &link in links.iter().rev() {
                let pair = rhs.split_off(rhs.len() - 2);
                by_pair.insert([pair[0], pair[1]], link);
                changes.push(Definition::new(link, vec![pair]));
                rhs.push(link);
            }
        }
        changes.insert(0, Definition::new(nonterminal, alternatives));
        rules.change(reason.clone(), changes, observer)?;
    }
    Ok(())
}
