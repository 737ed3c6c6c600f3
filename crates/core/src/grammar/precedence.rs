//! The precedences that a conflict between a rule and a token is resolved by.

use super::context_free::{Associativity, Grammar, Precedence, RuleId, SymbolId};
use super::sets::Sets;
use crate::limits::Budget;
use crate::{LimitExceeded, Limits, Silent};

const LOWEST: Precedence = Precedence { level: 0, associativity: Associativity::Undecided };

impl Grammar {
    /// The rule's and the token's, if the two can be compared.
    pub(crate) fn precedences(&self, rule: RuleId, token: SymbolId) -> Option<[Precedence; 2]> {
        if let Some(by_order) = self.precedences_by_order(rule, token) {
            return Some(by_order);
        }
        let declared = |symbol: SymbolId| self.symbols[symbol as usize].precedence;
        let pair = [self.rule(rule).precedence_of.and_then(declared), declared(token)];
        match pair {
            [Some(of_rule), Some(of_token)] => Some([of_rule, of_token]),
            _ if self.settings.undeclared_is_lowest => Some(pair.map(|it| it.unwrap_or(LOWEST))),
            _ => None,
        }
    }

    /// ANTLR's: after an alternative's last operand, only the operator of an earlier one shifts.
    fn precedences_by_order(&self, rule: RuleId, token: SymbolId) -> Option<[Precedence; 2]> {
        let rule = self.rule(rule);
        let own = rule.operator.filter(|it| it.ends_with_operand)?.precedence;
        let &(lowest, highest) = self.settings.operator_levels.get(&(*rule.rhs.last()?, token))?;
        // A token that begins operators on both sides of this one needs more lookahead.
        let agree = lowest.cmp(&own.level) == highest.cmp(&own.level);
        agree.then_some([own, Precedence { level: lowest, ..own }])
    }

    /// Notes the tokens that can follow the first operand of each alternative `e : e …`.
    pub(super) fn find_operator_tokens(&mut self) -> Result<(), LimitExceeded> {
        if self.rules.iter().all(|rule| rule.operator.is_none()) {
            return Ok(());
        }
        let limits = Limits::default();
        let sets = Sets::new(self, &limits, &mut Silent)?;
        let mut budget = Budget::new(limits.nfa_states, "operator tokens");
        for rule in self.rules.iter().filter(|rule| rule.rhs.first() == Some(&rule.lhs)) {
            let Some(operator) = rule.operator else { continue };
            let level = operator.precedence.level;
            let (leading, _) = sets.leading(&rule.rhs[1..]);
            for token in leading.iter().flat_map(|&symbol| sets.first(symbol).iter()) {
                budget.spend(1)?;
                let levels = self.settings.operator_levels.entry((rule.lhs, token));
                let (lowest, highest) = levels.or_insert((level, level));
                *lowest = level.min(*lowest);
                *highest = level.max(*highest);
            }
        }
        Ok(())
    }
}
