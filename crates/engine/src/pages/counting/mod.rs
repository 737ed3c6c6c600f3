//! The counting page: a regex with counters, and a formula over them.

mod automaton;
mod examples;
mod formula;
mod lines;
mod plots;
mod sets;
mod study;
#[cfg(test)]
mod tests;
mod vm;
mod vm_replay;
mod workbench;

use super::{Declaration, Opened, Workbench, stages};
use crate::recipe::Recipe;
use crate::selection::StateNumbers;
use basecheck_core::regex::Options;
use examples::examples;

use crate::form::{Control, Editor, Form};
use crate::sources::counting;
use crate::sources::regex::Notation;
use crate::{Document, Host, Invalidates, keys};

pub(super) const PAGE: Declaration = Declaration {
    id: "counting",
    options: &[
        (keys::READ_AS, Invalidates::Build),
        (keys::WHERE, Invalidates::Build),
        (keys::IGNORE_CASE, Invalidates::Build),
        (keys::ACROSS, Invalidates::Stage),
        (keys::UP, Invalidates::Stage),
    ],
    state_numbers: StateNumbers::PerStage,
    form,
    examples,
    open,
};

stages! {
    default = Sets;
    Automaton("nfa", "Automaton"),
    Vm("vm", "VM"),
    Sets("sets", "Sets"),
    Formula("formula", "Formula"),
    Solutions("solutions", "Solutions"),
    Growth("growth", "Growth"),
}

fn form(_: &Document) -> Form {
    let axis = |key, label, placeholder| {
        Control::text(key, Editor::plain(label, placeholder, 1)).in_fold("Axes of the solutions")
    };
    Form {
        source: Editor::new("Regex with counters", "Type one, such as (a{x})*(b{y})*", "regex", 2),
        input: Editor::plain("Strings, one a line", "Type the strings to judge", 5),
        controls: vec![
            Control::text(
                keys::WHERE,
                Editor::new("Where", "Type a formula, such as x = y", "formula", 2),
            ),
            Control::toggle(keys::IGNORE_CASE, "Ignore case"),
            axis(keys::ACROSS, "Across", "the first counter"),
            axis(keys::UP, "Up", "the second counter"),
        ],
        readings: vec![Notation::Regex.reading()],
        benchmark: false,
    }
}

fn open(recipe: &Recipe, _: &mut dyn Host) -> Opened {
    let options = Options::default().ignoring_case(recipe.is_on(keys::IGNORE_CASE));
    let matcher = counting::matcher(recipe, options)?;
    Ok(matcher.map(|matcher| -> Box<dyn Workbench> { Box::new(workbench::Counting::new(matcher)) }))
}
