//! A grammar while it is rewritten, and the one way to change it.

use super::names::Namer;
use super::step::{Definition, Reason, RewriteStep};
use crate::grammar::builder::MOST_SYMBOLS;
use crate::grammar::context_free::SymbolId;
use crate::limits::Budget;
use crate::{LimitExceeded, Limits, Observer};
use rustc_hash::FxHashSet;

pub(super) type Alternatives = Vec<Vec<SymbolId>>;
pub(super) type Outcome<T = ()> = Result<T, LimitExceeded>;

/// A nonterminal is written after the one that it was made for, whose family it shares. Families
/// are written in order.
pub(super) type Family = i64;

/// The family of the nonterminals that stand in for terminals.
pub(super) const LAST_FAMILY: Family = Family::MAX;

/// What a reader adds to the symbols of a text: the end of the input, and the left side of rule 0.
const ADDED_SYMBOLS: usize = 2;

#[derive(Clone, Debug)]
pub(super) struct Rules {
    pub start: SymbolId,
    pub namer: Namer,
    terminal_count: usize,
    /// This and the next two are by symbol.
    names: Vec<String>,
    families: Vec<Family>,
    alternatives: Vec<Alternatives>,
    /// The symbols of all rules, with their left sides.
    size: usize,
    most_size: usize,
    budget: Budget,
}

fn size_of(alternatives: &[Vec<SymbolId>]) -> usize {
    alternatives.iter().map(|alternative| 1 + alternative.len()).sum()
}

/// Keeps the first of equal alternatives.
pub(super) fn without_repeats(mut alternatives: Alternatives) -> Alternatives {
    let mut seen = FxHashSet::default();
    let are_new: Vec<bool> = alternatives.iter().map(|it| seen.insert(it)).collect();
    let mut are_new = are_new.into_iter();
    alternatives.retain(|_| are_new.next() == Some(true));
    alternatives
}

impl Rules {
    /// These terminals, and no rules yet.
    pub(super) fn new(terminals: Vec<String>, namer: Namer, limits: &Limits) -> Self {
        let count = terminals.len();
        Self {
            start: 0,
            namer,
            terminal_count: count,
            names: terminals,
            families: vec![LAST_FAMILY; count],
            alternatives: vec![Vec::new(); count],
            size: 0,
            most_size: limits.table_cells / 20,
            budget: Budget::new(limits.subset_work / 3, "operations to rewrite a grammar"),
        }
    }

    pub(super) fn add_nonterminal(&mut self, name: String, family: Family) -> SymbolId {
        self.names.push(name);
        self.families.push(family);
        self.alternatives.push(Vec::new());
        (self.names.len() - 1) as SymbolId
    }

    /// Adds one of the source's rules.
    pub(super) fn add_rule(&mut self, lhs: SymbolId, rhs: Vec<SymbolId>) {
        self.size += 1 + rhs.len();
        self.alternatives[lhs as usize].push(rhs);
    }

    /// A new nonterminal `A'` for `A`.
    pub(super) fn add_primed(&mut self, origin: SymbolId) -> SymbolId {
        let name = self.namer.primed(&self.names[origin as usize]);
        self.add_nonterminal(name, self.families[origin as usize])
    }

    /// A new nonterminal `A_1` for `A`.
    pub(super) fn add_numbered(&mut self, origin: SymbolId) -> SymbolId {
        let name = self.namer.numbered(&self.names[origin as usize]);
        self.add_nonterminal(name, self.families[origin as usize])
    }

    pub(super) fn symbol_count(&self) -> usize {
        self.names.len()
    }

    pub(super) fn name(&self, symbol: SymbolId) -> &str {
        &self.names[symbol as usize]
    }

    pub(super) fn is_terminal(&self, symbol: SymbolId) -> bool {
        (symbol as usize) < self.terminal_count
    }

    pub(super) fn of(&self, nonterminal: SymbolId) -> &Alternatives {
        &self.alternatives[nonterminal as usize]
    }

    /// Nonterminals are written in the order of this key.
    pub(super) fn place(&self, nonterminal: SymbolId) -> (Family, SymbolId) {
        (self.families[nonterminal as usize], nonterminal)
    }

    /// Those that have rules, in the order that they are written in.
    pub(super) fn nonterminals(&self) -> Vec<SymbolId> {
        let symbols = 0..self.symbol_count() as SymbolId;
        let mut defined: Vec<SymbolId> = symbols.filter(|&it| !self.of(it).is_empty()).collect();
        defined.sort_by_key(|&nonterminal| self.place(nonterminal));
        defined
    }

    /// Every rule's two sides.
    pub(super) fn all(&self) -> impl Iterator<Item = (SymbolId, &[SymbolId])> {
        let by_symbol = (0..).zip(&self.alternatives);
        by_symbol.flat_map(|(lhs, alternatives)| alternatives.iter().map(move |it| (lhs, &it[..])))
    }

    /// The nonterminal that is all of a unit rule's right side.
    pub(super) fn as_unit(&self, rhs: &[SymbolId]) -> Option<SymbolId> {
        match *rhs {
            [only] if !self.is_terminal(only) => Some(only),
            _ => None,
        }
    }

    pub(super) fn spend(&mut self, work: usize) -> Outcome {
        self.budget.spend(work)
    }

    /// Refuses rules of this size before they are made.
    pub(super) fn check_size(&self, size: usize) -> Outcome {
        LimitExceeded::check(size, self.most_size, "symbols in a rewritten grammar's rules")
    }

    /// Takes a step.
    pub(super) fn change(
        &mut self,
        reason: Reason,
        changes: Vec<Definition>,
        observer: &mut impl Observer<RewriteStep>,
    ) -> Outcome {
        observer.step(|| RewriteStep { reason, changes: changes.clone() });
        let size_before = self.size;
        for Definition { nonterminal, alternatives } in changes {
            self.spend(size_of(&alternatives))?;
            self.size -= size_of(self.of(nonterminal));
            self.size += size_of(&alternatives);
            self.alternatives[nonterminal as usize] = alternatives;
        }
        if self.size > size_before {
            self.check_size(self.size)?;
            LimitExceeded::check(self.symbol_count() + ADDED_SYMBOLS, MOST_SYMBOLS, "symbols")?;
        }
        Ok(())
    }

    /// Takes a step that changes one nonterminal.
    pub(super) fn redefine(
        &mut self,
        reason: Reason,
        nonterminal: SymbolId,
        alternatives: Alternatives,
        observer: &mut impl Observer<RewriteStep>,
    ) -> Outcome {
        let definition = Definition::new(nonterminal, without_repeats(alternatives));
        self.change(reason, vec![definition], observer)
    }

    /// The alternatives of `nonterminal`, with each of `replacements` in place of a leading `corner`.
    pub(super) fn substituted(
        &self,
        nonterminal: SymbolId,
        corner: SymbolId,
        replacements: &Alternatives,
    ) -> Outcome<Alternatives> {
        let mut result = Vec::new();
        let mut size = 0;
        for alternative in self.of(nonterminal) {
            let Some(rest) = alternative.strip_prefix(&[corner]) else {
                result.push(alternative.clone());
                continue;
            };
            for replacement in replacements {
                size += 1 + replacement.len() + rest.len();
                self.check_size(size)?;
                result.push([&replacement[..], rest].concat());
            }
        }
        Ok(result)
    }

    /// By symbol: whether it derives ε.
    pub(super) fn nullable(&self) -> Vec<bool> {
        self.deriving(false)
    }

    /// By symbol: whether it derives a string of terminals.
    pub(super) fn productive(&self) -> Vec<bool> {
        self.deriving(true)
    }

    /// The least set that has the left side of each rule whose right side it has.
    fn deriving(&self, has_terminals: bool) -> Vec<bool> {
        let mut pending = Vec::new();
        if has_terminals {
            pending.extend(0..self.terminal_count as SymbolId);
        }
        // By rule: its left side, and how many symbols on its right are not yet in the set.
        let mut lacking = Vec::new();
        let mut users = vec![Vec::new(); self.symbol_count()];
        for (lhs, rhs) in self.all() {
            rhs.iter().for_each(|&symbol| users[symbol as usize].push(lacking.len()));
            lacking.push((lhs, rhs.len()));
            if rhs.is_empty() {
                pending.push(lhs);
            }
        }
        let mut is_member = vec![false; self.symbol_count()];
        while let Some(symbol) = pending.pop() {
            is_member[symbol as usize] = true;
            for rule in std::mem::take(&mut users[symbol as usize]) {
                let (lhs, count) = &mut lacking[rule];
                *count -= 1;
                if *count == 0 {
                    pending.push(*lhs);
                }
            }
        }
        is_member
    }

    /// By symbol: the symbols that `pick` takes from its right sides.
    pub(super) fn edges(&self, pick: impl Fn(&[SymbolId]) -> &[SymbolId]) -> Vec<Vec<SymbolId>> {
        let mut edges = vec![Vec::new(); self.symbol_count()];
        for (lhs, rhs) in self.all() {
            edges[lhs as usize].extend(pick(rhs));
        }
        edges
    }
}

/// By symbol: whether some edges lead to it from one of `roots`.
pub(super) fn reached(mut edges: Vec<Vec<SymbolId>>, mut roots: Vec<SymbolId>) -> Vec<bool> {
    let mut is_reached = vec![false; edges.len()];
    while let Some(symbol) = roots.pop() {
        is_reached[symbol as usize] = true;
        roots.append(&mut edges[symbol as usize]);
    }
    is_reached
}

/// The symbols of a right side that have only nullable ones before them.
pub(super) fn left_corners<'a>(rhs: &'a [SymbolId], is_nullable: &[bool]) -> &'a [SymbolId] {
    let solid = rhs.iter().position(|&symbol| !is_nullable[symbol as usize]);
    solid.map_or(rhs, |solid| &rhs[..=solid])
}
