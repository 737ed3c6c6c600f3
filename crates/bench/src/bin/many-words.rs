//! `search` beside the `daachorse` and `aho-corasick` crates, and GNU grep.

use aho_corasick::{AhoCorasick, AhoCorasickKind};
use basecheck_bench::median_seconds;
use basecheck_core::search::{Automaton, Layout, Options, Packed};
use basecheck_core::words::WordList;
use basecheck_core::{Limits, with_commas};
use daachorse::{DoubleArrayAhoCorasick, DoubleArrayAhoCorasickBuilder};
use std::error::Error;
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use std::time::Instant;

const ROUNDS: usize = 3;
const WORD_LIST: &str = "/usr/share/dict/american-english-insane";
const WORD_COUNTS: [usize; 3] = [100, 10_000, 600_000];
/// Webster's dictionary of 1913, compressed in a form that gzip reads.
const TEXT: &str = "/usr/share/dictd/gcide.dict.dz";
const TEXT_BYTES: usize = 10_000_000;

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// How many hits a search found, and a sum over their words and places.
type Digest = (usize, usize);

struct Contender<'a> {
    name: String,
    bytes: usize,
    build_seconds: f64,
    search: Box<dyn Fn() -> Digest + 'a>,
}

/// Of hits given as `[number, start, end]`.
fn digest(hits: impl Iterator<Item = [usize; 3]>) -> Digest {
    hits.fold((0, 0), |(count, sum), hit| (count + 1, sum + hit.iter().sum::<usize>()))
}

fn ours<'a>(
    words: &[&str],
    overlapping: bool,
    layout: Layout,
    text: &'a [u8],
) -> Outcome<Contender<'a>> {
    let list = WordList::read(&words.join("\n")).map_err(|errors| errors[0].to_string())?;
    let start = Instant::now();
    let options = Options::default().overlapping(overlapping);
    let automaton = Automaton::new(&list, options, &Limits::default())?;
    let packed = Packed::new(&automaton, layout, &Limits::default())?;
    Ok(Contender {
        name: format!("`{}`", layout.name()),
        bytes: packed.image().bytes(),
        build_seconds: start.elapsed().as_secs_f64(),
        search: Box::new(move || digest(packed.hits(text).map(|it| [it.number, it.start, it.end]))),
    })
}

fn daachorse<'a>(words: &[&str], overlapping: bool, text: &'a [u8]) -> Outcome<Contender<'a>> {
    use daachorse::MatchKind::{LeftmostLongest, Standard};
    let start = Instant::now();
    let kind = if overlapping { Standard } else { LeftmostLongest };
    let built = DoubleArrayAhoCorasickBuilder::new().match_kind(kind).build(words);
    let peer: DoubleArrayAhoCorasick<u32> = built.map_err(|error| error.to_string())?;
    let hit = |it: daachorse::Match<u32>| [it.value() as usize + 1, it.start(), it.end()];
    Ok(Contender {
        name: "daachorse".to_owned(),
        bytes: peer.heap_bytes(),
        build_seconds: start.elapsed().as_secs_f64(),
        search: Box::new(move || match overlapping {
            true => digest(peer.find_overlapping_iter(text).map(hit)),
            false => digest(peer.leftmost_find_iter(text).map(hit)),
        }),
    })
}

fn dfa<'a>(words: &[&str], overlapping: bool, text: &'a [u8]) -> Outcome<Contender<'a>> {
    use aho_corasick::MatchKind::{LeftmostLongest, Standard};
    let start = Instant::now();
    let kind = if overlapping { Standard } else { LeftmostLongest };
    let peer =
        AhoCorasick::builder().kind(Some(AhoCorasickKind::DFA)).match_kind(kind).build(words)?;
    let hit = |it: aho_corasick::Match| [it.pattern().as_usize() + 1, it.start(), it.end()];
    Ok(Contender {
        name: "`aho-corasick`'s DFA".to_owned(),
        bytes: peer.memory_usage(),
        build_seconds: start.elapsed().as_secs_f64(),
        search: Box::new(move || match overlapping {
            true => digest(peer.find_overlapping_iter(text).map(hit)),
            false => digest(peer.find_iter(text).map(hit)),
        }),
    })
}

fn race_libraries(words: &[&str], overlapping: bool, text: &[u8]) -> Outcome {
    let contenders = [
        daachorse(words, overlapping, text)?,
        ours(words, overlapping, Layout::Tuned, text)?,
        ours(words, overlapping, Layout::Graph, text)?,
        dfa(words, overlapping, text)?,
    ];
    let expected = (contenders[0].search)();
    let mut runs = contenders.each_ref().map(|it| || assert_eq!((it.search)(), expected));
    let seconds = median_seconds(ROUNDS, &mut runs.each_mut().map(|run| run as &mut dyn FnMut()));
    let mut case = format!(
        "{} | {} {}",
        with_commas(words.len()),
        with_commas(expected.0),
        if overlapping { "overlapping" } else { "leftmost-longest" }
    );
    for (contender, time) in contenders.iter().zip(&seconds) {
        println!(
            "| {case} | {} | {:.0} | {:.2} | {} | {:.2} | {:.1} |",
            contender.name,
            text.len() as f64 / time / 1e6,
            seconds[0] / time,
            with_commas(contender.bytes),
            contender.bytes as f64 / contenders[0].bytes as f64,
            contender.build_seconds * 1e3,
        );
        case = "|".to_owned();
    }
    Ok(())
}

/// Runs a command with its output going to a file in `folder`.
fn run(program: &Path, arguments: &[&str], folder: &Path, output: &str) {
    let mut command = Command::new(program);
    command.args(arguments).current_dir(folder).env("LC_ALL", "C");
    let status = command.stdout(File::create(folder.join(output)).unwrap()).status().unwrap();
    assert!(status.success(), "{command:?}");
}

fn race_commands(words: &[&str], folder: &Path) -> Outcome {
    let basecheck = std::env::current_exe()?.with_file_name("basecheck");
    fs::write(folder.join("words"), words.join("\n"))?;
    let mut run_ours = || run(&basecheck, &["search", "words", "text"], folder, "ours");
    let mut run_grep = || run(Path::new("grep"), &["-aFo", "-f", "words", "text"], folder, "grep");
    let seconds = median_seconds(ROUNDS, &mut [&mut run_ours, &mut run_grep]);

    let ours = fs::read_to_string(folder.join("ours"))?;
    let found = ours.lines().filter_map(|line| line.split('\t').nth(2));
    assert!(found.eq(fs::read_to_string(folder.join("grep"))?.lines()), "grep finds other words");
    println!(
        "| {} | {:.0} | {:.0} | {:.2} |",
        with_commas(words.len()),
        seconds[0] * 1e3,
        seconds[1] * 1e3,
        seconds[0] / seconds[1]
    );
    Ok(())
}

fn main() -> Outcome {
    let mut text = Command::new("gzip").args(["-dc", TEXT]).output()?.stdout;
    if text.len() < TEXT_BYTES {
        return Err(format!("cannot read {TEXT}, which is in Debian's dict-gcide").into());
    }
    text.truncate(TEXT_BYTES);
    let source = fs::read_to_string(WORD_LIST)?;
    let lists = WORD_COUNTS.map(|count| {
        let mut words = fastrand::Rng::with_seed(1).choose_multiple(source.lines(), count);
        words.sort_unstable();
        words
    });

    println!(
        "## Searching for many words\n\n\
         The words are drawn at random from Debian's `wamerican-insane`, and the text is the first {} MB\n\
         of `dict-gcide`. Each library hands over every hit through its iterator, and all find the same.\n\
         The target for `tuned` is at least daachorse's speed in no more bytes. A build starts from sorted\n\
         words, and is timed once.\n",
        TEXT_BYTES / 1_000_000
    );
    println!(
        "| words | hits | search | MB/s | against daachorse | bytes | against daachorse | build, ms |\n\
         |--:|---|---|--:|--:|--:|--:|--:|"
    );
    for words in &lists {
        race_libraries(words, false, &text)?;
        race_libraries(words, true, &text)?;
    }

    println!(
        "\nWhole commands read the list, build, search and print every hit to a file, with GNU grep in\n\
         the C locale. The target is less time than grep's.\n\n\
         | words | `search`, ms | `grep -F -o -f`, ms | time against grep's |\n|--:|--:|--:|--:|"
    );
    let scratch = tempfile::tempdir()?;
    fs::write(scratch.path().join("text"), &text)?;
    lists.iter().try_for_each(|words| race_commands(words, scratch.path()))
}
