//! The Rewrite stage: a grammar before and after a rewrite, or one of its steps.

mod listing;
mod wording;

use super::super::build::Build;
use super::super::rewrite::{self, Rewritten, rule_count};
use super::View;
use crate::screen::{Cell, Effect, Look, Panel, Screen};
use crate::selection::REWRITE_PICK;
use crate::views::{labels, lines, steps};
use crate::{Mend, Problem, keys};
use basecheck_core::grammar::SymbolId;
use basecheck_core::grammar::transform::{Definition, RewriteStep, Transform};
use listing::Listing;
use std::collections::{BTreeMap, HashSet};

/// What the stage offers. Substituting is of use only with factoring after it.
const MENU: [&[Transform]; 7] = [
    &[Transform::LeftRecursion],
    &[Transform::LeftFactor],
    &[Transform::Substitute, Transform::LeftFactor],
    &[Transform::Epsilon],
    &[Transform::Unit],
    &[Transform::Useless],
    &[Transform::Cnf],
];

/// A larger text travels only with the finished rewrite, and not with each step.
const MOST_BYTES_WITH_A_STEP: usize = 100_000;

/// The pick that opens these rewrites.
pub(super) fn pick(transforms: &[Transform]) -> String {
    format!("{REWRITE_PICK}{}", rewrite::names(transforms))
}

/// For the strip: the rewrite that would bring the grammar nearer to LL(1).
pub(crate) fn figure(build: &Build) -> &'static str {
    match rewrite::suggested(build) {
        Some([Transform::LeftRecursion]) => "recursion",
        Some([Transform::Epsilon]) => "ε-rules",
        Some(_) => "prefixes",
        None => "optional",
    }
}

pub(crate) fn show(view: &View, screen: &mut Screen) -> Result<(), Problem> {
    let (build, document) = (view.build, view.context.document);
    let transforms = rewrite::chosen(build, document)?;
    let mut cache = build.on_demand.rewritten.borrow_mut();
    let rewritten = &*cache.get(transforms.clone(), || Rewritten::new(build, &transforms));
    screen.panels.push(menu(&transforms));
    let text = match &rewritten.text {
        Ok(text) => text,
        Err(refusal) => {
            let text = format!("There is no result: {}.", refusal.message);
            screen.panels.push(Panel::message("after", "After", text).subject());
            return Ok(());
        }
    };

    let all_steps = rewritten.steps.steps();
    let step = steps::current(document, all_steps.len());
    let (earlier, shown) = match step {
        Some(step) => (&all_steps[..step], &all_steps[step..=step]),
        None => (&[][..], all_steps),
    };
    let changes = shown.iter().flat_map(|step| &step.changes);
    let changed: HashSet<SymbolId> = changes.map(|change| change.nonterminal).collect();
    let rewriter = &rewritten.rewriter;
    let listing = |id, title, steps_taken: usize, look| {
        let definitions = after_steps(rewritten, &all_steps[..steps_taken]);
        let note = labels::count(rule_count(definitions.iter().copied()), "rule");
        let listing = Listing { rewriter, definitions, changed: &changed, look };
        listing.panel(view, (id, title), step.is_some()).with_note(note)
    };
    let titles =
        if step.is_some() { ["Before this step", "After it"] } else { ["Before", "After"] };
    let before = listing("before", titles[0], earlier.len(), Look::Related);
    let new_look = if step.is_some() { Look::Active } else { Look::Related };
    let mut after = listing("after", titles[1], earlier.len() + shown.len(), new_look);
    if step.is_none() {
        after.note += &match rewritten.ll1_conflicts {
            Some(0) => ", LL(1)".to_owned(),
            Some(count) => format!(", {}", labels::count(count, "LL(1) conflict")),
            None => String::new(),
        };
    }
    if all_steps.is_empty() {
        after.note = format!("nothing changes; {}", after.note);
    } else if step.is_none() || text.len() <= MOST_BYTES_WITH_A_STEP {
        let label = labels::joined(transforms.iter().map(|it| it.title()), ", ", usize::MAX);
        let mend = Mend::editing(label, [(0..document.source.len(), text.clone())]);
        let mend = mend.and_setting(keys::READ_AS, "").and_setting(keys::REWRITE, "");
        after = after
            .offering(if step.is_some() { "Apply all steps" } else { "Apply" }, Effect::Mend(mend))
            .offering("Copy", Effect::Copy(text.clone()));
    }
    screen.panels.extend([before, after.beside().subject()]);

    let losses = rewriter.losses();
    if !losses.is_empty() && !all_steps.is_empty() {
        let lost = losses.iter().map(|loss| labels::capitalised(&loss.to_string()) + ".");
        let text = vec![lines::prose(labels::joined(lost, " ", usize::MAX))];
        screen.panels.push(Panel::notes("lost", "What is lost", text));
    }
    let sentence = match step {
        Some(step) => wording::sentence(rewriter, &all_steps[step]),
        None => "The language is the same. Apply puts this in place of the source.".to_owned(),
    };
    screen.transport = steps::transport(document, all_steps.len(), sentence);
    Ok(())
}

fn menu(chosen: &[Transform]) -> Panel {
    let mut line = Vec::new();
    for transforms in MENU {
        if !line.is_empty() {
            line.push(Cell::new("  ·  ").look(Look::Muted));
        }
        let choice = Cell::new(transforms[0].title()).look_if(transforms == chosen, Look::Active);
        line.push(Cell { pick: pick(transforms), ..choice });
    }
    let goals = labels::joined(chosen.iter().map(|&it| wording::goal(it)), "; then ", usize::MAX);
    Panel::notes("rewrites", "Rewrites", vec![line]).with_note(goals)
}

/// The grammar once these steps are taken, in the order of its text.
fn after_steps<'a>(rewritten: &'a Rewritten, steps: &'a [RewriteStep]) -> Vec<&'a Definition> {
    let changes = steps.iter().flat_map(|step| &step.changes);
    let mut by_place = BTreeMap::new();
    for definition in rewritten.before.iter().chain(changes) {
        by_place.insert(rewritten.rewriter.place(definition.nonterminal), definition);
    }
    by_place.into_values().filter(|definition| !definition.alternatives.is_empty()).collect()
}
