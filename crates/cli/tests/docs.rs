//! Runs the `console` blocks of the README and the manual, and compares what they print.
#![cfg(unix)]

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

/// Stands for any lines.
const ELLIPSIS: &str = "…";

struct Example<'a> {
    line: usize,
    command: String,
    expected: Vec<&'a str>,
}

fn examples(page: &str) -> Vec<Example<'_>> {
    let mut examples: Vec<Example> = Vec::new();
    let (mut inside, mut continued) = (false, false);
    for (index, line) in page.lines().enumerate() {
        if line.starts_with("```") {
            inside = line == "```console";
        } else if let Some(command) = line.strip_prefix("$ ").filter(|_| inside) {
            examples.push(Example { line: index + 1, command: command.into(), expected: vec![] });
            continued = line.ends_with('\\');
        } else if inside {
            let example = examples.last_mut().expect("a console block starts with `$ `");
            if continued {
                example.command += &format!("\n{line}");
                continued = line.ends_with('\\');
            } else {
                example.expected.push(line);
            }
        }
    }
    examples
}

fn agrees(expected: &[&str], printed: &[&str]) -> bool {
    match expected {
        [] => printed.iter().all(|line| line.is_empty()),
        [ELLIPSIS, rest @ ..] => (0..=printed.len()).any(|skip| agrees(rest, &printed[skip..])),
        [first, rest @ ..] => match printed {
            [line, printed @ ..] => line.trim_end() == first.trim_end() && agrees(rest, printed),
            [] => first.is_empty() && agrees(rest, &[]),
        },
    }
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    folder.read_dir().unwrap().map(|entry| entry.unwrap().path())
}

/// Standard output and standard error together, as a terminal shows them.
fn run(command: &str, folder: &Path) -> String {
    let binaries = Path::new(env!("CARGO_BIN_EXE_basecheck")).parent().unwrap();
    let output = Command::new("bash")
        .args(["-c", &format!("exec 2>&1\n{command}")])
        .current_dir(folder)
        .env("PATH", format!("{}:{}", binaries.display(), env::var("PATH").unwrap()))
        .env("NO_COLOR", "1")
        .stdin(Stdio::null())
        .output()
        .unwrap();
    String::from_utf8_lossy(&output.stdout).into_owned()
}

#[test]
fn the_examples_print_what_the_docs_say() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap();
    let pages = entries(root).chain(entries(&root.join("docs")));
    let mut faults = String::new();
    for path in pages.filter(|path| path.extension().is_some_and(|it| it == "md")) {
        // An example may write files for the next, but not into the checkout.
        let mirror = tempfile::tempdir().unwrap();
        for folder in entries(root).filter(|entry| entry.is_dir()) {
            let link = mirror.path().join(folder.file_name().unwrap());
            std::os::unix::fs::symlink(&folder, link).unwrap();
        }
        for entry in entries(root).filter(|entry| entry.is_file()) {
            fs::copy(&entry, mirror.path().join(entry.file_name().unwrap())).unwrap();
        }
        for Example { line, command, expected } in examples(&fs::read_to_string(&path).unwrap()) {
            let printed = run(&command, mirror.path());
            if !agrees(&expected, &printed.lines().collect::<Vec<_>>()) {
                faults += &format!("{}:{line}: $ {command}\n{printed}\n", path.display());
            }
        }
    }
    assert!(faults.is_empty(), "these print something else:\n\n{faults}");
}

#[test]
fn blocks_are_read_and_compared_line_by_line() {
    let found = examples("```sh\n$ no\n```\n```console\n$ a \\\n  b\n1\n…\n4\n$ c\n```\ntext");
    let [first, second] = &found[..] else { panic!("{} examples", found.len()) };
    assert_eq!((first.line, &*first.command, &*second.command), (5, "a \\\n  b", "c"));
    assert!(agrees(&first.expected, &["1", "2", "3", "4"]) && agrees(&first.expected, &["1", "4"]));
    assert!(!agrees(&first.expected, &["1", "4", "5"]) && !agrees(&second.expected, &["1"]));
}
