//! The LR driver: look up the top state and the lookahead in ACTION, and shift or reduce.
//!
//! It does not know how the tables, the stack or the input are stored. `parse.rs` runs it on packed
//! arrays, and `explain.rs` on the plain table, a token at a time, with a stack that can be put back.
//! All of it is inlined, so each layout gets a loop of its own, with its values in registers.

use super::{ParseStep, StateId};
use crate::Observer;
use crate::grammar::RuleId;

/// The moves allowed between two tokens, which a cyclic grammar would make without end.
pub(crate) const FUEL: usize = 1_000_000;
/// More moves are allowed for each state on the stack, as one token can unwind them all.
pub(crate) const FUEL_PER_STATE: usize = 64;

/// The moves allowed for the next token, on a stack of this depth.
#[inline(always)]
pub(super) fn fuel_for(depth: usize) -> usize {
    FUEL + FUEL_PER_STATE * depth
}

/// ACTION and GOTO, as the driver reads them. States and symbols are in the tables' own numbering.
pub(super) trait Tables {
    /// What the stack keeps of a state.
    type Frame: Copy;

    fn action(&self, state: usize, token: usize, observer: &mut impl Observer<ParseStep>) -> Entry;

    fn rule(&self, rule: usize, observer: &mut impl Observer<ParseStep>) -> Rule;

    fn goto(
        &self,
        from: Self::Frame,
        nonterminal: usize,
        observer: &mut impl Observer<ParseStep>,
    ) -> Target;

    fn frame(&self, state: usize) -> Self::Frame;

    /// The number that steps report a state by.
    fn state_id(&self, state: usize) -> StateId;
}

/// An entry of ACTION.
pub(super) enum Entry {
    Shift(Target),
    Reduce(usize),
    Accept,
    Error,
}

/// Where a shift or a goto leads.
#[derive(Clone, Copy)]
pub(super) struct Target {
    pub state: usize,
    /// As in [`ParseStep::Shift`].
    pub direct: bool,
}

/// What a reduction needs to know of its rule.
pub(super) struct Rule {
    pub lhs: usize,
    pub length: usize,
}

/// The parser's stack. It is never empty.
pub(super) trait Stack<Frame> {
    fn top(&self) -> Frame;

    /// How many frames lie above the start state's.
    fn depth(&self) -> usize;

    fn pop(&mut self, count: usize);

    /// Returns whether there was room.
    #[must_use]
    fn push(&mut self, frame: Frame) -> bool;
}

/// The tokens to parse.
pub(super) trait Input {
    fn lookahead(&self) -> usize;

    /// The lookahead is being shifted.
    fn advance(&mut self) -> Next;
}

/// What comes after a token that is shifted.
pub(super) enum Next {
    Token,
    /// The token was the end of the input, which stays the lookahead.
    EndAgain,
    /// It is not known yet.
    Pause,
}

/// Why the driver does not go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stop {
    Accepted,
    Rejected,
    OutOfFuel,
    TooDeep,
    /// The input paused. To go on, push the state that its last token leads to.
    Paused {
        state: usize,
    },
}

/// Parses on from `state`, which is on top of the stack. Each move takes one from `fuel`, which
/// must be at least 1, and each new token fills it again.
#[inline(always)]
pub(super) fn run<T: Tables>(
    tables: &T,
    stack: &mut impl Stack<T::Frame>,
    mut state: usize,
    input: &mut impl Input,
    fuel: &mut usize,
    observer: &mut impl Observer<ParseStep>,
) -> Stop {
    loop {
        match tables.action(state, input.lookahead(), observer) {
            Entry::Shift(Target { state: to, direct }) => {
                observer.step(|| ParseStep::Shift { state: tables.state_id(to), direct });
                state = to;
                match input.advance() {
                    Next::Token => *fuel = fuel_for(stack.depth()),
                    // A grammar can shift the end for ever, so that earns no fuel.
                    Next::EndAgain => {}
                    Next::Pause => return Stop::Paused { state },
                }
            }
            Entry::Reduce(rule) => {
                let Rule { lhs, length } = tables.rule(rule, observer);
                stack.pop(length);
                observer.step(|| ParseStep::Reduce { rule: rule as RuleId });
                let Target { state: to, direct } = tables.goto(stack.top(), lhs, observer);
                observer.step(|| ParseStep::Goto { state: tables.state_id(to), direct });
                state = to;
            }
            Entry::Accept => return Stop::Accepted,
            Entry::Error => return Stop::Rejected,
        }
        *fuel -= 1;
        if *fuel == 0 {
            return Stop::OutOfFuel;
        }
        if !stack.push(tables.frame(state)) {
            return Stop::TooDeep;
        }
    }
}
