//! The one kind of cache that the pages need.

use std::convert::Infallible;

/// The last result of slow work, kept while what it came from stays the same.
pub(crate) struct Cache<Key, Value>(Option<(Key, Value)>);

impl<Key, Value> Default for Cache<Key, Value> {
    fn default() -> Self {
        Self(None)
    }
}

impl<Key: PartialEq, Value> Cache<Key, Value> {
    /// The value for `key`, made now unless it is the one that is kept.
    pub(crate) fn get(&mut self, key: Key, make: impl FnOnce() -> Value) -> &mut Value {
        let Ok(value) = self.try_get(key, || Ok::<_, Infallible>(make()));
        value
    }

    /// As [`Self::get`]. An error is not kept.
    pub(crate) fn try_get<Error>(
        &mut self,
        key: Key,
        make: impl FnOnce() -> Result<Value, Error>,
    ) -> Result<&mut Value, Error> {
        // The old value is dropped first, as there may be no room for two.
        let entry = match self.0.take().filter(|(old, _)| *old == key) {
            Some(entry) => entry,
            None => (key, make()?),
        };
        Ok(&mut self.0.insert(entry).1)
    }
}
