//! Conflicts that one change to the grammar would mend together.

use crate::lr::{Conflict, Table};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;

/// A table's conflicts by their cause, the largest group first. Conflicts have one cause if the
/// same rules could be reduced, and all or none of them could shift, in whatever state.
pub fn causes(table: &Table) -> Vec<Vec<&Conflict>> {
    let mut numbers = FxHashMap::default();
    let mut causes: Vec<Vec<&Conflict>> = Vec::new();
    for conflict in table.conflicts() {
        let number = *numbers.entry((conflict.shifts, &conflict.rules)).or_insert(causes.len());
        if number == causes.len() {
            causes.push(Vec::new());
        }
        causes[number].push(conflict);
    }
    causes.sort_by_key(|conflicts| Reverse(conflicts.len()));
    causes
}
