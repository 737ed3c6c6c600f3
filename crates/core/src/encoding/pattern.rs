//! The NFA that the engines share.
//!
//! The paper's NFAs have no ε-moves. Taking them out of Thompson's can square its size, so they are
//! kept and followed when needed. States that plainly lead on alike are made one, and those that a
//! character leads to are numbered first. These are the paper's states, with the paper's numbers.

use super::condense::condensed;
use super::walker::{Next, Walker};
use crate::alphabet::{Alphabet, SymbolSet, Universe};
use crate::dfa::StateId;
use crate::nfa::{Anchors, Label, Nfa, SetId};
use crate::{LimitExceeded, Limits};

pub(super) const START: StateId = 0;

/// A pattern made ready to match in any encoding.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub(super) nfa: Nfa,
    pub(super) alphabet: Alphabet,
    pub(super) has_line_start: bool,
    /// By state: whether it accepts wherever it stands.
    pub(super) surely_accepts: Vec<bool>,
    state_count: usize,
}

impl Pattern {
    /// From an NFA over characters, with one start. The size of its sets does not matter.
    pub fn new(nfa: &Nfa, limits: &Limits) -> Result<Self, LimitExceeded> {
        let (nfa, state_count) = condensed(nfa);
        let has_line_start = nfa.has_label(Label::LineStart);
        let mut sets = nfa.sets().to_vec();
        if has_line_start || nfa.has_label(Label::LineEnd) {
            sets.push(SymbolSet::single('\n'));
        }
        Alphabet::check_work(&sets, limits)?;
        let alphabet = Alphabet::separating(Universe::Characters, &sets);
        Ok(Self {
            surely_accepts: surely_accepting(&nfa),
            nfa,
            alphabet,
            has_line_start,
            state_count,
        })
    }

    /// How many states its NFA has without ε-moves. The start is 0.
    pub fn state_count(&self) -> usize {
        self.state_count
    }

    /// A state's moves without ε-moves, as if every `^` and `$` held.
    pub fn moves(&self, state: StateId) -> Vec<(&SymbolSet, StateId)> {
        let mut moves = Vec::new();
        let on_move = |set, to| moves.push((self.set(set), to));
        Walker::new(self).moves(self, &[state], Anchors::BOTH, on_move);
        moves
    }

    /// Whether a state accepts, if every `^` and `$` holds.
    pub fn accepts(&self, state: StateId) -> bool {
        Walker::new(self).moves(self, &[state], Anchors::BOTH, |_, _| {})
    }

    pub(super) fn set(&self, set: SetId) -> &SymbolSet {
        &self.nfa.sets()[set as usize]
    }

    /// A character of each class, in order.
    pub(super) fn samples(&self) -> impl Iterator<Item = Next> {
        let first = |class| char::from_u32(self.alphabet.members(class).ranges().first()?.0);
        (0..self.alphabet.class_count()).map(move |class| first(class).into())
    }
}

/// The states from which plain ε-moves lead to acceptance.
fn surely_accepting(nfa: &Nfa) -> Vec<bool> {
    let mut backwards = Vec::new();
    for from in nfa.states() {
        let plain = nfa.edges(from).iter().filter(|edge| edge.0 == Label::Epsilon);
        backwards.extend(plain.map(|edge| (edge.1, from)));
    }
    backwards.sort_unstable();
    let mut accepts = vec![false; nfa.state_count()];
    let mut stack: Vec<StateId> = nfa.states().filter(|&state| nfa.accept(state) != 0).collect();
    while let Some(state) = stack.pop() {
        if !std::mem::replace(&mut accepts[state as usize], true) {
            let into = &backwards[backwards.partition_point(|edge| edge.0 < state)..];
            stack.extend(into.iter().take_while(|edge| edge.0 == state).map(|edge| edge.1));
        }
    }
    accepts
}
