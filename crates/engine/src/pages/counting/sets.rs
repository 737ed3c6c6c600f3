//! The live sets, a character at a time.

use super::automaton::{drawing, state_cell};
use super::study::{Study, assignment};
use crate::screen::{Body, Cell, Look, Panel, Screen};
use crate::selection::Selection;
use crate::views::Context;
use crate::views::{grid, labels, steps};
use basecheck_core::counting::{Configuration, Matcher, SetsStep};

#[deny(clippy::wildcard_enum_match_arm)]
pub(super) fn show(matcher: &Matcher, study: &Study, context: &Context, screen: &mut Screen) {
    let trace = study.sets.trace.steps();
    let current = steps::current(context.document, trace.len());
    let so_far = &trace[..current.map_or(trace.len(), |index| index + 1)];
    let mut sets = so_far.iter().rev().filter_map(|step| match step {
        SetsStep::Reach { position, live, total } => Some((*position, &live[..], *total)),
        SetsStep::Decide { .. } => None,
        _ => None,
    });
    let (mut position, mut live, mut total) = sets.next().unwrap_or_default();
    let before = sets.next().map(|(position, ..)| position);

    let mut decided: Vec<(&Configuration, bool)> = Vec::new();
    let ends: Vec<Configuration>;
    let mut title = "Live configurations";
    if current.is_none() {
        decided.extend(study.reached.iter().map(|(end, holds)| (end, *holds)));
        // A trace that was cut does not reach the end, of which only the accepting part is kept.
        if study.sets.trace.total() > trace.len() && study.sets.answer.is_ok() {
            ends = study.reached.iter().map(|(end, _)| end.clone()).collect();
            (position, live, total) = (study.text.len(), &ends, ends.len());
            title = "Accepting configurations at the end";
        }
    } else {
        decided.extend(so_far.iter().filter_map(|step| match step {
            SetsStep::Decide { configuration, holds } => Some((configuration, *holds)),
            SetsStep::Reach { .. } => None,
            _ => None,
        }));
    }

    let states: Vec<usize> = live.iter().map(|configuration| configuration.state).collect();
    let centres: Vec<usize> =
        context.document.selected(Selection::State).into_iter().chain(states.clone()).collect();
    let mut graph = drawing(matcher, &centres);
    states.iter().for_each(|&state| graph.mark_node(state, Look::Active));
    screen.panels.push(study.tape(position));
    screen.panels.push(graph.panel("nfa", "Constrained automaton"));
    let note = if live.len() < total {
        format!("{} of {}", live.len(), crate::with_commas(total))
    } else {
        total.to_string()
    };
    screen.panels.push(table(matcher, live, &decided, title, context).with_note(note).beside());

    let sentence = match current.map(|index| &trace[index]) {
        Some(SetsStep::Decide { configuration, holds }) => {
            let values = values(matcher.counters(), configuration);
            format!(
                "State {} accepts, and the formula {} for {values}.",
                configuration.state,
                if *holds { "holds" } else { "fails" }
            )
        }
        Some(SetsStep::Reach { .. }) => {
            let moment = match before.and_then(|before| study.symbol_at(before)) {
                Some(symbol) => format!("After reading {symbol}"),
                None => "Before reading anything".to_owned(),
            };
            let describe = |it: &Configuration| {
                format!("state {} with {}", it.state, values(matcher.counters(), it))
            };
            match live {
                [] => format!("{moment}, no configuration is left."),
                [only] => format!("{moment}, the one live configuration is {}.", describe(only)),
                [first, ..] => format!(
                    "{moment}, {} are live, such as {}.",
                    labels::count(total, "configuration"),
                    describe(first)
                ),
            }
        }
        Some(_) => steps::UNKNOWN.to_owned(),
        None => conclusion(matcher, study),
    };
    screen.transport =
        steps::transport(context.document, trace.len(), study.sets.trace.total(), sentence);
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
    decided: &[(&Configuration, bool)],
    title: &str,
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
        cells.push(match decided.iter().find(|(end, _)| *end == configuration) {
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
        title,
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
