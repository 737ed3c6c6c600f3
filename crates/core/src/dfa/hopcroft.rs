//! Hopcroft's minimisation, in time O(moves × log states).
//!
//! States that can never accept are dropped first, as they are the dead state. Moves to it are
//! then never looked at: every first block is a splitter, and the dead state's block is the one
//! that Hopcroft may leave out.

use super::partition::Partition;
use super::{DEAD, Dfa, StateId};
use crate::{Observer, Silent};

/// A minimal DFA, and where each state of the original went.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Minimised {
    /// Its states are numbered breadth first from the starts.
    pub dfa: Dfa,
    /// By original state; [`DEAD`] for one that is of no use.
    pub state_of: Vec<StateId>,
}

/// A step of minimisation. Blocks are sets of the original's states, each in order.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MinimiseStep {
    /// States are grouped by what they accept. Those in no block can never accept.
    Started {
        /// One for each accept label, the least first.
        blocks: Vec<Vec<StateId>>,
    },
    /// Some states of a block move into the splitter, and the others do not.
    Split {
        /// The class that they read.
        class: usize,
        /// The block that was tried.
        splitter: Vec<StateId>,
        /// The states that move into it.
        inside: Vec<StateId>,
        /// The rest of their block.
        outside: Vec<StateId>,
    },
}

/// Merges the states that no input tells apart. Different accept labels stay apart.
pub fn minimise(dfa: &Dfa, observer: &mut impl Observer<MinimiseStep>) -> Minimised {
    quotient(dfa, &refine(dfa, observer, |_| {}))
}

/// The smaller half of each split that [`minimise`] makes, in order. From these the blocks at any
/// step follow in O(n log n), where the steps themselves can list O(n²) states.
#[doc(hidden)]
pub fn smaller_halves(dfa: &Dfa) -> Vec<Vec<StateId>> {
    let mut halves = Vec::new();
    refine(dfa, &mut Silent, |half| halves.push(half.to_vec()));
    halves
}

fn refine(
    dfa: &Dfa,
    observer: &mut impl Observer<MinimiseStep>,
    mut on_smaller_half: impl FnMut(&[StateId]),
) -> Partition {
    let incoming = Incoming::new(dfa);
    let useful = incoming.states_that_can_accept(dfa);
    let mut partition = Partition::by_key(dfa.state_count(), useful, |state| dfa.accept(state));
    let mut worklist: Vec<usize> = (0..partition.block_count()).collect();
    observer.step(|| MinimiseStep::Started {
        blocks: worklist.iter().map(|&block| sorted(partition.members(block))).collect(),
    });

    let mut sources = vec![Vec::new(); dfa.class_count()];
    let mut classes = Vec::new();
    while let Some(block) = worklist.pop() {
        let splitter = partition.members(block).to_vec();
        for &(class, source) in splitter.iter().flat_map(|&state| incoming.to(state)) {
            if sources[class as usize].is_empty() {
                classes.push(class as usize);
            }
            sources[class as usize].push(source);
        }
        classes.sort_unstable();
        for class in classes.drain(..) {
            partition.split(sources[class].drain(..), |smaller, inside, outside| {
                // The larger half is waiting already, or the whole and the smaller imply it.
                worklist.push(smaller);
                on_smaller_half(if inside.len() <= outside.len() { inside } else { outside });
                observer.step(|| MinimiseStep::Split {
                    class,
                    splitter: sorted(&splitter),
                    inside: sorted(inside),
                    outside: sorted(outside),
                });
            });
        }
    }
    partition
}

fn sorted(states: &[StateId]) -> Vec<StateId> {
    let mut states = states.to_vec();
    states.sort_unstable();
    states
}

/// The DFA with a state for each block that can be reached.
fn quotient(dfa: &Dfa, partition: &Partition) -> Minimised {
    let mut minimal = Dfa { purpose: dfa.purpose, ..Dfa::new(dfa.class_count()) };
    let mut numbers = vec![DEAD; partition.block_count()];
    let mut originals = Vec::new();
    let mut number = |state: StateId, minimal: &mut Dfa, originals: &mut Vec<StateId>| {
        let Some(block) = partition.block_of(state) else { return DEAD };
        if numbers[block] == DEAD {
            numbers[block] = minimal.add_state(dfa.accept(state));
            originals.push(state);
        }
        numbers[block]
    };
    for &start in dfa.starts() {
        let start = number(start, &mut minimal, &mut originals);
        minimal.add_start(start);
    }
    let mut from = 0;
    while let Some(&original) = originals.get(from as usize) {
        for (class, &to) in dfa.row(original).iter().enumerate() {
            let to = number(to, &mut minimal, &mut originals);
            minimal.set_next(from, class, to);
        }
        from += 1;
    }
    let state_of = |state| partition.block_of(state).map_or(DEAD, |block| numbers[block]);
    Minimised { state_of: dfa.states().map(state_of).collect(), dfa: minimal }
}

/// The moves, turned round: `(class, source)`, grouped by target.
struct Incoming {
    moves: Vec<(u32, StateId)>,
    /// Where each target's group begins, and then where the last ends.
    firsts: Vec<usize>,
}

impl Incoming {
    fn new(dfa: &Dfa) -> Self {
        let live_moves = || {
            let row = |from| (0..).zip(dfa.row(from)).map(move |(class, &to)| (from, class, to));
            dfa.states().flat_map(row).filter(|&(_, _, to)| to != DEAD)
        };
        // A counting sort: find where each group ends, then fill it from the back.
        let mut firsts = vec![0; dfa.state_count() + 1];
        live_moves().for_each(|(_, _, to)| firsts[to as usize] += 1);
        for state in 1..firsts.len() {
            firsts[state] += firsts[state - 1];
        }
        let mut moves = vec![(0, 0); firsts[dfa.state_count()]];
        live_moves().for_each(|(from, class, to)| {
            firsts[to as usize] -= 1;
            moves[firsts[to as usize]] = (class, from);
        });
        Self { moves, firsts }
    }

    fn to(&self, state: StateId) -> &[(u32, StateId)] {
        &self.moves[self.firsts[state as usize]..self.firsts[state as usize + 1]]
    }

    fn states_that_can_accept(&self, dfa: &Dfa) -> Vec<StateId> {
        let mut useful: Vec<bool> = dfa.states().map(|state| dfa.accept(state) != 0).collect();
        let mut pending: Vec<StateId> = dfa.states().filter(|&it| useful[it as usize]).collect();
        while let Some(state) = pending.pop() {
            for &(_, source) in self.to(state) {
                if !std::mem::replace(&mut useful[source as usize], true) {
                    pending.push(source);
                }
            }
        }
        dfa.states().filter(|&state| useful[state as usize]).collect()
    }
}
