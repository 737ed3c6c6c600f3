//! What helps a person with a conflict or a syntax error.

use super::{Action, FUEL, FUEL_PER_STATE, StateId, Table};
use crate::grammar::{Grammar, Shortest, SymbolId};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// For each state, a way from the start that spends the fewest tokens.
#[derive(Clone, Debug)]
pub struct Prefixes {
    shortest: Shortest,
    /// By state: where the way came from, and over which symbol.
    came_from: Vec<Option<(StateId, SymbolId)>>,
}

impl Prefixes {
    /// Dijkstra's search, where a symbol costs the length of its shortest sentence.
    pub fn new(grammar: &Grammar, table: &Table) -> Self {
        let shortest = Shortest::of(grammar);
        let mut came_from = vec![None; table.state_count()];
        let mut costs = vec![None; table.state_count()];
        let mut queue = BinaryHeap::from([Reverse((0_u64, 0))]);
        while let Some(Reverse((cost, state))) = queue.pop() {
            if costs[state as usize].is_some_and(|best| best < cost) {
                continue;
            }
            for (symbol, to) in table.moves(state) {
                let cost = cost.saturating_add(shortest.total(&[symbol]));
                if costs[to as usize].is_none_or(|best| cost < best) {
                    costs[to as usize] = Some(cost);
                    came_from[to as usize] = Some((state, symbol));
                    queue.push(Reverse((cost, to)));
                }
            }
        }
        Self { shortest, came_from }
    }

    /// The symbols on the stack when the parser gets to this state.
    pub fn symbols(&self, state: StateId) -> Vec<SymbolId> {
        let step_back = |state: StateId| self.came_from[state as usize];
        let way = std::iter::successors(step_back(state), |&(state, _)| step_back(state));
        let mut symbols: Vec<SymbolId> = way.map(|step| step.1).collect();
        symbols.reverse();
        symbols
    }

    /// The tokens that those symbols derive. They can be very many, so take only what is needed.
    pub fn tokens<'a>(
        &'a self,
        grammar: &'a Grammar,
        state: StateId,
    ) -> impl Iterator<Item = SymbolId> + use<'a> {
        self.shortest.sentence(grammar, &self.symbols(state))
    }
}

impl Table {
    /// Exactly the tokens that the parser can take after `prefix`. Each is tried in turn, because
    /// a state's own row says too much in LALR(1), and too little after a default reduction.
    pub fn expected(&self, grammar: &Grammar, prefix: &[SymbolId]) -> Vec<SymbolId> {
        let mut stack = vec![0];
        let mut pushed = Vec::new();
        for &token in prefix {
            let mut fuel = FUEL + FUEL_PER_STATE * stack.len();
            let Some(kept) = self.take(grammar, &stack, token, &mut pushed, &mut fuel) else {
                return Vec::new();
            };
            stack.truncate(kept);
            stack.append(&mut pushed);
        }
        // One tank for all the tokens keeps a cyclic grammar from multiplying the wait.
        let mut fuel = 50 * FUEL + FUEL_PER_STATE * stack.len();
        let tokens = grammar.terminals().filter(|&token| Some(token) != grammar.error_token());
        tokens
            .filter(|&it| self.take(grammar, &stack, it, &mut pushed, &mut fuel).is_some())
            .collect()
    }

    /// Tries a token without changing `stack`. If it is shifted or accepted, the new stack is the
    /// returned number of old states and then `pushed`.
    fn take(
        &self,
        grammar: &Grammar,
        stack: &[StateId],
        token: SymbolId,
        pushed: &mut Vec<StateId>,
        fuel: &mut usize,
    ) -> Option<usize> {
        let mut kept = stack.len();
        pushed.clear();
        loop {
            match self.action(*pushed.last().unwrap_or(&stack[kept - 1]), token) {
                Action::Error => return None,
                Action::Accept => return Some(kept),
                Action::Shift(to) => {
                    pushed.push(to);
                    return Some(kept);
                }
                Action::Reduce(rule) => {
                    *fuel = fuel.checked_sub(1).filter(|_| pushed.len() < FUEL)?;
                    let rule = grammar.rule(rule);
                    kept -= rule.rhs.len().saturating_sub(pushed.len());
                    pushed.truncate(pushed.len().saturating_sub(rule.rhs.len()));
                    pushed.push(self.goto(*pushed.last().unwrap_or(&stack[kept - 1]), rule.lhs)?);
                }
            }
        }
    }
}
