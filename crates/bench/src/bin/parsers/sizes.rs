//! Bytes of tables and time to build them, beside Bison's.

use crate::{Result, peer};
use basecheck_bench::median_seconds;
use basecheck_engine::{Document, Page, Unattended, grammar, text, with_commas};
use std::path::PathBuf;
use std::process::Command;

const BISON_ARRAYS: [&str; 6] =
    ["yypact", "yydefact", "yypgoto", "yydefgoto", "yytable", "yycheck"];

pub fn report(files: &[PathBuf]) -> Result<()> {
    println!(
        "\nBison's bytes are its six parse tables. Ours also count the two arrays of rules. Our build\n\
         time is all of `grammar --no-counterexamples`, with every layout, and Bison's is all of `bison -o`.\n\
         `BASECHECK_GRAMMARS` names a folder of grammars to measure here in place of the samples.\n"
    );
    println!(
        "| grammar | states | Bison's bytes | `bison` | `double-array` | against Bison's | build | Bison's build |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    let folder = tempfile::tempdir()?;
    let mut logarithms = Vec::new();
    for file in files {
        let document = Document::new(Page::Grammar, text::decode(&std::fs::read(file)?)?.text);
        let document = document.with_option("no-counterexamples", "on");
        let report = grammar::analyse(&document, &mut Unattended)?;
        let mut bison = Command::new("bison");
        bison
            .args(["-Wnone", "--header", "-o", "parser.c"])
            .arg(file.canonicalize()?)
            .current_dir(&folder);
        let mut theirs = || peer::run(&mut bison).expect("Bison takes the file");
        let mut ours = || drop(grammar::analyse(&document, &mut Unattended));
        let seconds = median_seconds(3, &mut [&mut ours, &mut theirs]);

        let code =
            String::from_utf8_lossy(&std::fs::read(folder.path().join("parser.c"))?).into_owned();
        let theirs =
            BISON_ARRAYS.iter().map(|name| array_bytes(&code, name)).sum::<Option<usize>>();
        let theirs =
            theirs.ok_or_else(|| format!("{}: Bison wrote no tables in C", file.display()))?;
        let bytes =
            |name| report.layouts.iter().find(|it| it.name == name).map_or(0, |it| it.bytes);
        let ratio = bytes("double-array") as f64 / theirs as f64;
        logarithms.push(ratio.ln());
        println!(
            "| {} | {} | {ratio:.2} | {:.1} ms | {:.0} ms |",
            file.file_stem().unwrap_or_default().to_string_lossy(),
            [report.states, theirs, bytes("bison"), bytes("double-array")]
                .map(with_commas)
                .join(" | "),
            seconds[0] * 1e3,
            seconds[1] * 1e3,
        );
    }
    let mean = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
    println!("\nIn geometric mean, `double-array` takes {mean:.2} of Bison's bytes.");
    Ok(())
}

/// From `static const yytype_int16 yypact[] = { … }`.
fn array_bytes(code: &str, name: &str) -> Option<usize> {
    let (before, after) = code.split_once(&format!(" {name}[] =\n{{"))?;
    let width = if before.ends_with("int8") {
        1
    } else if before.ends_with("int16") {
        2
    } else {
        4
    };
    Some(width * after.split('}').next()?.split(',').count())
}
