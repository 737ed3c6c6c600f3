//! Equivalence classes: columns that are equal in every row become one.

use super::{Dfa, Machine};
use crate::Observer;
use rustc_hash::{FxHashMap, FxHasher};
use std::hash::Hasher;

/// A step: a column was found equal to an earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ColumnMerge {
    /// The class that goes.
    pub class: usize,
    /// The first class with the same column.
    pub into: usize,
}

impl Machine {
    /// The same machine with the fewest classes.
    pub fn with_merged_classes(&self, observer: &mut impl Observer<ColumnMerge>) -> Self {
        let dfa = &self.dfa;
        let mut hashers = vec![FxHasher::default(); dfa.class_count()];
        for state in dfa.states() {
            hashers.iter_mut().zip(dfa.row(state)).for_each(|(hasher, &to)| hasher.write_u32(to));
        }

        let mut kept = Vec::new();
        let mut kept_by_hash = FxHashMap::<u64, Vec<usize>>::default();
        let mut group = Vec::new();
        for (class, hasher) in hashers.iter().enumerate() {
            let alike = kept_by_hash.entry(hasher.finish()).or_default();
            let equal = |other| dfa.states().all(|it| dfa.next(it, other) == dfa.next(it, class));
            let into = alike.iter().copied().find(|&other| equal(other)).unwrap_or(class);
            if into == class {
                alike.push(class);
                kept.push(class);
            } else {
                observer.step(|| ColumnMerge { class, into });
            }
            group.push(into);
        }

        let mut merged = Dfa { purpose: dfa.purpose, ..Dfa::new(kept.len()) };
        for state in dfa.states() {
            merged.add_state(dfa.accept(state));
            for (column, &class) in kept.iter().enumerate() {
                merged.set_next(state, column, dfa.next(state, class));
            }
        }
        dfa.starts().iter().for_each(|&start| merged.add_start(start));
        Self::new(merged, self.alphabet.merged(&group))
    }
}
