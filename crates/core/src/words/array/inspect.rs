//! A look inside an automaton array.

use super::rows::END;
use super::{AutomatonArray, Kind, State};

/// What an insert did to the automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InsertStep {
    /// The key ran into another's tail, and what they share became narrow rows.
    Split {
        /// The other key's tail.
        tail: State,
        /// How many rows were made.
        rows: usize,
    },
    /// A full row handed its moves to a wider one.
    Widened {
        /// The row that is now free.
        from: State,
        /// The row in its place.
        to: State,
    },
    /// The key and its value were stored.
    Stored {
        /// The new tail that holds them.
        tail: State,
    },
}

/// What a state holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Content<'a> {
    /// Moves in order, each on a byte or, for `None`, on the end of the key.
    Row(Vec<(Option<u8>, State)>),
    /// The one key that comes this way.
    Tail(&'a str),
}

impl<V> AutomatonArray<V> {
    /// Every state with its content, depth first from the start.
    pub fn states(&self) -> impl Iterator<Item = (State, Content<'_>)> {
        let mut pending = Vec::from_iter((!self.is_empty()).then_some(self.start));
        let mut moves = Vec::new();
        std::iter::from_fn(move || {
            let state = pending.pop()?;
            if state.kind() == Kind::Tail {
                return Some((state, Content::Tail(self.tail(state).0.as_str())));
            }
            self.rows.list_moves(state, &mut moves);
            pending.extend(moves.iter().rev().map(|&(_, target)| target));
            let moves = moves.iter().map(|&(symbol, to)| ((symbol != END).then_some(symbol), to));
            Some((state, Content::Row(moves.collect())))
        })
    }

    /// How many blocks of a kind there are, and how many states each has room for.
    pub fn blocks(&self, kind: Kind) -> (usize, usize) {
        match kind {
            Kind::Tail => (self.tails.block_count(), self.tails.block_size()),
            _ => self.rows.blocks(kind),
        }
    }

    /// The bytes that it has allocated, apart from any that its values own.
    pub fn allocated_bytes(&self) -> usize {
        let tails = self.tails.places().flatten();
        let long_keys: usize = tails.map(|(key, _)| key.boxed_bytes()).sum();
        self.rows.bytes() + self.tails.bytes() + long_keys
    }
}
