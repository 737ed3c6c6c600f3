//! The paper's backtracking machine.
//!
//! As in the paper, a round of a loop that reads nothing fails. If that round counted, the failure
//! may be wrong, so the machine then gives no answer in place of a "no".

mod program;

pub use program::{Instruction, Program};

use super::text::{Attempt, at_line_end, at_line_start, character};
use super::{Budget, Constraint, Undecided};
use crate::{LimitExceeded, Observer};

const MOST_SAVED: usize = 8_000_000;

/// An instruction that the machine has carried out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct VmStep {
    /// A position in [`Program::instructions`].
    pub address: usize,
    /// The byte offset in the input before it.
    pub position: usize,
    /// The counters after it.
    pub counts: Vec<u64>,
    /// Whether the machine goes on from it, or why not.
    pub outcome: VmOutcome,
}

/// How an instruction went. After any but the first, the machine goes back to its last `FORK`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum VmOutcome {
    /// The machine goes on.
    Done,
    /// The input does not have the character, the line's edge or the end that is needed.
    WrongInput,
    /// The counters do not satisfy the formula.
    WrongCounts,
    /// A loop went round without reading.
    EmptyRound {
        /// Whether it counted, so that more rounds might have mattered.
        counted: bool,
    },
    /// There is a match up to here.
    Matched,
}

/// The paper saves the counters at each `FORK`. Saving how to undo each change is the same, and
/// costs no more with many counters.
enum Saved {
    Fork { address: usize, position: usize },
    Inc(usize),
    Round { head: usize, earlier: Round },
}

/// Where a round of a loop began, and the sum of the counters then.
#[derive(Clone, Copy, Default)]
struct Round {
    position: usize,
    total: usize,
}

pub(super) struct Vm {
    pub program: Program,
    counts: Vec<u64>,
    total: usize,
    /// By the address of the loop's head.
    rounds: Vec<Round>,
    stack: Vec<Saved>,
}

impl Vm {
    pub(crate) fn new(program: Program, dimension: usize) -> Self {
        let rounds = vec![Round::default(); program.instructions.len()];
        Self { program, counts: vec![0; dimension], total: 0, rounds, stack: Vec::new() }
    }

    /// Where the longest match of an attempt ends.
    pub(crate) fn run(
        &mut self,
        constraint: &mut Constraint,
        attempt: Attempt,
        budget: &mut Budget,
        observer: &mut impl Observer<VmStep>,
    ) -> Result<Option<usize>, Undecided> {
        self.stack.clear();
        self.counts.fill(0);
        self.total = 0;
        let (mut longest, mut counting_loop) = (None, None);
        let mut thread = Some((0, attempt.start));
        while let Some((address, position)) = thread {
            let is_match = self.program.instructions[address] == Instruction::Match;
            budget
                .spend(if is_match { constraint.cost() } else { 1 })
                .map_err(Undecided::OutOfSteps)?;
            LimitExceeded::check(self.stack.len(), MOST_SAVED, "entries on the VM's stack")?;
            let next = self.execute(address, position, constraint, attempt);
            let outcome = next.err().unwrap_or(VmOutcome::Done);
            observer.step(|| VmStep { address, position, counts: self.counts.clone(), outcome });
            match outcome {
                VmOutcome::Matched if position == attempt.input.len() => return Ok(Some(position)),
                VmOutcome::Matched => longest = longest.max(Some(position)),
                VmOutcome::EmptyRound { counted: true } => counting_loop = Some(address),
                _ => {}
            }
            thread = next.ok().or_else(|| self.backtrack());
        }
        match counting_loop {
            Some(address) => Err(Undecided::EmptyLoop(self.program.span(address))),
            None => Ok(longest),
        }
    }

    /// The next address and position, or why this path ends.
    #[inline]
    fn execute(
        &mut self,
        address: usize,
        position: usize,
        constraint: &mut Constraint,
        attempt: Attempt,
    ) -> Result<(usize, usize), VmOutcome> {
        let passes = match self.program.instructions[address] {
            Instruction::Fork(other) => {
                self.stack.push(Saved::Fork { address: other, position });
                if self.program.heads_empty_loop[address] {
                    self.stack.push(Saved::Round { head: address, earlier: self.rounds[address] });
                    self.rounds[address] = Round { position, total: self.total };
                }
                true
            }
            Instruction::Jump(to) => {
                let round = self.rounds[to];
                if to < address && self.program.heads_empty_loop[to] && round.position == position {
                    return Err(VmOutcome::EmptyRound { counted: round.total != self.total });
                }
                return Ok((to, position));
            }
            Instruction::Literal(ref set) => {
                let read = character(attempt.input, position).filter(|read| set.contains(read.0));
                return Ok((address + 1, position + read.ok_or(VmOutcome::WrongInput)?.1));
            }
            Instruction::Inc(counter) => {
                self.stack.push(Saved::Inc(counter));
                self.counts[counter] += 1;
                self.total += 1;
                true
            }
            Instruction::Match if !attempt.may_end_at(position) => false,
            Instruction::Match if constraint.holds(&self.counts) => return Err(VmOutcome::Matched),
            Instruction::Match => return Err(VmOutcome::WrongCounts),
            Instruction::LineStart => at_line_start(attempt.input, position),
            Instruction::LineEnd => at_line_end(attempt.input, position),
        };
        if passes { Ok((address + 1, position)) } else { Err(VmOutcome::WrongInput) }
    }

    /// Undoes everything since the last `FORK`, and returns its other address and its position.
    fn backtrack(&mut self) -> Option<(usize, usize)> {
        loop {
            match self.stack.pop()? {
                Saved::Fork { address, position } => return Some((address, position)),
                Saved::Inc(counter) => {
                    self.counts[counter] -= 1;
                    self.total -= 1;
                }
                Saved::Round { head, earlier } => self.rounds[head] = earlier,
            }
        }
    }
}
