//! `regex`, `match`, `equiv`, and the commands that take any kind of source.

mod common;

use common::json;
use serde_json::json;
use std::io::{Read, Write};
use std::process::{Command, Stdio};

#[test]
fn regex_gives_each_stage_and_layout() {
    let (code, report) = json(&["regex", "a|(b*|c)d"], "");
    assert_eq!((code, &report["dfa_states"], &report["minimal_states"]), (0, &json!(5), &json!(4)));
    let layouts = report["layouts"].as_array().unwrap();
    assert_eq!(layouts.len(), 16);
    for layout in layouts {
        let size = |array: &serde_json::Value| {
            array["length"].as_u64().unwrap() * array["width"].as_u64().unwrap()
        };
        assert_eq!(
            layout["bytes"],
            layout["arrays"].as_array().unwrap().iter().map(size).sum::<u64>()
        );
    }
}

#[test]
fn match_gives_byte_offsets_and_exit_codes() {
    for (arguments, input, code, matches) in [
        (&["match", "é+"][..], &b"\xFFa\xC3\xA9\xC3\xA9"[..], 0, json!([[2, 6]])),
        (&["match", "a*", "-"], b"baab", 0, json!([[0, 0], [1, 3], [4, 4]])),
        (&["match", "-i", "--layout", "Cnem", "^AB$"], b"ab\nabc\naB", 0, json!([[0, 2], [7, 9]])),
        (&["match", "--text", "-x", "--", "-x"], b"", 0, json!([[0, 2]])),
        (&["match", "--whole", "ab"], b"ab\n", 1, json!([])),
        (&["match", "--whole", "--syntax", "textbook", "∅*"], b"", 0, json!([[0, 0]])),
        (&["match", "-f", "-", "--text", "abb"], b"\xEF\xBB\xBFb+\r\n", 0, json!([[1, 3]])),
    ] {
        let (found_code, report) = json(arguments, input);
        assert_eq!((found_code, &report["matches"]), (code, &matches), "{arguments:?}");
        assert_eq!(report["count"], matches.as_array().unwrap().len());
    }
    let (_, counted) = json(&["match", "--count", "ab"], "ab ".repeat(200_000));
    assert_eq!((&counted["count"], counted.get("matches")), (&json!(200_000), None));
}

#[test]
fn errors_have_a_place_and_exit_2() {
    for (arguments, cause, column) in [
        (&["regex", "éé(a"][..], "never closed", 3),
        (&["match", "a*?"], "lazy", 2),
        (&["regex", "a{1000}{1000}"], "1,000,000 NFA states", 1),
        (&["equiv", "a", "b)"], "closes no group", 2),
        (&["equiv", "a"], "two patterns", 1),
        (&["match", "a", "--layout", "nope"], "johnson", 1),
        (&["match", "a", "no such file"], "cannot read no such file", 1),
        (&["regex", "a", "--nope"], "--nope", 1),
    ] {
        let (code, report) = json(arguments, "");
        let error = &report["errors"][0];
        assert!(error["message"].as_str().unwrap().contains(cause), "{error}");
        assert_eq!(
            (code, &error["line"], &error["column"]),
            (2, &json!(1), &json!(column)),
            "{error}"
        );
    }
}

#[test]
fn equiv_gives_a_shortest_witness() {
    for (arguments, witness) in [
        (&["equiv", "(a|b)*", "(a*b*)*"][..], json!(null)),
        (&["equiv", "a*", "a+"], json!("")),
        (&["equiv", "--syntax", "textbook", "Σ*", "(a+b)*"], json!(null)),
        (&["equiv", "--syntax", "textbook", "--alphabet", "{a, b, c}", "Σ*", "(a+b)*"], json!("c")),
        (&["equiv", "-f", "-", "a(aa)*"], json!(null)),
    ] {
        let (code, report) = json(arguments, "start p\naccept q\np a -> q\nq a -> p\n");
        assert_eq!(
            (code, &report["witness"]),
            (i32::from(!witness.is_null()), &witness),
            "{arguments:?}"
        );
    }
}

#[test]
fn an_operation_can_be_written_back_as_a_regex() {
    for (operation, expected) in [
        (&["--complement"][..], "(b|a(ba)*a)[ab]*|a(ba)*|a(ba)*bb[ab]*"),
        (&["--intersection", "...."], "abab"),
        (&["--difference", "()"], "(ab)+"),
        (&["--union", "c"], "(ab)*|c"),
    ] {
        let (_, file) = json(&[&["regex", "(ab)*", "--to", "regex"], operation].concat(), "");
        let written = file["text"].as_str().unwrap().trim_end();
        assert_eq!(json(&["equiv", written, expected], "").1["witness"], json!(null), "{written}");
    }
}

#[test]
fn a_link_serves_as_a_source() {
    let (_, link) =
        json(&["link", "-", "--text", "ab 12", "--base", "https://example.edu/b/#old"], "[0-9]+\n");
    let url = link["url"].as_str().unwrap();
    assert!(url.starts_with("https://example.edu/b/#/regex/v1/"), "{url}");
    let (code, report) = json(&["bench", url, "--layout", "Cf", "--layout", "graph"], "");
    let names: Vec<_> =
        report["results"].as_array().unwrap().iter().map(|it| &it["name"]).collect();
    assert_eq!((code, names), (0, vec![&json!("dense"), &json!("graph")]));
}

#[test]
fn a_saved_file_in_a_code_page_is_refused() {
    let (code, report) = json(&["link", "-"], b"{\"basecheck\": 1, \"source\": \"\xD3*\"}");
    assert_eq!((code, &report["errors"][0]["column"]), (2, &json!(29)));
}

#[test]
fn a_closed_pipe_ends_an_endless_search_quietly() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_basecheck"));
    command
        .args(["match", "a"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let writer = std::thread::spawn(move || while input.write_all(&[b'a'; 4096]).is_ok() {});
    child.stdout.take().unwrap().read_exact(&mut [0; 8]).unwrap();
    let output = child.wait_with_output().unwrap();
    writer.join().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}
