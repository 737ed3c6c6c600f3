//! Why cells of the LL(1) table hold several rules. The cells of a row that have one cause are one
//! [`Ll1Conflict`]. Every such cell has a cause, and it may have more than one.

use super::left_corners::{LeftCorners, LeftCycle};
use super::table::Ll1Table;
use crate::grammar::context_free::{Grammar, RuleId, SymbolId};
use crate::grammar::sets::Sets;
use crate::grammar::terminal_sets::TerminalSet;
use std::collections::BTreeMap;

/// What keeps one token from telling a nonterminal's rules apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Ll1Cause {
    /// A rule can come to begin with its own left side.
    LeftRecursion,
    /// Rules begin with the same symbols.
    CommonPrefix,
    /// Rules begin differently, but their FIRST sets overlap.
    FirstFirst,
    /// A token can begin one rule, and can follow the nonterminal when another derives ε.
    FirstFollow,
    /// Several rules derive ε, so the grammar is ambiguous.
    SeveralEmpty,
}

/// The cells of one row that have one cause.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ll1Conflict {
    /// The row.
    pub nonterminal: SymbolId,
    /// Why they hold several rules.
    pub cause: Ll1Cause,
    /// The rules at fault, in order. Of left recursion, only the recursive ones.
    pub rules: Vec<RuleId>,
    tokens: Tokens,
}

impl Ll1Conflict {
    /// The columns.
    pub fn tokens(&self) -> TerminalSet<'_> {
        TerminalSet(&self.tokens.0)
    }

    /// The symbols that all of its rules begin with.
    pub fn prefix<'a>(&self, grammar: &'a Grammar) -> &'a [SymbolId] {
        let mut prefix = &grammar.rule(self.rules[0]).rhs[..];
        for &rule in &self.rules {
            let shared = prefix.iter().zip(&grammar.rule(rule).rhs).take_while(|(a, b)| a == b);
            prefix = &prefix[..shared.count()];
        }
        prefix
    }
}

/// The conflicts of an LL(1) table, by cause.
///
/// ```
/// use basecheck_core::grammar::{self, Ll1Cause, Ll1Causes, Ll1Table, Sets};
/// use basecheck_core::{Limits, Silent};
///
/// let grammar = grammar::read("E -> E + id | id").unwrap().grammar;
/// let sets = Sets::new(&grammar, &Limits::default(), &mut Silent)?;
/// let table = Ll1Table::new(&grammar, &sets, &Limits::default())?;
/// let causes = Ll1Causes::new(&grammar, &sets, &table);
/// assert_eq!(causes.conflicts()[0].cause, Ll1Cause::LeftRecursion);
/// # Ok::<(), basecheck_core::LimitExceeded>(())
/// ```
#[derive(Clone, Debug)]
pub struct Ll1Causes {
    conflicts: Vec<Ll1Conflict>,
    corners: LeftCorners,
}

impl Ll1Causes {
    /// Takes about as long as the table did.
    pub fn new(grammar: &Grammar, sets: &Sets, table: &Ll1Table) -> Self {
        let corners = LeftCorners::new(grammar, sets);
        let mut conflicts = Vec::new();
        for nonterminal in grammar.nonterminals() {
            let mut row = Row { grammar, sets, nonterminal, conflicts: &mut conflicts };
            let rules = grammar.rules_of(nonterminal).iter().copied();
            let (recursive, others): (Vec<_>, Vec<_>) =
                rules.partition(|&rule| corners.is_recursive(grammar, sets, rule));
            row.find_left_recursion(table, recursive);
            row.find_same_beginnings(&others);
            row.find_clashes_with_empty(&others);
        }
        conflicts.sort_by_key(|conflict| conflict.cause);
        Self { conflicts, corners }
    }

    /// In the order of their causes, which is the order to mend them in, and then of their rows.
    pub fn conflicts(&self) -> &[Ll1Conflict] {
        &self.conflicts
    }

    /// The first conflict that a cell is a part of.
    pub fn of_cell(&self, nonterminal: SymbolId, token: SymbolId) -> Option<&Ll1Conflict> {
        let mut conflicts = self.conflicts.iter();
        conflicts.find(|it| it.nonterminal == nonterminal && it.tokens().contains(token))
    }

    /// The cycle of a conflict whose cause is left recursion.
    pub fn cycle(&self, grammar: &Grammar, sets: &Sets, of: &Ll1Conflict) -> Option<LeftCycle> {
        let is_recursion = of.cause == Ll1Cause::LeftRecursion;
        is_recursion.then(|| self.corners.cycle(grammar, sets, of.nonterminal))
    }
}

/// A set of terminals that owns its bits.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Tokens(Vec<u64>);

impl Tokens {
    fn add(&mut self, other: &[u64]) {
        self.0.resize(self.0.len().max(other.len()), 0);
        for (word, more) in self.0.iter_mut().zip(other) {
            *word |= more;
        }
    }

    fn remove(&mut self, other: &[u64]) {
        for (word, unwanted) in self.0.iter_mut().zip(other) {
            *word &= !unwanted;
        }
    }

    fn shared_with(&self, other: &[u64]) -> Self {
        Self(self.0.iter().zip(other).map(|(word, other)| word & other).collect())
    }

    fn is_empty(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }
}

/// The tokens that are in one of some sets, and those that are in two.
#[derive(Default)]
struct Tally {
    once: Tokens,
    twice: Tokens,
}

impl Tally {
    fn count(&mut self, set: &[u64]) {
        self.twice.add(&self.once.shared_with(set).0);
        self.once.add(set);
    }
}

/// The search of one row.
struct Row<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    nonterminal: SymbolId,
    conflicts: &'a mut Vec<Ll1Conflict>,
}

impl Row<'_> {
    fn report(&mut self, cause: Ll1Cause, rules: Vec<RuleId>, tokens: Tokens) {
        if !tokens.is_empty() {
            let nonterminal = self.nonterminal;
            self.conflicts.push(Ll1Conflict { nonterminal, cause, rules, tokens });
        }
    }

    fn first(&self, rule: RuleId) -> Tokens {
        let mut first = Tokens::default();
        for &symbol in self.sets.leading(&self.grammar.rule(rule).rhs).0 {
            first.add(self.sets.first(symbol).0);
        }
        first
    }

    fn can_begin_with(&self, rule: RuleId, tokens: &Tokens) -> bool {
        !self.first(rule).shared_with(&tokens.0).is_empty()
    }

    fn find_left_recursion(&mut self, table: &Ll1Table, recursive: Vec<RuleId>) {
        let mut all = Tally::default();
        for &rule in self.grammar.rules_of(self.nonterminal) {
            all.count(table.predictors(rule).0);
        }
        let mut tokens = Tokens::default();
        for &rule in &recursive {
            tokens.add(table.predictors(rule).0);
        }
        self.report(Ll1Cause::LeftRecursion, recursive, tokens.shared_with(&all.twice.0));
    }

    fn find_same_beginnings(&mut self, rules: &[RuleId]) {
        let mut by_first_symbol: BTreeMap<SymbolId, Vec<RuleId>> = BTreeMap::new();
        for &rule in rules {
            if let Some(&symbol) = self.grammar.rule(rule).rhs.first() {
                by_first_symbol.entry(symbol).or_default().push(rule);
            }
        }
        let mut across_groups = Tally::default();
        for (symbol, group) in by_first_symbol {
            let mut within = Tally::default();
            for &rule in &group {
                within.count(&self.first(rule).0);
            }
            across_groups.count(&within.once.0);
            // What a nullable first symbol lets through is no fault of the prefix.
            let of_prefix = within.twice.shared_with(self.sets.first(symbol).0);
            within.twice.remove(&of_prefix.0);
            across_groups.twice.add(&within.twice.0);
            self.report(Ll1Cause::CommonPrefix, group, of_prefix);
        }
        let tokens = across_groups.twice;
        let at_fault = rules.iter().copied().filter(|&rule| self.can_begin_with(rule, &tokens));
        self.report(Ll1Cause::FirstFirst, at_fault.collect(), tokens);
    }

    fn find_clashes_with_empty(&mut self, rules: &[RuleId]) {
        let is_nullable = |&rule: &RuleId| self.sets.leading(&self.grammar.rule(rule).rhs).1;
        let (nullable, solid): (Vec<RuleId>, Vec<RuleId>) =
            rules.iter().copied().partition(is_nullable);
        if nullable.is_empty() {
            return;
        }
        let follow = self.sets.follow(self.nonterminal).0;
        let mut tokens = Tokens::default();
        let mut at_fault = nullable.clone();
        for rule in solid {
            let shared = self.first(rule).shared_with(follow);
            if !shared.is_empty() {
                tokens.add(&shared.0);
                at_fault.push(rule);
            }
        }
        at_fault.sort_unstable();
        self.report(Ll1Cause::FirstFollow, at_fault, tokens);
        if nullable.len() > 1 {
            self.report(Ll1Cause::SeveralEmpty, nullable, Tokens(follow.to_vec()));
        }
    }
}
