//! Builds the playground into `dist/`.

use crate::process::{run, wasm_command};

pub fn build(release: bool) -> crate::Result {
    run(wasm_command("trunk").args(["build", "--offline"]).args(release.then_some("--release")))
}
