//! A Rust toolchain that builds for WebAssembly.
//!
//! Where rustup cannot download its target, Debian's newer Rust is used for WebAssembly alone, with
//! a standard library compiled from Debian's sources.

use super::{announce, system};
use crate::Result;
use crate::process::{answer_of, command, output_of, run, tools};
use std::path::{Path, PathBuf};
use std::{env, fs};

pub const TARGET: &str = "wasm32-unknown-unknown";

const FALLBACK: &str = "debian";
const LINKER: &str = "/usr/lib/llvm-22/bin/lld";
const PACKAGES: &[system::Package] = &[
    ("rustc-web", "/usr/bin/rustc"),
    ("cargo-web", "/usr/bin/cargo"),
    ("rust-web-clippy", "/usr/bin/cargo-clippy"),
    ("rust-web-src", "/usr/lib/rustlib/src/rust/library"),
    ("lld-22", LINKER),
];

/// The toolchain to use in place of the usual one, if that has no WebAssembly target.
pub fn fallback_toolchain() -> Option<&'static str> {
    (!has_target(None) && has_target(Some(FALLBACK))).then_some(FALLBACK)
}

pub fn target() -> Result {
    if has_target(None) || has_target(Some(FALLBACK)) {
        return Ok(());
    }
    announce(&format!("Rust's {TARGET} target, with rustup"));
    let Err(refusal) = run(command("rustup").args(["target", "add", TARGET])) else {
        return Ok(());
    };
    if !Path::new("/etc/debian_version").exists() {
        return Err(refusal);
    }
    eprintln!("rustup could not, so the target will be built from Debian's Rust sources.");
    system::install(PACKAGES)?;
    assemble_fallback()
}

fn has_target(toolchain: Option<&str>) -> bool {
    let mut rustc = command("rustc");
    rustc.args(["--print", "target-libdir", "--target", TARGET]);
    rustc.envs(toolchain.map(|name| ("RUSTUP_TOOLCHAIN", name)));
    answer_of(&mut rustc).is_some_and(|folder| Path::new(&folder).is_dir())
}

/// Adds the library and the linker to Debian's toolchain, and tells rustup of it.
fn assemble_fallback() -> Result {
    let print = |what: &[&str]| -> Result<PathBuf> {
        Ok(output_of(command("/usr/bin/rustc").arg("--print").args(what))?.trim().into())
    };
    let libraries = print(&["target-libdir", "--target", TARGET])?;
    let linker = print(&["target-libdir"])?.with_file_name("bin").join("rust-lld");

    let mut placing = Vec::new();
    let quoted = |path: &Path| format!("'{}'", path.to_string_lossy().replace('\'', r"'\''"));
    if !linker.exists() {
        let folder = quoted(linker.parent().ok_or("the linker has no folder")?);
        placing.push(format!("mkdir -p {folder} && ln -sf {LINKER} {}", quoted(&linker)));
    }
    if !libraries.is_dir() {
        let (built, libraries) = (quoted(&build_standard_library()?), quoted(&libraries));
        placing.push(format!("mkdir -p {libraries} && cp {built}/lib*.r* {libraries}"));
    }
    if !placing.is_empty() {
        let script = tools().join("place-wasm-target.sh");
        fs::create_dir_all(tools())?;
        fs::write(&script, placing.join(" &&\n") + "\n")?;
        if !system::is_root() {
            let script = quoted(&script);
            return Err(format!("run this, and then try again:\n\n    sudo sh {script}\n").into());
        }
        run(command("sh").arg(script))?;
    }
    run(command("rustup").args(["toolchain", "link", FALLBACK, "/usr"]))
}

/// Has cargo build the library for an empty crate, and returns the folder that it is in.
fn build_standard_library() -> Result<PathBuf> {
    announce(&format!("Rust's standard library for {TARGET} (about a minute)"));
    let folder = tools().join("wasm-std");
    fs::create_dir_all(&folder)?;
    fs::write(folder.join("empty.rs"), "")?;
    let manifest = r#"
        workspace = {}
        package = { name = "empty", edition = "2024" }
        lib = { path = "empty.rs" }
    "#;
    fs::write(folder.join("Cargo.toml"), manifest)?;
    run(command("/usr/bin/cargo")
        .current_dir(&folder)
        .args(["build", "--release", "--target", TARGET, "--target-dir", "."])
        .arg("-Zbuild-std=std,panic_abort,test")
        .env("PATH", format!("/usr/bin:{}", env::var("PATH").unwrap_or_default()))
        .env("RUSTC", "/usr/bin/rustc")
        .env("RUSTC_BOOTSTRAP", "1")
        // Link-time optimisation needs the bitcode; the rest keeps the library's own crates private.
        .env("RUSTFLAGS", "-Cembed-bitcode=yes -Zforce-unstable-if-unmarked"))?;

    let built = folder.join(TARGET).join("release").join("deps");
    for entry in built.read_dir()? {
        let entry = entry?;
        if entry.file_name().to_string_lossy().starts_with("libempty") {
            fs::remove_file(entry.path())?;
        }
    }
    Ok(built)
}
