//! The counting page, and `match --where`.

mod automaton;
mod examples;
mod find;
mod formula;
mod plots;
mod sets;
mod source;
mod study;
#[cfg(test)]
mod tests;
mod vm;
mod workbench;

pub(super) use examples::examples;
pub(crate) use find::{find, is_asked_for};

use super::Workbench;
use crate::form::{Control, Editor, Form};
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
    Ok(Box::new(workbench::Counting::new(source::matcher(document)?)))
}
