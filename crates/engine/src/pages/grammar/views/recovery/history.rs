//! A parse with recovery as a list of moves, each with the stack before it.
//!
//! A node points at the one that lay under it, so all the stacks share their nodes. A node that is
//! popped stays here, but is no part of the tree.

use super::super::super::build::Build;
use super::super::super::parsed::Parsed;
use super::super::super::recovered;
use basecheck_core::grammar::{ActionMacro, Derivation, END, Grammar, RuleId, SymbolId};
use basecheck_core::lr::{Outcome, Packed, Recovery, RecoveryStep};

/// Later moves cannot be stepped through.
pub(super) const MOST_MOVES: usize = 1_000_000;

#[derive(Clone, Copy)]
pub(super) struct Move {
    /// `None` for the last, which accepts or gives up.
    pub step: Option<RecoveryStep>,
    /// The node on top of the stack before it. Node 0 is the start state.
    pub top: usize,
    /// Of the lookahead.
    pub position: usize,
    /// How many tokens must still be shifted before an error is reported.
    pub quiet_for: usize,
}

pub(super) struct Node {
    pub symbol: SymbolId,
    pub state: u32,
    pub below: usize,
    rule: Option<RuleId>,
    /// The move that pushed it. Its children were on top of the stack before that move.
    pub made_by: usize,
}

pub(crate) struct History {
    pub(super) moves: Vec<Move>,
    pub(super) nodes: Vec<Node>,
    pub(super) total: usize,
    /// The tree, if the whole sentence was accepted, and for each of its nodes the move that made it.
    pub(super) tree: Option<(Derivation, Vec<usize>)>,
}

impl History {
    pub(super) fn new(build: &Build, packed: &Packed, parsed: &Parsed) -> Self {
        let start = Node { symbol: END, state: 0, below: 0, rule: None, made_by: 0 };
        let mut history = Self { moves: Vec::new(), nodes: vec![start], total: 0, tree: None };
        let mut next = Move { step: None, top: 0, position: 0, quiet_for: 0 };
        let outcome = recovered::steps(build, packed, parsed, &mut |step, position| {
            if history.keep(Move { step: Some(step), position, ..next }) {
                next = history.after(&build.grammar, &parsed.sentence.terminals, step);
            }
        });
        let was_cut_short =
            |it: &Move| matches!(it.step, Some(RecoveryStep::Run(_, ActionMacro::Accept)));
        let is_whole =
            outcome == Outcome::Accepted && !history.moves.last().is_some_and(was_cut_short);
        if history.keep(next) && is_whole {
            // On top lies the end of the input.
            history.tree = Some(history.tree_of(&build.grammar, history.nodes[next.top].below));
        }
        history
    }

    /// Says whether there was room.
    fn keep(&mut self, made: Move) -> bool {
        self.total += 1;
        self.moves.extend((self.total <= MOST_MOVES).then_some(made));
        self.total <= MOST_MOVES
    }

    /// Takes the step of the last move, and gives what the next one starts from.
    fn after(&mut self, grammar: &Grammar, tokens: &[SymbolId], step: RecoveryStep) -> Move {
        let made_by = self.moves.len() - 1;
        let mut next = Move { step: None, ..self.moves[made_by] };
        let (top, lookahead) = (next.top, tokens.get(next.position).copied().unwrap_or(END));
        let leaf = |symbol, state| Node { symbol, state, below: top, rule: None, made_by };
        let mut pushed = None;
        match step {
            RecoveryStep::Shift(state) => {
                pushed = Some(leaf(lookahead, state));
                next.quiet_for = next.quiet_for.saturating_sub(1);
                next.position = tokens.len().min(next.position + 1);
            }
            RecoveryStep::ShiftError(state) => {
                pushed = grammar.error_token().map(|error| leaf(error, state));
                next.quiet_for = Recovery::QUIET_TOKENS;
            }
            RecoveryStep::Reduce(rule, state) => {
                let (symbol, length) = (grammar.rule(rule).lhs, grammar.rule(rule).rhs.len());
                let below = self.stack(top).nth(length).unwrap_or(0);
                pushed = Some(Node { symbol, state, below, rule: Some(rule), made_by });
            }
            RecoveryStep::Pop => next.top = self.nodes[top].below,
            RecoveryStep::Discard => next.position += 1,
            RecoveryStep::Run(_, ActionMacro::ErrOk) => next.quiet_for = 0,
            _ => {}
        }
        if let Some(node) = pushed {
            next.top = self.nodes.len();
            self.nodes.push(node);
        }
        next
    }

    /// From the top down, without the start state.
    pub(super) fn stack(&self, top: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(top), |&node| Some(self.nodes[node].below))
            .take_while(|&node| node > 0)
    }

    /// From right to left.
    fn children(&self, grammar: &Grammar, node: usize) -> impl Iterator<Item = usize> {
        let Node { rule, made_by, .. } = self.nodes[node];
        self.stack(self.moves[made_by].top)
            .take(rule.map_or(0, |rule| grammar.rule(rule).rhs.len()))
    }

    fn tree_of(&self, grammar: &Grammar, root: usize) -> (Derivation, Vec<usize>) {
        let mut is_in_tree = vec![false; root + 1];
        is_in_tree[root] = true;
        for node in (1..=root).rev() {
            if is_in_tree[node] {
                self.children(grammar, node).for_each(|child| is_in_tree[child] = true);
            }
        }
        let (mut tree, mut made_by) = (Derivation::default(), Vec::new());
        let mut numbers = vec![0; root + 1];
        for node in (1..=root).filter(|&node| is_in_tree[node]) {
            let mut children: Vec<usize> =
                self.children(grammar, node).map(|it| numbers[it]).collect();
            children.reverse();
            numbers[node] = match self.nodes[node].rule {
                Some(rule) => tree.branch(grammar, rule, &children),
                None => tree.leaf(self.nodes[node].symbol),
            };
            made_by.push(self.nodes[node].made_by);
        }
        (tree, made_by)
    }
}
