//! The live sets, a character at a time.

use super::automaton::{chosen_state, drawing, state_cell};
use super::study::{SETS_STEPS, Study, assignment};
use crate::screen::{Body, Cell, Look, Panel, Screen};
use crate::views::Context;
use crate::views::{grid, labels, steps};
use basecheck_core::counting::{Budget, Configuration, Matcher, SetsStep};

/// The sets engine at a step. No step is kept: the run is made again.
#[derive(Default)]
pub(super) struct Moment {
    /// How many characters have been read, and the offset after them.
    read: usize,
    position: usize,
    /// Some of the `total` that are live.
    live: Vec<Configuration>,
    total: usize,
    /// Those of them that the formula has been asked about, in order, with its answers.
    decided: Vec<(Configuration, bool)>,
}

impl Moment {
    /// A whole match takes a step at the start and after each character, and then one for each
    /// configuration that the formula is asked about. With no step, it is the run's end.
    #[deny(clippy::wildcard_enum_match_arm)]
    pub(super) fn at(matcher: &mut Matcher, study: &Study, step: Option<usize>) -> Self {
        let last = study.sets.step_count.saturating_sub(1);
        let read = step.unwrap_or(last).min(study.characters().count());
        let last_shown = step.unwrap_or(read);
        // The run need go no further than one more character, which tells whether a line ends.
        let end = study.characters().nth(read + 1).map_or(study.text.len(), |unit| unit.start);
        let mut moment = Self { read, ..Self::default() };
        let take = |index, step| match step {
            SetsStep::Reach { position, live, total } => {
                moment = Self { read, position, live, total, decided: Vec::new() };
            }
            SetsStep::Decide { configuration, holds }
                if index == last_shown || moment.live.contains(&configuration) =>
            {
                moment.decided.push((configuration, holds));
            }
            SetsStep::Decide { .. } => {}
            _ => {}
        };
        let (text, mut budget) = (&study.text[..end], Budget::steps(SETS_STEPS));
        steps::replay(
            read..last_shown + 1,
            |it| drop(matcher.trace_sets(text, &mut budget, it)),
            take,
        );

        if step.is_none() {
            moment.decided.clone_from(&study.reached);
        }
        // What the sentence speaks of is listed, though not all that are live can be.
        let told = match step {
            Some(_) => moment.decided.last(),
            None => moment.decided.iter().find(|(_, holds)| *holds),
        };
        let unlisted = told.map(|(it, _)| it.clone()).filter(|it| !moment.live.contains(it));
        moment.live.extend(unlisted);
        moment
    }
}

pub(super) fn show(
    matcher: &Matcher,
    study: &Study,
    moment: &Moment,
    context: &Context,
    screen: &mut Screen,
) {
    let &Moment { read, position, ref live, total, ref decided } = moment;
    let count = study.sets.step_count;
    let states: Vec<usize> = live.iter().map(|configuration| configuration.state).collect();
    let centres: Vec<usize> =
        chosen_state(context.document).into_iter().chain(states.clone()).collect();
    let mut graph = drawing(matcher, &centres);
    states.iter().for_each(|&state| graph.mark_node(state, Look::Active));
    screen.panels.push(study.tape(position, context));
    screen.panels.push(graph.panel("nfa", "Constrained automaton"));
    let note = if live.len() < total {
        format!("{} of {}", live.len(), crate::with_commas(total))
    } else {
        total.to_string()
    };
    screen.panels.push(table(matcher, live, decided, context).with_note(note).beside());

    let sentence = match (steps::current(context.document, count), decided.last()) {
        (Some(_), Some((configuration, holds))) => {
            let values = values(matcher.counters(), configuration);
            format!(
                "State {} accepts, and the formula {} for {values}.",
                configuration.state,
                if *holds { "holds" } else { "fails" }
            )
        }
        (Some(_), None) => {
            let moment = match read.checked_sub(1).and_then(|last| study.characters().nth(last)) {
                Some(symbol) => format!("After reading {}", symbol.label()),
                None => "Before reading anything".to_owned(),
            };
            let describe = |it: &Configuration| {
                format!("state {} with {}", it.state, values(matcher.counters(), it))
            };
            match &live[..] {
                [] => format!("{moment}, no configuration is left."),
                [only] => format!("{moment}, the one live configuration is {}.", describe(only)),
                [first, ..] => format!(
                    "{moment}, {} are live, such as {}.",
                    labels::count(total, "configuration"),
                    describe(first)
                ),
            }
        }
        (None, _) => conclusion(matcher, study),
    };
    screen.transport = steps::transport(context.document, count, sentence);
}

fn conclusion(matcher: &Matcher, study: &Study) -> String {
    let text = study.quoted();
    let witness = study.reached.iter().find(|(_, holds)| *holds);
    match (&study.sets.answer, witness) {
        (Ok(true), Some((end, _))) => {
            format!(
                "{text} matches: it ends in state {}, and the formula holds for {}.",
                end.state,
                values(matcher.counters(), end)
            )
        }
        (Ok(true), None) => format!("{text} matches."),
        (Ok(false), _) if study.reached.is_empty() => {
            format!("{text} does not match: no path reads it and ends in the accepting state.")
        }
        (Ok(false), _) => format!(
            "{text} does not match: it reaches the accepting state, but never with counters that satisfy the formula."
        ),
        (Err(_), _) => format!("There is no answer for {text}, as it passes a limit."),
    }
}

fn table(
    matcher: &Matcher,
    live: &[Configuration],
    decided: &[(Configuration, bool)],
    context: &Context,
) -> Panel {
    let counters = matcher.counters();
    let has_periods = live.iter().any(|configuration| !configuration.periods.is_empty());
    let mut headings = vec!["state"];
    headings.extend(counters.iter().map(String::as_str));
    headings.extend(has_periods.then_some("plus any number of"));
    headings.push("formula");
    let row = |configuration: &Configuration| {
        let mut cells = vec![state_cell(configuration.state, matcher.automaton().edges().len())];
        cells.extend(configuration.counts.iter().map(Cell::new));
        cells.extend(has_periods.then(|| Cell::new(periods(configuration))));
        cells.push(match decided.iter().find(|(end, _)| end == configuration) {
            Some((_, true)) => Cell::new("✓ holds").look(Look::Good),
            Some((_, false)) => Cell::new("✗ fails").look(Look::Bad),
            None => Cell::default(),
        });
        cells
    };
    let rows: Vec<_> = live.iter().map(row).collect();
    let focus = rows.iter().position(|row| row.iter().any(|cell| cell.look == Look::Good));
    Panel::new(
        "live",
        "Live configurations",
        Body::Grid(grid::listing(&headings, &rows, focus, context.window("live"))),
    )
}

/// `x = 1, y = 0`, or `(x, y) in (1, 0) + (0, 1)*` as a formula would have it.
fn values(counters: &[String], configuration: &Configuration) -> String {
    if configuration.periods.is_empty() {
        return assignment(counters, &configuration.counts);
    }
    let periods = configuration.periods.iter().map(|period| format!("{}*", tuple(period)));
    format!(
        "{} in {} + {}",
        tuple(counters),
        tuple(&configuration.counts),
        labels::joined(periods, " + ", 6)
    )
}

fn periods(configuration: &Configuration) -> String {
    labels::joined(configuration.periods.iter().map(|period| tuple(period)), ", ", 6)
}

fn tuple(parts: &[impl std::fmt::Display]) -> String {
    format!("({})", labels::joined(parts, ", ", 8))
}
