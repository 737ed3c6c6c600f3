//! What the tests against other tools share.

use std::path::{Path, PathBuf};
use std::process::Command;

/// Runs the examples of the library's manual.
#[cfg(doctest)]
#[doc = include_str!("../../docs/library.md")]
struct LibraryManual;

/// Runs a program that must succeed, and returns what it printed.
pub fn output_of(command: &mut Command) -> String {
    let output = command
        .output()
        .unwrap_or_else(|error| panic!("{command:?}: {error}; `cargo xtask test` installs it"));
    let complaint = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{command:?}: {complaint}");
    String::from_utf8_lossy(&output.stdout).into_owned()
}

/// A file of the outside test sets kept in `shared/` beside the checkout. Where it is absent, says
/// that the test was skipped.
pub fn shared(relative: &str) -> Option<PathBuf> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared").join(relative);
    if !path.exists() {
        eprintln!("skipped: ../shared/{relative} is absent");
        return None;
    }
    Some(path)
}
