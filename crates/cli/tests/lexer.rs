//! `lex` and `scan`, as a script uses them.

mod common;

use serde_json::{Value, json};
use std::io::Write;

/// Runs a command on a flex file with `--json`, and returns its exit code and its one object.
fn run(command: &str, lexer: &[u8], arguments: &[&str], input: &[u8]) -> (i32, Value) {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(lexer).unwrap();
    common::json(&[&[command, file.path().to_str().unwrap()], arguments].concat(), input)
}

const STRINGS: &[u8] =
    b"%x S\n%%\n\\\" BEGIN(S);\n<S>\\\" BEGIN 0;\n<S>[^\"]+ ;\n[a-z]+ yymore();\n";

#[test]
fn lex_gives_figures_and_warnings() {
    let (code, report) =
        run("lex", b"%s A\n%%\n[a-z]+ ;\n<A>if ;\n\"...\" ;\n<<EOF>> ;\n", &[], b"");
    assert_eq!((code, &report["rules"], &report["minimal_states"]), (0, &json!(3), &json!(5)));
    assert_eq!(report["conditions"], json!(["INITIAL", "A"]));
    assert_eq!(report["layouts"].as_array().unwrap().len(), 16);
    assert_eq!(report["backing_up"], json!({"condition": "INITIAL", "text": ".."}));
    let [warning] = &report["warnings"].as_array().unwrap()[..] else { panic!("{report}") };
    assert_eq!((&warning["line"], &warning["column"]), (&json!(4), &json!(4)));
}

#[test]
fn a_broken_file_gets_each_place() {
    let (code, report) = run("lex", "%%\né(a ;\n{B} ;\n".as_bytes(), &[], b"");
    let places =
        report["errors"].as_array().unwrap().iter().map(|it| json!([it["line"], it["column"]]));
    assert_eq!((code, places.collect()), (2, json!([[2, 2], [3, 1]])));
}

#[test]
fn scan_follows_actions_unless_told_not_to() {
    let (_, report) = run("scan", STRINGS, &[], b"\"a\0\"\xFF");
    assert_eq!(
        report,
        json!({"count": 4, "tokens": [[1, 0, 1], [3, 1, 3], [2, 3, 4], [0, 4, 5]], "warnings": []})
    );
    let (_, report) =
        run("scan", STRINGS, &["--no-actions", "--layout", "Cem", "--text", "\"a"], b"");
    assert_eq!(report["tokens"], json!([[1, 0, 1], [4, 1, 2]]));
}

#[test]
fn scan_warns_of_an_action_only_once_it_is_met() {
    let (_, report) = run("scan", STRINGS, &["--count"], b"a");
    assert_eq!((&report["count"], report.get("tokens")), (&json!(1), None));
    assert!(report["warnings"][0]["message"].as_str().unwrap().contains("rule 4 uses `yymore`"));
}

#[test]
fn a_token_may_span_many_reads() {
    let input = [&b"\""[..], &[b'x'; 1_000_000], b"\""].concat();
    assert_eq!(run("scan", STRINGS, &[], &input).1["tokens"][1], json!([3, 1, 1_000_001]));
    assert_eq!(run("scan", STRINGS, &[], b"").1["tokens"], json!([]));
}

#[test]
fn a_file_that_is_not_unicode_keeps_its_bytes() {
    let (_, report) = run("scan", b"%%\n\xE9+ ;\n", &[], b"\xE9\xE9");
    assert_eq!(report["tokens"], json!([[1, 0, 2]]));
}

#[test]
fn bad_arguments_are_refused() {
    assert_eq!(run("scan", STRINGS, &["--layout", "sparse"], b"").0, 2);
    assert_eq!(run("scan", STRINGS, &["/"], b"").0, 2);
}
