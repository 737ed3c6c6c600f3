//! The graph that states are taken out of. Its edges carry regexes.

use super::print::{self, print};
use super::term::{EMPTY, TermId, Terms, is_any_symbol};
use super::{EliminationStep, Place};
use crate::automaton::Automaton;
use crate::dfa::StateId;
use crate::regex::Syntax;
use crate::{LimitExceeded, Observer};
use std::collections::{BTreeMap, BTreeSet};

/// The most symbols and ranges on all edges together.
const MOST_SYMBOLS: usize = 500_000;
/// The largest set that is written as `a+b+c`.
const MOST_LISTED: usize = 256;
/// The most parts of regexes that are built or compared.
const MOST_WORK: usize = 10_000_000;

/// The edges into or out of a node, but for its loop.
#[derive(Clone, Default)]
struct Edges {
    labels: BTreeMap<Place, TermId>,
    size: usize,
}

#[derive(Clone, Default)]
pub(super) struct Node {
    into: Edges,
    out: Edges,
    own_loop: Option<TermId>,
}

pub(super) struct Graph {
    /// The start, the end, and then the states.
    nodes: Vec<Node>,
    terms: Terms,
    /// Of all labels together.
    size: usize,
    syntax: Syntax,
}

fn index(place: Place) -> usize {
    match place {
        Place::Start => 0,
        Place::End => 1,
        Place::State(state) => state as usize + 2,
    }
}

impl Graph {
    pub(super) fn new(automaton: &Automaton, syntax: Syntax) -> Result<Self, LimitExceeded> {
        let nodes = vec![Node::default(); automaton.states.len() + 2];
        let mut graph =
            Self { nodes, terms: Terms::new(syntax == Syntax::Textbook), size: 0, syntax };
        for (id, state) in (0..).zip(&automaton.states) {
            if state.start {
                graph.add(Place::Start, Place::State(id), EMPTY)?;
            }
            if state.accepting {
                graph.add(Place::State(id), Place::End, EMPTY)?;
            }
        }
        for step in &automaton.moves {
            let term = match &step.symbols {
                Some(symbols) if symbols.is_empty() => continue,
                Some(symbols) => {
                    if syntax == Syntax::Textbook && !is_any_symbol(symbols) {
                        let what =
                            "symbols on one move in the textbook syntax, which has no classes";
                        LimitExceeded::check(symbols.len(), MOST_LISTED, what)?;
                    }
                    graph.terms.set(symbols.clone())
                }
                None => EMPTY,
            };
            graph.add(Place::State(step.from), Place::State(step.to), term)?;
        }
        Ok(graph)
    }

    /// Replaces each path `from → state → to` with an edge that reads `into loop* out`.
    pub(super) fn eliminate(
        &mut self,
        state: StateId,
        observer: &mut impl Observer<EliminationStep>,
    ) -> Result<(), LimitExceeded> {
        observer.step(|| EliminationStep::Choose(state));
        let Node { into, out, own_loop } = self.remove(state);
        let rounds = self.terms.star(own_loop.unwrap_or(EMPTY));
        for (&from, &before) in &into.labels {
            for (&to, &after) in &out.labels {
                let path = self.terms.sequence(&[before, rounds, after]);
                let label = self.add(from, to, path)?;
                observer.step(|| {
                    let [path, label] = [path, label].map(|id| print(&self.terms, id, self.syntax));
                    EliminationStep::Bypass { from, through: state, to, path, label }
                });
            }
        }
        observer.step(|| EliminationStep::Remove(state));
        Ok(())
    }

    /// How much text taking `state` out adds. Of equals, the one with shorter labels goes first, so
    /// that a long chain is joined in halves and not a symbol at a time.
    pub(super) fn cost(&self, state: StateId) -> (u64, usize) {
        let Node { into, out, own_loop } = self.node(Place::State(state));
        let [ins, outs] = [into, out].map(|edges| edges.labels.len() as u64);
        let looped = own_loop.map_or(0, |term| self.terms.size(term));
        let added = into.size as u64 * (outs - 1)
            + out.size as u64 * (ins - 1)
            + looped as u64 * (ins * outs - 1);
        (added, into.size + out.size + looped)
    }

    /// Adds a choice to an edge's label, and returns the label.
    fn add(&mut self, from: Place, to: Place, term: TermId) -> Result<TermId, LimitExceeded> {
        let label = self.take(from, to).map_or(term, |old| self.terms.union(old, term));
        let size = self.terms.size(label);
        if from == to {
            self.nodes[index(from)].own_loop = Some(label);
        } else {
            let out = &mut self.nodes[index(from)].out;
            out.labels.insert(to, label);
            out.size += size;
            let into = &mut self.nodes[index(to)].into;
            into.labels.insert(from, label);
            into.size += size;
        }
        self.size += size;
        self.terms.work += 1;
        LimitExceeded::check(self.size, MOST_SYMBOLS, "symbols in a regex from an automaton")?;
        LimitExceeded::check(self.terms.work, MOST_WORK, "steps of state elimination")?;
        Ok(label)
    }

    /// Takes an edge away, and returns its label.
    fn take(&mut self, from: Place, to: Place) -> Option<TermId> {
        let label = if from == to {
            self.nodes[index(from)].own_loop.take()?
        } else {
            let label = self.nodes[index(from)].out.labels.remove(&to)?;
            self.nodes[index(to)].into.labels.remove(&from);
            self.nodes[index(from)].out.size -= self.terms.size(label);
            self.nodes[index(to)].into.size -= self.terms.size(label);
            label
        };
        self.size -= self.terms.size(label);
        Some(label)
    }

    /// Takes a state's edges away, and returns them.
    pub(super) fn remove(&mut self, state: StateId) -> Node {
        let place = Place::State(state);
        let node = self.node(place).clone();
        node.into.labels.keys().for_each(|&from| _ = self.take(from, place));
        node.out.labels.keys().chain([&place]).for_each(|&to| _ = self.take(place, to));
        node
    }

    fn node(&self, place: Place) -> &Node {
        &self.nodes[index(place)]
    }

    pub(super) fn neighbours(&self, state: StateId) -> Vec<StateId> {
        let node = self.node(Place::State(state));
        let places = node.into.labels.keys().chain(node.out.labels.keys());
        places
            .filter_map(|&place| if let Place::State(id) = place { Some(id) } else { None })
            .collect()
    }

    /// The label from the start to the end, once no state is left.
    pub(super) fn regex(&self) -> String {
        match self.node(Place::Start).out.labels.get(&Place::End) {
            Some(&term) => print(&self.terms, term, self.syntax),
            None => print::nothing(self.syntax),
        }
    }

    /// How many edges taking `state` out writes, unless the limit on work ends that first.
    pub(super) fn paths_through(&self, state: StateId) -> usize {
        let Node { into, out, .. } = self.node(Place::State(state));
        into.labels.len().saturating_mul(out.labels.len()).min(MOST_WORK)
    }

    /// The nodes that lie on a path from the start to the end.
    pub(super) fn places_on_paths(&self) -> BTreeSet<Place> {
        &self.reach(Place::Start, |node| &node.out) & &self.reach(Place::End, |node| &node.into)
    }

    fn reach(&self, origin: Place, edges: fn(&Node) -> &Edges) -> BTreeSet<Place> {
        let (mut reached, mut pending) = (BTreeSet::from([origin]), vec![origin]);
        while let Some(place) = pending.pop() {
            pending.extend(
                edges(self.node(place)).labels.keys().filter(|&&next| reached.insert(next)),
            );
        }
        reached
    }

    pub(super) fn as_beginning(&self) -> EliminationStep {
        let states = (0..self.nodes.len() as StateId - 2).map(Place::State);
        let mut edges = Vec::new();
        for from in [Place::Start].into_iter().chain(states) {
            let node = self.node(from);
            let own_loop = node.own_loop.iter().map(|term| (&from, term));
            for (&to, &term) in own_loop.chain(&node.out.labels) {
                edges.push((from, to, print(&self.terms, term, self.syntax)));
            }
        }
        EliminationStep::Begin { edges }
    }
}
