//! The flex reader, the scanners and the generated scanners, against real flex and real compilers.

mod actions;
mod files;
mod generated;
mod random;
mod tables;
mod tokens;

use basecheck_core::lexer::{Lexer, SourceEncoding, Specification, read};
use std::path::{Path, PathBuf};

fn build(source: &str, encoding: SourceEncoding) -> (Specification, Lexer) {
    let specification = read(source, encoding).unwrap_or_else(|errors| {
        let line = source[..errors[0].span.start].lines().count();
        panic!("line {line}: {}", errors[0]);
    });
    let lexer = Lexer::new(&specification, &Default::default()).unwrap();
    (specification, lexer)
}

/// Our examples that are flex files, each with its input.
fn examples() -> Vec<(PathBuf, String, Vec<u8>)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../crates/engine/samples/lexer");
    let example = |name| {
        let path = folder.join(format!("{name}.l"));
        let source = std::fs::read_to_string(&path).unwrap();
        let input = std::fs::read(path.with_extension("txt")).unwrap();
        (path, source, input)
    };
    ["c11", "json", "sql", "calculator", "nested-comments"].map(example).into()
}
