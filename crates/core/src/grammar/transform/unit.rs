//! Removes unit rules: `A → B` gives way to the other alternatives of all that `B` derives by them.

use super::rules::{Outcome, Rules};
use super::step::{Reason, RewriteStep};
use crate::Observer;
use rustc_hash::FxHashSet;

pub(super) fn remove(rules: &mut Rules, observer: &mut impl Observer<RewriteStep>) -> Outcome {
    // A nonterminal that only unit rules lead to is about to be unreachable.
    let mut stays = vec![false; rules.symbol_count()];
    stays[rules.start as usize] = true;
    for (_, rhs) in rules.all().filter(|(_, rhs)| rhs.len() > 1) {
        rhs.iter().for_each(|&symbol| stays[symbol as usize] = true);
    }

    let before = rules.clone();
    for nonterminal in before.nonterminals().into_iter().filter(|&it| stays[it as usize]) {
        if before.of(nonterminal).iter().all(|rhs| before.as_unit(rhs).is_none()) {
            continue;
        }
        let mut alternatives = Vec::new();
        let mut derived = Vec::new();
        let mut seen = FxHashSet::from_iter([nonterminal]);
        let mut pending: Vec<_> = before.of(nonterminal).iter().rev().collect();
        while let Some(rhs) = pending.pop() {
            rules.spend(1 + rhs.len())?;
            match before.as_unit(rhs) {
                Some(target) if seen.insert(target) => {
                    derived.push(target);
                    pending.extend(before.of(target).iter().rev());
                }
                Some(_) => {}
                None => alternatives.push(rhs.clone()),
            }
        }
        alternatives.sort_by_key(Vec::is_empty);
        rules.redefine(Reason::Units(derived), nonterminal, alternatives, observer)?;
    }
    Ok(())
}
