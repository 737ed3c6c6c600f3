//! `cargo xtask package`: everything that a release hands out, in `target/packages/`.

use crate::Result;
use crate::process::{command, root, run, target};
use std::fs;
use std::path::{Path, PathBuf};

const VERSION: &str = env!("CARGO_PKG_VERSION");
const CRATES: [&str; 3] = ["basecheck-core", "basecheck-engine", "basecheck"];
const UNOPTIMISED_CORE: &str = "--config=profile.dev.package.basecheck-core.opt-level=0";
const LICENCES: &str = "licences.txt";

pub fn folder() -> PathBuf {
    target().join("packages")
}

/// Packages the site in `dist/`. Unless it is a `release`, the binary is not optimised and cargo
/// does not build the crates again to verify them.
pub fn all(release: bool) -> Result {
    site()?;
    binary(release)?;
    crates(release)?;
    npm_package()
}

/// The static site alone.
pub fn site() -> Result {
    if folder().exists() {
        fs::remove_dir_all(folder())?;
    }
    let site = folder().join("site");
    copy_folder(&crate::site::folder(), &site)?;
    write_licences("site", &site.join(LICENCES))
}

fn binary(release: bool) -> Result {
    run(command("cargo")
        .args(["build", "--locked", "--package", "basecheck"])
        .arg(if release { "--release" } else { UNOPTIMISED_CORE })
        .env("BASECHECK_SITE", folder().join("site")))?;
    let name = format!("basecheck{}", std::env::consts::EXE_SUFFIX);
    let built = target().join(if release { "release" } else { "debug" }).join(&name);
    let bin = folder().join("bin");
    fs::create_dir_all(&bin)?;
    fs::copy(built, bin.join(name))?;
    write_licences("binary", &bin.join(LICENCES))
}

fn crates(verify: bool) -> Result {
    run(command("cargo")
        .args(["package", "--locked", "--allow-dirty"])
        .args((!verify).then_some("--no-verify"))
        .args(CRATES.iter().flat_map(|&name| ["--package", name])))?;
    let crates = folder().join("crates");
    fs::create_dir_all(&crates)?;
    for name in CRATES.map(|name| format!("{name}-{VERSION}.crate")) {
        fs::copy(target().join("package").join(&name), crates.join(name))?;
    }
    Ok(())
}

/// The site's own engine module, behind a typed wrapper.
fn npm_package() -> Result {
    let (sources, staging) = (root().join("web").join("npm"), folder().join("npm"));
    run(command("tsc").arg("--project").arg(&sources).arg("--outDir").arg(&staging))?;
    let mut entries = folder().join("site").read_dir()?.flatten().map(|entry| entry.path());
    let assets =
        entries.find(|path| path.join("worker.js").exists()).ok_or("the site has no worker")?;
    for name in ["worker.js", "worker_bg.wasm"] {
        fs::copy(assets.join(name), staging.join(name))?;
    }
    fs::copy(sources.join("README.md"), staging.join("README.md"))?;
    let manifest = fs::read_to_string(sources.join("package.json"))?;
    fs::write(staging.join("package.json"), manifest.replace("0.0.0-set-by-xtask", VERSION))?;
    write_licences("engine", &staging.join(LICENCES))?;
    run(command("npm").current_dir(&staging).args([
        "pack",
        "--silent",
        "--pack-destination",
        "..",
    ]))?;
    Ok(fs::remove_dir_all(staging)?)
}

fn write_licences(product: &str, path: &Path) -> Result {
    run(command("node").args(["--import", "tsx", "web/site/licences.ts", product]).arg(path))
}

fn copy_folder(from: &Path, to: &Path) -> Result {
    fs::create_dir_all(to)?;
    for entry in from.read_dir()? {
        let entry = entry?;
        if entry.path().is_dir() {
            copy_folder(&entry.path(), &to.join(entry.file_name()))?;
        } else {
            fs::copy(entry.path(), to.join(entry.file_name()))?;
        }
    }
    Ok(())
}
