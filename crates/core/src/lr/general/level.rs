//! One token's work on the graph: every reduction that it allows, and then every shift.
//!
//! A reduction walks down one edge at a time. Two by the same rule that reach the same vertex with
//! as many symbols left go on as one, so no edge is crossed twice for the same purpose. That bounds
//! a parse by the cube of its length, however long the rules are.

use super::forest::{Families, Family, Node};
use super::moves::Moves;
use super::stack::{EdgeId, GraphStack, VertexId};
use crate::grammar::RuleId;
use crate::limits::Budget;
use crate::lr::StateId;
use crate::lr::driver::{Entry, Rule};
use crate::lr::parse::FrameStack;
use crate::{LimitExceeded, Observer};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::collections::hash_map::Entry::{Occupied, Vacant};

/// Accepting is a reduction by this rule.
pub(super) const START_RULE: RuleId = 0;

/// A step of the general parser. Vertices are numbered as they are made; 0 is the start state's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GeneralStep {
    /// A top has several actions.
    Split {
        /// That top.
        vertex: u32,
    },
    /// A top has no action, and its stacks end.
    Die {
        /// That top.
        vertex: u32,
    },
    /// The token was shifted.
    Shift {
        /// The top that takes it.
        from: u32,
        /// The next top, which another shift may have made already.
        to: u32,
        /// The state of `to`.
        state: StateId,
    },
    /// A rule was reduced along a path.
    Reduce {
        /// Its number; never 0.
        rule: RuleId,
        /// Where the path begins.
        top: u32,
        /// Where it ends.
        below: u32,
        /// The vertex of the goto, which may be there already.
        to: u32,
        /// The state of `to`.
        state: StateId,
        /// Whether `to` had no edge to `below`. If it had, that edge now has another tree.
        is_new_edge: bool,
    },
    /// A reduction ran into the path of another by the same rule, and shares the rest of it.
    Share {
        /// Their rule.
        rule: RuleId,
        /// Where this one begins.
        top: u32,
        /// Where the two meet.
        at: u32,
    },
    /// The sentence is complete.
    Accept {
        /// The top that accepts.
        vertex: u32,
    },
}

/// A reduction on its way down.
#[derive(Clone, Copy)]
struct Reduction {
    rule: RuleId,
    lhs: u32,
    /// How many edges it has yet to cross.
    remaining: u32,
    /// The trees of the symbols that it has crossed.
    crossed: Option<Node>,
    top: VertexId,
}

/// A reduction that has passed a vertex, and will cross each edge that the vertex is yet to get.
struct Waiting {
    reduction: Reduction,
    /// The next older one at the same vertex.
    next: Option<u32>,
}

/// The graph, its forest, and the work on the current token.
pub(super) struct Level<'a> {
    moves: &'a dyn Moves,
    pub stack: GraphStack,
    pub families: Families,
    pub budget: Budget,
    /// The tops that the last token was shifted to.
    pub tops: Vec<VertexId>,
    /// The trees of the whole sentence, once a top has accepted.
    pub accepted: Option<Node>,

    /// The first vertex that was made for this token. Only those can gain edges.
    first_new: VertexId,
    by_state: FxHashMap<u32, VertexId>,
    /// What reductions have reached a vertex: by rule and symbols left, or with none left by left side.
    reached: FxHashMap<(VertexId, u32, u32), Node>,
    /// By vertex from `first_new`: the newest of `waiting`.
    first_waiting: Vec<Option<u32>>,
    waiting: Vec<Waiting>,
    /// Tops whose actions are yet to be looked up.
    unvisited: VecDeque<VertexId>,
    crossings: Vec<(Reduction, EdgeId)>,
    /// Each with the state that it leads to.
    shifts: Vec<(VertexId, usize)>,
    entries: Vec<Entry>,
}

impl<'a> Level<'a> {
    pub(super) fn new(moves: &'a dyn Moves, families: Families, budget: Budget) -> Self {
        Self {
            moves,
            families,
            budget,
            stack: GraphStack::default(),
            tops: Vec::new(),
            accepted: None,
            first_new: 0,
            by_state: FxHashMap::default(),
            reached: FxHashMap::default(),
            first_waiting: Vec::new(),
            waiting: Vec::new(),
            unvisited: VecDeque::new(),
            crossings: Vec::new(),
            shifts: Vec::new(),
            entries: Vec::new(),
        }
    }

    /// Whether a top was found that shifts the token, or accepts.
    pub(super) fn takes_token(&self) -> bool {
        !self.shifts.is_empty() || self.accepted.is_some()
    }

    /// Starts from [`Self::tops`], whatever was tried on them before.
    pub(super) fn begin(&mut self) {
        self.first_new = self.stack.vertex_count() as VertexId;
        self.accepted = None;
        clear(&mut self.by_state);
        clear(&mut self.reached);
        self.first_waiting.clear();
        self.waiting.clear();
        self.shifts.clear();
        self.unvisited.clear();
        self.unvisited.extend(&self.tops);
    }

    /// Makes the reductions of one more top, and returns whether there was one.
    pub(super) fn visit_next(
        &mut self,
        token: u32,
        frames: &FrameStack,
        observer: &mut impl Observer<GeneralStep>,
    ) -> Result<bool, LimitExceeded> {
        let Some(vertex) = self.unvisited.pop_front() else { return Ok(false) };
        let mut entries = std::mem::take(&mut self.entries);
        self.moves.actions(self.stack.state(vertex), token as usize, &mut entries);
        self.budget.spend(1)?;
        match entries.len() {
            0 => observer.step(|| GeneralStep::Die { vertex }),
            1 => {}
            _ => observer.step(|| GeneralStep::Split { vertex }),
        }
        for entry in entries.drain(..) {
            match entry {
                Entry::Shift(target) => self.shifts.push((vertex, target.state)),
                Entry::Reduce(rule) => self.reduce(vertex, rule as RuleId, frames, observer)?,
                Entry::Accept => self.reduce(vertex, START_RULE, frames, observer)?,
                Entry::Error => {}
            }
        }
        self.entries = entries;
        Ok(true)
    }

    fn reduce(
        &mut self,
        top: VertexId,
        rule: RuleId,
        frames: &FrameStack,
        observer: &mut impl Observer<GeneralStep>,
    ) -> Result<(), LimitExceeded> {
        let Rule { lhs, length } = self.moves.rule_of(rule as usize);
        let reduction =
            Reduction { rule, lhs: lhs as u32, remaining: length as u32, crossed: None, top };
        if length == 0 {
            self.complete(reduction, top, None, observer)?;
        } else {
            self.pass(reduction, top, frames);
        }
        while let Some((reduction, edge)) = self.crossings.pop() {
            self.budget.spend(1)?;
            let edge = self.stack.edge(edge);
            if reduction.remaining == 1 {
                self.complete(reduction, edge.below, edge.label, observer)?;
            } else if let Some(onward) = self.arrive(reduction, edge.below, edge.label, observer)? {
                self.pass(onward, edge.below, frames);
            }
        }
        Ok(())
    }

    /// Sends a reduction down each edge of a vertex, now and as it gets more.
    fn pass(&mut self, reduction: Reduction, vertex: VertexId, frames: &FrameStack) {
        let mut next_edge = self.stack.first_edge(vertex, frames);
        while let Some(edge) = next_edge {
            self.crossings.push((reduction, edge));
            next_edge = self.stack.edge(edge).next;
        }
        if let Some(place) = vertex.checked_sub(self.first_new).map(|it| it as usize) {
            if self.first_waiting.len() <= place {
                self.first_waiting.resize(place + 1, None);
            }
            let next = self.first_waiting[place].replace(self.waiting.len() as u32);
            self.waiting.push(Waiting { reduction, next });
        }
    }

    /// A reduction has crossed an edge to `vertex`. Returns what is left of it, unless another
    /// got there first.
    fn arrive(
        &mut self,
        reduction: Reduction,
        vertex: VertexId,
        label: Option<Node>,
        observer: &mut impl Observer<GeneralStep>,
    ) -> Result<Option<Reduction>, LimitExceeded> {
        let Reduction { rule, top, .. } = reduction;
        let remaining = reduction.remaining - 1;
        let family = Family::new(None, label, reduction.crossed);
        match self.reached.entry((vertex, rule, remaining)) {
            Occupied(known) => {
                self.families.add_to(*known.get(), family)?;
                observer.step(|| GeneralStep::Share { rule, top, at: vertex });
                Ok(None)
            }
            Vacant(place) => {
                let crossed = *place.insert(self.families.add_node(family)?);
                Ok(Some(Reduction { remaining, crossed: Some(crossed), ..reduction }))
            }
        }
    }

    /// A reduction has crossed its last edge, whose label is `first`, and takes the goto of `below`.
    fn complete(
        &mut self,
        reduction: Reduction,
        below: VertexId,
        first: Option<Node>,
        observer: &mut impl Observer<GeneralStep>,
    ) -> Result<(), LimitExceeded> {
        let Reduction { rule, lhs, top, crossed, .. } = reduction;
        let family = Family::new(Some(rule), first, crossed);
        if rule == START_RULE {
            observer.step(|| GeneralStep::Accept { vertex: top });
            return self.accept(family);
        }
        let is_new_edge = match self.reached.entry((below, lhs, 0)) {
            Occupied(known) => {
                self.families.add_to(*known.get(), family)?;
                false
            }
            Vacant(place) => {
                let label = *place.insert(self.families.add_node(family)?);
                self.add_goto(below, lhs, label);
                true
            }
        };
        observer.step(|| {
            let state = self.moves.goto_from(self.stack.state(below), lhs as usize);
            let (to, state) = (self.by_state[&(state as u32)], self.moves.number_of(state));
            GeneralStep::Reduce { rule, top, below, to, state, is_new_edge }
        });
        Ok(())
    }

    fn accept(&mut self, family: Family) -> Result<(), LimitExceeded> {
        match self.accepted {
            Some(root) => self.families.add_to(root, family)?,
            None => self.accepted = Some(self.families.add_node(family)?),
        }
        Ok(())
    }

    fn add_goto(&mut self, below: VertexId, lhs: u32, label: Node) {
        let state = self.moves.goto_from(self.stack.state(below), lhs as usize);
        let vertex = *self.by_state.entry(state as u32).or_insert_with(|| {
            let vertex = self.stack.add_vertex(state);
            self.unvisited.push_back(vertex);
            vertex
        });
        let edge = self.stack.add_edge(vertex, below, Some(label));
        let place = (vertex - self.first_new) as usize;
        let mut next = self.first_waiting.get(place).copied().flatten();
        while let Some(waiting) = next.map(|it| &self.waiting[it as usize]) {
            self.crossings.push((waiting.reduction, edge));
            next = waiting.next;
        }
    }

    /// Shifts the token on every top that takes it. Those that lead to the same state merge.
    pub(super) fn shift(&mut self, observer: &mut impl Observer<GeneralStep>) {
        self.tops.clear();
        // A state that a token leads to is never a goto's, so `by_state` has none of these yet.
        for &(from, state) in &self.shifts {
            let to = *self.by_state.entry(state as u32).or_insert_with(|| {
                let vertex = self.stack.add_vertex(state);
                self.tops.push(vertex);
                vertex
            });
            self.stack.add_edge(to, from, None);
            observer.step(|| GeneralStep::Shift { from, to, state: self.moves.number_of(state) });
        }
    }
}

/// Clearing takes time in a map's capacity, so one that a busy token left large is let go.
fn clear<Key, Value>(map: &mut FxHashMap<Key, Value>) {
    const MOST_SPARE_ROOM: usize = 256;
    if map.capacity() > 8 * map.len() + MOST_SPARE_ROOM {
        *map = FxHashMap::default();
    }
    map.clear();
}
