//! A parse as a list of moves, with the stack before each and the tree that they build.
//!
//! Move `n` makes node `n`, which is then the top of the stack. The nodes are thus numbered in
//! post-order: a subtree is a range of moves, and the node before that range is the one under it on
//! the stack. The last move of all accepts or rejects, and makes no node.

use basecheck_core::Observer;
use basecheck_core::grammar::{END, Grammar, RuleId, SymbolId};
use basecheck_core::lr::{Action, Packed, ParseStep};
use std::collections::VecDeque;
use std::ops::Range;

/// A longer parse is kept a part at a time, and replayed for another part.
pub(super) const MOST_KEPT_MOVES: usize = 2_000_000;
/// A search through a long list is cut to its last reads.
const MOST_READS: usize = 16;

/// A move, and the node that it makes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Move {
    pub action: Action,
    pub symbol: SymbolId,
    /// The state that it leads to.
    pub state: u32,
    /// The first move of the node's subtree.
    pub first_move: usize,
    /// The position of the first token under the node.
    first_token: u32,
    /// The position of the lookahead.
    lookahead: u32,
}

impl Move {
    pub(super) fn position(&self) -> usize {
        self.lookahead as usize
    }

    pub(super) fn is_shift(&self) -> bool {
        matches!(self.action, Action::Shift(_))
    }

    /// The positions of the tokens under the node.
    pub(super) fn tokens(&self) -> Range<usize> {
        self.first_token as usize..self.position() + usize::from(self.is_shift())
    }
}

#[derive(Default)]
pub(super) struct Trace {
    /// The number of the first of `moves`.
    first_kept: usize,
    moves: Vec<Move>,
    /// The stack before that move, from the bottom, each node with its number.
    earlier: Vec<(usize, Move)>,
    pub total: usize,
}

impl Trace {
    /// Parses, and keeps up to `capacity` moves: the wanted one among them, or else the last.
    pub(super) fn new(
        grammar: &Grammar,
        packed: &Packed,
        tokens: &[SymbolId],
        last_action: Action,
        wanted: usize,
        capacity: usize,
    ) -> Self {
        let trace = Self::default();
        let mut tracer = Tracer { grammar, tokens, trace, wanted, capacity, position: 0, rule: 0 };
        packed.parse(&packed.encode(tokens.iter().copied()), &mut tracer);
        tracer.record(last_action, END, 0, 0);
        tracer.trace
    }

    pub(super) fn kept(&self) -> Range<usize> {
        self.first_kept..self.first_kept + self.moves.len()
    }

    /// A move that is kept, or one whose node is on the stack before a move that is.
    pub(super) fn at(&self, number: usize) -> &Move {
        match number.checked_sub(self.first_kept) {
            Some(index) => &self.moves[index],
            None => &self.earlier[self.earlier.partition_point(|it| it.0 < number)].1,
        }
    }

    /// The stack before a move, from the top down, without state 0 at its bottom.
    pub(super) fn stack_before(&self, step: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(step.checked_sub(1), |&node| self.at(node).first_move.checked_sub(1))
    }

    /// The state on top of the stack before a move.
    pub(super) fn state_before(&self, step: usize) -> u32 {
        self.stack_before(step).next().map_or(0, |node| self.at(node).state)
    }

    /// From right to left. A node from before the kept moves has none that can be given.
    pub(super) fn children(&self, node: usize) -> impl Iterator<Item = usize> {
        let first_move = self.at(node).first_move;
        let last_child = (node >= self.first_kept && node > first_move).then(|| node - 1);
        std::iter::successors(last_child, move |&child| {
            let start = self.at(child).first_move;
            (start > first_move).then(|| start - 1)
        })
    }

    /// How many nodes lie under a node.
    pub(super) fn descendants(&self, node: usize) -> usize {
        node - self.at(node).first_move
    }

    fn forget_older_half(&mut self) {
        let forgotten = self.moves.len() / 2;
        let stack = self.stack_before(self.first_kept + forgotten);
        let mut earlier: Vec<_> = stack.map(|node| (node, *self.at(node))).collect();
        earlier.reverse();
        self.earlier = earlier;
        self.moves.drain(..forgotten);
        self.first_kept += forgotten;
    }
}

struct Tracer<'a> {
    grammar: &'a Grammar,
    tokens: &'a [SymbolId],
    trace: Trace,
    wanted: usize,
    capacity: usize,
    position: usize,
    /// That of the reduction in hand.
    rule: RuleId,
}

impl Tracer<'_> {
    fn record(&mut self, action: Action, symbol: SymbolId, state: u32, pops: usize) {
        let trace = &mut self.trace;
        let number = trace.total;
        trace.total += 1;
        if trace.moves.len() == self.capacity {
            if trace.kept().contains(&self.wanted) {
                return;
            }
            trace.forget_older_half();
        }
        let lookahead = self.position as u32;
        let first_child = trace.stack_before(number).take(pops).last().map(|node| trace.at(node));
        let first_move = first_child.map_or(number, |child| child.first_move);
        let first_token = first_child.map_or(lookahead, |child| child.first_token);
        trace.moves.push(Move { action, symbol, state, first_move, first_token, lookahead });
    }
}

impl Observer<ParseStep> for Tracer<'_> {
    #[deny(clippy::wildcard_enum_match_arm)]
    fn step(&mut self, make: impl FnOnce() -> ParseStep) {
        match make() {
            ParseStep::Reduce { rule } => self.rule = rule,
            ParseStep::Shift { state, .. } => {
                let token = self.tokens.get(self.position).copied().unwrap_or(END);
                self.record(Action::Shift(state), token, state, 0);
                self.position = self.tokens.len().min(self.position + 1);
            }
            ParseStep::Goto { state, .. } => {
                let rule = self.grammar.rule(self.rule);
                self.record(Action::Reduce(self.rule), rule.lhs, state, rule.rhs.len());
            }
            ParseStep::Read { .. } => {}
            _ => {}
        }
    }
}

/// What one move reads in one layout.
#[derive(Default)]
pub(super) struct Reads {
    /// `(array, index)`.
    pub cells: VecDeque<(usize, usize)>,
    /// As in [`ParseStep::Shift`].
    pub direct: bool,
    wanted: usize,
    moves_made: usize,
}

impl Reads {
    /// Replays the parse as far as the lookahead of move `step`.
    pub(super) fn new(packed: &Packed, tokens: &[SymbolId], trace: &Trace, step: usize) -> Self {
        let needed = tokens.iter().take(trace.at(step).position() + 1);
        let mut reads = Self { wanted: step, ..Self::default() };
        packed.parse(&packed.encode(needed.copied()), &mut reads);
        reads
    }
}

impl Observer<ParseStep> for Reads {
    #[deny(clippy::wildcard_enum_match_arm)]
    fn step(&mut self, make: impl FnOnce() -> ParseStep) {
        let is_wanted = self.moves_made == self.wanted;
        match make() {
            ParseStep::Read { array, index } if is_wanted => {
                if self.cells.len() == MOST_READS {
                    self.cells.pop_front();
                }
                self.cells.push_back((array, index));
            }
            ParseStep::Shift { direct, .. } | ParseStep::Goto { direct, .. } => {
                self.direct |= is_wanted && direct;
                self.moves_made += 1;
            }
            ParseStep::Read { .. } | ParseStep::Reduce { .. } => {}
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::super::build::Build;
    use super::*;
    use crate::{Document, Page, Reading, Unattended};
    use basecheck_core::grammar::Generator;
    use basecheck_core::lr::Layout;

    fn check_parts(build: &Build) {
        let (grammar, packed) = (&build.grammar, &build.packing(Layout::Bison).unwrap().packed);
        let mut generator = Generator::new(grammar, 7);
        let mut longest = 0;
        for tokens in (0..20).map(|_| generator.sentence(30).unwrap()) {
            let trace = |wanted, capacity| {
                Trace::new(grammar, packed, &tokens, Action::Accept, wanted, capacity)
            };
            let stack = |trace: &Trace, step| -> Vec<Move> {
                trace.stack_before(step).map(|node| *trace.at(node)).collect()
            };
            let whole = trace(0, MOST_KEPT_MOVES);
            longest = longest.max(whole.total);
            for step in 0..whole.total {
                let part = trace(step, 6);
                assert_eq!((part.total, part.at(step)), (whole.total, whole.at(step)));
                assert_eq!(stack(&part, step), stack(&whole, step));
                assert!(part.children(step).eq(whole.children(step)));
            }
        }
        assert!(longest > 24, "no parse had several parts");
    }

    #[test]
    fn a_part_of_a_parse_agrees_with_the_whole() {
        let document = Document::new(Page::Grammar, "L -> L , E | E\nE -> ( L ) | x O\nO -> ! | ε");
        let built = Build::new(&Page::Grammar.recipe(&document), &mut Unattended).unwrap();
        let checked = built.report(|build| {
            check_parts(build);
            Ok(Reading::default())
        });
        checked.unwrap();
    }
}
