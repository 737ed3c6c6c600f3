//! Recovery against parsers that Bison made: the same reductions, errors and end.

use crate::LAYOUTS;
use basecheck_core::facade::{Builder, Parser, Recovered};
use basecheck_core::grammar::{self, Generator};
use basecheck_tests::output_of;
use std::fs;
use std::process::Command;

const TOKENS: [&str; 4] = ["'a'", "'b'", "'c'", "'d'"];

/// Parses each argument, whose characters are tokens. A line has the rules, the errors' positions
/// and the result, and says `endless` where there were very many moves.
const DRIVER: &str = r#"
#include <setjmp.h>
#include <stdio.h>
#include <string.h>
static const char *input;
static int taken, moves;
static char errors[9999];
static jmp_buf stop;
static int yylex(void) { return input[taken] ? input[taken++] : 0; }
static void move(void) { if (++moves > 1000) longjmp(stop, 1); }
static void yyerror(const char *message);
/* Inside Bison's parser, `yyn` is one more than the rule being reduced. */
#define REDUCED (move(), printf("%d ", yyn - 1))
#include "g.c"
static void yyerror(const char *message) {
    move();
    sprintf(errors + strlen(errors), "%d ", taken - (yychar > 0));
}
int main(int argc, char **argv) {
    while ((input = *++argv)) {
        taken = moves = *errors = 0;
        if (setjmp(stop)) { puts("endless"); continue; }
        int failed = yyparse();
        printf("| %s| %s\n", errors, failed ? "false" : "true");
    }
}
"#;

fn grammar_with_error_rules(seed: u64) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    let settings = [
        "",
        "",
        "%left 'a'\n%nonassoc 'b'",
        "%define lr.type ielr",
        "%define lr.type canonical-lr",
        "%define lr.default-reduction consistent",
        "%define parse.lac full",
    ];
    let mut text = format!("{}\n%%\n", settings[seed as usize % settings.len()]);
    text += "s: t { REDUCED; } | s u { REDUCED; } | s 'd' v { REDUCED; };\n";
    let nonterminals = ["t", "u", "v"];
    for lhs in nonterminals {
        text += &format!("{lhs}: {} {{ REDUCED; }};\n", random.choice(TOKENS).unwrap());
        for _ in 0..random.usize(1..4) {
            let symbol = |_| match random.usize(..10) {
                0..3 => random.choice(nonterminals).unwrap(),
                _ => random.choice(TOKENS).unwrap(),
            };
            let mut rhs: Vec<&str> = (0..seed as usize % 3 + 1).map(symbol).collect();
            let mut steering = "";
            if random.bool() {
                rhs.truncate(random.usize(..3));
                rhs.insert(random.usize(..=rhs.len()), "error");
                steering = match random.usize(..20) {
                    0..4 => "yyerrok;",
                    4..8 => "yyclearin;",
                    8..10 => "yyclearin; yyerrok;",
                    10 => "YYABORT;",
                    11 => "YYACCEPT;",
                    12 => "yyerror(0); YYERROR;",
                    _ => "",
                };
            }
            text += &format!("{lhs}: {} {{ REDUCED; {steering} }};\n", rhs.join(" "));
        }
    }
    text
}

/// Sentences with a few characters lost, added or changed. The grammar lacks `x`.
fn damaged_sentences(source: &str, seed: u64) -> Vec<String> {
    let grammar = grammar::read(source).unwrap().grammar;
    let (mut generator, mut random) =
        (Generator::new(&grammar, seed), fastrand::Rng::with_seed(seed));
    let mut damaged = |_| {
        let mut text = grammar.spell(&generator.sentence(16)?).replace(['\'', ' ', 'ε'], "");
        for _ in 0..random.usize(..5) {
            let start = random.usize(..=text.len());
            let end = text.len().min(start + random.usize(..2));
            text.replace_range(start..end, random.choice(["", "a", "b", "c", "d", "x"]).unwrap());
        }
        Some(text)
    };
    (0..40).filter_map(&mut damaged).collect()
}

fn as_the_driver_prints(found: &Recovered) -> String {
    let rules: String = found.reductions.iter().map(|rule| format!("{rule} ")).collect();
    let errors: String = found.errors.iter().map(|position| format!("{position} ")).collect();
    format!("{rules}| {errors}| {}", found.finished)
}

#[test]
fn every_layout_recovers_as_bisons_parser_does() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("driver.c"), DRIVER).unwrap();
    let (mut recovered_twice, mut gave_up) = (0, 0);
    for seed in 0..21 {
        let source = grammar_with_error_rules(seed);
        fs::write(folder.path().join("g.y"), &source).unwrap();
        output_of(Command::new("bison").args(["-Wnone", "-o", "g.c", "g.y"]).current_dir(&folder));
        output_of(Command::new("cc").args(["-o", "driver", "driver.c"]).current_dir(&folder));

        // An image must keep what the actions say.
        let saved = |layout| Builder::new().layout(layout).parser(&source).unwrap().to_bytes();
        let parsers = LAYOUTS.map(|layout| Parser::from_bytes(&saved(layout)).unwrap());
        let sentences = damaged_sentences(&source, seed);
        let output = output_of(Command::new(folder.path().join("driver")).args(&sentences));
        assert_eq!(output.lines().count(), sentences.len());
        let mut lines = sentences.iter().zip(output.lines());
        let recover = |parser: &Parser, text: &str| parser.recover(text.chars().map(String::from));
        for (sentence, theirs) in lines.clone().filter(|it| !it.1.ends_with("endless")) {
            for (parser, layout) in parsers.iter().zip(LAYOUTS) {
                let found = recover(parser, sentence).unwrap();
                assert_eq!(
                    as_the_driver_prints(&found),
                    theirs,
                    "{layout} on {sentence}\n{source}"
                );
                recovered_twice += usize::from(found.finished && found.errors.len() > 1);
                gave_up += usize::from(!found.finished);
            }
        }
        if let Some((sentence, _)) = lines.find(|it| it.1.ends_with("endless")) {
            assert!(recover(&parsers[0], sentence).is_err(), "{sentence}\n{source}");
        }
    }
    assert!(recovered_twice > 100 && gave_up > 100, "{recovered_twice} and {gave_up}");
}
