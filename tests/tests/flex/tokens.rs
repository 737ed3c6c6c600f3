//! Every layout gives the tokens of flex's compiled scanner.

use crate::{build, examples, random};
use basecheck_core::lexer::{Returns, SourceEncoding, Specification};
use basecheck_core::scan;
use basecheck_core::table::{Layout, Table};
use basecheck_tests::output_of;
use std::collections::BTreeSet;
use std::fmt::Write;
use std::process::Command;

/// Makes flex's scanner print `rule start end` for every match.
const HARNESS: &str = r#"
#include <stdio.h>
static long offset;
#define ECHO
#define YY_USER_ACTION printf("%d %ld %ld\n", yy_act % YY_NUM_RULES, offset, offset + yyleng); \
    offset += yyleng;
int yylex(void);
int main(void) { while (yylex()) {} return 0; }
"#;

fn flex_tokens(source: &str, specification: &Specification, input: &[u8]) -> String {
    let names = specification.rules.iter().filter_map(|rule| match &rule.action.returns {
        Returns::Name(name) if !name.starts_with('\'') => Some(name.as_str()),
        _ => None,
    });
    let names = names.collect::<BTreeSet<_>>().into_iter().collect::<Vec<_>>().join(", ");
    let scratch = tempfile::tempdir().unwrap();
    let write = |name, bytes: &[u8]| std::fs::write(scratch.path().join(name), bytes).unwrap();
    write("harness.h", format!("{HARNESS}enum {{ FIRST_TOKEN = 256, {names} }};\n").as_bytes());
    write("lexer.l", source.as_bytes());
    write("input", input);
    let steps = "flex lexer.l && cc -w -include harness.h lex.yy.c -o lexer && ./lexer < input";
    output_of(Command::new("sh").args(["-c", steps]).current_dir(&scratch))
}

fn assert_same_tokens(source: &str, input: &[u8]) {
    let (specification, lexer) = build(source, SourceEncoding::Utf8);
    let expected = flex_tokens(source, &specification, input);
    for &layout in Layout::ALL.iter() {
        let table = Table::for_lexer(&lexer.machine, &lexer.rules, layout).unwrap();
        let mut ours = String::new();
        scan::tokens(&table, input, |it| {
            writeln!(ours, "{} {} {}", it.rule, it.start, it.end).unwrap()
        });
        let difference = ours.lines().zip(expected.lines()).find(|(ours, flex)| ours != flex);
        assert!(ours == expected, "{}: {difference:?} in\n{source}", layout.name());
    }
}

#[test]
fn our_examples_scan_as_in_flex() {
    for (_, source, mut input) in examples() {
        input.extend(build(&source, SourceEncoding::Utf8).1.sample_input(20_000).bytes());
        input.extend(b"\0 \xFF\xC3( \"a\0b\" /* \0 never closed");
        assert_same_tokens(&source, &input);
    }
}

#[test]
fn random_lexers_scan_as_in_flex() {
    for seed in 1_000..1_024 {
        let mut random = fastrand::Rng::with_seed(seed);
        assert_same_tokens(&random::lexer(&mut random), &random::input(&mut random, 17_000));
    }
}
