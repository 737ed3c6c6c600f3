//! The lines of the input: a verdict on each, and the choice of one to follow.

use super::study::{SETS_STEPS, quoted};
use crate::screen::{Body, Cell, Look, Mark, Panel, Screen, Verdict};
use crate::selection::Selection;
use crate::sources::counting;
use crate::views::Context;
use crate::{Document, Problem, with_commas};
use basecheck_core::counting::{Budget, Engine, Matcher, Undecided};
use std::ops::Range;

const MOST_LINES: usize = 1_000;
const MOST_CHOICES: usize = 24;
/// For all the lines together that need more than an equal share of [`SETS_STEPS`].
const STEPS_FOR_COSTLY_LINES: usize = 2 * SETS_STEPS;

/// A line of the input, and whether it matches as a whole.
pub(super) type Line = (Range<usize>, Result<bool, Undecided>);

/// The first lines. An empty input is the empty string.
///
/// Each gets an equal share of the budget first, so a costly line cannot starve the others. Those
/// that need more are then tried again, the shortest first.
pub(super) fn judge(matcher: &mut Matcher, input: &[u8]) -> Vec<Line> {
    let spans = spans(input);
    let share = SETS_STEPS / spans.len();
    let mut whole = |span: &Range<usize>, budget: &mut Budget| {
        matcher.whole(Engine::Sets, &input[span.clone()], budget)
    };
    let mut lines: Vec<Line> =
        spans.iter().map(|span| (span.clone(), whole(span, &mut Budget::steps(share)))).collect();

    let is_costly = |line: &&mut Line| matches!(line.1, Err(Undecided::OutOfSteps(_)));
    let mut costly: Vec<&mut Line> = lines.iter_mut().filter(is_costly).collect();
    costly.sort_by_key(|(span, _)| span.len());
    let mut left = STEPS_FOR_COSTLY_LINES;
    for (span, answer) in costly {
        let allowed = left.min(SETS_STEPS);
        if allowed <= share {
            break;
        }
        let mut budget = Budget::steps(allowed);
        *answer = whole(span, &mut budget);
        left = left.saturating_sub(budget.spent());
    }
    lines
}

fn spans(input: &[u8]) -> Vec<Range<usize>> {
    let mut spans = Vec::new();
    let mut start = 0;
    let lines = input.strip_suffix(b"\n").unwrap_or(input).split(|&byte| byte == b'\n');
    for line in lines.take(MOST_LINES) {
        let text = line.strip_suffix(b"\r").unwrap_or(line);
        spans.push(start..start + text.len());
        start += line.len() + 1;
    }
    spans
}

fn verdict(answer: &Result<bool, Undecided>) -> (&'static str, &'static str, Look) {
    match answer {
        Ok(true) => ("✓", "matches", Look::Good),
        Ok(false) => ("✗", "does not match", Look::Bad),
        Err(_) => ("?", "no answer", Look::Muted),
    }
}

pub(super) fn report(lines: &[Line], context: &Context, screen: &mut Screen) {
    for (span, answer) in context.in_view("input").keep(lines, |(span, _)| span.clone()) {
        let (_, title, look) = verdict(answer);
        screen.marks.push(Mark {
            look,
            title: title.to_owned(),
            ..Mark::new("input", span.clone())
        });
    }
    let matching = lines.iter().filter(|(_, answer)| *answer == Ok(true)).count();
    screen.verdicts.push(match lines {
        [(_, answer)] => Verdict::new("input", verdict(answer).1, verdict(answer).2),
        _ => {
            let which = if lines.len() == MOST_LINES { "the first " } else { "" };
            let mut text =
                format!("{} of {which}{} match", with_commas(matching), with_commas(lines.len()));
            let undecided = lines.iter().filter(|(_, answer)| answer.is_err()).count();
            if undecided > 0 {
                text += &format!(", {} undecided", with_commas(undecided));
            }
            Verdict::new("input", text, Look::Plain)
        }
    });
    let undecided = lines.iter().find_map(|(span, answer)| Some((span, answer.as_ref().err()?)));
    screen.problems.extend(undecided.map(|(span, why)| match why {
        Undecided::OutOfSteps(limit) | Undecided::Limit(limit) => {
            let message = format!("this string has no answer, as {limit}");
            Problem::in_bytes("input", context.input, span.clone(), message).warning()
        }
        _ => counting::problem(context.document, Engine::Sets, why),
    }));
}

/// The line that the stages follow.
pub(super) fn chosen(document: &Document) -> Option<usize> {
    match document.parsed_selection()? {
        Selection::Line(line) | Selection::StateOnLine { line, .. } => Some(line),
        _ => None,
    }
}

/// Lets a click on a state keep the chosen line, which would otherwise give way to it.
pub(super) fn keep_through_clicks(line: usize, document: &Document, screen: &mut Screen) {
    let keep = |cell: &mut Cell| {
        let Some(state) = cell.tone.filter(|_| !cell.pick.is_empty()) else { return };
        let both = Selection::StateOnLine { line, state: state as usize };
        // A second click lets go of the state alone.
        let is_chosen = document.parsed_selection() == Some(both);
        cell.pick = if is_chosen { Selection::Line(line) } else { both }.to_string();
    };
    for panel in &mut screen.panels {
        match &mut panel.body {
            Body::Graph(graph) => graph.nodes.iter_mut().for_each(|node| keep(&mut node.label)),
            Body::Grid(grid) => grid.row_headings.iter_mut().for_each(keep),
            _ => {}
        }
    }
}

/// The first lines, to click on.
pub(super) fn chooser(lines: &[Line], chosen: usize, input: &[u8]) -> Panel {
    let choice = |(index, (span, answer)): (usize, &Line)| {
        let (sign, title, _) = verdict(answer);
        let cell = Cell::code(format!("{sign}\u{A0}{}", quoted(&input[span.clone()])));
        [
            cell.title(title).pick(Selection::Line(index)).look_if(index == chosen, Look::Active),
            Cell::new("  "),
        ]
    };
    let line = lines.iter().take(MOST_CHOICES).enumerate().flat_map(choice).collect();
    let note = if lines.len() > MOST_CHOICES {
        "click one of the first to follow it"
    } else {
        "click one to follow it"
    };
    Panel::notes("strings", "Strings", vec![line]).with_note(note)
}
