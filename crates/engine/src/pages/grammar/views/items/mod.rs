//! The automaton of item sets, built by closure and goto, and how it comes by its lookaheads.

mod drawing;
mod lists;
mod merged;
mod progress;
mod spreading;
mod why;

use super::super::build::Build;
use super::View;
use crate::choice::choose;
use crate::screen::{Cell, Effect, Look, Panel, Screen};
use crate::views::{labels, steps};
use crate::{Problem, keys, with_commas};
use basecheck_core::LimitExceeded;
use basecheck_core::lr::{ItemStep, Method};
use drawing::Picture;
use progress::{Progress, Replayed};
use spreading::Spreading;

/// What is kept between screens.
#[derive(Default)]
pub(crate) struct Kept {
    item_steps: Replayed,
    spreading: Option<Result<Spreading, LimitExceeded>>,
}

/// What the stage is about.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Topic {
    ItemSets,
    Merges,
    Lookaheads,
}

/// Each with its value of the option `lookaheads`, and the label of its button.
const TOPICS: [(Topic, &str, &str); 3] = [
    (Topic::ItemSets, "", "Item sets"),
    (Topic::Merges, "merged", "Merged states"),
    (Topic::Lookaheads, "steps", "Lookaheads"),
];

pub(crate) fn show(view: &View, kept: &mut Kept, screen: &mut Screen) -> Result<(), Problem> {
    let topic = match view.context.document.option(keys::LOOKAHEADS) {
        Some(name) => {
            choose("a grammar", keys::LOOKAHEADS, name, TOPICS[1..].iter().map(|it| (it.1, it.0)))?
        }
        None => Topic::ItemSets,
    };
    match topic {
        Topic::ItemSets => show_item_sets(view, &mut kept.item_steps, screen),
        Topic::Merges => show_merges(view, screen),
        Topic::Lookaheads => show_lookaheads(view, &mut kept.spreading, screen),
    }
    let others = TOPICS.into_iter().filter(|other| other.0 != topic);
    let offer = |panel: Panel, (_, value, label): (Topic, &str, &str)| {
        panel.offering(label, Effect::Set(keys::LOOKAHEADS.to_owned(), value.to_owned()))
    };
    let first = screen.panels.remove(0);
    screen.panels.insert(0, others.fold(first, offer));
    Ok(())
}

/// The automaton's number for the state that was clicked or searched for.
fn selected(view: &View) -> Option<u32> {
    view.focus.nearest_state(view.build).map(|state| view.build.table.origin(state))
}

fn show_merges(view: &View, screen: &mut Screen) {
    let merges = match view.build.merges() {
        Ok(merges) => merges,
        Err(limit) => {
            let text = format!("LALR(1) cannot be built, as {limit}.");
            return screen.panels.push(Panel::message("merge-notes", "Merged states", text));
        }
    };
    let state = selected(view).or_else(|| merged::most_telling(view, merges)).unwrap_or(0);
    let picture = Picture::new(view.build, None, Some(state)).with_merges(merges).panel();
    screen.panels.push(picture.subject().or_note(merges.sizes()));
    screen.panels.extend(merged::panels(view, merges, state));
}

fn show_lookaheads(
    view: &View,
    kept: &mut Option<Result<Spreading, LimitExceeded>>,
    screen: &mut Screen,
) {
    let (build, document) = (view.build, view.context.document);
    let nothing = |text: String| Panel::message("gotos", "Lookaheads", text);
    if let method @ (Method::Lr0 | Method::Slr) = build.automaton.method() {
        let title = method.title();
        let text = format!(
            "{title} gives a rule the same lookaheads in every state, so there are no steps."
        );
        let switch = Effect::Set(keys::METHOD.to_owned(), Method::Lalr.name().to_owned());
        return screen.panels.push(nothing(text).offering("Use LALR(1)", switch));
    }
    let spreading = match kept.get_or_insert_with(|| Spreading::new(build)) {
        Ok(spreading) => spreading,
        Err(limit) => {
            return screen.panels.push(nothing(format!("They cannot be stepped, as {limit}.")));
        }
    };
    let number = steps::current(document, spreading.total);
    let step = number.and_then(|number| spreading.step(build, number));
    let link = step.as_ref().map(|step| step.link);
    let [gotos, reductions] = spreading.panels(view, number.zip(link));
    let state = link.and_then(spreading::subject).or(selected(view));
    let picture = Picture::new(build, None, state).panel();
    let reason = selected(view).filter(|_| step.is_none()).and_then(|state| {
        let item = view.focus.item.and_then(|index| why::chosen_item(view, state, index));
        item.or_else(|| why::chosen_entry(view, state))
    });
    screen.panels = vec![gotos.subject(), reductions];
    match reason {
        Some(reason) => screen.panels.extend([reason.beside(), picture.folded()]),
        None => screen.panels.push(picture.beside()),
    }
    let sentence = step.map_or_else(|| spreading.summary(), |it| spreading::sentence(build, &it));
    screen.transport = steps::transport(document, spreading.total, sentence);
}

fn show_item_sets(view: &View, replayed: &mut Replayed, screen: &mut Screen) {
    let (build, document) = (view.build, view.context.document);
    let total = build.item_steps.total();
    let progress = steps::current(document, total).map(|step| Progress::at(build, step, replayed));
    let progress = progress.as_ref();
    let selected = selected(view).filter(|&state| progress.is_none_or(|it| it.is_made(state)));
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
