//! Walks over the keys in order.

use super::blocks::Blocks;
use super::key::Key;
use super::rows::Rows;
use super::{AutomatonArray, Kind, State};
use std::iter::FusedIterator;

/// The tails behind a state, depth first.
#[derive(Clone, Debug)]
struct Tails {
    pending: Vec<State>,
    moves: Vec<(u8, State)>,
}

impl Tails {
    fn behind(state: State) -> Self {
        let pending = if state == State::DEAD { Vec::new() } else { vec![state] };
        Self { pending, moves: Vec::new() }
    }

    fn next(&mut self, rows: &Rows) -> Option<State> {
        loop {
            let state = self.pending.pop()?;
            if state.kind() == Kind::Tail {
                return Some(state);
            }
            rows.list_moves(state, &mut self.moves);
            self.pending.extend(self.moves.iter().rev().map(|&(_, target)| target));
        }
    }
}

/// Keys and values in order.
#[derive(Debug)]
pub struct Iter<'a, V> {
    map: &'a AutomatonArray<V>,
    tails: Tails,
}

/// Keys and changeable values in order.
#[derive(Debug)]
pub struct IterMut<'a, V> {
    rows: &'a Rows,
    tails: Tails,
    /// By tail. Each is taken once.
    unvisited: Vec<Option<&'a mut (Key, V)>>,
}

/// Owned keys and values in order.
#[derive(Debug)]
pub struct IntoIter<V> {
    rows: Rows,
    unvisited: Blocks<Option<(Key, V)>>,
    tails: Tails,
}

impl<V> AutomatonArray<V> {
    /// Every key and value, in code point order.
    pub fn iter(&self) -> Iter<'_, V> {
        Iter { map: self, tails: Tails::behind(self.start) }
    }

    /// As [`Self::iter`], with values that can be changed. It allocates a pointer for each key.
    pub fn iter_mut(&mut self) -> IterMut<'_, V> {
        let unvisited = self.tails.places_mut().map(Option::as_mut).collect();
        IterMut { rows: &self.rows, tails: Tails::behind(self.start), unvisited }
    }

    /// Every key, in order.
    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.iter().map(|(key, _)| key)
    }

    /// Every value, in the order of the keys.
    pub fn values(&self) -> impl Iterator<Item = &V> {
        self.iter().map(|(_, value)| value)
    }

    /// The keys that start with `prefix`, and their values, in order.
    pub fn with_prefix(&self, prefix: &str) -> Iter<'_, V> {
        let mut state = self.start;
        for symbol in prefix.bytes() {
            let Some(next) = self.rows.next(state, symbol) else {
                if state != State::DEAD && !self.tail(state).0.as_str().starts_with(prefix) {
                    state = State::DEAD;
                }
                break;
            };
            state = next;
        }
        Iter { map: self, tails: Tails::behind(state) }
    }
}

impl<V> Clone for Iter<'_, V> {
    fn clone(&self) -> Self {
        Self { map: self.map, tails: self.tails.clone() }
    }
}

impl<'a, V> Iterator for Iter<'a, V> {
    type Item = (&'a str, &'a V);

    fn next(&mut self) -> Option<Self::Item> {
        let (key, value) = self.map.tail(self.tails.next(&self.map.rows)?);
        Some((key.as_str(), value))
    }
}

impl<'a, V> Iterator for IterMut<'a, V> {
    type Item = (&'a str, &'a mut V);

    fn next(&mut self) -> Option<Self::Item> {
        let (key, value) = self.unvisited[self.tails.next(self.rows)?.index()].take()?;
        Some((key.as_str(), value))
    }
}

impl<V> Iterator for IntoIter<V> {
    type Item = (String, V);

    fn next(&mut self) -> Option<Self::Item> {
        let (key, value) = self.unvisited[self.tails.next(&self.rows)?.index()].take()?;
        Some((key.as_str().to_owned(), value))
    }
}

impl<V> FusedIterator for Iter<'_, V> {}
impl<V> FusedIterator for IterMut<'_, V> {}
impl<V> FusedIterator for IntoIter<V> {}

impl<'a, V> IntoIterator for &'a AutomatonArray<V> {
    type Item = (&'a str, &'a V);
    type IntoIter = Iter<'a, V>;

    fn into_iter(self) -> Iter<'a, V> {
        self.iter()
    }
}

impl<'a, V> IntoIterator for &'a mut AutomatonArray<V> {
    type Item = (&'a str, &'a mut V);
    type IntoIter = IterMut<'a, V>;

    fn into_iter(self) -> IterMut<'a, V> {
        self.iter_mut()
    }
}

impl<V> IntoIterator for AutomatonArray<V> {
    type Item = (String, V);
    type IntoIter = IntoIter<V>;

    fn into_iter(self) -> IntoIter<V> {
        IntoIter { rows: self.rows, unvisited: self.tails, tails: Tails::behind(self.start) }
    }
}
