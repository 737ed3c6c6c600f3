//! Whole files: our automaton accepts what flex's does, in every condition and on every input.

use crate::tables::FlexTables;
use crate::{build, examples, random};
use basecheck_core::lexer::{Lexer, SourceEncoding, Specification};
use basecheck_core::table::{Layout, Table};
use std::path::{Path, PathBuf};

/// Builds a file that flex takes, and compares the two.
fn compared(path: &Path) -> Option<(Specification, Lexer, FlexTables)> {
    let flex = FlexTables::of(path)?;
    println!("{}", path.display());
    let decoded = basecheck_engine::text::decode(&std::fs::read(path).unwrap()).unwrap();
    let encoding = decoded.latin1_from.map_or(SourceEncoding::Utf8, |_| SourceEncoding::Latin1);
    let (specification, lexer) = build(&decoded.text, encoding);
    assert_eq!(specification.rules.len(), flex.rule_count());
    if flex.is_compressed() {
        assert_eq!(flex.difference(&lexer), None, "{}", decoded.text);
    }
    Some((specification, lexer, flex))
}

fn smallest_bytes(lexer: &Lexer) -> usize {
    let table = |&layout| Table::for_lexer(&lexer.machine, &lexer.rules, layout).unwrap();
    Layout::ALL.iter().map(|layout| table(layout).bytes()).min().unwrap()
}

fn flex_files(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    let mut pending = vec![folder.to_owned()];
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|it| it == "l" || it == "ll" || it == "lex") {
            files.push(path);
        }
    }
    files.sort();
    files
}

#[test]
fn our_examples_are_as_flex_reads_them_and_no_larger() {
    for (path, ..) in examples() {
        let (_, lexer, flex) = compared(&path).unwrap();
        assert!(smallest_bytes(&lexer) <= flex.bytes());
    }
}

#[test]
fn debians_examples_are_as_flex_reads_them() {
    let files = flex_files(Path::new("/usr/share/doc/flex/examples"));
    if files.is_empty() {
        return eprintln!("skipped: this system leaves out the documentation of its packages");
    }
    assert!(files.iter().filter_map(|path| compared(path)).count() >= 20);
}

#[test]
fn random_files_are_as_flex_reads_them() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for seed in 0..100 {
        std::fs::write(&file, random::lexer(&mut fastrand::Rng::with_seed(seed))).unwrap();
        compared(file.path()).unwrap();
    }
}

/// Other projects' files are not ours to ship. `BASECHECK_LEXERS` names a folder of them, in which
/// those of `lexers.tsv` are `OWNER+NAME.l`.
fn fetched_files() -> Vec<PathBuf> {
    let folder = std::env::var_os("BASECHECK_LEXERS");
    let folder = PathBuf::from(folder.expect("set BASECHECK_LEXERS to a folder of flex files"));
    let files = flex_files(&folder);
    assert!(!files.is_empty(), "BASECHECK_LEXERS: {} has no flex files", folder.display());
    files
}

#[test]
#[ignore = "needs BASECHECK_LEXERS, a folder of flex files"]
fn fetched_files_are_as_flex_reads_them() {
    let count = fetched_files().iter().filter_map(|path| compared(path)).count();
    assert!(count > 0, "flex takes none of the files in BASECHECK_LEXERS");
}

#[test]
#[ignore = "needs BASECHECK_LEXERS, with files that ../shared/cases/lexers.tsv lists"]
fn listed_files_have_their_figures() {
    let files = fetched_files();
    let Some(list) = basecheck_tests::shared("cases/lexers.tsv") else { return };
    let mut count = 0;
    for line in std::fs::read_to_string(list).unwrap().lines().skip(1) {
        let fields: Vec<_> = line.split('\t').collect();
        let name = format!("{}.l", fields[0].replace('/', "+"));
        let Some(path) = files.iter().find(|path| path.ends_with(&name)) else { continue };
        let (specification, lexer, _) = compared(path).unwrap();
        assert_eq!(specification.rules.len().to_string(), fields[3]);
        assert_eq!(specification.conditions.len().to_string(), fields[4]);
        assert!(smallest_bytes(&lexer) <= fields[6].parse().unwrap_or(usize::MAX));
        count += 1;
    }
    assert!(count > 0, "BASECHECK_LEXERS has none of the listed files, each as OWNER+NAME.l");
}
