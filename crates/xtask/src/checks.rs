//! `cargo xtask test`: every check and test, as named steps.

use crate::process::{command, find, run, target, wasm_command};
use crate::setup::system::{self, BROWSERS, PEERS};
use crate::setup::{self, wasm};
use crate::{Result, package, site};
use std::fs;
use std::sync::OnceLock;
use std::time::Instant;

type Step = (&'static str, fn() -> Result);

/// The browser's tests mostly wait, so the steps after them are compiled meanwhile.
const STEPS: &[Step] = &[
    ("fmt", rustfmt),
    ("eslint", || npm_script("lint")),
    ("tsc", || npm_script("types")),
    ("browser", browser_tests),
    ("clippy", clippy),
    ("rust", rust_tests),
    ("wasm", wasm_tests),
    ("package", packaging_tests),
    ("trunk", trunk_test),
];

/// Each crate is built for the one target that it runs on.
const NATIVE: &[&str] = &["--locked", "--workspace", "--exclude", "basecheck-web"];
const WEB: &[&str] = &["--locked", "--package", "basecheck-web", "--target", wasm::TARGET];
/// They have no tests, and clippy shows that they compile.
const NO_BENCHMARKS: &[&str] = &["--exclude", "basecheck-bench"];
const BARE_CORE: &[&str] = &["--locked", "--package", "basecheck-core", "--no-default-features"];

/// The task that runs [`compile_ahead`].
pub const COMPILE_AHEAD: &str = "compile-ahead";

const FUZZ: &str = "tests/fuzz/Cargo.toml";

pub fn step_names() -> String {
    STEPS.iter().map(|step| step.0).collect::<Vec<_>>().join(", ")
}

/// Runs the named steps, or all. One that fails does not stop the others.
pub fn run_steps(names: &[&str]) -> Result {
    if let Some(name) = names.iter().find(|&&name| STEPS.iter().all(|step| step.0 != name)) {
        return Err(format!("there is no step `{name}`; the steps are {}", step_names()).into());
    }
    if names.is_empty() {
        // Together, so that a person without the right to install them is given one command.
        system::install(&[PEERS, BROWSERS].concat())?;
    }
    let mut summary = String::new();
    let mut failed = Vec::new();
    for &(name, step) in STEPS.iter().filter(|step| names.is_empty() || names.contains(&step.0)) {
        println!("\n== {name}");
        let start = Instant::now();
        let is_whole_run = names.is_empty();
        let outcome =
            if is_whole_run && name == "browser" { beside_compiling(step) } else { step() };
        let verdict = outcome.map_or_else(
            |error| {
                failed.push(name);
                error.to_string()
            },
            |()| "ok".to_owned(),
        );
        summary += &format!("{name:8} {:4} s  {verdict}\n", start.elapsed().as_secs());
    }
    print!("\n{summary}");
    if failed.is_empty() { Ok(()) } else { Err(format!("failed: {}", failed.join(", ")).into()) }
}

/// Runs a step on the site while [`compile_ahead`] takes what time that leaves.
fn beside_compiling(step: fn() -> Result) -> Result {
    build_site_once()?;
    let log = fs::File::create(target().join("compile-ahead.log"))?;
    let mut compiler = command("nice")
        .args(["-n", "19"])
        .arg(std::env::current_exe()?)
        .arg(COMPILE_AHEAD)
        .stdout(log.try_clone()?)
        .stderr(log)
        .spawn()?;
    let outcome = step();
    compiler.wait()?;
    outcome
}

/// Builds what later steps need. Each of them meets and reports any failure again for itself.
pub fn compile_ahead() -> Result {
    let _ = setup::tools_for_tests();
    let _ = run(command("cargo").args(["test", "--no-run"]).args(NATIVE).args(NO_BENCHMARKS));
    let _ = clippy();
    run(wasm_command("cargo").args(["test", "--no-run"]).args(WEB))
}

fn rustfmt() -> Result {
    setup::component("rustfmt", "fmt")?;
    run(command("cargo").args(["fmt", "--all", "--check"]))?;
    run(command("cargo").args(["fmt", "--check", "--manifest-path", FUZZ]))
}

fn npm_script(name: &str) -> Result {
    setup::node_modules()?;
    run(command("npm").args(["run", name]))
}

fn clippy() -> Result {
    const STRICTLY: &[&str] = &["--all-targets", "--", "--deny", "warnings"];
    setup::component("clippy", "clippy")?;
    run(command("cargo").arg("clippy").args(NATIVE).arg("--features=xtask/site").args(STRICTLY))?;
    run(command("cargo").arg("clippy").args(BARE_CORE).args(STRICTLY))?;
    run(command("cargo")
        .args(["clippy", "--no-default-features", "--manifest-path", FUZZ, "--target-dir"])
        .arg(target())
        .args(STRICTLY))?;
    wasm::target()?;
    run(wasm_command("cargo").arg("clippy").args(WEB).args(STRICTLY))
}

/// These include the examples in the docs.
fn rust_tests() -> Result {
    system::install(PEERS)?;
    // Generated Rust is held to clippy too.
    setup::component("clippy", "clippy")?;
    run(command("cargo").args(["test", "--no-fail-fast"]).args(NATIVE).args(NO_BENCHMARKS))
}

fn wasm_tests() -> Result {
    system::install(BROWSERS)?;
    wasm::target()?;
    setup::wasm_bindgen()?;
    let mut switches = vec![
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-quic",
        "--no-first-run",
    ];
    // Chromium does not start as root with its sandbox.
    switches.extend(system::is_root().then_some("--no-sandbox"));
    let settings = target().join("webdriver.json");
    fs::write(&settings, format!(r#"{{"goog:chromeOptions": {{"args": {switches:?}}}}}"#))?;
    run(wasm_command("cargo")
        .arg("test")
        .args(WEB)
        .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER", "wasm-bindgen-test-runner")
        .env("CHROMEDRIVER", find("chromedriver").ok_or("chromedriver is not on the path")?)
        .env("WASM_BINDGEN_TEST_WEBDRIVER_JSON", settings)
        .env("WASM_BINDGEN_TEST_TIMEOUT", "180"))
}

fn browser_tests() -> Result {
    system::install(BROWSERS)?;
    build_site_once()?;
    npm_script("test:browser")
}

fn packaging_tests() -> Result {
    system::install(BROWSERS)?;
    build_site_once()?;
    package::all(false)?;
    npm_script("test:packages")
}

/// Trunk finds the modules already compiled, and must make the very same site of them.
fn trunk_test() -> Result {
    build_site_once()?;
    setup::tools_for_tests()?;
    let folder = target().join("trunk-site");
    run(wasm_command("trunk").args(["build", "--offline", "--release", "--dist"]).arg(&folder))?;
    run(command("diff").args(["--recursive", "--brief"]).arg(site::folder()).arg(folder))
}

fn build_site_once() -> Result {
    static BUILT: OnceLock<std::result::Result<(), String>> = OnceLock::new();
    Ok(BUILT.get_or_init(|| site::build(true).map_err(|it| it.to_string())).clone()?)
}
