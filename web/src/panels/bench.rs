//! A finished benchmark: size against speed as a plot, and as a table to sort.

use super::plot::PlotView;
use basecheck_engine::bench::{BenchReport, BenchResult};
use basecheck_engine::screen::{Look, Plot, Point, Series};
use basecheck_engine::{export, with_commas};
use std::cmp::Ordering;
use std::rc::Rc;
use yew::prelude::*;

#[derive(Clone, Copy, PartialEq)]
enum Column {
    Name,
    Bytes,
    Speed,
    Tokens,
    Spread,
    Fact(usize),
}

impl Column {
    fn all(first: &BenchResult) -> Vec<Self> {
        let tokens = first.mtokens_per_s.map(|_| Self::Tokens);
        let facts = (0..first.facts.len()).map(Self::Fact);
        let measured = [Self::Name, Self::Bytes, Self::Speed].into_iter().chain(tokens);
        measured.chain([Self::Spread]).chain(facts).collect()
    }

    fn heading(self, first: &BenchResult) -> &str {
        match self {
            Self::Name => "layout",
            Self::Bytes => "bytes",
            Self::Speed => "MB/s",
            Self::Tokens => "M tokens/s",
            Self::Spread => "spread",
            Self::Fact(index) => &first.facts[index].0,
        }
    }

    fn text(self, result: &BenchResult) -> String {
        match self {
            Self::Name => result.name.clone(),
            Self::Bytes => with_commas(result.bytes),
            Self::Speed => rate(result.mbps),
            Self::Tokens => result.mtokens_per_s.map(rate).unwrap_or_default(),
            Self::Spread => format!("{:.1}%", result.spread * 100.0),
            Self::Fact(index) => result.facts.get(index).map(|it| it.1.clone()).unwrap_or_default(),
        }
    }

    /// By the number that a cell starts with, or else by its text.
    fn compare(self, a: &BenchResult, b: &BenchResult) -> Ordering {
        if matches!(self, Self::Speed | Self::Tokens) {
            return a.mbps.total_cmp(&b.mbps);
        }
        let number = |text: &str| {
            let digits =
                text.chars().filter(|&it| it != ',').take_while(|it| matches!(it, '0'..='9' | '.'));
            digits.collect::<String>().parse().unwrap_or(f64::INFINITY)
        };
        let (a, b) = (self.text(a), self.text(b));
        number(&a).total_cmp(&number(&b)).then(a.cmp(&b))
    }
}

/// A rate, with no more digits than a browser's clock can bear.
fn rate(value: f64) -> String {
    match value {
        100.0.. => with_commas(value.round() as usize),
        10.0.. => format!("{value:.1}"),
        _ => format!("{value:.2}"),
    }
}

fn scatter(report: &BenchReport) -> Plot {
    let series = |name: &str, pareto: bool| {
        let mut series = Series::default();
        for result in report.results.iter().filter(|result| result.pareto == pareto) {
            let mut point = Point::default();
            (point.x, point.y) =
                (result.bytes.max(1) as f64, result.mtokens_per_s.unwrap_or(result.mbps));
            point.label.clone_from(&result.name);
            series.points.push(point);
        }
        series.points.sort_by(|a, b| a.x.total_cmp(&b.x));
        (series.name, series.joined) = (name.to_owned(), pareto);
        series.look = if pareto { Look::Active } else { Look::Muted };
        series
    };
    let by_tokens = report.results.iter().any(|result| result.mtokens_per_s.is_some());
    let mut plot = Plot::default();
    (plot.x_label, plot.x_log) = ("table bytes".to_owned(), true);
    plot.y_label = if by_tokens { "million tokens a second" } else { "MB/s" }.to_owned();
    plot.series =
        vec![series("Others", false), series("Pareto front: nothing as small is faster", true)];
    plot
}

/// What [`BenchResults`] draws.
#[derive(Properties, PartialEq)]
pub struct Props {
    pub report: Rc<BenchReport>,
    /// The contenders that are layouts, and so can be chosen.
    pub layouts: Rc<[String]>,
    /// The name of a layout that was clicked.
    pub on_layout: Callback<String>,
}

/// A benchmark's results.
#[component]
pub fn BenchResults(Props { report, layouts, on_layout }: &Props) -> Html {
    // The column, and whether the largest comes first.
    let order = use_state(|| (Column::Speed, true));
    let plot = use_memo(report.clone(), |report| scatter(report));
    let Some(first) = report.results.first() else { return Html::default() };
    let columns = Column::all(first);
    let (sorted_by, descending) = *order;
    let mut results: Vec<&BenchResult> = report.results.iter().collect();
    results
        .sort_by(|a, b| if descending { sorted_by.compare(b, a) } else { sorted_by.compare(a, b) });

    let headings = columns.iter().map(|&column| {
        let best_is_largest = matches!(column, Column::Speed | Column::Tokens);
        let next = (column, if column == sorted_by { !descending } else { best_is_largest });
        let sort = (column == sorted_by).then_some(if descending { "descending" } else { "ascending" });
        let order = order.clone();
        html! {
            <th scope="col" aria-sort={sort}>
                <button type="button" onclick={move |_| order.set(next)}>{column.heading(first)}</button>
            </th>
        }
    });
    let fastest = results.iter().map(|result| result.mbps).fold(0.0, f64::max);
    let rows = results.iter().map(|result| {
        row(result, &columns, fastest, layouts.contains(&result.name).then_some(on_layout))
    });
    let saved = report.clone();
    let save =
        move |_| crate::browser::scripts::save_file("benchmark.csv", &export::bench_csv(&saved));
    html! {
        <div class="bench-results card">
            <div class="bench-summary">
                <p>{format!("{} {}; all gave the same answers.", report.description, method(report.rounds))}</p>
                <button type="button" class="button" onclick={save}>{"Export CSV"}</button>
            </div>
            <PlotView {plot} title="Speed against size" />
            <div class="bench-table" role="group" aria-label="Benchmark results" tabindex="0">
                <table>
                    <thead><tr>{for headings}</tr></thead>
                    <tbody>{for rows}</tbody>
                </table>
            </div>
        </div>
    }
}

fn row(
    result: &BenchResult,
    columns: &[Column],
    fastest: f64,
    on_layout: Option<&Callback<String>>,
) -> Html {
    let name = result.name.clone();
    let cells = columns[1..].iter().map(|&column| match column {
        Column::Speed => html! {
            <td class="bench-speed" ~style={format!("--part:{:.3}", result.mbps / fastest)}>{column.text(result)}</td>
        },
        _ => html! { <td>{column.text(result)}</td> },
    });
    html! {
        <tr
            key={result.name.as_str()}
            class={result.pareto.then_some("pareto")}
            data-layout={result.name.clone()}
            data-mbps={result.mbps.to_string()}
        >
            <th scope="row">
                if let Some(on_layout) = on_layout {
                    <button type="button" onclick={on_layout.reform(move |_| name.clone())}>{&result.name}</button>
                } else {
                    {&result.name}
                }
                if result.pareto {
                    <span class="bench-pareto" role="img" aria-label="on the Pareto front" title="On the Pareto front" />
                }
            </th>
            {for cells}
        </tr>
    }
}

fn method(rounds: usize) -> String {
    if rounds == 1 { "One round".to_owned() } else { format!("Medians of {rounds} rounds") }
}
