//! The editors, controls and examples.

use super::strategy::Strategy;
use crate::form::{Control, Editor, Example, Form};
use crate::sources::lexer::assumptions_control;
use crate::{Document, Page, keys};

const THROUGH_LEXER: &str = "Parse text through a lexer";

pub(super) fn form(document: &Document) -> Form {
    let editor = Editor::new;
    let methods = [
        ("", "Auto"),
        ("lr0", "LR(0)"),
        ("slr", "SLR"),
        ("lalr", "LALR"),
        ("ielr", "IELR"),
        ("lr1", "LR(1)"),
    ];
    let mut parsers = vec![("", "Auto")];
    parsers.extend(Strategy::ALL.iter().map(|&(_, name, label)| (name, label)));
    let lexer = editor("Lexer", "A flex file, to parse text in place of token names", "flex", 8);
    Form {
        source: editor(
            "Grammar",
            "A Bison file, EBNF, or rules such as  S -> a S b | ε",
            "grammar",
            10,
        ),
        input: match document.option(keys::LEXER) {
            Some(_) => editor("Text", "Text for the lexer to cut into tokens", "text", 5),
            None => editor("Sentence", "Terminals, such as  id + id", "text", 2),
        },
        controls: vec![
            Control::choice(keys::METHOD, "Method", &methods),
            Control::choice(keys::PARSER, "Parser", &parsers),
            Control::toggle(keys::NO_DEFAULTS, "No default reductions"),
            Control::text(
                keys::FIND,
                editor("Find", "A state's number or a symbol's name", "text", 1),
            ),
            Control::text(keys::LEXER, lexer).in_fold(THROUGH_LEXER),
            assumptions_control().in_fold(THROUGH_LEXER),
            Control::toggle(keys::KEYWORDS, "Take a name that spells a keyword as that terminal")
                .in_fold(THROUGH_LEXER),
        ],
        readings: super::source::readings(),
        benchmark: true,
    }
}

macro_rules! sample {
    ($path:literal) => {
        include_str!(concat!("../../../samples/", $path))
    };
}

pub(super) fn examples() -> Vec<Example> {
    let sentence = |source, input| Document::new(Page::Grammar, source).with_input(input);
    let text = |source, lexer, input| sentence(source, input).with_option(keys::LEXER, lexer);
    let table_by = |method, source, input| {
        sentence(source, input).with_option(keys::METHOD, method).with_stage("table")
    };
    let by_glr = |source, input| {
        sentence(source, input)
            .with_option(keys::PARSER, Strategy::General.name())
            .with_stage("run")
    };
    vec![
        Example::new(
            "Expressions",
            "The textbook's grammar: 12 states, packed into two arrays.",
            sentence(sample!("grammar/expressions.grammar"), "id + id * id"),
        ),
        Example::new(
            "Dangling else",
            "A shift/reduce conflict that no amount of lookahead removes.",
            sentence(
                sample!("grammar/dangling-else.grammar"),
                "if cond then if cond then other else other",
            )
            .with_stage("table"),
        ),
        Example::new(
            "LL(1)",
            "Expressions without left recursion, for FIRST, FOLLOW and a top-down table.",
            sentence(sample!("grammar/top-down.grammar"), "id + id * id")
                .with_option(keys::PREDICT, "on")
                .with_stage("sets"),
        ),
        Example::new(
            "Towards LL(1)",
            "Left recursion and a common prefix. Two rewrites make it fit a top-down parser.",
            sentence(sample!("grammar/to-rewrite.grammar"), "id ( id , id ) + id")
                .with_option(keys::PREDICT, "on")
                .with_stage("ll1"),
        ),
        Example::new(
            "LR(0)",
            "Nested lists need no lookahead at all.",
            table_by("lr0", sample!("grammar/lr0.grammar"), "( x , ( x ) )"),
        ),
        Example::new(
            "SLR(1), not LR(0)",
            "FOLLOW tells when to reduce. Choose LR(0) to see the conflict.",
            table_by("slr", sample!("grammar/slr.grammar"), "x + x"),
        ),
        Example::new(
            "LALR(1), not SLR(1)",
            "FOLLOW is too coarse for assignments. Choose SLR to see the conflict.",
            table_by("lalr", sample!("grammar/lalr.grammar"), "* id = id"),
        ),
        Example::new(
            "LR(1), not LALR(1)",
            "Merging two states makes two conflicts. Choose LALR to see them.",
            table_by("lr1", sample!("grammar/lr1.grammar"), "b c e"),
        ),
        Example::new(
            "IELR(1)",
            "A merge changes an action, with no conflict. Choose LALR, and the sentence is lost.",
            sentence(sample!("grammar/ielr.y"), "( x ; x )")
                .with_option(keys::LOOKAHEADS, "merged")
                .with_stage("dfa"),
        ),
        Example::new(
            "Error recovery",
            "An `error` rule lets the parser skip a broken statement and go on.",
            sentence(
                sample!("grammar/recovery.y"),
                "NAME = NUMBER + + NUMBER ;\nNAME = NUMBER ;\n= ;",
            )
            .with_option(keys::PARSER, "recover")
            .with_stage("run"),
        ),
        Example::new(
            "Ambiguous",
            "One sentence with two trees, side by side.",
            by_glr(sample!("grammar/ambiguous.grammar"), "id + id * id"),
        ),
        Example::new(
            "Palindromes",
            "No LR table finds the middle. Step through GLR as its stack splits.",
            by_glr(sample!("grammar/palindromes.grammar"), "0 1 1 0"),
        ),
        Example::new(
            "Calculator",
            "A Bison file whose conflicts are settled by precedence.",
            text(sample!("grammar/calculator.y"), sample!("lexer/calculator.l"), "1 + 2 * -3\n"),
        ),
        Example::new(
            "JSON",
            "Text goes through a lexer, and then through the parser.",
            text(
                sample!("grammar/json.y"),
                sample!("lexer/json.l"),
                "{\"base\": [0, 3], \"check\": true}\n",
            )
            .with_stage("run"),
        ),
        Example::new(
            "C11",
            "The whole language, as in the paper's first benchmark.",
            text(sample!("grammar/c11.y"), sample!("lexer/c11.l"), sample!("grammar/gcd.c")),
        ),
        Example::new(
            "Pascal",
            "ISO Pascal, as in the paper's second benchmark.",
            text(
                sample!("grammar/pascal.y"),
                sample!("grammar/pascal.l"),
                sample!("grammar/primes.pas"),
            ),
        ),
        Example::new(
            "EBNF",
            "Repetitions and options become plain rules, and the grammar stays LL(1).",
            sentence(sample!("grammar/calls.grammar"), "name ( number , name ) ; name ( ) ;")
                .with_stage("sets"),
        ),
    ]
}
