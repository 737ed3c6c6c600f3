//! Puts the playground inside the binary, if `BASECHECK_SITE` names a built one.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-env-changed=BASECHECK_SITE");
    let mut entries = Vec::new();
    if let Some(site) = env::var_os("BASECHECK_SITE").map(PathBuf::from) {
        if !site.is_absolute() || !site.join("index.html").is_file() {
            println!("cargo::error=BASECHECK_SITE must be the absolute path of a built site");
            return Ok(());
        }
        println!("cargo::rerun-if-changed={}", site.display());
        list(&site, "", &mut entries)?;
    }
    entries.sort();
    let output = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(output.join("site.rs"), format!("&[{}]", entries.join(",\n")))
}

/// Adds `(address, content)`, as Rust, for each file under `folder`.
fn list(folder: &Path, address: &str, entries: &mut Vec<String>) -> io::Result<()> {
    for entry in folder.read_dir()? {
        let entry = entry?;
        let (path, address) = (entry.path(), format!("{address}/{}", entry.file_name().display()));
        if path.is_dir() {
            list(&path, &address, entries)?;
        } else {
            entries.push(format!("({address:?}, include_bytes!({path:?}))"));
        }
    }
    Ok(())
}
