//! The states and moves that have been made so far.

use crate::dfa::{DEAD, StateId};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// A state: whether it is at a line's start, then the NFA states of each attempt, oldest first and
/// each list followed by [`END`].
pub(super) type Key = [u32];

pub(super) const END: u32 = u32::MAX;

/// The state in which a whole text can no longer match. It has the first row.
pub(super) const DEAD_KEY: &Key = &[END];

pub(super) fn attempts(key: &Key) -> impl Iterator<Item = &[StateId]> {
    key[1..].split_inclusive(|&word| word == END).map(|members| &members[..members.len() - 1])
}

#[derive(Clone, Copy)]
pub(super) struct Move {
    /// The target's row: the place of its first move.
    pub to: u32,
    /// What happens to the attempts: a constant below, or a place in [`Cache::effects`].
    pub effect: u32,
}

/// Every attempt goes on, and the new one fails at once.
pub(super) const NOTHING: u32 = 0;
/// Every attempt goes on, the new one too.
pub(super) const BEGIN: u32 = 1;
/// The only attempt has matched, and none goes on.
pub(super) const CONCLUDE: u32 = 2;
/// The move has not been worked out.
pub(super) const UNKNOWN: u32 = 3;

/// What the hash map and the allocator take for a state, roughly.
const OVERHEAD_BYTES: usize = 80;

pub(super) struct Cache {
    /// A column for each class, and one for invalid sequences.
    pub row_length: usize,
    pub moves: Vec<Move>,
    pub keys: Vec<Rc<Key>>,
    rows: FxHashMap<Rc<Key>, u32>,
    /// For each: the accepting attempt or [`END`], how many end, and which.
    effects: Vec<u32>,
    state_bytes: usize,
}

impl Cache {
    pub(crate) fn new(row_length: usize) -> Self {
        let mut cache = Self {
            row_length,
            moves: Vec::new(),
            keys: Vec::new(),
            rows: FxHashMap::default(),
            effects: vec![0; UNKNOWN as usize + 1],
            state_bytes: 0,
        };
        cache.clear();
        cache
    }

    pub(crate) fn bytes(&self) -> usize {
        self.state_bytes + size_of_val(&self.effects[..])
    }

    pub(crate) fn clear(&mut self) {
        self.moves.clear();
        self.keys.clear();
        self.rows.clear();
        self.effects.truncate(UNKNOWN as usize + 1);
        self.state_bytes = 0;
        let to = self.row_for(DEAD_KEY);
        self.moves.fill(Move { to, effect: NOTHING });
    }

    pub(crate) fn state(&self, row: u32) -> StateId {
        (row / self.row_length as u32).checked_sub(1).unwrap_or(DEAD)
    }

    pub(crate) fn key(&self, row: u32) -> Rc<Key> {
        Rc::clone(&self.keys[row as usize / self.row_length])
    }

    /// The row of a state, which is made if it is new.
    pub(crate) fn row_for(&mut self, key: &Key) -> u32 {
        if let Some(&row) = self.rows.get(key) {
            return row;
        }
        let (row, key) = (self.moves.len() as u32, Rc::<Key>::from(key));
        self.moves.resize(self.moves.len() + self.row_length, Move { to: 0, effect: UNKNOWN });
        self.state_bytes +=
            self.row_length * size_of::<Move>() + size_of_val(&*key) + OVERHEAD_BYTES;
        self.keys.push(Rc::clone(&key));
        self.rows.insert(key, row);
        row
    }

    /// The effect on `alive` attempts and a new one.
    pub(crate) fn effect_for(
        &mut self,
        alive: u32,
        accepting: Option<u32>,
        surviving: &[u32],
    ) -> u32 {
        let first = |count| surviving.iter().copied().eq(0..count);
        match accepting {
            None if first(alive) => NOTHING,
            None if first(alive + 1) => BEGIN,
            Some(0) if alive == 1 && surviving.is_empty() => CONCLUDE,
            _ => {
                let place = self.effects.len() as u32;
                let ended_count = alive + 1 - surviving.len() as u32;
                self.effects.extend([accepting.unwrap_or(END), ended_count]);
                self.effects.extend((0..=alive).filter(|it| surviving.binary_search(it).is_err()));
                place
            }
        }
    }

    /// The accepting attempt and the ones that end, for an effect that is no constant.
    pub(crate) fn effect(&self, effect: u32) -> (Option<u32>, &[u32]) {
        let words = &self.effects[effect as usize..];
        (Some(words[0]).filter(|&it| it != END), &words[2..][..words[1] as usize])
    }
}
