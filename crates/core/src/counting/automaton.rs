//! The constrained automaton of a pattern: an NFA whose edges add to counters.
//!
//! It is built from the top down and then loses the ε-edges that it does not need, so that MIX has
//! the paper's one state. Few states mean few live configurations.

use crate::alphabet::SymbolSet;
use crate::nfa::Anchors;
use crate::regex::{Ast, NodeId, NodeKind};
use crate::union_find::UnionFind;
use crate::{LimitExceeded, Limits};
use std::sync::Arc;

/// When an [`Edge`] may be followed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Guard {
    /// Always, reading nothing.
    Always,
    /// On one of these characters.
    Read(Arc<SymbolSet>),
    /// At the start of a line, reading nothing.
    LineStart,
    /// At the end of a line, reading nothing.
    LineEnd,
}

impl Guard {
    /// Whether it can be passed without reading, at a place where these anchors hold.
    pub(super) fn is_open(&self, anchors: Anchors) -> bool {
        match self {
            Self::Always => true,
            Self::Read(_) => false,
            Self::LineStart => anchors.line_start,
            Self::LineEnd => anchors.line_end,
        }
    }
}

/// A move of a [`CountingAutomaton`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// When it may be followed.
    pub guard: Guard,
    /// It adds one to each of these counters, as often as they are listed.
    pub counts: Vec<usize>,
    /// The state that it enters.
    pub to: usize,
}

/// An NFA whose edges add to counters. It starts in state 0.
#[derive(Clone, Debug)]
pub struct CountingAutomaton {
    edges: Vec<Vec<Edge>>,
    accepting: usize,
}

impl CountingAutomaton {
    /// The edges that leave each state.
    pub fn edges(&self) -> &[Vec<Edge>] {
        &self.edges
    }

    /// The one accepting state.
    pub fn accepting(&self) -> usize {
        self.accepting
    }

    pub(super) fn new(ast: &Ast, limits: &Limits) -> Result<Self, LimitExceeded> {
        let shared = |kind: &NodeKind| {
            if let NodeKind::Set(set) = kind { Some(Arc::new(set.clone())) } else { None }
        };
        let mut builder = Builder {
            ast,
            sets: ast.nodes().iter().map(|node| shared(&node.kind)).collect(),
            state_count: 2,
            edges: Vec::new(),
            pending: vec![(START, ast.root(), END)],
            size: 0,
            most: limits.nfa_states,
        };
        while let Some((from, node, to)) = builder.pending.pop() {
            builder.connect(from, node, to)?;
        }
        Ok(contract(builder.state_count, builder.edges))
    }
}

const START: usize = 0;
const END: usize = 1;

struct Builder<'a> {
    ast: &'a Ast,
    /// By node, so that the copies of a repeated set share it.
    sets: Vec<Option<Arc<SymbolSet>>>,
    state_count: usize,
    edges: Vec<(usize, Edge)>,
    /// The nodes that are still to be put between two states.
    pending: Vec<(usize, NodeId, usize)>,
    size: usize,
    most: usize,
}

impl Builder<'_> {
    /// Makes the paths from `from` to `to` match `node`. No edge enters `from` or leaves `to`.
    fn connect(&mut self, from: usize, node: NodeId, to: usize) -> Result<(), LimitExceeded> {
        let nodes = self.ast.nodes();
        match nodes[node].kind {
            NodeKind::Union(ref parts) => {
                self.grow(parts.len())?;
                self.pending.extend(parts.iter().rev().map(|&part| (from, part, to)));
            }
            NodeKind::Concat(ref parts) => {
                self.grow(parts.len())?;
                let is_counter = |part: NodeId| matches!(nodes[part].kind, NodeKind::Counter(_));
                let mut at = from;
                // A counter rides on the edge before it.
                for run in parts.chunk_by(|_, &next| is_counter(next)) {
                    let next = self.new_state();
                    if self.guard(run[0]).is_some() {
                        self.leaves(at, run, next);
                    } else {
                        let between = self.new_state();
                        self.pending.push((at, run[0], between));
                        self.leaves(between, &run[1..], next);
                    }
                    at = next;
                }
                self.leaves(at, &[], to);
            }
            NodeKind::Repeat { child, min, max } => self.repeat(from, child, min, max, to)?,
            _ => self.leaves(from, &[node], to),
        }
        Ok(())
    }

    fn repeat(
        &mut self,
        from: usize,
        child: NodeId,
        min: u32,
        max: Option<u32>,
        to: usize,
    ) -> Result<(), LimitExceeded> {
        let copies = max.unwrap_or(min.saturating_sub(1));
        self.grow((copies as usize).saturating_add(1))?;
        let mut at = from;
        for done in 0..copies {
            if done >= min {
                self.leaves(at, &[], to);
            }
            let next = self.new_state();
            self.pending.push((at, child, next));
            at = next;
        }
        if max.is_none() {
            let (head, tail) = (self.new_state(), self.new_state());
            self.leaves(at, &[], head);
            self.pending.push((head, child, tail));
            self.leaves(tail, &[], head);
            at = if min == 0 { head } else { tail };
        }
        self.leaves(at, &[], to);
        Ok(())
    }

    /// One edge for a leaf and the counters after it. With no leaves, it is an ε-edge.
    fn leaves(&mut self, from: usize, leaves: &[NodeId], to: usize) {
        let guard = leaves.first().and_then(|&leaf| self.guard(leaf)).unwrap_or(Guard::Always);
        let counter = |&leaf: &NodeId| match self.ast.nodes()[leaf].kind {
            NodeKind::Counter(counter) => Some(counter),
            _ => None,
        };
        self.edges
            .push((from, Edge { guard, counts: leaves.iter().filter_map(counter).collect(), to }));
    }

    /// The guard of a leaf.
    fn guard(&self, node: NodeId) -> Option<Guard> {
        match self.ast.nodes()[node].kind {
            NodeKind::Empty | NodeKind::Counter(_) => Some(Guard::Always),
            NodeKind::LineStart => Some(Guard::LineStart),
            NodeKind::LineEnd => Some(Guard::LineEnd),
            _ => self.sets[node].clone().map(Guard::Read),
        }
    }

    fn new_state(&mut self) -> usize {
        self.state_count += 1;
        self.state_count - 1
    }

    fn grow(&mut self, parts: usize) -> Result<(), LimitExceeded> {
        self.size = self.size.saturating_add(parts);
        LimitExceeded::check(self.size, self.most, "NFA states")
    }
}

/// Merges the ends of each plain ε-edge that is the only way out of one or the only way into the
/// other, and numbers what is left breadth first.
fn contract(state_count: usize, mut edges: Vec<(usize, Edge)>) -> CountingAutomaton {
    let mut merged = UnionFind::new(state_count);
    let (mut ways_in, mut ways_out) = (vec![0; state_count], vec![0; state_count]);
    (ways_in[START], ways_out[END]) = (1, 1);
    for (from, edge) in &edges {
        ways_out[*from] += 1;
        ways_in[edge.to] += 1;
    }
    edges.retain(|(from, edge)| {
        let (from, to) = (merged.root(*from), merged.root(edge.to));
        let plain = edge.guard == Guard::Always && edge.counts.is_empty();
        let goes = plain && (from == to || ways_out[from] == 1 || ways_in[to] == 1);
        if goes {
            if merged.join(from, to) {
                ways_in[to] += ways_in[from];
                ways_out[to] += ways_out[from];
            }
            ways_in[to] -= 1;
            ways_out[to] -= 1;
        }
        !goes
    });

    let mut leaving = vec![Vec::new(); state_count];
    for (from, edge) in edges {
        leaving[merged.root(from)].push(Edge { to: merged.root(edge.to), ..edge });
    }
    let mut order = vec![merged.root(START)];
    let mut numbers = vec![None; state_count];
    numbers[order[0]] = Some(0);
    let mut edges: Vec<Vec<Edge>> = Vec::new();
    while let Some(&state) = order.get(edges.len()) {
        let mut own = std::mem::take(&mut leaving[state]);
        for edge in &mut own {
            edge.to = *numbers[edge.to].get_or_insert_with(|| {
                order.push(edge.to);
                order.len() - 1
            });
        }
        edges.push(own);
    }
    let accepting = numbers[merged.root(END)].expect("every node joins its two states");
    CountingAutomaton { edges, accepting }
}
