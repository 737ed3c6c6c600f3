//! The build script of `docs/library.md`, in a package of its own, under Cargo. It takes the core
//! without its default features.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

/// The manual's first block with this label.
fn block(label: &str) -> String {
    let manual = fs::read_to_string(format!("{ROOT}/docs/library.md")).unwrap();
    let (_, rest) = manual.split_once(&format!("```{label}\n")).unwrap();
    rest.split_once("```").unwrap().0.to_owned()
}

fn cargo_run(package: &Path, files: &[(&str, &str)]) -> (bool, String, String) {
    for (name, text) in files {
        fs::write(package.join(name), text).unwrap();
    }
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--offline", "--target-dir", "target"]).current_dir(package);
    let Output { status, stdout, stderr } = cargo.output().unwrap();
    (status.success(), String::from_utf8(stdout).unwrap(), String::from_utf8(stderr).unwrap())
}

#[test]
fn one_call_generates_each_kind_of_table() {
    let package = Path::new(env!("CARGO_TARGET_TMPDIR")).join("build-script");
    fs::create_dir_all(package.join("src")).unwrap();
    fs::copy(format!("{ROOT}/Cargo.lock"), package.join("Cargo.lock")).unwrap();
    let manifest = format!(
        "[package]\nname = 'user'\nedition = '2021'\n[workspace]\n[build-dependencies]\n\
         basecheck-core = {{ path = '{ROOT}/crates/core', default-features = false }}\n"
    );
    let files = [
        ("Cargo.toml", &manifest[..]),
        ("build.rs", &block("rust,no_run")),
        ("src/words.l", &block("lex")),
        ("src/main.rs", &block("rust,ignore")),
    ];
    let (_, printed, log) = cargo_run(&package, &files);
    assert_eq!(printed, "rule 1: 0..3\nrule 2: 3..4\nrule 1: 4..9\n", "{log}");
    assert!(!log.contains("warning"), "{log}");
    assert!(!fs::read_to_string(package.join("Cargo.lock")).unwrap().contains("encoding_rs"));

    let (built, _, log) = cargo_run(&package, &[("src/words.l", "%%\n[a-z  ;\n")]);
    assert!(!built && log.contains("src/words.l:2:1: "), "{log}");

    let script = r#"fn main() {
        for name in ["src/a.re", "src/b.y", "src/c.txt"] {
            basecheck_core::facade::generate(name).unwrap();
        }
    }"#;
    let program = r#"#![allow(dead_code)]
        mod a { include!(concat!(env!("OUT_DIR"), "/a.re.rs")); }
        mod b { include!(concat!(env!("OUT_DIR"), "/b.y.rs")); }
        mod c { include!(concat!(env!("OUT_DIR"), "/c.txt.rs")); }
        fn main() {
            let found = a::Scanner::new(b"x42").next_token().map(|it| it.start..it.end);
            let mut rules = Vec::new();
            let tokens = [b::TOKEN_N, b::TOKEN_PLUS, b::TOKEN_N];
            let parsed = b::parse(tokens, |rule, _| rules.push(rule));
            println!("{found:?} {} {rules:?} {:?}", parsed.is_ok(), c::lookup("two"));
        }"#;
    let files = [
        ("build.rs", script),
        ("src/main.rs", program),
        ("src/a.re", "[0-9]+\r\n"),
        ("src/b.y", "\u{FEFF}%token N\r\n%%\r\ne: e '+' e | N;\r\n"),
        ("src/c.txt", "one\r\ntwo\r\n"),
    ];
    let (_, printed, log) = cargo_run(&package, &files);
    assert_eq!(printed, "Some(1..3) true [2, 2, 1] Some(2)\n", "{log}");
    assert!(log.contains("src/b.y:3:4: shift/reduce conflicts: 1"), "{log}");
}
