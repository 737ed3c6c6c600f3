//! State elimination as a stage: a graph whose edges carry regexes, and that loses a state at a time.

mod picture;
#[cfg(test)]
mod tests;
mod trace;

use super::{Context, steps};
use crate::Document;
use crate::screen::{Panel, Screen};
use basecheck_core::automaton::{Automaton, EliminationStep, elimination_round, to_regex};
use basecheck_core::regex::Syntax;
use basecheck_core::{LimitExceeded, Recorder};
use trace::Trace;

/// A run of up to so many steps may be drawn in one layout, in which nothing moves.
const MOST_STEPS_IN_ONE_LAYOUT: usize = 200;

pub(crate) struct Elimination {
    pub regex: Result<String, LimitExceeded>,
    automaton: Automaton,
    syntax: Syntax,
    step_count: usize,
}

impl Elimination {
    pub(crate) fn new(automaton: Automaton, syntax: Syntax) -> Self {
        let mut counter = Recorder::new(0);
        let regex = to_regex(&automaton, syntax, &mut counter);
        Self { regex, automaton, syntax, step_count: counter.total() }
    }

    pub(crate) fn is_finished_in(&self, document: &Document) -> bool {
        steps::current(document, self.step_count).is_none()
    }

    /// Adds the stage's graphs and its transport bar to `screen`.
    pub(crate) fn show(&self, context: &Context, screen: &mut Screen) {
        let document = context.document;
        let step = steps::current(document, self.step_count);
        let around = self.trace_around(step.unwrap_or(0));
        let sentence = match (step.and(around.as_ref()), &self.regex) {
            (Some((trace, index)), _) => {
                screen.panels.push(picture::of_step(trace, *index, document));
                screen.panels.push(trace.working(*index));
                trace.sentence(*index)
            }
            (None, result) => {
                screen.panels.extend(result.as_deref().ok().map(picture::of_result));
                screen.panels.extend(around.map(|(trace, _)| {
                    let title = "Before any state is taken out".to_owned();
                    let start = Panel { title, ..picture::of_step(&trace, 0, document) };
                    if result.is_ok() { start.folded() } else { start }
                }));
                match result {
                    Ok(_) => {
                        "Taking out every state leaves one edge, whose label is the regex.".into()
                    }
                    Err(limit) => format!("The regex is not written, as {limit}."),
                }
            }
        };
        screen.transport = steps::transport(document, self.step_count, sentence);
    }

    /// The steps that are drawn in one layout with `step`, and its place among them. They are the
    /// whole run if that is small, and else those that take out one state.
    fn trace_around(&self, step: usize) -> Option<(Trace<'_>, usize)> {
        let automaton = &self.automaton;
        if (1..=MOST_STEPS_IN_ONE_LAYOUT).contains(&self.step_count) {
            let whole = Trace { automaton, gone: Vec::new(), steps: self.every_step() };
            if picture::fits(&whole) {
                return Some((whole, step));
            }
        }
        let round = elimination_round(automaton, self.syntax, step).ok()?;
        let index = step - round.skipped;
        let trace = Trace { automaton, gone: round.gone, steps: round.steps };
        (index < trace.steps.len()).then_some((trace, index))
    }

    fn every_step(&self) -> Vec<EliminationStep> {
        let mut recorder = Recorder::new(MOST_STEPS_IN_ONE_LAYOUT);
        // Its result, or its limit, is known already.
        let _ = to_regex(&self.automaton, self.syntax, &mut recorder);
        recorder.steps().to_vec()
    }
}
