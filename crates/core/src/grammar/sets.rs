//! Nullable, FIRST and FOLLOW, each by passes over the rules until nothing changes.

use super::context_free::{END, Grammar, RuleId, SymbolId};
use super::terminal_sets::{TerminalSet, TerminalSets};
use crate::limits::Budget;
use crate::{LimitExceeded, Limits, Observer};
use std::collections::BTreeSet;

/// One of the three things that [`Sets`] holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SetKind {
    /// Whether a symbol derives the empty string.
    Nullable,
    /// The terminals that its sentences begin with.
    First,
    /// The terminals that can come straight after it.
    Follow,
}

/// A step towards the fixed point.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SetStep {
    /// The end of the input follows the left side of rule 0.
    Seeded,
    /// Every symbol of this rule is nullable, so its left side is.
    Nullable {
        /// Its number in [`Grammar::rules`].
        rule: RuleId,
    },
    /// A rule made a set larger.
    Grew {
        /// Which of the symbol's sets.
        kind: SetKind,
        /// The nonterminal whose set it is.
        symbol: SymbolId,
        /// The rule that was applied.
        rule: RuleId,
        /// The set that was added to it.
        from: (SetKind, SymbolId),
        /// The terminals that are new.
        added: Vec<SymbolId>,
    },
    /// A pass over the rules changed nothing.
    Settled {
        /// What is now complete.
        kind: SetKind,
        /// How many passes it took, with that last one.
        passes: usize,
    },
}

/// Nullable, FIRST and FOLLOW of every symbol.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sets {
    nullable: Vec<bool>,
    /// FIRST of each symbol, then FOLLOW of each.
    sets: TerminalSets,
}

impl Sets {
    /// Finds nullable, then FIRST, then FOLLOW, or refuses work or memory past `limits`.
    pub fn new(
        grammar: &Grammar,
        limits: &Limits,
        observer: &mut impl Observer<SetStep>,
    ) -> Result<Self, LimitExceeded> {
        let count = grammar.symbols().len();
        let sets = TerminalSets::new(grammar, 2 * count, limits)?;
        let mut found = Self { nullable: vec![false; count], sets };
        grammar.terminals().for_each(|it| found.sets.insert(it as usize, it));

        let mut users = vec![Vec::new(); count];
        for (number, rule) in (0..).zip(grammar.rules()) {
            rule.rhs.iter().for_each(|&symbol| users[symbol as usize].push(number));
        }
        let mut budget =
            Budget::new(limits.subset_work.saturating_mul(10), "operations for FIRST and FOLLOW");
        for kind in [SetKind::Nullable, SetKind::First, SetKind::Follow] {
            if kind == SetKind::Follow {
                found.sets.insert(found.index((kind, grammar.nonterminals().start)), END);
                observer.step(|| SetStep::Seeded);
            }
            let passes = found.settle(grammar, kind, &users, &mut budget, observer)?;
            observer.step(|| SetStep::Settled { kind, passes });
        }
        Ok(found)
    }

    /// Whether a symbol derives the empty string.
    pub fn is_nullable(&self, symbol: SymbolId) -> bool {
        self.nullable[symbol as usize]
    }

    /// The terminals that a symbol's sentences begin with.
    pub fn first(&self, symbol: SymbolId) -> TerminalSet<'_> {
        self.sets.get(self.index((SetKind::First, symbol)))
    }

    /// The terminals that can come straight after a nonterminal.
    pub fn follow(&self, symbol: SymbolId) -> TerminalSet<'_> {
        self.sets.get(self.index((SetKind::Follow, symbol)))
    }

    /// The symbols of a string whose FIRST sets make up its own, and whether all of it is nullable.
    pub(crate) fn leading<'a>(&self, symbols: &'a [SymbolId]) -> (&'a [SymbolId], bool) {
        match symbols.iter().position(|&symbol| !self.is_nullable(symbol)) {
            Some(solid) => (&symbols[..=solid], false),
            None => (symbols, true),
        }
    }

    fn index(&self, (kind, symbol): (SetKind, SymbolId)) -> usize {
        symbol as usize + if kind == SetKind::Follow { self.nullable.len() } else { 0 }
    }

    /// Goes round the rules in order, skipping those whose sets have not changed since their last
    /// turn. Returns the number of passes.
    fn settle(
        &mut self,
        grammar: &Grammar,
        kind: SetKind,
        users: &[Vec<RuleId>],
        budget: &mut Budget,
        observer: &mut impl Observer<SetStep>,
    ) -> Result<usize, LimitExceeded> {
        let mut due: BTreeSet<(usize, RuleId)> =
            (0..grammar.rules().len() as RuleId).map(|rule| (1, rule)).collect();
        let mut last_change = 0;
        // By symbol: the pass and the rule in which its set last grew.
        let mut last_growth = vec![(0, 0); users.len()];
        while let Some((pass, rule)) = due.pop_first() {
            for grown in self.apply(grammar, kind, rule, budget, observer)? {
                last_change = pass;
                let mut readers = match kind {
                    SetKind::Follow => grammar.rules_of(grown),
                    _ => &users[grown as usize],
                };
                // If it grew earlier in this pass, only those that have had a turn since are not due.
                let (earlier_pass, earlier_rule) =
                    std::mem::replace(&mut last_growth[grown as usize], (pass, rule));
                if earlier_pass == pass {
                    let up_to = |last| readers.partition_point(|&it| it <= last);
                    readers = &readers[up_to(earlier_rule)..up_to(rule)];
                }
                budget.spend(readers.len() * QUEUE_COST)?;
                due.extend(readers.iter().map(|&it| (pass + usize::from(it <= rule), it)));
            }
        }
        Ok(last_change + 1)
    }

    /// Draws what follows from one rule, and returns the symbols that it changed.
    fn apply(
        &mut self,
        grammar: &Grammar,
        kind: SetKind,
        rule: RuleId,
        budget: &mut Budget,
        observer: &mut impl Observer<SetStep>,
    ) -> Result<Vec<SymbolId>, LimitExceeded> {
        let (lhs, rhs) = (grammar.rule(rule).lhs, &grammar.rule(rule).rhs);
        let mut grown = Vec::new();
        let mut add = |sets: &mut Self, symbol, from| {
            let (into, source) = (sets.index((kind, symbol)), sets.index(from));
            let (old, new) = (sets.sets.get(into), sets.sets.get(source));
            if old.0.iter().zip(new.0).any(|(old, new)| new & !old != 0) {
                let added = || new.iter().filter(|&terminal| !old.contains(terminal)).collect();
                observer.step(|| SetStep::Grew { kind, symbol, rule, from, added: added() });
                sets.sets.add_own(into, source);
                grown.push(symbol);
            }
            budget.spend(sets.sets.width() + 4)
        };
        match kind {
            SetKind::Nullable => {
                let (leading, all_nullable) = self.leading(rhs);
                budget.spend(leading.len())?;
                if all_nullable && !std::mem::replace(&mut self.nullable[lhs as usize], true) {
                    observer.step(|| SetStep::Nullable { rule });
                    grown.push(lhs);
                }
            }
            SetKind::First => {
                for &symbol in self.leading(rhs).0 {
                    add(self, lhs, (SetKind::First, symbol))?;
                }
            }
            SetKind::Follow => {
                for (at, &symbol) in rhs.iter().enumerate() {
                    if grammar.is_terminal(symbol) {
                        continue;
                    }
                    let (leading, all_nullable) = self.leading(&rhs[at + 1..]);
                    for &next in leading {
                        add(self, symbol, (SetKind::First, next))?;
                    }
                    if all_nullable {
                        add(self, symbol, (SetKind::Follow, lhs))?;
                    }
                }
            }
        }
        grown.dedup();
        Ok(grown)
    }
}

/// What queueing a rule costs, in operations on a word.
const QUEUE_COST: usize = 40;
