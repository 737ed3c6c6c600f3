//! Two machines side by side.
//!
//! A machine's language is that of its whole matches: the strings that lead from its first start to
//! a state with any accept label.

use super::{DEAD, Dfa, Machine, StateId};
use crate::alphabet::{Alphabet, SymbolSet};
use crate::{LimitExceeded, Limits};

pub(super) type Pair = [StateId; 2];

/// Two machines that read the same symbol at once.
pub(super) struct Lockstep<'a> {
    dfas: [&'a Dfa; 2],
    /// Tells apart whatever either machine does.
    pub alphabet: Alphabet,
    /// For each of its classes, the class of each machine that holds it.
    columns: Vec<[usize; 2]>,
}

impl<'a> Lockstep<'a> {
    pub(super) fn new(machines: [&'a Machine; 2]) -> Self {
        let alphabets = machines.map(|machine| &machine.alphabet);
        let classes = |alphabet: &'a Alphabet| {
            (0..alphabet.class_count()).map(move |class| alphabet.members(class).clone())
        };
        let sets: Vec<SymbolSet> = alphabets.into_iter().flat_map(classes).collect();
        let alphabet = Alphabet::separating(alphabets[0].universe(), &sets);
        let columns = (0..alphabet.class_count())
            .map(|class| alphabet.members(class).ranges()[0].0)
            .map(|symbol| alphabets.map(|own| own.class_of(symbol)))
            .collect();
        Self { dfas: machines.map(|machine| &machine.dfa), alphabet, columns }
    }

    pub(super) fn start(&self) -> Pair {
        self.dfas.map(|dfa| dfa.starts().first().copied().unwrap_or(DEAD))
    }

    pub(super) fn next(&self, pair: Pair, class: usize) -> Pair {
        [0, 1].map(|side| self.dfas[side].next(pair[side], self.columns[class][side]))
    }

    pub(super) fn accepts(&self, pair: Pair) -> [bool; 2] {
        [0, 1].map(|side| self.dfas[side].accept(pair[side]) != 0)
    }

    pub(super) fn check_cells(&self, rows: usize, limits: &Limits) -> Result<(), LimitExceeded> {
        limits.check_cells(rows.saturating_mul(self.columns.len()))
    }
}
