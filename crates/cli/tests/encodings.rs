//! `match` with `--encoding` and `--engine`.

mod common;

use serde_json::{Value, json};

/// `表示\ソ` in Shift_JIS, a line's end, a cut-off character, and `Ａb`.
const TEXT: &[u8] = b"\x95\x5C\x8E\xA6\\\x83\x5C\n\x82 \x82\x60b";

fn answer(arguments: &[&str], input: &[u8]) -> (i32, Value) {
    common::json(&[&["match"], arguments].concat(), input)
}

#[test]
fn both_engines_give_offsets_in_the_text_as_given() {
    let cases = [
        (&[r"\\"][..], json!([[4, 5]])),
        (&[r"^\p{Han}+"], json!([[0, 4]])),
        (&[".$"], json!([[5, 7], [12, 13]])),
        (&["-i", "ａB"], json!([[10, 13]])),
        (&["--whole", r"(.|\n)*"], json!([])),
    ];
    for engine in ["subsets", "lazy"] {
        for (arguments, expected) in &cases {
            let (code, report) = answer(
                &[arguments, &["--encoding", "sjis", "--engine", engine][..]].concat(),
                TEXT,
            );
            let expected_code = i32::from(*expected == json!([]));
            assert_eq!(
                (code, &report["matches"]),
                (expected_code, expected),
                "{engine} {arguments:?}"
            );
        }
    }
}

#[test]
fn text_on_the_command_line_is_written_in_the_encoding() {
    let (_, report) = answer(&["示", "--encoding", "euc-jp", "--text", "表示"], b"");
    assert_eq!(report["matches"], json!([[2, 4]]));
}

#[test]
fn the_bytes_engine_has_no_empty_match_inside_a_character() {
    let (_, report) = answer(&["a*", "--engine", "bytes", "--layout", "graph"], "あa".as_bytes());
    assert_eq!(report["matches"], json!([[0, 0], [3, 4]]));
}

#[test]
fn what_cannot_be_done_is_refused_with_its_cause() {
    let cases = [
        (&["--encoding", "klingon"][..], "no encoding is called"),
        (&["--encoding", "utf-16"], "convert the text to UTF-8"),
        (&["--encoding", "big5", "--engine", "bytes"], "is for UTF-8"),
        (&["--engine", "fast"], "choose subsets, lazy or bytes"),
    ];
    for (arguments, cause) in cases {
        let (code, report) = answer(&[&["a"], arguments].concat(), b"a");
        assert!(
            code == 2 && report["errors"][0]["message"].to_string().contains(cause),
            "{report}"
        );
    }
}

#[test]
fn past_the_state_limit_the_lazy_engine_answers() {
    let text: Vec<u8> =
        (0..1_000_000_u64).map(|it| b"ab"[(it * it).count_ones() as usize % 2]).collect();
    let end = text[..text.len() - 40].iter().rposition(|&byte| byte == b'a').unwrap() + 41;
    let (code, report) = answer(&["(a|b)*a(a|b){40}"], &text);
    assert_eq!((code, &report["matches"]), (0, &json!([[0, end]])));
    assert!(report["warnings"][0]["message"].to_string().contains("the lazy engine was used"));
}
