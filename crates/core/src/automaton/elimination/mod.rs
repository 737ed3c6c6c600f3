//! From an automaton to a regex, by taking its states out one at a time.
//!
//! The next state is the one whose removal adds least text, as in Delgado and Morais,
//! "Approximation to the smallest regular expression for a given regular language".

mod graph;
mod print;
mod term;

use super::Automaton;
use crate::dfa::StateId;
use crate::regex::Syntax;
use crate::{LimitExceeded, Observer, Recorder, Silent};
use graph::Graph;
use std::collections::BTreeSet;

/// A node of the graph that states are taken out of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Place {
    /// The new start, which no edge enters.
    Start,
    /// A state of the automaton.
    State(StateId),
    /// The new accepting state, which no edge leaves.
    End,
}

/// A step of [`to_regex`]. Each label is a regex.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EliminationStep {
    /// The automaton gets a new start and a new end, and one edge for each pair of states.
    Begin {
        /// Each as `(from, to, label)`.
        edges: Vec<(Place, Place, String)>,
    },
    /// A state is on no path from the start to the end, and goes with its edges.
    Discard(StateId),
    /// A state is the next to go.
    Choose(StateId),
    /// The paths from one neighbour to another through the chosen state become an edge.
    Bypass {
        /// Where they come from.
        from: Place,
        /// The chosen state.
        through: StateId,
        /// The neighbour that they lead to.
        to: Place,
        /// A regex for what they read.
        path: String,
        /// The edge's label from now on: `path`, or its union with the label so far.
        label: String,
    },
    /// The chosen state goes with its edges.
    Remove(StateId),
}

/// A regex whose whole matches are the strings that `automaton` accepts.
pub fn to_regex(
    automaton: &Automaton,
    syntax: Syntax,
    observer: &mut impl Observer<EliminationStep>,
) -> Result<String, LimitExceeded> {
    let mut elimination = Elimination::new(automaton, syntax)?;
    observer.step(|| elimination.graph.as_beginning());
    while elimination.steps_of_next_round().is_some() {
        elimination.take_round(observer)?;
    }
    Ok(elimination.graph.regex())
}

/// The steps of [`to_regex`] that take out one state.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct EliminationRound {
    /// How many steps of the whole elimination come before [`Self::steps`].
    pub skipped: usize,
    /// The states that earlier rounds took out.
    pub gone: Vec<StateId>,
    /// A `Begin` with the edges that earlier rounds left, and then this round's own steps.
    pub steps: Vec<EliminationStep>,
}

/// The round that holds a step. Only its own labels are written out, so any step of a long
/// elimination can be shown.
#[doc(hidden)]
pub fn elimination_round(
    automaton: &Automaton,
    syntax: Syntax,
    step: usize,
) -> Result<EliminationRound, LimitExceeded> {
    let mut elimination = Elimination::new(automaton, syntax)?;
    let mut skipped = 0;
    while let Some(count) = elimination.steps_of_next_round().filter(|it| skipped + it < step) {
        elimination.take_round(&mut Silent)?;
        skipped += count;
    }
    let gone = elimination.gone.clone();
    let mut recorder = Recorder::new(usize::MAX);
    recorder.step(|| elimination.graph.as_beginning());
    // A round that passes a limit still has the steps before that.
    let _ = elimination.take_round(&mut recorder);
    Ok(EliminationRound { skipped, gone, steps: recorder.steps().to_vec() })
}

/// A graph, and the order in which its states go.
struct Elimination {
    graph: Graph,
    /// The states that are on no path from the start to the end. They go first, from the back.
    useless: Vec<StateId>,
    /// The others, until they join the queue.
    useful: Vec<StateId>,
    queue: BTreeSet<((u64, usize), StateId)>,
    gone: Vec<StateId>,
}

impl Elimination {
    fn new(automaton: &Automaton, syntax: Syntax) -> Result<Self, LimitExceeded> {
        let graph = Graph::new(automaton, syntax)?;
        let on_paths = graph.places_on_paths();
        let is_useful = |&state: &StateId| on_paths.contains(&Place::State(state));
        let (useful, useless) = (0..automaton.states.len() as StateId).rev().partition(is_useful);
        let mut elimination =
            Self { graph, useless, useful, queue: BTreeSet::new(), gone: Vec::new() };
        elimination.fill_queue();
        Ok(elimination)
    }

    /// Costs are counted only when the useless states have taken their edges away.
    fn fill_queue(&mut self) {
        if self.useless.is_empty() {
            self.queue.extend(self.useful.drain(..).map(|state| (self.graph.cost(state), state)));
        }
    }

    /// `None` when no state is left.
    fn steps_of_next_round(&self) -> Option<usize> {
        const CHOOSE_AND_REMOVE: usize = 2;
        if !self.useless.is_empty() {
            return Some(1);
        }
        let &(_, state) = self.queue.first()?;
        Some(self.graph.paths_through(state) + CHOOSE_AND_REMOVE)
    }

    fn take_round(
        &mut self,
        observer: &mut impl Observer<EliminationStep>,
    ) -> Result<(), LimitExceeded> {
        if let Some(state) = self.useless.pop() {
            self.graph.remove(state);
            observer.step(|| EliminationStep::Discard(state));
            self.gone.push(state);
            self.fill_queue();
        } else if let Some((_, state)) = self.queue.pop_first() {
            let neighbours = self.graph.neighbours(state);
            for &other in &neighbours {
                self.queue.remove(&(self.graph.cost(other), other));
            }
            self.graph.eliminate(state, observer)?;
            self.queue.extend(neighbours.iter().map(|&other| (self.graph.cost(other), other)));
            self.gone.push(state);
        }
        Ok(())
    }
}
