//! The lexer page and its commands.

mod automaton;
mod choice;
mod commands;
mod construction;
mod overview;
mod rules;
mod stuck;
mod tokens;
mod version;
mod workbench;

pub use crate::sources::lexer::guesses::Guess;
pub use crate::sources::lexer::wording::shown;
pub use basecheck_core::scan::Token;
pub(crate) use commands::document;
pub use commands::{LexReport, RuleSummary, ScanReport, Scanner, Witness, lex};

use super::{Declaration, Opened, Workbench, stages};
use crate::form::{Control, Editor, Example, Form};
use crate::recipe::Recipe;
use crate::selection::StateNumbers;
use crate::sources::lexer::{READINGS, Source, assumptions_control};
use crate::{Document, Host, Invalidates, Page, keys};

pub(super) const PAGE: Declaration = Declaration {
    id: "lexer",
    options: &[
        (keys::READ_AS, Invalidates::Build),
        (keys::NO_ACTIONS, Invalidates::Build),
        (keys::ASSUME, Invalidates::Build),
        (keys::CONDITION, Invalidates::Build),
        (keys::ENCODING, Invalidates::Build),
        (keys::LAYOUT, Invalidates::Stage),
        (keys::OVERVIEW, Invalidates::Nothing),
        (keys::CLOSE_UP, Invalidates::Nothing),
        (keys::READS, Invalidates::Nothing),
        (keys::LOOKUP, Invalidates::Selection),
        (keys::PRACTICE, Invalidates::Stage),
        (keys::PINNED, Invalidates::Nothing),
        (keys::PINNED_OPTIONS, Invalidates::Nothing),
        (keys::DEAD, Invalidates::Nothing),
    ],
    state_numbers: StateNumbers::PerStage,
    form,
    examples,
    open,
};

stages! {
    default = Rules;
    Rules("rules", "Rules"),
    Nfa("nfa", "NFA"),
    Dfa("dfa", "DFA"),
    Minimal("minimal", "Minimal DFA"),
    Table("table", "Table"),
    Packed("packed", "Packed"),
    Run("run", "Run"),
}

fn form(_: &Document) -> Form {
    let encodings = [("utf8", "UTF-8"), ("latin1", "Latin-1, a byte for each character")];
    Form {
        source: Editor {
            label: "Flex file",
            placeholder: "A .l file, or lines of NAME  pattern",
            language: "flex",
            lines: 16,
        },
        input: Editor {
            label: "Input",
            placeholder: "Text to cut into tokens",
            language: "text",
            lines: 8,
        },
        controls: vec![
            assumptions_control(),
            Control::text(keys::CONDITION, Editor::plain("Begin in", "A start condition", 1))
                .in_fold("Options"),
            Control::toggle(keys::NO_ACTIONS, "Ignore actions, and stay in INITIAL")
                .in_fold("Options"),
            Control::choice(keys::ENCODING, "Patterns are in", &encodings).in_fold("Options"),
        ],
        readings: READINGS.to_vec(),
        benchmark: true,
    }
}

fn examples() -> Vec<Example> {
    macro_rules! example {
        ($file:literal, $title:literal, $blurb:literal) => {{
            let source = include_str!(concat!("../../../samples/lexer/", $file, ".l"));
            let input = include_str!(concat!("../../../samples/lexer/", $file, ".txt"));
            let document = Document::new(Page::Lexer, source).with_input(input);
            Example { title: $title, blurb: $blurb, document }
        }};
    }
    vec![
        example!("calculator", "Calculator", "The longest match wins: letters is no let."),
        example!("short-form", "Short form", "A name and a pattern a line; 1..10 backs up."),
        example!("json", "JSON", "Few rules, and long strings."),
        example!("c11", "C11", "A lexer of real size, to race the layouts on."),
        example!("sql", "SQL", "Many keywords, in either case."),
        example!("nested-comments", "Nested comments", "Start conditions on a stack."),
    ]
}

fn open(recipe: &Recipe, host: &mut dyn Host) -> Opened {
    Ok(Source::with_all_caveats(recipe, host)?
        .map(|source| -> Box<dyn Workbench> { Box::new(workbench::LexerWorkbench::new(source)) }))
}

pub(super) fn open_to_show(recipe: &Recipe, host: &mut dyn Host) -> Opened {
    Ok(Source::with_all_caveats(recipe, host)?
        .map(|source| super::only_shown(workbench::LexerWorkbench::new(source))))
}

#[cfg(test)]
mod tests;
