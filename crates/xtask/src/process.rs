//! Where things are, and how other programs are run.

use crate::{Result, setup};
use std::env;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// The top of the checkout.
pub fn root() -> PathBuf {
    // Read when run and not when built, so that a checkout can be moved with its `target/`.
    let manifest = env::var_os("CARGO_MANIFEST_DIR").unwrap_or(env!("CARGO_MANIFEST_DIR").into());
    Path::new(&manifest).ancestors().nth(2).expect("xtask is in crates/xtask").to_owned()
}

/// Where cargo builds.
pub fn target() -> PathBuf {
    root().join(env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}

/// Where tools are installed: outside the checkout, so that a second clone does not build them.
pub fn tools() -> PathBuf {
    let cache = env::var_os("XDG_CACHE_HOME").filter(|it| !it.is_empty()).map(PathBuf::from);
    let cache = cache.unwrap_or_else(|| env::home_dir().unwrap_or_else(root).join(".cache"));
    cache.join("basecheck").join("tools")
}

fn search_path() -> Vec<PathBuf> {
    let mut folders = vec![tools().join("bin"), root().join("node_modules").join(".bin")];
    folders.push(tools().join("conda").join("bin"));
    folders.extend(env::split_paths(&env::var_os("PATH").unwrap_or_default()));
    folders
}

/// The file that [`command`] would run.
pub fn find(program: &str) -> Option<PathBuf> {
    let endings: &[&str] = if cfg!(windows) { &[".exe", ".cmd"] } else { &[""] };
    let candidates = search_path().into_iter().flat_map(|folder| {
        endings.iter().map(move |ending| folder.join(format!("{program}{ending}")))
    });
    candidates.into_iter().find(|path| path.is_file())
}

/// A program to run at the top of the checkout, with our tools and npm's on its path.
pub fn command(program: &str) -> Command {
    let mut command = Command::new(find(program).unwrap_or(program.into()));
    command.current_dir(root());
    if let Ok(path) = env::join_paths(search_path()) {
        command.env("PATH", path);
    }
    command
}

/// The same, with a Rust toolchain that builds for WebAssembly.
pub fn wasm_command(program: &str) -> Command {
    let mut command = command(program);
    if let Some(toolchain) = setup::wasm::fallback_toolchain() {
        command.env("RUSTUP_TOOLCHAIN", toolchain).env_remove("CARGO");
    }
    command
}

/// Runs a program that must succeed.
pub fn run(command: &mut Command) -> Result {
    let status = command.status().map_err(|error| failure(command, error))?;
    if status.success() { Ok(()) } else { Err(failure(command, status).into()) }
}

/// Runs a program that must succeed, and returns its standard output.
pub fn output_of(command: &mut Command) -> Result<String> {
    let output =
        command.stderr(Stdio::inherit()).output().map_err(|error| failure(command, error))?;
    if !output.status.success() {
        return Err(failure(command, output.status).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

/// What a program prints, unless it is missing or fails.
pub fn answer_of(command: &mut Command) -> Option<String> {
    let output = command.output().ok().filter(|output| output.status.success())?;
    Some(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

fn failure(command: &Command, cause: impl std::fmt::Display) -> String {
    let program = Path::new(command.get_program()).file_name().unwrap_or_default();
    let words = std::iter::once(program).chain(command.get_args()).map(OsStr::to_string_lossy);
    format!("`{}` failed: {cause}", words.collect::<Vec<_>>().join(" "))
}
