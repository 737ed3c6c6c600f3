//! The editors and the examples.

use crate::form::{Control, Editor, Example, Form};
use crate::{Document, Page};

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
    let editor = |label, placeholder, lines| Editor { label, placeholder, language: "text", lines };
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

pub(in crate::pages) fn examples() -> Vec<Example> {
    macro_rules! sample {
        ($name:literal) => {
            include_str!(concat!("../../../samples/nested/", $name))
        };
    }
    let automata = [
        (
            "Brackets",
            "One state, and a stack that moves only on brackets.",
            sample!("brackets.vpa"),
            "a(b[c]([d]))[e]",
        ),
        (
            "XML-like tags",
            "Tags are calls and returns, and an action counts the items.",
            sample!("tags.vpa"),
            "<ul><li>a<b>c</b></li><li><ul><li>d</li></ul></li></ul>",
        ),
        (
            "JSON's nesting",
            "A call pushes the state to come back to.",
            sample!("json.vpa"),
            "{a: [1, {b: 2}, []], c: 3}",
        ),
    ];
    let programs = [
        ("A Maser program", "Three automata hand control along.", sample!("program.maser")),
        (
            "A BLOCK with no END",
            "The stack knows where the block opened.",
            sample!("unclosed.maser"),
        ),
        ("Maser 1: empty", "Braces with nothing in them.", "nop\n{}\nret\n"),
        (
            "Maser 2: block",
            "A block with local names.",
            "{\n  BLOCK\n    LOCAL a, b\n    EXIT\n  END\n}\n",
        ),
        (
            "Maser 3: condition",
            "A block that runs if a condition holds.",
            "{\n  BLOCK n > 0\n    PRINT n\n  END\n}\n",
        ),
        (
            "Maser 4: loop, tested first",
            "A condition, then END LOOP.",
            "{\n  BLOCK n > 0\n    n = n - 1\n  END LOOP\n}\n",
        ),
        (
            "Maser 5: loop, tested last",
            "END LOOP, then a condition.",
            "{\n  BLOCK\n    n = n + 1\n  END LOOP n < 9\n}\n",
        ),
        (
            "Maser 6: over an array",
            "BLOCK ENUM and an array.",
            "{\n  BLOCK ENUM (2, 3, 5)\n    n = n + 1\n  END\n}\n",
        ),
        (
            "Maser 7: function",
            "A named block with parameters and a result.",
            "{\n  add -> BLOCK PARAMS a, b\n    LOCAL c\n    c = a + b\n  END c\n}\n",
        ),
        (
            "Maser 8: array of blocks",
            "Blocks in brackets, with commas between them.",
            "{\n  steps = (\n    BLOCK PARAMS a END a,\n    BLOCK EXIT END\n  )\n}\n",
        ),
        (
            "Maser 9: cases",
            "A block for each key, and a default.",
            "{\n  cases = (\n    1 -> BLOCK END,\n    2 -> BLOCK PARAMS a END a,\n    BLOCK EXIT END\n  )\n}\n",
        ),
    ];
    let example = |title, blurb, source: &str| Example {
        title,
        blurb,
        document: Document::new(Page::Nested, source),
    };
    let mut examples = Vec::new();
    for (title, blurb, source, input) in automata {
        examples.push(Example {
            title,
            blurb,
            document: Document::new(Page::Nested, source).with_input(input),
        });
    }
    examples.push(example(
        "A regex parser's stack",
        "Each bracket sets a half-read group aside.",
        "a|(b*|c(e|f)+)d",
    ));
    examples.extend(programs.map(|(title, blurb, source)| example(title, blurb, source)));
    examples
}
