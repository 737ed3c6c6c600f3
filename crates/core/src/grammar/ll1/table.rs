//! The LL(1) table: which rule a top-down parser picks for a nonterminal and the next token.

use crate::grammar::context_free::{Grammar, RuleId, SymbolId};
use crate::grammar::sets::Sets;
use crate::grammar::terminal_sets::{TerminalSet, TerminalSets};
use crate::{LimitExceeded, Limits};

/// The tokens that predict each rule.
#[derive(Clone, Debug)]
pub struct Ll1Table {
    predictors: TerminalSets,
    conflicts: usize,
}

impl Ll1Table {
    /// A rule is predicted by FIRST of its right side, and if that is nullable, FOLLOW of its left.
    pub fn new(grammar: &Grammar, sets: &Sets, limits: &Limits) -> Result<Self, LimitExceeded> {
        let mut predictors = TerminalSets::new(grammar, grammar.rules().len(), limits)?;
        for (number, rule) in grammar.rules().iter().enumerate() {
            let (leading, all_nullable) = sets.leading(&rule.rhs);
            for &symbol in leading {
                predictors.add(number, sets.first(symbol));
            }
            if all_nullable {
                predictors.add(number, sets.follow(rule.lhs));
            }
        }
        let mut conflicts = 0;
        for nonterminal in grammar.nonterminals() {
            for word in 0..predictors.width() {
                let (mut once, mut twice) = (0_u64, 0_u64);
                for &rule in grammar.rules_of(nonterminal) {
                    let tokens = predictors.get(rule as usize).0[word];
                    twice |= once & tokens;
                    once |= tokens;
                }
                conflicts += twice.count_ones() as usize;
            }
        }
        Ok(Self { predictors, conflicts })
    }

    /// The rules in one cell.
    pub fn cell(&self, grammar: &Grammar, nonterminal: SymbolId, token: SymbolId) -> Vec<RuleId> {
        let rules = grammar.rules_of(nonterminal).iter().copied();
        rules.filter(|&rule| self.predictors.get(rule as usize).contains(token)).collect()
    }

    /// The tokens in whose columns a rule stands.
    pub fn predictors(&self, rule: RuleId) -> TerminalSet<'_> {
        self.predictors.get(rule as usize)
    }

    /// How many cells hold more than one rule. With none, the grammar is LL(1).
    pub fn conflicts(&self) -> usize {
        self.conflicts
    }
}
