//! The automaton of item sets, built by closure and goto.

mod drawing;
mod lists;
mod progress;

pub(crate) use progress::Replayed;

use super::super::build::Build;
use super::View;
use crate::screen::{Cell, Look, Screen};
use crate::views::{labels, steps};
use crate::with_commas;
use basecheck_core::lr::ItemStep;
use drawing::Picture;
use progress::Progress;

pub(crate) fn show(view: &View, replayed: &mut Replayed, screen: &mut Screen) {
    let (build, document) = (view.build, view.context.document);
    let total = build.item_steps.total();
    let progress = steps::current(document, total).map(|step| Progress::at(build, step, replayed));
    let progress = progress.as_ref();
    let selected = view.focus.nearest_state(build).map(|state| build.table.origin(state));
    let selected = selected.filter(|&state| progress.is_none_or(|it| it.is_made(state)));
    let active = progress.map(|progress| progress.subject).or(selected);
    let listed = selected.or(active).unwrap_or(0);

    let (items, others) = lists::items(view, listed, progress);
    let ways = lists::ways(view, listed, progress).beside();
    let are_all_drawn = build.automaton.state_count() <= drawing::FEW_STATES;
    screen.panels = vec![
        Picture::new(build, progress, active).panel().subject(),
        items,
        if are_all_drawn { ways.folded() } else { ways },
    ];
    screen.panels.extend(others);
    if let Some(ItemStep::Expanded { cause, .. }) = progress.map(|progress| &progress.step) {
        view.mark_rule(cause.rule, screen);
    } else if let Some(index) = view.focus.item {
        let items = build.automaton.items(&build.grammar, listed);
        items.get(index).inspect(|item| view.mark_rule(item.rule, screen));
    }
    let sentence = progress.map_or_else(|| summary(build), |it| sentence(build, &it.step));
    screen.transport = steps::transport(document, total, sentence);
}

/// An item that closure adds is quieter than one of the kernel.
fn item_look(build: &Build, progress: Option<&Progress>, state: u32, index: usize) -> Look {
    match progress.map_or(Look::Plain, |progress| progress.item_look(state, index)) {
        Look::Plain if index >= build.automaton.kernel(state).len() => Look::Muted,
        look => look,
    }
}

/// A state under its number in the table, which lacks those that precedence cut off.
fn label(build: &Build, state: u32) -> Cell {
    let cut_off = || {
        Cell::new("×").look(Look::Muted).title("No input reaches it once conflicts are settled.")
    };
    build.table.state_from(state).map_or_else(cut_off, Cell::state)
}

#[deny(clippy::wildcard_enum_match_arm)]
fn sentence(build: &Build, step: &ItemStep) -> String {
    let grammar = &build.grammar;
    let number = |state| label(build, state).text;
    let kernel = |state| {
        labels::joined(build.automaton.kernel(state).map(|it| it.text(grammar)), " and ", 3)
    };
    match *step {
        ItemStep::Expanded { state, cause } => {
            let symbol = cause.next(grammar).unwrap_or_default();
            let rules = labels::count(grammar.rules_of(symbol).len(), "rule");
            let (state, item, name) = (number(state), cause.text(grammar), grammar.name(symbol));
            format!(
                "In state {state}, the dot of {item} stands before {name}, so closure adds its {rules}."
            )
        }
        ItemStep::Moved { from, symbol, to, is_new } => {
            let which = if is_new { "a new state," } else { "the known state" };
            let (name, items) = (grammar.name(symbol), kernel(to));
            format!(
                "goto({}, {name}) moves the dot over {name} and gives {items}: {which} {}.",
                number(from),
                number(to)
            )
        }
        ItemStep::Split { state, core, token } => format!(
            "Two ways into state {} lead to different actions on {}, so IELR(1) makes a copy of it: state {}.",
            number(core),
            grammar.name(token),
            number(state)
        ),
        ItemStep::Started => {
            format!("State 0 begins with {}: nothing has been read yet.", kernel(0))
        }
        _ => steps::UNKNOWN.to_owned(),
    }
}

fn summary(build: &Build) -> String {
    let built = build.automaton.state_count();
    let copies = (0..built as u32).filter(|&state| build.core_of(state) != state).count();
    let mut states = format!("Closure and goto give {}", labels::count(built - copies, "state"));
    if copies > 0 {
        states += &format!(", and splitting them gives {}", with_commas(built));
    }
    match built - build.table.state_count() {
        0 => format!("{states}. Click one to see all of its items."),
        cut => format!("{states}, of which settling conflicts cuts off {cut}."),
    }
}
