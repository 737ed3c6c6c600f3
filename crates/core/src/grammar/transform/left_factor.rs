//! Left factoring: `A → α β | α γ` becomes `A → α A'` and `A' → β | γ`.

use super::rules::{Alternatives, Outcome, Rules};
use super::step::{Definition, Reason, RewriteStep};
use crate::Observer;
use crate::grammar::context_free::SymbolId;
use rustc_hash::FxHashMap;

pub(super) fn factor(rules: &mut Rules, observer: &mut impl Observer<RewriteStep>) -> Outcome {
    let mut pending = rules.nonterminals();
    pending.reverse();
    while let Some(nonterminal) = pending.pop() {
        let mut alternatives = Vec::new();
        let mut prefixes = Vec::new();
        let mut changes = Vec::new();
        for mut group in by_first_symbol(rules.of(nonterminal)) {
            if group.len() == 1 {
                alternatives.append(&mut group);
                continue;
            }
            let prefix = common_prefix(&group).to_vec();
            let mut rests: Alternatives =
                group.iter().map(|rhs| rhs[prefix.len()..].to_vec()).collect();
            rests.sort_by_key(Vec::is_empty);
            let rest = rules.add_primed(nonterminal);
            alternatives.push([&prefix[..], &[rest]].concat());
            changes.push(Definition::new(rest, rests));
            prefixes.push(prefix);
        }
        if !changes.is_empty() {
            pending.extend(changes.iter().rev().map(|it| it.nonterminal));
            changes.insert(0, Definition::new(nonterminal, alternatives));
            rules.change(Reason::Factored(prefixes), changes, observer)?;
        }
    }
    Ok(())
}

/// Each group has the place of its first member.
fn by_first_symbol(alternatives: &Alternatives) -> Vec<Alternatives> {
    let mut groups: Vec<Alternatives> = Vec::new();
    let mut places = FxHashMap::default();
    for rhs in alternatives {
        let place = *places.entry(rhs.first()).or_insert(groups.len());
        if place == groups.len() {
            groups.push(Vec::new());
        }
        groups[place].push(rhs.clone());
    }
    groups
}

fn common_prefix(group: &Alternatives) -> &[SymbolId] {
    let first = &group[0];
    let shared = |rhs: &Vec<SymbolId>| rhs.iter().zip(first).take_while(|(a, b)| a == b).count();
    &first[..group.iter().map(shared).min().unwrap_or(0)]
}
