//! The editors, which depend on what the source is written in.

use crate::Document;
use crate::form::{Control, Editor, Form};

/// What the source is written in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Language {
    Automaton,
    Maser,
    Regex,
}

impl Language {
    /// The one that was chosen, or else the one that the source looks like.
    pub fn of(document: &Document) -> Self {
        let source = document.source.trim();
        let has_move = |line: &str| line.contains("->") || line.contains('→');
        let is_automaton = |line: &str| {
            let moves_stack = has_move(line) && (line.contains("push") || line.contains("pop"));
            moves_stack && !line.contains("BLOCK") || line.starts_with("accept: ")
        };
        let has_braces = source.contains(['{', '}']);
        match document.option("language") {
            Some("automaton") => Self::Automaton,
            Some("maser") => Self::Maser,
            Some("regex") => Self::Regex,
            _ if source.lines().any(is_automaton) => Self::Automaton,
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

pub(in crate::pages) fn form(document: &Document) -> Form {
    let editor = Editor::plain;
    let no_input = editor("Input", "", 0);
    let (source, input) = match Language::of(document) {
        Language::Automaton => (
            editor("Automaton", "start: q\naccept: q\nq ( -> q push x\nq ) pop x -> q", 12),
            editor("Input", "Text for the automaton to read", 3),
        ),
        Language::Maser => (editor("Maser in assembly", "{ BLOCK END }", 12), no_input),
        Language::Regex => {
            (Editor { language: "regex", ..editor("Pattern", "a|(b*|c)d", 2) }, no_input)
        }
    };
    let languages = [
        ("", "Tell from the source"),
        ("automaton", "Visibly pushdown automaton"),
        ("maser", "Maser"),
        ("regex", "Regex, for its parser's stack"),
    ];
    let controls = vec![Control::choice("language", "Source", &languages)];
    Form { source, input, controls, benchmark: false }
}
