//! The `run` stage: the head moves over the input while graph, table and arrays follow.

use super::packed::{ARRAYS, Spotlight, arrays_panel, selected};
use super::rows::Rows;
use super::sentences::Sentences;
use super::tape::{Configuration, tape};
use super::{Tables, explain};
use crate::screen::{Body, Panel, Screen};
use crate::views::Context;
use crate::views::automaton;
use crate::views::steps::{self, MOST_STEPS};
use crate::views::units::{self};
use crate::{Failure, keys};
use basecheck_core::Recorder;
use basecheck_core::dfa::{DEAD, StateId};
use basecheck_core::scan::{self, RunStep};
use std::ops::Range;

/// Each symbol takes a step or more, so the steps that are kept never reach this far.
const MOST_BYTES: usize = 4 * MOST_STEPS;

/// A step, or one default hop of a move, with the minor steps that are told in its sentence.
struct Frame {
    steps: Range<usize>,
    /// Of a move's probes, how many have been made.
    probes: usize,
}

fn frames(steps: &[RunStep]) -> Vec<Frame> {
    let mut frames: Vec<Frame> = Vec::new();
    for (index, step) in steps.iter().enumerate() {
        let own = |probes| Frame { steps: index..index + 1, probes };
        match (step, &steps[index + 1..], &steps[..index]) {
            // A symbol at which nothing begins is common, and takes one frame.
            (RunStep::Start { .. }, [RunStep::Move { lookup, .. }, RunStep::Skipped(_), ..], _)
                if lookup.target == DEAD => {}
            (RunStep::Move { lookup, .. }, ..) => frames.extend((1..=lookup.probes.len()).map(own)),
            (RunStep::Accept { .. }, ..) => {
                frames.last_mut().into_iter().for_each(|it| it.steps.end += 1)
            }
            (RunStep::Skipped(_), _, [.., RunStep::Start { .. }, RunStep::Move { lookup, .. }])
                if lookup.target == DEAD =>
            {
                frames.last_mut().into_iter().for_each(|frame| frame.steps.end += 1);
            }
            _ => frames.push(own(0)),
        }
    }
    frames
}

/// Where the run stands after these steps, and its state.
#[deny(clippy::wildcard_enum_match_arm)]
fn replay(steps: &[RunStep]) -> (Configuration, Option<StateId>) {
    let (mut configuration, mut state) = (Configuration::default(), None);
    for step in steps {
        match *step {
            RunStep::Start { at, state: start } => {
                configuration = Configuration {
                    head: Some(at),
                    start: at,
                    found: configuration.found,
                    ..Configuration::default()
                };
                state = Some(start);
            }
            RunStep::Move { ref symbol, ref lookup, .. } => {
                configuration.head = Some(symbol.start);
                configuration.path.push((symbol.start, lookup.target));
                state = Some(lookup.target);
            }
            RunStep::Accept { at, .. } => configuration.last_accept = Some(at),
            RunStep::BackUp { from, to } => {
                (configuration.head, configuration.given_back) = (Some(to), to..from)
            }
            RunStep::Found(token) => {
                (configuration.head, configuration.last_accept) =
                    (Some(token.end), Some(token.end));
                configuration.given_back = 0..0;
                configuration.found.push(token);
            }
            RunStep::Remembered { .. } | RunStep::Skipped(_) | RunStep::Switched { .. } => {}
            _ => {}
        }
    }
    (configuration, state)
}

impl Tables {
    /// Fills in the picker, the panels and the transport bar for a run over `input`.
    pub(crate) fn show_run(
        &self,
        context: &Context,
        input: &[u8],
        screen: &mut Screen,
    ) -> Result<(), Failure> {
        let (document, asked) = (context.document, context.window(ARRAYS));
        let table = self.show_picker(document, screen)?;
        let (left_out, input) =
            (input.len().saturating_sub(MOST_BYTES), &input[..input.len().min(MOST_BYTES)]);
        let mut recorder = Recorder::new(MOST_STEPS);
        let is_whole = self.rules.is_none() && document.is_on(keys::WHOLE);
        match self.rules {
            Some(_) => scan::observe_tokens(&table, input, &mut recorder),
            None if is_whole => scan::observe_whole(&table, input, &mut recorder),
            None => scan::observe_matches(&table, input, &mut recorder),
        }
        let (steps, rows) = (recorder.steps(), Rows::new(&table));
        let (frames, units) =
            (frames(steps), Vec::from_iter(units::of(input, table.columns().universe())));
        let frame = steps::current(document, frames.len()).map(|step| &frames[step]);
        let cut = recorder.total() - steps.len() + left_out;

        let (mut configuration, state) =
            replay(&steps[..frame.map_or(steps.len(), |it| it.steps.end)]);
        let (mut arrays, mut spotlight) = selected(&rows, document, asked);
        let mut class = None;
        let sentences = Sentences { tables: self, rows: &rows, units: &units, is_whole };
        let sentence = match frame {
            Some(frame) => {
                sentences.sentence(&steps[frame.steps.clone()], frame.probes, &configuration)
            }
            None => sentences.outcome(configuration.found.len(), cut > 0),
        };
        match frame.map(|frame| (&steps[frame.steps.start], frame.probes)) {
            Some((RunStep::Move { symbol, from, lookup }, made)) => {
                let symbol = sentences.unit(symbol.start).and_then(|unit| unit.symbol).unwrap_or(0);
                let is_done = made == lookup.probes.len();
                if !is_done {
                    configuration.path.pop();
                }
                let default = table.default_of(*from as usize).filter(|_| lookup.probes.len() > 1);
                let default = default.and_then(|row| table.state_of(row));
                spotlight = Spotlight {
                    state: Some(*from),
                    target: is_done.then_some(lookup.target),
                    default,
                };
                arrays = explain::reading(&rows, symbol, &lookup.probes[..made], asked);
                class = Some(self.machine.alphabet.class_of(symbol));
            }
            Some(_) => spotlight = Spotlight { state, ..Spotlight::default() },
            None => {
                configuration =
                    Configuration { found: configuration.found, ..Configuration::default() }
            }
        }

        let heading = if self.rules.is_some() { "tokens" } else { "matches" };
        let tape = tape(&units, &configuration, heading, |token| sentences.token_cell(token));
        let note = if cut > 0 { "the start of the input" } else { "" };
        let focus = spotlight.state.filter(|&state| state != DEAD).map(|state| (state, class));
        let grid = automaton::transition_table(&self.machine, focus, context.window("table"));
        screen.panels.extend([
            Panel::new("tape", "Input tape", Body::Tape(tape)).with_note(note),
            self.graph_panel(document, spotlight),
            Panel::new("table", "Transition table", Body::Grid(grid)).beside(),
            arrays_panel(&table, "Packed arrays", arrays),
        ]);
        screen.transport = steps::transport(document, frames.len(), frames.len() + cut, sentence);
        Ok(())
    }
}
