//! The stage `changes`, which a page has while a build is pinned.

use super::report::tally;
use super::{Change, DiffReport, Difference, Subject};
use crate::screen::{Body, Cell, Look, Mark, Panel, Screen, Stage, Verdict};
use crate::selection::Selection;
use crate::views::{Context, grid, labels};
use crate::{keys, with_commas};

const STAGE: &str = "changes";

/// Adds the tab and a verdict to any screen, and takes the screen over if that tab is open.
pub(crate) fn show(report: &DiffReport, context: &Context, screen: &mut Screen) {
    let [states, conflicts] = phrases(report);
    let chosen = report.layouts.iter().find(|layout| layout.name == screen.layout);
    let bytes = chosen.map(|layout| layout.growth()).filter(|growth| !growth.is_empty());
    let rules = tally(report.rules_added, report.rules_removed, 0);
    let rules = (!rules.is_empty()).then(|| format!("rules {rules}"));
    let phrases: Vec<String> = [conflicts, states.or(rules), bytes].into_iter().flatten().collect();
    let first = phrases.first().map_or("none", |it| it.split(" (").next().unwrap_or(it));
    screen.stages.push(Stage::new(STAGE, "Changes", first));
    let summary = if phrases.is_empty() { "no change".to_owned() } else { phrases.join(", ") };
    let look = if report.conflicts_added > 0 { Look::Bad } else { Look::Plain };
    screen.verdicts.push(Verdict::new(keys::PINNED, summary, look));
    screen.problems.extend_from_slice(&report.warnings);
    if context.document.stage != STAGE {
        return;
    }

    screen.stage = STAGE.to_owned();
    screen.transport = None;
    screen.panels = vec![figures(report, context, &screen.layout), list(report, context)];
    screen.marks.retain(|mark| mark.field != "source");
    let added = report.changes.iter().filter(|change| change.difference == Difference::Added);
    for change in added.filter(|change| change.subject != Subject::State) {
        let mark = change.span.clone().map(|span| Mark::new("source", span));
        screen.marks.extend(mark.map(|it| Mark {
            look: look_of(change),
            title: change.heading(),
            ..it
        }));
    }
}

/// `states +3 −1` and `conflicts +1`, where there is such a change.
fn phrases(report: &DiffReport) -> [Option<String>; 2] {
    let changed = match report.states_added + report.states_removed {
        0 => report.states_changed,
        _ => 0,
    };
    let states = tally(report.states_added, report.states_removed, changed);
    let conflicts = tally(report.conflicts_added, report.conflicts_removed, 0);
    [("states", states), ("conflicts", conflicts)]
        .map(|(name, tally)| (!tally.is_empty()).then(|| format!("{name} {tally}")))
}

fn look_of(change: &Change) -> Look {
    match (change.subject, change.difference) {
        (Subject::Conflict, Difference::Added) => Look::Bad,
        (Subject::Conflict, _) | (_, Difference::Added) => Look::Good,
        _ => Look::Plain,
    }
}

fn figures(report: &DiffReport, context: &Context, layout: &str) -> Panel {
    const ID: &str = "figures";
    let mut figures = report.figures();
    // The chosen layout comes straight after the counts, as a lexer has many.
    let first_layout = figures.len() - report.layouts.len();
    figures[first_layout..].sort_by_key(|[name, ..]| name != layout);
    let row = |[name, before, after, change]: [String; 4]| {
        let is_worse = name == "conflicts" && report.conflicts_added > 0;
        let name = Cell::new(&name).look_if(name == layout, Look::Strong);
        vec![
            name,
            Cell::new(before),
            Cell::new(after),
            Cell::new(change).look_if(is_worse, Look::Bad),
        ]
    };
    let rows: Vec<Vec<Cell>> = figures.into_iter().map(row).collect();
    let grid = grid::listing(&["", "pinned", "now", "change"], &rows, None, context.window(ID));
    Panel::new(ID, "Before and after", Body::Grid(grid))
        .with_note("+ added, − removed, ~ kept but acting otherwise")
}

fn list(report: &DiffReport, context: &Context) -> Panel {
    const TITLE: &str = "What changed";
    if report.changes.is_empty() {
        let text = "Every rule, state and conflict is as it was when pinned. Edit the source to see a change.";
        return Panel::message(STAGE, TITLE, text);
    }
    let row = |change: &Change| {
        let is_gone = change.difference == Difference::Removed;
        let heading = Cell::new(change.heading()).look(look_of(change));
        let heading = match change.state.filter(|_| !is_gone) {
            Some(state) => heading.pick(Selection::State(state as usize)),
            None => heading,
        };
        let line = change.line.map(|line| line.to_string()).unwrap_or_default();
        let text = Cell::new(&change.text).title(&change.text);
        vec![heading, Cell::new(line).look_if(is_gone, Look::Muted), text]
    };
    let rows: Vec<Vec<Cell>> = report.changes.iter().map(row).collect();
    let grid = grid::listing(&["", "line", "what it is"], &rows, None, context.window(STAGE));
    let cut = match report.unlisted() {
        0 => String::new(),
        more => format!(", and {} more that are not listed", with_commas(more)),
    };
    let listed = labels::count(rows.len(), "change");
    Panel::new(STAGE, TITLE, Body::Grid(grid))
        .with_note(format!("{listed}{cut}. What is gone has its pinned line and number."))
}
