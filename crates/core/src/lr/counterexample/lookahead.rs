//! What the next token may be, and each symbol's shortest sentence that begins with such a token.

use crate::grammar::{Grammar, RuleId, Shortest, SymbolId};
use crate::lr::StateId;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The number of a sorted list of tokens.
pub(super) type ListId = u32;

/// A search chooses symbols before it chooses their tokens. This is what the reductions that it
/// has made since the last symbol ask of the next token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Next {
    Only(SymbolId),
    /// Any but those on which precedence removed one of the reductions.
    Except(ListId),
}

impl Next {
    pub(super) const ANY: Self = Self::Except(0);
}

/// How a symbol derives its shortest sentence that begins with a wanted token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Opening {
    pub length: u64,
    /// The symbol of `rule` that gives the first token. Those before it derive ε.
    pub position: u32,
    /// Of no meaning for a terminal.
    pub rule: RuleId,
}

/// Lists of tokens and openings, made when first needed and kept for every conflict.
#[derive(Clone, Debug)]
pub(super) struct Lookaheads {
    lists: Vec<Vec<SymbolId>>,
    numbers: FxHashMap<Vec<SymbolId>, ListId>,
    unions: FxHashMap<[ListId; 2], ListId>,
    /// The tokens on which a state may not reduce by a rule, or with no rule, begin a symbol.
    pub refused: FxHashMap<(StateId, Option<RuleId>), ListId>,
    /// By symbol: the rules that it can begin. The length is that of the symbols after it.
    begins: Vec<Vec<Opening>>,
    openings: FxHashMap<Next, FxHashMap<SymbolId, Opening>>,
}

impl Lookaheads {
    pub(super) fn new(grammar: &Grammar, shortest: &Shortest) -> Self {
        let mut begins = vec![Vec::new(); grammar.symbols().len()];
        for (rule, definition) in (0..).zip(grammar.rules()) {
            let total = shortest.total(&definition.rhs);
            for (position, &symbol) in (0..).zip(&definition.rhs) {
                if shortest.length(symbol) == Some(0) {
                    begins[symbol as usize].push(Opening { length: total, position, rule });
                    continue;
                }
                let length = shortest.total(&definition.rhs[position as usize + 1..]);
                begins[symbol as usize].push(Opening { length, position, rule });
                break;
            }
        }
        Self {
            lists: vec![Vec::new()],
            numbers: FxHashMap::from_iter([(Vec::new(), 0)]),
            unions: FxHashMap::default(),
            refused: FxHashMap::default(),
            begins,
            openings: FxHashMap::default(),
        }
    }

    pub(super) fn list(&mut self, mut tokens: Vec<SymbolId>) -> ListId {
        tokens.sort_unstable();
        tokens.dedup();
        *self.numbers.entry(tokens).or_insert_with_key(|tokens| {
            self.lists.push(tokens.clone());
            self.lists.len() as ListId - 1
        })
    }

    pub(super) fn union(&mut self, first: ListId, second: ListId) -> ListId {
        if first == 0 || second == 0 || first == second {
            return first.max(second);
        }
        if let Some(&known) = self.unions.get(&[first, second]) {
            return known;
        }
        let union = self.list([first, second].map(|it| &self.lists[it as usize][..]).concat());
        self.unions.insert([first, second], union);
        union
    }

    pub(super) fn allows(&self, next: Next, token: SymbolId) -> bool {
        match next {
            Next::Only(only) => token == only,
            Next::Except(list) => self.lists[list as usize].binary_search(&token).is_err(),
        }
    }

    /// The openings of all symbols that have one, unless they are yet to be found.
    pub(super) fn openings(&self, next: Next) -> Option<&FxHashMap<SymbolId, Opening>> {
        self.openings.get(&next)
    }

    /// Dijkstra's search, from the tokens up. Returns the number of its steps.
    pub(super) fn find_openings(
        &mut self,
        grammar: &Grammar,
        shortest: &Shortest,
        next: Next,
    ) -> usize {
        let tokens = match next {
            Next::Only(token) => token..token + 1,
            Next::Except(_) => grammar.terminals(),
        };
        let mut queue = BinaryHeap::new();
        for token in tokens.filter(|&token| self.allows(next, token)) {
            let length = shortest.total(&[token]);
            queue.push(Reverse((Opening { length, position: 0, rule: 0 }, token)));
        }
        let mut found = FxHashMap::default();
        let mut steps = 0;
        while let Some(Reverse((opening, symbol))) = queue.pop() {
            steps += 1;
            if found.contains_key(&symbol) {
                continue;
            }
            found.insert(symbol, opening);
            for &begun in &self.begins[symbol as usize] {
                let length = opening.length.saturating_add(begun.length);
                queue.push(Reverse((Opening { length, ..begun }, grammar.rule(begun.rule).lhs)));
            }
        }
        self.openings.insert(next, found);
        steps
    }
}
