//! `cargo xtask`: everything that takes more than one command. Each task installs what it lacks.

mod bench;
mod checks;
mod package;
mod process;
mod semver;
mod setup;
mod site;

use std::process::ExitCode;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "\
Usage: cargo xtask TASK

  serve [--dev] [--port N]  Build the playground and serve it on this machine
  build [--dev]             Build the playground into dist/
  test [STEP…]              Run every check and test, or only these steps
  semver                    Check the libraries' public interface against each release
  bench [NAME…]             Run every benchmark, or only these, and rewrite docs/performance.md
  package [--site]          Build the site, the binary, the crates and the npm package, or the first
  tools                     Install wasm-bindgen-cli and Trunk, as `test` would

--dev builds quickly, and the page then runs slowly.";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let outcome = match arguments[..] {
        ["serve", ref options @ ..] => serve(options),
        ["build"] => site::build(true),
        ["build", "--dev"] => site::build(false),
        ["test", ref steps @ ..] => checks::run_steps(steps),
        [checks::COMPILE_AHEAD] => checks::compile_ahead(),
        ["semver"] => semver::check(),
        ["tools"] => setup::tools_for_tests(),
        ["bench", ref names @ ..] => bench::run_and_record(names),
        ["package"] => package_with(|| package::all(true)),
        ["package", "--site"] => package_with(package::site),
        [] | ["help" | "--help" | "-h"] => {
            println!("{USAGE}\nThe steps are {}.", checks::step_names());
            Ok(())
        }
        _ => Err(format!("no such task\n\n{USAGE}").into()),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn package_with(packager: fn() -> Result) -> Result {
    site::build(true)?;
    packager()?;
    println!("Packaged into {}", package::folder().display());
    Ok(())
}

fn serve(options: &[&str]) -> Result {
    let (release, port) = match *options {
        [] => (true, None),
        ["--dev"] => (false, None),
        ["--port", port] => (true, Some(port)),
        ["--dev", "--port", port] | ["--port", port, "--dev"] => (false, Some(port)),
        _ => return Err(format!("`serve` takes --dev and --port N\n\n{USAGE}").into()),
    };
    let port = port.map(str::parse).transpose().map_err(|_| "a port is a number up to 65535")?;
    site::build(release)?;
    site::serve(port)
}
