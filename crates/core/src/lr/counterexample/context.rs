//! The shortest stack on which two of a conflict's actions are right.
//!
//! A reduction is right if, after it and maybe others, the parser can shift the conflict's token.
//! That depends on what lies deeper in the stack, so the search walks back from the conflict's
//! state, with the reductions that each action still has pending.

use super::complete::Pending;
use super::lookahead::Next;
use super::search::{GaveUp, STEPS_FOR_A_NODE, Search};
use crate::lr::StateId;
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

#[derive(Clone, PartialEq, Eq, Hash)]
struct Place {
    state: StateId,
    /// How many actions have been shown to be right.
    right: usize,
    /// For the others, each with its number: the ways in which it may yet be.
    pending: Vec<(usize, Pending)>,
}

struct Node {
    place: Place,
    /// The tokens from its state to the conflict's.
    length: u64,
    parent: Option<usize>,
}

impl Search<'_> {
    /// The states from 0 to the conflict's, by A* search.
    pub(super) fn common_stack(&mut self) -> Result<Option<Vec<StateId>>, GaveUp> {
        let mut start = Place { state: self.conflict.state, right: 0, pending: Vec::new() };
        for (number, action) in self.conflict.actions(self.table).into_iter().enumerate() {
            match self.rule_of(action) {
                Some(_) => start.pending.push((number, self.pending_after(action))),
                None => start.right += 1,
            }
        }
        let mut nodes = vec![Node { place: start, length: 0, parent: None }];
        let mut queue = BinaryHeap::from([(Reverse(0), Reverse(0), 0)]);
        let mut visited = FxHashSet::default();
        while let Some((_, _, index)) = queue.pop() {
            let Some(place) = self.push_symbols(&nodes[index].place)? else { continue };
            if place.right >= 2 && place.state == 0 {
                let way = std::iter::successors(Some(&nodes[index]), |it| Some(&nodes[it.parent?]));
                return Ok(Some(way.map(|node| node.place.state).collect()));
            }
            if !visited.insert(place.clone()) {
                continue;
            }
            let length = nodes[index].length.saturating_add(self.graph.entry_length(place.state));
            for &state in self.graph.predecessors(place.state) {
                self.spend(STEPS_FOR_A_NODE + place.pending.len())?;
                let mut place = Place { state, ..place.clone() };
                place.pending.iter_mut().for_each(|(_, pending)| pending.pops -= 1);
                // Of equal estimates, the one nearest to the start goes first.
                let distance = self.graph.distance(state);
                queue.push((
                    Reverse(length.saturating_add(distance)),
                    Reverse(distance),
                    nodes.len(),
                ));
                nodes.push(Node { place, length, parent: Some(index) });
            }
        }
        Ok(None)
    }

    /// Follows up the reductions that have popped all their states, until each needs a deeper one.
    /// Gives nothing if two actions can no longer be right.
    fn push_symbols(&mut self, place: &Place) -> Result<Option<Place>, GaveUp> {
        let next = Next::Only(self.conflict.token);
        let mut right = BTreeSet::new();
        let mut reached = BTreeSet::new();
        let mut unvisited = place.pending.clone();
        while let Some((action, pending)) = unvisited.pop() {
            if right.contains(&action) || !reached.insert((action, pending)) || pending.pops > 0 {
                continue;
            }
            if pending.symbol == self.grammar.nonterminals().start {
                right.insert(action);
            }
            for ending in self.endings(place.state, pending.symbol, next)? {
                if ending.length > 0 {
                    right.insert(action);
                }
                unvisited.push((action, ending.pending));
            }
        }
        reached.retain(|(action, pending)| pending.pops > 0 && !right.contains(action));
        let right = place.right + right.len();
        if right >= 2 {
            return Ok(Some(Place { state: place.state, right: 2, pending: Vec::new() }));
        }
        let pending = Vec::from_iter(reached);
        let undecided = pending.chunk_by(|a, b| a.0 == b.0).count();
        Ok((right + undecided >= 2).then_some(Place { state: place.state, right, pending }))
    }
}
