//! Parsing from packed arrays. The driver is compiled for each layout at each set of widths.

use super::driver::{self, Entry, Input, Next, Rule, Stack, Stop, Tables, Target, fuel_for};
use super::layouts::{
    Arrays, Bison, Dense, DoubleArray, Frame, Lists, Move, RULE_LENGTH, RULE_LHS, Scheme,
    TierArrays,
};
use super::{Layout, Packed, StateId};
use crate::Observer;
use crate::grammar::{END, RuleId, SymbolId};
use crate::observer::Mapped;
use std::marker::PhantomData;

pub(crate) const DEEPEST_STACK: usize = 1 << 24;
const FIRST_STACK_SIZE: usize = 256;

/// A step of the parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseStep {
    /// A cell was read for the step that comes next.
    Read {
        /// A position among the arrays of [`Packed::image`].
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
pub struct Tokens(pub(super) Vec<u32>);

pub(super) struct Reductions<F>(pub F);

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
        struct Parse<'a, O>(&'a [u32], O);

        impl<O: Observer<ParseStep>> AtItsWidths for Parse<'_, O> {
            type Output = Outcome;

            fn run<S: Scheme, const TIER: usize>(self, packed: &Packed) -> Outcome {
                run::<S, TIER>(packed, self.0, self.1)
            }
        }

        self.at_its_widths(Parse(tokens, observer))
    }

    pub(super) fn at_its_widths<Job: AtItsWidths>(&self, job: Job) -> Job::Output {
        macro_rules! at_its_widths {
            ($scheme:ty: $($tier:literal)*) => {{
                const { assert!(<$scheme>::TIERS.len() == [$($tier),*].len()) };
                match self.tier {
                    $($tier => job.run::<$scheme, $tier>(self),)*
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

/// Work that is compiled for each layout at each set of widths.
pub(super) trait AtItsWidths {
    type Output;

    fn run<S: Scheme, const TIER: usize>(self, packed: &Packed) -> Self::Output;
}

#[inline(never)]
fn run<S: Scheme, const TIER: usize>(
    packed: &Packed,
    tokens: &[u32],
    mut observer: impl Observer<ParseStep>,
) -> Outcome {
    let tables = PackedTables::<S, _>::new(packed, TierArrays::<S, TIER>::new(packed));
    let mut stack = FrameStack::new(tables.frame(0));
    let mut input = Sentence::new(tokens, packed.code(END));
    let stop = driver::run(&tables, &mut stack, 0, &mut input, &mut fuel_for(0), &mut observer);
    let position = tokens.len() - input.rest.len();
    outcome(stop, position).expect("a whole sentence does not pause")
}

/// How a parse ended, unless it has only paused.
pub(super) fn outcome(stop: Stop, position: usize) -> Option<Outcome> {
    match stop {
        Stop::Accepted => Some(Outcome::Accepted),
        Stop::Rejected => Some(Outcome::Rejected(position)),
        Stop::OutOfFuel => Some(Outcome::Endless(position)),
        Stop::TooDeep => Some(Outcome::TooDeep(position)),
        Stop::Paused { .. } => None,
    }
}

/// All of the input, and then its end.
struct Sentence<'a> {
    /// The lookahead comes first.
    rest: &'a [u32],
    end: u32,
    lookahead: usize,
}

impl<'a> Sentence<'a> {
    #[inline(always)]
    fn new(rest: &'a [u32], end: u32) -> Self {
        Self { rest, end, lookahead: *rest.first().unwrap_or(&end) as usize }
    }
}

impl Input for Sentence<'_> {
    #[inline(always)]
    fn lookahead(&self) -> usize {
        self.lookahead
    }

    #[inline(always)]
    fn advance(&mut self) -> Next {
        let [_, after @ ..] = self.rest else { return Next::EndAgain };
        *self = Self::new(after, self.end);
        Next::Token
    }
}

/// A layout's arrays, as the driver reads them.
pub(super) struct PackedTables<'a, S, A> {
    packed: &'a Packed,
    arrays: A,
    scheme: PhantomData<S>,
}

impl<'a, S, A> PackedTables<'a, S, A> {
    #[inline(always)]
    pub(super) fn new(packed: &'a Packed, arrays: A) -> Self {
        Self { packed, arrays, scheme: PhantomData }
    }
}

impl<S: Scheme, A: Arrays> Tables for PackedTables<'_, S, A> {
    type Frame = Frame;

    #[inline(always)]
    fn action(&self, state: usize, token: usize, observer: &mut impl Observer<ParseStep>) -> Entry {
        let rule_count = self.arrays.counts().rules;
        match S::action(&self.arrays, state, token, observer) {
            Move::Shift(target) => Entry::Shift(target),
            // One comparison tests for `1..rule_count`, as 0 wraps round.
            Move::Reduce(rule) if rule.wrapping_sub(1) < rule_count - 1 => Entry::Reduce(rule),
            Move::Reduce(rule) if rule == rule_count => Entry::Accept,
            Move::Reduce(_) => Entry::Error,
        }
    }

    #[inline(always)]
    fn rule(&self, rule: usize, observer: &mut impl Observer<ParseStep>) -> Rule {
        let length = self.arrays.read(RULE_LENGTH, rule, observer) as usize;
        let lhs = self.arrays.read(RULE_LHS, rule, observer) as usize;
        Rule { lhs, length }
    }

    #[inline(always)]
    fn goto(
        &self,
        from: Frame,
        nonterminal: usize,
        observer: &mut impl Observer<ParseStep>,
    ) -> Target {
        S::goto(&self.arrays, from, nonterminal, observer)
    }

    #[inline(always)]
    fn frame(&self, state: usize) -> Frame {
        S::frame(&self.arrays, state)
    }

    #[inline(always)]
    fn state_id(&self, state: usize) -> StateId {
        self.packed.state_at(state)
    }
}

/// The frames above `top` are spare.
#[derive(Default)]
pub(super) struct FrameStack {
    frames: Box<[Frame]>,
    top: usize,
}

impl FrameStack {
    #[inline(always)]
    pub(super) fn new(start: Frame) -> Self {
        Self { frames: vec![start; FIRST_STACK_SIZE].into(), top: 0 }
    }

    pub(super) fn at(&self, depth: usize) -> Frame {
        self.frames[depth]
    }
}

impl Stack<Frame> for FrameStack {
    #[inline(always)]
    fn top(&self) -> Frame {
        self.frames[self.top]
    }

    #[inline(always)]
    fn depth(&self) -> usize {
        self.top
    }

    #[inline(always)]
    fn pop(&mut self, count: usize) {
        self.top -= count;
    }

    #[inline(always)]
    fn push(&mut self, frame: Frame) -> bool {
        self.top += 1;
        if let Some(spare) = self.frames.get_mut(self.top) {
            *spare = frame;
        } else if self.top < DEEPEST_STACK {
            self.frames = doubled(std::mem::take(&mut self.frames), frame);
        } else {
            return false;
        }
        true
    }
}

/// The frames, and as many copies of `frame`. It takes them by value, so that the loop can keep
/// their address in a register.
#[cold]
fn doubled(frames: Box<[Frame]>, frame: Frame) -> Box<[Frame]> {
    let mut frames = frames.into_vec();
    frames.resize(2 * frames.len(), frame);
    frames.into()
}
