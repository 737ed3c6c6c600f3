//! What flex calls dangerous trailing context.

use crate::dfa::{DEAD, Machine};
use rustc_hash::FxHashSet;
use std::collections::{BTreeSet, VecDeque};

/// Whether, after a whole head, some start of the tail makes a whole head again.
pub(super) fn head_runs_into_tail(head: &Machine, tail: &Machine) -> bool {
    // Past this the answer is taken to be yes, which only costs a warning.
    const MOST_PAIRS: usize = 20_000;
    let whole_heads = head.dfa.states().filter(|&state| head.dfa.accept(state) != 0);
    let mut pending: VecDeque<_> = whole_heads.map(|it| (it, tail.dfa.starts()[0])).collect();
    let classes: BTreeSet<_> =
        (0..256).map(|byte| (head.alphabet.class_of(byte), tail.alphabet.class_of(byte))).collect();
    let mut seen = FxHashSet::default();
    while let Some((in_head, in_tail)) = pending.pop_front() {
        for &(head_class, tail_class) in &classes {
            let pair = (head.dfa.next(in_head, head_class), tail.dfa.next(in_tail, tail_class));
            if pair.0 != DEAD && pair.1 != DEAD && seen.insert(pair) {
                if head.dfa.accept(pair.0) != 0 || seen.len() > MOST_PAIRS {
                    return true;
                }
                pending.push_back(pair);
            }
        }
    }
    false
}
