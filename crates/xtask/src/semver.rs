//! `cargo xtask semver`: the libraries still have the public interface of every release.

use crate::process::{answer_of, command, run};
use crate::{Result, setup};

/// The commit of each release.
const RELEASES: &[&str] = &["599794e"];

const LIBRARIES: &[&str] = &["basecheck-core", "basecheck-engine"];

pub fn check() -> Result {
    if let Some(release) = RELEASES.iter().find(|release| !is_in_history(release)) {
        let advice = "in a shallow clone, run `git fetch --unshallow`";
        return Err(format!("git does not have the release {release}; {advice}").into());
    }
    setup::semver_checks()?;
    for release in RELEASES {
        // As a minor release, whatever the version numbers say, so that every break fails.
        run(command("cargo-semver-checks")
            .args(["semver-checks", "--baseline-rev", release, "--release-type", "minor"])
            .arg("--default-features")
            .args(LIBRARIES.iter().flat_map(|&name| ["--package", name])))?;
    }
    Ok(())
}

fn is_in_history(commit: &str) -> bool {
    answer_of(command("git").args(["cat-file", "-e", commit])).is_some()
}
