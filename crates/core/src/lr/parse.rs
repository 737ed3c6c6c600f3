//! The parse loop. It is written once, and compiled for each layout at each set of widths.

use super::layouts::{
    Bison, Cells, Dense, DoubleArray, Frame, Lists, Move, RULE_LENGTH, RULE_LHS, Scheme,
};
use super::{Layout, Packed, StateId};
use crate::Observer;
use crate::grammar::{END, RuleId, SymbolId};
use crate::observer::Mapped;

/// The moves allowed between two tokens, which a cyclic grammar would make without end.
pub(crate) const FUEL: usize = 1_000_000;
/// More moves are allowed for each state on the stack, as one token can unwind them all.
pub(crate) const FUEL_PER_STATE: usize = 64;
pub(crate) const DEEPEST_STACK: usize = 1 << 24;

/// A step of the parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseStep {
    /// A cell was read for the step that comes next.
    Read {
        /// A position in [`Packed::arrays`].
        array: usize,
        /// The cell's place in that array.
        index: usize,
    },
    /// A token was shifted.
    Shift {
        /// The state that was pushed.
        state: StateId,
        /// Whether the index of the cell was the state itself, as only a double array allows.
        direct: bool,
    },
    /// A rule's right side was popped.
    Reduce {
        /// Its number; never 0.
        rule: RuleId,
    },
    /// Its left side was pushed.
    Goto {
        /// The state that was pushed.
        state: StateId,
        /// As in [`Self::Shift`].
        direct: bool,
    },
}

/// How a parse ended. A position counts tokens from 0; one past the last is the end of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The tokens are a sentence.
    Accepted,
    /// The token at this position is a syntax error.
    Rejected(usize),
    /// Before this position the parser went on reducing with no end in sight.
    Endless(usize),
    /// At this position the stack passed its limit.
    TooDeep(usize),
}

/// Terminals in the numbering of the [`Packed`] that made them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tokens(Vec<u32>);

struct Reductions<F>(F);

impl<F: FnMut(RuleId)> Observer<ParseStep> for Reductions<F> {
    #[inline(always)]
    fn step(&mut self, make: impl FnOnce() -> ParseStep) {
        if let ParseStep::Reduce { rule } = make() {
            (self.0)(rule);
        }
    }
}

impl Packed {
    /// Gives terminals their [codes](Self::code), as a lexer made for this parser would.
    ///
    /// # Panics
    /// On a symbol that is no terminal.
    pub fn encode(&self, terminals: impl IntoIterator<Item = SymbolId>) -> Tokens {
        let codes = &self.codes[..self.terminal_count];
        Tokens(terminals.into_iter().map(|terminal| codes[terminal as usize]).collect())
    }

    /// Parses, and tells `on_reduce` of each rule but rule 0.
    pub fn reduce(&self, tokens: &Tokens, on_reduce: impl FnMut(RuleId)) -> Outcome {
        self.dispatch(&tokens.0, Reductions(on_reduce))
    }

    /// Parses, and reports every step.
    pub fn parse(&self, tokens: &Tokens, observer: &mut impl Observer<ParseStep>) -> Outcome {
        self.dispatch(&tokens.0, Mapped(observer, std::convert::identity))
    }

    fn dispatch(&self, tokens: &[u32], observer: impl Observer<ParseStep>) -> Outcome {
        macro_rules! at_its_widths {
            ($scheme:ty: $($tier:literal)*) => {{
                const { assert!(<$scheme>::TIERS.len() == [$($tier),*].len()) };
                match self.tier {
                    $($tier => run::<$scheme, $tier>(self, tokens, observer),)*
                    _ => unreachable!("a tier is a position in TIERS"),
                }
            }};
        }
        match self.layout() {
            Layout::Dense => at_its_widths!(Dense: 0 1 2 3),
            Layout::Lists => at_its_widths!(Lists: 0 1 2 3 4),
            Layout::Bison => at_its_widths!(Bison: 0 1 2 3 4 5 6 7),
            Layout::DoubleArray => at_its_widths!(DoubleArray: 0 1 2 3 4 5),
        }
    }
}

#[inline(never)]
fn run<S: Scheme, const TIER: usize>(
    packed: &Packed,
    tokens: &[u32],
    mut observer: impl Observer<ParseStep>,
) -> Outcome {
    let cells = Cells::<S, TIER>::new(packed);
    let observer = &mut observer;
    let end = packed.code(END);
    let mut rest = tokens;
    let position = |rest: &[u32]| tokens.len() - rest.len();
    let mut token = *rest.first().unwrap_or(&end) as usize;
    let mut stack = vec![S::frame(&cells, 0); 256];
    let (mut top, mut state, mut fuel) = (0, 0, FUEL);
    loop {
        match S::action(&cells, state, token, observer) {
            Move::Shift(to, direct) => {
                observer.step(|| ParseStep::Shift { state: packed.state_at(to), direct });
                state = to;
                if let [_, after @ ..] = rest {
                    rest = after;
                    token = *rest.first().unwrap_or(&end) as usize;
                    fuel = FUEL + FUEL_PER_STATE * top;
                }
            }
            Move::Reduce(rule) if rule.wrapping_sub(1) < cells.rule_count - 1 => {
                top -= cells.read(RULE_LENGTH, rule, observer) as usize;
                let lhs = cells.read(RULE_LHS, rule, observer) as usize;
                observer.step(|| ParseStep::Reduce { rule: rule as RuleId });
                let (to, direct) = S::goto(&cells, stack[top], lhs, observer);
                observer.step(|| ParseStep::Goto { state: packed.state_at(to), direct });
                state = to;
            }
            Move::Reduce(rule) if rule == cells.rule_count => return Outcome::Accepted,
            Move::Reduce(_) => return Outcome::Rejected(position(rest)),
        }
        fuel -= 1;
        if fuel == 0 {
            return Outcome::Endless(position(rest));
        }
        top += 1;
        if top >= stack.len() {
            if top >= DEEPEST_STACK {
                return Outcome::TooDeep(position(rest));
            }
            stack = doubled(stack);
        }
        stack[top] = S::frame(&cells, state);
    }
}

/// It takes the stack by value, so that the loop can keep the stack's address in a register.
#[cold]
fn doubled(mut stack: Vec<Frame>) -> Vec<Frame> {
    stack.extend_from_within(..);
    stack
}
