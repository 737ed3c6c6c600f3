//! The counting page, and `match --where`.

mod automaton;
mod examples;
mod formula;
mod plots;
mod sets;
mod study;
#[cfg(test)]
mod tests;
mod vm;
mod workbench;

pub(super) use examples::examples;

use super::Workbench;
use crate::form::{Control, Editor, Form};
use crate::sources::counting;
use crate::{Document, Failure, Host};

pub(super) const BUILD_OPTIONS: &[&str] = &["where", "ignore-case"];

pub(super) fn form(_: &Document) -> Form {
    let axis = |key, label, placeholder| {
        Control::text(key, Editor::plain(label, placeholder, 1)).in_fold("Axes of the solutions")
    };
    Form {
        source: Editor::new("Regex with counters", "(a{x})*(b{y})*", "regex", 2),
        input: Editor::plain("Strings, one a line", "aabb", 5),
        controls: vec![
            Control::text("where", Editor::new("Where", "x = y", "formula", 2)),
            Control::toggle("ignore-case", "Ignore case"),
            axis("across", "Across", "the first counter"),
            axis("up", "Up", "the second counter"),
        ],
        benchmark: false,
    }
}

pub(super) fn open(document: &Document, _: &mut dyn Host) -> Result<Box<dyn Workbench>, Failure> {
    Ok(Box::new(workbench::Counting::new(counting::matcher(document)?)))
}
