//! Word lists beside the `fst` and `yada` crates, and the automaton array beside hash maps.

use basecheck_bench::{median, median_seconds};
use basecheck_core::words::{AutomatonArray, Dictionary, Layout, Packed, WordList};
use basecheck_core::{Limits, Silent, with_commas};
use std::collections::{BTreeMap, HashMap};
use std::error::Error;
use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

const LIST: &str = "/usr/share/dict/american-english-insane";
const KEY_LENGTH: usize = 10;
const MILLION: usize = 1_000_000;

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

fn main() -> Outcome {
    if let Some(map) = std::env::args().nth(1) {
        return measure_map(&map);
    }
    let source = std::fs::read_to_string(LIST).map_err(|error| format!("{LIST}: {error}"))?;
    println!("## Word lists\n");
    building(&source);
    looking_up(&source)?;
    maps()
}

fn dictionary(source: &str) -> Dictionary {
    Dictionary::new(WordList::read(source).expect("a word list"), &mut Silent).expect("its size")
}

fn fst_of(source: &str) -> fst::Map<Vec<u8>> {
    let mut words: Vec<&str> = source.lines().collect();
    words.sort_unstable();
    words.dedup();
    fst::Map::from_iter(words.into_iter().zip(1..)).expect("sorted words")
}

fn building(source: &str) {
    let pack = |layout| Packed::new(&dictionary(source), layout, &Limits::default(), &mut Silent);
    let times = median_seconds(
        5,
        &mut [
            &mut || drop(black_box(fst_of(source))),
            &mut || drop(black_box(dictionary(source))),
            &mut || drop(black_box(pack(Layout::GRAPH))),
            &mut || drop(black_box(pack(Layout::AOE))),
        ],
    );
    let built = dictionary(source);
    println!("### Building\n");
    println!(
        "Debian's `wamerican-insane` has {} words, {} trie states and {} minimal states. Times run \
         from the file's text, with sorting. The target for the minimal DFA is at most 1.5 times \
         `fst`'s time.\n",
        with_commas(built.list().words().len()),
        with_commas(built.trie_states()),
        with_commas(built.minimal().state_count()),
    );
    println!("| built | ms | time against `fst` |\n|---|--:|--:|");
    let names = [
        "`fst::Map`, from word to rank",
        "the minimal DFA with its counts",
        "that, and `graph`",
        "that, the trie and `aoe`",
    ];
    for (name, time) in names.into_iter().zip(&times) {
        println!("| {name} | {:.0} | {:.2} |", time * 1e3, time / times[0]);
    }
}

/// Looks every word up, and returns the sum of the numbers.
type Lookups<'a> = Box<dyn Fn(&[&str]) -> usize + 'a>;

fn lookups<'a>(number: impl Fn(&str) -> Option<usize> + 'a) -> Lookups<'a> {
    Box::new(move |words| words.iter().filter_map(|word| number(word)).sum())
}

fn looking_up(source: &str) -> Outcome {
    let dictionary = dictionary(source);
    let sorted: Vec<&str> = dictionary.list().words().collect();
    let ranked: Vec<(&str, u32)> = sorted.iter().copied().zip(1..).collect();
    let units = yada::builder::DoubleArrayBuilder::build(&ranked).map_err(|it| it.to_string())?;
    let (yada_bytes, yada) =
        (units.len(), yada::DoubleArray::new(units).map_err(|it| it.to_string())?);
    let fst = fst_of(source);
    let mut contenders = vec![
        ("yada", yada_bytes, lookups(|word| Some(yada.exact_match_search(word)? as usize))),
        ("fst", fst.as_fst().size(), lookups(|word| Some(fst.get(word)? as usize))),
    ];
    for layout in [Layout::AOE, Layout::JOHNSON_TRIE, Layout::GRAPH, Layout::JOHNSON] {
        let packed = Packed::new(&dictionary, layout, &Limits::default(), &mut Silent)?;
        let bytes = packed.image().bytes();
        contenders.push((layout.name(), bytes, lookups(move |word| packed.number(word))));
    }

    let mut shuffled = sorted.clone();
    fastrand::Rng::with_seed(7).shuffle(&mut shuffled);
    let expected = sorted.len() * (sorted.len() + 1) / 2;
    let [in_order, at_random] = [sorted.join("\n"), shuffled.join("\n")].map(|text| {
        let words = &text.lines().collect::<Vec<_>>();
        let mut runs: Vec<_> =
            contenders.iter().map(|it| move || assert_eq!(it.2(words), expected)).collect();
        median_seconds(7, &mut runs.iter_mut().map(|run| run as _).collect::<Vec<_>>())
    });
    println!("\n### Looking up\n");
    println!("Every word of that list once. The target for `aoe` is at least `yada`'s speed.\n");
    println!(
        "| layout | bytes | in order, ns | speed against `yada` | shuffled, ns | speed against `yada` |"
    );
    println!("|---|--:|--:|--:|--:|--:|");
    for (index, (name, bytes, _)) in contenders.iter().enumerate() {
        print!("| `{name}` | {} |", with_commas(*bytes));
        for times in [&in_order, &at_random] {
            let each = times[index] * 1e9 / sorted.len() as f64;
            print!(" {each:.0} | {:.2} |", times[0] / times[index]);
        }
        println!();
    }
    Ok(())
}

/// Letters and digits, to be cut into keys.
fn random_text(keys: usize) -> String {
    let mut random = fastrand::Rng::with_seed(10);
    (0..keys * KEY_LENGTH).map(|_| random.alphanumeric()).collect()
}

fn keys(text: &str) -> impl Iterator<Item = &str> {
    (0..text.len()).step_by(KEY_LENGTH).map(|at| &text[at..at + KEY_LENGTH])
}

const MAPS: [(&str, &str); 6] = [
    ("std", "std's `HashMap<String, u32>`"),
    ("array", "`AutomatonArray<u32>`"),
    ("hashbrown", "hashbrown's, with its default hasher"),
    ("btree", "`BTreeMap<String, u32>`"),
    ("std-borrowed", "std's `HashMap<&str, u32>`, which copies no key"),
    ("hashbrown-borrowed", "hashbrown's, which copies no key"),
];

/// Each measurement has a process to itself, so that no map inherits the heap that another left.
fn measure_apart(map: &str) -> Outcome<Vec<f64>> {
    let output = Command::new(std::env::current_exe()?).arg(map).output()?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    Ok(str::from_utf8(&output.stdout)?.split_whitespace().flat_map(str::parse).collect())
}

fn maps() -> Outcome {
    let mut samples = vec![Vec::new(); MAPS.len()];
    for _ in 0..5 {
        for ((map, _), samples) in MAPS.iter().zip(&mut samples) {
            samples.push(measure_apart(map)?);
        }
    }
    let figure =
        |map: usize, which: usize| median(samples[map].iter().map(|it| it[which]).collect());
    println!("\n### The automaton array\n");
    println!(
        "A million random keys of {KEY_LENGTH} letters and digits go into an empty map, and are \
         looked up in another order. The target is 1.5 times the insert rate of std's `HashMap`.\n"
    );
    println!("| map | insert, ns | rate against std | lookup, ns | worst insert, ms |");
    println!("|---|--:|--:|--:|--:|");
    for (map, (_, name)) in MAPS.iter().enumerate() {
        let (insert, rate) = (figure(map, 0) * 1e3, figure(0, 0) / figure(map, 0));
        let (lookup, worst) = (figure(map, 1) * 1e3, figure(map, 2) * 1e3);
        println!("| {name} | {insert:.0} | {rate:.2} | {lookup:.0} | {worst:.2} |");
    }
    let memory = measure_apart("memory")?;
    println!(
        "\nTen million such keys take {:.0} bytes each, key and value included, by the growth of \
         the process's resident memory ({:.0} by the map's own count). The target is at most 100.",
        memory[0], memory[1]
    );
    Ok(())
}

/// Prints the seconds for a million inserts, for a million lookups, and for the slowest insert.
fn time_map<'a, Map: Default>(
    text: &'a str,
    insert: impl Fn(&mut Map, &'a str, u32) -> Option<u32>,
    get: impl Fn(&Map, &str) -> Option<u32>,
) {
    let mut shuffled: Vec<&str> = keys(text).collect();
    fastrand::Rng::with_seed(3).shuffle(&mut shuffled);
    let shuffled = shuffled.concat();

    let (mut map, start) = (Map::default(), Instant::now());
    keys(text).zip(0..).for_each(|(key, value)| assert!(insert(&mut map, key, value).is_none()));
    let (inserting, start) = (start.elapsed(), Instant::now());
    let sum: usize = keys(&shuffled).filter_map(|key| get(&map, key)).map(|it| it as usize).sum();
    let looking_up = start.elapsed();
    assert_eq!(sum, MILLION * (MILLION - 1) / 2);

    let mut second = Map::default();
    let timed = |key| {
        let start = Instant::now();
        black_box(insert(&mut second, key, 0));
        start.elapsed()
    };
    let worst = keys(text).map(timed).max().unwrap_or_default();
    for time in [inserting, looking_up, worst] {
        println!("{}", time.as_secs_f64());
    }
    // The process is about to end, and freeing a million strings is slow.
    std::mem::forget((map, second));
}

fn measure_map(map: &str) -> Outcome {
    if map == "memory" {
        return measure_memory();
    }
    let text = random_text(MILLION);
    macro_rules! time {
        ($map:ty) => {
            time_map::<$map>(
                &text,
                |map, key, value| map.insert(From::from(key), value),
                |map, key| map.get(key).copied(),
            )
        };
    }
    match map {
        "array" => time!(AutomatonArray<u32>),
        "std" => time!(HashMap<String, u32>),
        "hashbrown" => time!(hashbrown::HashMap<String, u32>),
        "btree" => time!(BTreeMap<String, u32>),
        "std-borrowed" => time!(HashMap<&str, u32>),
        "hashbrown-borrowed" => time!(hashbrown::HashMap<&str, u32>),
        _ => return Err(format!("there is no map called {map}").into()),
    }
    Ok(())
}

fn measure_memory() -> Outcome {
    let resident_bytes = || -> Outcome<f64> {
        let status = std::fs::read_to_string("/proc/self/status")?;
        let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:")).ok_or("no VmRSS")?;
        Ok(line.trim_end_matches("kB").trim().parse::<f64>()? * 1024.0)
    };
    let text = random_text(10 * MILLION);
    let before = resident_bytes()?;
    let map: AutomatonArray<u32> = keys(&text).zip(0..).collect();
    let count = map.len() as f64;
    println!("{} {}", (resident_bytes()? - before) / count, map.allocated_bytes() as f64 / count);
    Ok(())
}
