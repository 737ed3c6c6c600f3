//! Builds the site into `dist/`, and serves it.

use crate::Result;
use crate::process::{command, root, run, target, wasm_command};
use crate::setup::{self, wasm};
use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

/// Modules that are compiled together. `web/index.html` tells Trunk the same.
struct Modules {
    names: &'static [&'static str],
    release_profile: &'static str,
    features: &'static [&'static str],
}

const PAGE: Modules = Modules {
    names: &[
        "app",
        "starter",
        "starter-lexers",
        "starter-parsers",
        "starter-encodings",
        "starter-rest",
    ],
    release_profile: "page",
    features: &[],
};
const WORKER: Modules = Modules {
    names: &["worker"],
    release_profile: "release",
    features: &["--no-default-features"],
};

impl Modules {
    fn compiler(&self, release: bool) -> Command {
        let mut cargo = wasm_command("cargo");
        cargo
            .args(["build", "--package", "basecheck-web", "--target", wasm::TARGET])
            .args(["--profile", if release { self.release_profile } else { "dev" }])
            .args(self.names.iter().flat_map(|&name| ["--bin", name]))
            .args(self.features);
        cargo
    }

    fn files(&self, release: bool) -> impl Iterator<Item = PathBuf> {
        let folder = if release { self.release_profile } else { "debug" };
        let folder = target().join(wasm::TARGET).join(folder);
        self.names.iter().map(move |name| folder.join(name).with_extension("wasm"))
    }
}

pub fn folder() -> PathBuf {
    root().join("dist")
}

pub fn build(release: bool) -> Result {
    let steps: [(&str, &dyn Fn() -> Result); 4] = [
        ("checking the npm packages and Rust's WebAssembly target", &setup::for_site),
        ("compiling wasm-bindgen and the file server", &compile_tools),
        ("compiling the page and the engine, which takes longest", &|| compile_modules(release)),
        ("bundling the site", &|| bundle(release)),
    ];
    let start = Instant::now();
    for (number, (what, step)) in (1..).zip(steps) {
        eprintln!("Step {number} of {}, at {} s: {what}.", steps.len(), start.elapsed().as_secs());
        step()?;
    }
    eprintln!("Built {} in {} s.", folder().display(), start.elapsed().as_secs());
    Ok(())
}

/// Serves what [`build`] made, until it is stopped.
pub fn serve(port: Option<u16>) -> Result {
    run(tool("serve-site").arg(folder()).args(port.map(|port| port.to_string())))
}

fn compile_tools() -> Result {
    run(command("cargo").args(["build", "--package", "xtask", "--features", "site"]).args([
        "--bin",
        "bind-modules",
        "--bin",
        "serve-site",
    ]))
}

/// Side by side, as each build has stretches in which it can use only one core.
fn compile_modules(release: bool) -> Result {
    let mut worker = WORKER.compiler(release);
    // A terminal has room for one progress bar.
    worker.env("CARGO_TERM_PROGRESS_WHEN", "never");
    let worker = std::thread::spawn(move || run(&mut worker).map_err(|error| error.to_string()));
    let page = run(&mut PAGE.compiler(release));
    worker.join().expect("running a program does not panic")?;
    page
}

fn tool(name: &str) -> Command {
    Command::new(target().join("debug").join(name))
}

fn bundle(release: bool) -> Result {
    if folder().exists() {
        std::fs::remove_dir_all(folder())?;
    }
    run(tool("bind-modules").arg(folder()).args(PAGE.files(release)).args(WORKER.files(release)))?;
    run(command("node").args(["--import", "tsx", "web/site/assemble.ts"]).arg(folder()))
}
