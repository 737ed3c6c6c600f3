//! The closure of a set of items, with lookaheads for canonical LR(1).

use super::Item;
use crate::grammar::{Grammar, Sets, SymbolId, TerminalSet, TerminalSets};
use crate::{LimitExceeded, Limits};

/// One closure at a time, in memory that is used again for the next.
pub(super) struct Closure<'a> {
    grammar: &'a Grammar,
    /// The kernel, then what was added, in the order that a textbook lists them.
    pub items: Vec<Item>,
    /// The nonterminals whose rules were added.
    pub expanded: Vec<SymbolId>,
    /// By symbol.
    is_expanded: Vec<bool>,
    /// By symbol: the lookaheads that all of its added rules share.
    lookaheads: TerminalSets,
}

impl<'a> Closure<'a> {
    pub(crate) fn new(grammar: &'a Grammar, limits: &Limits) -> Result<Self, LimitExceeded> {
        let count = grammar.symbols().len();
        let lookaheads = TerminalSets::new(grammar, count, limits)?;
        let is_expanded = vec![false; count];
        Ok(Self { grammar, items: Vec::new(), expanded: Vec::new(), is_expanded, lookaheads })
    }

    /// Adds the rules of every nonterminal after a dot. `on_expand` hears of each, and its cause.
    pub(crate) fn close(
        &mut self,
        kernel: impl Iterator<Item = Item>,
        mut on_expand: impl FnMut(Item),
    ) {
        for symbol in self.expanded.drain(..) {
            self.is_expanded[symbol as usize] = false;
        }
        self.items.clear();
        self.items.extend(kernel);
        let mut done = 0;
        while let Some(&item) = self.items.get(done) {
            done += 1;
            if let Some(next) = self.next_nonterminal(item)
                && !std::mem::replace(&mut self.is_expanded[next as usize], true)
            {
                on_expand(item);
                self.expanded.push(next);
                let rules = self.grammar.rules_of(next).iter();
                self.items.extend(rules.map(|&rule| Item { rule, dot: 0 }));
            }
        }
    }

    /// From `[A → α • B β, a]`, the rules of `B` get FIRST(`β a`). Returns the work that it took.
    pub(crate) fn spread(&mut self, sets: &Sets, kernel: &[TerminalSet]) -> usize {
        self.expanded.iter().for_each(|&symbol| self.lookaheads.clear(symbol as usize));
        let mut inherits = Vec::new();
        let mut unions = 0;
        for (index, &item) in self.items.iter().enumerate() {
            let Some(next) = self.next_nonterminal(item) else { continue };
            let rule = self.grammar.rule(item.rule);
            let (leading, all_nullable) = sets.leading(&rule.rhs[item.dot as usize + 1..]);
            for &symbol in leading {
                self.lookaheads.add(next as usize, sets.first(symbol));
            }
            unions += leading.len();
            if all_nullable {
                match kernel.get(index) {
                    Some(&own) => _ = self.lookaheads.add(next as usize, own),
                    None => inherits.push((next as usize, rule.lhs as usize)),
                }
            }
        }
        let mut grew = true;
        while std::mem::take(&mut grew) {
            for &(heir, from) in &inherits {
                grew |= self.lookaheads.add_own(heir, from);
            }
            unions += inherits.len();
        }
        unions.saturating_mul(self.lookaheads.width())
    }

    /// After [`Self::spread`], the lookaheads of an expanded nonterminal's rules.
    pub(crate) fn lookaheads(&self, nonterminal: SymbolId) -> TerminalSet<'_> {
        self.lookaheads.get(nonterminal as usize)
    }

    fn next_nonterminal(&self, item: Item) -> Option<SymbolId> {
        item.next(self.grammar).filter(|&symbol| !self.grammar.is_terminal(symbol))
    }
}
