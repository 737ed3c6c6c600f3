//! Removes ε-rules, by writing each rule with and without its nullable symbols.

use super::rules::{Alternatives, Outcome, Rules, reached, without_repeats};
use super::step::{Reason, RewriteStep};
use crate::Observer;
use crate::grammar::context_free::SymbolId;
use std::collections::BTreeSet;

pub(super) fn remove(rules: &mut Rules, observer: &mut impl Observer<RewriteStep>) -> Outcome {
    let is_nullable = rules.nullable();
    let nullable = members(rules, &is_nullable);
    if nullable.is_empty() || nullable == [rules.start] && !is_start_used(rules) {
        return Ok(());
    }
    rules.change(Reason::Nullable(nullable), Vec::new(), observer)?;
    remove_from(rules, &is_nullable, observer)
}

/// The nonterminals of a set, in the order that they are written in.
pub(super) fn members(rules: &Rules, is_member: &[bool]) -> Vec<SymbolId> {
    rules.nonterminals().into_iter().filter(|&it| is_member[it as usize]).collect()
}

pub(super) fn is_start_used(rules: &Rules) -> bool {
    rules.all().any(|(_, rhs)| rhs.contains(&rules.start))
}

/// Puts a new start symbol before the old one. It derives that, and ε too if it `keeps_empty`.
pub(super) fn add_start(
    rules: &mut Rules,
    keeps_empty: bool,
    observer: &mut impl Observer<RewriteStep>,
) -> Outcome {
    let old = rules.start;
    let old_name = rules.name(old).to_owned();
    let name = rules.namer.start_before(&old_name);
    let (old_family, _) = rules.place(old);
    rules.start = rules.add_nonterminal(name, old_family - 1);
    let mut alternatives = vec![vec![old]];
    if keeps_empty {
        alternatives.push(Vec::new());
    }
    rules.redefine(Reason::NewStart(old), rules.start, alternatives, observer)
}

/// Takes ε away from the chosen nonterminals, which are nullable. With each, all the symbols of
/// its nullable right sides must be chosen. A start symbol that is on no right side keeps its ε.
pub(super) fn remove_from(
    rules: &mut Rules,
    is_chosen: &[bool],
    observer: &mut impl Observer<RewriteStep>,
) -> Outcome {
    let nonterminals = rules.nonterminals();
    let has_tokens = deriving_tokens(rules);
    if is_chosen[rules.start as usize] && is_start_used(rules) {
        if !has_tokens[rules.start as usize] {
            // The language has nothing but ε.
            let reason = Reason::Omitted(vec![rules.start]);
            return rules.redefine(reason, rules.start, vec![Vec::new()], observer);
        }
        add_start(rules, true, observer)?;
    }
    for nonterminal in nonterminals {
        let symbols = rules.of(nonterminal).iter().flatten().copied();
        let omitted: BTreeSet<SymbolId> = symbols.filter(|&it| is_chosen[it as usize]).collect();
        let loses_empty = is_chosen[nonterminal as usize] && nonterminal != rules.start;
        if omitted.is_empty() && !loses_empty {
            continue;
        }
        let mut alternatives = Vec::new();
        let mut size = 0;
        for rhs in rules.of(nonterminal).clone() {
            let variants = variants(rules, &rhs, is_chosen, &has_tokens)?;
            size += variants.iter().map(Vec::len).sum::<usize>();
            rules.check_size(size)?;
            alternatives.extend(variants);
        }
        alternatives.retain(|rhs| *rhs != [nonterminal] && !(rhs.is_empty() && loses_empty));
        alternatives.sort_by_key(Vec::is_empty);
        let reason = Reason::Omitted(Vec::from_iter(omitted));
        rules.redefine(reason, nonterminal, alternatives, observer)?;
    }
    Ok(())
}

/// By symbol: whether it derives more than ε.
fn deriving_tokens(rules: &Rules) -> Vec<bool> {
    let mut users = vec![Vec::new(); rules.symbol_count()];
    for (lhs, rhs) in rules.all() {
        rhs.iter().for_each(|&symbol| users[symbol as usize].push(lhs));
    }
    let symbols = 0..rules.symbol_count() as SymbolId;
    reached(users, symbols.filter(|&it| rules.is_terminal(it)).collect())
}

/// A right side with each choice of its chosen symbols. One that derives only ε is always left out.
fn variants(
    rules: &mut Rules,
    rhs: &[SymbolId],
    is_chosen: &[bool],
    has_tokens: &[bool],
) -> Outcome<Alternatives> {
    let mut variants = vec![Vec::new()];
    let mut size = 0;
    for &symbol in rhs {
        if !is_chosen[symbol as usize] {
            variants.iter_mut().for_each(|variant| variant.push(symbol));
            size += variants.len();
        } else if has_tokens[symbol as usize] {
            let with_and_without = |it: Vec<SymbolId>| [[&it[..], &[symbol]].concat(), it];
            variants = without_repeats(variants.into_iter().flat_map(with_and_without).collect());
            size = variants.iter().map(Vec::len).sum();
            rules.spend(size)?;
        }
        rules.check_size(size)?;
    }
    Ok(variants)
}
