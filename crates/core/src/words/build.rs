//! Builds a trie or a minimal DFA from sorted words.
//!
//! This is the first algorithm of Daciuk, Mihov, Watson and Watson. Only the path of the latest
//! word can still change. As the next word turns off that path, the states left behind are
//! finished, deepest first, and each is replaced by an equal one if there is one. A trie is the
//! same walk with no replacing.

use super::{Automaton, Move, WordList};
use crate::Observer;
use crate::dfa::StateId;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::BuildHasher;

/// A step of building a dictionary. States have the numbers that they have in the trie.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BuildStep {
    /// A word was added.
    Added {
        /// Its place in code point order, from 1.
        word: usize,
        /// The state that the prefix it shares with earlier words leads to.
        from: StateId,
        /// A new state for each of its other characters.
        states: std::ops::Range<StateId>,
    },
    /// A finished state is like no other, and stays.
    Kept {
        /// No later word changes its moves.
        state: StateId,
    },
    /// A finished state accepts the same endings as an earlier one, which takes its place.
    Merged {
        /// The state that goes.
        state: StateId,
        /// The state that stays.
        into: StateId,
    },
}

pub(super) fn trie_states(list: &WordList) -> usize {
    let previous = std::iter::once("").chain(list.words());
    let new_states = |(previous, word): (&str, &str)| ending(previous, word).chars().count();
    1 + previous.zip(list.words()).map(new_states).sum::<usize>()
}

pub(super) fn trie(list: &WordList, observer: &mut impl Observer<BuildStep>) -> Automaton {
    Builder::new(None).build(list, observer)
}

pub(super) fn minimal(list: &WordList, observer: &mut impl Observer<BuildStep>) -> Automaton {
    Builder::new(Some(Register::default())).build(list, observer)
}

/// What is left of `word` after the characters that it shares with `previous`.
fn ending<'a>(previous: &str, word: &'a str) -> &'a str {
    let mut shared = previous.bytes().zip(word.bytes()).take_while(|(a, b)| a == b).count();
    while !word.is_char_boundary(shared) {
        shared -= 1;
    }
    &word[shared..]
}

/// A state on the path of the latest word.
struct Open {
    trie_state: StateId,
    /// The bytes read on the way to it.
    depth: usize,
    /// Where its moves start in [`Builder::open_moves`].
    first_move: usize,
    accepting: bool,
}

/// The finished states, by a hash of their moves.
#[derive(Default)]
struct Register {
    latest: FxHashMap<u32, StateId>,
    /// For each state, the one before it with the same hash.
    earlier: Vec<Option<StateId>>,
}

impl Register {
    /// The finished state with these moves. If there is none, notes that it will be the next.
    fn equal(&mut self, finished: &Automaton, accepting: bool, moves: &[Move]) -> Option<StateId> {
        let hash = FxBuildHasher.hash_one((accepting, moves)) as u32;
        let latest = self.latest.get(&hash).copied();
        let equal = std::iter::successors(latest, |&state| self.earlier[state as usize])
            .find(|&state| finished.accepts(state) == accepting && finished.moves(state) == moves);
        if equal.is_none() {
            self.latest.insert(hash, finished.state_count() as StateId);
            self.earlier.push(latest);
        }
        equal
    }
}

struct Builder {
    path: Vec<Open>,
    open_moves: Vec<Move>,
    /// Children come before their parents here.
    finished: Automaton,
    /// For each finished state, its number in the trie.
    trie_state: Vec<StateId>,
    register: Option<Register>,
}

impl Builder {
    fn new(register: Option<Register>) -> Self {
        Self {
            path: vec![Open { trie_state: 0, depth: 0, first_move: 0, accepting: false }],
            open_moves: Vec::new(),
            finished: Automaton::with_capacity(0, 0),
            trie_state: Vec::new(),
            register,
        }
    }

    fn build(mut self, list: &WordList, observer: &mut impl Observer<BuildStep>) -> Automaton {
        let (mut previous, mut made) = ("", 1);
        for (index, word) in list.words().enumerate() {
            let ending = ending(previous, word);
            let mut depth = word.len() - ending.len();
            while let Some(state) = self.path.pop_if(|state| state.depth > depth) {
                self.finish(&state, observer);
            }
            let (from, first) = (self.path[self.path.len() - 1].trie_state, made);
            for character in ending.chars() {
                // The target is filled in when it is finished.
                self.open_moves.push(Move { character, to: 0 });
                depth += character.len_utf8();
                let (first_move, accepting) = (self.open_moves.len(), depth == word.len());
                self.path.push(Open { trie_state: made, depth, first_move, accepting });
                made += 1;
            }
            observer.step(|| BuildStep::Added { word: index + 1, from, states: first..made });
            previous = word;
        }
        while let Some(state) = self.path.pop() {
            self.finish(&state, observer);
        }
        self.in_trie_order(made as usize)
    }

    fn finish(&mut self, open: &Open, observer: &mut impl Observer<BuildStep>) {
        let (state, moves) = (open.trie_state, &self.open_moves[open.first_move..]);
        let register = self.register.as_mut();
        let to = match register.and_then(|it| it.equal(&self.finished, open.accepting, moves)) {
            Some(equal) => {
                let into = || self.trie_state[equal as usize];
                observer.step(|| BuildStep::Merged { state, into: into() });
                equal
            }
            None => {
                observer.step(|| BuildStep::Kept { state });
                let longer: usize = moves.iter().map(|it| self.finished.words_from(it.to)).sum();
                let words = usize::from(open.accepting) + longer;
                self.trie_state.push(state);
                self.finished.add_state(open.accepting, words, moves.iter().copied())
            }
        };
        self.open_moves.truncate(open.first_move);
        if let Some(way_in) = self.open_moves.last_mut() {
            way_in.to = to;
        }
    }

    /// Renumbers the states so that the start is first, as in the thesis's figures.
    fn in_trie_order(&self, trie_states: usize) -> Automaton {
        let old = &self.finished;
        let mut order = vec![StateId::MAX; trie_states];
        old.states().for_each(|state| order[self.trie_state[state as usize] as usize] = state);
        order.retain(|&state| state != StateId::MAX);
        let mut renamed = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&state, name)| renamed[state as usize] = name);

        let mut automaton = Automaton::with_capacity(old.state_count(), old.move_count());
        for state in order {
            let rename = |it: &Move| Move { to: renamed[it.to as usize], ..*it };
            let moves = old.moves(state).iter().map(rename);
            automaton.add_state(old.accepts(state), old.words_from(state), moves);
        }
        automaton
    }
}
