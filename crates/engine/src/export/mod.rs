//! Panels as figures and tables for slides and papers.
//!
//! Tables and DOT come from [`crate::Session::export`]. A picture needs geometry, which the caller
//! gets from Graphviz for a graph: see [`Drawing`]. Any other is a [`Figure`].

mod combs;
mod dot;
mod drawing;
mod element;
mod escape;
mod figure;
mod paint;
mod pictures;
mod svg;
mod table;
mod tikz;

pub use dot::dot;
pub use drawing::Drawing;
pub use element::Element;
pub use figure::Figure;

use crate::bench::BenchReport;
use crate::screen::{Body, Overview, Panel, Screen};
use crate::{Failure, File, Problem, Report};
use table::Table;

/// The formats that a panel can be saved in, as `(format, label)`.
pub fn formats(body: &Body) -> &'static [(&'static str, &'static str)] {
    match body {
        Body::Graph(_) => &[("svg", "SVG"), ("png", "PNG"), ("dot", "DOT"), ("tikz", "TikZ")],
        Body::Notes(_) => &[],
        Body::Overview(Overview::Tricks(_) | Overview::Mosaic(_)) => {
            &[("svg", "SVG"), ("png", "PNG")]
        }
        Body::Arrays(_) => &[
            ("csv", "CSV"),
            ("markdown", "Markdown"),
            ("latex", "LaTeX"),
            ("svg", "SVG"),
            ("png", "PNG"),
        ],
        Body::Grid(_) | Body::Tape(_) | Body::Plot(_) | Body::Overview(Overview::Costs(_)) => {
            &[("csv", "CSV"), ("markdown", "Markdown"), ("latex", "LaTeX")]
        }
    }
}

/// What to call a panel's file in one of its [`formats`].
pub fn file_name(panel: &str, format: &str) -> String {
    let extension = match format {
        "markdown" => "md",
        "latex" | "tikz" => "tex",
        other => other,
    };
    format!("{panel}.{extension}")
}

/// The panel with this id, if it can be saved in `format`. An empty id means the one named like the
/// stage, or else the last, as a stage ends with its result. A graph goes before any other picture.
pub fn find<'a>(screen: &'a Screen, id: &str, format: &str) -> Result<&'a Panel, Failure> {
    let names = |panel: &Panel| formats(&panel.body).iter().map(|(name, _)| *name);
    let named = screen.panels.iter().filter(|panel| id.is_empty() || panel.id == id);
    let able = named.filter(|panel| names(panel).any(|name| name == format));
    let rank = |panel: &&Panel| (matches!(panel.body, Body::Graph(_)), panel.id == screen.stage);
    able.max_by_key(rank).ok_or_else(|| {
        let offers = screen.panels.iter().filter(|panel| names(panel).len() > 0);
        let offers: Vec<String> = offers
            .map(|panel| format!("{} ({})", panel.id, names(panel).collect::<Vec<_>>().join(", ")))
            .collect();
        let offers = if offers.is_empty() { "none".to_owned() } else { offers.join(", ") };
        let wanted = if id.is_empty() { "panel".to_owned() } else { format!("panel {id}") };
        let stage = &screen.stage;
        let message =
            format!("the stage {stage} has no {wanted} to save as {format}; it has {offers}");
        Problem::new("format", message).into()
    })
}

/// A benchmark's results, a row for each candidate.
pub fn bench_csv(report: &BenchReport) -> String {
    Table::of_bench(report).csv()
}

pub(crate) fn panel(screen: &Screen, id: &str, format: &str) -> Result<File, Failure> {
    let panel = find(screen, id, format)?;
    let text = match (&panel.body, format) {
        (Body::Graph(graph), "dot") => dot(graph),
        (Body::Graph(_), _) => {
            let message = format!("{format} needs a drawing from Graphviz; ask for dot");
            return Err(Problem::new("format", message).into());
        }
        (_, "svg") => Figure::of(panel).map(|figure| figure.svg()).unwrap_or_default(),
        (_, "png") => {
            return Err(Problem::new("format", "png needs a painter; ask for svg").into());
        }
        (body, "csv") => Table::of(body)?.csv(),
        (body, "markdown") => Table::of(body)?.markdown(),
        (body, _) => Table::of(body)?.latex(),
    };
    let mut file = File::new(file_name(&panel.id, format), text);
    if let Body::Tape(tape) = &panel.body
        && !tape.part.is_empty()
    {
        let message = format!("this holds only {}", tape.part);
        file.warnings.push(Problem::new("format", message).warning());
    }
    screen.reading().add_to(Ok(file))
}
