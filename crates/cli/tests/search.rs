//! `search`, and `dict`'s searches by prefix.

mod common;

use common::json;
use serde_json::{Value, json};
use std::fs;
use std::path::PathBuf;

/// The exit code and the report of a search of `text` for the words of `list`.
fn search(name: &str, list: &str, flags: &[&str], text: impl AsRef<[u8]>) -> (i32, Value) {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("search-{name}"));
    fs::write(&path, list).unwrap();
    json(&[&["search", path.to_str().unwrap()], flags].concat(), text)
}

#[test]
fn hits_have_dicts_numbers_in_every_layout() {
    let list = "word,kind\nshe,a\nhe,b\nhis,c\nhers,d\n";
    for layout in ["dense", "johnson", "graph", "tuned"] {
        let (code, report) = search("four", list, &["--layout", layout], "ushers");
        assert_eq!(
            (code, &report["matches"], &report["count"]),
            (0, &json!([[4, 1, 4]]), &json!(1))
        );
        assert_eq!([&report["layout"], &report["read_as"]], [layout, "csv"]);
        let (_, report) =
            search("four", list, &["--layout", layout, "--overlapping", "-i"], "USHERS");
        assert_eq!(report["matches"], json!([[4, 1, 4], [1, 2, 4], [2, 2, 6]]));
    }
    let (code, report) = search("four", list, &["--text", "HE"], "");
    assert_eq!((code, &report["matches"], &report["layout"]), (1, &json!([]), &json!("tuned")));
    assert_eq!(search("four", list, &["--layout", "aoe"], "he").0, 2);
}

#[test]
fn an_escape_is_a_byte_to_search_and_text_to_dict() {
    let (_, report) = search("escape", "\\x7FELF\n", &[], b"\0\x7FELF\\x7FELF");
    assert_eq!(report["matches"], json!([[1, 1, 5]]));
    assert_eq!(json(&["dict", "-", "--number", "1"], "\\x7FELF\n").1["word"], "\\x7FELF");
}

#[test]
fn hard_lists_get_an_answer_or_a_refusal() {
    let (code, report) = search("empty", "", &[], "text");
    assert_eq!(code, 2);
    assert!(report["errors"][0]["message"].as_str().unwrap().contains("no words"));

    let word = "a".repeat(1 << 20);
    let (_, report) = search("megabyte", &format!("a\n{word}b"), &["--count"], word.repeat(2));
    assert_eq!((&report["count"], report.get("matches")), (&json!(2 << 20), None));

    let runs: Vec<String> = (1..=1_000).map(|length| "a".repeat(length)).collect();
    let (_, report) =
        search("runs", &runs.join("\n"), &["--count", "--overlapping"], word.repeat(2));
    assert_eq!(report["count"], (1..=1_000).map(|length| (2 << 20) + 1 - length).sum::<u64>());

    let (code, report) = search("huge", &word.repeat(10), &[], "a");
    let message = &report["errors"][0]["message"];
    assert_eq!((code, message), (2, &json!("this passes the limit of 10,000,000 trie states")));
}

#[test]
fn an_input_in_utf16_is_warned_of() {
    let (code, report) = search("wide", "he\n", &[], b"\xFF\xFEh\0e\0");
    assert_eq!((code, &report["warnings"][0]["field"]), (1, &json!("input")));
}

#[test]
fn dict_finds_words_by_prefix() {
    let cases = [
        (["--prefix", "he"], 0, json!(["he", "hers"])),
        (["--prefix", ""], 0, json!(["he", "hers", "his", "she"])),
        (["--prefix", "hx"], 1, json!([])),
        (["--prefixes-of", "herself"], 0, json!(["he", "hers"])),
        (["--prefixes-of", "h"], 1, json!([])),
    ];
    for (flags, code, found) in cases {
        for layout in ["graph", "aoe"] {
            let arguments = [&["dict", "-", "--layout", layout], &flags[..]].concat();
            let (exit, report) = json(&arguments, "he\nshe\nhis\nhers\n");
            assert_eq!((exit, &report["found"]), (code, &found), "{flags:?}");
        }
    }
}
