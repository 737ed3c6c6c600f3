//! What a parser that recovers could have taken in place of its lookahead.

use super::super::build::Build;
use basecheck_core::grammar::SymbolId;
use basecheck_core::lr::RecoveryStep;

/// The states as they were before the lookahead caused any reduction. A default reduction may
/// have taken the parser past a state that expected more.
pub(super) struct StackAtLookahead {
    now: Vec<u32>,
    /// So many of `now` have not changed since.
    unchanged: usize,
    /// The states that lay above those, from the top down.
    replaced: Vec<u32>,
}

impl StackAtLookahead {
    pub(super) fn new() -> Self {
        Self { now: vec![0], unchanged: 1, replaced: Vec::new() }
    }

    pub(super) fn follow(&mut self, build: &Build, step: RecoveryStep) {
        match step {
            RecoveryStep::Shift(state) | RecoveryStep::ShiftError(state) => {
                self.now.push(state);
                self.start_again();
            }
            RecoveryStep::Discard => self.start_again(),
            RecoveryStep::Reduce(rule, state) => {
                build.grammar.rule(rule).rhs.iter().for_each(|_| self.pop());
                self.now.push(state);
            }
            RecoveryStep::Pop => self.pop(),
            _ => {}
        }
    }

    fn start_again(&mut self) {
        self.unchanged = self.now.len();
        self.replaced.clear();
    }

    fn pop(&mut self) {
        let top = self.now.pop();
        if self.now.len() < self.unchanged {
            self.unchanged = self.now.len();
            self.replaced.extend(top);
        }
    }

    pub(super) fn expected(&self, build: &Build) -> Option<Vec<SymbolId>> {
        let states = self.now[..self.unchanged].iter().chain(self.replaced.iter().rev());
        build.table.expected_on(&build.grammar, states.copied().collect())
    }
}
