//! A count of work that refuses to pass its limit.

use crate::LimitExceeded;

/// How many steps some work may take, and how many it has taken.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Budget {
    limit: usize,
    spent: usize,
    pub(super) what: &'static str,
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

    pub(super) fn new(limit: usize, what: &'static str) -> Self {
        Self { limit, spent: 0, what }
    }

    pub(super) fn spend(&mut self, steps: usize) -> Result<(), LimitExceeded> {
        self.spent = self.spent.saturating_add(steps);
        LimitExceeded::check(self.spent, self.limit, self.what)
    }
}
