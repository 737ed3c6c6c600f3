//! What helps a person with a conflict or a syntax error.

use super::driver::{self, Entry, FUEL, Input, Next, Rule, Stack, Stop, Tables, Target, fuel_for};
use super::{Action, ParseStep, StateId, Table};
use crate::grammar::{Grammar, RuleId, Shortest, SymbolId};
use crate::{Observer, Silent};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The moves allowed for trying all tokens, beyond those that one token is allowed.
const FUEL_FOR_TRIALS: usize = 49 * FUEL;

/// For each state, a way from the start that spends the fewest tokens.
#[derive(Clone, Debug)]
pub struct Prefixes {
    shortest: Shortest,
    /// By state: where the way came from, and over which symbol.
    came_from: Vec<Option<(StateId, SymbolId)>>,
    /// By state: the tokens that the way spends.
    costs: Vec<Option<u64>>,
}

impl Prefixes {
    /// Dijkstra's search, where a symbol costs the length of its shortest sentence.
    pub fn new(grammar: &Grammar, table: &Table) -> Self {
        let shortest = Shortest::of(grammar);
        let mut came_from = vec![None; table.state_count()];
        let mut costs = vec![None; table.state_count()];
        costs[0] = Some(0);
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
        Self { shortest, came_from, costs }
    }

    /// The symbols' shortest sentences, and by state the fewest tokens that lead to it.
    pub(super) fn into_distances(self) -> (Shortest, Vec<u64>) {
        (self.shortest, self.costs.into_iter().map(|cost| cost.unwrap_or(u64::MAX)).collect())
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
        let tables = PlainTables { grammar, table: self };
        let mut stack = UndoStack { committed: vec![0], kept: 1, pushed: Vec::new() };
        for &token in prefix {
            let mut fuel = fuel_for(stack.depth());
            match try_token(&tables, &mut stack, token, &mut fuel) {
                Stop::Paused { state } => stack.pushed.push(state as StateId),
                Stop::Accepted => {}
                _ => return Vec::new(),
            }
            stack.commit();
        }

        let fuel = fuel_for(stack.depth()) + FUEL_FOR_TRIALS;
        tables.try_all(&mut stack, fuel).0
    }

    /// As [`Self::expected`], on a stack of states. `None` if that takes over a million moves.
    #[doc(hidden)]
    pub fn expected_on(&self, grammar: &Grammar, states: Vec<StateId>) -> Option<Vec<SymbolId>> {
        let mut stack = UndoStack { kept: states.len(), committed: states, pushed: Vec::new() };
        let (expected, fuel) = PlainTables { grammar, table: self }.try_all(&mut stack, FUEL);
        (fuel > 1).then_some(expected)
    }
}

impl PlainTables<'_> {
    /// The tokens that can be shifted, and the fuel that is left. All tokens share one step budget,
    /// so a cyclic grammar cannot use it up once per token.
    fn try_all(&self, stack: &mut UndoStack, mut fuel: usize) -> (Vec<SymbolId>, usize) {
        let grammar = self.grammar;
        let mut expected = Vec::new();
        for token in grammar.terminals().filter(|&token| Some(token) != grammar.error_token()) {
            let stop = try_token(self, stack, token, &mut fuel);
            if matches!(stop, Stop::Paused { .. } | Stop::Accepted) {
                expected.push(token);
            }
            stack.undo();
            // With the budget spent, the tokens that need no reduction can still be found.
            fuel = fuel.max(1);
        }
        (expected, fuel)
    }
}

/// Runs the driver until it is about to shift `token`, or cannot.
fn try_token(
    tables: &PlainTables,
    stack: &mut UndoStack,
    token: SymbolId,
    fuel: &mut usize,
) -> Stop {
    let state = stack.top() as usize;
    driver::run(tables, stack, state, &mut OneToken(token), fuel, &mut Silent)
}

struct OneToken(SymbolId);

impl Input for OneToken {
    fn lookahead(&self) -> usize {
        self.0 as usize
    }

    fn advance(&mut self) -> Next {
        Next::Pause
    }
}

/// The table before packing, as the driver reads it. It has no default reductions.
struct PlainTables<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
}

impl Tables for PlainTables<'_> {
    type Frame = StateId;

    fn action(&self, state: usize, token: usize, _: &mut impl Observer<ParseStep>) -> Entry {
        match self.table.action(state as StateId, token as SymbolId) {
            Action::Shift(to) => Entry::Shift(Target { state: to as usize, direct: false }),
            Action::Reduce(rule) => Entry::Reduce(rule as usize),
            Action::Accept => Entry::Accept,
            Action::Error => Entry::Error,
        }
    }

    fn rule(&self, rule: usize, _: &mut impl Observer<ParseStep>) -> Rule {
        let rule = self.grammar.rule(rule as RuleId);
        Rule { lhs: rule.lhs as usize, length: rule.rhs.len() }
    }

    fn goto(&self, from: StateId, nonterminal: usize, _: &mut impl Observer<ParseStep>) -> Target {
        let to = self.table.goto(from, nonterminal as SymbolId);
        let to = to.expect("the state where a rule's right side began has a goto on its left side");
        Target { state: to as usize, direct: false }
    }

    fn frame(&self, state: usize) -> StateId {
        state as StateId
    }

    fn state_id(&self, state: usize) -> StateId {
        state as StateId
    }
}

/// A stack whose changes can be undone, with no copy of what lies below them. Its states are the
/// first `kept` of `committed`, and then `pushed`.
struct UndoStack {
    committed: Vec<StateId>,
    kept: usize,
    pushed: Vec<StateId>,
}

impl UndoStack {
    /// The most states that can wait for a commit.
    const MOST_PUSHED: usize = 1_000_000;

    fn commit(&mut self) {
        self.committed.truncate(self.kept);
        self.committed.append(&mut self.pushed);
        self.kept = self.committed.len();
    }

    fn undo(&mut self) {
        self.pushed.clear();
        self.kept = self.committed.len();
    }
}

impl Stack<StateId> for UndoStack {
    fn top(&self) -> StateId {
        match self.pushed.last() {
            Some(&state) => state,
            None => self.committed[self.kept - 1],
        }
    }

    fn depth(&self) -> usize {
        self.kept + self.pushed.len() - 1
    }

    fn pop(&mut self, count: usize) {
        let from_pushed = count.min(self.pushed.len());
        self.pushed.truncate(self.pushed.len() - from_pushed);
        self.kept -= count - from_pushed;
    }

    fn push(&mut self, state: StateId) -> bool {
        if self.pushed.len() == Self::MOST_PUSHED {
            return false;
        }
        self.pushed.push(state);
        true
    }
}
