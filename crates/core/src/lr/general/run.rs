//! A whole parse, which goes back and forth between the LR driver and the graph.

use super::forest::{Families, Forest, Node, Shared};
use super::level::{GeneralStep, Level};
use super::moves::{Linear, Moves};
use super::stack::Path;
use crate::limits::Budget;
use crate::lr::DEEPEST_STACK;
use crate::lr::driver::{Stack, Stop};
use crate::lr::parse::FrameStack;
use crate::{LimitExceeded, Limits, Observer, Silent};

/// Each token earns so many steps, so that a long input with few conflicts meets no limit.
const STEPS_PER_TOKEN: usize = 64;
/// Room is reserved for so many, which saves the list of reductions from being moved as it grows.
const REDUCTIONS_PER_TOKEN: usize = 8;
const MOST_TOKENS_RESERVED_FOR: usize = 1 << 18;

/// What became of the tokens that a parse was given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Progress {
    /// It took them all.
    Shifted,
    Accepted,
    Rejected,
}

pub(super) struct Run<'a> {
    moves: &'a dyn Moves,
    linear: Linear,
    level: Level<'a>,
    shared: Vec<Shared>,
    /// How many tokens have been shifted.
    pub position: usize,
    /// The position and the state at which the stack first became a graph.
    pub first_split: Option<(usize, usize)>,
    is_graph: bool,
    /// Whether it stays a graph when one path is left.
    keeps_graph: bool,
    /// How many families there were when it last became one.
    families_before_graph: usize,
    path: Path,
}

impl<'a> Run<'a> {
    pub(super) fn new(moves: &'a dyn Moves, token_count: usize, limits: &Limits) -> Self {
        let steps = (limits.subset_work / 4).max(token_count.saturating_mul(STEPS_PER_TOKEN));
        let budget = Budget::new(steps, "steps of general parsing");
        let rules =
            Vec::with_capacity(token_count.min(MOST_TOKENS_RESERVED_FOR) * REDUCTIONS_PER_TOKEN);
        Self {
            moves,
            linear: Linear { stack: FrameStack::new(moves.frame_of(0)), rules },
            level: Level::new(moves, Families::new(limits.table_cells / 4), budget),
            shared: Vec::new(),
            position: 0,
            first_split: None,
            is_graph: false,
            keeps_graph: false,
            families_before_graph: 0,
            path: Path { depth: 0, above: Vec::new() },
        }
    }

    /// Makes the stack a graph for good.
    pub(super) fn keep_graph(&mut self) {
        self.keeps_graph = true;
        self.become_graph();
    }

    /// Parses the tokens, and then as many ends as the grammar asks for.
    pub(super) fn feed_with_end(
        &mut self,
        tokens: &[u32],
        end: u32,
        observer: &mut impl Observer<GeneralStep>,
    ) -> Result<Progress, LimitExceeded> {
        let mut progress = self.feed(tokens, observer)?;
        while progress == Progress::Shifted {
            self.level.budget.spend(1)?;
            progress = self.feed(&[end], observer)?;
        }
        self.position = self.position.min(tokens.len());
        Ok(progress)
    }

    pub(super) fn feed(
        &mut self,
        mut tokens: &[u32],
        observer: &mut impl Observer<GeneralStep>,
    ) -> Result<Progress, LimitExceeded> {
        while let Some((&token, rest)) = tokens.split_first() {
            if !self.is_graph {
                if self.drive(&mut tokens)? == Progress::Accepted {
                    return Ok(Progress::Accepted);
                }
                continue;
            }
            self.level.begin();
            while self.level.visit_next(token, &self.linear.stack, observer)? {}
            if let Some(root) = self.level.accepted {
                self.keep(&[root]);
                return Ok(Progress::Accepted);
            }
            if !self.level.takes_token() {
                return Ok(Progress::Rejected);
            }
            self.level.shift(observer);
            self.level.families.check_room(self.level.stack.edge_count())?;
            self.position += 1;
            tokens = rest;
            self.straighten()?;
        }
        Ok(Progress::Shifted)
    }

    /// Lets the LR driver go as far as it can. Where it has no single action, the graph takes over.
    fn drive(&mut self, tokens: &mut &[u32]) -> Result<Progress, LimitExceeded> {
        let before = tokens.len();
        let stop = self.moves.drive(&mut self.linear, tokens);
        self.position += before - tokens.len();
        match stop {
            Stop::Accepted => return Ok(Progress::Accepted),
            Stop::Paused { state } => self.push(state)?,
            Stop::Rejected => self.become_graph(),
            // A cycle, or a very large tree for ε. The graph has an end for both.
            Stop::OutOfFuel => {
                self.redo_last_goto()?;
                self.become_graph();
            }
            Stop::TooDeep => return Err(too_deep()),
        }
        Ok(Progress::Shifted)
    }

    /// The driver runs out of fuel between a reduction's pop and its push.
    fn redo_last_goto(&mut self) -> Result<(), LimitExceeded> {
        let rule = *self.linear.rules.last().expect("a shift fills the fuel again");
        let below = self.linear.stack.top().state as usize;
        self.push(self.moves.goto_from(below, self.moves.rule_of(rule as usize).lhs))
    }

    fn push(&mut self, state: usize) -> Result<(), LimitExceeded> {
        let has_room = self.linear.stack.push(self.moves.frame_of(state));
        if has_room { Ok(()) } else { Err(too_deep()) }
    }

    fn become_graph(&mut self) {
        if self.is_graph {
            return;
        }
        let frames = &self.linear.stack;
        let top = self.level.stack.restart(frames, frames.depth());
        self.first_split.get_or_insert((self.position, frames.top().state as usize));
        self.level.tops.clear();
        self.level.tops.push(top);
        self.families_before_graph = self.level.families.len();
        self.is_graph = true;
    }

    /// Goes back to the ordinary stack, if the graph has only one path left.
    fn straighten(&mut self) -> Result<(), LimitExceeded> {
        let &[top] = &self.level.tops[..] else { return Ok(()) };
        if self.keeps_graph || !self.level.stack.find_only_path(top, &mut self.path) {
            return Ok(());
        }
        self.linear.stack.pop(self.linear.stack.depth() - self.path.depth);
        let mut labels = Vec::new();
        while let Some((vertex, label)) = self.path.above.pop() {
            self.push(self.level.stack.state(vertex))?;
            labels.extend(label);
        }
        self.is_graph = false;
        self.keep(&labels);
        Ok(())
    }

    /// Adds the trees of these nodes to the parse. Where a node has only one, its reductions join
    /// the driver's, and the forest need not hold it.
    fn keep(&mut self, nodes: &[Node]) {
        let Level { families, budget, .. } = &mut self.level;
        let shared_before = self.shared.len();
        for &node in nodes {
            if !families.append_only_tree(node, &mut self.linear.rules, budget) {
                self.shared.push(Shared { after: self.linear.rules.len(), node });
            }
        }
        if self.shared.len() == shared_before {
            families.truncate(self.families_before_graph);
        }
    }

    /// Whether some stack could take this token next. The stacks stay as they are.
    pub(super) fn can_take(&mut self, token: u32) -> Result<bool, LimitExceeded> {
        self.become_graph();
        let family_count = self.level.families.len();
        self.level.begin();
        while !self.level.takes_token()
            && self.level.visit_next(token, &self.linear.stack, &mut Silent)?
        {}
        self.level.families.truncate(family_count);
        Ok(self.level.takes_token())
    }

    pub(super) fn finish(self, progress: Progress, dprecs: &[u32]) -> Forest {
        let rejected_at = (progress != Progress::Accepted).then_some(self.position);
        Forest::new(self.linear.rules, self.shared, self.level.families, dprecs, rejected_at)
    }
}

fn too_deep() -> LimitExceeded {
    LimitExceeded { what: "states on the parser's stack", limit: DEEPEST_STACK }
}
