//! A parse through a lexer gives what flex's scanner and Bison's parser give, or names its guess.

use basecheck_engine::{Document, Page, Unattended, grammar, keys};
use basecheck_tests::{output_of, shared};
use fastrand::Rng;
use std::fmt::Write;
use std::process::Command;

/// Each token has a rule of its own, so the reductions spell the tokens. `BAD` fits nowhere.
const GRAMMAR: &str = r#"%{
#include <stdio.h>
int yylex(void);
void yyerror(const char *message) {}
%}
%define api.token.prefix {T_}
%token A B T_A PLUS 43 BAD END 0
%%
s: %empty | s t;
t: A { printf("3 "); } | B { printf("4 "); } | T_A { printf("5 "); } | PLUS { printf("6 "); }
 | 'a' { printf("7 "); } | 'b' { printf("8 "); } | '\n' { printf("9 "); };
"#;
const FIRST_PRINTED_RULE: u32 = 3;

const DEFINITIONS: &str = r#"%option noyywrap stack
%x X
%s S
%{
#include "parser.h"
#define ECHO
#define TOKEN(name) return T_##name
#define LETTER T_B
#define GO(to) do { BEGIN(to); } while (0)
#define EITHER(test, a, b) if (test) return a; else return b
#define SHORT 2
static int count;
static int pick(int usual) { return yytext[0] == 'a' ? T_A : usual; }
static int word(const char *text) { if (strcmp(text, "ab") == 0) return T_B; return T_T_A; }
%}
"#;

const EPILOGUE: &str = r#"%%
int main(int argc, char **argv) {
    yy_scan_string(argv[1]);
    int status = yyparse();
    printf(status == 0 ? "accepted" : "rejected");
    return 0;
}
"#;

const TOKENS: [&str; 16] = [
    "T_A",
    "T_B",
    "T_T_A",
    "LETTER",
    "'+'",
    "43",
    r"'\x2b'",
    r"'\012'",
    "258",
    "(int) T_PLUS",
    "pick(T_B)",
    "word(yytext)",
    "(count++, T_A)",
    "yyleng > 1 ? T_A : T_B",
    "*yytext",
    "259",
];
const ENDS: [&str; 7] = [
    "return 0;",
    "return EOF;",
    "return T_END;",
    "yyterminate();",
    "return -1;",
    "return T_BAD;",
    r#"{ printf("rejected"); exit(0); }"#,
];
const PLAIN_TESTS: [&str; 9] = [
    "yyleng < SHORT",
    "!strcmp(yytext, \"ab\")",
    "yytext[0] == 'a' || *yytext == 'c'",
    "0",
    "1",
    "strcasecmp(yytext, \"B\") != 0 && yyleng == 1",
    "YY_START == S",
    "yytext[1]",
    "yyleng >= 2",
];
const HIDDEN_TESTS: [&str; 2] = ["count++ % 2", "strchr(yytext, 'b')"];

fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}

/// A statement that may return. Only a hidden test makes it one that cannot be followed.
fn statement(random: &mut Rng, depth: usize, tests: &[&str]) -> String {
    let (test, token) = (pick(random, tests), pick(random, &TOKENS));
    if depth == 0 {
        return match random.usize(..16) {
            0 => pick(random, &ENDS).to_owned(),
            1 => "TOKEN(B);".to_owned(),
            2 => format!("EITHER({test}, T_A, '+');"),
            3 => "{ int c = yytext[0]; return c; }".to_owned(),
            4..7 => "count++;".to_owned(),
            7 => "break;".to_owned(),
            _ => format!("return {token};"),
        };
    }
    let [a, b, c] = [(); 3].map(|()| {
        let depth = random.usize(..depth);
        statement(random, depth, tests)
    });
    match random.usize(..8) {
        0 => format!("if ({test}) {a}"),
        1 => format!("if ({test}) {{ {a} }} else {b}"),
        2 => format!("{{ if ({test}) {a} {b} }}"),
        3 => format!("do {{ {a} {b} }} while (0);"),
        4 => format!("switch (yytext[0]) {{ case 'a': {a} case 'b': {b} break; default: {c} }}"),
        5 => format!("switch (yyleng) {{ case 1: case 3: {a} break; case 2: {b} }}"),
        6 => format!("{{\n#if {}\n{a}\n#else\n{b}\n#endif\n}}", random.usize(..2)),
        _ => format!("{{ {a} {b} }}"),
    }
}

fn lexer(random: &mut Rng, is_plain: bool) -> String {
    let tests = [&PLAIN_TESTS[..], if is_plain { &[] } else { &HIDDEN_TESTS }].concat();
    let mut text = DEFINITIONS.to_owned();
    text += pick(random, &["", "", "%option nodefault\n", " #define YY_USER_INIT BEGIN(S)\n"]);
    text += "%%\n";
    // A jam prints no verdict.
    text += " #define YY_FATAL_ERROR(message) (printf(\"rejected\"), exit(0))\n";
    let may_skip = random.usize(..4) > 0;
    if !may_skip {
        text += "  BEGIN(S);\n";
    }
    for conditions in ["<X>", "<S>", "<INITIAL>"] {
        for pattern in ["a[ab]?", "b+", "[cd]a?"] {
            let mut action = statement(random, 3, &tests);
            if !may_skip {
                action = format!("return {};", pick(random, &TOKENS));
            }
            writeln!(text, "{conditions}{pattern} {{ {action} }}").unwrap();
        }
        let switch = pick(random, &["BEGIN(X);", "GO(S);", "BEGIN INITIAL;", "GO(X); return T_A;"]);
        writeln!(text, "{conditions}e {{ {switch} }}").unwrap();
    }
    let at_end = ["return T_BAD;", "BEGIN(INITIAL);", "yyterminate();", "GO(S); return T_B;"];
    writeln!(text, "<X><<EOF>> {{ {} }}", pick(random, &at_end)).unwrap();
    text + EPILOGUE
}

/// The reductions that spell tokens, the verdict, and whether that rests on a guess.
fn ours(lexer: &str, input: &str) -> (String, bool) {
    let document = Document::new(Page::Grammar, GRAMMAR).with_option(keys::LEXER, lexer);
    let report = grammar::parse(&document, input.as_bytes(), &mut Unattended).unwrap();
    let printed = report.reductions.iter().filter(|&&rule| rule >= FIRST_PRINTED_RULE);
    let printed: String = printed.map(|rule| format!("{rule} ")).collect();
    (printed + if report.accepted { "accepted" } else { "rejected" }, !report.guesses.is_empty())
}

#[test]
fn random_actions_feed_the_parser_as_in_flex_and_bison() {
    let scratch = tempfile::tempdir().unwrap();
    let run =
        |script: &str| output_of(Command::new("sh").args(["-c", script]).current_dir(&scratch));
    std::fs::write(scratch.path().join("parser.y"), GRAMMAR).unwrap();
    run("bison -d -o parser.c parser.y && cc -w -c parser.c");
    let mut guesses = 0;
    for seed in 0..16 {
        let mut random = Rng::with_seed(seed);
        let is_plain = seed % 4 > 0;
        let lexer = lexer(&mut random, is_plain);
        std::fs::write(scratch.path().join("lexer.l"), &lexer).unwrap();
        run("flex lexer.l && cc -w lex.yy.c parser.o -o parser");
        for _ in 0..25 {
            let letters = ["a", "a", "b", "b", "c", "d", "e", "e", " "];
            let input: String =
                (0..random.usize(..7)).map(|_| pick(&mut random, &letters)).collect();
            let real = output_of(Command::new(scratch.path().join("parser")).arg(&input));
            let (ours, is_guess) = ours(&lexer, &input);
            let is_excused = is_guess && !is_plain;
            assert!(
                is_excused || (ours == real && !is_guess),
                "{input:?}: {ours}, {real}\n{lexer}"
            );
            guesses += usize::from(is_guess);
        }
    }
    assert!(guesses > 0);
}

#[test]
fn each_shared_parse_has_the_real_verdict_at_once_or_after_its_mend() {
    let Some(folder) = shared("cases/peers") else { return };
    let read = |name: &str| std::fs::read_to_string(folder.join(name)).unwrap();
    let index = read("index.tsv");
    let mut count = 0;
    for line in index.lines().filter(|line| line.contains(" --lexer ")) {
        let fields: Vec<_> = line.split('\t').collect();
        let (lexer, source) = fields[0].split_once(' ').unwrap();
        let text = fields[1].split_once("--text ").unwrap().1;
        let input = text.trim_start_matches('$').trim_matches('\'').replace("\\n", "\n");
        let parse = |it: &Document| grammar::parse(it, input.as_bytes(), &mut Unattended).unwrap();
        let document =
            Document::new(Page::Grammar, read(source)).with_option(keys::LEXER, read(lexer));
        let mut report = parse(&document);
        if !report.guesses.is_empty() {
            report = parse(&document.mended(&report.warnings[0]).unwrap());
        }
        assert_eq!((report.accepted, report.guesses.len()), (fields[2] == "accepted", 0), "{line}");
        count += 1;
    }
    assert!(count > 0);
}
