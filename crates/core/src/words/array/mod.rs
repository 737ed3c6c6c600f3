//! The automaton array: a map whose keys live in a DFA that grows with each insert.
//!
//! The thesis gives every state a dense row, and runs out of memory at 1.8 million keys. Here a
//! row starts narrow and widens as its state gains moves, and the states that only one key passes
//! through are a single *tail*, which holds that key and its value. The DFA reads UTF-8 bytes.

mod blocks;
mod entry;
mod inspect;
mod iter;
mod key;
mod rows;
#[cfg(test)]
mod tests;

pub use entry::{Entry, OccupiedEntry, VacantEntry};
pub use inspect::{Content, InsertStep};
pub use iter::{IntoIter, Iter, IterMut};
pub use rows::{Kind, State};

use crate::{Observer, Silent};
use blocks::Blocks;
use key::Key;
use rows::{END, Rows};
use std::fmt;

/// A map from strings to values, in code point order.
///
/// Memory comes in blocks. Nothing is ever rehashed, and a key or a value stays where it is until
/// it is removed. The most that an insert copies is one row's 24 moves and the list of blocks.
/// It holds fewer than 2³⁰ keys and as many rows, and panics beyond that.
///
/// ```
/// use basecheck_core::words::AutomatonArray;
///
/// let mut counts = AutomatonArray::new();
/// for word in ["to", "be", "or", "not", "to", "bet"] {
///     *counts.entry(word).or_insert(0) += 1;
/// }
/// assert_eq!(counts.get("to"), Some(&2));
/// assert_eq!(counts.remove("or"), Some(1));
/// assert!(counts.keys().eq(["be", "bet", "not", "to"]));
/// assert!(counts.with_prefix("be").eq([("be", &1), ("bet", &1)]));
/// ```
#[derive(Clone)]
pub struct AutomatonArray<V> {
    start: State,
    rows: Rows,
    /// A tail's number is the index of its value, as an accepting state's is in the thesis.
    tails: Blocks<Option<(Key, V)>>,
    length: usize,
}

/// A move: a row and a symbol. The move into the start state has the dead state for a row.
type Way = (State, u8);

/// Where the walk for a key stopped.
#[derive(Clone, Copy, Debug)]
struct Stop {
    /// A tail, or the dead state.
    state: State,
    way: Way,
    /// The move before `way`.
    way_before: Way,
    /// The symbols that were read.
    depth: usize,
}

#[inline]
fn symbol_at(key: &[u8], depth: usize) -> u8 {
    key.get(depth).copied().unwrap_or(END)
}

impl<V> AutomatonArray<V> {
    /// An empty map. It allocates nothing until the first insert.
    pub const fn new() -> Self {
        Self::with_block_size(1024)
    }

    /// An empty map whose blocks hold this many keys or narrow rows, rounded up to a power of two
    /// and at most 2²⁰.
    pub const fn with_block_size(size: usize) -> Self {
        let shift = if size < 1 << 20 { size.next_power_of_two().trailing_zeros() } else { 20 };
        Self { start: State::DEAD, rows: Rows::new(shift), tails: Blocks::new(shift), length: 0 }
    }

    /// How many keys it has.
    pub fn len(&self) -> usize {
        self.length
    }

    /// Whether it has no keys.
    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    /// Removes every key, and frees the blocks.
    pub fn clear(&mut self) {
        *self = Self::with_block_size(self.tails.block_size());
    }

    /// Whether it has this key.
    pub fn contains_key(&self, key: &str) -> bool {
        self.get(key).is_some()
    }

    /// The value of a key.
    #[inline]
    pub fn get(&self, key: &str) -> Option<&V> {
        let state = self.walk(key).state;
        self.holds(state, key).then(|| &self.tail(state).1)
    }

    /// The value of a key, to change.
    #[inline]
    pub fn get_mut(&mut self, key: &str) -> Option<&mut V> {
        let state = self.walk(key).state;
        self.holds(state, key).then(|| self.value_mut(state))
    }

    /// Sets the value of a key, and returns the one that it had.
    #[inline]
    pub fn insert(&mut self, key: &str, value: V) -> Option<V> {
        self.insert_observed(key, value, &mut Silent)
    }

    /// As [`Self::insert`], reporting how the automaton grows.
    #[inline]
    pub fn insert_observed(
        &mut self,
        key: &str,
        value: V,
        observer: &mut impl Observer<InsertStep>,
    ) -> Option<V> {
        let stop = self.walk(key);
        if self.holds(stop.state, key) {
            return Some(std::mem::replace(self.value_mut(stop.state), value));
        }
        self.grow(stop, key, value, observer);
        None
    }

    /// Removes a key, and returns its value. Later keys reuse its memory.
    pub fn remove(&mut self, key: &str) -> Option<V> {
        let state = self.walk(key).state;
        self.holds(state, key).then(|| self.prune(key))
    }

    /// Keeps only the keys that `keep` takes.
    pub fn retain(&mut self, mut keep: impl FnMut(&str, &mut V) -> bool) {
        let unwanted = |(key, value): (&str, &mut V)| (!keep(key, value)).then(|| key.to_owned());
        for key in self.iter_mut().filter_map(unwanted).collect::<Vec<_>>() {
            self.prune(&key);
        }
    }

    #[inline]
    fn walk(&self, key: &str) -> Stop {
        let way = (State::DEAD, END);
        let mut stop = Stop { state: self.start, way, way_before: way, depth: 0 };
        loop {
            let symbol = symbol_at(key.as_bytes(), stop.depth);
            let Some(state) = self.rows.next(stop.state, symbol) else { return stop };
            let way = (stop.state, symbol);
            stop = Stop { state, way, way_before: stop.way, depth: stop.depth + 1 };
        }
    }

    #[inline]
    fn holds(&self, state: State, key: &str) -> bool {
        state != State::DEAD && self.tail(state).0.as_bytes() == key.as_bytes()
    }

    #[inline]
    fn tail(&self, state: State) -> &(Key, V) {
        self.tails[state.index()].as_ref().expect("moves lead only to tails in use")
    }

    #[inline]
    fn value_mut(&mut self, state: State) -> &mut V {
        &mut self.tails[state.index()].as_mut().expect("moves lead only to tails in use").1
    }

    #[inline]
    fn redirect(&mut self, (row, symbol): Way, target: State) {
        if row == State::DEAD {
            self.start = target;
        } else {
            self.rows.redirect(row, symbol, target);
        }
    }

    /// Adds a new key where its walk stopped, and returns its tail.
    #[inline]
    fn grow(
        &mut self,
        stop: Stop,
        key: &str,
        value: V,
        observer: &mut impl Observer<InsertStep>,
    ) -> State {
        let tail = State::new(Kind::Tail, self.tails.add(Some((Key::new(key), value))));
        self.length += 1;
        let (row, symbol) = stop.way;
        if stop.state != State::DEAD {
            let first_row = self.split(stop, key.as_bytes(), tail, observer);
            self.redirect(stop.way, first_row);
        } else if row == State::DEAD {
            self.start = tail;
        } else if let Some(wider) = self.rows.add_move(row, symbol, tail) {
            observer.step(|| InsertStep::Widened { from: row, to: wider });
            self.redirect(stop.way_before, wider);
        }
        observer.step(|| InsertStep::Stored { tail });
        tail
    }

    /// Turns the part of an old tail that the new key shares into rows, and returns the first.
    #[inline]
    fn split(
        &mut self,
        stop: Stop,
        key: &[u8],
        tail: State,
        observer: &mut impl Observer<InsertStep>,
    ) -> State {
        let old = self.tail(stop.state).0.as_bytes();
        let mut fork = stop.depth;
        while symbol_at(old, fork) == symbol_at(key, fork) {
            fork += 1;
        }
        let moves = [(symbol_at(old, fork), stop.state), (symbol_at(key, fork), tail)];
        let mut row = self.rows.add_row(&moves);
        for &symbol in key[stop.depth..fork].iter().rev() {
            row = self.rows.add_row(&[(symbol, row)]);
        }
        observer.step(|| InsertStep::Split { tail: stop.state, rows: fork - stop.depth + 1 });
        row
    }

    /// Removes a key that is there. Rows that now lead to one key fold back into its tail.
    fn prune(&mut self, key: &str) -> V {
        let (mut state, mut ways) = (self.start, vec![(State::DEAD, END)]);
        let mut symbols = key.bytes().chain([END]);
        while let Some((symbol, next)) =
            symbols.next().and_then(|symbol| Some((symbol, self.rows.next(state, symbol)?)))
        {
            ways.push((state, symbol));
            state = next;
        }
        let (mut target, mut moves) = (State::DEAD, Vec::new());
        while let Some(way @ (row, _)) = ways.pop() {
            self.redirect(way, target);
            if row == State::DEAD {
                break;
            }
            self.rows.list_moves(row, &mut moves);
            match moves[..] {
                [(_, only)] if only.kind() == Kind::Tail => target = only,
                _ => break,
            }
            self.rows.release(row);
        }
        self.length -= 1;
        self.tails.release(state.index());
        self.tails[state.index()].take().expect("the key is there").1
    }
}

impl<V> Default for AutomatonArray<V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<V: fmt::Debug> fmt::Debug for AutomatonArray<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

impl<V: PartialEq> PartialEq for AutomatonArray<V> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().eq(other)
    }
}

impl<V: Eq> Eq for AutomatonArray<V> {}

impl<V> std::ops::Index<&str> for AutomatonArray<V> {
    type Output = V;

    fn index(&self, key: &str) -> &V {
        self.get(key).expect("no entry found for key")
    }
}

impl<K: AsRef<str>, V> Extend<(K, V)> for AutomatonArray<V> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, pairs: I) {
        for (key, value) in pairs {
            self.insert(key.as_ref(), value);
        }
    }
}

impl<K: AsRef<str>, V> FromIterator<(K, V)> for AutomatonArray<V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(pairs: I) -> Self {
        let mut map = Self::new();
        map.extend(pairs);
        map
    }
}
