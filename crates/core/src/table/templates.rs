//! Templates and meta classes.
//!
//! A template is a row that is no state: it sends a set of classes to one target, and serves as a
//! default. Templates tell few classes apart, so they get columns of their own, the meta classes.

use super::defaults::{commonest_targets, difference};
use crate::dfa::{DEAD, Dfa, StateId};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;

/// A meta class must fit in a byte.
const MOST_META_CLASSES: usize = 256;
/// So many of the rows that would gain most are tried.
const MOST_TRIED: usize = 1_000;

#[derive(Debug, Default)]
pub(super) struct Templates {
    /// The meta class of each class.
    pub meta: Vec<usize>,
    /// Each template's moves, by class.
    pub rows: Vec<Vec<StateId>>,
    /// The template that a state takes in place of its default.
    pub taken: FxHashMap<StateId, usize>,
}

/// Gives a template to each row that then takes fewer cells, counting what a finer split into meta
/// classes adds to the other templates.
pub(super) fn choose(dfa: &Dfa, weights: &[u32], defaults: &[StateId]) -> Templates {
    let mut templates = Templates { meta: vec![0; dfa.class_count()], ..Templates::default() };
    // For each meta class: how many classes it has, and how many templates have an entry for it.
    let (mut sizes, mut entries) = (vec![dfa.class_count()], vec![0]);

    for (gain, state, target) in candidates(dfa, weights, defaults) {
        let row: Vec<_> = only(dfa.row(state), target).collect();
        if let Some(same) = templates.rows.iter().position(|other| *other == row) {
            templates.taken.insert(state, same);
            continue;
        }
        let covered = || (0..row.len()).filter(|&class| row[class] != DEAD);
        let mut inside = vec![0; sizes.len()];
        covered().for_each(|class| inside[templates.meta[class]] += 1);
        let touched: Vec<usize> = (0..sizes.len()).filter(|&meta| inside[meta] > 0).collect();
        let split = || touched.iter().copied().filter(|&meta| inside[meta] < sizes[meta]);
        let cost = 1 + touched.len() + split().map(|meta| entries[meta]).sum::<usize>();
        if cost >= gain as usize || sizes.len() + split().count() > MOST_META_CLASSES {
            continue;
        }

        let mut renamed: Vec<usize> = (0..sizes.len()).collect();
        for &meta in &touched {
            if inside[meta] < sizes[meta] {
                renamed[meta] = sizes.len();
                sizes[meta] -= inside[meta];
                sizes.push(inside[meta]);
                entries.push(entries[meta]);
            }
            entries[renamed[meta]] += 1;
        }
        covered().for_each(|class| templates.meta[class] = renamed[templates.meta[class]]);
        templates.taken.insert(state, templates.rows.len());
        templates.rows.push(row);
    }
    templates
}

/// `(cells saved, state, commonest target)` for the rows that a template would shorten most.
fn candidates(dfa: &Dfa, weights: &[u32], defaults: &[StateId]) -> Vec<(u32, StateId, StateId)> {
    let (mut found, mut targets) = (Vec::new(), Vec::new());
    for state in dfa.states() {
        let row = dfa.row(state);
        commonest_targets(row, weights, &mut targets);
        let Some(&(target, commonest)) = targets.first() else { continue };
        let live: u32 = targets.iter().map(|target| target.1).sum();
        let stored = match defaults[state as usize] {
            DEAD => live,
            default => difference(row, dfa.row(default), weights),
        };
        if stored > live - commonest {
            found.push((stored - (live - commonest), state, target));
        }
    }
    found.sort_by_key(|candidate| Reverse(candidate.0));
    found.truncate(MOST_TRIED);
    found
}

/// A row with only its moves to `target`.
fn only(row: &[StateId], target: StateId) -> impl Iterator<Item = StateId> {
    row.iter().map(move |&to| if to == target { to } else { DEAD })
}
