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
        json!({"count": 4, "tokens": [[1, 0, 1], [3, 1, 3], [2, 3, 4], [0, 4, 5]], "warnings": [], "read_as": "flex"})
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

#[test]
fn scan_takes_a_condition_and_assumptions() {
    let flags = ["--condition", "S", "--assume", "2: ;", "--assume", "3: yyterminate();"];
    let (_, report) = run("scan", STRINGS, &flags, b"\"a\"a");
    assert_eq!(report["tokens"], json!([[2, 0, 1], [3, 1, 2]]));
    assert!(report["warnings"][0]["message"].as_str().unwrap().contains("rule 3 ends the scan"));
    assert_eq!(run("scan", STRINGS, &["--condition", "T"], b"").0, 2);
    let (code, report) = run("scan", STRINGS, &["--assume", "1: ;", "--assume", "2: f();"], b"");
    let error = &report["errors"][0];
    assert_eq!((code, &error["field"], &error["line"]), (2, &json!("assume"), &json!(2)));
}

#[test]
fn scan_names_its_guesses_and_jams_as_flex_does() {
    let (_, report) = run("scan", STRINGS, &[], b"a");
    assert_eq!(report["guesses"], json!([{"rule": 4, "line": 6, "assume": "4: ;"}]));
    let (_, report) = run("scan", b"%option nodefault\n%%\na ;\n", &[], b"aba");
    assert_eq!(report["tokens"], json!([[1, 0, 1]]));
    assert!(report["warnings"][1]["message"].as_str().unwrap().contains("jams"));
}

#[test]
fn the_list_of_rules_has_whole_patterns_and_conditions() {
    let pattern = "a".repeat(100);
    let source = format!("%s A\n%x B\n%%\n{pattern} ;\n<B>b ;\n");
    let rules = &run("lex", source.as_bytes(), &["--rules"], b"").1["rule_list"];
    assert_eq!(
        (&rules[0]["pattern"], &rules[0]["conditions"]),
        (&json!(pattern), &json!(["INITIAL", "A"]))
    );
    assert_eq!(rules[1]["conditions"], json!(["B"]));
}

#[test]
fn a_layout_that_fell_back_says_so() {
    // The fused machine cannot match the empty string.
    for command in [&["emit", "-", "--kind", "regex"][..], &["match", "-f", "-", "--text", "a"]] {
        let (_, report) = common::json(&[command, &["--layout", "tuned"]].concat(), "a*");
        let message = report["warnings"][0]["message"].as_str().unwrap();
        assert!(message.ends_with("fell back on graph+classes"), "{message}");
    }
    let conditions: Vec<_> = (0..12).map(|number| format!("S{number}")).collect();
    let switches: String =
        conditions.iter().map(|it| format!("{it} BEGIN({it});\n<{it}>-{it} ;\n")).collect();
    let source = format!("%s {}\n%%\n{switches}[a-z]+ ;\n", conditions.join(" "));
    let (_, report) = run("lex", source.as_bytes(), &[], b"");
    let layouts = report["layouts"].as_array().unwrap().iter();
    let fallen: Vec<_> =
        layouts.filter(|it| it["stored_as"].is_string()).map(|it| &it["name"]).collect();
    assert_eq!((fallen, &report["warnings"]), (vec![&json!("tuned+small")], &json!([])));
    let (_, report) = run("scan", source.as_bytes(), &["--layout", "tuned+small"], b"a");
    assert_eq!(report["warnings"][0]["field"], "layout");
}

#[test]
fn the_notation_is_told_and_can_be_forced() {
    let short = b"PERCENT \"%\"\n";
    assert_eq!(run("lex", short, &[], b"").1["read_as"], "short");
    assert_eq!(run("lex", STRINGS, &[], b"").1["read_as"], "flex");
    assert_eq!(run("lex", short, &["--read-as", "flex"], b"").0, 2);
    assert_eq!(run("lex", short, &["--read-as", "jflex"], b"").1["errors"][0]["field"], "read-as");
}
