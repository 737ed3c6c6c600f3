//! What a link or a saved file may hold beside its document: a place in the lessons, and a
//! benchmark's results. Anyone can write a link, so neither is trusted.

use super::{inflate, problem, text_of_file};
use crate::bench::{BenchReport, BenchResult};
use crate::{Failure, Problem};
use serde::{Deserialize, Serialize};

const MOST_RESULTS: usize = 64;
const MOST_FACTS: usize = 16;
const MOST_WARNINGS: usize = 20;
/// For a name, a heading or a figure.
const MOST_LABEL_BYTES: usize = 100;
const MOST_SENTENCE_CHARACTERS: usize = 1_000;
/// No rate or spread comes near this, and a plot's axis can still count up to it.
const MOST_FIGURE: f64 = 1e7;

/// Further fields of version 1. A release that does not know them opens the document alone.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Extras {
    /// The open lesson, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lesson: Option<usize>,
    /// Its slide, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub slide: Option<usize>,
    /// What the sender measured.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub benchmark: Option<BenchReport>,
}

impl Extras {
    /// Those of an address that [`decode`](super::decode) reads. A hand-written one has none.
    pub fn of_link(address: &str) -> Result<Self, Failure> {
        let fragment = address.split_once('#').map_or("", |(_, fragment)| fragment);
        let path = fragment.split_once('?').map_or(fragment, |(path, _)| path);
        match path.trim().trim_start_matches('/').splitn(3, '/').nth(2) {
            None | Some("") => Ok(Self::default()),
            Some(payload) => Self::of_json(&inflate(payload)?),
        }
    }

    /// Those of a file that [`open_file`](super::open_file) reads.
    pub fn of_file(bytes: &[u8]) -> Result<Self, Failure> {
        Self::of_json(text_of_file(bytes)?.trim_start_matches('\u{FEFF}').as_bytes())
    }

    fn of_json(json: &[u8]) -> Result<Self, Failure> {
        let damaged = || problem("they are damaged, or pass a limit");
        let mut extras: Self = serde_json::from_slice(json).map_err(|_| damaged())?;
        if let Some(report) = &mut extras.benchmark {
            if !is_plausible(report) {
                return Err(damaged());
            }
            keep_only_text(report);
        }
        Ok(extras)
    }
}

/// Whether a benchmark could have given this report.
fn is_plausible(report: &BenchReport) -> bool {
    let results = &report.results;
    let is_repeated =
        |index: usize| results[..index].iter().any(|it| it.name == results[index].name);
    (1..=MOST_RESULTS).contains(&results.len())
        && results.iter().all(|result| is_in_range(result) && has_columns_of(result, &results[0]))
        && !(0..results.len()).any(is_repeated)
}

fn is_in_range(result: &BenchResult) -> bool {
    let is_rate = |rate: f64| (1.0 / MOST_FIGURE..=MOST_FIGURE).contains(&rate);
    let is_label = |text: &String| text.len() <= MOST_LABEL_BYTES;
    is_label(&result.name)
        && is_rate(result.mbps)
        && result.mtokens_per_s.is_none_or(is_rate)
        && (0.0..=MOST_FIGURE).contains(&result.spread)
        && result.facts.len() <= MOST_FACTS
        && result.facts.iter().all(|(heading, figure)| is_label(heading) && is_label(figure))
}

fn has_columns_of(result: &BenchResult, first: &BenchResult) -> bool {
    result.mtokens_per_s.is_some() == first.mtokens_per_s.is_some()
        && result.facts.iter().map(|fact| &fact.0).eq(first.facts.iter().map(|fact| &fact.0))
}

/// Shortens the sentences, and leaves a warning no place to go to and no edit to offer.
fn keep_only_text(report: &mut BenchReport) {
    report.description = shortened(&report.description);
    report.read_as.clear();
    report.warnings.truncate(MOST_WARNINGS);
    for warning in &mut report.warnings {
        *warning = Problem::new("link", shortened(&warning.message)).warning();
    }
}

fn shortened(sentence: &str) -> String {
    match sentence.char_indices().nth(MOST_SENTENCE_CHARACTERS) {
        Some((end, _)) => format!("{}…", &sentence[..end]),
        None => sentence.to_owned(),
    }
}
