//! Search with a DFA that is already built: each live attempt is in a state of its own.

use super::search::{Engine, Piece};
use super::walker::Next;
use super::{Encoding, LazyStep, Scope};
use crate::dfa::{AT_LINE_END, Accept, StateId};
use crate::scan::{Attempts, States};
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
    states: States,
}

impl<'a> EagerSearch<'a> {
    pub(crate) fn new(dfa: Box<dyn Eager + 'a>, encoding: Encoding, scope: Scope) -> Self {
        Self { dfa, encoding, scope, line_start: true, states: States::default() }
    }

    fn step(
        &mut self,
        here: usize,
        next: Next,
        attempts: &mut Attempts,
        found: &mut impl FnMut(Span),
    ) {
        let searching = self.scope == Scope::Anywhere;
        let start = self.dfa.start(self.line_start).filter(|_| searching || here == 0);
        let may_match_here = searching || next == Next::End;
        let accepts = |state| match self.dfa.accept(state) {
            AT_LINE_END => may_match_here && next.ends_line(),
            accept => may_match_here && accept != 0,
        };
        let after = |state| match next {
            Next::Character(character) => self.dfa.after(state, character),
            _ => None,
        };
        let accepting = self.states.step(start, accepts, after);
        self.line_start = next == Next::NEWLINE;
        attempts.advance(here, accepting, &self.states.ended, found);
    }
}

impl Engine for EagerSearch<'_> {
    fn restart(&mut self) -> Attempts {
        self.states.live.clear();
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
