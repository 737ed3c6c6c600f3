//! Hopcroft's blocks at any step.

use crate::views::steps;
use basecheck_core::dfa::{self, Dfa, MinimiseStep, StateId};

/// Enough of a minimisation to rebuild each of its steps.
pub(super) struct Splits {
    first_blocks: Vec<Vec<StateId>>,
    /// Of each split, the half that becomes a new block.
    new_blocks: Vec<Vec<StateId>>,
}

impl Splits {
    pub(super) fn of(dfa: &Dfa) -> Self {
        let first_blocks = match step(dfa, 0) {
            Some(MinimiseStep::Started { blocks }) => blocks,
            _ => Vec::new(),
        };
        Self { first_blocks, new_blocks: dfa::smaller_halves(dfa) }
    }

    /// The first step makes the first blocks, and each other is a split.
    pub(super) fn step_count(&self) -> usize {
        1 + self.new_blocks.len()
    }

    /// The blocks after a step, each in order, and the block of each state that is in one.
    pub(super) fn blocks_after(
        &self,
        dfa: &Dfa,
        step: usize,
    ) -> (Vec<Vec<StateId>>, Vec<Option<usize>>) {
        let mut block_of = vec![None; dfa.state_count()];
        for (block, states) in self.first_blocks.iter().chain(&self.new_blocks[..step]).enumerate()
        {
            states.iter().for_each(|&state| block_of[state as usize] = Some(block));
        }
        let mut blocks = vec![Vec::new(); self.first_blocks.len() + step];
        for state in dfa.states() {
            if let Some(block) = block_of[state as usize] {
                blocks[block].push(state);
            }
        }
        (blocks, block_of)
    }
}

/// One step. It can list every state, so no other is made.
pub(super) fn step(dfa: &Dfa, index: usize) -> Option<MinimiseStep> {
    let mut wanted = None;
    steps::replay(
        index..index + 1,
        |observer| drop(dfa::minimise(dfa, observer)),
        |_, step| wanted = Some(step),
    );
    wanted
}
