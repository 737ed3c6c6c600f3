//! The regex page's editors and controls.

use crate::form::{Control, ControlKind, Editor, Form};
use crate::sources::regex::Notation;
use crate::{Document, keys};

const SECOND: &str = "Compare and combine";
const TESTS: &str = "Test list";
const EXERCISE: &str = "Set an exercise";

pub(super) fn form(document: &Document) -> Form {
    let is_textbook = document.option(keys::SYNTAX) == Some("textbook");
    let (language, prompt) = if is_textbook {
        ("textbook", "Type a regex, such as (0+1)*01")
    } else {
        ("regex", "Type a regex, such as (a|b)*abb")
    };
    let text = Editor::plain;
    let is_exercise = document.is_on(keys::EXERCISE);

    let mut controls = Vec::new();
    if is_exercise {
        let label = "Exercise, for practice only: its answer is in this link";
        controls.push(Control { key: keys::TASK, label, kind: ControlKind::Notice, fold: "" });
        // The alphabet is a part of the task, so a student reads it and cannot change it.
        if document.option(keys::ALPHABET).is_some() {
            let kind = ControlKind::Notice;
            controls.push(Control { key: keys::ALPHABET, label: "Alphabet", kind, fold: "" });
        }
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
    ]);
    if !is_exercise {
        let symbols = text("Symbols", "List them, such as 0, 1 or a-z", 1);
        controls.push(Control::text(keys::ALPHABET, symbols).in_fold("Alphabet"));
    }
    controls.extend([
        Control::text(keys::ACCEPT, text("Should match", strings, 3)).in_fold(TESTS),
        Control::text(keys::REJECT, text("Should not match", strings, 3)).in_fold(TESTS),
        Control::choice(keys::OPERATION, "Operation", &operations).in_fold(SECOND),
    ]);
    if document.option(keys::OPERATION) != Some("complement") {
        let other = Editor::new("Second regex", "Type a regex or an automaton", language, 1);
        controls.push(Control::text(keys::OTHER, other).in_fold(SECOND));
    }
    if !is_exercise {
        let task = text("Task", "Write a regex for the strings that…", 3);
        controls.push(Control::text(keys::TASK, task).in_fold(EXERCISE));
        controls.extend(reference_controls(document, language).map(|it| it.in_fold(EXERCISE)));
    }
    let label = "Student's view: hide the answer, then Share";
    controls.push(
        Control::toggle(keys::EXERCISE, if is_exercise { "Student's view" } else { label })
            .in_fold(EXERCISE),
    );

    Form {
        source: if is_exercise {
            // An example of a regex might be the answer.
            Editor::new("Your answer", "Type your answer here", language, 2)
        } else {
            Editor::new("Regex or automaton", prompt, language, 2)
        },
        input: text("Input", "Type some text, or drop a file here", 6),
        controls,
        readings: Notation::readings(),
        benchmark: true,
    }
}

/// The reference answer, and each option of its own that a student's change has given it.
fn reference_controls(
    document: &Document,
    language: &'static str,
) -> impl Iterator<Item = Control> {
    let language = match document.option(keys::ANSWER_SYNTAX) {
        Some("textbook") => "textbook",
        Some(_) => "regex",
        None => language,
    };
    let editor = Editor::new("Reference answer", "Type a regex or an automaton", language, 1);
    let syntaxes = [("", "as above"), ("standard", "standard"), ("textbook", "textbook")];
    let cases = [("", "as above"), ("off", "matters"), ("on", "is ignored")];
    let own_options = [
        Control::choice(keys::ANSWER_SYNTAX, "The reference is", &syntaxes),
        Control::choice(keys::ANSWER_IGNORE_CASE, "Its case", &cases),
    ];
    let in_use = own_options.into_iter().filter(|control| document.option(control.key).is_some());
    [Control::text(keys::ANSWER, editor)].into_iter().chain(in_use)
}
