//! The moves of a predictive parse, each with the stack that it began with.

use basecheck_core::Recorder;
use basecheck_core::grammar::{END, Ll1Parse, Ll1Parser, Ll1Step, RuleId, SymbolId};

/// A longer parse can be stepped only this far.
const MOST_MOVES: usize = 50_000;

pub(crate) struct Trace {
    pub(super) parse: Ll1Parse,
    /// The moves that are kept. If those are all, one more stands for the parse's end.
    pub(super) moves: Vec<Move>,
    /// With the end.
    pub(super) total: usize,
    /// Every symbol that was ever on the stack, with the place here of the one under it.
    stacked: Vec<(SymbolId, Option<usize>)>,
}

#[derive(Clone, Copy)]
pub(super) struct Move {
    /// `None` for the end.
    pub step: Option<Ll1Step>,
    /// How many tokens were matched before it.
    pub position: usize,
    /// The place of the top of its stack.
    top: usize,
}

impl Move {
    pub(super) fn rule(self) -> Option<RuleId> {
        match self.step? {
            Ll1Step::Expanded { rule, .. } => Some(rule),
            _ => None,
        }
    }
}

impl Trace {
    pub(super) fn new(parser: &Ll1Parser, tokens: &[SymbolId]) -> Self {
        let mut steps = Recorder::new(MOST_MOVES);
        let parse = parser.parse(tokens, &mut steps);
        let mut stacked = vec![(END, None), (parser.start(), Some(0))];
        let mut moves = Vec::new();
        let (mut top, mut position) = (1, 0);
        for &step in steps.steps() {
            let made = Move { step: Some(step), position, top };
            moves.push(made);
            let (symbol, under) = stacked[top];
            top = under.unwrap_or(top);
            let Some(rule) = made.rule() else {
                position += usize::from(symbol != END);
                continue;
            };
            for symbol in parser.right_side(rule).rev() {
                stacked.push((symbol, Some(top)));
                top = stacked.len() - 1;
            }
        }
        if moves.len() == steps.total() {
            moves.push(Move { step: None, position, top });
        }
        Self { parse, moves, total: steps.total() + 1, stacked }
    }

    /// From the top down to the end of the input.
    pub(super) fn stack(&self, before: Move) -> impl Iterator<Item = SymbolId> {
        let places = std::iter::successors(Some(before.top), |&place| self.stacked[place].1);
        places.map(|place| self.stacked[place].0)
    }

    pub(super) fn top(&self, before: Move) -> SymbolId {
        self.stacked[before.top].0
    }
}
