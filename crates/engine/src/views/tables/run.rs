//! The `run` stage: the head moves over the input while graph, table and arrays follow.

use super::packed::{ARRAYS, Spotlight, arrays_panel, selected};
use super::rows::Rows;
use super::tape::{Standing, Unit, tape, units};
use super::{Tables, explain};
use crate::Failure;
use crate::pages::Context;
use crate::screen::{Body, Cell, Look, Panel, Screen};
use crate::views::steps::{self, MOST_STEPS};
use crate::views::{automaton, labels};
use basecheck_core::Recorder;
use basecheck_core::dfa::{AT_LINE_END, Accept, DEAD, StateId};
use basecheck_core::scan::{self, RunStep, Token};
use basecheck_core::table::Trail;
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
fn replay(steps: &[RunStep]) -> (Standing, Option<StateId>) {
    let (mut standing, mut state) = (Standing::default(), None);
    for step in steps {
        match *step {
            RunStep::Start { at, state: start } => {
                standing = Standing {
                    head: Some(at),
                    start: at,
                    found: standing.found,
                    ..Standing::default()
                };
                state = Some(start);
            }
            RunStep::Move { ref symbol, ref lookup, .. } => {
                standing.head = Some(symbol.start);
                standing.path.push((symbol.start, lookup.target));
                state = Some(lookup.target);
            }
            RunStep::Accept { at, .. } => standing.last_accept = Some(at),
            RunStep::BackUp { from, to } => {
                (standing.head, standing.given_back) = (Some(to), to..from)
            }
            RunStep::Found(token) => {
                (standing.head, standing.last_accept) = (Some(token.end), Some(token.end));
                standing.given_back = 0..0;
                standing.found.push(token);
            }
            _ => {}
        }
    }
    (standing, state)
}

impl Tables {
    /// Fills in the picker, the panels and the transport bar for a run over `input`.
    pub fn show_run(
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
        let is_whole = self.rules.is_none() && document.is_on("whole");
        match self.rules {
            Some(_) => scan::observe_tokens(&table, input, &mut recorder),
            None if is_whole => scan::observe_whole(&table, input, &mut recorder),
            None => scan::observe_matches(&table, input, &mut recorder),
        }
        let (steps, rows) = (recorder.steps(), Rows::new(&table));
        let (frames, units) = (frames(steps), units(input, table.columns().universe()));
        let frame = steps::current(document, frames.len()).map(|step| &frames[step]);
        let cut = recorder.total() - steps.len() + left_out;

        let (mut standing, state) = replay(&steps[..frame.map_or(steps.len(), |it| it.steps.end)]);
        let (mut arrays, mut spotlight) = selected(&rows, document, asked);
        let mut class = None;
        let story = Story { tables: self, rows: &rows, units: &units, is_whole };
        let sentence = match frame {
            Some(frame) => story.sentence(&steps[frame.steps.clone()], frame.probes, &standing),
            None => story.outcome(standing.found.len(), cut > 0),
        };
        match frame.map(|frame| (&steps[frame.steps.start], frame.probes)) {
            Some((RunStep::Move { symbol, from, lookup }, made)) => {
                let symbol = story.unit(symbol.start).and_then(|unit| unit.symbol).unwrap_or(0);
                let is_done = made == lookup.probes.len();
                if !is_done {
                    standing.path.pop();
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
            None => standing = Standing { found: standing.found, ..Standing::default() },
        }

        let heading = if self.rules.is_some() { "tokens" } else { "matches" };
        let tape = tape(&units, &standing, heading, |token| story.token_cell(token));
        let note = if cut > 0 { "the start of the input" } else { "" };
        let focus = spotlight.state.filter(|&state| state != DEAD).map(|state| (state, class));
        let grid = automaton::transition_table(&self.machine, focus, context.window("table"));
        screen.panels.extend([
            Panel::new("tape", "Input", Body::Tape(tape)).with_note(note),
            self.graph_panel(document, spotlight),
            Panel::new("table", "Transition table", Body::Grid(grid)).beside(),
            arrays_panel(&table, "Packed arrays", arrays),
        ]);
        screen.transport = steps::transport(document, frames.len(), frames.len() + cut, sentence);
        Ok(())
    }
}

/// Puts a run into words.
struct Story<'a> {
    tables: &'a Tables,
    rows: &'a Rows<'a>,
    units: &'a [Unit],
    /// Whether the run asks if the entire input matches.
    is_whole: bool,
}

impl Story<'_> {
    fn unit(&self, at: usize) -> Option<&Unit> {
        self.units.get(self.units.partition_point(|unit| unit.start < at))
    }

    fn quote(&self, span: Range<usize>) -> String {
        let inside = self.units.iter().filter(|unit| span.contains(&unit.start));
        format!("“{}”", labels::joined(inside.map(|unit| &unit.text), "", 30))
    }

    fn rule_name(&self, rule: Accept) -> Option<&String> {
        self.tables.rule_names.get(rule as usize).filter(|name| !name.is_empty())
    }

    fn rule(&self, rule: Accept) -> String {
        match self.rule_name(rule) {
            _ if rule == 0 => "the default rule".to_owned(),
            Some(name) => format!("rule {rule} ({name})"),
            None => format!("rule {rule}"),
        }
    }

    fn token_cell(&self, token: &Token) -> Cell {
        if self.tables.rules.is_none() {
            return Cell::new("✓")
                .look(Look::Good)
                .title(format!("bytes {}–{}", token.start, token.end));
        }
        // A long name would stretch the columns of a short token.
        let fits = |name: &&String| name.chars().count() <= 3 * (token.end - token.start);
        let text =
            self.rule_name(token.rule).filter(fits).cloned().unwrap_or(token.rule.to_string());
        Cell::new(text)
            .look(if token.rule == 0 { Look::Bad } else { Look::Good })
            .title(self.rule(token.rule))
    }

    fn outcome(&self, found: usize, is_cut: bool) -> String {
        if self.is_whole && !is_cut {
            let verdict = if found > 0 { "matches" } else { "does not match" };
            return format!("The whole input {verdict}. Play to watch the run.");
        }
        let found =
            labels::count(found, if self.tables.rules.is_some() { "token" } else { "match" });
        let place = if is_cut { " in the start of the input" } else { "" };
        format!("The run finds {found}{place}. Play to watch it.")
    }

    /// `, which accepts…` if one of the steps says so, or why an accepting state does not count.
    fn accepting(&self, steps: &[RunStep], state: StateId) -> String {
        let accept = self.tables.machine.dfa.accept(state);
        let is_regex = self.tables.rules.is_none();
        match steps.last() {
            Some(RunStep::Accept { .. }) if is_regex => ", which accepts".to_owned(),
            Some(RunStep::Accept { .. }) => format!(", which accepts {}", self.rule(accept)),
            _ if is_regex && accept == AT_LINE_END => {
                ", which accepts only at a line's end".to_owned()
            }
            _ => String::new(),
        }
    }

    fn sentence(&self, steps: &[RunStep], probes: usize, standing: &Standing) -> String {
        match steps[0] {
            RunStep::Start { at, state: DEAD } => format!("Nothing can begin at byte {at}."),
            RunStep::Start { at, state } => {
                format!(
                    "An attempt begins at byte {at}, in state {state}{}.",
                    self.accepting(steps, state)
                )
            }
            RunStep::Move { ref symbol, from, ref lookup } => {
                let symbol = self.quote(symbol.clone());
                let asked = |probe: usize| self.rows.name(lookup.probes[probe].row);
                if probes < lookup.probes.len() {
                    let (row, default) = (asked(probes - 1), asked(probes));
                    return format!(
                        "The row of {row} has no entry for {symbol}, so the lookup hops to its default, {default}."
                    );
                }
                let by = if probes > 1 {
                    format!("By way of {}, state", asked(probes - 1))
                } else {
                    "State".to_owned()
                };
                match (lookup.target, steps.last()) {
                    (DEAD, Some(RunStep::Skipped(_))) => {
                        format!("{by} {from} has no move on {symbol}, so no match begins here.")
                    }
                    (DEAD, _) => {
                        format!("{by} {from} has no move on {symbol}, so the attempt ends.")
                    }
                    (to, _) => format!(
                        "{by} {from} reads {symbol} and moves to state {to}{}.",
                        self.accepting(steps, to)
                    ),
                }
            }
            RunStep::Remembered { at, state } => format!(
                "An earlier attempt was in state {state} at byte {at} too, so its outcome is taken without reading on."
            ),
            RunStep::BackUp { from, to } => {
                let why = match standing.last_accept {
                    Some(end) if end > to => "The trailing context is no part of the token",
                    Some(_) => "Nothing accepted after the last match",
                    None => "No state on the way accepted",
                };
                format!("{why}, so the head backs up over {} to byte {to}.", self.quote(to..from))
            }
            RunStep::Found(_) if self.is_whole => {
                "The input ends in an accepting state, so it matches.".to_owned()
            }
            RunStep::Skipped(_) if self.is_whole => {
                "No accepting state is reached at the end of the input, so it does not match."
                    .to_owned()
            }
            RunStep::Found(token) => self.found(token),
            RunStep::Skipped(ref span) if span.is_empty() => "The input ends.".to_owned(),
            RunStep::Skipped(ref span) => {
                format!("No match begins at {}, so the search moves on.", self.quote(span.clone()))
            }
            RunStep::Switched { condition } => {
                let name = self.tables.condition_names.get(condition).cloned();
                format!(
                    "The rule's action switches to the start condition {}.",
                    name.unwrap_or(condition.to_string())
                )
            }
            _ => String::new(),
        }
    }

    fn found(&self, Token { rule, start, end }: Token) -> String {
        let text =
            if start == end { "the empty string".to_owned() } else { self.quote(start..end) };
        let has_trail =
            self.tables.rules().get(rule as usize).is_some_and(|it| it.trail != Trail::None);
        match self.tables.rules {
            None => format!("The longest match from byte {start} is {text}."),
            Some(_) if rule == 0 => format!("No rule matches, so the default rule takes {text}."),
            Some(_) if has_trail => {
                format!("Without its trailing context, {text} is a token of {}.", self.rule(rule))
            }
            Some(_) => format!("The longest match, {text}, is a token of {}.", self.rule(rule)),
        }
    }
}
