//! Thompson's NFA with the paper's states and the paper's numbers.

use super::pattern::START;
use crate::alphabet::Universe;
use crate::nfa::{Label, Nfa, StateId};
use rustc_hash::FxHashMap;

/// The NFA renumbered, and how many of its states are the start or the target of a character.
pub(super) fn condensed(original: &Nfa) -> (Nfa, usize) {
    let same_as = representatives(original);
    let start = same_as[original.starts()[0] as usize];

    // Breadth first over characters, and left to right over ε-moves.
    let mut numbers = vec![None; original.state_count()];
    let mut order = vec![start];
    numbers[start as usize] = Some(START);
    let mut seen = vec![false; original.state_count()];
    let mut state_count = 0;
    while let Some(&from) = order.get(state_count) {
        state_count += 1;
        let mut stack = vec![from];
        while let Some(state) = stack.pop() {
            if std::mem::replace(&mut seen[state as usize], true) {
                continue;
            }
            for &(label, to) in original.edges(state).iter().rev() {
                let to = same_as[to as usize];
                if !matches!(label, Label::Set(_)) {
                    stack.push(to);
                } else if numbers[to as usize].is_none() {
                    numbers[to as usize] = Some(order.len() as StateId);
                    order.push(to);
                }
            }
        }
    }
    for state in original.states().filter(|&state| seen[state as usize]) {
        numbers[state as usize].get_or_insert_with(|| {
            order.push(state);
            order.len() as StateId - 1
        });
    }

    let mut nfa = Nfa::new(Universe::Characters);
    // In the same order, so that the labels keep their numbers.
    original.sets().iter().for_each(|set| _ = nfa.label_for(set));
    for &old in &order {
        let state = nfa.add_state();
        nfa.set_accept(state, original.accept(old));
        for &(label, to) in original.edges(old) {
            // An ε-move to a lone move on a character becomes that move, which shortens each walk.
            let via = same_as[to as usize];
            let (label, to) = match (label, original.edges(via)) {
                (Label::Epsilon, &[lone @ (Label::Set(_), _)]) if original.accept(via) == 0 => lone,
                _ => (label, to),
            };
            let to = numbers[same_as[to as usize] as usize].expect("it was seen from `old`");
            nfa.add_edge(state, label, to);
        }
    }
    nfa.add_start(START);
    (nfa, state_count)
}

/// For each state, one that accepts the same texts: the end of a chain of lone ε-moves, and then
/// the first state with the same fan of them.
fn representatives(nfa: &Nfa) -> Vec<StateId> {
    let mut chain_ends: Vec<StateId> = nfa.states().collect();
    for state in nfa.states().rev().filter(|&state| nfa.accept(state) == 0) {
        if let &[(Label::Epsilon, to)] = nfa.edges(state) {
            chain_ends[state as usize] = chain_ends[to.max(state) as usize];
        }
    }
    let mut twins: Vec<StateId> = nfa.states().collect();
    let mut by_fan = FxHashMap::default();
    for state in nfa.states().filter(|&state| nfa.accept(state) == 0) {
        let edges = nfa.edges(state);
        if edges.len() > 1 && edges.iter().all(|edge| edge.0 == Label::Epsilon) {
            let fan: Vec<_> = edges.iter().map(|edge| chain_ends[edge.1 as usize]).collect();
            twins[state as usize] = *by_fan.entry(fan).or_insert(state);
        }
    }
    chain_ends.iter().map(|&end| twins[end as usize]).collect()
}
