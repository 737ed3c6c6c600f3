//! The editors, which depend on what the source is written in.

use crate::form::{Control, Editor, Form};
use crate::{Document, keys};

/// What the source is written in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Language {
    Automaton,
    Maser,
    Regex,
}

impl Language {
    /// The one that was chosen, or else the one that the source looks like.
    pub(super) fn of(source: &str, chosen: Option<&str>) -> Self {
        let source = source.trim();
        let has_braces = source.contains(['{', '}']);
        match chosen {
            Some("automaton") => Self::Automaton,
            Some("maser") => Self::Maser,
            Some("regex") => Self::Regex,
            _ if is_automaton(source) => Self::Automaton,
            _ if has_braces
                && (source.contains(char::is_whitespace) || source.starts_with('{')) =>
            {
                Self::Maser
            }
            _ if source.is_empty() || source.contains('\n') || source.starts_with("start") => {
                Self::Automaton
            }
            _ => Self::Regex,
        }
    }
}

fn moves_the_stack(line: &str) -> bool {
    let has_move = line.contains("->") || line.contains('→');
    has_move && (line.contains("push") || line.contains("pop")) && !line.contains("BLOCK")
}

/// Whether a source on this page is an automaton.
pub(crate) fn is_automaton(source: &str) -> bool {
    source.lines().any(|line| moves_the_stack(line) || line.starts_with("accept: "))
}

/// Whether a source could belong on no other page.
pub(crate) fn is_recognised(source: &str) -> bool {
    let has_start = source.lines().any(|line| line.trim_start().starts_with("start:"));
    let pushes =
        |line: &str| moves_the_stack(line) && line.split_whitespace().nth(4) == Some("push");
    let has_block = source.split_once('{').is_some_and(|(_, code)| {
        let has_word =
            |word| code.split(|it: char| !it.is_alphanumeric() && it != '_').any(|it| it == word);
        has_word("BLOCK") && has_word("END")
    });
    has_start && source.lines().any(pushes) || has_block
}

pub(super) fn form(document: &Document) -> Form {
    let editor = Editor::plain;
    let no_input = editor("Input", "", 0);
    let (source, input) = match Language::of(&document.source, document.option(keys::LANGUAGE)) {
        Language::Automaton => (
            editor("Automaton", "start: q\naccept: q\nq ( -> q push x\nq ) pop x -> q", 12),
            editor("Input", "Text for the automaton to read", 3),
        ),
        Language::Maser => (editor("Maser in assembly", "{ BLOCK END }", 12), no_input),
        Language::Regex => {
            (Editor { language: "regex", ..editor("Regex", "a|(b*|c)d", 2) }, no_input)
        }
    };
    let languages = [
        ("", "Auto"),
        ("automaton", "Visibly pushdown automaton"),
        ("maser", "Maser"),
        ("regex", "Regex, for its parser's stack"),
    ];
    let controls = vec![Control::choice(keys::LANGUAGE, "Read it as", &languages)];
    Form { source, input, controls, readings: Vec::new(), benchmark: false }
}
