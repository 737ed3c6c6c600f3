//! The lossless trees of flex and Bison files: that they give the source back, and that what they
//! hold is what flex and Bison find. `BASECHECK_SOURCES` may name a folder of further files.

mod bison;
mod flex;

use basecheck_core::{SyntaxNode, SyntaxTree};
use std::fmt::Debug;
use std::fs;
use std::path::{Path, PathBuf};

/// Our samples, Debian's examples and the shared cases that have one of these extensions.
fn sources(extensions: &[&str]) -> Vec<(PathBuf, String)> {
    let mut pending = vec![Path::new(env!("CARGO_MANIFEST_DIR")).join("../crates/engine/samples")];
    for tool in ["flex", "bison"] {
        let examples = PathBuf::from(format!("/usr/share/doc/{tool}/examples"));
        if examples.exists() {
            pending.push(examples);
        } else {
            eprintln!("skipped: {} is absent", examples.display());
        }
    }
    pending.extend(basecheck_tests::shared("cases"));
    pending.extend(std::env::var_os("BASECHECK_SOURCES").map(PathBuf::from));

    let mut found = Vec::new();
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(&path).unwrap().map(|entry| entry.unwrap().path()));
        } else if extensions.iter().any(|wanted| path.extension().is_some_and(|it| it == *wanted)) {
            let text = String::from_utf8_lossy(&fs::read(&path).unwrap()).into_owned();
            found.push((path, text));
        }
    }
    found.sort();
    found
}

/// A source with a few stretches cut out, repeated, or replaced by one of `fragments`.
fn mutated(source: &str, fragments: &[&str], random: &mut fastrand::Rng) -> String {
    let mut text = source.to_owned();
    for _ in 0..random.usize(1..4) {
        let boundary = |at: usize| (0..=at).rfind(|&it| text.is_char_boundary(it)).unwrap();
        let start = boundary(random.usize(..=text.len()));
        let end = boundary(text.len().min(start + random.usize(..8)));
        match random.usize(..8) {
            0 => text.truncate(start),
            1 => text = text.replace('\n', "\r\n"),
            2 => text.replace_range(start..end, ""),
            3 => text.replace_range(start..end, &text[start..end].repeat(2)),
            _ => text.replace_range(start..end, fragments[random.usize(..fragments.len())]),
        }
    }
    text
}

/// Checks that the pieces are the source, and that each node is its children.
fn assert_lossless<Kind: Copy + PartialEq + Debug>(tree: &SyntaxTree<Kind>, source: &str) {
    assert_eq!(tree.root().pieces().map(SyntaxNode::text).collect::<String>(), source);
    for node in tree.root().descendants().filter(|node| node.children().next().is_some()) {
        let mut covered = node.span().start;
        for child in node.children() {
            assert_eq!(child.span().start, covered, "{child:?} in {source:?}");
            assert_eq!(child.parent().unwrap().span(), node.span());
            covered = child.span().end;
        }
        assert_eq!(covered, node.span().end, "{node:?} in {source:?}");
    }
    for piece in tree.root().pieces() {
        for offset in [piece.span().start, piece.span().end - 1] {
            assert_eq!(tree.piece_at(offset).unwrap().span(), piece.span());
        }
    }
    assert!(tree.piece_at(source.len()).is_none());
}

/// A node as `Kind(children)`, with each piece as ``Kind`text` `` and whitespace left out.
fn outline<Kind: Copy + PartialEq + Debug>(node: SyntaxNode<Kind>) -> String {
    if node.children().next().is_none() {
        return format!("{:?}`{}`", node.kind(), node.text());
    }
    let children = node.children().map(outline).filter(|it| !it.starts_with("Whitespace"));
    format!("{:?}({})", node.kind(), children.collect::<Vec<_>>().join(" "))
}

/// Runs a generator on a copy of a source, and returns the folder with its output if it succeeds.
fn generate(tool: &str, arguments: &[&str], source: &str) -> Option<tempfile::TempDir> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("source"), source).unwrap();
    let mut command = std::process::Command::new(tool);
    let output = command.current_dir(&folder).args(arguments).arg("source").output().unwrap();
    fs::write(folder.path().join("stdout"), &output.stdout).unwrap();
    output.status.success().then_some(folder)
}
