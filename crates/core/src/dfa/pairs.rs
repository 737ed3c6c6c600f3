//! Table filling: the quadratic way to minimise that many courses teach.

use super::{DEAD, Dfa, StateId};
use crate::{LimitExceeded, Observer};
use rustc_hash::FxHashMap;

/// Each round reads every pair, and there can be a round for each state.
const MOST_STATES: usize = 120;

/// A step: two states were told apart.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PairMark {
    /// The lesser and the greater, which may be [`DEAD`].
    pub pair: (StateId, StateId),
    /// The classes of a shortest input that tells them apart. Its length is the round.
    pub witness: Vec<usize>,
}

/// Marks every pair of states that some input tells apart, and returns the pairs that are left.
pub fn fill_table(
    dfa: &Dfa,
    observer: &mut impl Observer<PairMark>,
) -> Result<Vec<(StateId, StateId)>, LimitExceeded> {
    LimitExceeded::check(dfa.state_count(), MOST_STATES, "states in a table of pairs")?;
    let states: Vec<StateId> = dfa.states().chain([DEAD]).collect();
    let pairs_with = |index: usize| states[..index].iter().zip(std::iter::repeat(states[index]));
    let mut unmarked: Vec<_> =
        (0..states.len()).flat_map(pairs_with).map(|(&p, q)| (p, q)).collect();
    let mut witnesses = FxHashMap::<_, Vec<usize>>::default();
    loop {
        let witness = |p, q| {
            if dfa.accept(p) != dfa.accept(q) {
                return Some(Vec::new());
            }
            (0..dfa.class_count()).find_map(|class| {
                let (p, q) = (dfa.next(p, class), dfa.next(q, class));
                Some([&[class], &witnesses.get(&(p.min(q), p.max(q)))?[..]].concat())
            })
        };
        let round: Vec<_> =
            unmarked.iter().filter_map(|&(p, q)| Some(((p, q), witness(p, q)?))).collect();
        if round.is_empty() {
            return Ok(unmarked);
        }
        for (pair, witness) in round {
            observer.step(|| PairMark { pair, witness: witness.clone() });
            witnesses.insert(pair, witness);
        }
        unmarked.retain(|pair| !witnesses.contains_key(pair));
    }
}
