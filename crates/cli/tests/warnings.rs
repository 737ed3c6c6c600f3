//! Every command that reads a source passes its warnings on.

mod common;

use serde_json::Value;
use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};

const HINT: &str = "textbook";
const SHADOWED: &str = "rule 2";
const ESCAPE: &str = "hexadecimal";
const USELESS: &str = "useless";

const FILES: &[(&str, &str)] = &[
    ("odd.re", "(0+1)*"),
    ("odd.l", "%%\n[a-z]+ return ID;\nif return IF;\n"),
    ("odd.grammar", "S -> ID\nU -> ID\n"),
    ("fine.l", "%%\n[a-z]+ return ID;\n"),
    ("fine.grammar", "S -> ID\n"),
    ("fine.words", "if\nelse\n"),
    ("odd.words", "C:\\xampp\n"),
    ("fine.maser", "{ BLOCK END }\n"),
    ("fine.vpa", "start: q\naccept: q\nq ( -> q push x\nq ) pop x -> q\n"),
];

/// Commands that answer yes, each with a part of the warning that it must give.
const WARNED: &[(&str, &str)] = &[
    ("regex (0+1)*", HINT),
    ("regex (0+1)* --strings 3", HINT),
    ("regex (0+1)* --to regex", HINT),
    ("regex (0+1)* --to jff", HINT),
    ("regex 0 --union (0+1)* --to automaton", HINT),
    ("match (0+1)* --text 01", HINT),
    ("match (0+1)* --text 01 --count", HINT),
    ("match (0+1)* --text 01 --encoding gbk", HINT),
    ("equiv (00*1)* (0+1)*", HINT),
    ("lex odd.l", SHADOWED),
    ("scan odd.l --text if", SHADOWED),
    ("scan odd.l --text if --count", SHADOWED),
    ("grammar odd.grammar", USELESS),
    ("transform odd.grammar --do cnf", USELESS),
    ("diff fine.grammar odd.grammar", USELESS),
    ("diff fine.l odd.l", SHADOWED),
    ("parse odd.grammar --tokens ID", USELESS),
    ("parse fine.grammar --lexer odd.l --text if", SHADOWED),
    ("emit odd.re", HINT),
    ("emit odd.l", SHADOWED),
    ("emit odd.grammar --lang rust", USELESS),
    ("bench odd.l --text if --layout dense", SHADOWED),
    ("bench odd.grammar --text ID --layout dense", USELESS),
    ("sizes odd.l", SHADOWED),
    ("sizes odd.grammar", USELESS),
    ("show odd.l", SHADOWED),
    ("export odd.re --stage table --format csv", HINT),
    ("export odd.re --stage dfa --output graph.dot", HINT),
    ("search odd.words --text C:\\xampp", ESCAPE),
    ("search odd.words --text C:\\xampp --count", ESCAPE),
    ("emit odd.words --search", ESCAPE),
    ("sizes odd.words --search", ESCAPE),
    ("show odd.words --search", ESCAPE),
    ("link odd.grammar", USELESS),
    ("link odd.re --stage dfa", HINT),
];

/// Commands that answer yes, with nothing to warn of.
const QUIET: &[&str] = &[
    "regex ab --strings 3",
    "match --whole (a{x})* --where x=2 --text aa",
    "parse fine.grammar --lexer fine.l --text if",
    "diff odd.grammar fine.grammar",
    "emit fine.words",
    "link fine.l",
    "dict fine.words",
    "dict fine.words --lookup if",
    "maser fine.maser",
    "vpa fine.vpa --text ()",
];

/// A folder that holds [`FILES`].
struct Folder(PathBuf);

impl Folder {
    fn new(name: &str) -> Self {
        let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("warnings").join(name);
        fs::create_dir_all(&folder).unwrap();
        for (name, text) in FILES {
            fs::write(folder.join(name), text).unwrap();
        }
        Self(folder)
    }

    fn run(&self, line: &str) -> Output {
        let mut command = Command::new(env!("CARGO_BIN_EXE_basecheck"));
        command.args(line.split(' ')).current_dir(&self.0).stdin(Stdio::null()).output().unwrap()
    }

    /// The exit code and the JSON's warnings, with `--deny-warnings`.
    fn denied(&self, line: &str) -> (i32, Vec<Value>) {
        let output = self.run(&format!("{line} --json --deny-warnings"));
        let report: Value = serde_json::from_slice(&output.stdout).expect(line);
        assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{line}");
        (output.status.code().unwrap(), report["warnings"].as_array().expect(line).clone())
    }
}

#[test]
fn a_warning_reaches_the_json_and_standard_error_once() {
    let folder = Folder::new("warned");
    for (line, part) in WARNED {
        let (code, warnings) = folder.denied(line);
        let messages = warnings.iter().map(|it| it["message"].as_str().unwrap());
        let found: Vec<_> = messages.filter(|message| message.contains(part)).collect();
        assert_eq!((code, found.len()), (1, 1), "{line}: {warnings:?}");

        let plain = folder.run(line);
        assert_eq!(plain.status.code(), Some(0), "{line}");
        let printed = String::from_utf8_lossy(&plain.stderr);
        assert_eq!(printed.matches(&format!("warning: {}", found[0])).count(), 1, "{line}");
    }
}

#[test]
fn with_no_warning_the_list_is_empty_and_nothing_is_denied() {
    let folder = Folder::new("quiet");
    for line in QUIET {
        assert_eq!(folder.denied(line), (0, Vec::new()), "{line}");
    }
}

#[test]
fn every_command_that_reads_a_source_is_tried_above() {
    let help = String::from_utf8(Folder::new("help").run("--help").stdout).unwrap();
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let first_word = |line: &str| line.split_whitespace().next().map(str::to_owned);
    let commands: BTreeSet<_> = listed.map_while(first_word).collect();
    let read_no_source = ["serve", "completions", "help"];
    let tried = WARNED.iter().map(|it| it.0).chain(QUIET.iter().copied()).chain(read_no_source);
    assert_eq!(commands, tried.filter_map(first_word).collect());
}

#[test]
fn a_failure_keeps_the_warnings_that_may_explain_it() {
    let line = "parse odd.grammar --lexer odd.l --text if --layout none";
    let (code, warnings) = Folder::new("failed").denied(line);
    assert_eq!((code, &warnings[0]["line"]), (2, &2.into()));
}

#[test]
fn a_lexers_warning_in_a_parse_points_into_the_lexer() {
    let (_, warnings) = Folder::new("place").denied("parse fine.grammar --lexer odd.l --text if");
    assert_eq!((&warnings[0]["field"], &warnings[0]["line"]), (&"lexer".into(), &3.into()));
}

#[test]
fn a_broken_source_is_linked_to_with_its_error_as_a_warning() {
    let (code, report) = common::json(&["link", "-", "--kind", "regex"], "a(b");
    assert_eq!((code, &report["warnings"][0]["column"]), (0, &2.into()));
    assert_eq!(report["warnings"][0]["severity"], "warning");
}
