//! Left recursion. A left corner of a rule is a symbol with only nullable ones before it.

use crate::grammar::components::components;
use crate::grammar::context_free::{Grammar, RuleId, SymbolId};
use crate::grammar::sets::Sets;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

/// A shortest way in which a nonterminal comes to begin with itself.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LeftCycle {
    /// Each begins with the left side of the next, and the last with that of the first. There is
    /// only one if the recursion is direct.
    pub rules: Vec<RuleId>,
    /// The nullable symbols that stand in front on the way, and so hide the recursion.
    pub hidden_by: Vec<SymbolId>,
}

/// Which nonterminals can begin with each other.
#[derive(Clone, Debug)]
pub(super) struct LeftCorners {
    component: Vec<usize>,
}

impl LeftCorners {
    pub(super) fn new(grammar: &Grammar, sets: &Sets) -> Self {
        let mut corners = vec![Vec::new(); grammar.symbols().len()];
        for rule in grammar.rules() {
            corners[rule.lhs as usize].extend(sets.leading(&rule.rhs).0);
        }
        Self { component: components(&corners) }
    }

    fn are_together(&self, one: SymbolId, other: SymbolId) -> bool {
        self.component[one as usize] == self.component[other as usize]
    }

    /// Whether a rule can come to begin with its own left side.
    pub(super) fn is_recursive(&self, grammar: &Grammar, sets: &Sets, rule: RuleId) -> bool {
        let rule = grammar.rule(rule);
        sets.leading(&rule.rhs).0.iter().any(|&corner| self.are_together(corner, rule.lhs))
    }

    /// Searches breadth first for the way back to `start`.
    pub(super) fn cycle(&self, grammar: &Grammar, sets: &Sets, start: SymbolId) -> LeftCycle {
        // The rule, and the place in it, at which each nonterminal was first met.
        let mut met_at: FxHashMap<SymbolId, (RuleId, usize)> = FxHashMap::default();
        let mut queue = VecDeque::from([start]);
        while !met_at.contains_key(&start)
            && let Some(nonterminal) = queue.pop_front()
        {
            for &rule in grammar.rules_of(nonterminal) {
                for (place, &corner) in sets.leading(&grammar.rule(rule).rhs).0.iter().enumerate() {
                    if self.are_together(corner, start) && !met_at.contains_key(&corner) {
                        met_at.insert(corner, (rule, place));
                        queue.push_back(corner);
                    }
                }
            }
        }

        let mut cycle = LeftCycle { rules: Vec::new(), hidden_by: Vec::new() };
        let mut nonterminal = start;
        while let Some((rule, place)) = met_at.remove(&nonterminal) {
            cycle.rules.push(rule);
            cycle.hidden_by.extend(&grammar.rule(rule).rhs[..place]);
            nonterminal = grammar.rule(rule).lhs;
        }
        cycle.rules.reverse();
        cycle.hidden_by.sort_unstable();
        cycle.hidden_by.dedup();
        cycle
    }
}
