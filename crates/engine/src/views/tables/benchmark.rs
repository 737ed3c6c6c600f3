//! The layouts as candidates in the benchmark.

use super::{Tables, fallback, fallback_warning, layout_named};
use crate::bench::{Benchmark, Candidate, digest, repeated_to_useful_size};
use crate::views::labels;
use crate::{Failure, Problem};
use basecheck_core::Observer;
use basecheck_core::dfa::DEAD;
use basecheck_core::scan::{self, RunStep};
use basecheck_core::table::{Layout, Table};
use std::rc::Rc;

/// More input would leave no time to race every layout.
const MOST_BYTES: usize = 16_000_000;
/// Probes are counted on so many stretches of a long input, evenly spread.
const STRETCHES: usize = 8;
const STRETCH_BYTES: usize = 8 * 1024;

impl Tables {
    /// The tables with these names, or all that are within the limits.
    pub(super) fn entrants(&self, names: &[String]) -> Result<Vec<Rc<Table>>, Failure> {
        match names {
            [] => Ok(Layout::ALL.iter().filter_map(|&layout| self.table(layout).ok()).collect()),
            _ => names.iter().map(|name| self.table(layout_named(name)?)).collect(),
        }
    }

    /// The layouts with these names, or all that are within the limits, ready to race.
    pub(crate) fn benchmark<'a>(
        &self,
        input: &'a [u8],
        names: &[String],
    ) -> Result<Benchmark<'a>, Failure> {
        let tables = self.entrants(names)?;
        let cut = format!("only the first {} of the input are raced on", labels::bytes(MOST_BYTES));
        let cut = (input.len() > MOST_BYTES).then(|| Problem::new("input", cut).warning());
        let input = &input[..input.len().min(MOST_BYTES)];
        let text = Rc::new(repeated_to_useful_size(input));
        let is_lexer = self.rules.is_some();
        let count = tables.last().map_or(0, |table| run(table, is_lexer, &text).0);

        let candidate = |table: Rc<Table>| {
            let text = text.clone();
            let facts = vec![
                ("occupancy".to_owned(), format!("{:.0}%", 100.0 * table.occupancy())),
                (
                    "probes a byte".to_owned(),
                    format!("{:.2}", probes_a_byte(&table, is_lexer, input)),
                ),
            ];
            let (name, bytes) = (table.layout().name().to_owned(), table.bytes());
            Candidate { name, bytes, facts, run: Box::new(move || run(&table, is_lexer, &text).1) }
        };
        let repeated = if text.len() > input.len() { ", the input repeated," } else { "" };
        let fell_back = |table: &Rc<Table>| {
            Some(format!(" {} fell back on {}.", table.layout(), fallback(table)?))
        };
        let fallbacks: String = tables.iter().filter_map(fell_back).collect();
        let asked_for = tables.iter().filter(|_| !names.is_empty());
        let warnings = asked_for.filter_map(|table| fallback_warning(table)).chain(cut).collect();
        let found = labels::count(count, if is_lexer { "token" } else { "match" });
        Ok(Benchmark {
            description: format!(
                "Scans {}{repeated} and finds {found}.{fallbacks}",
                labels::bytes(text.len())
            ),
            bytes: text.len(),
            tokens: None,
            candidates: tables.into_iter().map(candidate).collect(),
            warnings,
        })
    }
}

/// How many tokens or matches there are, and a digest of them.
fn run(table: &Table, is_lexer: bool, input: &[u8]) -> (usize, u64) {
    let (mut count, mut all) = (0, 0);
    let mut take = |first: u64, end: usize| {
        (count, all) = (count + 1, digest(all, first << 32 | end as u64));
    };
    if is_lexer {
        scan::tokens(table, input, |token| take(token.rule.into(), token.end));
    } else {
        scan::matches(table, input, |span| take(span.start as u64, span.end));
    }
    (count, all)
}

/// The cells tried for each byte of input, with default hops and bytes that are read again.
fn probes_a_byte(table: &Table, is_lexer: bool, input: &[u8]) -> f64 {
    let mut probes = Probes { count: 0, is_fused: !table.restarts().is_empty(), has_moved: false };
    let mut bytes = 0;
    for part in input.chunks(input.len().div_ceil(STRETCHES).max(STRETCH_BYTES)) {
        let stretch = &part[..part.len().min(STRETCH_BYTES)];
        bytes += stretch.len();
        if is_lexer {
            scan::observe_tokens(table, stretch, &mut probes);
        } else {
            scan::observe_matches(table, stretch, &mut probes);
        }
    }
    probes.count as f64 / bytes.max(1) as f64
}

struct Probes {
    count: usize,
    /// In a fused table, the move that ends a token is also the first of the next.
    is_fused: bool,
    has_moved: bool,
}

impl Observer<RunStep> for Probes {
    fn step(&mut self, make: impl FnOnce() -> RunStep) {
        if let RunStep::Move { lookup, .. } = make() {
            if !(self.is_fused && self.has_moved && lookup.target == DEAD) {
                self.count += lookup.probes.len();
            }
            self.has_moved = lookup.target != DEAD;
        }
    }
}
