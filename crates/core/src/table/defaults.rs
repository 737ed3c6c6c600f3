//! Chooses each row's default: a row so like it that only the differences need storing.

use crate::dfa::{DEAD, Dfa, StateId};
use std::cmp::Reverse;

/// The most default hops from a state to a row that has no default state.
const LONGEST_CHAIN: u8 = 3;
/// A row looks for its default among the rows that share one of its commonest targets.
const TARGETS_FOLLOWED: usize = 6;
/// Of the rows that reach a target, so many of the first and of the latest are tried.
const ROWS_TRIED: usize = 8;

/// The default of each state, or [`DEAD`]. An entry of class `c` takes `weights[c]` cells.
pub(super) fn choose(dfa: &Dfa, weights: &[u32]) -> Vec<StateId> {
    let count = dfa.state_count();
    let mut defaults = vec![DEAD; count];
    let mut chain = vec![None; count];
    let mut reaching = vec![Vec::new(); count];
    let (mut targets, mut candidates) = (Vec::new(), Vec::new());
    let no_moves = vec![DEAD; dfa.class_count()];

    for state in busiest_first(dfa, weights) {
        let row = dfa.row(state);
        commonest_targets(row, weights, &mut targets);
        targets.truncate(TARGETS_FOLLOWED);

        candidates.clear();
        for &(target, _) in &targets {
            let rows: &[StateId] = &reaching[target as usize];
            candidates.push(target);
            candidates.extend(rows.iter().take(ROWS_TRIED));
            candidates.extend(rows.iter().rev().take(ROWS_TRIED));
        }
        candidates.sort_unstable();
        candidates.dedup();

        // A hop costs time, so each counts as much as one stored entry.
        let mut best = (difference(row, &no_moves, weights), 0, DEAD);
        for &other in &candidates {
            let Some(hops) = chain[other as usize].filter(|&hops| hops < LONGEST_CHAIN) else {
                continue;
            };
            let cost = difference(row, dfa.row(other), weights) + u32::from(hops);
            best = best.min((cost, hops + 1, other));
        }
        (chain[state as usize], defaults[state as usize]) = (Some(best.1), best.2);
        targets.iter().for_each(|&(target, _)| reaching[target as usize].push(state));
    }
    defaults
}

/// The states in the order that they choose. A row defaults only to an earlier one, so the loops
/// and starts, where a scan spends its time, keep their own entries and need no hop.
fn busiest_first(dfa: &Dfa, weights: &[u32]) -> Vec<StateId> {
    let mut entering = vec![0_u64; dfa.state_count()];
    let mut busy = vec![0_u8; dfa.state_count()];
    for state in dfa.states() {
        for (&target, &weight) in dfa.row(state).iter().zip(weights) {
            if target != DEAD {
                entering[target as usize] += u64::from(weight);
            }
            if target == state {
                busy[state as usize] = 2;
            }
        }
    }
    for &start in dfa.starts().iter().filter(|&&start| start != DEAD) {
        busy[start as usize] |= 1;
    }
    let mut order: Vec<StateId> = dfa.states().collect();
    order.sort_by_key(|&state| Reverse((busy[state as usize], entering[state as usize])));
    order
}

/// Fills `targets` with a row's live targets and the cells that each takes, the commonest first.
pub(super) fn commonest_targets(
    row: &[StateId],
    weights: &[u32],
    targets: &mut Vec<(StateId, u32)>,
) {
    targets.clear();
    for (&target, &weight) in row.iter().zip(weights).filter(|entry| *entry.0 != DEAD) {
        match targets.last_mut() {
            Some(last) if last.0 == target => last.1 += weight,
            _ => targets.push((target, weight)),
        }
    }
    targets.sort_unstable();
    targets.dedup_by(|next, kept| {
        let same = next.0 == kept.0;
        if same {
            kept.1 += next.1;
        }
        same
    });
    targets.sort_unstable_by_key(|&(target, cells)| (Reverse(cells), target));
}

/// The cells in which two rows differ.
pub(super) fn difference(row: &[StateId], other: &[StateId], weights: &[u32]) -> u32 {
    let pairs = row.iter().zip(other).zip(weights);
    pairs.map(|((a, b), &weight)| u32::from(a != b).wrapping_mul(weight)).fold(0, u32::wrapping_add)
}
