//! How far the construction of the item sets has come at one step.
//!
//! States are taken in the order of their numbers, each closed and then given all of its moves. So
//! only the steps of the state in hand are needed: every earlier state is finished. States here are
//! the automaton's, not yet the table's. IELR(1) makes its copies last, a step for each.

use super::super::super::build::Build;
use crate::cache::Cache;
use crate::screen::Look;
use crate::views::steps;
use basecheck_core::Limits;
use basecheck_core::lr::{Automaton, ItemStep};
use std::collections::HashSet;
use std::ops::Range;

/// One replay of the construction serves so many steps.
const STEPS_IN_A_BLOCK: usize = 100_000;

/// The steps that were replayed last, by the number of the first.
pub(crate) type Replayed = Cache<Range<usize>, Vec<ItemStep>>;

pub(super) struct Progress<'a> {
    build: &'a Build,
    pub step: ItemStep,
    /// The state that is being closed, or given its moves.
    pub in_hand: u32,
    /// How many items that state has so far.
    size: usize,
    /// The states that it has moves to so far.
    reached: HashSet<u32>,
    /// How many states there are so far.
    made: u32,
    /// The state that the step is about.
    pub subject: u32,
    /// Those of its items that the step adds.
    new_items: Range<usize>,
}

#[deny(clippy::wildcard_enum_match_arm)]
fn state_in_hand(step: &ItemStep) -> u32 {
    match *step {
        ItemStep::Expanded { state, .. } => state,
        ItemStep::Moved { from, .. } => from,
        ItemStep::Split { state, .. } => state,
        ItemStep::Started => 0,
        _ => 0,
    }
}

impl<'a> Progress<'a> {
    pub(super) fn at(build: &'a Build, step: usize, replayed: &mut Replayed) -> Self {
        if let Some(steps) = build.item_steps.steps().get(..=step) {
            return Self::after(build, steps);
        }
        // A state has at most a move for each symbol, and an expansion for each nonterminal.
        let most_in_a_state = 2 * build.grammar.symbols().len();
        let block = step - step % STEPS_IN_A_BLOCK;
        let wanted = block.saturating_sub(most_in_a_state)..block + STEPS_IN_A_BLOCK;
        let steps = replayed.get(wanted.clone(), || replay(build, wanted.clone()));
        Self::after(build, &steps[..=step - wanted.start])
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    fn after(build: &'a Build, steps: &[ItemStep]) -> Self {
        let step = steps[steps.len() - 1].clone();
        let in_hand = state_in_hand(&step);
        let own_steps = &steps[steps.partition_point(|step| state_in_hand(step) < in_hand)..];
        let kernel_size = |state| build.automaton.kernel(state).len();
        let (mut size, mut reached) = (kernel_size(in_hand), HashSet::new());
        let (mut subject, mut new_items) = (in_hand, 0..size);
        for step in own_steps {
            match *step {
                ItemStep::Expanded { cause, .. } => {
                    let symbol = cause.next(&build.grammar);
                    let added = symbol.map_or(0, |it| build.grammar.rules_of(it).len());
                    new_items = size..size + added;
                    size += added;
                }
                ItemStep::Moved { to, is_new, .. } => {
                    reached.insert(to);
                    subject = to;
                    new_items = 0..if is_new { kernel_size(to) } else { 0 };
                }
                ItemStep::Split { state, .. } => {
                    size = build.automaton.items(&build.grammar, state).len()
                }
                ItemStep::Started => {}
                _ => {}
            }
        }
        // New states take the next numbers, so the last is the highest that any move has reached.
        let earlier = (0..in_hand).flat_map(|from| build.automaton.moves(from));
        let targets = earlier.map(|&(_, to)| build.core_of(to)).chain(reached.iter().copied());
        let made = targets.fold(in_hand, u32::max) + 1;
        Self { build, step, in_hand, size, reached, made, subject, new_items }
    }

    pub(super) fn is_made(&self, state: u32) -> bool {
        state < self.made
    }

    /// Where a move leads so far: to the LALR(1) state, until its copy is made.
    pub(super) fn target(&self, to: u32) -> u32 {
        if self.is_made(to) { to } else { self.build.core_of(to) }
    }

    pub(super) fn item_look(&self, state: u32, item: usize) -> Look {
        let is_added = match state {
            _ if state < self.in_hand => true,
            _ if state == self.in_hand => item < self.size,
            _ => self.is_made(state) && item < self.build.automaton.kernel(state).len(),
        };
        match is_added {
            true if state == self.subject && self.new_items.contains(&item) => Look::Active,
            true => Look::Plain,
            false => Look::Hidden,
        }
    }

    pub(super) fn move_look(&self, from: u32, to: u32) -> Look {
        if let ItemStep::Split { state, .. } = self.step {
            return match to {
                _ if from > state => Look::Hidden,
                _ if to == state => Look::Active,
                _ => Look::Plain,
            };
        }
        let to = self.target(to);
        let is_made_now = from == self.in_hand && self.reached.contains(&to);
        match is_made_now {
            true if to == self.subject => Look::Active,
            _ if is_made_now || from < self.in_hand => Look::Plain,
            _ => Look::Hidden,
        }
    }
}

fn replay(build: &Build, wanted: Range<usize>) -> Vec<ItemStep> {
    let (method, limits) = (build.automaton.method(), Limits::default());
    let mut kept = Vec::new();
    let construct = |observer: &mut steps::Replay<ItemStep>| {
        Automaton::new(&build.grammar, &build.sets, method, &limits, observer)
            .expect("it fitted the first time");
    };
    steps::replay(wanted, construct, |_, step| kept.push(step));
    kept
}
