//! Warnings about a pattern that is probably not what was meant, each with its mend.

mod from_textbook;
mod standard;
mod textbook;

use crate::{Mend, Problem};
use basecheck_core::Span;
use basecheck_core::regex::{Options, Syntax};

/// Hints come from so many signs at the start of a pattern, which is more than an NFA has states.
const MOST_SIGNS: usize = 1 << 20;

struct Hint {
    span: Span,
    message: String,
    mend: Option<Mend>,
}

impl Hint {
    fn new(span: Span, message: impl Into<String>, mend: Mend) -> Self {
        Self { span, message: message.into(), mend: Some(mend) }
    }

    /// A hint at the first of `edits`, if there is one.
    fn editing(message: &str, label: &str, edits: Vec<(Span, String)>) -> Option<Self> {
        Some(Self::new(edits.first()?.0.clone(), message, Mend::editing(label, edits)))
    }
}

/// `has_syntaxes` is whether the pattern's page can switch to the other syntax.
pub(super) fn for_pattern(
    field: &str,
    pattern: &str,
    options: &Options,
    has_syntaxes: bool,
) -> Vec<Problem> {
    let hints = match options.syntax {
        Syntax::Standard => standard::hints(pattern, options, has_syntaxes),
        _ => textbook::hints(pattern, options),
    };
    let warning = |hint: Hint| {
        let warning = Problem::at(field, pattern, hint.span, hint.message).warning();
        Problem { mend: hint.mend.map(Box::new), ..warning }
    };
    hints.into_iter().flatten().map(warning).collect()
}

/// A character of the declared alphabet is meant as itself.
fn is_declared(character: char, options: &Options) -> bool {
    options.alphabet.as_ref().is_some_and(|all| all.contains(character.into()))
}
