//! The encodings page: a regex on text in its own encoding.

mod benchmark;
mod editor_text;
mod epoch;
mod examples;
mod false_hits;
mod names;
mod run;
mod sample;
mod subsets;
mod tape;
mod workbench;

use super::{Declaration, stages};
use crate::selection::StateNumbers;
use examples::examples;
use workbench::open;

use crate::form::{Control, Editor, Form};
use crate::sources::regex::Notation;
use crate::{Document, Invalidates, keys};

pub(super) const PAGE: Declaration = Declaration {
    id: "encodings",
    options: &[
        (keys::READ_AS, Invalidates::Build),
        (keys::ENCODING, Invalidates::Benchmark),
        (keys::IGNORE_CASE, Invalidates::Build),
        (keys::WHOLE, Invalidates::Benchmark),
        (keys::LAYOUT, Invalidates::Stage),
        (keys::LOOKUP, Invalidates::Selection),
        (keys::PRACTICE, Invalidates::Stage),
        (keys::DEAD, Invalidates::Nothing),
    ],
    state_numbers: StateNumbers::PerStage,
    form,
    examples,
    open,
};

stages! {
    default = Bytes;
    Bytes("text", "Bytes"),
    Nfa("nfa", "NFA"),
    Subsets("dfa", "Subsets"),
    Lazy("run", "Lazy"),
    ByteDfa("minimal", "UTF-8 DFA"),
    Packed("packed", "Packed"),
}

/// The menu. A link may name any other encoding too.
const ENCODINGS: &[&str] = &[
    "UTF-8",
    "Shift_JIS",
    "EUC-JP",
    "EUC-KR",
    "GBK",
    "Big5",
    "windows-1252",
    "windows-1251",
    "KOI8-R",
];

fn form(_: &Document) -> Form {
    let choices: Vec<_> = ENCODINGS.iter().map(|&name| (name, name)).collect();
    let placeholder = "Type some text, or drop a file in this encoding here";
    Form {
        source: Editor { label: "Regex", placeholder: r"\p{Han}+", language: "regex", lines: 2 },
        input: Editor { label: "Input", placeholder, language: "text", lines: 6 },
        controls: vec![
            Control::choice(keys::ENCODING, "Encoding", &choices),
            Control::toggle(keys::IGNORE_CASE, "Ignore case"),
            Control::toggle(keys::WHOLE, "Match the whole input"),
        ],
        readings: vec![Notation::Regex.reading()],
        benchmark: true,
    }
}

#[cfg(test)]
mod tests;
