//! The regex page's editors and controls.

use crate::Document;
use crate::form::{Control, ControlKind, Editor, Form};

const SECOND: &str = "Compare and combine";
const TESTS: &str = "Test list";
const EXERCISE: &str = "Set an exercise";

pub(in crate::pages) fn form(document: &Document) -> Form {
    let is_textbook = document.option("syntax") == Some("textbook");
    let (language, sample) =
        if is_textbook { ("textbook", "(0+1)*01") } else { ("regex", "(a|b)*abb") };
    let (pattern, text) = (|label| Editor::new(label, sample, language, 1), Editor::plain);
    let is_exercise = document.is_on("exercise");

    let mut controls = Vec::new();
    if is_exercise {
        let label = "Exercise, for practice only: its answer is in this link";
        controls.push(Control { key: "task", label, kind: ControlKind::Notice, fold: "" });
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
        Control::choice("syntax", "Syntax", &[("standard", "standard"), ("textbook", "textbook")]),
        Control::toggle("ignore-case", "Ignore case"),
        Control::toggle("whole", "Match the whole input"),
        Control::text("alphabet", text("Symbols", "0, 1  or  [a-z]", 1)).in_fold("Alphabet"),
        Control::text("accept", text("Should match", strings, 3)).in_fold(TESTS),
        Control::text("reject", text("Should not match", strings, 3)).in_fold(TESTS),
        Control::choice("operation", "Operation", &operations).in_fold(SECOND),
    ]);
    if document.option("operation") != Some("complement") {
        controls.push(Control::text("other", pattern("Second regex")).in_fold(SECOND));
    }
    if !is_exercise {
        let task = text("Task", "Write a regex for the strings that…", 3);
        controls.push(Control::text("task", task).in_fold(EXERCISE));
        controls.push(Control::text("answer", pattern("Reference answer")).in_fold(EXERCISE));
    }
    let label = "Student's view: hide the answer, then Share";
    controls.push(
        Control::toggle("exercise", if is_exercise { "Student's view" } else { label })
            .in_fold(EXERCISE),
    );

    Form {
        source: Editor {
            lines: 2,
            ..pattern(if is_exercise { "Your answer" } else { "Regex or automaton" })
        },
        input: text("Input", "Type some text, or drop a file here", 6),
        controls,
        benchmark: true,
    }
}
