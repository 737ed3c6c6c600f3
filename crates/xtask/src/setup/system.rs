//! Debian packages: the tools that tests and benchmarks compare with, and the browsers.

use super::announce;
use crate::Result;
use crate::process::{answer_of, command, find, run};
use std::path::Path;

/// A Debian package, and a program or an absolute path which shows that it is there, however it
/// was installed.
pub type Package = (&'static str, &'static str);

pub const PEERS: &[Package] = &[
    ("gcc", "cc"),
    ("libc6-dev", "/usr/include/regex.h"),
    ("flex", "flex"),
    ("libfl-dev", "/usr/include/FlexLexer.h"),
    ("bison", "bison"),
    ("re2c", "re2c"),
    ("graphviz", "dot"),
    ("wamerican-insane", "/usr/share/dict/american-english-insane"),
    ("llvm-19", "llvm-ml-19"),
];

/// Real text, which only a benchmark reads.
pub const TEXTS: &[Package] = &[("dict-gcide", "/usr/share/dictd/gcide.dict.dz")];

pub const BROWSERS: &[Package] = &[
    ("chromium", "chromium"),
    ("chromium-driver", "chromedriver"),
    ("firefox-esr", "firefox-esr"),
    ("fonts-dejavu-core", "/usr/share/fonts/truetype/dejavu"),
    ("fonts-noto-cjk", "/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc"),
];

/// Installs those that are missing or, without the right to, fails with the command to run.
pub fn install(packages: &[Package]) -> Result {
    let missing = missing(packages);
    if missing.is_empty() {
        return Ok(());
    }
    let list = missing.join(" ");
    if find("apt-get").is_none() {
        return Err(format!("install what Debian calls {list}, and run this again").into());
    }
    if !is_root() {
        return Err(format!(
            "some system packages are missing. Run this, and then try again:\n\n    \
             sudo sh -c 'apt-get update && apt-get install -y --no-install-recommends {list}'\n"
        )
        .into());
    }
    announce(&format!("Debian's {list}"));
    run(command("apt-get").args(["update", "--quiet"]))?;
    run(command("apt-get")
        .args(["install", "--quiet", "--yes", "--no-install-recommends"])
        .args(missing)
        .env("DEBIAN_FRONTEND", "noninteractive"))
}

pub fn missing(packages: &[Package]) -> Vec<&'static str> {
    let is_there = |sign: &str| match sign.starts_with('/') {
        true => Path::new(sign).exists(),
        false => find(sign).is_some(),
    };
    packages.iter().filter(|(_, sign)| !is_there(sign)).map(|&(name, _)| name).collect()
}

pub fn is_root() -> bool {
    answer_of(command("id").arg("-u")).is_some_and(|id| id == "0")
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_what_is_absent_is_missing() {
        let packages = [("a", "cargo"), ("b", "no-such-program"), ("c", "/"), ("d", "/no/such")];
        assert_eq!(super::missing(&packages), ["b", "d"]);
    }
}
