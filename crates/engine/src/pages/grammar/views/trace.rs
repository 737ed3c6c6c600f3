//! A parse as a list of moves, with the stack before each and the tree that they build.

use crate::views::steps::MOST_STEPS;
use basecheck_core::Observer;
use basecheck_core::grammar::{END, Grammar, SymbolId};
use basecheck_core::lr::{Action, Outcome, Packed, ParseStep};

/// A search through a long list is cut to its last reads.
const MOST_READS: usize = 16;
/// The steps are counted only this far into an input.
const MOST_TOKENS: usize = 100_000;

/// A node of the tree, which is also an element of the stack.
pub(super) struct TreeNode {
    pub symbol: SymbolId,
    pub state: u32,
    /// The node under it on the stack.
    pub below: Option<usize>,
    pub children: Vec<usize>,
}

pub(super) struct Move {
    pub action: Action,
    /// Of the next token.
    pub position: usize,
    /// `(array, index)`.
    pub reads: Vec<(usize, usize)>,
    pub direct: bool,
}

/// Move `n` makes node `n`, which is then the top of the stack. The last move of all makes none.
pub(super) struct Trace<'a> {
    grammar: &'a Grammar,
    tokens: &'a [SymbolId],
    pub moves: Vec<Move>,
    pub nodes: Vec<TreeNode>,
    pub total: usize,
    reads: Vec<(usize, usize)>,
    position: usize,
    rule: u32,
}

impl<'a> Trace<'a> {
    pub(super) fn new(grammar: &'a Grammar, packed: &Packed, tokens: &'a [SymbolId]) -> Self {
        let (moves, nodes, reads) = Default::default();
        let mut trace =
            Self { grammar, tokens, moves, nodes, total: 0, reads, position: 0, rule: 0 };
        let outcome =
            packed.parse(&packed.encode(tokens.iter().take(MOST_TOKENS).copied()), &mut trace);
        trace.record(
            if outcome == Outcome::Accepted { Action::Accept } else { Action::Error },
            false,
        );
        trace
    }

    /// The stack before a move, from the top down, without state 0 at its bottom.
    pub(super) fn stack_before(&self, step: usize) -> impl Iterator<Item = &TreeNode> {
        let top = step.checked_sub(1).map(|node| &self.nodes[node]);
        std::iter::successors(top, |node| node.below.map(|below| &self.nodes[below]))
    }

    pub(super) fn token(&self, position: usize) -> SymbolId {
        self.tokens.get(position).copied().unwrap_or(END)
    }

    /// The tokens from a position on, and then the end.
    pub(super) fn input_from(&self, position: usize) -> impl Iterator<Item = SymbolId> {
        self.tokens[position..].iter().copied().chain([END])
    }

    fn record(&mut self, action: Action, direct: bool) {
        self.total += 1;
        if self.moves.len() < MOST_STEPS {
            let reads = self.reads.split_off(self.reads.len().saturating_sub(MOST_READS));
            self.moves.push(Move { action, position: self.position, reads, direct });
        }
        self.reads.clear();
    }

    fn push(&mut self, symbol: SymbolId, state: u32, pops: usize) {
        let mut below = self.nodes.len().checked_sub(1);
        let mut children = Vec::new();
        while let Some(child) = below.filter(|_| children.len() < pops) {
            children.push(child);
            below = self.nodes[child].below;
        }
        children.reverse();
        self.nodes.push(TreeNode { symbol, state, below, children });
    }
}

impl Observer<ParseStep> for Trace<'_> {
    #[deny(clippy::wildcard_enum_match_arm)]
    fn step(&mut self, make: impl FnOnce() -> ParseStep) {
        match make() {
            ParseStep::Shift { .. } | ParseStep::Goto { .. } if self.moves.len() == MOST_STEPS => {
                self.total += 1
            }
            ParseStep::Read { array, index } if self.moves.len() < MOST_STEPS => {
                self.reads.push((array, index))
            }
            ParseStep::Reduce { rule } => self.rule = rule,
            ParseStep::Shift { state, direct } => {
                self.record(Action::Shift(state), direct);
                self.push(self.token(self.position), state, 0);
                self.position = self.tokens.len().min(self.position + 1);
            }
            ParseStep::Goto { state, direct } => {
                self.record(Action::Reduce(self.rule), direct);
                let rule = self.grammar.rule(self.rule);
                self.push(rule.lhs, state, rule.rhs.len());
            }
            ParseStep::Read { .. } => {}
            _ => {}
        }
    }
}
