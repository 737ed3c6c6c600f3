//! IELR(1), after Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser
//! tables for non-LR(1) grammars with conflict resolution".
//!
//! LALR(1) merges all the LR(1) states that have one core. That can make a conflict, or let a
//! conflict's winner act in a context where canonical LR(1) never offers it. IELR(1) starts from
//! LALR(1), and undoes only the merges that change an action:
//!
//! 1. `inadequacy.rs` finds the cells with several actions, and says which action dominates.
//! 2. `sources.rs` works out where each item of a state gets its lookaheads from.
//! 3. `annotations.rs` walks back from each inadequacy, and notes on the states along the way which
//!    of their lookaheads can decide it.
//! 4. `split.rs` walks forward with just those lookaheads, and copies a state when two ways into it
//!    would have different actions dominate.
//!
//! DeRemer and Pennello's method then finds the lookaheads of the new states, as it did the old.
//!
//! The result depends on the order of the merges, which the paper leaves partly open. Ours is
//! Bison's, so that the states and their numbers are the same.

mod annotations;
mod inadequacy;
mod sources;
mod split;

use super::collection::State;
use super::{Automaton, ItemStep};
use crate::grammar::{Grammar, Sets};
use crate::limits::Budget;
use crate::{LimitExceeded, Limits, Observer};
use sources::Sources;

/// The states of `lalr` under their own numbers and then the copies, or `None` if none is needed.
pub(super) fn split_states(
    grammar: &Grammar,
    sets: &Sets,
    lalr: &Automaton,
    limits: &Limits,
    observer: &mut impl Observer<ItemStep>,
) -> Result<Option<Vec<State>>, LimitExceeded> {
    let budget = &mut Budget::new(limits.subset_work, "steps for IELR(1)");
    let inadequacies = inadequacy::find(grammar, lalr, limits, budget)?;
    if inadequacies.is_empty() {
        return Ok(None);
    }
    let sources = Sources::new(grammar, sets, lalr, limits, budget)?;
    let annotations = annotations::annotate(&sources, &inadequacies, limits, budget)?;
    let isocores = split::split(&sources, &annotations, limits, budget)?;

    let mut states = Vec::with_capacity(isocores.len());
    for (state, isocore) in (0..).zip(isocores) {
        if let Some(token) = isocore.split_on {
            observer.step(|| ItemStep::Split { state, core: isocore.core, token });
        }
        let core = &lalr.states[isocore.core as usize];
        let (kernel, reductions) = (core.kernel.clone(), core.reductions.clone());
        states.push(State { kernel, moves: isocore.moves, reductions });
    }
    Ok((states.len() > lalr.state_count()).then_some(states))
}
