//! `match --where`.

mod common;

use common::json;
use serde_json::json;

const ABC: &str = "(a{x})*(b{y})*(c{z})*";

#[test]
fn both_engines_search_count_and_match_whole() {
    for engine in ["sets", "vm"] {
        let run = |more: &[&str], input: &str| {
            let arguments = ["match", ABC, "--where", "x = y = z > 0", "--engine", engine];
            let (code, report) = json(&[&arguments, more].concat(), input);
            json!([code, report["count"], report["matches"]])
        };
        assert_eq!(run(&[], "é aaabbcc abc"), json!([0, 2, [[4, 10], [11, 14]]]));
        assert_eq!(run(&["--count", "-i"], "ABC abc"), json!([0, 2, null]));
        assert_eq!(run(&["--whole"], "aabbcc"), json!([0, 1, [[0, 6]]]));
        assert_eq!(run(&["--whole"], "aabbccc"), json!([1, 0, []]));
    }
}

#[test]
fn sets_answer_where_the_vm_says_that_it_cannot() {
    for (pattern, formula, text, code, cause) in [
        ("{x}*", "x > 0", "", 0, "count without reading"),
        ("({x}{y}*)*", "x = 0 and y > 0", "", 1, "count without reading"),
        ("(a{x}|a{y})*b", "x = y", &"a".repeat(100), 1, "step budget"),
    ] {
        let arguments = ["match", pattern, "--whole", "--where", formula, "--text", text];
        assert_eq!(json(&arguments, "").0, code);
        let (code, report) = json(&[&arguments[..], &["--engine", "vm"]].concat(), "");
        assert_eq!(code, 2);
        assert!(report["errors"][0]["message"].as_str().unwrap().contains(cause), "{report}");
    }
}

#[test]
fn errors_are_placed_in_the_formula() {
    for (formula, line, column, cause) in [
        ("z ≠ x * y", 1, 5, "product of two variables"),
        ("x = y and\n  w = 0", 2, 3, "unknown counter `w`"),
        ("∃k. x = 1000003 * k", 1, 5, "limit of 100,000 states"),
    ] {
        let (code, report) = json(&["match", ABC, "--where", formula, "--text", ""], "");
        let error = &report["errors"][0];
        assert_eq!((code, &error["line"], &error["column"]), (2, &json!(line), &json!(column)));
        assert!(error["message"].as_str().unwrap().contains(cause), "{report}");
    }
}

#[test]
fn options_that_cannot_apply_are_refused() {
    for option in [
        ["--encoding", "sjis"],
        ["--layout", "dense"],
        ["--syntax", "textbook"],
        ["--engine", "lazy"],
    ] {
        assert_eq!(json(&[&["match", ABC, "--where", "x = y"], &option[..]].concat(), "ab").0, 2);
    }
}

#[test]
fn the_command_line_names_the_flag_that_an_error_asks_for() {
    let message = |arguments: &[&str]| json(arguments, "").1["errors"][0]["message"].to_string();
    assert!(message(&["match", "a{x}", "--text", "a"]).contains("a formula (--where)"));
    let empty_loop = ["match", "{x}*", "--where", "x > 0", "--engine", "vm", "--text", "a"];
    assert!(message(&empty_loop).contains("(--engine sets)"));
}
