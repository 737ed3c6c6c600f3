//! Parsing from packed arrays a token at a time, for a caller who wants the reductions as they come.

use super::driver::{self, Input, Next, Stack, Stop, fuel_for};
use super::layouts::{Bison, Dense, DoubleArray, Frame, Lists, Scheme};
use super::parse::{PackedTables, Reductions, outcome};
use super::{DEEPEST_STACK, Layout, Outcome, Packed};
use crate::grammar::{END, RuleId, SymbolId};
use std::collections::VecDeque;

pub(crate) struct PushParser<'a> {
    packed: &'a Packed,
    /// The states below `state`.
    stack: Vec<Frame>,
    /// What the last token led to.
    state: usize,
    position: usize,
}

impl<'a> PushParser<'a> {
    pub(crate) fn new(packed: &'a Packed) -> Self {
        Self { packed, stack: Vec::new(), state: 0, position: 0 }
    }

    /// How many tokens have been shifted.
    pub(crate) fn position(&self) -> usize {
        self.position
    }

    /// Takes a terminal, or with `None` the end of the input, and adds the rules that it reduces by.
    /// Returns the outcome once there is one.
    pub(crate) fn push(
        &mut self,
        terminal: Option<SymbolId>,
        reduced: &mut VecDeque<RuleId>,
    ) -> Option<Outcome> {
        let code = self.packed.code(terminal.unwrap_or(END)) as usize;
        let token = &mut OneToken { code, is_end: terminal.is_none() };
        let stop = match self.packed.layout() {
            Layout::Dense => self.run::<Dense>(token, reduced),
            Layout::Lists => self.run::<Lists>(token, reduced),
            Layout::Bison => self.run::<Bison>(token, reduced),
            Layout::DoubleArray => self.run::<DoubleArray>(token, reduced),
        };
        if let Stop::Paused { state } = stop {
            self.state = state;
            self.position += 1;
        }
        outcome(stop, self.position)
    }

    fn run<S: Scheme>(&mut self, token: &mut OneToken, reduced: &mut VecDeque<RuleId>) -> Stop {
        let tables = PackedTables::<S, _>::new(self.packed, self.packed);
        let mut stack = GuardedStack(&mut self.stack);
        if !stack.push(S::frame(&self.packed, self.state)) {
            return Stop::TooDeep;
        }
        let mut fuel = fuel_for(stack.depth());
        let observer = &mut Reductions(|rule| reduced.push_back(rule));
        driver::run(&tables, &mut stack, self.state, token, &mut fuel, observer)
    }
}

struct OneToken {
    code: usize,
    is_end: bool,
}

impl Input for OneToken {
    fn lookahead(&self) -> usize {
        self.code
    }

    fn advance(&mut self) -> Next {
        if self.is_end { Next::EndAgain } else { Next::Pause }
    }
}

/// A stack that keeps its first state even if a forged table pops too much.
struct GuardedStack<'a>(&'a mut Vec<Frame>);

impl Stack<Frame> for GuardedStack<'_> {
    fn top(&self) -> Frame {
        self.0[self.depth()]
    }

    fn depth(&self) -> usize {
        self.0.len() - 1
    }

    fn pop(&mut self, count: usize) {
        self.0.truncate(self.0.len() - count.min(self.depth()));
    }

    fn push(&mut self, frame: Frame) -> bool {
        self.0.push(frame);
        self.depth() < DEEPEST_STACK
    }
}
