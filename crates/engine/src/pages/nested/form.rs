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

/// The shape of a line of an automaton. Assembly has such words too, but seldom in these places.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Start,
    Declaration,
    Move,
    Call,
    Return,
    Other,
}

/// The shape of each line that is neither blank nor a comment.
fn shapes(source: &str) -> impl Iterator<Item = Shape> {
    let is_comment = |word: &str| word.starts_with('#') || word.starts_with("//");
    source.lines().filter_map(move |line| {
        let words: Vec<&str> = line.split_whitespace().take_while(|it| !is_comment(it)).collect();
        (!words.is_empty()).then(|| shape(&words))
    })
}

fn shape(words: &[&str]) -> Shape {
    const KEYS: [&str; 6] = ["accept:", "final:", "call:", "return:", "internal:", "action:"];
    let is = |word: &str, keyword: &str| word.eq_ignore_ascii_case(keyword);
    let Some(arrow) = words.iter().rposition(|word| matches!(*word, "->" | "→")) else {
        return match words {
            [key, _] if is(key, "start:") => Shape::Start,
            [joined] if joined.strip_prefix("start:").is_some_and(|it| !it.is_empty()) => {
                Shape::Start
            }
            [key, values @ ..] if KEYS.iter().any(|it| is(key, it)) && is_list(values) => {
                Shape::Declaration
            }
            _ => Shape::Other,
        };
    };
    match (&words[..arrow], &words[arrow + 1..]) {
        ([_, _, ..], [_, push, _]) if is(push, "push") => Shape::Call,
        ([_, labels @ .., pop, _], [_]) if is(pop, "pop") && is_list(labels) => Shape::Return,
        ([_, labels @ ..], [_]) if is_list(labels) => Shape::Move,
        _ => Shape::Other,
    }
}

/// Whether these are one word, or several with commas between them.
fn is_list(words: &[&str]) -> bool {
    words.split_last().is_some_and(|(_, others)| others.iter().all(|word| word.ends_with(',')))
}

/// Whether a source on this page is an automaton: most of its lines look like one's, or it has
/// both a start and a call.
pub(crate) fn is_automaton(source: &str) -> bool {
    let others = shapes(source).filter(|&shape| shape == Shape::Other).count();
    2 * others < shapes(source).count() || has_start_and_call(source)
}

fn has_start_and_call(source: &str) -> bool {
    let has = |wanted| shapes(source).any(|shape| shape == wanted);
    source.contains("push") && has(Shape::Start) && has(Shape::Call)
}

/// Whether a source could belong on no other page.
pub(crate) fn is_recognised(source: &str) -> bool {
    let has_block = source.split_once('{').is_some_and(|(_, code)| {
        let has_word =
            |word| code.split(|it: char| !it.is_alphanumeric() && it != '_').any(|it| it == word);
        has_word("BLOCK") && has_word("END")
    });
    has_start_and_call(source) || has_block
}

pub(super) fn form(document: &Document) -> Form {
    let editor = Editor::plain;
    let no_input = editor("Input", "", 0);
    let (source, input) = match Language::of(&document.source, document.option(keys::LANGUAGE)) {
        Language::Automaton => (
            editor(
                "Automaton",
                "Type an automaton, such as\nstart: q\naccept: q\nq ( -> q push x\nq ) pop x -> q",
                12,
            ),
            editor("Input", "Text for the automaton to read", 3),
        ),
        Language::Maser => {
            (editor("Maser in assembly", "Type a program, such as { BLOCK END }", 12), no_input)
        }
        Language::Regex => (
            Editor { language: "regex", ..editor("Regex", "Type a regex, such as a|(b*|c)d", 2) },
            no_input,
        ),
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
