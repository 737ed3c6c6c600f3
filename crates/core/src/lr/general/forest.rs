//! The shared packed forest: every tree of a sentence, with each common part stored once.
//!
//! A node stands for one symbol over some tokens, or for the last few symbols of a rule. Each of its
//! families is one way to derive that: a first symbol, and the rest. Tokens are left out, so a tree
//! is the list of rules that an LR parser would reduce by. What the LR driver parsed alone is kept
//! as just that list, with the nodes at their places in it.

use super::level::START_RULE;
use crate::LimitExceeded;
use crate::grammar::RuleId;
use crate::limits::Budget;
use std::num::NonZeroU32;

/// A family's place, counted from 1. A node is known by its first family.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Node(NonZeroU32);

impl Node {
    pub(super) fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Family {
    /// [`START_RULE`], which no tree lists, where the node is only a part of a rule.
    pub rule: RuleId,
    pub first: Option<Node>,
    pub rest: Option<Node>,
    /// Another family of the same node.
    next: Option<Node>,
}

impl Family {
    pub(super) fn new(rule: Option<RuleId>, first: Option<Node>, rest: Option<Node>) -> Self {
        Self { rule: rule.unwrap_or(START_RULE), first, rest, next: None }
    }

    pub(super) fn children(self) -> impl Iterator<Item = Node> {
        self.first.into_iter().chain(self.rest)
    }
}

/// What is left to do in a walk over one tree.
#[derive(Clone, Copy, Debug)]
pub(super) enum Task {
    Visit(Node),
    Reduce(RuleId),
}

impl Task {
    /// Stacks a family's parts, so that they come off in the order of an LR parser.
    pub(super) fn push_parts(tasks: &mut Vec<Self>, family: Family) {
        tasks.extend((family.rule != START_RULE).then_some(Self::Reduce(family.rule)));
        tasks.extend(family.rest.map(Self::Visit));
        tasks.extend(family.first.map(Self::Visit));
    }
}

/// A node's first family has only older nodes as children, so first families alone make no cycle.
#[derive(Clone, Debug)]
pub(super) struct Families {
    all: Vec<Family>,
    pub most: usize,
    tasks: Vec<Task>,
}

impl Families {
    pub(super) fn new(most: usize) -> Self {
        Self { all: Vec::new(), most: most.min(u32::MAX as usize - 1), tasks: Vec::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.all.len()
    }

    pub(super) fn truncate(&mut self, length: usize) {
        self.all.truncate(length);
    }

    pub(super) fn check_room(&self, count: usize) -> Result<(), LimitExceeded> {
        LimitExceeded::check(count, self.most, "nodes in a forest or its stack")
    }

    pub(super) fn add_node(&mut self, family: Family) -> Result<Node, LimitExceeded> {
        self.check_room(self.all.len() + 1)?;
        let node = Node(NonZeroU32::MIN.saturating_add(self.all.len() as u32));
        self.all.push(family);
        Ok(node)
    }

    pub(super) fn add_to(&mut self, node: Node, family: Family) -> Result<(), LimitExceeded> {
        let next = self.all[node.index()].next;
        let added = self.add_node(Family { next, ..family })?;
        self.all[node.index()].next = Some(added);
        Ok(())
    }

    fn of(&self, node: Node) -> impl Iterator<Item = Family> {
        let family = |node: Node| self.all[node.index()];
        std::iter::successors(Some(family(node)), move |it| it.next.map(family))
    }

    /// Adds a node's tree to `rules`, unless it has several, or one too large for the budget.
    pub(super) fn append_only_tree(
        &mut self,
        node: Node,
        rules: &mut Vec<RuleId>,
        budget: &mut Budget,
    ) -> bool {
        let length_before = rules.len();
        // Only trees for ε can be shared within one tree, and so make it larger than the forest.
        let most_visits = 2 * self.all.len() + 64;
        let mut visits = 0;
        self.tasks.clear();
        self.tasks.push(Task::Visit(node));
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Reduce(rule) => rules.push(rule),
                Task::Visit(node) => {
                    let family = self.all[node.index()];
                    visits += 1;
                    if family.next.is_some() || visits > most_visits || budget.spend(1).is_err() {
                        rules.truncate(length_before);
                        return false;
                    }
                    Task::push_parts(&mut self.tasks, family);
                }
            }
        }
        true
    }
}

/// A node with its place among the rules that every tree has.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shared {
    /// How many of those rules come before it.
    pub after: usize,
    pub node: Node,
}

/// What [`General::parse`](super::General::parse) found.
#[derive(Clone, Debug)]
pub struct Forest {
    pub(super) rules: Vec<RuleId>,
    pub(super) shared: Vec<Shared>,
    pub(super) families: Families,
    /// By rule; empty if `%dprec` has no say.
    dprecs: Vec<u32>,
    rejected_at: Option<usize>,
}

impl Forest {
    pub(super) fn new(
        rules: Vec<RuleId>,
        shared: Vec<Shared>,
        families: Families,
        dprecs: &[u32],
        rejected_at: Option<usize>,
    ) -> Self {
        let dprecs = if shared.is_empty() { Vec::new() } else { dprecs.to_vec() };
        let mut forest = Self { rules, shared, families, dprecs, rejected_at };
        // It could prefer a cycle to the only way out of it, and so leave no tree at all.
        if !forest.dprecs.is_empty() && forest.children_first().is_none() {
            forest.dprecs.clear();
        }
        forest
    }

    /// The position of the first token that no stack could take, if the input is no sentence.
    pub fn rejected_at(&self) -> Option<usize> {
        self.rejected_at
    }

    /// Whether `%dprec` set some trees aside.
    pub fn is_narrowed_by_dprec(&self) -> bool {
        let is_narrowed =
            |&node: &Node| self.families_of(node).count() < self.families.of(node).count();
        !self.dprecs.is_empty()
            && self.children_first().is_some_and(|it| it.iter().any(is_narrowed))
    }

    /// As in Bison, a rule with a `%dprec` gives way to one with a higher, and to no other.
    pub(super) fn families_of(&self, node: Node) -> impl Iterator<Item = Family> {
        let dprec = |family: Family| self.dprecs.get(family.rule as usize).copied().unwrap_or(0);
        let highest = match self.dprecs.is_empty() {
            true => 0,
            false => self.families.of(node).map(dprec).max().unwrap_or(0),
        };
        self.families.of(node).filter(move |&family| [0, highest].contains(&dprec(family)))
    }

    /// The nodes that some tree has, each after its children, or `None` if they form a cycle.
    pub(super) fn children_first(&self) -> Option<Vec<Node>> {
        #[derive(Clone, Copy)]
        enum Mark {
            Unseen,
            OnThePath,
            Listed,
        }
        let mut marks = vec![Mark::Unseen; self.families.len()];
        let mut order = Vec::new();
        // Each with whether its children are done.
        let mut pending: Vec<_> = self.shared.iter().map(|shared| (shared.node, false)).collect();
        while let Some((node, is_done)) = pending.pop() {
            match marks[node.index()] {
                _ if is_done => {
                    marks[node.index()] = Mark::Listed;
                    order.push(node);
                }
                Mark::Unseen => {
                    marks[node.index()] = Mark::OnThePath;
                    pending.push((node, true));
                    let children = self.families_of(node).flat_map(Family::children);
                    pending.extend(children.map(|child| (child, false)));
                }
                Mark::OnThePath => return None,
                Mark::Listed => {}
            }
        }
        Some(order)
    }
}
