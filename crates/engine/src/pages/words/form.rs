//! The editors and the examples.

use crate::form::{Control, Editor, Example, Form};
use crate::{Document, Page, keys};
use basecheck_core::words::Format;

pub(super) fn form(document: &Document) -> Form {
    let editor = Editor::plain;
    let (input, controls) = if super::search::is_asked_for(document) {
        let overlapping = Control::toggle(keys::OVERLAPPING, "Overlapping");
        let ignore_case = Control::toggle(keys::IGNORE_CASE, "Ignore case");
        (editor("Text", "A text to search for the words", 5), vec![overlapping, ignore_case])
    } else {
        let prefix = Control::text(keys::PREFIX, editor("Prefix", "The start of a word", 1));
        let number = Control::text(keys::NUMBER, editor("Word from its number", "1", 1));
        (
            editor("Look up", "A word on each line", 3),
            vec![number, prefix.in_fold("Complete a word")],
        )
    };
    Form {
        source: editor(
            "Words",
            "A word on each line, with an optional attribute after a tab (Ctrl+I)",
            7,
        ),
        input,
        controls,
        readings: Format::ALL.iter().map(|format| (format.name(), format.label())).collect(),
        benchmark: true,
    }
}

pub(super) fn examples() -> Vec<Example> {
    macro_rules! list {
        ($name:literal, $input:expr) => {
            Document::new(Page::Words, include_str!(concat!("../../../samples/words/", $name)))
                .with_input($input)
        };
    }
    vec![
        Example::new(
            "Shared endings",
            "A trie shares beginnings; the minimal DFA shares endings too.",
            list!("endings.txt", "tops\nstop\nhat"),
        ),
        Example::new(
            "Aoe's double array",
            "Maeda and Mizushima's trie of four words, in two arrays.",
            list!("face.txt", "fat\nfa").with_option(keys::LAYOUT, "aoe").with_stage("packed"),
        ),
        Example::new(
            "Maser's keywords",
            "A lookup adds up a word's number, which finds its token.",
            list!("maser.txt", "LOOP\nENUM\nLOCK").with_stage("run"),
        ),
        Example::new(
            "Names in -ina",
            "The thesis's best case: 61 states become 16.",
            list!("women.txt", "Marina\nGalina"),
        ),
        Example::new(
            "Names with little in common",
            "The thesis's worst case: 64 states become 52.",
            list!("men.txt", "Oleg\nOlga"),
        ),
        Example::new(
            "мама and папа",
            "The thesis's table of nine states.",
            list!("parents.txt", "папа")
                .with_option(keys::LAYOUT, "dense+trie")
                .with_stage("table"),
        ),
        Example::new(
            "C's keywords",
            "Keys fill blocks, tails split and rows widen in the automaton array.",
            list!("c-keywords.txt", "sizeof\nsize").with_stage("blocks"),
        ),
        Example::new(
            "Days in Japanese",
            "Any script works: a column for each character that the list has.",
            list!("days.txt", "日曜日\n日\n明日").with_stage("packed"),
        ),
        Example::new(
            "he, she, his, hers",
            "Aho and Corasick's four words: failure links find three of them in one pass.",
            list!("ushers.txt", "ushers").with_option(keys::OVERLAPPING, "on").with_stage("search"),
        ),
        Example::new(
            "Signatures in a log",
            "An intrusion detector's search: every attack's mark at once, in any case.",
            list!("signatures.txt", include_str!("../../../samples/words/access-log.txt"))
                .with_option(keys::OVERLAPPING, "on")
                .with_option(keys::IGNORE_CASE, "on")
                .with_option(keys::CLOSE_UP, "on")
                .with_option(keys::SKIP_LINKS, "on")
                .with_stage("search"),
        ),
    ]
}
