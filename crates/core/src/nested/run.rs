//! Runs an automaton from its packed tables, a symbol at a time.

use super::{Kind, Move, Vpa};
use crate::dfa::StateId;
use crate::pack::Cells;
use crate::{LimitExceeded, Observer, Span};

/// A symbol that the automaton met.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RunStep {
    /// Where it is written.
    pub span: Span,
    /// The state that read it.
    pub state: StateId,
    /// A position in [`Vpa::symbols`].
    pub symbol: usize,
    /// The move that was made, if there was one.
    pub taken: Option<Move>,
}

/// A call that has not returned.
#[derive(Clone, Debug)]
pub(super) struct Frame {
    pub pushed: usize,
    /// Where the call is written, for messages. The moves never depend on it.
    pub span: Span,
}

pub(super) struct Run<'a> {
    vpa: &'a Vpa,
    pub state: StateId,
    pub stack: Vec<Frame>,
}

impl<'a> Run<'a> {
    pub(crate) fn new(vpa: &'a Vpa) -> Self {
        Self { vpa, state: vpa.start(), stack: Vec::new() }
    }

    /// Reads a symbol, and returns whether there was a move on it.
    #[inline]
    pub(crate) fn feed(
        &mut self,
        symbol: usize,
        span: &Span,
        observer: &mut impl Observer<RunStep>,
    ) -> Result<bool, LimitExceeded> {
        let taken = self.move_on(symbol);
        observer.step(|| RunStep { span: span.clone(), state: self.state, symbol, taken });
        let Some(taken) = taken else { return Ok(false) };
        match (self.vpa.symbols()[symbol].kind, taken.stack) {
            (Kind::Call, Some(pushed)) => {
                LimitExceeded::check(self.stack.len() + 1, Vpa::DEPTH_LIMIT, "levels of nesting")?;
                self.stack.push(Frame { pushed, span: span.clone() });
            }
            (Kind::Return, _) => drop(self.stack.pop()),
            _ => {}
        }
        self.state = taken.to;
        Ok(true)
    }

    #[inline]
    pub(crate) fn move_on(&self, symbol: usize) -> Option<Move> {
        let kind = self.vpa.symbols()[symbol].kind;
        let top = if kind == Kind::Return { Some(self.stack.last()?.pushed) } else { None };
        let table = self.vpa.table(kind);
        let cell = table.cell(self.state, self.vpa.column(symbol, top))?;
        let stack = if kind == Kind::Call { Some(table.push.at(cell)) } else { top };
        Some(Move { from: self.state, symbol, stack, to: table.next.at(cell) as StateId })
    }

    /// The symbols that could come next.
    pub(crate) fn expected(&self) -> impl Iterator<Item = usize> {
        (0..self.vpa.symbols().len()).filter(|&symbol| self.move_on(symbol).is_some())
    }

    /// Where the innermost open call is written.
    pub(crate) fn opened(&self) -> Option<Span> {
        self.stack.last().map(|frame| frame.span.clone())
    }

    pub(crate) fn accepts(&self) -> bool {
        self.stack.is_empty() && self.vpa.states()[self.state as usize].accepting
    }
}
