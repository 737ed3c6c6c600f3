//! The shortest way from a stack to the end of a sentence.
//!
//! Only the top of the stack need be known. The parser finishes an item of its top state and
//! reduces, again and again. Where that pops more than is known, every predecessor is tried.

use super::lookahead::Next;
use super::search::{GaveUp, STEPS_FOR_A_NODE, Search, Step, next_after};
use super::{Evidence, Witness};
use crate::grammar::SymbolId;
use crate::lr::{Action, Item, StateId};
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A move half made: `pops` states are yet to be popped, and then `symbol` is pushed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Pending {
    pub pops: u32,
    pub symbol: SymbolId,
}

/// One way to take the rest of an item, and to reduce it.
pub(super) struct Ending {
    pub steps: Vec<Step>,
    /// In tokens.
    pub length: u64,
    /// Counted from the state under the item's own.
    pub pending: Pending,
    pub next: Next,
}

pub(super) struct Completion {
    /// From state 0 up to the given stack, without that.
    pub states_below: Vec<StateId>,
    pub steps: Vec<Step>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    top: StateId,
    /// How many of the given states lie under `top`.
    known_below: usize,
    pending: Pending,
    next: Next,
}

struct Node {
    place: Place,
    /// The tokens that were added, on both sides of the given stack.
    length: u64,
    parent: Option<usize>,
    steps: Vec<Step>,
    /// Whether `place.top` was put under the given stack just now.
    is_added: bool,
}

impl Search<'_> {
    /// A sentence in which the action is right. It begins with `common_stack` if one can.
    pub(super) fn sentence_for(
        &mut self,
        action: Action,
        common_stack: Option<&[StateId]>,
    ) -> Result<Evidence, GaveUp> {
        if let Some(stack) = common_stack
            && let Ok(Some(witness)) = self.witness_on(stack, action)
        {
            return Ok(Evidence::Sentence(witness));
        }
        let witness = self.witness_on(&[self.conflict.state], action)?;
        Ok(witness.map_or(Evidence::NeverRight, Evidence::Sentence))
    }

    fn witness_on(&mut self, stack: &[StateId], action: Action) -> Result<Option<Witness>, GaveUp> {
        let token = self.conflict.token;
        let (first, next) = match self.rule_of(action) {
            Some(rule) => (Step::Reduce(rule), Next::Only(token)),
            None => (Step::Take(token, Next::Only(token)), next_after(token)),
        };
        let Some(rest) = self.complete(stack, self.pending_after(action), next)? else {
            return Ok(None);
        };
        let whole_stack = [&rest.states_below, stack].concat();
        let script = [&[first], &rest.steps[..]].concat();
        let mut parses = self.expand(&whole_stack, &[script], &[action])?;
        Ok(parses.pop().map(|parse| Witness::alone(self.grammar, parse)))
    }

    /// What one of the conflict's actions does to the stack.
    pub(super) fn pending_after(&self, action: Action) -> Pending {
        match self.rule_of(action).map(|rule| self.grammar.rule(rule)) {
            Some(rule) => Pending { pops: rule.rhs.len() as u32, symbol: rule.lhs },
            None => Pending { pops: 0, symbol: self.conflict.token },
        }
    }

    /// A* search. What is still to be put under a state is at least its distance from the start.
    pub(super) fn complete(
        &mut self,
        stack: &[StateId],
        pending: Pending,
        next: Next,
    ) -> Result<Option<Completion>, GaveUp> {
        let known_below = stack.len() - 1;
        let place = Place { top: stack[known_below], known_below, pending, next };
        let mut nodes =
            vec![Node { place, length: 0, parent: None, steps: Vec::new(), is_added: false }];
        let mut queue = BinaryHeap::from([Reverse((0, 0))]);
        let mut visited = FxHashSet::default();
        while let Some(Reverse((_, index))) = queue.pop() {
            let Node { place, length, .. } = nodes[index];
            if !visited.insert(place) {
                continue;
            }
            let Pending { pops, symbol } = place.pending;
            if pops == 0 && symbol == self.grammar.nonterminals().start {
                return Ok(Some(completion(&nodes, index)));
            }
            for mut node in self.successors(stack, place)? {
                self.spend(STEPS_FOR_A_NODE)?;
                node.parent = Some(index);
                node.length = node.length.saturating_add(length);
                let bottom = if node.place.known_below == 0 { node.place.top } else { stack[0] };
                let estimate = node.length.saturating_add(self.graph.distance(bottom));
                queue.push(Reverse((estimate, nodes.len())));
                nodes.push(node);
            }
        }
        Ok(None)
    }

    /// Each has the length of its own step, and no parent yet.
    fn successors(&mut self, stack: &[StateId], place: Place) -> Result<Vec<Node>, GaveUp> {
        let node =
            |place, length, steps| Node { place, length, parent: None, steps, is_added: false };
        if place.pending.pops == 0 {
            let endings = self.endings(place.top, place.pending.symbol, place.next)?;
            let ended = |Ending { steps, length, pending, next }| {
                node(Place { pending, next, ..place }, length, steps)
            };
            return Ok(endings.into_iter().map(ended).collect());
        }
        let pending = Pending { pops: place.pending.pops - 1, ..place.pending };
        if let Some(known_below) = place.known_below.checked_sub(1) {
            let place = Place { top: stack[known_below], known_below, pending, ..place };
            return Ok(vec![node(place, 0, Vec::new())]);
        }
        let length = self.graph.entry_length(place.top);
        let added = |&top| Node {
            is_added: true,
            ..node(Place { top, pending, ..place }, length, Vec::new())
        };
        Ok(self.graph.predecessors(place.top).iter().map(added).collect())
    }

    /// The ways to end each item that `symbol` advances, once it is pushed on `below`.
    pub(super) fn endings(
        &mut self,
        below: StateId,
        symbol: SymbolId,
        next: Next,
    ) -> Result<Vec<Ending>, GaveUp> {
        let mut endings = Vec::new();
        let Some(state) = self.graph.target(below, symbol) else { return Ok(endings) };
        for &item in self.graph.kernel(state) {
            let rest = &self.grammar.rule(item.rule).rhs[item.dot as usize..];
            let nullable = rest.iter().take_while(|&&it| self.graph.is_nullable(it)).count();
            for skipped in 0..=nullable {
                self.spend(1 + rest.len())?;
                endings.extend(self.ending(state, item, skipped, next)?);
            }
        }
        Ok(endings)
    }

    /// The first `skipped` symbols after the dot derive ε, and the one after them does not.
    fn ending(
        &mut self,
        mut state: StateId,
        item: Item,
        skipped: usize,
        mut next: Next,
    ) -> Result<Option<Ending>, GaveUp> {
        let rule = self.grammar.rule(item.rule);
        let mut steps = Vec::new();
        let mut length: u64 = 0;
        for (position, &symbol) in rule.rhs[item.dot as usize..].iter().enumerate() {
            if position != skipped && self.graph.is_nullable(symbol) {
                steps.push(Step::Skip(symbol));
            } else {
                let Some(first) = self.narrow(next, state, None) else { return Ok(None) };
                let Some(opening) = self.opening(symbol, first)? else { return Ok(None) };
                steps.push(Step::Take(symbol, first));
                length = length.saturating_add(opening.length);
                next = next_after(symbol);
            }
            let Some(target) = self.graph.target(state, symbol) else { return Ok(None) };
            state = target;
        }
        steps.push(Step::Reduce(item.rule));
        let pending = Pending { pops: item.dot - 1, symbol: rule.lhs };
        let next = self.narrow(next, state, Some(item.rule));
        Ok(next.map(|next| Ending { steps, length, pending, next }))
    }
}

fn completion(nodes: &[Node], last: usize) -> Completion {
    let way = std::iter::successors(Some(&nodes[last]), |node| Some(&nodes[node.parent?]));
    let way: Vec<&Node> = way.collect();
    Completion {
        states_below: way.iter().filter(|node| node.is_added).map(|node| node.place.top).collect(),
        steps: way.iter().rev().flat_map(|node| &node.steps).copied().collect(),
    }
}
