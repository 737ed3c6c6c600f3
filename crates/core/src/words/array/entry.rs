//! One key's place in the map, found with one walk.

use super::{AutomatonArray, Stop};
use crate::Silent;

/// A key's place, from [`AutomatonArray::entry`].
#[derive(Debug)]
pub enum Entry<'a, 'k, V> {
    /// The key is there.
    Occupied(OccupiedEntry<'a, 'k, V>),
    /// The key is not there yet.
    Vacant(VacantEntry<'a, 'k, V>),
}

/// The place of a key that is there.
#[derive(Debug)]
pub struct OccupiedEntry<'a, 'k, V>(Place<'a, 'k, V>);

/// The place of a key that is not there.
#[derive(Debug)]
pub struct VacantEntry<'a, 'k, V>(Place<'a, 'k, V>);

#[derive(Debug)]
struct Place<'a, 'k, V> {
    map: &'a mut AutomatonArray<V>,
    key: &'k str,
    stop: Stop,
}

impl<V> AutomatonArray<V> {
    /// A key's place, to read, fill or empty.
    pub fn entry<'k>(&mut self, key: &'k str) -> Entry<'_, 'k, V> {
        let stop = self.walk(key);
        if self.holds(stop.state, key) {
            Entry::Occupied(OccupiedEntry(Place { map: self, key, stop }))
        } else {
            Entry::Vacant(VacantEntry(Place { map: self, key, stop }))
        }
    }
}

impl<'a, 'k, V> Entry<'a, 'k, V> {
    /// The key that was asked for.
    pub fn key(&self) -> &'k str {
        let (Self::Occupied(OccupiedEntry(place)) | Self::Vacant(VacantEntry(place))) = self;
        place.key
    }

    /// The value, which is `default` if there was none.
    pub fn or_insert(self, default: V) -> &'a mut V {
        self.or_insert_with(|| default)
    }

    /// The value, which `make` makes if there was none.
    pub fn or_insert_with(self, make: impl FnOnce() -> V) -> &'a mut V {
        match self {
            Self::Occupied(entry) => entry.into_mut(),
            Self::Vacant(entry) => entry.insert(make()),
        }
    }

    /// The value, which is its type's default if there was none.
    pub fn or_default(self) -> &'a mut V
    where
        V: Default,
    {
        self.or_insert_with(V::default)
    }

    /// Changes the value if there is one.
    pub fn and_modify(mut self, change: impl FnOnce(&mut V)) -> Self {
        if let Self::Occupied(entry) = &mut self {
            change(entry.get_mut());
        }
        self
    }
}

impl<'a, 'k, V> OccupiedEntry<'a, 'k, V> {
    /// The key that was asked for.
    pub fn key(&self) -> &'k str {
        self.0.key
    }

    /// The value that the key has now.
    pub fn get(&self) -> &V {
        &self.0.map.tail(self.0.stop.state).1
    }

    /// The value, to change.
    pub fn get_mut(&mut self) -> &mut V {
        self.0.map.value_mut(self.0.stop.state)
    }

    /// The value, for as long as the map is borrowed.
    pub fn into_mut(self) -> &'a mut V {
        self.0.map.value_mut(self.0.stop.state)
    }

    /// Sets the value, and returns the old one.
    pub fn insert(&mut self, value: V) -> V {
        std::mem::replace(self.get_mut(), value)
    }

    /// Removes the key, and returns its value.
    pub fn remove(self) -> V {
        self.0.map.prune(self.0.key)
    }
}

impl<'a, 'k, V> VacantEntry<'a, 'k, V> {
    /// The key that an insert would add.
    pub fn key(&self) -> &'k str {
        self.0.key
    }

    /// Adds the key with this value.
    pub fn insert(self, value: V) -> &'a mut V {
        let Place { map, key, stop } = self.0;
        let tail = map.grow(stop, key, value, &mut Silent);
        map.value_mut(tail)
    }
}
