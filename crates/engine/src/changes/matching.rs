//! Pairs the rules, LR states and conflicts of two builds, each with at most one of the other's.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

/// A conflict is looked for among so many with a wider choice of actions.
const WIDER_CONFLICTS_TRIED: usize = 64;

/// A hash that is equal for equal things in any two builds. It stands for the thing itself, as the
/// items of a long rule would take quadratic room.
pub(crate) type Key = u64;

pub(crate) fn key_of(value: impl Hash) -> Key {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// A key that does not depend on the order of its members.
pub(crate) fn key_of_set(members: impl IntoIterator<Item = Key>) -> Key {
    key_of(members.into_iter().fold(0, Key::wrapping_add))
}

pub(crate) struct ItemState {
    pub kernel: Key,
    /// What it does on each symbol, with every shift alike.
    pub row: Key,
}

pub(crate) struct ConflictKey {
    /// The kernel of its state.
    pub state: Key,
    pub token: Key,
    /// The shift and the rules that compete, sorted.
    pub actions: Vec<Key>,
}

pub(super) struct Matching {
    /// For each old thing, its new place.
    pub new_of: Vec<Option<usize>>,
    pub old_of: Vec<Option<usize>>,
    /// The new places of those that have a partner, but act otherwise.
    pub changed: Vec<usize>,
}

impl Matching {
    pub(super) fn new(old_count: usize, new_count: usize) -> Self {
        Self { new_of: vec![None; old_count], old_of: vec![None; new_count], changed: Vec::new() }
    }

    /// Makes them partners, unless either has one.
    pub(super) fn join(&mut self, old: usize, new: usize) {
        if self.new_of[old].is_none() && self.old_of[new].is_none() {
            self.new_of[old] = Some(new);
            self.old_of[new] = Some(old);
        }
    }

    pub(super) fn added(&self) -> Vec<usize> {
        (0..self.old_of.len()).filter(|&new| self.old_of[new].is_none()).collect()
    }

    pub(super) fn removed(&self) -> Vec<usize> {
        (0..self.new_of.len()).filter(|&old| self.new_of[old].is_none()).collect()
    }

    /// Pairs those with equal keys that have no partner yet, and returns their new places.
    fn join_equal<T>(&mut self, old: &[T], new: &[T], key: impl Fn(&T) -> Key) -> Vec<usize> {
        let mut waiting: HashMap<Key, Vec<usize>> = HashMap::new();
        for place in self.removed().into_iter().rev() {
            waiting.entry(key(&old[place])).or_default().push(place);
        }
        let mut joined = Vec::new();
        for place in self.added() {
            if let Some(partner) = waiting.get_mut(&key(&new[place])).and_then(Vec::pop) {
                self.join(partner, place);
                joined.push(place);
            }
        }
        joined
    }
}

pub(super) fn rules(old: &[Key], new: &[Key]) -> Matching {
    let mut matching = Matching::new(old.len(), new.len());
    matching.join_equal(old, new, |&rule| rule);
    matching
}

/// In canonical LR(1) several states have one kernel, so those that also act alike go first.
pub(super) fn item_states(old: &[ItemState], new: &[ItemState]) -> Matching {
    let mut matching = Matching::new(old.len(), new.len());
    matching.join_equal(old, new, |state| key_of((state.kernel, state.row)));
    matching.changed = matching.join_equal(old, new, |state| state.kernel);
    matching
}

/// A conflict is the same one while its token and its actions are, even if its state has gained an
/// item. Nor is it new if it has only lost some of its actions.
pub(super) fn conflicts(old: &[ConflictKey], new: &[ConflictKey]) -> Matching {
    let mut matching = Matching::new(old.len(), new.len());
    matching.join_equal(old, new, |it| key_of((it.state, it.token, &it.actions)));
    matching.join_equal(old, new, |it| key_of((it.token, &it.actions)));

    let mut with_action: HashMap<(Key, Key), Vec<usize>> = HashMap::new();
    for place in matching.removed() {
        for &action in &old[place].actions {
            with_action.entry((old[place].token, action)).or_default().push(place);
        }
    }
    for place in matching.added() {
        let ConflictKey { token, actions, .. } = &new[place];
        let lists = actions.iter().filter_map(|&action| with_action.get(&(*token, action)));
        let candidates = lists.min_by_key(|list| list.len()).into_iter().flatten();
        for &wider in candidates.take(WIDER_CONFLICTS_TRIED) {
            if actions.iter().all(|action| old[wider].actions.binary_search(action).is_ok()) {
                matching.join(wider, place);
            }
        }
    }
    matching
}
