//! What the general parser asks of a table, and how the packed arrays answer.

use super::lists::ActionLists;
use crate::grammar::RuleId;
use crate::lr::driver::{self, Entry, Input, Next, Rule, Stack, Stop, Tables, Target, fuel_for};
use crate::lr::layouts::{Frame, Scheme, TierArrays};
use crate::lr::parse::{AtItsWidths, FrameStack, PackedTables, Reductions};
use crate::lr::{Packed, ParseStep, StateId};
use crate::{Observer, Silent};

/// A table whose cells may have several actions. To the LR driver such a cell is an error.
pub(super) trait Choices: Tables<Frame = Frame> {
    /// Adds every action of a cell.
    fn choices(&self, state: usize, token: usize, entries: &mut Vec<Entry>);
}

/// [`Choices`] behind a pointer, so that the graph's code is compiled once for all layouts.
pub(super) trait Moves {
    /// Runs the LR driver until it has no single action or no token left. It takes the tokens that
    /// it shifts off `tokens`, which must have one.
    fn drive(&self, linear: &mut Linear, tokens: &mut &[u32]) -> Stop;
    fn actions(&self, state: usize, token: usize, entries: &mut Vec<Entry>);
    fn rule_of(&self, rule: usize) -> Rule;
    fn goto_from(&self, state: usize, nonterminal: usize) -> usize;
    fn frame_of(&self, state: usize) -> Frame;
    fn number_of(&self, state: usize) -> StateId;
}

/// An ordinary LR parse.
pub(super) struct Linear {
    pub stack: FrameStack,
    /// What it has reduced by.
    pub rules: Vec<RuleId>,
}

impl<T: Choices> Moves for T {
    fn drive(&self, linear: &mut Linear, tokens: &mut &[u32]) -> Stop {
        // As locals, these can stay in registers.
        let mut stack = std::mem::take(&mut linear.stack);
        let mut rules = std::mem::take(&mut linear.rules);
        let mut input = Stretch { lookahead: tokens[0] as usize, rest: tokens };
        let (state, mut fuel) = (stack.top().state as usize, fuel_for(stack.depth()));
        let observer = &mut Reductions(|rule| rules.push(rule));
        let stop = driver::run(self, &mut stack, state, &mut input, &mut fuel, observer);
        *tokens = input.rest;
        *linear = Linear { stack, rules };
        stop
    }

    fn actions(&self, state: usize, token: usize, entries: &mut Vec<Entry>) {
        self.choices(state, token, entries);
    }

    fn rule_of(&self, rule: usize) -> Rule {
        self.rule(rule, &mut Silent)
    }

    fn goto_from(&self, state: usize, nonterminal: usize) -> usize {
        self.goto(self.frame(state), nonterminal, &mut Silent).state
    }

    fn frame_of(&self, state: usize) -> Frame {
        self.frame(state)
    }

    fn number_of(&self, state: usize) -> StateId {
        self.state_id(state)
    }
}

/// Some tokens, after which the driver pauses.
struct Stretch<'a> {
    /// The lookahead comes first.
    rest: &'a [u32],
    lookahead: usize,
}

impl Input for Stretch<'_> {
    #[inline(always)]
    fn lookahead(&self) -> usize {
        self.lookahead
    }

    #[inline(always)]
    fn advance(&mut self) -> Next {
        self.rest = &self.rest[1..];
        let Some(&next) = self.rest.first() else { return Next::Pause };
        self.lookahead = next as usize;
        Next::Token
    }
}

/// Calls `job` with the arrays, as code compiled for their layout and widths reads them.
pub(super) fn with_packed_moves(
    packed: &Packed,
    lists: &ActionLists,
    job: &mut dyn FnMut(&dyn Moves),
) {
    struct Job<'a>(&'a ActionLists, &'a mut dyn FnMut(&dyn Moves));

    impl AtItsWidths for Job<'_> {
        type Output = ();

        fn run<S: Scheme, const TIER: usize>(self, packed: &Packed) {
            let Self(lists, job) = self;
            let tables = PackedTables::<S, _>::new(packed, TierArrays::<S, TIER>::new(packed));
            job(&WithLists { tables, lists, first_list: lists.first });
        }
    }

    packed.at_its_widths(Job(lists, job));
}

struct WithLists<'a, T> {
    tables: T,
    lists: &'a ActionLists,
    first_list: usize,
}

impl<T: Tables<Frame = Frame>> Choices for WithLists<'_, T> {
    fn choices(&self, state: usize, token: usize, entries: &mut Vec<Entry>) {
        match self.tables.action(state, token, &mut Silent) {
            Entry::Reduce(rule) if rule >= self.first_list => {
                self.lists.read(rule - self.first_list, entries);
            }
            Entry::Error => {}
            entry => entries.push(entry),
        }
    }
}

impl<T: Tables<Frame = Frame>> Tables for WithLists<'_, T> {
    type Frame = Frame;

    #[inline(always)]
    fn action(&self, state: usize, token: usize, observer: &mut impl Observer<ParseStep>) -> Entry {
        match self.tables.action(state, token, observer) {
            Entry::Reduce(rule) if rule >= self.first_list => Entry::Error,
            entry => entry,
        }
    }

    #[inline(always)]
    fn rule(&self, rule: usize, observer: &mut impl Observer<ParseStep>) -> Rule {
        self.tables.rule(rule, observer)
    }

    #[inline(always)]
    fn goto(
        &self,
        from: Frame,
        nonterminal: usize,
        observer: &mut impl Observer<ParseStep>,
    ) -> Target {
        self.tables.goto(from, nonterminal, observer)
    }

    #[inline(always)]
    fn frame(&self, state: usize) -> Frame {
        self.tables.frame(state)
    }

    fn state_id(&self, state: usize) -> StateId {
        self.tables.state_id(state)
    }
}
