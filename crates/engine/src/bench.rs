//! The benchmark harness: warm-up, interleaved rounds, median and spread.

use crate::built::impl_report;
use crate::{Failure, Host, Problem};
use serde::{Deserialize, Serialize};
use std::borrow::Cow;

const MOST_ROUNDS: usize = 7;
/// A slow race has fewer rounds, and then fewer candidates, so as to end in about this time.
const BUDGET_SECONDS: f64 = 10.0;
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
    /// Timed rounds, after one to warm up. A warning tells if time was too short for all.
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
    let deadline = host.now() + BUDGET_SECONDS * 1_000.0;
    let first_runs = warm_up(&mut benchmark.candidates, deadline, host)?;
    let count = first_runs.len();
    let left_out = benchmark.candidates.split_off(count);
    let repeats: Vec<usize> = first_runs.iter().map(|&time| repeats_for(time)).collect();
    let round_time: f64 = first_runs.iter().map(|time| time.max(SAMPLE_MILLISECONDS)).sum();
    let rounds = (((deadline - host.now()) / round_time) as usize).min(MOST_ROUNDS);
    benchmark.warnings.extend(cut_short(rounds, &left_out));

    // With no time for a round, the first runs must do.
    let first_samples = |&time: &f64| if rounds == 0 { vec![time] } else { Vec::new() };
    let mut samples: Vec<Vec<f64>> = first_runs.iter().map(first_samples).collect();
    for round in 0..rounds {
        for (index, candidate) in benchmark.candidates.iter_mut().enumerate() {
            let done = ((round + 1) * count + index) as f64 / ((rounds + 1) * count) as f64;
            host.progress(&format!("Round {} of {rounds}", round + 1), Some(done));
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
        let median = times[rounds / 2];
        if median <= 0.0 {
            return Err(Problem::new("input", "the clock did not move during a run").into());
        }
        let millions_a_second = |work: usize| work as f64 / median / 1_000.0;
        results.push(BenchResult {
            name: candidate.name,
            bytes: candidate.bytes,
            mbps: millions_a_second(benchmark.bytes),
            mtokens_per_s: benchmark.tokens.map(millions_a_second),
            spread: (times[rounds * 3 / 4] - times[rounds / 4]) / median,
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
        rounds: rounds.max(1),
        results,
        warnings: benchmark.warnings,
        read_as: String::new(),
    })
}

/// How many runs of this length make a sample.
fn repeats_for(milliseconds: f64) -> usize {
    ((SAMPLE_MILLISECONDS / milliseconds).ceil() as usize).clamp(1, MOST_REPEATS)
}

/// Says what the budget has cost, if anything.
fn cut_short(rounds: usize, left_out: &[Candidate]) -> Option<Problem> {
    let names: Vec<&str> = left_out.iter().map(|candidate| candidate.name.as_str()).collect();
    let cost = match rounds {
        MOST_ROUNDS => return None,
        0 if names.is_empty() => "each ran once, with no warm-up".to_owned(),
        0 => format!("each ran once, and these did not run: {}", names.join(", ")),
        _ => format!("it ran {rounds} of {MOST_ROUNDS} rounds"),
    };
    let message = format!(
        "the benchmark has {BUDGET_SECONDS} seconds, so {cost}; give it less input or fewer layouts"
    );
    Some(Problem::new("input", message).warning())
}

/// Runs each candidate once until the deadline, and checks that they agree. Returns their times.
fn warm_up(
    candidates: &mut [Candidate],
    deadline: f64,
    host: &mut dyn Host,
) -> Result<Vec<f64>, Failure> {
    let count = candidates.len();
    let mut first: Option<(String, u64)> = None;
    let mut times = Vec::new();
    for (index, candidate) in candidates.iter_mut().enumerate() {
        host.progress("Warming up", Some(index as f64 / ((MOST_ROUNDS + 1) * count) as f64));
        let start = host.now();
        if start > deadline && index > 0 {
            break;
        }
        let answer = (candidate.run)();
        times.push(host.now() - start);
        let (name, expected) = first.get_or_insert_with(|| (candidate.name.clone(), answer));
        if answer != *expected {
            let other = &candidate.name;
            let message = format!("{other} and {name} disagree, which is a bug in basecheck");
            return Err(Problem::new("input", message).into());
        }
    }
    Ok(times)
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::cell::Cell;

    struct Clock<'a>(&'a Cell<f64>);

    impl Host for Clock<'_> {
        fn now(&self) -> f64 {
            self.0.get()
        }

        fn progress(&mut self, _: &str, _: Option<f64>) {}
    }

    /// The report of four candidates that each take so long, and how long the whole race took.
    fn race(milliseconds: f64) -> (BenchReport, f64) {
        let time = &Cell::new(0.0);
        let run_once = move || {
            time.set(time.get() + milliseconds);
            0
        };
        let candidate = |name: &str| Candidate {
            name: name.to_owned(),
            bytes: 1,
            facts: Vec::new(),
            run: Box::new(run_once),
        };
        let benchmark = Benchmark {
            description: String::new(),
            bytes: 1_000_000,
            tokens: None,
            candidates: ["a", "b", "c", "d"].map(candidate).into(),
            warnings: Vec::new(),
        };
        (run(benchmark, &mut Clock(time)).unwrap(), time.get())
    }

    #[test]
    fn a_slow_race_has_fewer_rounds_and_then_fewer_candidates() {
        for (milliseconds, rounds, results, took, warning) in [
            (100.0, 7, 4, 3_200.0, None),
            (500.0, 4, 4, 10_000.0, Some("4 of 7 rounds")),
            (2_000.0, 1, 4, 8_000.0, Some("no warm-up")),
            (6_000.0, 1, 2, 12_000.0, Some("did not run: c, d")),
        ] {
            let (report, time) = race(milliseconds);
            assert_eq!((report.rounds, report.results.len(), time), (rounds, results, took));
            assert!(report.results.iter().all(|it| it.mbps == 1_000.0 / milliseconds));
            assert_eq!(report.warnings.len(), usize::from(warning.is_some()));
            assert!(warning.is_none_or(|text| report.warnings[0].message.contains(text)));
        }
    }
}
