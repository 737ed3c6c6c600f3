//! The lexer page and its commands.

mod source;
mod wording;

pub(crate) use source::Tokenizer;

use super::Workbench;
use crate::form::{Editor, Example, Form};
use crate::{Document, Failure, Host, Problem};

pub(super) const BUILD_OPTIONS: &[&str] = &[];

pub(super) fn form(_: &Document) -> Form {
    let editor = |label| Editor { label, placeholder: "", language: "text", lines: 3 };
    Form {
        source: editor("Source"),
        input: editor("Input"),
        controls: Vec::new(),
        benchmark: false,
    }
}

pub(super) fn examples() -> Vec<Example> {
    Vec::new()
}

pub(super) fn open(_: &Document, _: &mut dyn Host) -> Result<Box<dyn Workbench>, Failure> {
    Err(Problem::new("source", "the lexer page is not built yet").into())
}
