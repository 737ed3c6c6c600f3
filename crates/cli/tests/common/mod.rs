//! Runs the built command.

use serde_json::Value;
use std::io::Write;
use std::process::{Command, Stdio};

/// The exit code and the one JSON object of `basecheck --json ARGUMENTS < INPUT`.
pub fn json(arguments: &[&str], input: impl AsRef<[u8]>) -> (i32, Value) {
    let mut child = Command::new(env!("CARGO_BIN_EXE_basecheck"))
        .arg("--json")
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut pipe, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
    // A command may end without reading its input.
    let writer = std::thread::spawn(move || pipe.write_all(&input).is_ok());
    let output = child.wait_with_output().unwrap();
    writer.join().unwrap();
    let text = String::from_utf8_lossy(&output.stdout);
    let value = serde_json::from_str(&text)
        .unwrap_or_else(|error| panic!("{arguments:?}: {error} in {text}"));
    (output.status.code().unwrap(), value)
}
