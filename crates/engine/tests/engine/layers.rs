//! Imports point one way, and no page imports another.

use std::fs;
use std::path::Path;

/// From the bottom up. A module may import its own layer and those before it.
const LAYERS: &[&[&str]] = &[
    &[
        "bench",
        "built",
        "cache",
        "document",
        "exercise",
        "file",
        "form",
        "host",
        "invalidates",
        "keys",
        "mend",
        "place",
        "problem",
        "recipe",
        "screen",
        "selection",
        "summary",
        "text",
    ],
    &["choice", "export", "jflap", "views"],
    &["changes", "overview", "sources"],
    &["matching"],
    &["pages"],
    &["detect", "diff", "files", "lessons", "link", "replacing"],
    &["session"],
];

const LIB: &str = include_str!("../../src/lib.rs");

/// Such as `["pages", "regex", "build"]`.
type ModulePath = Vec<String>;

fn layer(module: &str) -> usize {
    let layer = LAYERS.iter().position(|layer| layer.contains(&module));
    layer.unwrap_or_else(|| panic!("give the module `{module}` a layer"))
}

fn is_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The paths in the `use` tree or the path that `text` starts with.
fn paths(text: &str) -> Vec<ModulePath> {
    let (mut found, mut path, mut open_braces) = (Vec::new(), Vec::new(), Vec::new());
    let mut is_unfinished = false;
    for piece in text.split_inclusive(|it| !is_name(it)) {
        let name = piece.trim_end_matches(|it| !is_name(it));
        if !name.is_empty() {
            path.push(name.to_owned());
            is_unfinished = true;
        }
        match (&piece[name.len()..], open_braces.last()) {
            (":", _) => {}
            ("{", _) => open_braces.push(path.len()),
            (_, None) => break,
            (end @ ("," | "}"), Some(&shared)) => {
                if is_unfinished {
                    found.push(path.clone());
                }
                is_unfinished = false;
                path.truncate(shared);
                if end == "}" {
                    open_braces.pop();
                }
            }
            _ => {}
        }
    }
    if is_unfinished {
        found.push(path);
    }
    found
}

/// What `path` names from the crate's root, as written in `module`. `None` for another crate's.
fn resolve(module: &[String], path: &[String]) -> Option<ModulePath> {
    if path[0] == "super" {
        let ups = path.iter().take_while(|it| *it == "super").count();
        // In a file's own `mod tests`, `super` is that file.
        return Some([&module[..module.len().saturating_sub(ups).max(1)], &path[ups..]].concat());
    }
    let name = path.get(1)?;
    let mut exports = LIB.split("pub use ").skip(1).flat_map(paths);
    match exports.find(|export| export.last() == Some(name)) {
        Some(export) if export[0] == "basecheck_core" => None,
        Some(export) => Some(export),
        None => Some(path[1..].to_vec()),
    }
}

fn is_page(name: &str) -> bool {
    basecheck_engine::Page::from_name(name).is_some()
}

fn forbidden_imports(module: &[String], text: &str) -> Vec<String> {
    let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let code: Vec<_> = code.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let code = code.join("\n");
    let starts = code.match_indices("crate::").chain(code.match_indices("super::"));
    let starts = starts.filter(|&(at, _)| !code[..at].ends_with("::"));
    let written = starts.flat_map(|(at, _)| paths(&code[at..]));
    let is_forbidden = |import: &ModulePath| match (module, &import[..]) {
        ([from, own, ..], [to, other, ..]) if from == "pages" && to == "pages" => {
            is_page(own) && is_page(other) && own != other
        }
        _ => layer(&import[0]) > layer(&module[0]),
    };
    let imports = written.filter_map(|path| resolve(module, &path));
    imports.filter(is_forbidden).map(|import| import.join("::")).collect()
}

fn check_folder(folder: &Path, parent: &[String]) {
    for entry in fs::read_dir(folder).unwrap() {
        let file = entry.unwrap().path();
        let name = file.file_stem().unwrap().to_str().unwrap();
        let mut module = parent.to_vec();
        if name != "mod" {
            module.push(name.to_owned());
        }
        if file.is_dir() {
            check_folder(&file, &module);
        } else if name != "lib" && name != "tests" {
            let forbidden = forbidden_imports(&module, &fs::read_to_string(&file).unwrap());
            assert!(forbidden.is_empty(), "{} imports {forbidden:?}", file.display());
        }
    }
}

#[test]
fn imports_point_one_way() {
    check_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[]);
}

#[test]
fn a_forbidden_import_is_found_however_it_is_written() {
    let module = ["pages", "grammar", "input"].map(String::from);
    for (text, expected) in [
        ("use crate::pages::lexer::Scanner;", "pages::lexer::Scanner"),
        ("use crate::pages::{Workbench, words};", "pages::words"),
        ("use crate::{Document,\n    lexer};", "pages::lexer"),
        ("let panel = super::super::words::panel();", "pages::words::panel"),
        ("use crate::{views::{grid, labels}, Session};", "session::Session"),
    ] {
        assert_eq!(forbidden_imports(&module, text), [expected], "{text}");
    }
}
