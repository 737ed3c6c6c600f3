//! Where a match could begin if the formula were true. It takes one pass, from the end backwards.

use crate::LimitExceeded;
use crate::counting::text::{anchors_at, character};
use crate::counting::{Budget, CountingAutomaton, Guard};

/// A position, and those that a character of up to four bytes can lead to.
const WINDOW: usize = 5;

/// For each position from `first` to the end of the input, whether the bare regex matches there.
pub(in crate::counting) fn possible_starts(
    automaton: &CountingAutomaton,
    input: &[u8],
    first: usize,
    budget: &mut Budget,
) -> Result<Vec<bool>, LimitExceeded> {
    let mut entering = vec![Vec::new(); automaton.edges().len()];
    for (from, edges) in automaton.edges().iter().enumerate() {
        for edge in edges {
            entering[edge.to].push((from, &edge.guard));
        }
    }
    // The states that lead to a match from each position in the window.
    let mut co_reachable: [Vec<usize>; WINDOW] = Default::default();
    let mut last_seen = vec![usize::MAX; entering.len()];
    let mut starts = vec![false; input.len() + 1 - first];
    let mut pending = Vec::new();
    for position in (first..=input.len()).rev() {
        pending.push(automaton.accepting());
        if let Some((symbol, length)) = character(input, position) {
            for &(from, guard) in
                co_reachable[(position + length) % WINDOW].iter().flat_map(|&to| &entering[to])
            {
                if matches!(guard, Guard::Read(set) if set.contains(symbol)) {
                    pending.push(from);
                }
            }
        }
        let anchors = anchors_at(input, position);
        let here = &mut co_reachable[position % WINDOW];
        here.clear();
        while let Some(state) = pending.pop() {
            if last_seen[state] == position {
                continue;
            }
            last_seen[state] = position;
            budget.spend(1 + entering[state].len() / 4)?;
            here.push(state);
            for &(from, guard) in &entering[state] {
                if guard.is_open(anchors) {
                    pending.push(from);
                }
            }
        }
        starts[position - first] = last_seen[0] == position;
    }
    Ok(starts)
}
