//! Installs what is missing, saying so first. Each function does nothing the second time.

pub mod system;
pub mod wasm;

use crate::Result;
use crate::process::{answer_of, command, find, root, run, tools};
use std::fs;

const TRUNK_VERSION: &str = "0.21.14";

/// It must know the format of rustdoc's JSON, so a newer Rust may need a newer one.
const SEMVER_CHECKS_VERSION: &str = "0.51.0";

/// What building the playground takes.
pub fn for_site() -> Result {
    node_modules()?;
    wasm::target()
}

pub fn tools_for_tests() -> Result {
    wasm_bindgen()?;
    trunk()
}

/// The packages in `package-lock.json`.
pub fn node_modules() -> Result {
    let lock = fs::read(root().join("package-lock.json"))?;
    let installed = root().join("node_modules").join(".installed-lock.json");
    if fs::read(&installed).is_ok_and(|it| it == lock) {
        return Ok(());
    }
    if find("npm").is_none() {
        return Err("the playground's scripts need Node.js 20 or later, with npm".into());
    }
    announce("the packages of package-lock.json into node_modules/");
    run(command("npm").args(["ci", "--no-audit", "--no-fund"]))?;
    Ok(fs::write(installed, lock)?)
}

/// The command that Trunk calls, and the test runner. They must have the library's very version.
pub fn wasm_bindgen() -> Result {
    let lock = fs::read_to_string(root().join("Cargo.lock"))?;
    let version = locked_version(&lock, "wasm-bindgen").ok_or("Cargo.lock has no wasm-bindgen")?;
    if has_version("wasm-bindgen", version) && find("wasm-bindgen-test-runner").is_some() {
        return Ok(());
    }
    // Unoptimised, it would take longer over our modules than optimising it does.
    cargo_install("wasm-bindgen-cli", version, "1", &[])
}

fn trunk() -> Result {
    if has_version("trunk", TRUNK_VERSION) {
        return Ok(());
    }
    if find("micromamba").is_some() {
        match trunk_from_conda_forge() {
            Ok(()) => return Ok(()),
            Err(error) => eprintln!("{error}, so it will be compiled."),
        }
    }
    // Its dependencies' latest versions do not build together.
    cargo_install("trunk", TRUNK_VERSION, "0", &["--locked"])
}

/// A download, where compiling takes minutes.
fn trunk_from_conda_forge() -> Result {
    let prefix = tools().join("conda");
    announce(&format!("conda-forge's trunk {TRUNK_VERSION} into {}", prefix.display()));
    run(command("micromamba")
        .args(["create", "--yes", "--quiet", "--channel", "conda-forge", "--prefix"])
        .arg(&prefix)
        .arg(format!("trunk={TRUNK_VERSION}")))?;
    let runs = has_version("trunk", TRUNK_VERSION);
    if runs { Ok(()) } else { Err("conda-forge's trunk does not run".into()) }
}

pub fn semver_checks() -> Result {
    if has_version("cargo-semver-checks", SEMVER_CHECKS_VERSION) {
        return Ok(());
    }
    cargo_install("cargo-semver-checks", SEMVER_CHECKS_VERSION, "0", &["--locked"])
}

/// A part of the Rust toolchain that rustup's minimal profile leaves out.
pub fn component(name: &str, subcommand: &str) -> Result {
    if answer_of(command("cargo").args([subcommand, "--version"])).is_some() {
        return Ok(());
    }
    announce(&format!("{name}, with rustup"));
    run(command("rustup").args(["component", "add", name]))
}

fn cargo_install(package: &str, version: &str, optimisation: &str, options: &[&str]) -> Result {
    announce(&format!("{package} {version} into {} (a few minutes)", tools().display()));
    run(command("cargo")
        .args(["install", package, "--version", version, "--force", "--root"])
        .arg(tools())
        .args(options)
        .env("CARGO_PROFILE_RELEASE_OPT_LEVEL", optimisation)
        .env("CARGO_PROFILE_RELEASE_LTO", "off")
        .env("CARGO_PROFILE_RELEASE_CODEGEN_UNITS", "16"))
}

fn has_version(program: &str, version: &str) -> bool {
    let answer = answer_of(command(program).arg("--version"));
    answer.is_some_and(|answer| answer.split_whitespace().any(|word| word == version))
}

fn locked_version<'a>(lock: &'a str, package: &str) -> Option<&'a str> {
    let name = format!("name = \"{package}\"");
    let version = lock.lines().skip_while(|line| *line != name).nth(1)?;
    version.strip_prefix("version = \"")?.strip_suffix('"')
}

fn announce(what: &str) {
    eprintln!("Installing {what}.");
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_locked_version_is_that_of_the_exact_name() {
        let lock =
            "name = \"a-b\"\r\nversion = \"1.0.0\"\r\n\r\nname = \"a\"\r\nversion = \"0.2.1\"";
        assert_eq!(super::locked_version(lock, "a"), Some("0.2.1"));
        assert_eq!(super::locked_version(lock, "b"), None);
    }
}
