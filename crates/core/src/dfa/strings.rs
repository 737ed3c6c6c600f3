//! The shortest strings that a machine accepts or rejects as a whole.

use super::{DEAD, Machine, StateId, complement};
use crate::alphabet::{Alphabet, SymbolSet};
use crate::{LimitExceeded, Limits};

/// The first `count` strings that a machine accepts, or all of them if there are fewer.
///
/// Shorter ones come first, and then those that read best: small letters, digits, capitals, the
/// rest of ASCII, other characters, and last what cannot be seen.
pub fn shortest_accepted(
    machine: &Machine,
    count: usize,
    limits: &Limits,
) -> Result<Vec<String>, LimitExceeded> {
    let dfa = &machine.dfa;
    let symbols = readable_symbols(&machine.alphabet, count);
    let mut states: Vec<StateId> = dfa.starts().iter().take(1).copied().collect();
    let mut trail = vec![(0, 0)];
    // Only the first `count` ways into a state can begin one of the first `count` strings.
    let mut arrivals = vec![0; dfa.state_count()];
    let (mut strings, mut visited) = (Vec::new(), 0);
    while let Some(&state) = states.get(visited).filter(|_| strings.len() < count) {
        if dfa.accept(state) != 0 {
            strings.push(spell(&trail, visited));
        }
        let moves = visited.saturating_mul(symbols.len());
        LimitExceeded::check(moves, limits.table_cells.saturating_mul(5), "moves tried")?;
        for &(symbol, class) in &symbols {
            let next = dfa.next(state, class);
            if next != DEAD && arrivals[next as usize] < count {
                arrivals[next as usize] += 1;
                states.push(next);
                trail.push((visited, symbol));
            }
        }
        visited += 1;
    }
    Ok(strings)
}

/// The first `count` strings over `alphabet` that a machine rejects, in the same order.
pub fn shortest_rejected(
    machine: &Machine,
    alphabet: &SymbolSet,
    count: usize,
    limits: &Limits,
) -> Result<Vec<String>, LimitExceeded> {
    shortest_accepted(&complement(machine, alphabet, limits)?, count, limits)
}

/// Up to `count` symbols of each class as `(symbol, class)`, the most readable first.
pub(super) fn readable_symbols(alphabet: &Alphabet, count: usize) -> Vec<(u32, usize)> {
    let mut symbols = Vec::new();
    for class in 0..alphabet.class_count() {
        let mut left = alphabet.members(class).clone();
        for _ in 0..count {
            let Some(symbol) = left.sample() else { break };
            left = left.difference(&SymbolSet::single(symbol));
            symbols.push((symbol, class));
        }
    }
    symbols.sort_by_key(|&(symbol, _)| (SymbolSet::readability(symbol), symbol));
    symbols
}

/// The string that leads to `end` in a search tree of `(parent, symbol)` whose root is at 0.
pub(super) fn spell(trail: &[(usize, u32)], mut end: usize) -> String {
    let mut backwards = Vec::new();
    while end != 0 {
        backwards.extend(char::from_u32(trail[end].1));
        end = trail[end].0;
    }
    backwards.into_iter().rev().collect()
}
