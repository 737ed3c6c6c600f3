//! Saved files and links as sources, and what the command line will not do to a person's files.

mod common;

use basecheck_engine::{Document, Page, link};
use common::json;
use serde_json::json;
use std::fs;
use std::process::{Command, Output};
use tempfile::TempDir;

const LEXER: &str = "%%\n[a-z]+ return ID;\n";

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

/// Runs a line of bash, in which `$0` is the command.
fn shell(folder: &TempDir, line: &str) -> (i32, String) {
    let arguments = ["-c", line, env!("CARGO_BIN_EXE_basecheck")];
    let Output { status, stderr, .. } =
        Command::new("bash").args(arguments).current_dir(folder).output().unwrap();
    (status.code().unwrap_or(-1), String::from_utf8(stderr).unwrap())
}

fn content(folder: &TempDir, name: &str) -> String {
    fs::read_to_string(folder.path().join(name)).unwrap()
}

/// A document as a saved file, a file that holds its link, and that link.
fn stored(folder: &TempDir, document: &Document) -> [String; 3] {
    let address = format!("https://example.edu/{}", link::encode(document));
    let write = |name: &str, text: &str| {
        let path = folder.path().join(name);
        fs::write(&path, text).unwrap();
        path.to_str().unwrap().to_owned()
    };
    [write("answer.basecheck", &link::save(document)), write("link.txt", &address), address]
}

#[test]
fn a_stored_answer_is_read_in_its_own_syntax() {
    let answer = Document::new(Page::Regex, "(0+1)*0").with_option("syntax", "textbook");
    let folder = folder(&[]);
    let [file, _, address] = &stored(&folder, &answer.clone().with_input("11"));
    for name in &stored(&folder, &answer) {
        assert_eq!(json(&["equiv", "-f", name, "[01]*0+"], "").1["equivalent"], true);
        assert_eq!(json(&["equiv", "-f", name, "[01]*"], "").1["witness"], "");
        assert_eq!(json(&["match", "-f", name], "2101").1["matches"], json!([[1, 3]]));
        assert_eq!(json(&["regex", "-f", name], "").1["minimal_states"], 2);
    }
    for bare in [file, address] {
        assert_eq!(json(&["equiv", "[01]*0+", bare], "").1["equivalent"], true);
    }
}

#[test]
fn every_command_takes_a_stored_source_with_its_options() {
    let grammar = Document::new(Page::Grammar, "S -> ID").with_option("method", "slr");
    let counting = Document::new(Page::Counting, "(a{x})*").with_option("where", "x = 2");
    let brackets = "start: q\naccept: q\nq ( -> q push x\nq ) pop x -> q\n";
    let cases = [
        (Document::new(Page::Lexer, LEXER), "lex", "rules", json!(1)),
        (Document::new(Page::Lexer, LEXER), "scan --text=ab", "tokens", json!([[1, 0, 2]])),
        (grammar.clone(), "grammar", "method", json!("SLR(1)")),
        (grammar.clone().with_option("lexer", LEXER), "parse --text=ab", "accepted", json!(true)),
        (grammar.with_option("lexer", "%%\n"), "parse --tokens=ID", "accepted", json!(true)),
        (Document::new(Page::Words, "if\nelse\n"), "dict", "words", json!(2)),
        (Document::new(Page::Nested, "{ BLOCK END }"), "maser", "ok", json!(true)),
        (Document::new(Page::Nested, brackets), "vpa --text=()", "accepted", json!(true)),
        (counting, "match --text=aaa -f", "matches", json!([[0, 2]])),
    ];
    let folder = folder(&[]);
    for (document, command, field, expected) in cases {
        for name in stored(&folder, &document) {
            let arguments: Vec<&str> = command.split(' ').chain([&*name]).collect();
            assert_eq!(json(&arguments, "").1[field], expected, "{arguments:?}");
        }
    }
}

#[test]
fn a_stored_source_of_another_meaning_is_refused() {
    let folder = folder(&[]);
    let complement = Document::new(Page::Regex, "a").with_option("operation", "complement");
    for (document, cause) in [
        (Document::new(Page::Grammar, "S -> a"), "saved on the grammar page"),
        (Document::new(Page::Counting, "a{x}"), "saved on the counting page"),
        (complement, "the operation `complement`"),
    ] {
        let (code, report) = json(&["equiv", "-f", &stored(&folder, &document)[0], "a"], "");
        let message = report["errors"][0]["message"].as_str().unwrap();
        assert!(code == 2 && message.contains(cause), "{message}");
    }
}

#[test]
fn a_files_name_given_as_a_pattern_has_a_warning() {
    let (code, said) = shell(&folder(&[("mine.re", "a")]), "$0 equiv mine.re a");
    assert!(code == 1 && said.contains("write -f before it"), "{said}");
}

#[test]
fn no_input_is_written_over() {
    let folder = folder(&[("mine.l", LEXER), ("text", "abc\n")]);
    shell(&folder, "ln -s mine.l soft.csv; ln mine.l hard.csv");
    for line in [
        "$0 export mine.l --format csv -o mine.l",
        "$0 export mine.l -o soft.csv",
        "$0 export mine.l -o hard.csv",
        "$0 export - --format csv -o ./mine.l < mine.l",
        "$0 export mine.l text --format csv -o text",
        "$0 match a text >> text",
        "$0 match a --json < text >> text",
        "$0 emit mine.l >> mine.l",
    ] {
        let (code, said) = shell(&folder, line);
        assert!(code == 2 && said.contains("another"), "{line}: {said}");
        assert_eq!([content(&folder, "mine.l"), content(&folder, "text")], [LEXER, "abc\n"]);
    }
}

#[test]
fn an_export_replaces_a_file_whole_or_not_at_all() {
    let folder = folder(&[("big.re", "[a-z]{300}"), ("old.csv", "old")]);
    let export = "$0 export big.re --stage table -o";
    // A file may not grow past 1 KiB, as if the disk were full.
    let (code, said) = shell(&folder, &format!("trap '' XFSZ; ulimit -f 1; {export} old.csv"));
    assert!(code == 2 && said.contains("cannot write old.csv"), "{said}");
    assert_eq!(content(&folder, "old.csv"), "old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);

    let line = format!(
        "chmod 640 old.csv && ln -s old.csv link.csv && {export} link.csv && \
         test -L link.csv && test -n \"$(find old.csv -perm 640)\""
    );
    assert_eq!(shell(&folder, &line), (0, String::new()));
    assert_eq!(content(&folder, "old.csv").lines().count(), 1 + 301);
}

#[test]
fn json_that_cannot_be_written_says_so() {
    let folder = folder(&[]);
    for arguments in ["regex a", "regex '('", "match a --text a"] {
        let line = format!("trap '' XFSZ; ulimit -f 0; $0 {arguments} --json > full");
        let (code, said) = shell(&folder, &line);
        assert!(code == 2 && said.starts_with("error: "), "{arguments}: {said}");
    }
}

#[test]
fn an_input_may_be_larger_than_a_source() {
    let folder = folder(&[("a.vpa", "start: q\naccept: q\nq a -> q\n"), ("a.bnf", "S -> a")]);
    fs::write(folder.path().join("text"), "a".to_owned() + &" ".repeat(16 << 20)).unwrap();
    assert_eq!(shell(&folder, "$0 parse a.bnf text").0, 0);
    let (code, said) = shell(&folder, "$0 vpa a.vpa text");
    assert!(code < 2, "{said}");
}
