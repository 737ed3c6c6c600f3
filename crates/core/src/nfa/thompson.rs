//! Thompson's construction, with states numbered as Aho, Lam, Sethi and Ullman number them.
//!
//! No edge enters a fragment's start from inside it, and none leaves its end, so parts in a row
//! share a state. A union of many alternatives is one fan, not a chain of pairs.

use super::{Label, Nfa, StateId};
use crate::alphabet::Universe;
use crate::regex::{Ast, NodeId, NodeKind};
use crate::{LimitExceeded, Limits, Observer};

/// A step: the fragment of one node is finished.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fragment {
    /// The node. A repeat such as `a{3}` has its child built several times.
    pub node: NodeId,
    /// Where it is entered. Its other states are those from `first_own` to `end`.
    pub start: StateId,
    /// The first state that was made for it.
    pub first_own: StateId,
    /// Where it is left.
    pub end: StateId,
    /// The edges that it adds to those of its parts.
    pub edges: Vec<(StateId, Label, StateId)>,
}

/// The NFA of a pattern, with one start and one state that accepts 1.
pub fn thompson(
    ast: &Ast,
    universe: Universe,
    limits: &Limits,
    observer: &mut impl Observer<Fragment>,
) -> Result<Nfa, LimitExceeded> {
    let mut nfa = Nfa::new(universe);
    let (start, end) = nfa.add_fragment(ast, limits, observer)?;
    nfa.add_start(start);
    nfa.set_accept(end, 1);
    Ok(nfa)
}

/// A node whose parts are being built.
struct Unfinished {
    node: NodeId,
    start: StateId,
    first_own: StateId,
    /// The start and the end of each part so far.
    parts: Vec<(StateId, StateId)>,
}

impl Nfa {
    /// Adds a pattern's states, and returns its start and its end.
    pub(crate) fn add_fragment(
        &mut self,
        ast: &Ast,
        limits: &Limits,
        observer: &mut impl Observer<Fragment>,
    ) -> Result<(StateId, StateId), LimitExceeded> {
        let (states, fragments) = size(ast);
        let total = states.saturating_add(self.state_count() + 1);
        LimitExceeded::check(total, limits.nfa_states, "NFA states")?;
        // `((a){1}){1}` makes fragments but no states.
        LimitExceeded::check(fragments, limits.nfa_states.saturating_mul(4), "NFA fragments")?;

        let begin = |node, start, nfa: &Self| {
            let first_own = nfa.state_count() as StateId;
            Unfinished { node, start, first_own, parts: Vec::new() }
        };
        let mut current = begin(ast.root(), self.add_state(), self);
        let mut stack = Vec::new();
        loop {
            let kind = &ast.nodes()[current.node].kind;
            if let Some((child, start)) = self.next_part(kind, &current) {
                stack.push(std::mem::replace(&mut current, begin(child, start, self)));
                continue;
            }
            let (end, edges) = self.wiring(kind, &current);
            edges.iter().for_each(|&(from, label, to)| self.add_edge(from, label, to));
            let Unfinished { node, start, first_own, .. } = current;
            observer.step(|| Fragment { node, start, first_own, end, edges });
            match stack.pop() {
                Some(parent) => current = parent,
                None => return Ok((start, end)),
            }
            current.parts.push((start, end));
        }
    }

    /// The next part to build, and the state that it starts in.
    fn next_part(&mut self, kind: &NodeKind, so_far: &Unfinished) -> Option<(NodeId, StateId)> {
        let built = so_far.parts.len();
        let last_end = so_far.parts.last().map_or(so_far.start, |part| part.1);
        match *kind {
            NodeKind::Concat(ref children) => Some((*children.get(built)?, last_end)),
            NodeKind::Union(ref children) => Some((*children.get(built)?, self.add_state())),
            NodeKind::Repeat { child, min, max } => match copies(min, max) {
                (plain, _) if built < plain => Some((child, last_end)),
                (plain, wrapped) if built < plain + wrapped => Some((child, self.add_state())),
                _ => None,
            },
            _ => None,
        }
    }

    /// The fragment's end, and the edges that join its parts.
    fn wiring(
        &mut self,
        kind: &NodeKind,
        &Unfinished { start, ref parts, .. }: &Unfinished,
    ) -> (StateId, Vec<(StateId, Label, StateId)>) {
        let epsilon = |from, to| (from, Label::Epsilon, to);
        let label = match *kind {
            NodeKind::Empty | NodeKind::Counter(_) | NodeKind::Repeat { max: Some(0), .. } => {
                Label::Epsilon
            }
            NodeKind::Set(ref set) if set.is_empty() => return (self.add_state(), Vec::new()),
            NodeKind::Set(ref set) => self.label_for(set),
            NodeKind::LineStart => Label::LineStart,
            NodeKind::LineEnd => Label::LineEnd,
            NodeKind::Concat(_) => return (parts[parts.len() - 1].1, Vec::new()),
            NodeKind::Union(_) => {
                let end = self.add_state();
                let fan =
                    parts.iter().flat_map(|part| [epsilon(start, part.0), epsilon(part.1, end)]);
                return (end, fan.collect());
            }
            NodeKind::Repeat { min, max, .. } => {
                let (plain, wrapped) = parts.split_at(copies(min, max).0);
                let mut last_end = plain.last().map_or(start, |part| part.1);
                if wrapped.is_empty() {
                    return (last_end, Vec::new());
                }
                let end = self.add_state();
                let mut edges = Vec::new();
                for &(entry, exit) in wrapped {
                    edges.push(epsilon(last_end, entry));
                    if max.is_some() || min == 0 {
                        edges.push(epsilon(last_end, end));
                    }
                    if max.is_none() {
                        edges.push(epsilon(exit, entry));
                    }
                    last_end = exit;
                }
                edges.push(epsilon(last_end, end));
                return (end, edges);
            }
        };
        let end = self.add_state();
        (end, vec![(start, label, end)])
    }
}

/// A repeat is some plain copies of its child, then some that may be skipped or that loop.
fn copies(min: u32, max: Option<u32>) -> (usize, usize) {
    match max {
        Some(max) => (min as usize, max.saturating_sub(min) as usize),
        None => (min.saturating_sub(1) as usize, 1),
    }
}

/// The states after the start, and the fragments, that a pattern makes: known before any is built.
fn size(ast: &Ast) -> (usize, usize) {
    let mut sizes: Vec<(f64, f64)> = Vec::with_capacity(ast.nodes().len());
    for node in ast.nodes() {
        let sum = |children: &[NodeId]| {
            children.iter().fold((0.0, 0.0), |sum, &it| (sum.0 + sizes[it].0, sum.1 + sizes[it].1))
        };
        let (own_states, (states, fragments)) = match node.kind {
            NodeKind::Concat(ref children) => (0.0, sum(children)),
            NodeKind::Union(ref children) => (children.len() as f64 + 1.0, sum(children)),
            NodeKind::Repeat { child, min, max } if max != Some(0) => {
                let (plain, wrapped) = copies(min, max);
                let count = plain as f64 + wrapped as f64;
                let own_states = if wrapped == 0 { 0.0 } else { wrapped as f64 + 1.0 };
                (own_states, (count * sizes[child].0, count * sizes[child].1))
            }
            _ => (1.0, (0.0, 0.0)),
        };
        sizes.push((own_states + states, fragments + 1.0));
    }
    // Floats do not overflow, and they saturate as integers.
    let (states, fragments) = sizes[ast.root()];
    (states as usize, fragments as usize)
}
