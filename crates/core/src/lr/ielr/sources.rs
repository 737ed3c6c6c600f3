//! Where an item gets its lookaheads from, within its own state.
//!
//! In a state with the kernel `S → a • A` and `S → a • B c`, the rules of `B` always have the
//! lookahead `c`, and the rules of `A` have whatever the first kernel item has.

use crate::grammar::{END, Grammar, Notation, Sets, SymbolId, TerminalSet, TerminalSets};
use crate::limits::Budget;
use crate::lr::closure::Closure;
use crate::lr::{Automaton, Item, StateId};
use crate::{LimitExceeded, Limits};

const NO_TOKENS: TerminalSet<'static> = TerminalSet(&[]);
const ONLY_END: TerminalSet<'static> = TerminalSet(&[1 << END]);
/// So many words of a set are united in one step.
pub(super) const WORDS_PER_STEP: usize = 8;

/// An item's lookaheads are `always`, and those of some of its state's kernel items.
pub(super) struct Source<'a> {
    pub always: TerminalSet<'a>,
    /// Positions in the kernel.
    pub kernel_items: &'a [usize],
}

pub(super) struct Sources<'a> {
    pub grammar: &'a Grammar,
    pub lalr: &'a Automaton,
    /// By goto: the paper's `always_follows`.
    always: TerminalSets,
    /// By goto: the paper's `follow_kernel_items`.
    kernel_items: Vec<Vec<usize>>,
    /// 0, 1, 2 and so on, from which a kernel item takes itself as its only source.
    positions: Vec<usize>,
}

impl<'a> Sources<'a> {
    pub(super) fn new(
        grammar: &'a Grammar,
        sets: &Sets,
        lalr: &'a Automaton,
        limits: &Limits,
        budget: &mut Budget,
    ) -> Result<Self, LimitExceeded> {
        let goto_count = lalr.states.iter().map(|state| state.gotos(grammar).len()).sum();
        let longest_kernel = lalr.states.iter().map(|state| state.kernel.len()).max();
        let mut sources = Self {
            grammar,
            lalr,
            always: TerminalSets::new(grammar, goto_count, limits)?,
            kernel_items: vec![Vec::new(); goto_count],
            positions: (0..longest_kernel.unwrap_or(0)).collect(),
        };
        let mut closure = Closure::new(grammar, limits)?;
        let heirs = heirs(grammar, sets);
        for state in 0..lalr.state_count() as StateId {
            sources.find_always(state, sets, &mut closure, budget)?;
            sources.find_kernel_items(state, sets, &heirs, budget)?;
        }
        Ok(sources)
    }

    /// What an LR(1) closure gives a nonterminal when the kernel has no lookaheads to pass on.
    fn find_always(
        &mut self,
        state: StateId,
        sets: &Sets,
        closure: &mut Closure,
        budget: &mut Budget,
    ) -> Result<(), LimitExceeded> {
        let ends_the_input = state == 0 && self.grammar.notation() == Notation::Arrow;
        let of_kernel = if ends_the_input { ONLY_END } else { NO_TOKENS };
        closure.close(self.lalr.kernel(state), |_| {});
        let words = closure.spread(sets, &vec![of_kernel; self.lalr.kernel(state).len()]);
        for &nonterminal in &closure.expanded {
            let goto = self.lalr.goto_number(state, nonterminal);
            self.always.add(goto, closure.lookaheads(nonterminal));
        }
        budget.spend(closure.items.len() + words / WORDS_PER_STEP)
    }

    /// A kernel item passes its lookaheads to a nonterminal that can end it, and so to its heirs.
    fn find_kernel_items(
        &mut self,
        state: StateId,
        sets: &Sets,
        heirs: &[Vec<SymbolId>],
        budget: &mut Budget,
    ) -> Result<(), LimitExceeded> {
        for (position, item) in self.lalr.kernel(state).enumerate() {
            let rest = &self.grammar.rule(item.rule).rhs[item.dot as usize..];
            let mut pending = Vec::from_iter(sole_nonterminal(self.grammar, sets, rest));
            while let Some(nonterminal) = pending.pop() {
                let known = &mut self.kernel_items[self.lalr.goto_number(state, nonterminal)];
                if known.last() != Some(&position) {
                    known.push(position);
                    pending.extend(&heirs[nonterminal as usize]);
                }
                budget.spend(2)?;
            }
        }
        Ok(())
    }

    /// Those of any item of a state.
    pub(super) fn of(&self, state: StateId, item: Item) -> Source<'_> {
        if item.dot == 0 && !self.grammar.is_start_rule(item.rule) {
            let goto = self.lalr.goto_number(state, self.grammar.rule(item.rule).lhs);
            return Source {
                always: self.always.get(goto),
                kernel_items: &self.kernel_items[goto],
            };
        }
        let kernel = &self.lalr.states[state as usize].kernel;
        let position = kernel.partition_point(|entry| entry.0 < item);
        Source { always: NO_TOKENS, kernel_items: &self.positions[position..=position] }
    }

    /// Those, in `from`, of the item that a move makes into the kernel item of `to` at `position`.
    pub(super) fn before_move(&self, from: StateId, to: StateId, position: usize) -> Source<'_> {
        let item = self.kernel_item(to, position);
        self.of(from, Item { dot: item.dot - 1, ..item })
    }

    pub(super) fn kernel_item(&self, state: StateId, position: usize) -> Item {
        self.lalr.states[state as usize].kernel[position].0
    }
}

/// By symbol: the nonterminals to which its rules, added by closure, pass their lookaheads.
fn heirs(grammar: &Grammar, sets: &Sets) -> Vec<Vec<SymbolId>> {
    let mut heirs = vec![Vec::new(); grammar.symbols().len()];
    for rule in grammar.rules() {
        heirs[rule.lhs as usize].extend(sole_nonterminal(grammar, sets, &rule.rhs));
    }
    heirs
}

/// The first of `symbols`, if it is a nonterminal and all the others are nullable.
fn sole_nonterminal(grammar: &Grammar, sets: &Sets, symbols: &[SymbolId]) -> Option<SymbolId> {
    let (&first, others) = symbols.split_first()?;
    let is_sole = !grammar.is_terminal(first) && others.iter().all(|&it| sets.is_nullable(it));
    is_sole.then_some(first)
}
