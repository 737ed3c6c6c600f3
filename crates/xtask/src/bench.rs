//! `cargo xtask bench`: runs the benchmarks and rewrites their sections of `docs/performance.md`.

use crate::Result;
use crate::process::{answer_of, command, output_of, root, run};
use crate::setup::system::{self, BROWSERS, PEERS, TEXTS};
use std::fs;

/// The benchmark in a browser. The others are named after their files in `crates/bench/src/bin`.
const PAGE: &str = "page";

pub fn run_and_record(names: &[&str]) -> Result {
    let known = benchmarks()?;
    if let Some(name) = names.iter().find(|name| !known.iter().any(|it| it == *name)) {
        return Err(format!("there is no benchmark `{name}`; try {}", known.join(", ")).into());
    }
    let path = root().join("docs").join("performance.md");
    for name in known.iter().filter(|name| names.is_empty() || names.contains(&name.as_str())) {
        let printed = measure(name)?;
        print!("{printed}");
        let footer = format!("Measured by `cargo xtask bench {name}` on {}.", hardware());
        let sections = sections(&printed);
        if sections.is_empty() {
            return Err(format!("the benchmark `{name}` printed no `## ` heading").into());
        }
        let mut document = fs::read_to_string(&path)?;
        for section in sections {
            document = with_section(&document, &format!("{}\n\n{footer}", section.trim_end()));
        }
        fs::write(&path, document)?;
    }
    Ok(())
}

fn benchmarks() -> Result<Vec<String>> {
    let mut names = vec![PAGE.to_owned()];
    for entry in root().join("crates/bench/src/bin").read_dir()? {
        names.extend(entry?.path().file_stem().map(|stem| stem.to_string_lossy().into_owned()));
    }
    names.sort();
    Ok(names)
}

fn measure(name: &str) -> Result<String> {
    if name == PAGE || name == "scanners" {
        system::install(BROWSERS)?;
        crate::site::build(true)?;
    }
    if name == PAGE {
        return output_of(command("npm").args(["run", "--silent", "bench"]));
    }
    system::install(PEERS)?;
    system::install(TEXTS)?;
    // Some benchmarks time the command itself.
    let packages = ["--release", "--package", "basecheck", "--package", "basecheck-bench"];
    run(command("cargo").arg("build").args(packages).args(["--bin", "basecheck", "--bin", name]))?;
    let binary = crate::process::target().join("release").join(name);
    output_of(std::process::Command::new(binary).current_dir(root()))
}

fn hardware() -> String {
    let information = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = information.lines().find(|line| line.starts_with("model name"));
    let model = model.and_then(|line| Some(line.split_once(':')?.1.trim().to_owned()));
    let model =
        model.or_else(|| answer_of(command("sysctl").args(["-n", "machdep.cpu.brand_string"])));
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let (system, architecture) = (std::env::consts::OS, std::env::consts::ARCH);
    let rustc = answer_of(command("rustc").arg("--version")).unwrap_or_default();
    let rustc = rustc.split(" (").next().unwrap_or_default();
    let model = model.as_deref().unwrap_or("an unknown processor");
    format!("{model} ({cores} cores, {architecture} {system}), with {rustc}")
}

/// Each runs from a `## ` heading to the next.
fn sections(document: &str) -> Vec<&str> {
    let is_line_start = |&at: &usize| at == 0 || document[..at].ends_with('\n');
    let starts = document.match_indices("## ").map(|(at, _)| at).filter(is_line_start);
    let edges: Vec<usize> = starts.chain([document.len()]).collect();
    edges.windows(2).map(|edge| &document[edge[0]..edge[1]]).collect()
}

/// Puts `new` in place of the section with its heading, or at the end.
fn with_section(document: &str, new: &str) -> String {
    let mut sections = sections(document);
    let opening = &document[..document.len() - sections.iter().map(|it| it.len()).sum::<usize>()];
    match sections.iter_mut().find(|old| old.lines().next() == new.lines().next()) {
        Some(old) => *old = new,
        None => sections.push(new),
    }
    let parts: Vec<&str> = [opening].into_iter().chain(sections).map(str::trim_end).collect();
    parts.join("\n\n") + "\n"
}

#[cfg(test)]
mod tests {
    use super::with_section;

    const DOCUMENT: &str = "# Title\n\n## One\n\nold\n\n### Part\n\nold\n\n## One more\n\nkept\n";

    #[test]
    fn a_section_is_replaced_with_its_parts() {
        let expected = "# Title\n\n## One\n\nnew\n\n## One more\n\nkept\n";
        assert_eq!(with_section(DOCUMENT, "## One\n\nnew"), expected);
    }

    #[test]
    fn a_new_section_goes_last() {
        assert_eq!(with_section(DOCUMENT, "## Two\n"), format!("{DOCUMENT}\n## Two\n"));
    }
}
