//! `dict`, `maser` and `vpa`.

mod common;

use common::json;
use serde_json::json;

const SAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../engine/samples");

#[test]
fn dict_gives_the_thesis_figures() {
    let (code, report) = json(&["dict", &format!("{SAMPLES}/words/women.txt")], "");
    let figures = ["words", "trie_states", "minimal_states", "groups"].map(|it| &report[it]);
    assert_eq!((code, json!(figures)), (0, json!([11, 61, 16, 20])));
    assert_eq!(report.get("number"), None);
    let aoe = &report["layouts"][5];
    assert_eq!((&aoe["name"], &aoe["arrays"][1]["name"]), (&json!("aoe"), &json!("base")));
}

#[test]
fn dict_goes_from_word_to_number_and_back() {
    let list = "\u{FEFF}папа\tfather\r\n\r\nмама\r\n-x\r\nпапа";
    let utf16: Vec<u8> = list.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let cases = [
        (&["--lookup", "папа"][..], 0, json!(["папа", 3, "father"])),
        (&["--lookup", "-x", "--layout", "aoe"], 0, json!(["-x", 1, null])),
        (&["--number", "2"], 0, json!(["мама", 2, null])),
        (&["--lookup", "мам"], 1, json!([null, null, null])),
        (&["--number", "4"], 1, json!([null, null, null])),
    ];
    for (options, code, answer) in cases {
        for bytes in [list.as_bytes(), &utf16] {
            let (found, report) = json(&[&["dict", "-"], options].concat(), bytes);
            assert_eq!(
                (found, json!(["word", "number", "value"].map(|it| &report[it]))),
                (code, answer.clone())
            );
        }
    }
}

#[test]
fn dict_refuses_bad_lists() {
    let cases = [
        (&b"a\t1\nb\na\t2"[..], 3, "on line 1 and “2” on line 3"),
        (b"tea\ncaf\xE9", 2, "not UTF-8"),
        (b"", 1, "no words"),
    ];
    for (list, line, cause) in cases {
        let (code, report) = json(&["dict", "-"], list);
        let error = &report["errors"][0];
        assert_eq!((code, &error["line"]), (2, &json!(line)));
        assert!(error["message"].as_str().unwrap().contains(cause), "{error}");
    }
}

#[test]
fn maser_answers_ok_or_where() {
    let (code, report) = json(&["maser", "-"], b"; caf\xE9\r\n{ BLOCK\r\nEND }");
    assert_eq!((code, &report["ok"], report.get("errors")), (0, &json!(true), None));
    let (code, report) = json(&["maser", &format!("{SAMPLES}/nested/unclosed.maser")], "");
    assert_eq!((code, &report["ok"]), (1, &json!(false)));
    let places = [0, 1].map(|at| ["kind", "line", "column"].map(|it| &report["errors"][at][it]));
    assert_eq!(json!(places), json!([["block-without-end", 6, 1], ["opened-here", 2, 3]]));
}

#[test]
fn vpa_accepts_rejects_or_refuses() {
    let automaton = format!("{SAMPLES}/nested/json.vpa");
    assert_eq!(json(&["vpa", &automaton], "[{a: []},\r\n 1]").0, 0);
    let (code, report) = json(&["vpa", &automaton, "--text", "[{a: 1]"], "");
    let error = &report["errors"][0];
    assert_eq!((code, &error["kind"], &error["column"]), (1, &json!("mismatched"), &json!(7)));
    let (code, report) = json(&["vpa", "-", "--text", "a"], "start: q\nq a -> q\nq a -> r");
    assert_eq!((code, &report["errors"][0]["line"]), (2, &json!(3)));
}
