//! The encodings page: a regex on text in its own encoding.

mod benchmark;
mod examples;
mod false_hits;
mod names;
mod run;
mod sample;
mod subsets;
mod tape;
mod workbench;

pub(super) use examples::examples;
pub(super) use workbench::open;

use crate::Document;
use crate::form::{Control, Editor, Form};

pub(super) const BUILD_OPTIONS: &[&str] = &["ignore-case"];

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

pub(super) fn form(_: &Document) -> Form {
    let choices: Vec<_> = ENCODINGS.iter().map(|&name| (name, name)).collect();
    let placeholder = "Type some text, or drop a file in this encoding here";
    Form {
        source: Editor { label: "Regex", placeholder: r"\p{Han}+", language: "regex", lines: 2 },
        input: Editor { label: "Input", placeholder, language: "text", lines: 6 },
        controls: vec![
            Control::choice("encoding", "Encoding", &choices),
            Control::toggle("ignore-case", "Ignore case"),
            Control::toggle("whole", "Match the whole input"),
        ],
        benchmark: true,
    }
}

#[cfg(test)]
mod tests;
