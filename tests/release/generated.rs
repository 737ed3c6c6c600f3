//! The programs in `callers/` were written against the code that the release generates.

use crate::basecheck;
use std::fs;
use std::path::Path;
use std::process::Command;

fn output_of(command: &mut Command) -> Vec<u8> {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

/// Builds and runs both callers of one name, which assert what they get, with each layout's code.
fn assert_callers_work(name: &str, source: &str, layouts: &[&str]) {
    let callers = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/release/callers");
    let languages = [
        ("c", "c", ["cc", "-std=c99", "-Wall", "-Werror"]),
        ("rust", "rs", ["rustc", "--edition=2021", "-Adead_code", "-Dwarnings"]),
    ];
    for layout in layouts {
        for (language, extension, [compiler, flags @ ..]) in languages {
            let scratch = tempfile::tempdir().unwrap();
            let emit = ["emit", source, "--lang", language, "--layout", layout];
            let code = output_of(basecheck().args(emit));
            fs::write(scratch.path().join(format!("generated.{extension}")), code).unwrap();

            let caller = scratch.path().join(format!("caller.{extension}"));
            let program = scratch.path().join(format!("{name}-{layout}-{language}"));
            fs::copy(callers.join(format!("{name}.{extension}")), &caller).unwrap();
            output_of(Command::new(compiler).args(flags).arg(caller).arg("-o").arg(&program));
            output_of(&mut Command::new(program));
        }
    }
}

#[test]
fn scanners() {
    let layouts = ["johnson+classes+meta", "graph", "dense", "full-speed", "tuned", "tuned+small"];
    assert_callers_work("scanner", "lexer/nested-comments.l", &layouts);
}

#[test]
fn matchers() {
    assert_callers_work("matcher", "automata/ends-in-ab.jff", &["johnson+classes", "tuned"]);
}

#[test]
fn parsers() {
    let layouts = ["dense", "lists", "bison", "double-array"];
    assert_callers_work("parser", "grammar/expressions.grammar", &layouts);
}

#[test]
fn recognisers() {
    assert_callers_work("recogniser", "words/maser.txt", &["dense", "johnson", "graph", "aoe"]);
}
