//! The benchmark's tab: its progress, and then its results.

use super::problems::problem_lists;
use crate::panels::BenchResults;
use crate::state::{Action, Benchmark, Store, StoreProps, send, send_with};
use basecheck_engine::bench::BenchResult;
use basecheck_engine::with_commas;
use std::rc::Rc;
use yew::prelude::*;

/// Its id in the strip.
pub const TAB: &str = "benchmark";

pub fn speed_text(result: &BenchResult) -> String {
    let (speed, unit) = result.mtokens_per_s.map_or((result.mbps, "MB/s"), |it| (it, "M/s"));
    match (speed * 10.0).round() as usize {
        tenths @ ..1_000 => format!("{}.{} {unit}", tenths / 10, tenths % 10),
        _ => format!("{} {unit}", with_commas(speed.round() as usize)),
    }
}

/// What its tab says, if it has one.
pub fn figure(benchmark: &Benchmark) -> Option<String> {
    Some(match benchmark {
        Benchmark::Idle => return None,
        Benchmark::Running(progress) => format!("{}%", percent(progress.fraction).unwrap_or(0)),
        Benchmark::Done(report) => {
            speed_text(report.results.iter().max_by(|a, b| a.mbps.total_cmp(&b.mbps))?)
        }
        Benchmark::Sent(_) => "the sender’s".into(),
        Benchmark::Failed(_) => "failed".into(),
    })
}

pub fn percent(fraction: Option<f64>) -> Option<u32> {
    fraction.map(|fraction| (fraction * 100.0) as u32)
}

#[component]
pub fn BenchmarkView(StoreProps { store }: &StoreProps) -> Html {
    // A contender may be no layout, as a hash map is not.
    let layouts = store.screen().map_or(&[][..], |screen| &screen.layouts);
    let layouts: Rc<[String]> = layouts.iter().map(|layout| layout.name.clone()).collect();
    let on_layout =
        use_memo((), |()| send_with(store, |name| Action::SetOption("layout".into(), name)));
    match &store.benchmark {
        Benchmark::Idle => Html::default(),
        Benchmark::Running(progress) => html! {
            <div class="blank card">
                <h2>{ if progress.task.is_empty() { "Building the tables" } else { &progress.task } }</h2>
                <progress
                    max="100"
                    value={percent(progress.fraction).map(|it| it.to_string())}
                    aria-label="Benchmark"
                />
                <p>{ "The contenders take turns on your input, in WebAssembly, and must all give the same answers." }</p>
                <button class="button" onclick={send(store, Action::CancelBenchmark)}>{ "Cancel" }</button>
            </div>
        },
        Benchmark::Done(report) | Benchmark::Sent(report) => html! {
            <>
                if matches!(store.benchmark, Benchmark::Sent(_)) { { senders_mark(store) } }
                { problem_lists(store, &report.warnings.iter().collect::<Vec<_>>(), None) }
                <BenchResults {report} {layouts} on_layout={(*on_layout).clone()} />
            </>
        },
        Benchmark::Failed(errors) => problem_lists(store, &errors.iter().collect::<Vec<_>>(), None),
    }
}

fn senders_mark(store: &Store) -> Html {
    html! {
        <div class="notice sent">
            <p>
                <strong>{ "The sender’s results." }</strong>
                { " They came with the link, and were not measured or checked here." }
            </p>
            <button
                class="button primary"
                disabled={store.failure.is_some()}
                onclick={send(store, Action::StartBenchmark)}
            >
                { "Run it here" }
            </button>
        </div>
    }
}
