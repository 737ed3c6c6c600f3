//! What a script or a program may rely on in the released command. Add to it, but change nothing.

mod generated;
mod json;

use std::path::Path;
use std::process::Command;

/// The command, in the folder of the samples.
fn basecheck() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_basecheck"));
    command.current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../engine/samples"));
    command
}
