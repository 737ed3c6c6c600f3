//! Each line of `recorded/` is a run of the release: its arguments, input, exit code and JSON.

use crate::basecheck;
use serde_json::{Value, json};
use std::io::{Seek, Write};

/// Stands for a timing, or for prose that may be reworded. The field must still be there.
const ANYTHING: &str = "…";

/// Lists that may gain members, and the field that names a member.
const NAMED_LISTS: [(&str, &str); 4] =
    [("layouts", "name"), ("stages", "id"), ("panels", "id"), ("downloads", "id")];

/// Results that the release got wrong, each with the right one. With one `if`, an `else` meets no
/// conflict.
const CORRECTED: [(&str, &str); 2] = [
    ("if cond then other • else", "if cond then if cond then other • else"),
    (
        "TYPEDEF IDENTIFIER '{' IF '(' IDENTIFIER ')' ';' • ELSE",
        "TYPEDEF IDENTIFIER '{' IF '(' IDENTIFIER ')' IF '(' IDENTIFIER ')' ';' • ELSE",
    ),
];

fn may_shrink(path: &str) -> bool {
    let is_layout = path.starts_with("/layouts/") || path.starts_with("/results/");
    is_layout && ["/bytes", "/length", "/width"].iter().any(|size| path.ends_with(size))
}

/// Finds the first thing that `actual` lacks or has changed.
fn compare(recorded: &Value, actual: Option<&Value>, path: &str) -> Result<(), String> {
    let actual = actual.ok_or_else(|| format!("{path} is missing"))?;
    let corrected = CORRECTED.iter().find(|(wrong, _)| recorded == wrong).map(|it| json!(it.1));
    let recorded = corrected.as_ref().unwrap_or(recorded);
    match (recorded, actual) {
        _ if recorded == ANYTHING || recorded == actual => Ok(()),
        (Value::Object(fields), Value::Object(_)) => fields
            .iter()
            .try_for_each(|(key, value)| compare(value, actual.get(key), &format!("{path}/{key}"))),
        (Value::Array(recorded), Value::Array(actual)) => compare_lists(recorded, actual, path),
        (Value::Number(old), Value::Number(new))
            if may_shrink(path) && new.as_f64() < old.as_f64() =>
        {
            Ok(())
        }
        _ => Err(format!("{path} was {recorded}, and is {actual}")),
    }
}

fn compare_lists(recorded: &[Value], actual: &[Value], path: &str) -> Result<(), String> {
    if let Some((_, key)) = NAMED_LISTS.iter().find(|(list, _)| path == format!("/{list}")) {
        return recorded.iter().try_for_each(|member| {
            let namesake = actual.iter().find(|it| it[key] == member[key]);
            compare(member, namesake, &format!("{path}/{}", member[key]))
        });
    }
    if recorded.len() != actual.len() {
        return Err(format!("{path} had {} members, and has {}", recorded.len(), actual.len()));
    }
    recorded.iter().enumerate().try_for_each(|(index, member)| {
        compare(member, actual.get(index), &format!("{path}/{index}"))
    })
}

fn replay(run: &Value) -> Result<(), String> {
    let mut input = tempfile::tempfile().unwrap();
    input.write_all(run["input"].as_str().unwrap_or_default().as_bytes()).unwrap();
    input.rewind().unwrap();
    let arguments = run["arguments"].as_array().unwrap().iter().map(|it| it.as_str().unwrap());
    let output = basecheck().arg("--json").args(arguments).stdin(input).output().unwrap();
    compare(&run["exit"], Some(&json!(output.status.code())), "the exit code")?;
    let printed = serde_json::from_slice(&output.stdout).map_err(|error| error.to_string())?;
    compare(&run["json"], Some(&printed), "")
}

fn assert_kept(recording: &str) {
    let mut changes = Vec::new();
    for line in recording.lines() {
        let run: Value = serde_json::from_str(line).unwrap();
        if let Err(change) = replay(&run) {
            changes.push(format!("{}: {change}", run["arguments"]));
        }
    }
    assert!(changes.is_empty(), "{}", changes.join("\n"));
}

macro_rules! recordings {
    ($($name:ident)*) => {$(
        #[test]
        fn $name() {
            assert_kept(include_str!(concat!("recorded/", stringify!($name), ".jsonl")));
        }
    )*};
}

recordings!(regex lexer grammar words nested documents);
recordings!(show_regex show_lexer show_grammar show_words show_encodings show_counting show_nested);

#[test]
fn output_may_grow_and_layouts_may_shrink_but_nothing_else_may_change() {
    let recorded = json!({"list": [1], "note": ANYTHING, "layouts": [{"name": "a", "bytes": 9}]});
    let is_kept_with = |key: &str, value: Value| {
        let mut actual = recorded.clone();
        actual[key] = value;
        compare(&recorded, Some(&actual), "").is_ok()
    };
    assert!(is_kept_with("added", json!(1)) && is_kept_with("note", json!("reworded")));
    assert!(is_kept_with("layouts", json!([{"name": "b"}, {"name": "a", "bytes": 8}])));
    assert!(!is_kept_with("layouts", json!([{"name": "a", "bytes": 10}])));
    assert!(!is_kept_with("layouts", json!([{"name": "a"}])));
    assert!(!is_kept_with("layouts", json!([])));
    assert!(!is_kept_with("list", json!([0])) && !is_kept_with("list", json!([1, 2])));
}
