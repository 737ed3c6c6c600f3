//! The last stage: a regex for the automaton, by state elimination.

use super::build::Build;
use super::coursework::Checked;
use crate::keys;
use crate::screen::{Cell, Effect, Look, Panel, Screen};
use crate::views::{Context, labels};

pub(super) fn show(build: &Build, checked: &Checked, context: &Context, screen: &mut Screen) {
    let elimination = build.elimination();
    if elimination.is_finished_in(context.document) {
        screen.panels.push(result_panel(build));
        // So that pressing Compare shows its result here.
        let is_compared = context.document.option(keys::OTHER).is_some();
        screen.panels.extend(checked.findings_panel().filter(|_| is_compared));
    }
    elimination.show(context, screen);
}

fn result_panel(build: &Build) -> Panel {
    let panel = |cell| Panel::notes("regex", "An equivalent regex", vec![vec![cell]]);
    let regex = match &build.elimination().regex {
        Ok(regex) => regex,
        Err(limit) => {
            return panel(Cell::new(format!("No regex is written, as {limit}.")).look(Look::Bad));
        }
    };
    let mut note = labels::count(regex.chars().count(), "character");
    if build.alphabet.bounds_sigma {
        note = format!("{note}, {}", build.alphabet.note());
    }
    let panel =
        panel(Cell::code(regex)).with_note(note).offering("Copy", Effect::Copy(regex.clone()));
    match build.product {
        // The second regex is the operation's, and there is no comparison.
        Some(_) => panel,
        None => panel.offering("Compare", Effect::Set(keys::OTHER.to_owned(), regex.clone())),
    }
}
