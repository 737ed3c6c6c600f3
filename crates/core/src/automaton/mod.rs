//! Automata as people write them: named states and moves, in a short text format, a table or
//! noam's format, and the way back from one to a regex.

mod elimination;
mod format;
mod noam;
mod spelling;
mod table;
#[cfg(test)]
mod tests;
pub(crate) mod text;

#[doc(hidden)]
pub use elimination::{EliminationRound, elimination_round};
pub use elimination::{EliminationStep, Place, to_regex};
pub use format::{Format, Read};
pub use text::{ErrorKind, WarningKind, looks_like_automaton, read, write};

use crate::alphabet::{SymbolSet, Universe};
use crate::dfa::{DEAD, Machine, StateId};
use crate::nfa::{Label, Nfa};
use crate::regex::Options;
use crate::{LimitExceeded, Limits, Span};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// An NFA or a DFA over characters, whose states have names.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Automaton {
    states: Vec<State>,
    moves: Vec<Move>,
    alphabet: Option<SymbolSet>,
    names: FxHashSet<String>,
}

/// A state of an [`Automaton`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct State {
    /// No other state has it.
    pub name: String,
    /// Whether a run may begin here.
    pub start: bool,
    /// Whether a run may end here.
    pub accepting: bool,
    /// Where its source first names it; empty if nowhere.
    pub span: Span,
}

/// A move of an [`Automaton`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Move {
    /// The state that it leaves.
    pub from: StateId,
    /// The state that it enters.
    pub to: StateId,
    /// It reads any one of these, or nothing if there is no set.
    pub symbols: Option<SymbolSet>,
}

impl Automaton {
    /// The automaton of a machine's whole matches. Each state is named by its number.
    pub fn from_machine(machine: &Machine) -> Self {
        let Machine { dfa, alphabet } = machine;
        let mut automaton = Self::default();
        for state in dfa.states() {
            automaton.add_state(&state.to_string(), 0..0);
            if dfa.accept(state) != 0 {
                automaton.set_accepting(state);
            }
            let mut ranges: BTreeMap<StateId, Vec<(u32, u32)>> = BTreeMap::new();
            for (class, &to) in dfa.row(state).iter().enumerate().filter(|(_, to)| **to != DEAD) {
                ranges.entry(to).or_default().extend(alphabet.members(class).ranges());
            }
            for (to, ranges) in ranges {
                automaton.add_move(state, Some(SymbolSet::from_ranges(ranges)), to);
            }
        }
        let start = dfa.starts().first().copied().filter(|&start| start != DEAD);
        let start = start.unwrap_or_else(|| automaton.add_state("dead", 0..0));
        automaton.set_start(start);
        automaton
    }

    /// Adds a state. If its name is taken, its number is put after it, as in `q_2`.
    pub fn add_state(&mut self, name: &str, span: Span) -> StateId {
        let id = self.states.len() as StateId;
        let mut name = name.to_owned();
        while !self.names.insert(name.clone()) {
            name = format!("{name}_{id}");
        }
        self.states.push(State { name, start: false, accepting: false, span });
        id
    }

    /// Lets a run begin in `state`.
    pub fn set_start(&mut self, state: StateId) {
        self.states[state as usize].start = true;
    }

    /// Lets a run end in `state`.
    pub fn set_accepting(&mut self, state: StateId) {
        self.states[state as usize].accepting = true;
    }

    /// Adds a move on any one of `symbols`, or an ε-move.
    pub fn add_move(&mut self, from: StateId, symbols: Option<SymbolSet>, to: StateId) {
        self.moves.push(Move { from, to, symbols });
    }

    /// Adds a path that reads the whole of `text`, through new states where it takes several moves.
    pub fn add_path(&mut self, from: StateId, text: &str, to: StateId) {
        let mut symbols = text.chars().map(SymbolSet::single);
        let last = symbols.next_back();
        let mut at = from;
        for symbol in symbols {
            let between = self.add_state(&format!("_{}", self.states.len()), 0..0);
            self.add_move(at, Some(symbol), between);
            at = between;
        }
        self.add_move(at, last, to);
    }

    /// The states, by number.
    pub fn states(&self) -> &[State] {
        &self.states
    }

    /// The moves, in the order that they were added.
    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    /// The alphabet, if one was declared.
    pub fn alphabet(&self) -> Option<&SymbolSet> {
        self.alphabet.as_ref()
    }

    /// The same automaton with its labels read as a pattern's sets are: within the options'
    /// alphabet, and in every case if they ignore case. A move that is left no symbol goes.
    pub fn with_options(
        mut self,
        options: &Options,
        limits: &Limits,
    ) -> Result<Self, LimitExceeded> {
        if !options.ignore_case && options.alphabet.is_none() {
            return Ok(self);
        }
        let mut ranges = text::range_budget(limits);
        let mut known: FxHashMap<SymbolSet, SymbolSet> = FxHashMap::default();
        let labels = self.moves.iter_mut().filter_map(|step| step.symbols.as_mut());
        for symbols in labels.chain(&mut self.alphabet) {
            let read = known.entry(symbols.clone()).or_insert_with(|| options.label(symbols));
            ranges.spend(read.ranges().len())?;
            symbols.clone_from(read);
        }
        self.moves.retain(|step| step.symbols.as_ref().is_none_or(|set| !set.is_empty()));
        Ok(self)
    }

    /// The same automaton as an NFA whose states have the same numbers, and whose accept label is 1.
    ///
    /// Several start states get one more state in front of them, which comes last.
    pub fn to_nfa(&self, limits: &Limits) -> Result<Nfa, LimitExceeded> {
        LimitExceeded::check(self.states.len(), limits.nfa_states, "NFA states")?;
        let mut nfa = Nfa::new(Universe::Characters);
        let mut starts = Vec::new();
        for state in &self.states {
            let id = nfa.add_state();
            if state.accepting {
                nfa.set_accept(id, 1);
            }
            if state.start {
                starts.push(id);
            }
        }
        for Move { from, to, symbols } in &self.moves {
            let label = symbols.as_ref().map_or(Label::Epsilon, |set| nfa.label_for(set));
            nfa.add_edge(*from, label, *to);
        }
        if let [start] = starts[..] {
            nfa.add_start(start);
        } else {
            let front = nfa.add_state();
            starts.into_iter().for_each(|start| nfa.add_edge(front, Label::Epsilon, start));
            nfa.add_start(front);
        }
        Ok(nfa)
    }
}
