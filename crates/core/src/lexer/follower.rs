//! What the actions do with the matches of a scan, as far as that can be told.

use super::action::{Action, Returns};
use super::specification::Specification;
use crate::table::Switch;

/// Goes through the matches of one scan in order, and keeps its start condition.
#[derive(Clone, Debug)]
pub struct Follower<'a> {
    specification: &'a Specification,
    condition: usize,
    stack: Vec<usize>,
}

/// One run of an action.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome<'a> {
    /// What it returns this time.
    pub returns: &'a Returns,
    /// Whether that is a guess.
    pub is_guess: bool,
    /// Whether it pops with nothing pushed, at which flex's scanner stops the program.
    pub pops_empty_stack: bool,
}

impl<'a> Follower<'a> {
    /// At the start of a scan.
    pub fn new(specification: &'a Specification) -> Self {
        Self { specification, condition: specification.first_condition, stack: Vec::new() }
    }

    /// The start condition of the next match.
    pub fn condition(&self) -> usize {
        self.condition
    }

    /// How many conditions are pushed.
    pub fn depth(&self) -> usize {
        self.stack.len()
    }

    /// Whether running this action can change the start condition.
    pub fn may_switch(&self, action: &Action) -> bool {
        self.specification.switches_after(action).next().is_some()
    }

    /// Runs an action on the text that its rule matched.
    pub fn run(&mut self, action: &'a Action, text: &[u8]) -> Outcome<'a> {
        let (returns, is_guess) = action.token(text, self.condition);
        let mut pops_empty_stack = false;
        for switch in self.specification.switches_after(action) {
            pops_empty_stack |= switch == Switch::Pop && self.stack.is_empty();
            self.condition = switch.apply(self.condition, &mut self.stack);
        }
        Outcome { returns, is_guess, pops_empty_stack }
    }
}
