//! Search with a DFA that is already built: each live attempt is in a state of its own.

use super::attempts::Attempts;
use super::search::{Engine, Piece};
use super::walker::Next;
use super::{Encoding, LazyStep, Scope};
use crate::dfa::{AT_LINE_END, Accept, StateId};
use crate::{Observer, Span};

/// A DFA over characters. `None` is the dead state.
pub(super) trait Eager {
    fn start(&self, line_start: bool) -> Option<StateId>;
    fn after(&self, state: StateId, character: char) -> Option<StateId>;
    fn accept(&self, state: StateId) -> Accept;
}

pub(super) struct EagerSearch<'a> {
    dfa: Box<dyn Eager + 'a>,
    encoding: Encoding,
    scope: Scope,
    line_start: bool,
    /// By attempt.
    states: Vec<StateId>,
    surviving: Vec<u32>,
    /// By state: whether an older attempt has entered it on this character. Grows as needed.
    taken: Vec<bool>,
}

impl<'a> EagerSearch<'a> {
    pub(crate) fn new(dfa: Box<dyn Eager + 'a>, encoding: Encoding, scope: Scope) -> Self {
        let (states, surviving, taken) = Default::default();
        Self { dfa, encoding, scope, line_start: true, states, surviving, taken }
    }

    fn step(
        &mut self,
        here: usize,
        next: Next,
        attempts: &mut Attempts,
        found: &mut impl FnMut(Span),
    ) {
        let (searching, alive) = (self.scope == Scope::Anywhere, self.states.len());
        if searching || here == 0 {
            self.states.extend(self.dfa.start(self.line_start));
        }
        self.surviving.clear();
        let mut accepting = None;
        for attempt in 0..self.states.len() {
            if accepting.is_some() && attempt < alive {
                continue;
            }
            let state = self.states[attempt];
            let accepts = match self.dfa.accept(state) {
                AT_LINE_END => next.ends_line(),
                accept => accept != 0,
            };
            if accepts && (searching || next == Next::End) {
                accepting.get_or_insert(attempt as u32);
            }
            let Next::Character(character) = next else { continue };
            let Some(to) = self.dfa.after(state, character) else { continue };
            self.taken.resize(self.taken.len().max(to as usize + 1), false);
            if !std::mem::replace(&mut self.taken[to as usize], true) {
                self.states[self.surviving.len()] = to;
                self.surviving.push(attempt as u32);
            }
        }
        self.states.truncate(self.surviving.len());
        self.states.iter().for_each(|&state| self.taken[state as usize] = false);
        self.line_start = next == Next::NEWLINE;
        attempts.advance(here, accepting, &self.surviving, found);
    }
}

impl Engine for EagerSearch<'_> {
    fn restart(&mut self) -> Attempts {
        self.states.clear();
        self.line_start = true;
        Attempts::default()
    }

    fn read(
        &mut self,
        piece: Piece,
        attempts: &mut Attempts,
        _: &mut impl Observer<LazyStep>,
        found: &mut impl FnMut(Span),
    ) -> usize {
        let mut at = 0;
        while let Some(character) = self.encoding.first(&piece.bytes[at..], piece.last) {
            self.step(piece.offset + at, character.value.into(), attempts, found);
            at += character.length;
        }
        if piece.last {
            self.step(piece.offset + at, Next::End, attempts, found);
        }
        at
    }
}
