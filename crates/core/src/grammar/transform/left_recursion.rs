//! Removes left recursion by Paull's algorithm, which is the textbooks'.
//!
//! The books ask for a grammar with no ε-rule and no cycle, and substitute in every nonterminal.
//! Here only those that can begin with each other are touched, and only the ε-rules that hide a
//! recursion or close a cycle are removed first. The others do no harm: what they uncover cannot
//! lead back.

use super::epsilon;
use super::rules::{Alternatives, Outcome, Rules, left_corners, reached, without_repeats};
use super::step::{Definition, Reason, RewriteStep};
use crate::Observer;
use crate::grammar::components::components;
use crate::grammar::context_free::SymbolId;
use rustc_hash::FxHashMap;

pub(super) fn remove(rules: &mut Rules, observer: &mut impl Observer<RewriteStep>) -> Outcome {
    let is_hiding = hiding_symbols(rules);
    let hiding = epsilon::members(rules, &is_hiding);
    if !hiding.is_empty() {
        rules.change(Reason::HideRecursion(hiding), Vec::new(), observer)?;
        epsilon::remove_from(rules, &is_hiding, observer)?;
    }
    merge_cycles(rules, observer)?;

    let component = components(&rules.edges(|rhs| &rhs[..rhs.len().min(1)]));
    // By symbol: its turn, once it has had one.
    let mut turns = vec![None; rules.symbol_count()];
    for (turn, nonterminal) in rules.nonterminals().into_iter().enumerate() {
        let earlier_member = |rhs: &Vec<SymbolId>| {
            let corner = *rhs.first()?;
            let is_member = *component.get(corner as usize)? == component[nonterminal as usize];
            turns[corner as usize].filter(|_| is_member).map(|turn: usize| (turn, corner))
        };
        while let Some((_, corner)) = rules.of(nonterminal).iter().filter_map(earlier_member).min()
        {
            let alternatives = rules.substituted(nonterminal, corner, rules.of(corner))?;
            rules.redefine(Reason::Substituted(corner), nonterminal, alternatives, observer)?;
        }
        remove_direct(rules, nonterminal, observer)?;
        turns[nonterminal as usize] = Some(turn);
    }
    Ok(())
}

/// By symbol: whether it is nullable and stands before a recursive left corner, or beside a symbol
/// of a cycle `A ⇒+ A`, or is needed for such a one to derive ε.
fn hiding_symbols(rules: &Rules) -> Vec<bool> {
    let is_nullable = rules.nullable();
    let recursion = components(&rules.edges(|rhs| left_corners(rhs, &is_nullable)));
    let cycle = components(&rules.edges(|rhs| lone_survivors(rhs, &is_nullable)));
    let mut hiding = Vec::new();
    for (lhs, rhs) in rules.all() {
        let is_recursive = |&it: &SymbolId| recursion[it as usize] == recursion[lhs as usize];
        if let Some(last) = left_corners(rhs, &is_nullable).iter().rposition(is_recursive) {
            hiding.extend(&rhs[..last]);
        }
        let is_in_cycle = |&it: &SymbolId| cycle[it as usize] == cycle[lhs as usize];
        if rhs.len() > 1 && lone_survivors(rhs, &is_nullable).iter().any(is_in_cycle) {
            // What stands before the first such symbol has been taken already.
            let first = rhs.iter().position(is_in_cycle).unwrap_or(0);
            hiding.extend(rhs[first + 1..].iter().filter(|&&it| is_nullable[it as usize]));
        }
    }
    let is_all_nullable = |rhs: &[SymbolId]| rhs.iter().all(|&it| is_nullable[it as usize]);
    reached(rules.edges(|rhs| if is_all_nullable(rhs) { rhs } else { &[] }), hiding)
}

/// The symbols that a right side can derive alone, by deriving ε from the others.
fn lone_survivors<'a>(rhs: &'a [SymbolId], is_nullable: &[bool]) -> &'a [SymbolId] {
    let mut solid = (0..rhs.len()).filter(|&at| !is_nullable[rhs[at] as usize]);
    match (solid.next(), solid.next()) {
        (None, _) => rhs,
        (Some(only), None) => &rhs[only..=only],
        _ => &[],
    }
}

/// Nonterminals that derive each other by unit rules have one language. The first takes the other
/// alternatives of all, and the rest derive it.
fn merge_cycles(rules: &mut Rules, observer: &mut impl Observer<RewriteStep>) -> Outcome {
    let cycle = components(&rules.edges(|rhs| if rhs.len() == 1 { rhs } else { &[] }));
    let mut cycles: FxHashMap<usize, Vec<SymbolId>> = FxHashMap::default();
    for nonterminal in rules.nonterminals() {
        cycles.entry(cycle[nonterminal as usize]).or_default().push(nonterminal);
    }
    for first in rules.nonterminals() {
        let Some(members) = cycles.remove(&cycle[first as usize]) else { continue };
        let stays_inside = |rhs: &&Vec<SymbolId>| {
            rhs.len() == 1 && cycle[rhs[0] as usize] == cycle[first as usize]
        };
        let all = members.iter().flat_map(|&member| rules.of(member));
        if !all.clone().any(|rhs| stays_inside(&rhs)) {
            continue;
        }
        let ways_out = all.filter(|rhs| !stays_inside(rhs)).cloned().collect();
        let mut changes = vec![Definition::new(first, without_repeats(ways_out))];
        changes.extend(members[1..].iter().map(|&it| Definition::new(it, vec![vec![first]])));
        rules.change(Reason::Cycle(members), changes, observer)?;
    }
    Ok(())
}

/// `A → A α | β` becomes `A → β A'` and `A' → α A' | ε`.
fn remove_direct(
    rules: &mut Rules,
    nonterminal: SymbolId,
    observer: &mut impl Observer<RewriteStep>,
) -> Outcome {
    let (recursive, others): (Alternatives, Alternatives) =
        rules.of(nonterminal).iter().cloned().partition(|rhs| rhs.first() == Some(&nonterminal));
    if recursive.is_empty() {
        return Ok(());
    }
    let tail = rules.add_primed(nonterminal);
    let before_tail = |symbols: &[SymbolId]| [symbols, &[tail]].concat();
    let beginnings = others.iter().map(|rhs| before_tail(rhs)).collect();
    let mut repetitions: Alternatives =
        recursive.iter().map(|rhs| before_tail(&rhs[1..])).collect();
    repetitions.push(Vec::new());
    let changes =
        vec![Definition::new(nonterminal, beginnings), Definition::new(tail, repetitions)];
    rules.change(Reason::Recursion(tail), changes, observer)
}
