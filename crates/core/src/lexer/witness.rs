//! Shortest inputs that show what no rule takes, and where the scanner backs up.

use crate::dfa::{DEAD, Machine, StateId};

/// A shortest input that shows something.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// The start condition that it is scanned in.
    pub condition: usize,
    /// The whole input, which need not be UTF-8.
    pub text: Vec<u8>,
}

/// The classes, each with the byte of it that reads best, the most readable first.
pub(super) fn readable_classes(machine: &Machine) -> Vec<(usize, u8)> {
    let sample = |class| machine.alphabet.members(class).sample().unwrap_or(0) as u8;
    let mut classes: Vec<_> = (0..machine.dfa.class_count()).map(|it| (it, sample(it))).collect();
    classes.sort_by_key(|&(_, byte)| match byte {
        b'a'..=b'z' => 0,
        b'0'..=b'9' | b'A'..=b'Z' => 1,
        b' '..=b'~' => 2,
        b'\n' | b'\t' => 3,
        _ => 4,
    });
    classes
}

/// A start state, and the start condition that it belongs to.
pub(super) struct StartState {
    pub condition: usize,
    pub state: StateId,
}

/// A byte that no rule takes alone.
pub(super) fn default_rule(machine: &Machine, starts: &[StartState]) -> Option<Witness> {
    let dfa = &machine.dfa;
    let classes = readable_classes(machine);
    for start in starts {
        for &(class, byte) in &classes {
            if dfa.accept(dfa.next(start.state, class)) == 0 {
                return Some(Witness { condition: start.condition, text: vec![byte] });
            }
        }
    }
    None
}

/// A state that the breadth-first search has reached.
#[derive(Clone, Copy)]
struct Visit {
    state: StateId,
    condition: usize,
    /// The visit before, and the byte that led from it. A start has none.
    reached_from: Option<(usize, u8)>,
}

/// A path of two bytes or more that ends in a state that accepts nothing.
pub(super) fn backing_up(machine: &Machine, starts: &[StartState]) -> Option<Witness> {
    let dfa = &machine.dfa;
    let classes = readable_classes(machine);
    let root =
        |it: &StartState| Visit { state: it.state, condition: it.condition, reached_from: None };
    let mut visits: Vec<Visit> = starts.iter().map(root).collect();
    let mut is_seen = vec![false; dfa.state_count()];
    let mut current = 0;
    while let Some(&Visit { state, condition, reached_from }) = visits.get(current) {
        for &(class, byte) in &classes {
            let target = dfa.next(state, class);
            if target == DEAD {
                continue;
            }
            if reached_from.is_some() && dfa.accept(target) == 0 {
                let mut text = path_to(&visits, current);
                text.push(byte);
                return Some(Witness { condition, text });
            }
            if !is_seen[target as usize] {
                is_seen[target as usize] = true;
                visits.push(Visit {
                    state: target,
                    condition,
                    reached_from: Some((current, byte)),
                });
            }
        }
        current += 1;
    }
    None
}

fn path_to(visits: &[Visit], mut visit: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    while let Some((before, byte)) = visits[visit].reached_from {
        bytes.push(byte);
        visit = before;
    }
    bytes.reverse();
    bytes
}
