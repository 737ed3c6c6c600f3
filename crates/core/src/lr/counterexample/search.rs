//! What every search asks of the table: which moves precedence has left, and on which tokens.

use super::SHARE_OF_THE_REST;
use super::graph::Graph;
use super::lookahead::{Lookaheads, Next, Opening};
use crate::grammar::{END, Grammar, RuleId, SymbolId};
use crate::limits::Budget;
use crate::lr::{Action, Conflict, StateId, Table};

/// What a search pays to keep a node, in steps.
pub(super) const STEPS_FOR_A_NODE: usize = 10;

/// A search ended with neither a result nor a proof that there is none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct GaveUp;

/// A parser's move, before its tokens are chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Step {
    /// Takes a symbol, which must derive at least one token, and begin with one of these.
    Take(SymbolId, Next),
    /// Takes a symbol that derives ε.
    Skip(SymbolId),
    /// By the start rule, this accepts.
    Reduce(RuleId),
}

/// The searches for one conflict. Each file adds its own.
pub(super) struct Search<'a> {
    pub grammar: &'a Grammar,
    pub table: &'a Table,
    pub conflict: &'a Conflict,
    pub graph: &'a Graph,
    pub lookaheads: &'a mut Lookaheads,
    pub budget: Budget,
}

impl Conflict {
    /// The shift or the accepting first, and then the reductions.
    pub fn actions(&self, table: &Table) -> Vec<Action> {
        let shift = self.shifts.then(|| table.action(self.state, self.token));
        shift.into_iter().chain(self.rules.iter().map(|&rule| Action::Reduce(rule))).collect()
    }
}

impl Search<'_> {
    /// Runs a search with up to `most` steps, which are taken from `pool`.
    pub(super) fn drawing_on<T>(
        &mut self,
        pool: &mut usize,
        most: usize,
        find: impl FnOnce(&mut Self) -> Result<T, GaveUp>,
    ) -> Result<T, GaveUp> {
        self.budget = Budget::steps(most.min(*pool / SHARE_OF_THE_REST));
        let found = find(self);
        *pool = pool.saturating_sub(self.budget.spent());
        found
    }

    pub(super) fn spend(&mut self, steps: usize) -> Result<(), GaveUp> {
        self.budget.spend(steps).map_err(|_| GaveUp)
    }

    /// The rule that an action of the conflict reduces by. Accepting reduces by a start rule.
    pub(super) fn rule_of(&self, action: Action) -> Option<RuleId> {
        let mut finished = self.graph.finished(self.conflict.state).iter().map(|item| item.rule);
        match action {
            Action::Accept => finished.find(|&rule| self.grammar.is_start_rule(rule)),
            _ => action.rule(),
        }
    }

    /// Whether the reduction is in the table's cell, as its entry or in conflict with that.
    pub(super) fn may_reduce(&self, state: StateId, rule: RuleId, token: SymbolId) -> bool {
        match self.table.action(state, token) {
            Action::Accept if self.grammar.is_start_rule(rule) => true,
            Action::Reduce(chosen) if chosen == rule => true,
            _ => {
                let conflict = self.table.conflict(state, token);
                conflict.is_some_and(|conflict| conflict.rules.binary_search(&rule).is_ok())
            }
        }
    }

    /// Whether a symbol can begin with this token: by its shift, or by an ε-rule before that.
    fn may_begin(&self, state: StateId, token: SymbolId) -> bool {
        let mut empty_rules = self.graph.finished(state).iter().filter(|item| item.dot == 0);
        self.graph.target(state, token).is_some()
            || empty_rules.any(|item| self.may_reduce(state, item.rule, token))
    }

    /// What is left of `next` if the state is to reduce by a rule, or with none, begin a symbol.
    pub(super) fn narrow(
        &mut self,
        next: Next,
        state: StateId,
        rule: Option<RuleId>,
    ) -> Option<Next> {
        let is_allowed = |search: &Self, token| match rule {
            Some(rule) => search.may_reduce(state, rule, token),
            None => search.may_begin(state, token),
        };
        let list = match next {
            Next::Only(token) => return is_allowed(self, token).then_some(next),
            _ if rule.is_some_and(|rule| self.grammar.is_start_rule(rule)) => {
                return self.lookaheads.allows(next, END).then_some(Next::Only(END));
            }
            Next::Except(list) => list,
        };
        let refused = match self.lookaheads.refused.get(&(state, rule)) {
            Some(&known) => known,
            None => {
                let settled = self.table.settled_by_precedence(state).iter().copied();
                let in_conflict = self.table.rows[state as usize].conflicts.iter();
                let contested = settled.chain(in_conflict.map(|conflict| conflict.token));
                let tokens = contested.filter(|&token| !is_allowed(self, token)).collect();
                let refused = self.lookaheads.list(tokens);
                self.lookaheads.refused.insert((state, rule), refused);
                refused
            }
        };
        Some(Next::Except(self.lookaheads.union(list, refused)))
    }

    /// How the symbol derives its shortest sentence that begins as `next` asks, if it has one.
    pub(super) fn opening(
        &mut self,
        symbol: SymbolId,
        next: Next,
    ) -> Result<Option<Opening>, GaveUp> {
        if self.grammar.is_terminal(symbol) {
            let length = self.graph.shortest.total(&[symbol]);
            let opening = Opening { length, position: 0, rule: 0 };
            return Ok(self.lookaheads.allows(next, symbol).then_some(opening));
        }
        if self.lookaheads.openings(next).is_none() {
            let steps = self.lookaheads.find_openings(self.grammar, &self.graph.shortest, next);
            self.spend(steps * 2)?;
        }
        Ok(self.lookaheads.openings(next).and_then(|openings| openings.get(&symbol).copied()))
    }
}

/// What may come after a symbol. Once the input has ended, it stays so.
pub(super) fn next_after(symbol: SymbolId) -> Next {
    if symbol == END { Next::Only(END) } else { Next::ANY }
}
