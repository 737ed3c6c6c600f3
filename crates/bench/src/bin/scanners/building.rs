//! The time from a flex file to its tables, as a whole process on both sides.

use crate::compiled::run;
use crate::speed::ratio_cell;
use crate::subject::Subject;
use crate::{Result, print_table};
use basecheck_core::lexer::{Lexer, SourceEncoding, read};
use basecheck_core::table::{Layout, Table};
use std::path::PathBuf;
use std::process::Command;

/// Makes this program build one file and stop.
pub const FLAG: &str = "--build";

pub fn build_once(file: &str) -> Result {
    let source = basecheck_engine::text::decode(&std::fs::read(file)?)?.text;
    let specification = read(&source, SourceEncoding::Utf8).map_err(|it| it[0].to_string())?;
    let lexer = Lexer::new(&specification, &Default::default())?;
    let table = Table::for_lexer(&lexer.machine, &lexer.rules, Layout::JOHNSON_CLASSES_META)?;
    println!("{}", table.bytes());
    Ok(())
}

/// `BASECHECK_LEXERS` may name a folder of further flex files.
pub fn report(subjects: &[Subject]) -> Result {
    let scratch = tempfile::tempdir()?;
    let mut files: Vec<PathBuf> = Vec::new();
    for subject in subjects {
        files.push(scratch.path().join(format!("{}.l", subject.name)));
        std::fs::write(&files[files.len() - 1], subject.source)?;
    }
    if let Some(folder) = std::env::var_os("BASECHECK_LEXERS") {
        let entries = std::fs::canonicalize(folder)?.read_dir()?.flatten().map(|it| it.path());
        files.extend(entries.filter(|path| path.extension().is_some_and(|it| it == "l")));
        files[subjects.len()..].sort();
    }

    let mut rows = Vec::new();
    for file in &files {
        let (mut flex, mut ours) = (Command::new("flex"), Command::new(std::env::current_exe()?));
        flex.args(["-Cem", "-o", "built.c"]).arg(file);
        ours.arg(FLAG).arg(file);
        let time = |command: &mut Command| _ = run(command, scratch.path()).expect("a build");
        let seconds = basecheck_bench::median_seconds(
            9,
            &mut [&mut || time(&mut flex), &mut || time(&mut ours)],
        );
        rows.push(vec![
            file.file_stem().unwrap_or_default().to_string_lossy().replace('+', "/"),
            format!("{:.1}", seconds[0] * 1e3),
            format!("{:.1}", seconds[1] * 1e3),
            ratio_cell(seconds[0] / seconds[1], 1.0),
        ]);
    }
    println!("\n### Building\n");
    println!(
        "From the file to `johnson+classes+meta`, each as a whole process. flex also writes its C."
    );
    print_table(&["lexer", "flex -Cem, ms", "ours, ms", "as fast"], 1, &rows);
    Ok(())
}
