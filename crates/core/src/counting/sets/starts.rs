//! Where a match could begin if the formula were true. It takes one pass, from the end backwards.

use crate::LimitExceeded;
use crate::counting::text::{at_line_end, at_line_start, character};
use crate::counting::{Budget, CountingAutomaton, Guard};

/// For each position from `first` to the end of the input, whether the bare regex matches there.
pub(in crate::counting) fn possible_starts(
    automaton: &CountingAutomaton,
    input: &[u8],
    first: usize,
    budget: &mut Budget,
) -> Result<Vec<bool>, LimitExceeded> {
    let mut entering = vec![Vec::new(); automaton.edges().len()];
    for (from, edges) in automaton.edges().iter().enumerate() {
        edges.iter().for_each(|edge| entering[edge.to].push((from, &edge.guard)));
    }
    // The states that lead to a match from each of the next few positions: a character has 4 bytes at most.
    let mut hopeful: [Vec<usize>; 5] = Default::default();
    let mut last_seen = vec![usize::MAX; entering.len()];
    let mut starts = vec![false; input.len() + 1 - first];
    let mut pending = Vec::new();
    for position in (first..=input.len()).rev() {
        pending.push(automaton.accepting());
        if let Some((symbol, length)) = character(input, position) {
            for &(from, guard) in
                hopeful[(position + length) % 5].iter().flat_map(|&to| &entering[to])
            {
                if matches!(guard, Guard::Read(set) if set.contains(symbol)) {
                    pending.push(from);
                }
            }
        }
        let (line_start, line_end) = (at_line_start(input, position), at_line_end(input, position));
        hopeful[position % 5].clear();
        while let Some(state) = pending.pop() {
            if std::mem::replace(&mut last_seen[state], position) != position {
                budget.spend(1 + entering[state].len() / 4)?;
                hopeful[position % 5].push(state);
                let open =
                    entering[state].iter().filter(|(_, guard)| guard.is_open(line_start, line_end));
                pending.extend(open.map(|&(from, _)| from));
            }
        }
        starts[position - first] = last_seen[0] == position;
    }
    Ok(starts)
}
