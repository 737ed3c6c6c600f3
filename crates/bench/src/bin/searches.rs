//! `match` with long patterns, beside GNU grep.

use basecheck_bench::{c_headers, median_seconds};
use basecheck_core::with_commas;
use std::error::Error;
use std::fs;
use std::path::Path;
use std::process::Command;

const ROUNDS: usize = 3;
const INPUT_BYTES: usize = 4_000_000;
const WORD_LIST: &str = "/usr/share/dict/american-english-insane";
const WORD_COUNT: usize = 25_000;

struct Case {
    name: String,
    input_name: &'static str,
    /// grep is given each on a line of its own, which is its quickest way.
    alternatives: Vec<String>,
    input: Vec<u8>,
}

fn cases() -> Result<Vec<Case>, Box<dyn Error>> {
    let mut random = fastrand::Rng::with_seed(1);
    let list = fs::read_to_string(WORD_LIST)?;
    let plain = list.lines().filter(|word| word.bytes().all(|byte| byte.is_ascii_lowercase()));
    let words = random.choose_multiple(plain.map(str::to_owned), WORD_COUNT);
    let mut cases = vec![Case {
        name: format!("{} English words, joined by `\\|`", with_commas(WORD_COUNT)),
        input_name: "C headers",
        alternatives: words,
        input: c_headers(INPUT_BYTES)?,
    }];
    for (pattern, input_name, letters) in [
        ("a{100}b", "`a`s", "a"),
        ("a{1000}b", "`a`s", "a"),
        ("[ACGT]{300}N", "random DNA", "ACGT"),
        ("[a-l][a-x]{100}y", "random letters", "abcdefghijklmnopqrstuvwx"),
    ] {
        let letter = |_| letters.as_bytes()[random.usize(..letters.len())];
        let input = (0..INPUT_BYTES).map(letter).collect();
        let (name, alternatives) = (format!("`{pattern}`"), vec![pattern.to_owned()]);
        cases.push(Case { name, input_name, alternatives, input });
    }
    Ok(cases)
}

/// How many matches a command prints, one on each line.
fn count(program: &Path, arguments: &[&str], folder: &Path) -> usize {
    let mut command = Command::new(program);
    let output = command.args(arguments).current_dir(folder).env("LC_ALL", "C").output().unwrap();
    assert!(matches!(output.status.code(), Some(0 | 1)), "{command:?}");
    output.stdout.iter().filter(|&&byte| byte == b'\n').count()
}

fn main() -> Result<(), Box<dyn Error>> {
    let ours = std::env::current_exe()?.with_file_name("basecheck");
    let scratch = tempfile::tempdir()?;
    let folder = scratch.path();
    println!(
        "## Long patterns\n\n\
         Whole commands on about {} MB, printing every match, with GNU grep in the C locale. Times are\n\
         medians in milliseconds. grep answers the last four by seeing that their last letter is\n\
         nowhere in the input. The very last is the kind that [lockstep](layouts.md#scanning) cannot help.\n",
        INPUT_BYTES / 1_000_000
    );
    println!("| pattern | input | matches | `match` | `grep -oE` | time against grep's |");
    println!("|---|---|--:|--:|--:|--:|");
    for Case { name, input_name, alternatives, input } in cases()? {
        fs::write(folder.join("joined"), alternatives.join("|"))?;
        fs::write(folder.join("lines"), alternatives.join("\n"))?;
        fs::write(folder.join("input"), input)?;
        let (mut found, mut grep_found) = (0, 0);
        let mut run_ours = || found = count(&ours, &["match", "-f", "joined", "input"], folder);
        let mut run_grep =
            || grep_found = count(Path::new("grep"), &["-aoE", "-f", "lines", "input"], folder);
        let seconds = median_seconds(ROUNDS, &mut [&mut run_ours, &mut run_grep]);
        assert_eq!(found, grep_found, "{name}");
        println!(
            "| {name} | {input_name} | {} | {:.0} | {:.0} | {:.2} |",
            with_commas(found),
            seconds[0] * 1e3,
            seconds[1] * 1e3,
            seconds[0] / seconds[1]
        );
    }
    Ok(())
}
