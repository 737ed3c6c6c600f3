//! Bounds that turn a blow-up into a quick refusal.

use std::fmt;

/// How large a construction may grow. Start from [`Limits::default`], and change the fields.
///
/// Other bounds of a construction are multiples of these, or fixed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// States of an NFA.
    pub nfa_states: usize,
    /// States of a DFA or an LR automaton.
    pub dfa_states: usize,
    /// NFA states visited by one subset construction, which bounds its time and memory. The work
    /// on a grammar is bounded in proportion.
    pub subset_work: usize,
    /// Cells of one table.
    pub table_cells: usize,
    /// States of a word list's trie.
    pub trie_states: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self::DEFAULT
    }
}

impl Limits {
    pub(crate) const DEFAULT: Self = Self {
        nfa_states: 1_000_000,
        dfa_states: 150_000,
        subset_work: 60_000_000,
        table_cells: 40_000_000,
        trie_states: 10_000_000,
    };

    pub(crate) fn check_cells(&self, cells: usize) -> Result<(), LimitExceeded> {
        LimitExceeded::check(cells, self.table_cells, "table cells")
    }
}

/// A construction stopped at a limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LimitExceeded {
    /// What was counted, in the plural: `DFA states`.
    pub what: &'static str,
    /// The most that is allowed.
    pub limit: usize,
}

impl LimitExceeded {
    /// Refuses a `count` above `limit`.
    pub fn check(count: usize, limit: usize, what: &'static str) -> Result<(), Self> {
        if count > limit { Err(Self { what, limit }) } else { Ok(()) }
    }
}

impl fmt::Display for LimitExceeded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "this passes the limit of {} {}", with_commas(self.limit), self.what)
    }
}

impl std::error::Error for LimitExceeded {}

/// How many steps some work may take, and how many it has taken.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Budget {
    limit: usize,
    spent: usize,
    pub(crate) what: &'static str,
}

impl Budget {
    /// A budget of so many steps of an engine.
    pub fn steps(limit: usize) -> Self {
        Self::new(limit, "steps")
    }

    /// How many steps were taken.
    pub fn spent(&self) -> usize {
        self.spent
    }

    pub(crate) fn new(limit: usize, what: &'static str) -> Self {
        Self { limit, spent: 0, what }
    }

    #[inline]
    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), LimitExceeded> {
        self.spent = self.spent.saturating_add(steps);
        LimitExceeded::check(self.spent, self.limit, self.what)
    }
}

/// Writes 1234567 as `1,234,567`.
pub fn with_commas(number: usize) -> String {
    let mut text = number.to_string();
    let mut position = text.len();
    while position > 3 {
        position -= 3;
        text.insert(position, ',');
    }
    text
}
