//! Builds the site into `dist/`.

use crate::Result;
use crate::process::{command, root, run, target, wasm_command};

const TARGET: &str = "wasm32-unknown-unknown";

/// Builds with Trunk, or takes Trunk's steps where it is not installed.
pub fn build(release: bool) -> Result {
    if command("trunk").arg("--version").output().is_ok() {
        let mut trunk = wasm_command("trunk");
        return run(trunk.args(["build", "--offline"]).args(release.then_some("--release")));
    }
    let dist = root().join("dist");
    if dist.exists() {
        std::fs::remove_dir_all(&dist)?;
    }
    for name in ["app", "starter"] {
        module(name, if release { "page" } else { "dev" }, &[])?;
    }
    module("worker", if release { "release" } else { "dev" }, &["--no-default-features"])?;
    run(command("node").args(["--import", "tsx", "web/site/assemble.ts", "dist"]))
}

/// Compiles one of the web package's binaries, and writes it to `dist/` with its JavaScript glue.
fn module(name: &str, profile: &str, features: &[&str]) -> Result {
    run(wasm_command("cargo")
        .args(["build", "--package", "basecheck-web", "--target", TARGET])
        .args(["--bin", name, "--profile", profile])
        .args(features))?;
    let folder = if profile == "dev" { "debug" } else { profile };
    run(command("wasm-bindgen")
        .args(["--target", "web", "--no-typescript", "--out-dir", "dist"])
        .arg(target().join(TARGET).join(folder).join(name).with_extension("wasm")))
}
