//! LR parsers beside Bison's: time to parse, bytes of tables, and time to build.
//!
//! `BASECHECK_GRAMMARS` may name a folder of Bison files to measure in place of our own samples.
//! An argument, `lr`, `conflicts` or `general`, runs only that section.

mod conflicts;
mod general;
mod peer;
mod sizes;
mod speed;

use std::path::{Path, PathBuf};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn sample(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../engine/samples/grammar").join(name)
}

fn main() -> Result<()> {
    let mut files = ["json.y", "calculator.y", "pascal.y", "c11.y"].map(sample).to_vec();
    if let Some(folder) = std::env::var_os("BASECHECK_GRAMMARS") {
        files =
            Path::new(&folder).read_dir()?.map(|entry| Ok(entry?.path())).collect::<Result<_>>()?;
        files.sort();
    }
    let only = std::env::args().nth(1);
    let is_wanted = |section: &str| only.as_ref().is_none_or(|only| only == section);
    if is_wanted("lr") {
        println!("## Parsers\n");
        speed::report(&[("C11", sample("c11.y")), ("Pascal", sample("pascal.y"))])?;
        sizes::report(&files)?;
    }
    if is_wanted("conflicts") {
        conflicts::report(&files)?;
    }
    if is_wanted("general") {
        general::report()?;
    }
    Ok(())
}
