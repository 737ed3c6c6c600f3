//! An exercise's reference answer, and what a student is told about it.

use super::build::Build;
use crate::built::Built;
use crate::choice::choose;
use crate::sources::regex::{QuestionAlphabet, Source};
use crate::{Document, Failure, Problem, keys};
use basecheck_core::regex::Syntax;

/// Whether there is an exercise, and nothing to mark yet.
pub(super) fn is_unanswered(document: &Document) -> bool {
    let is_set = document.is_on(keys::EXERCISE) || document.option(keys::ANSWER).is_some();
    is_set && document.source.trim().is_empty()
}

/// The reference answer, read by its own options where it has them.
pub(super) fn read_reference(
    build: &Build,
    document: &Document,
    text: &str,
) -> Result<Built<Source>, Failure> {
    let mut options = build.options.clone();
    if let Some(name) = document.option(keys::ANSWER_SYNTAX) {
        let syntaxes = [("standard", Syntax::Standard), ("textbook", Syntax::Textbook)];
        options.syntax = choose("an exercise", keys::ANSWER_SYNTAX, name, syntaxes)?;
    }
    if let Some(name) = document.option(keys::ANSWER_IGNORE_CASE) {
        let settings = [("on", true), ("off", false)];
        options.ignore_case = choose("an exercise", keys::ANSWER_IGNORE_CASE, name, settings)?;
    }
    Source::read(keys::ANSWER, text, &options)
}

/// The alphabet that an answer is marked over. An exercise in the textbook syntax is about its own
/// few symbols, so there a student's `.` is as good as `Σ`.
pub(super) fn alphabet(build: &Build, reference: &Source) -> QuestionAlphabet {
    let mut sources = build.sources();
    sources.push(reference);
    let declared = build.options.alphabet.as_ref();
    let is_formal = reference.syntax == Syntax::Textbook && !reference.is_over_all_characters();
    if is_formal && declared.is_none() {
        QuestionAlphabet::named_by(&sources)
    } else {
        QuestionAlphabet::of(&sources, declared)
    }
}

pub(super) fn missing_reference() -> Problem {
    let message = "this exercise has no reference answer, so no answer can be marked";
    Problem::new(keys::ANSWER, message).warning()
}

/// For a student, who cannot see the reference and should not be shown parts of it.
pub(super) fn broken_reference() -> Problem {
    let message = "this exercise's reference answer has an error, so no answer can be marked; \
                   tell whoever set it";
    Problem::new(keys::ANSWER, message)
}
