use crate::{LAYOUTS, parsed, sample, sentences};
use basecheck_engine::{Document, Page, Session, Unattended};
use basecheck_tests::output_of;
use std::fs;
use std::process::Command;

/// Names that could break out of a comment or a string, or clash as identifiers, and `%nonassoc`.
const AWKWARD: &str = r#"
%token EOF eof PLUS "*/" "??/" "\"é\\"
%nonassoc '<'
%left '+' '\\'
%%
e: e '<' e | e '+' e | e '\\' e | '(' list ')' | EOF | eof | "*/" | "/*" | "??/" | "\"é\\";
list: %empty | list e ';';
"#;

/// Compiles each layout's parser by `compile`, and compares what it prints with `parse`.
fn check(language: &str, compile: &[&str]) {
    let folder = tempfile::tempdir().unwrap();
    let pascal = sample("pascal.y");
    let cases = LAYOUTS.map(|layout| (AWKWARD, layout));
    for (source, layout) in
        cases.into_iter().chain([(&*pascal, "double-array"), ("S -> ( S ) | x", "bison")])
    {
        let document = Document::new(Page::Grammar, source).with_option("layout", layout);
        let file = Session::default().download(&document, language, true, &mut Unattended).unwrap();
        fs::write(folder.path().join(&file.name), file.text).unwrap();
        let mut compiler = Command::new(compile[0]);
        output_of(
            compiler.args(&compile[1..]).args(["-o", "parser", &file.name]).current_dir(&folder),
        );

        let mut sentences = sentences(source, 10, 60);
        let words = |text: &str| text.split_whitespace().map(String::from).collect();
        if source == AWKWARD {
            let deep = format!("{} eof {}", "( ".repeat(600), "; ) ".repeat(600));
            sentences.extend([words("eof < eof < eof"), words(&deep)]);
        }
        for sentence in sentences {
            fs::write(folder.path().join("input"), sentence.join("\n")).unwrap();
            let mut parser = Command::new(folder.path().join("parser"));
            let output = parser.arg("input").current_dir(&folder).output().unwrap();
            let complaint = String::from_utf8_lossy(&output.stderr);
            let rules = String::from_utf8_lossy(&output.stdout);
            let rules: Vec<u32> = rules.lines().map(|line| line.parse().unwrap()).collect();
            assert_eq!(Some((output.status.success(), rules)), parsed(source, layout, &sentence));
            assert!(complaint.is_empty() || complaint.starts_with("syntax error"), "{complaint}");
            assert!(complaint.lines().count() <= 1, "{complaint}");
        }
    }
}

#[test]
fn c_parsers_compile_cleanly_and_agree_with_parse() {
    let flags = "cc -std=c99 -Wall -Wextra -pedantic -Werror -fsanitize=address,undefined -fno-sanitize-recover=all";
    check("c", &Vec::from_iter(flags.split(' ')));
}

#[test]
fn rust_parsers_compile_cleanly_and_agree_with_parse() {
    check("rust", &["clippy-driver", "--edition=2021", "-Dwarnings"]);
}
