//! Characters or bytes → classes. Later stages see only classes.

mod set;

use crate::{LimitExceeded, Limits};
use rustc_hash::FxHashMap;
pub use set::SymbolSet;

/// What the symbols of an automaton are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Universe {
    /// The 256 bytes, for lexers.
    Bytes,
    /// Unicode scalar values, for regexes.
    Characters,
}

impl Universe {
    /// Every symbol that it has. Surrogates are no characters.
    pub fn all(self) -> SymbolSet {
        match self {
            Self::Bytes => SymbolSet::from_ranges([(0, 0xFF)]),
            Self::Characters => SymbolSet::from_ranges([(0, 0xD7FF), (0xE000, 0x10_FFFF)]),
        }
    }
}

/// A partition of a [`Universe`] into classes, numbered from 0 in order of their least symbol.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alphabet {
    universe: Universe,
    /// `(first symbol, class)`: each run lasts until the next begins.
    runs: Vec<(u32, u32)>,
    members: Vec<SymbolSet>,
}

impl Alphabet {
    /// The coarsest partition in which each of `sets` is a union of classes.
    pub(crate) fn separating(universe: Universe, sets: &[SymbolSet]) -> Self {
        let all = universe.all();
        let edges = sets.iter().chain([&all]).flat_map(SymbolSet::ranges);
        let mut firsts: Vec<u32> = edges.flat_map(|&(low, high)| [low, high + 1]).collect();
        firsts.retain(|&first| all.contains(first));
        firsts.sort_unstable();
        firsts.dedup();

        // Each set splits every class that it cuts: the part inside gets a fresh name.
        let mut names = vec![0; firsts.len()];
        let mut fresh = 0;
        let mut renamed = FxHashMap::default();
        for set in sets {
            renamed.clear();
            for &(low, high) in set.ranges() {
                let inside = firsts.partition_point(|&first| first < low)
                    ..firsts.partition_point(|&first| first <= high);
                for name in &mut names[inside] {
                    *name = *renamed.entry(*name).or_insert_with(|| {
                        fresh += 1;
                        fresh
                    });
                }
            }
        }
        Self::from_runs(universe, firsts.into_iter().zip(names))
    }

    /// Refuses sets that overlap so much that [`Self::separating`] them would take too long.
    pub(crate) fn check_work(sets: &[SymbolSet], limits: &Limits) -> Result<(), LimitExceeded> {
        let ranges = || sets.iter().flat_map(SymbolSet::ranges);
        let mut edges: Vec<u32> = ranges().flat_map(|&(low, high)| [low, high + 1]).collect();
        edges.sort_unstable();
        edges.dedup();
        let place = |symbol| edges.partition_point(|&edge| edge < symbol);
        let pieces = ranges().map(|&(low, high)| place(high + 1) - place(low));
        let work = pieces.fold(0, usize::saturating_add);
        LimitExceeded::check(work, limits.subset_work / 2, "overlaps between character sets")
    }

    /// The partition in which classes with the same `group[class]` are one.
    pub(crate) fn merged(&self, group: &[usize]) -> Self {
        let runs = self.runs.iter().map(|&(first, class)| (first, group[class as usize]));
        Self::from_runs(self.universe, runs)
    }

    /// The partition with these `(first symbol, name of its class)`, in order from symbol 0.
    pub(crate) fn from_runs(universe: Universe, named: impl Iterator<Item = (u32, usize)>) -> Self {
        let mut numbers = FxHashMap::default();
        let mut runs: Vec<(u32, u32)> = named
            .map(|(first, name)| {
                let next = numbers.len() as u32;
                (first, *numbers.entry(name).or_insert(next))
            })
            .collect();
        runs.dedup_by_key(|run| run.1);

        let mut ranges = vec![Vec::new(); numbers.len()];
        for (index, &(first, class)) in runs.iter().enumerate() {
            let last = runs.get(index + 1).map_or(char::MAX.into(), |next| next.0 - 1);
            ranges[class as usize].push((first, last));
        }
        let all = universe.all();
        let members =
            ranges.into_iter().map(|ranges| SymbolSet::from_ranges(ranges).intersection(&all));
        Self { universe, runs, members: members.collect() }
    }

    /// What the symbols are.
    pub fn universe(&self) -> Universe {
        self.universe
    }

    /// How many classes there are.
    pub fn class_count(&self) -> usize {
        self.members.len()
    }

    /// The class of a symbol.
    pub fn class_of(&self, symbol: u32) -> usize {
        self.runs[self.runs.partition_point(|&(first, _)| first <= symbol) - 1].1 as usize
    }

    /// The symbols of a class.
    pub fn members(&self, class: usize) -> &SymbolSet {
        &self.members[class]
    }

    /// `(first symbol, class)` in order: each run lasts until the next begins.
    pub(crate) fn runs(&self) -> &[(u32, u32)] {
        &self.runs
    }

    /// The classes that hold a symbol of `set`, in order.
    pub(crate) fn classes_in(&self, set: &SymbolSet) -> Vec<usize> {
        let mut classes = Vec::new();
        for &(low, high) in set.ranges() {
            let first = self.runs.partition_point(|run| run.0 <= low) - 1;
            let runs = self.runs[first..].iter().take_while(|run| run.0 <= high);
            classes.extend(runs.map(|run| run.1 as usize));
        }
        classes.sort_unstable();
        classes.dedup();
        classes
    }
}
