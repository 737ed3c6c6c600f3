//! The benchmark of a regex that must match the whole input.

use super::{Tables, fallback_warning};
use crate::Failure;
use crate::bench::{Benchmark, Candidate};
use crate::views::labels;
use basecheck_core::Observer;
use basecheck_core::scan::{self, RunStep};
use basecheck_core::table::Table;
use std::hint::black_box;
use std::rc::Rc;

/// A short input is matched again until so many bytes are read. Joining copies of it, as a search
/// does, would change the answer.
const USEFUL_BYTES: usize = 1_000_000;
/// Probes are counted on so much of the input.
const SAMPLE_BYTES: usize = 64 * 1024;

impl Tables {
    /// As [`Self::benchmark`], where each run decides whether all of `input` matches.
    pub(crate) fn benchmark_whole<'a>(
        &self,
        input: &'a [u8],
        names: &[String],
    ) -> Result<Benchmark<'a>, Failure> {
        let tables = self.entrants(names)?;
        let is_accepted = tables.first().is_some_and(|table| scan::whole(table, input));
        let read = match tables.first() {
            Some(table) if !is_accepted => {
                Walk::through(table, input).bytes.max(1).min(input.len())
            }
            _ => input.len(),
        };
        let repeats = USEFUL_BYTES.div_ceil(read.max(1));
        let asked_for = tables.iter().filter(|_| !names.is_empty());
        let warnings = asked_for.filter_map(|table| fallback_warning(table)).collect();

        let candidate = |table: Rc<Table>| {
            let sample = Walk::through(&table, &input[..input.len().min(SAMPLE_BYTES)]);
            let probes = sample.probes as f64 / sample.bytes.max(1) as f64;
            let facts = vec![
                ("occupancy".to_owned(), format!("{:.0}%", 100.0 * table.occupancy())),
                ("probes a byte".to_owned(), format!("{probes:.2}")),
            ];
            let (name, bytes) = (table.layout().name().to_owned(), table.bytes());
            let run = move || {
                (0..repeats).map(|_| u64::from(scan::whole(&table, black_box(input)))).sum()
            };
            Candidate { name, bytes, facts, run: Box::new(run) }
        };
        let outcome = if is_accepted {
            "accepted".to_owned()
        } else {
            format!("rejected after {}", labels::bytes(read))
        };
        let description = format!(
            "Matches the whole input of {}, {}. It is {outcome}.",
            labels::bytes(input.len()),
            labels::count(repeats, "time")
        );
        let candidates = tables.into_iter().map(candidate).collect();
        Ok(Benchmark { description, bytes: read * repeats, tokens: None, candidates, warnings })
    }
}

/// What a whole match reads, which ends where the table has no move.
#[derive(Default)]
struct Walk {
    bytes: usize,
    probes: usize,
}

impl Walk {
    fn through(table: &Table, input: &[u8]) -> Self {
        let mut walk = Self::default();
        scan::observe_whole(table, input, &mut walk);
        walk
    }
}

impl Observer<RunStep> for Walk {
    fn step(&mut self, make: impl FnOnce() -> RunStep) {
        if let RunStep::Move { symbol, lookup, .. } = make() {
            self.bytes = symbol.end;
            self.probes += lookup.probes.len();
        }
    }
}
