//! The steps of a rewrite. Their symbols are a [`Rewriter`](super::Rewriter)'s.

use crate::grammar::context_free::SymbolId;

/// A nonterminal with all of its right sides.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Definition {
    /// The left side.
    pub nonterminal: SymbolId,
    /// With none, the nonterminal is gone.
    pub alternatives: Vec<Vec<SymbolId>>,
}

impl Definition {
    pub(super) fn new(nonterminal: SymbolId, alternatives: Vec<Vec<SymbolId>>) -> Self {
        Self { nonterminal, alternatives }
    }
}

/// One step of a rewrite.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RewriteStep {
    /// Why it is taken.
    pub reason: Reason,
    /// What it changes, as that is afterwards. The nonterminal that it is about comes first.
    pub changes: Vec<Definition>,
}

/// Why a step is taken.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// A nonterminal has the same alternative twice.
    Repeated,
    /// These derive no sentence, so they go, with every rule that has one.
    Unproductive(Vec<SymbolId>),
    /// The start symbol does not lead to these.
    Unreachable(Vec<SymbolId>),
    /// These derive ε. Nothing changes yet.
    Nullable(Vec<SymbolId>),
    /// These derive ε, and by that hide left recursion or a cycle. Nothing changes yet.
    HideRecursion(Vec<SymbolId>),
    /// This start symbol is on a right side, so a new one takes its place.
    NewStart(SymbolId),
    /// A nonterminal's alternatives are written with and without these nullable symbols, and ε goes.
    Omitted(Vec<SymbolId>),
    /// These derive each other by unit rules, so the first takes the alternatives of all.
    Cycle(Vec<SymbolId>),
    /// This earlier nonterminal of a left recursion gives way to its alternatives.
    Substituted(SymbolId),
    /// Direct left recursion becomes right recursion in this new nonterminal.
    Recursion(SymbolId),
    /// These prefixes are written once, each before a new nonterminal.
    Factored(Vec<Vec<SymbolId>>),
    /// This nonterminal hides a common prefix, so it gives way to its alternatives.
    Exposed(SymbolId),
    /// A nonterminal derives these by unit rules, and takes their other alternatives.
    Units(Vec<SymbolId>),
    /// These terminals stand beside other symbols, so a nonterminal stands in for each.
    Terminals(Vec<SymbolId>),
    /// Right sides of more than two symbols become chains of pairs.
    Paired,
    /// So do right sides with many nullable symbols, before the ε-rules go.
    PairedEarly,
}
