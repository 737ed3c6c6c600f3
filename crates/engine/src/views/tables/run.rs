//! The `run` stage: the head moves over the input while graph, table and arrays follow.

use super::packed::{ARRAYS, Spotlight, arrays_panel, selected};
use super::replay::{Mode, Moment, Run};
use super::rows::Rows;
use super::sentences::Sentences;
use super::tape::{self, Configuration};
use super::{Tables, explain};
use crate::cache::Cache;
use crate::screen::{Body, Panel, Screen};
use crate::views::steps::{self, MOST_STEPPED_BYTES};
use crate::views::units::{self, Unit};
use crate::views::{Context, automaton, labels};
use crate::{Failure, keys, with_commas};
use basecheck_core::alphabet::Universe;
use basecheck_core::dfa::DEAD;
use basecheck_core::scan::RunStep;
use basecheck_core::table::Layout;

/// A sentence quotes no more than this.
const QUOTED_BYTES: usize = 128;
/// The graph of a larger machine cannot be read in the room that the arrays leave it.
const MOST_STATES_OVER_ARRAYS: usize = 16;

/// The last run, by the input's version.
#[derive(Default)]
pub(super) struct LastRun(Cache<(u64, Layout, Mode), Run>);

/// The symbols that a step's sentence speaks of.
fn units_of(step: &RunStep, input: &[u8], universe: Universe) -> Vec<Unit> {
    let span = match step {
        RunStep::Move { symbol: span, .. } | RunStep::Skipped(span) => span.clone(),
        RunStep::BackUp { from, to } => *to..*from,
        RunStep::Found(token) => token.start..token.end,
        _ => 0..0,
    };
    units::within(input, span.start..span.end.min(span.start + QUOTED_BYTES), universe)
}

impl Tables {
    /// Fills in the picker, the panels and the transport bar for a run over `input`.
    pub(crate) fn show_run(
        &self,
        context: &mut Context,
        input: &[u8],
        screen: &mut Screen,
    ) -> Result<(), Failure> {
        self.show_run_up_to(None, context, input, screen)
    }

    /// As [`Self::show_run`], for a scan that may stop after a number of tokens.
    pub(crate) fn show_run_up_to(
        &self,
        last_token: Option<usize>,
        context: &mut Context,
        whole_input: &[u8],
        screen: &mut Screen,
    ) -> Result<(), Failure> {
        let document = context.document;
        let table = self.show_picker(document, screen)?;
        let input = &whole_input[..whole_input.len().min(MOST_STEPPED_BYTES)];
        let mode = match self.rules {
            Some(_) => Mode::Tokens(last_token),
            None if document.is_on(keys::WHOLE) => Mode::Whole,
            None => Mode::Matches,
        };
        let mut last_run = self.last_run.borrow_mut();
        let run = last_run.0.get((context.input_version, table.layout(), mode), || {
            let mut percent = 0;
            Run::new(mode, &table, input, &mut |read| {
                if read * 100 / input.len().max(1) > percent {
                    percent += 1;
                    let share = read as f64 / input.len() as f64;
                    context.host.progress("Counting the steps", Some(share));
                }
            })
        });
        let (count, end) = (run.frame_count, run.end.finished());
        let has_stopped = last_token == Some(end.found_count);
        let left_out = if has_stopped { 0 } else { whole_input.len() - input.len() };
        let moment = steps::current(document, count).map(|at| run.at(at, mode, &table, input));

        let (rows, universe) = (Rows::new(&table), table.columns().universe());
        let asked = context.window(ARRAYS);
        let (mut arrays, mut spotlight) = selected(&rows, document, asked);
        let mut class = None;
        let units = moment.as_ref().map(|it| units_of(&it.steps[0], input, universe));
        let (units, is_whole) = (&units.unwrap_or_default(), mode == Mode::Whole);
        let sentences = Sentences { tables: self, rows: &rows, units, is_whole };
        let (configuration, sentence) = match moment {
            None => {
                let outcome = sentences.outcome(end.found_count, left_out > 0);
                let ending = ending(&end, has_stopped, left_out, whole_input.len());
                (end, outcome + &ending)
            }
            Some(Moment { steps, probes, mut configuration }) => {
                let sentence = sentences.sentence(steps, probes, &configuration);
                spotlight = Spotlight { state: configuration.state, ..Spotlight::default() };
                if let RunStep::Move { symbol, from, lookup } = &steps[0] {
                    let symbol = sentences.unit(symbol.start).and_then(|it| it.symbol).unwrap_or(0);
                    let is_done = probes == lookup.probes.len();
                    if !is_done {
                        configuration.path.pop_back();
                    }
                    let default =
                        table.default_of(*from as usize).filter(|_| lookup.probes.len() > 1);
                    spotlight = Spotlight {
                        state: Some(*from),
                        target: is_done.then_some(lookup.target),
                        default: default.and_then(|row| table.state_of(row)),
                    };
                    arrays = explain::reading(&rows, symbol, &lookup.probes[..probes], asked);
                    class = Some(self.machine.alphabet.class_of(symbol));
                }
                (configuration, sentence)
            }
        };

        let heading = if self.rules.is_some() { "tokens" } else { "matches" };
        let view = tape::View {
            input: whole_input,
            universe,
            configuration: &configuration,
            end: if has_stopped { configuration.start } else { input.len() },
        };
        let focus = spotlight.state.filter(|&state| state != DEAD).map(|state| (state, class));
        let grid = automaton::transition_table(&self.machine, focus, context.window("table"));
        let mut arrays = arrays_panel(&table, "Packed arrays", arrays);
        arrays.folded = self.machine.dfa.state_count() > MOST_STATES_OVER_ARRAYS;
        screen.panels.extend([
            view.panel(heading, |token| sentences.token_cell(token)),
            self.graph_panel(document, spotlight).subject(),
            Panel::new("table", "Transition table", Body::Grid(grid)).beside(),
            arrays,
        ]);
        screen.transport = steps::transport(document, count, sentence);
        Ok(())
    }
}

/// Says so if the run did not come to the end of the input.
fn ending(end: &Configuration, has_stopped: bool, left_out: usize, length: usize) -> String {
    if has_stopped {
        let (stop, length) = (with_commas(end.start), with_commas(length));
        format!(" The scanner stops at byte {stop} of {length}, and the rest is not read.")
    } else if left_out > 0 {
        format!(" Only its first {} can be stepped through.", labels::bytes(length - left_out))
    } else {
        String::new()
    }
}
