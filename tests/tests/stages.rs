//! The core's modules against the order that `docs/architecture.md` gives them.

use regex::Regex;
use std::fs;
use std::path::Path;

#[test]
fn a_stage_imports_only_earlier_stages() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let manual = fs::read_to_string(root.join("docs/architecture.md")).unwrap();
    let row = Regex::new(r"(?m)^\| `(\w+)` \|").unwrap();
    let section = manual.split("\n## ").find(|it| it.starts_with("The core")).unwrap();
    let stages: Vec<&str> = row.captures_iter(section).map(|it| it.extract::<1>().1[0]).collect();
    let import = Regex::new(r"crate::(\w+)").unwrap();

    let source = root.join("crates/core/src");
    let mut pending = vec![source.clone()];
    while let Some(path) = pending.pop() {
        // `compat` holds old names for every stage, and each stage re-exports its own.
        let name = path.file_stem().and_then(|name| name.to_str()).unwrap();
        if name.ends_with("tests") || name == "compat" {
            continue;
        }
        if path.is_dir() {
            pending.extend(fs::read_dir(&path).unwrap().map(|entry| entry.unwrap().path()));
            continue;
        }
        let relative = path.strip_prefix(&source).unwrap();
        let own = stages.iter().position(|stage| relative.starts_with(stage));
        assert!(own.is_some() || path.parent() == Some(&source), "{relative:?} is in no stage");
        let code = fs::read_to_string(&path).unwrap();
        let code = code.split("#[cfg(test)]\nmod tests {").next().unwrap();
        for line in code.lines().filter(|line| !line.trim_start().starts_with("//")) {
            for name in import.captures_iter(line) {
                let used = stages.iter().position(|&stage| stage == &name[1]);
                assert!(used <= own, "{relative:?}: {line}");
            }
        }
    }
}
