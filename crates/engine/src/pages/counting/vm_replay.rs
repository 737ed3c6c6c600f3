//! The backtracking machine at any step. No step is kept: the run is made again.

use super::study::VM_STEPS;
use crate::views::steps;
use basecheck_core::counting::{Budget, Instruction, Matcher, VmOutcome, VmStep};

/// Where the machine is, or will come back to.
pub(super) struct Thread {
    pub address: usize,
    /// A byte offset.
    pub position: usize,
    pub counts: Vec<u64>,
}

impl Thread {
    pub(super) fn running(step: &VmStep) -> Self {
        Self { address: step.address, position: step.position, counts: step.counts.clone() }
    }
}

/// The saved threads, from the bottom up. There can be hundreds of thousands, so they lie flat.
#[derive(Default)]
pub(super) struct Stack {
    /// Each one's address and position.
    places: Vec<(usize, usize)>,
    /// Each one's counters. None passes [`VM_STEPS`].
    counts: Vec<u32>,
    counter_count: usize,
}

impl Stack {
    pub(super) fn len(&self) -> usize {
        self.places.len()
    }

    pub(super) fn thread(&self, height: usize) -> Thread {
        let (address, position) = self.places[height];
        let counts = &self.counts[height * self.counter_count..][..self.counter_count];
        Thread { address, position, counts: counts.iter().map(|&count| count.into()).collect() }
    }

    /// Where a failure would go back to.
    pub(super) fn next_address(&self) -> Option<usize> {
        self.places.last().map(|&(address, _)| address)
    }

    fn push(&mut self, address: usize, step: &VmStep) {
        self.places.push((address, step.position));
        self.counts.extend(step.counts.iter().map(|&count| count as u32));
    }

    fn pop(&mut self) {
        self.places.pop();
        self.counts.truncate(self.places.len() * self.counter_count);
    }
}

/// A step, and the stack once it has run and before its failure takes anything off.
pub(super) struct Moment {
    pub step: Option<VmStep>,
    pub stack: Stack,
}

impl Moment {
    pub(super) fn after(matcher: &mut Matcher, text: &[u8], step_count: usize) -> Self {
        let stack = Stack { counter_count: matcher.counters().len(), ..Stack::default() };
        let mut moment = Self { step: None, stack };
        let Ok(program) = matcher.program() else { return moment };
        let instructions = program.instructions().to_vec();
        let take = |_, step: VmStep| {
            if moment.step.as_ref().is_some_and(|last| last.outcome != VmOutcome::Done) {
                moment.stack.pop();
            }
            if let Instruction::Fork(other) = instructions[step.address] {
                moment.stack.push(other, &step);
            }
            moment.step = Some(step);
        };
        let mut budget = Budget::steps(VM_STEPS);
        steps::replay(0..step_count, |it| drop(matcher.trace_vm(text, &mut budget, it)), take);
        moment
    }
}
