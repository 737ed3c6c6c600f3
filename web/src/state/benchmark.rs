//! The benchmark's course, from its start to its results.

use super::{Progress, State};
use basecheck_engine::bench::BenchReport;
use basecheck_engine::{Problem, Response};
use std::rc::Rc;

/// Figures are kept to one part in this many. Further digits are noise, and would double a link.
const PRECISION: f64 = 10_000.0;

#[derive(Clone, Default)]
pub enum Benchmark {
    #[default]
    Idle,
    Running(Progress),
    Done(Rc<BenchReport>),
    /// Results from a link or a file, which were measured on another machine, if at all.
    Sent(Rc<BenchReport>),
    Failed(Rc<Vec<Problem>>),
}

impl Benchmark {
    /// The results, whoever measured them.
    pub fn report(&self) -> Option<&Rc<BenchReport>> {
        match self {
            Self::Done(report) | Self::Sent(report) => Some(report),
            Self::Idle | Self::Running(_) | Self::Failed(_) => None,
        }
    }
}

impl State {
    pub(super) fn start_benchmark(&mut self) {
        self.benchmark = Benchmark::Running(Progress::default());
        self.open_benchmark();
    }

    pub(super) fn open_benchmark(&mut self) {
        self.benchmark_is_open = true;
        self.playing = false;
    }

    /// What a benchmark says after it was cancelled counts for nothing.
    pub(super) fn update_benchmark(&mut self, benchmark: Benchmark) {
        if matches!(self.benchmark, Benchmark::Running(_)) {
            self.benchmark = benchmark;
        }
    }

    pub(super) fn end_benchmark(&mut self, response: Response) {
        match response {
            Response::Bench(report) => {
                self.update_benchmark(Benchmark::Done(rounded(report).into()))
            }
            Response::Errors(errors) => self.update_benchmark(Benchmark::Failed(errors.into())),
            _ => {}
        }
    }

    pub(super) fn close_benchmark(&mut self) {
        self.benchmark = Benchmark::Idle;
        self.benchmark_is_open = false;
    }
}

fn rounded(mut report: BenchReport) -> BenchReport {
    let round = |figure: f64| (figure * PRECISION).round() / PRECISION;
    let round_rate = |rate: f64| round(rate).max(1.0 / PRECISION);
    for result in &mut report.results {
        result.mbps = round_rate(result.mbps);
        result.mtokens_per_s = result.mtokens_per_s.map(round_rate);
        result.spread = round(result.spread);
    }
    report
}
