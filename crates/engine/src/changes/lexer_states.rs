//! Pairs the states of two lexers by running both on the same inputs.
//!
//! Two states may be partners if some input leads to both, and they accept the same rule. Where a
//! new keyword splits the state for names, the part that most moves lead to is the old state.

use super::matching::{Key, Matching};
use basecheck_core::dfa::{DEAD, Machine, StateId};
use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap, HashSet};

/// The walk stops after so many pairs for each state, and this many more.
const PAIRS_PER_STATE: usize = 4;
const SPARE_PAIRS: usize = 100_000;

pub(crate) struct LexerStates<'a> {
    /// It accepts a rule's place in the outline, plus 1.
    pub machine: &'a Machine,
    /// By the name of the start condition, and whether a line begins.
    pub starts: BTreeMap<(&'a str, bool), StateId>,
}

/// An old state and a new one.
type Pair = [StateId; 2];

/// A byte for each set that neither lexer tells apart, and the size of that set.
type Bytes = Vec<(u32, usize)>;

/// Also tells whether the walk was cut short.
pub(super) fn pair(lexers: [&LexerStates; 2], rules: [&[Key]; 2]) -> (Matching, bool) {
    let machines = lexers.map(|lexer| lexer.machine);
    let bytes = distinct_bytes(machines);
    let (mut pairs, is_cut) = walk(lexers, &bytes);
    pairs.sort_by_key(|&(_, ways_in)| Reverse(ways_in));

    // A pattern that only one version has may be the other's, rewritten.
    let known = rules.map(HashSet::<&Key>::from_iter);
    let accepted = |side: usize, state: StateId| {
        let rule = (machines[side].dfa.accept(state) as usize).checked_sub(1)?;
        Some(known[1 - side].get(&rules[side][rule]).copied())
    };
    let mut matching = Matching::new(machines[0].dfa.state_count(), machines[1].dfa.state_count());
    for ([old, new], _) in pairs {
        if accepted(0, old) == accepted(1, new) {
            matching.join(old as usize, new as usize);
        }
    }

    let moves_alike = |old: usize, new: usize| {
        bytes.iter().all(|&(byte, _)| {
            match next(machines, [old as StateId, new as StateId], byte) {
                [DEAD, new_target] => new_target == DEAD,
                [old_target, new_target] => {
                    matching.new_of[old_target as usize] == Some(new_target as usize)
                }
            }
        })
    };
    let partners = matching.old_of.iter().enumerate().filter_map(|(new, &old)| Some((old?, new)));
    let changed = partners.filter(|&(old, new)| !moves_alike(old, new)).map(|(_, new)| new);
    matching.changed = changed.collect();
    (matching, is_cut)
}

fn next([old, new]: [&Machine; 2], pair: Pair, byte: u32) -> Pair {
    [old.next(pair[0], byte), new.next(pair[1], byte)]
}

fn distinct_bytes(machines: [&Machine; 2]) -> Bytes {
    let mut sets: HashMap<[usize; 2], (u32, usize)> = HashMap::new();
    for byte in 0..=u32::from(u8::MAX) {
        let classes = machines.map(|machine| machine.alphabet.class_of(byte));
        sets.entry(classes).or_insert((byte, 0)).1 += 1;
    }
    let mut bytes = Vec::from_iter(sets.into_values());
    bytes.sort_unstable();
    bytes
}

/// Each pair of live states that one input reaches, breadth first, with the number of moves into it.
fn walk([old, new]: [&LexerStates; 2], bytes: &Bytes) -> (Vec<(Pair, usize)>, bool) {
    let machines = [old.machine, new.machine];
    let states: usize = machines.iter().map(|machine| machine.dfa.state_count()).sum();
    let mut found = Found::default();
    for (name, &old_start) in &old.starts {
        // A start stays that start, whatever else it is paired with.
        new.starts.get(name).inspect(|&&start| found.reach([old_start, start], usize::MAX));
    }
    let mut done = 0;
    while done < found.pairs.len() && found.pairs.len() < PAIRS_PER_STATE * states + SPARE_PAIRS {
        let (pair, _) = found.pairs[done];
        for &(byte, count) in bytes {
            found.reach(next(machines, pair, byte), count);
        }
        done += 1;
    }
    let is_cut = done < found.pairs.len();
    (found.pairs, is_cut)
}

#[derive(Default)]
struct Found {
    pairs: Vec<(Pair, usize)>,
    places: HashMap<Pair, usize>,
}

impl Found {
    fn reach(&mut self, pair: Pair, ways: usize) {
        if pair.contains(&DEAD) {
            return;
        }
        let place = *self.places.entry(pair).or_insert(self.pairs.len());
        if place == self.pairs.len() {
            self.pairs.push((pair, 0));
        }
        let (_, ways_in) = &mut self.pairs[place];
        *ways_in = ways_in.saturating_add(ways);
    }
}
