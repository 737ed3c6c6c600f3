//! Brings out the common prefixes that nonterminals hide, as `E` does in `S → id = E | E`.
//!
//! Of two alternatives that begin differently and can begin with the same token, one gives its
//! leading nonterminal up for that one's alternatives. Left-recursive nonterminals stay, as they
//! would come back for ever.

use super::rules::{Outcome, Rules, left_corners};
use super::step::{Reason, RewriteStep};
use crate::Observer;
use crate::grammar::components::components;
use crate::grammar::context_free::SymbolId;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::hash_map::Entry;

pub(super) fn expose_prefixes(
    rules: &mut Rules,
    observer: &mut impl Observer<RewriteStep>,
) -> Outcome {
    let before = rules.clone();
    let is_nullable = rules.nullable();
    let corners = rules.edges(|rhs| left_corners(rhs, &is_nullable));
    let component = components(&corners);
    let leads_back = |(symbol, corners): (usize, &Vec<SymbolId>)| {
        corners.iter().any(|&corner| component[corner as usize] == component[symbol])
    };
    let is_recursive = corners.iter().enumerate().map(leads_back).collect();
    let beginnings = Beginnings { is_nullable, corners, is_recursive };

    for nonterminal in before.nonterminals() {
        while !beginnings.is_recursive[nonterminal as usize]
            && let Some(corner) = beginnings.next_to_expose(rules, nonterminal)?
        {
            let alternatives = rules.substituted(nonterminal, corner, before.of(corner))?;
            rules.redefine(Reason::Exposed(corner), nonterminal, alternatives, observer)?;
        }
    }
    Ok(())
}

/// All three are by symbol.
struct Beginnings {
    is_nullable: Vec<bool>,
    corners: Vec<Vec<SymbolId>>,
    is_recursive: Vec<bool>,
}

impl Beginnings {
    /// Of the leading nonterminals that clash, the one that can begin with the most symbols. It
    /// may begin with one of the others, which then need not be taken apart.
    fn next_to_expose(&self, rules: &mut Rules, of: SymbolId) -> Outcome<Option<SymbolId>> {
        // By first symbol: the left corners of the alternatives that have it.
        let mut groups: FxHashMap<SymbolId, Vec<SymbolId>> = FxHashMap::default();
        for rhs in rules.of(of).iter().filter(|rhs| !rhs.is_empty()) {
            groups.entry(rhs[0]).or_default().extend(left_corners(rhs, &self.is_nullable));
        }
        // By terminal: a first symbol whose alternatives can begin with it.
        let mut claimed = FxHashMap::default();
        let mut clashing = FxHashSet::default();
        let mut reach = FxHashMap::default();
        for (first, corners) in groups {
            let symbols = self.all_beginnings(rules, corners)?;
            reach.insert(first, symbols.len());
            for terminal in symbols.into_iter().filter(|&it| rules.is_terminal(it)) {
                match claimed.entry(terminal) {
                    Entry::Occupied(other) => clashing.extend([first, *other.get()]),
                    Entry::Vacant(place) => {
                        place.insert(first);
                    }
                }
            }
        }
        clashing.retain(|&it| !rules.is_terminal(it) && !self.is_recursive[it as usize]);
        Ok(clashing.into_iter().max_by_key(|&it| (reach[&it], std::cmp::Reverse(it))))
    }

    /// The symbols that these can begin with, themselves included.
    fn all_beginnings(
        &self,
        rules: &mut Rules,
        mut pending: Vec<SymbolId>,
    ) -> Outcome<FxHashSet<SymbolId>> {
        let mut found = FxHashSet::default();
        while let Some(symbol) = pending.pop() {
            rules.spend(1)?;
            if found.insert(symbol) {
                pending.extend(&self.corners[symbol as usize]);
            }
        }
        Ok(found)
    }
}
