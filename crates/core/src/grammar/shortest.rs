//! The shortest sentence of each symbol, by Knuth's "A generalization of Dijkstra's algorithm".

use super::context_free::{Grammar, Rule, RuleId, SymbolId};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// What the `error` token counts as, so that it is used only where nothing else will do.
const ERROR_LENGTH: u64 = 1 << 32;

#[derive(Clone, Debug)]
pub(crate) struct Shortest {
    lengths: Vec<Option<u64>>,
    /// The rule that a nonterminal's shortest sentence begins with.
    rules: Vec<RuleId>,
}

impl Shortest {
    pub(crate) fn of(grammar: &Grammar) -> Self {
        Self::search(grammar.symbols().len(), grammar.rules(), |symbol| {
            let length = if Some(symbol) == grammar.error_token() { ERROR_LENGTH } else { 1 };
            grammar.is_terminal(symbol).then_some(length)
        })
    }

    pub(super) fn search(
        symbol_count: usize,
        rules: &[Rule],
        terminal_length: impl Fn(SymbolId) -> Option<u64>,
    ) -> Self {
        let mut waiting: Vec<usize> = rules.iter().map(|rule| rule.rhs.len()).collect();
        let mut sums = vec![0_u64; rules.len()];
        let mut users = vec![Vec::new(); symbol_count];
        let mut queue = BinaryHeap::new();
        for (number, rule) in (0..).zip(rules) {
            for &symbol in &rule.rhs {
                users[symbol as usize].push(number);
            }
            if rule.rhs.is_empty() {
                queue.push(Reverse((0, number, rule.lhs)));
            }
        }
        for symbol in 0..symbol_count as SymbolId {
            if let Some(length) = terminal_length(symbol) {
                queue.push(Reverse((length, 0, symbol)));
            }
        }

        let mut found = Self { lengths: vec![None; symbol_count], rules: vec![0; symbol_count] };
        while let Some(Reverse((length, rule, symbol))) = queue.pop() {
            if found.length(symbol).is_some() {
                continue;
            }
            found.lengths[symbol as usize] = Some(length);
            found.rules[symbol as usize] = rule;
            for &user in &users[symbol as usize] {
                let index = user as usize;
                sums[index] = sums[index].saturating_add(length);
                waiting[index] -= 1;
                if waiting[index] == 0 {
                    queue.push(Reverse((sums[index], user, rules[index].lhs)));
                }
            }
        }
        found
    }

    /// In tokens; `None` if the symbol derives no sentence.
    pub(crate) fn length(&self, symbol: SymbolId) -> Option<u64> {
        self.lengths[symbol as usize]
    }

    /// The rule that a nonterminal's shortest sentence begins with.
    pub(crate) fn rule(&self, nonterminal: SymbolId) -> RuleId {
        self.rules[nonterminal as usize]
    }

    /// The length of the shortest sentence of several symbols in a row.
    pub(crate) fn total(&self, symbols: &[SymbolId]) -> u64 {
        let lengths = symbols.iter().map(|&symbol| self.length(symbol).unwrap_or(u64::MAX));
        lengths.fold(0, u64::saturating_add)
    }

    /// The tokens of that sentence. It can be astronomically long, so take only what is needed.
    pub(crate) fn sentence<'a>(
        &'a self,
        grammar: &'a Grammar,
        symbols: &[SymbolId],
    ) -> impl Iterator<Item = SymbolId> + use<'a> {
        let mut pending: Vec<SymbolId> = symbols.iter().rev().copied().collect();
        std::iter::from_fn(move || {
            loop {
                let symbol = pending.pop()?;
                if grammar.is_terminal(symbol) {
                    return Some(symbol);
                }
                if self.length(symbol) != Some(0) {
                    pending.extend(grammar.rule(self.rules[symbol as usize]).rhs.iter().rev());
                }
            }
        })
    }
}
