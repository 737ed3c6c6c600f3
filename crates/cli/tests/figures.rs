//! `show` and `export`.

mod common;

use common::json;
use std::process::Command;

const TEXTBOOK: &str = "#/regex?source=(a|b)*abb";

fn exported(arguments: &[&str]) -> String {
    let (code, file) = json(&[&["export"], arguments].concat(), "");
    assert_eq!(code, 0, "{file}");
    file["text"].as_str().unwrap().to_owned()
}

fn refusal(arguments: &[&str]) -> String {
    let (code, failure) = json(arguments, "");
    assert_eq!(code, 2, "{failure}");
    failure["errors"][0]["message"].as_str().unwrap().to_owned()
}

#[test]
fn show_gives_the_step_that_was_named() {
    let (code, screen) = json(&["show", "-", "--stage", "dfa", "--step", "2"], "(a|b)*abb\n");
    assert_eq!(
        (code, &screen["stage"], &screen["transport"]["step"]),
        (0, &"dfa".into(), &2.into())
    );
}

#[test]
fn what_does_not_exist_is_refused_with_what_does() {
    assert!(refusal(&["show", TEXTBOOK, "--stage", "dfs"]).contains("nfa, dfa, minimal"));
    assert!(refusal(&["show", TEXTBOOK, "--stage", "nfa", "--step", "999"]).contains("steps 0 to"));
    assert!(refusal(&["export", TEXTBOOK, "--panel", "x", "--format", "csv"]).contains("(csv, "));
    assert!(refusal(&["export", TEXTBOOK]).contains("--format"));
    assert!(refusal(&["export", TEXTBOOK, "--format", "png"]).contains("--output"));
}

#[test]
fn exported_arrays_are_whole_and_recognise_the_language() {
    // More rows and cells than the page is ever sent at once.
    let link = "#/regex?source=(a|b)*a(a|b){6}";
    let csv = exported(&[link, "--stage", "packed", "--layout", "johnson", "--format", "csv"]);
    let rows: Vec<Vec<&str>> = csv.lines().map(|line| line.split(',').collect()).collect();
    let at = |name: &str, index: usize| {
        let column = rows[0].iter().position(|&heading| heading == name).unwrap();
        rows[index + 1][column].parse::<usize>().ok()
    };
    let next = |mut state: usize, symbol: u8| loop {
        let index = at("base", state).unwrap() + usize::from(symbol);
        if at("check", index) == Some(state) {
            return at("next", index).unwrap();
        }
        state = at("default", state).unwrap();
    };
    for bits in 0..256 {
        let word: Vec<u8> = (0..8).map(|place| b"ab"[bits >> place & 1]).collect();
        let end = word.iter().fold(0, |state, &symbol| next(state, symbol));
        assert_eq!(at("accept", end) == Some(1), word[1] == b'a');
    }
}

#[test]
fn a_step_draws_only_what_exists_so_far() {
    let states = |step: &[&str]| {
        let svg = exported(&[&[TEXTBOOK, "--stage", "nfa", "--format", "svg"], step].concat());
        svg.matches("data-state=").count()
    };
    assert!(states(&["--step", "1"]) < states(&[]));
}

#[test]
fn a_files_extension_chooses_the_format() {
    let folder = tempfile::tempdir().unwrap();
    let starts: [(_, &[u8]); 4] =
        [("a.png", b"\x89PNG"), ("a.svg", b"<svg"), ("a.gv", b"digraph"), ("a.md", b"| index |")];
    for (name, start) in starts {
        let path = folder.path().join(name);
        assert_eq!(
            json(&["export", TEXTBOOK, "--stage", "packed", "-o", path.to_str().unwrap()], "").0,
            0
        );
        assert!(std::fs::read(&path).unwrap().starts_with(start), "{name}");
    }
}

#[test]
fn without_graphviz_dot_is_written_and_svg_says_what_is_missing() {
    let export = |format| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_basecheck"));
        command.args(["export", TEXTBOOK, "--format", format]).env("PATH", "").output().unwrap()
    };
    assert!(export("dot").stdout.starts_with(b"digraph"));
    assert!(String::from_utf8_lossy(&export("svg").stderr).contains("install graphviz"));
}
