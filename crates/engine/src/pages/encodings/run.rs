//! The lazy DFA, growing as the text is read.

use super::names::SetNames;
use super::sample::Sample;
use super::subsets::nfa_beside;
use super::tape::ByteTape;
use crate::screen::{Cell, Look, Screen};
use crate::selection::Selection;
use crate::sources::encoded::symbol;
use crate::views::Context;
use crate::views::automaton::{dfa_drawing, state_cell};
use crate::views::{labels, steps};
use crate::with_commas;
use basecheck_core::dfa::{DEAD, Machine, StateId};
use basecheck_core::encoding::{Lazy, LazyStep, Pattern, Scope};
use basecheck_core::{LimitExceeded, Recorder};
use std::collections::HashSet;

/// The states that other texts would make are counted up to here, and drawn up to there.
const MOST_COUNTED: usize = 10_000;
const MOST_DRAWN_UNMADE: usize = 16;

struct Step {
    from: StateId,
    to: StateId,
    worked_out: bool,
    /// How many states exist after it.
    made: usize,
}

pub(super) struct RunStage {
    /// One for each character.
    steps: Vec<Step>,
    machine: Machine,
    /// By state of the machine: the NFA states of each attempt.
    members: Vec<Vec<Vec<StateId>>>,
    /// How many states all texts together would make: `12`, or `over 10,000`.
    possible: String,
}

impl RunStage {
    #[deny(clippy::wildcard_enum_match_arm)]
    pub(super) fn new(pattern: &Pattern, sample: &Sample) -> Result<Self, LimitExceeded> {
        let mut count = sample.characters.len();
        let (mut lazy, recorder) = loop {
            let mut lazy = Lazy::new(pattern, sample.encoding, sample.scope);
            let mut recorder = Recorder::new(usize::MAX);
            let end = count.checked_sub(1).map_or(0, |last| sample.span_of(last).end);
            lazy.matches_observed(&sample.bytes[..end], &mut recorder, drop)?;
            // Emptying the cache renumbers the states, so only what comes before it is shown.
            match recorder.steps().iter().position(|step| *step == LazyStep::Emptied) {
                Some(before) => count = before,
                None => break (lazy, recorder),
            }
        };
        let mut made = 1;
        let step = |step: &LazyStep| match *step {
            LazyStep::Read { from, to, worked_out, .. } => {
                made += usize::from(to as usize == made);
                Some(Step { from, to, worked_out, made })
            }
            LazyStep::Emptied => None,
            _ => None,
        };
        let steps = recorder.steps().iter().filter_map(step).collect();

        let mut machine = lazy.machine();
        let is_complete = lazy.make_all(MOST_COUNTED);
        if is_complete && lazy.state_count() <= MOST_DRAWN_UNMADE {
            machine = lazy.machine();
        }
        let possible = match is_complete {
            true => with_commas(lazy.state_count()),
            false => format!("{} or more", with_commas(lazy.state_count().min(MOST_COUNTED))),
        };
        let members = machine.dfa.states().map(|state| lazy.members(state)).collect();
        Ok(Self { steps, machine, members, possible })
    }

    /// `3 of 5 states`.
    pub(super) fn figure(&self) -> String {
        format!("{} of {}", with_commas(made_by(&self.steps)), self.possible)
    }

    pub(super) fn show(
        &self,
        pattern: &Pattern,
        names: &SetNames,
        sample: &Sample,
        context: &Context,
        screen: &mut Screen,
    ) {
        let step = steps::current(context.document, self.steps.len());
        let so_far = &self.steps[..step.map_or(self.steps.len(), |step| step + 1)];
        let (made, now) = (made_by(so_far), step.map(|step| &self.steps[step]));
        let selected =
            context.document.selected(Selection::State).filter(|&it| it < self.members.len());
        let current =
            now.map(|now| now.to as usize).or(selected).filter(|&it| it < self.members.len());

        let centres: Vec<usize> =
            now.map(|now| now.from as usize).into_iter().chain(current).collect();
        let mut drawing = dfa_drawing(&self.machine, &centres, None);
        names.relabel(&mut drawing, &self.machine);
        let unmade = if step.is_some() { Look::Hidden } else { Look::Muted };
        drawing.restyle_nodes(|state, node| {
            node.badge = self.name(state as StateId, sample.scope);
            if state >= made {
                node.label.look = unmade;
            }
        });
        let taken: HashSet<_> =
            so_far.iter().map(|it| (it.from as usize, it.to as usize)).collect();
        drawing.restyle_edges(
            |from, to| if taken.contains(&(from, to)) { Look::Plain } else { unmade },
        );
        current.inspect(|&state| drawing.mark_node(state, Look::Active));
        now.inspect(|now| drawing.mark_edge(now.from as usize, now.to as usize, Look::Active));
        let mut graph = drawing.panel("lazy", "The DFA so far");
        let counts = format!("{} made of {} possible", labels::count(made, "state"), self.possible);
        graph.note =
            if graph.note.is_empty() { counts } else { format!("{counts}; {}", graph.note) };

        let read_up_to = step.map_or(usize::MAX, |step| sample.span_of(step).end);
        let tape = ByteTape::new(sample, step)
            .byte_row(|_| Look::Plain)
            .character_row("state", |index| {
                so_far.get(index).map_or(Cell::hole(), |it| state_cell(it.to))
            })
            .match_row(read_up_to);
        let mut members = current.map(|state| self.members[state].concat()).unwrap_or_default();
        members.extend((sample.scope == Scope::Anywhere && current.is_some()).then_some(0));
        screen.panels = vec![graph, nfa_beside(pattern, names, &members), tape.panel()];

        let sentence = step.map_or_else(|| self.summary(), |step| self.sentence(sample, step));
        screen.transport =
            steps::transport(context.document, self.steps.len(), self.steps.len(), sentence);
    }

    /// A set for each attempt, oldest first. A search always has a new attempt in `{0}` too.
    fn name(&self, state: StateId, scope: Scope) -> String {
        let Some(attempts) = self.members.get(state as usize) else { return "∅".to_owned() };
        let newest = (scope == Scope::Anywhere).then(|| labels::braces([0]));
        labels::joined(attempts.iter().map(labels::braces).chain(newest), " ", 3)
    }

    fn sentence(&self, sample: &Sample, index: usize) -> String {
        let Step { from, to, worked_out, made } = self.steps[index];
        let read = match sample.characters[index].1.value {
            None => "an invalid sequence".to_owned(),
            value => symbol(value),
        };
        let sets = self.name(to, sample.scope);
        match () {
            () if from == DEAD => {
                format!("The text is already rejected, so {read} changes nothing.")
            }
            () if to == DEAD => format!(
                "No NFA state of state {from} has a move on {read}, so the text is rejected."
            ),
            () if !worked_out => format!(
                "The move from state {from} on {read} is known: one lookup gives state {to}."
            ),
            () if made > made_by(&self.steps[..index]) => {
                format!(
                    "From state {from}, the NFA reads {read} into {sets}, which is new: state {to} is made."
                )
            }
            () => format!(
                "From state {from}, the NFA reads {read} into {sets}, which is state {to}: only the move is new."
            ),
        }
    }

    fn summary(&self) -> String {
        let worked_out = self.steps.iter().filter(|step| step.worked_out).count();
        format!(
            "Reading {} made {} of {} possible, and worked out {}; the rest were single lookups.",
            labels::count(self.steps.len(), "character"),
            labels::count(made_by(&self.steps), "state"),
            self.possible,
            labels::count(worked_out, "move"),
        )
    }
}

fn made_by(steps: &[Step]) -> usize {
    steps.last().map_or(1, |step| step.made)
}
