//! The NFA that the engines share.
//!
//! The paper's NFAs have no ε-moves. Taking them out of Thompson's can square its size, so they are
//! kept and followed when needed. States that plainly lead on alike are made one, and those that a
//! character leads to are numbered first. These are the paper's states, with the paper's numbers.

use crate::alphabet::{Alphabet, SymbolSet, Universe};
use crate::dfa::{AT_LINE_END, Accept, StateId};
use crate::nfa::{Label, Nfa, SetId};
use crate::{LimitExceeded, Limits};
use rustc_hash::FxHashMap;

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
        Walker::new(self)
            .close(self, &[state], true, true, |set, to| moves.push((self.set(set), to)));
        moves
    }

    /// Whether a state accepts, if every `^` and `$` holds.
    pub fn accepts(&self, state: StateId) -> bool {
        Walker::new(self).close(self, &[state], true, true, |_, _| {})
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

/// What stands at a place in the text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Next {
    Character(char),
    Invalid,
    End,
}

impl Next {
    pub(crate) const NEWLINE: Self = Self::Character('\n');

    pub(crate) fn ends_line(self) -> bool {
        matches!(self, Self::NEWLINE | Self::End)
    }
}

impl From<Option<char>> for Next {
    fn from(value: Option<char>) -> Self {
        value.map_or(Self::Invalid, Self::Character)
    }
}

/// Walks sets of states. Between two calls of [`Self::forget`], it enters no state twice.
pub(super) struct Walker {
    round: u64,
    /// By state: the last round in which it was left.
    left: Vec<u64>,
    /// By state: the last round in which a character led to it.
    entered: Vec<u64>,
    stack: Vec<StateId>,
    /// The edges looked at so far.
    pub work: usize,
}

impl Walker {
    pub(crate) fn new(pattern: &Pattern) -> Self {
        let marks = || vec![0; pattern.nfa.state_count()];
        Self { round: 1, left: marks(), entered: marks(), stack: Vec::new(), work: 0 }
    }

    pub(crate) fn forget(&mut self) -> &mut Self {
        self.round += 1;
        self
    }

    /// Reports each move on a character from the ε-closure of `members`, and returns whether that
    /// accepts.
    #[inline]
    pub(crate) fn close(
        &mut self,
        pattern: &Pattern,
        members: &[StateId],
        line_start: bool,
        line_end: bool,
        mut on_move: impl FnMut(SetId, StateId),
    ) -> bool {
        let mut accepts = false;
        self.stack.extend(members);
        while let Some(state) = self.stack.pop() {
            if std::mem::replace(&mut self.left[state as usize], self.round) == self.round {
                continue;
            }
            accepts |= pattern.nfa.accept(state) != 0;
            let edges = pattern.nfa.edges(state);
            self.work = self.work.saturating_add(edges.len());
            for &(label, to) in edges {
                match label {
                    Label::Set(set) => on_move(set, to),
                    Label::LineStart if !line_start => {}
                    Label::LineEnd if !line_end => {}
                    _ => self.stack.push(to),
                }
            }
        }
        accepts
    }

    /// Adds to `reached`, in order, where `members` go on `next`. Returns whether they accept
    /// before it.
    pub(crate) fn step(
        &mut self,
        pattern: &Pattern,
        members: &[StateId],
        line_start: bool,
        next: Next,
        reached: &mut Vec<StateId>,
    ) -> bool {
        let (first, round) = (reached.len(), self.round);
        let mut entered = std::mem::take(&mut self.entered);
        let accepts = self.close(pattern, members, line_start, next.ends_line(), |set, to| {
            if matches!(next, Next::Character(it) if pattern.set(set).contains(it.into()))
                && std::mem::replace(&mut entered[to as usize], round) != round
            {
                reached.push(to);
            }
        });
        self.entered = entered;
        reached[first..].sort_unstable();
        accepts
    }

    /// What a DFA state with these members accepts.
    pub(crate) fn accept(
        &mut self,
        pattern: &Pattern,
        members: &[StateId],
        line_start: bool,
    ) -> Accept {
        let mut accepts =
            |line_end| self.forget().close(pattern, members, line_start, line_end, |_, _| {});
        match () {
            () if accepts(false) => 1,
            () if accepts(true) => AT_LINE_END,
            () => 0,
        }
    }
}

/// The NFA renumbered, and how many of its states are the start or the target of a character.
fn condensed(original: &Nfa) -> (Nfa, usize) {
    let same_as = representatives(original);
    let start = same_as[original.starts()[0] as usize];

    // Breadth first over characters, and left to right over ε-moves.
    let mut numbers = vec![None; original.state_count()];
    let mut order = vec![start];
    numbers[start as usize] = Some(START);
    let mut seen = vec![false; original.state_count()];
    let mut state_count = 0;
    while let Some(&from) = order.get(state_count) {
        state_count += 1;
        let mut stack = vec![from];
        while let Some(state) = stack.pop() {
            if std::mem::replace(&mut seen[state as usize], true) {
                continue;
            }
            for &(label, to) in original.edges(state).iter().rev() {
                let to = same_as[to as usize];
                if !matches!(label, Label::Set(_)) {
                    stack.push(to);
                } else if numbers[to as usize].is_none() {
                    numbers[to as usize] = Some(order.len() as StateId);
                    order.push(to);
                }
            }
        }
    }
    for state in original.states().filter(|&state| seen[state as usize]) {
        numbers[state as usize].get_or_insert_with(|| {
            order.push(state);
            order.len() as StateId - 1
        });
    }

    let mut nfa = Nfa::new(Universe::Characters);
    // In the same order, so that the labels keep their numbers.
    original.sets().iter().for_each(|set| _ = nfa.label_for(set));
    for &old in &order {
        let state = nfa.add_state();
        nfa.set_accept(state, original.accept(old));
        for &(label, to) in original.edges(old) {
            // An ε-move to a lone move on a character becomes that move, which shortens each walk.
            let via = same_as[to as usize];
            let (label, to) = match (label, original.edges(via)) {
                (Label::Epsilon, &[lone @ (Label::Set(_), _)]) if original.accept(via) == 0 => lone,
                _ => (label, to),
            };
            let to = numbers[same_as[to as usize] as usize].expect("it was seen from `old`");
            nfa.add_edge(state, label, to);
        }
    }
    nfa.add_start(START);
    (nfa, state_count)
}

/// For each state, one that accepts the same texts: the end of a chain of lone ε-moves, and then
/// the first state with the same fan of them.
fn representatives(nfa: &Nfa) -> Vec<StateId> {
    let mut chain_ends: Vec<StateId> = nfa.states().collect();
    for state in nfa.states().rev().filter(|&state| nfa.accept(state) == 0) {
        if let &[(Label::Epsilon, to)] = nfa.edges(state) {
            chain_ends[state as usize] = chain_ends[to.max(state) as usize];
        }
    }
    let mut twins: Vec<StateId> = nfa.states().collect();
    let mut by_fan = FxHashMap::default();
    for state in nfa.states().filter(|&state| nfa.accept(state) == 0) {
        let edges = nfa.edges(state);
        if edges.len() > 1 && edges.iter().all(|edge| edge.0 == Label::Epsilon) {
            let fan: Vec<_> = edges.iter().map(|edge| chain_ends[edge.1 as usize]).collect();
            twins[state as usize] = *by_fan.entry(fan).or_insert(state);
        }
    }
    chain_ends.iter().map(|&end| twins[end as usize]).collect()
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
