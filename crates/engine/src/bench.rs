//! The benchmark harness: warm-up, interleaved rounds, median and spread.

use crate::built::impl_report;
use crate::{Failure, Host, Problem};
use serde::{Deserialize, Serialize};
use std::borrow::Cow;

const ROUNDS: usize = 7;
/// A sample repeats a short run until it lasts this long, as browsers blur their clocks.
const SAMPLE_MILLISECONDS: f64 = 15.0;
const MOST_REPEATS: usize = 1_000;

/// Candidates that all do the same work.
pub(crate) struct Benchmark<'a> {
    /// What a run does, as a sentence: `Scans 2.1 MB and finds 40,312 matches.`
    pub description: String,
    /// The bytes that a run reads.
    pub bytes: usize,
    /// The tokens or keys that a run handles, where that is the fairer measure.
    pub tokens: Option<usize>,
    pub candidates: Vec<Candidate<'a>>,
    /// On how the input was read.
    pub warnings: Vec<Problem>,
}

pub(crate) struct Candidate<'a> {
    pub name: String,
    /// The size of its tables.
    pub bytes: usize,
    /// Further columns, as `(heading, figure)`. Every candidate has the same headings.
    pub facts: Vec<(String, String)>,
    /// Does the work and returns a digest of the answers, which must be the same for all.
    pub run: Box<dyn FnMut() -> u64 + 'a>,
}

/// The answer of `bench`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct BenchReport {
    /// What a run did.
    pub description: String,
    /// Timed rounds, after one to warm up.
    pub rounds: usize,
    /// One for each candidate. All gave the same answers.
    pub results: Vec<BenchResult>,
    /// What is odd about the source.
    #[serde(default)]
    pub warnings: Vec<Problem>,
    /// The name of the notation that the source was read in.
    #[serde(default)]
    pub read_as: String,
}

impl_report!(BenchReport);

/// How one candidate did.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct BenchResult {
    /// The layout or engine.
    pub name: String,
    /// The size of its tables.
    pub bytes: usize,
    /// The median, in millions of bytes a second.
    pub mbps: f64,
    /// The median, in millions of tokens or keys a second.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub mtokens_per_s: Option<f64>,
    /// The range of the middle half of the rounds, as a fraction of the median.
    pub spread: f64,
    /// Whether no other candidate is both as small and faster.
    pub pareto: bool,
    /// Further columns, as `(heading, figure)`.
    pub facts: Vec<(String, String)>,
}

/// A short input repeated until timing it means something.
pub(crate) fn repeated_to_useful_size(input: &[u8]) -> Cow<'_, [u8]> {
    const USEFUL_BYTES: usize = 1_000_000;
    match input.len() {
        0 | USEFUL_BYTES.. => Cow::Borrowed(input),
        length => Cow::Owned(input.repeat(USEFUL_BYTES.div_ceil(length))),
    }
}

/// Folds one answer into a digest, cheaply enough for an inner loop.
#[inline]
pub(crate) fn digest(so_far: u64, answer: u64) -> u64 {
    so_far.rotate_left(5).wrapping_add(answer)
}

pub(crate) fn run(mut benchmark: Benchmark, host: &mut dyn Host) -> Result<BenchReport, Failure> {
    if benchmark.bytes == 0 {
        return Err(Problem::new("input", "the benchmark needs some input to run on").into());
    }
    let repeats = warm_up(&mut benchmark.candidates, host)?;
    let count = benchmark.candidates.len();
    let mut samples = vec![Vec::new(); count];
    for round in 0..ROUNDS {
        for (index, candidate) in benchmark.candidates.iter_mut().enumerate() {
            let done = ((round + 1) * count + index) as f64 / ((ROUNDS + 1) * count) as f64;
            host.progress(&format!("Round {} of {ROUNDS}", round + 1), Some(done));
            let start = host.now();
            for _ in 0..repeats[index] {
                std::hint::black_box((candidate.run)());
            }
            samples[index].push((host.now() - start) / repeats[index] as f64);
        }
    }

    let mut results = Vec::new();
    for (candidate, mut times) in benchmark.candidates.into_iter().zip(samples) {
        times.sort_by(f64::total_cmp);
        let median = times[ROUNDS / 2];
        if median <= 0.0 {
            return Err(Problem::new("input", "the clock did not move during a run").into());
        }
        let millions_a_second = |work: usize| work as f64 / median / 1_000.0;
        results.push(BenchResult {
            name: candidate.name,
            bytes: candidate.bytes,
            mbps: millions_a_second(benchmark.bytes),
            mtokens_per_s: benchmark.tokens.map(millions_a_second),
            spread: (times[ROUNDS * 3 / 4] - times[ROUNDS / 4]) / median,
            pareto: false,
            facts: candidate.facts,
        });
    }
    for index in 0..count {
        let (bytes, mbps) = (results[index].bytes, results[index].mbps);
        results[index].pareto = !results.iter().any(|it| it.bytes <= bytes && it.mbps > mbps);
    }
    Ok(BenchReport {
        description: benchmark.description,
        rounds: ROUNDS,
        results,
        warnings: benchmark.warnings,
        read_as: String::new(),
    })
}

/// Runs each candidate once, checks that they agree, and returns how many runs make a sample.
fn warm_up(candidates: &mut [Candidate], host: &mut dyn Host) -> Result<Vec<usize>, Failure> {
    let count = candidates.len();
    let mut first: Option<(String, u64)> = None;
    let mut repeats = Vec::new();
    for (index, candidate) in candidates.iter_mut().enumerate() {
        host.progress("Warming up", Some(index as f64 / ((ROUNDS + 1) * count) as f64));
        let start = host.now();
        let answer = (candidate.run)();
        let runs = (SAMPLE_MILLISECONDS / (host.now() - start)).ceil() as usize;
        repeats.push(runs.clamp(1, MOST_REPEATS));
        let (name, expected) = first.get_or_insert_with(|| (candidate.name.clone(), answer));
        if answer != *expected {
            let other = &candidate.name;
            let message = format!("{other} and {name} disagree, which is a bug in basecheck");
            return Err(Problem::new("input", message).into());
        }
    }
    Ok(repeats)
}
