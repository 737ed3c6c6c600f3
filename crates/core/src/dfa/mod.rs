//! Deterministic automata: the subset construction, minimisation and comparison.

mod columns;
mod equivalence;
mod hopcroft;
mod lockstep;
mod pairs;
mod partition;
mod product;
mod purpose;
mod strings;
mod subsets;

pub use crate::nfa::{Accept, StateId};
pub use columns::ColumnMerge;
pub use equivalence::{Witness, distinguish};
#[doc(hidden)]
pub use hopcroft::smaller_halves;
pub use hopcroft::{MinimiseStep, Minimised, minimise};
pub use pairs::{PairMark, fill_table};
pub use product::{Operation, combine, complement, restrict};
pub use purpose::Purpose;
pub(crate) use purpose::{Accepted, Start};
pub use strings::{shortest_accepted, shortest_rejected};
pub use subsets::{Determinised, SubsetStep, determinise};

use crate::alphabet::{Alphabet, Universe};
use crate::nfa::{Nfa, thompson};
use crate::regex::Ast;
use crate::{LimitExceeded, Limits, Silent};

/// The state that accepts nothing and is never left. It has no row and is never counted.
pub const DEAD: StateId = StateId::MAX;

/// In a regex's DFA, 1 accepts anywhere, and this accepts only before `\n` or the input's end.
pub const AT_LINE_END: Accept = 2;

/// The minimal machine of a pattern, over characters.
///
/// Its first start is for a line's start. A pattern with `^` has a second, for elsewhere.
pub fn compile(ast: &Ast, limits: &Limits) -> Result<Machine, LimitExceeded> {
    Machine::minimal(&thompson(ast, Universe::Characters, limits, &mut Silent)?, limits)
}

/// A DFA over the classes `0..class_count`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    class_count: usize,
    next: Vec<StateId>,
    accept: Vec<Accept>,
    starts: Vec<StateId>,
    /// Set where the symbols are bytes, and so do not tell.
    purpose: Option<Purpose>,
}

impl Dfa {
    /// A DFA with no states yet.
    pub fn new(class_count: usize) -> Self {
        Self {
            class_count,
            next: Vec::new(),
            accept: Vec::new(),
            starts: Vec::new(),
            purpose: None,
        }
    }

    pub(crate) fn purpose(&self) -> Option<Purpose> {
        self.purpose
    }

    pub(crate) fn set_purpose(&mut self, purpose: Purpose) {
        self.purpose = Some(purpose);
    }

    /// Adds a state whose every move is to [`DEAD`].
    pub fn add_state(&mut self, accept: Accept) -> StateId {
        self.next.resize(self.next.len() + self.class_count, DEAD);
        self.accept.push(accept);
        self.accept.len() as StateId - 1
    }

    /// Adds a way in. A lexer has several; one that leads nowhere is [`DEAD`].
    pub fn add_start(&mut self, state: StateId) {
        self.starts.push(state);
    }

    /// Sets a live state's move on a class. `to` may be [`DEAD`].
    pub fn set_next(&mut self, from: StateId, class: usize, to: StateId) {
        self.next[from as usize * self.class_count + class] = to;
    }

    /// How many states there are, without the dead one.
    pub fn state_count(&self) -> usize {
        self.accept.len()
    }

    /// Every state but the dead one.
    pub fn states(&self) -> std::ops::Range<StateId> {
        0..self.accept.len() as StateId
    }

    /// How many columns a row has.
    pub fn class_count(&self) -> usize {
        self.class_count
    }

    /// The start states, in the order that they were added.
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    /// A live state's moves, by class.
    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.next[state as usize * self.class_count..][..self.class_count]
    }

    /// Where any state, the dead one too, goes on a class.
    pub fn next(&self, state: StateId, class: usize) -> StateId {
        if state == DEAD { DEAD } else { self.row(state)[class] }
    }

    /// What any state, the dead one too, accepts.
    pub fn accept(&self, state: StateId) -> Accept {
        self.accept.get(state as usize).copied().unwrap_or(0)
    }
}

/// A DFA with the alphabet that gives its classes their meaning: what a layout packs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Machine {
    /// The moves, by class of `alphabet`.
    pub dfa: Dfa,
    /// The symbols of each column.
    pub alphabet: Alphabet,
}

impl Machine {
    /// Joins a DFA to an alphabet with as many classes.
    ///
    /// # Panics
    /// If their counts of classes differ.
    pub fn new(dfa: Dfa, alphabet: Alphabet) -> Self {
        assert_eq!(dfa.class_count(), alphabet.class_count());
        Self { dfa, alphabet }
    }

    /// The machine of an NFA with the fewest states and classes.
    pub fn minimal(nfa: &Nfa, limits: &Limits) -> Result<Self, LimitExceeded> {
        let Self { dfa, alphabet } = determinise(nfa, limits, &mut Silent)?.machine;
        Ok(Self::new(minimise(&dfa, &mut Silent).dfa, alphabet).with_merged_classes(&mut Silent))
    }

    /// The same machine with `state` as its only start.
    pub fn starting_at(&self, state: StateId) -> Self {
        Self {
            dfa: Dfa { starts: vec![state], ..self.dfa.clone() },
            alphabet: self.alphabet.clone(),
        }
    }

    /// Whether all of `symbols` lead from the first start to a state that accepts.
    pub fn accepts(&self, symbols: impl IntoIterator<Item = impl Into<u32>>) -> bool {
        let start = self.dfa.starts().first().copied().unwrap_or(DEAD);
        let end = symbols.into_iter().fold(start, |state, symbol| self.next(state, symbol.into()));
        self.dfa.accept(end) != 0
    }

    /// Where a state goes on a symbol.
    pub fn next(&self, state: StateId, symbol: u32) -> StateId {
        self.dfa.next(state, self.alphabet.class_of(symbol))
    }
}

#[cfg(test)]
mod tests;
