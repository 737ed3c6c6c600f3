//! The regex page's editors and controls.

use crate::form::{Control, ControlKind, Editor, Form};
use crate::sources::regex::Notation;
use crate::{Document, keys};

const SECOND: &str = "Compare and combine";
const TESTS: &str = "Test list";
const EXERCISE: &str = "Set an exercise";

pub(super) fn form(document: &Document) -> Form {
    let is_textbook = document.option(keys::SYNTAX) == Some("textbook");
    let (language, sample) =
        if is_textbook { ("textbook", "(0+1)*01") } else { ("regex", "(a|b)*abb") };
    let (pattern, text) = (|label| Editor::new(label, sample, language, 1), Editor::plain);
    let is_exercise = document.is_on(keys::EXERCISE);

    let mut controls = Vec::new();
    if is_exercise {
        let label = "Exercise, for practice only: its answer is in this link";
        controls.push(Control { key: keys::TASK, label, kind: ControlKind::Notice, fold: "" });
    }
    let operations = [
        ("compare", "compare with the second"),
        ("intersection", "intersection with the second"),
        ("union", "union with the second"),
        ("difference", "minus the second"),
        ("complement", "complement"),
    ];
    let strings = "A string on each line; ε is the empty one";
    controls.extend([
        Control::choice(
            keys::SYNTAX,
            "Syntax",
            &[("standard", "standard"), ("textbook", "textbook")],
        ),
        Control::toggle(keys::IGNORE_CASE, "Ignore case"),
        Control::toggle(keys::WHOLE, "Match the whole input"),
        Control::text(keys::ALPHABET, text("Symbols", "0, 1  or  [a-z]", 1)).in_fold("Alphabet"),
        Control::text(keys::ACCEPT, text("Should match", strings, 3)).in_fold(TESTS),
        Control::text(keys::REJECT, text("Should not match", strings, 3)).in_fold(TESTS),
        Control::choice(keys::OPERATION, "Operation", &operations).in_fold(SECOND),
    ]);
    if document.option(keys::OPERATION) != Some("complement") {
        controls.push(Control::text(keys::OTHER, pattern("Second regex")).in_fold(SECOND));
    }
    if !is_exercise {
        let task = text("Task", "Write a regex for the strings that…", 3);
        controls.push(Control::text(keys::TASK, task).in_fold(EXERCISE));
        controls.push(Control::text(keys::ANSWER, pattern("Reference answer")).in_fold(EXERCISE));
    }
    let label = "Student's view: hide the answer, then Share";
    controls.push(
        Control::toggle(keys::EXERCISE, if is_exercise { "Student's view" } else { label })
            .in_fold(EXERCISE),
    );

    Form {
        source: Editor {
            lines: 2,
            ..pattern(if is_exercise { "Your answer" } else { "Regex or automaton" })
        },
        input: text("Input", "Type some text, or drop a file here", 6),
        controls,
        readings: Notation::readings(),
        benchmark: true,
    }
}
