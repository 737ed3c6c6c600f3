//! Within the core's `lexer` and `grammar`, no files import each other in a circle.

use regex::Regex;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// Each module's code, by its path from the crate's root, such as `lexer::syntax`.
type Modules = BTreeMap<String, String>;

fn collect(folder: &Path, module: &str, modules: &mut Modules) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = match path.file_stem().unwrap().to_str().unwrap() {
            "tests" => continue,
            "mod" => module.to_owned(),
            stem => format!("{module}::{stem}"),
        };
        if path.is_dir() {
            collect(&path, &name, modules);
        } else {
            modules.insert(name, fs::read_to_string(&path).unwrap());
        }
    }
}

/// The modules whose items a module names. An item that is taken through a re-export counts as
/// one of the module that re-exports it.
fn imports<'a>(module: &str, modules: &'a Modules) -> BTreeSet<&'a str> {
    let not_imports = Regex::new(r"//.*|pub\(in [\w:]+\)").unwrap();
    let path = Regex::new(r"((?:\w+::)+)(?:\{([^;]*)\}|(\w+|\*))").unwrap();
    let code = not_imports.replace_all(&modules[module], "");
    let mut found = BTreeSet::new();
    for parts in path.captures_iter(&code) {
        let names = parts.get(2).or(parts.get(3)).unwrap().as_str();
        for name in names.split(',').map(str::trim).filter(|name| !name.is_empty()) {
            let written = format!("{}{name}", &parts[1]);
            let mut segments: Vec<&str> = module.split("::").collect();
            for segment in written.split("::") {
                match segment {
                    "crate" => segments.clear(),
                    "super" => drop(segments.pop()),
                    "self" => {}
                    _ => segments.push(segment),
                }
            }
            let mut prefixes = (1..=segments.len()).rev().map(|end| segments[..end].join("::"));
            let owner = prefixes.find_map(|prefix| modules.get_key_value(&prefix));
            found.extend(owner.map(|(name, _)| name.as_str()).filter(|&name| name != module));
        }
    }
    found
}

/// The modules that are in a circle or import one: what is left after those that import nothing
/// are taken away, again and again.
fn tangled(modules: &Modules) -> Vec<&str> {
    let mut left: BTreeMap<&str, _> =
        modules.keys().map(|name| (name.as_str(), imports(name, modules))).collect();
    loop {
        let is_free = |imported: &BTreeSet<&str>| imported.iter().all(|it| !left.contains_key(it));
        let Some((&free, _)) = left.iter().find(|(_, imported)| is_free(imported)) else {
            return left.into_keys().collect();
        };
        left.remove(free);
    }
}

#[test]
fn imports_point_one_way() {
    let core = Path::new(env!("CARGO_MANIFEST_DIR")).join("../crates/core/src");
    for stage in ["lexer", "grammar"] {
        let mut modules = Modules::new();
        collect(&core.join(stage), stage, &mut modules);
        assert!(!imports(stage, &modules).is_empty());
        assert_eq!(tangled(&modules), [""; 0]);
    }
}

#[test]
fn a_circle_is_found_however_it_is_written() {
    for (back_import, is_circle) in [
        ("use super::Item;", true),
        ("use crate::stage::{\n    Item,\n};", true),
        ("use super::{c::Other, a};", true),
        ("fn f() { crate::stage::a::g() }", true),
        ("use super::c::Other; // not super::Item", false),
    ] {
        let modules = [
            ("stage", "mod a; mod b; mod c; pub use a::Item;"),
            ("stage::a", "use super::b::Part;"),
            ("stage::b", back_import),
            ("stage::c", ""),
        ];
        let modules = modules.map(|(name, code)| (name.to_owned(), code.to_owned())).into();
        assert_eq!(tangled(&modules).contains(&"stage::b"), is_circle, "{back_import}");
    }
}
