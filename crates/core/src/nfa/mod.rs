//! Nondeterministic automata, and Thompson's construction of one from a pattern.

mod closure;
mod compact;
mod thompson;

pub(crate) use closure::{Anchors, Closure, StateSet};
pub use thompson::{Fragment, thompson};

use crate::alphabet::{SymbolSet, Universe};

use rustc_hash::FxHashMap;

/// The number of a state, from 0.
pub type StateId = u32;

/// What a state accepts: 0 for nothing, else a label such as a lexer's rule.
pub type Accept = u32;

/// A position in [`Nfa::sets`].
pub type SetId = u32;

/// When an edge may be followed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Label {
    /// Always, reading nothing.
    Epsilon,
    /// On a symbol of this set.
    Set(SetId),
    /// At the start of a line, reading nothing.
    LineStart,
    /// At the end of a line, reading nothing.
    LineEnd,
}

/// An NFA with ε-moves.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nfa {
    universe: Universe,
    edges: Vec<Vec<(Label, StateId)>>,
    accept: Vec<Accept>,
    starts: Vec<StateId>,
    sets: Vec<SymbolSet>,
    set_ids: FxHashMap<SymbolSet, SetId>,
}

impl Nfa {
    /// An NFA with no states yet.
    pub(crate) fn new(universe: Universe) -> Self {
        Self {
            universe,
            edges: Vec::new(),
            accept: Vec::new(),
            starts: Vec::new(),
            sets: Vec::new(),
            set_ids: FxHashMap::default(),
        }
    }

    /// Adds a state that accepts nothing and has no edges.
    pub(crate) fn add_state(&mut self) -> StateId {
        self.edges.push(Vec::new());
        self.accept.push(0);
        self.accept.len() as StateId - 1
    }

    /// The label of an edge on these symbols. Equal sets share one.
    pub(crate) fn label_for(&mut self, set: &SymbolSet) -> Label {
        if let Some(&id) = self.set_ids.get(set) {
            return Label::Set(id);
        }
        let id = self.sets.len() as SetId;
        self.sets.push(set.clone());
        self.set_ids.insert(set.clone(), id);
        Label::Set(id)
    }

    /// Adds an edge.
    pub(crate) fn add_edge(&mut self, from: StateId, label: Label, to: StateId) {
        self.edges[from as usize].push((label, to));
    }

    /// Sets what a state accepts.
    pub(crate) fn set_accept(&mut self, state: StateId, accept: Accept) {
        self.accept[state as usize] = accept;
    }

    /// Adds a way in. Each becomes a start of the DFA.
    pub(crate) fn add_start(&mut self, state: StateId) {
        self.starts.push(state);
    }

    /// What the symbols are.
    pub fn universe(&self) -> Universe {
        self.universe
    }

    /// How many states there are.
    pub fn state_count(&self) -> usize {
        self.accept.len()
    }

    /// The number of every state, from 0.
    pub fn states(&self) -> std::ops::Range<StateId> {
        0..self.accept.len() as StateId
    }

    /// The start states, in the order that they were added.
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    /// The edges that leave a state, in the order that they were added.
    pub fn edges(&self, state: StateId) -> &[(Label, StateId)] {
        &self.edges[state as usize]
    }

    /// What a state accepts.
    pub fn accept(&self, state: StateId) -> Accept {
        self.accept[state as usize]
    }

    /// The different sets on its edges.
    pub fn sets(&self) -> &[SymbolSet] {
        &self.sets
    }

    /// Whether any edge has this label.
    pub(crate) fn has_label(&self, label: Label) -> bool {
        self.edges.iter().flatten().any(|edge| edge.0 == label)
    }
}
