//! Throughput, and the ratios that the layouts are held to.

use crate::compiled::Peer;
use crate::subject::Subject;
use crate::{Result, automata, derived, digest, print_table};
use basecheck_core::table::{Layout, Table};
use basecheck_core::{scan, with_commas};

const ROUNDS: usize = 7;
const LAYOUTS: [&str; 8] = [
    "johnson+classes+meta",
    "johnson+classes",
    "graph+classes+meta",
    "graph+classes",
    "full-speed",
    "dense",
    "tuned+small",
    "tuned",
];
const GENERATED: [&str; 4] = ["graph+classes", "dense", "tuned+small", "tuned"];

/// Ours, the peers of which the fastest counts, and the least ratio that is aimed at.
const TARGETS: [(&str, &[&str], f64); 6] = [
    ("graph+classes", &["johnson+classes"], 1.2),
    ("graph+classes", &["flex -Cem"], 1.8),
    ("dense", &["flex -Cf"], 1.2),
    ("tuned+small", &["flex -Cem"], 2.0),
    ("tuned", &["re2c -b", "logos"], 1.0),
    ("tuned, as generated C", &["re2c -b", "logos"], 1.0),
];

pub struct Contender<'a> {
    name: String,
    /// The size of its tables, unless it is all code.
    bytes: Option<usize>,
    scan: Box<dyn FnMut() -> u64 + 'a>,
}

impl<'a> Contender<'a> {
    pub fn new(name: &str, bytes: Option<usize>, scan: impl FnMut() -> u64 + 'a) -> Self {
        Self { name: name.to_owned(), bytes, scan: Box::new(scan) }
    }

    pub fn peer(name: &str, mut peer: Peer) -> Self {
        Self::new(name, peer.bytes, move || peer.scan())
    }

    pub fn ours(subject: &'a Subject, layout: &str) -> Result<Self> {
        let table = table(subject, layout)?;
        Ok(Self::new(layout, Some(table.bytes()), move || scan_with(&table, &subject.input)))
    }
}

pub fn table(subject: &Subject, layout: &str) -> Result<Table> {
    let layout = Layout::from_name(layout).ok_or("no such layout")?;
    Ok(Table::for_lexer(&subject.lexer.machine, &subject.lexer.rules, layout)?)
}

#[inline(never)]
pub fn scan_with(table: &Table, input: &[u8]) -> u64 {
    let mut sum = 0;
    scan::tokens(table, input, |token| sum = digest(sum, token.rule, token.end));
    sum
}

struct Outcome {
    name: String,
    bytes: Option<usize>,
    mbps: f64,
}

fn race(subject: &Subject) -> Result<Vec<Outcome>> {
    let input = &subject.input[..];
    let logos = match subject.name {
        "C" => derived::c11,
        "JSON" => derived::json,
        _ => derived::sql,
    };
    let automata = automata::Scanner::new(subject)?;
    let mut contenders = vec![
        Contender::peer("flex -Cem", Peer::flex(subject, "-Cem")?),
        Contender::peer("flex -Cf", Peer::flex(subject, "-Cf")?),
        Contender::peer("re2c -b", Peer::re2c(subject)?),
        Contender::new("logos", None, move || logos(input)),
        Contender::new("regex-automata", Some(automata.bytes()), move || automata.scan(input)),
    ];
    for layout in LAYOUTS {
        contenders.push(Contender::ours(subject, layout)?);
    }
    for layout in GENERATED {
        let peer = Peer::generated(subject, &table(subject, layout)?)?;
        contenders.push(Contender::peer(&format!("{layout}, as generated C"), peer));
    }

    let expected = (contenders[0].scan)();
    let mut runs: Vec<_> = (contenders.iter_mut())
        .map(|it| move || assert_eq!((it.scan)(), expected, "{} finds other tokens", it.name))
        .collect();
    let mut runs: Vec<_> = runs.iter_mut().map(|run| run as &mut dyn FnMut()).collect();
    let seconds = basecheck_bench::median_seconds(ROUNDS, &mut runs);
    let outcome = |(Contender { name, bytes, .. }, seconds): (Contender, f64)| Outcome {
        name,
        bytes,
        mbps: input.len() as f64 / seconds / 1e6,
    };
    Ok(contenders.into_iter().zip(seconds).map(outcome).collect())
}

/// `2.31×`, in bold where it falls short.
pub fn ratio_cell(ratio: f64, target: f64) -> String {
    if ratio >= target { format!("{ratio:.2}×") } else { format!("**{ratio:.2}×**") }
}

pub fn report(subjects: &[Subject; 3]) -> Result {
    let races = subjects.iter().map(race).collect::<Result<Vec<_>>>()?;
    println!(
        "\nThe example lexers, on {:.1} MB of this machine's C headers and on as much seeded random JSON\n\
         and SQL. Every contender gives each token's rule and end, and all give the same. Speeds are\n\
         in MB/s, the median of {ROUNDS} interleaved rounds; C is compiled with `cc -O2`.",
        subjects[0].input.len() as f64 / 1e6
    );
    let row = |index: usize| {
        let outcomes = || races.iter().map(move |race| &race[index]);
        let speeds = outcomes().map(|it| format!("{:.0}", it.mbps));
        let sizes = outcomes().map(|it| it.bytes.map_or("code".to_owned(), with_commas));
        [races[0][index].name.clone()].into_iter().chain(speeds).chain(sizes).collect()
    };
    let headings = ["scanner", "C", "JSON", "SQL", "C, bytes", "JSON, bytes", "SQL, bytes"];
    print_table(&headings, 1, &(0..races[0].len()).map(row).collect::<Vec<_>>());

    println!("\nA ratio in bold falls short of its aim.");
    let row = |&(ours, peers, target): &(&str, &[&str], f64)| {
        let fastest = |race: &[Outcome], names: &[&str]| {
            let named = race.iter().filter(|it| names.contains(&it.name.as_str()));
            named.map(|it| it.mbps).fold(0.0, f64::max)
        };
        let ratios =
            races.iter().map(|it| ratio_cell(fastest(it, &[ours]) / fastest(it, peers), target));
        let against = match peers {
            [peer] => (*peer).to_owned(),
            _ => format!("the faster of {}", peers.join(" and ")),
        };
        [ours.to_owned(), against, format!("{target:.1}×")].into_iter().chain(ratios).collect()
    };
    let rows: Vec<_> = TARGETS.iter().map(row).collect();
    print_table(&["ours", "against", "aim", "C", "JSON", "SQL"], 2, &rows);
    Ok(())
}
