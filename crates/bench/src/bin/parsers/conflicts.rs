//! Counterexamples for every conflict, beside those of `bison -Wcounterexamples`.

use crate::Result;
use basecheck_bench::median_seconds;
use basecheck_engine::{Document, Page, Unattended, grammar, text};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

/// Bison may search for two minutes in each file, so it is run only if this variable is set.
const ASKS_FOR_BISON: &str = "BASECHECK_BISON_COUNTEREXAMPLES";

pub fn report(files: &[PathBuf]) -> Result<()> {
    println!(
        "\n## Conflicts\n\nOur time to explain conflicts is all of `grammar`. We count a result for each cell, and Bison\n\
         one for each pair of items. Bison is run only if `{ASKS_FOR_BISON}` is set.\n"
    );
    println!(
        "| grammar | cells | causes | two trees | no ambiguity | undecided | time | Bison's two trees | Bison's time |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|--:|");
    for file in files {
        let document = Document::new(Page::Grammar, text::decode(&std::fs::read(file)?)?.text);
        let report = grammar::analyse(&document, &mut Unattended)?;
        if report.conflicts.is_empty() {
            continue;
        }
        let mut ours = || drop(grammar::analyse(&document, &mut Unattended));
        let seconds = median_seconds(3, &mut [&mut ours])[0];
        let count = |verdict| report.conflicts.iter().filter(|it| it.verdict == verdict).count();
        let theirs = match std::env::var_os(ASKS_FOR_BISON) {
            Some(_) => bisons_columns(file)?,
            None => "not run | not run".to_owned(),
        };
        println!(
            "| {} | {} | {} | {} | {} | {} | {seconds:.2} s | {theirs} |",
            file.file_stem().unwrap_or_default().to_string_lossy(),
            report.conflicts.len(),
            report.causes.len(),
            count("ambiguous"),
            count("lookahead") + count("never-both"),
            count("undecided"),
        );
    }
    Ok(())
}

fn bisons_columns(file: &Path) -> Result<String> {
    let folder = tempfile::tempdir()?;
    let mut bison = Command::new("bison");
    bison.args(["-Wcounterexamples", "--header", "-o", "parser.c"]).arg(file.canonicalize()?);
    let start = Instant::now();
    let output = bison.current_dir(&folder).env("LC_ALL", "C").output()?;
    let seconds = start.elapsed().as_secs_f64();
    let printed = String::from_utf8_lossy(&output.stderr);
    let unifying = printed.matches(" Example: ").count();
    let all = unifying + printed.matches("First example: ").count();
    Ok(format!("{unifying} of {all} | {seconds:.2} s"))
}
