//! Grids, arrays, tapes and plots as rows of text, and those as CSV, Markdown and LaTeX.

use super::escape;
use crate::bench::BenchReport;
use crate::screen::{Arrays, Body, Cell, Costs, Grid, Look, Overview, Plot, Tape};
use crate::{Failure, Problem, with_commas};
use std::iter::once;

/// Rows of equal length. The first holds the headings.
pub(super) struct Table {
    rows: Vec<Vec<String>>,
}

fn shown(cell: &Cell) -> String {
    if cell.look == Look::Hidden { String::new() } else { cell.text.clone() }
}

/// A part of a table would pass for the whole, so it is refused.
fn check_whole(here: usize, cells: usize) -> Result<(), Failure> {
    if here >= cells {
        return Ok(());
    }
    let (cells, here) = (with_commas(cells), with_commas(here));
    let message = format!("this table has {cells} cells, and only {here} fit in one export");
    Err(Problem::new("format", message).into())
}

impl Table {
    fn new(mut rows: Vec<Vec<String>>) -> Self {
        let width = rows.iter().map(Vec::len).max().unwrap_or(0);
        rows.iter_mut().for_each(|row| row.resize(width, String::new()));
        Self { rows }
    }

    pub(super) fn of(body: &Body) -> Result<Self, Failure> {
        Ok(Self::new(match body {
            Body::Grid(grid) => grid_rows(grid)?,
            Body::Arrays(arrays) => array_rows(arrays)?,
            Body::Tape(tape) => tape_rows(tape),
            Body::Plot(plot) => plot_rows(plot),
            Body::Overview(Overview::Costs(costs)) => cost_rows(costs),
            Body::Graph(_) | Body::Notes(_) | Body::Overview(_) => Vec::new(),
        }))
    }

    pub(super) fn of_bench(report: &BenchReport) -> Self {
        let mut rows = Vec::new();
        for result in &report.results {
            let mut columns = vec![
                ("layout", result.name.clone()),
                ("bytes", result.bytes.to_string()),
                ("mbps", format!("{:.2}", result.mbps)),
            ];
            columns.extend(result.mtokens_per_s.map(|it| ("mtokens_per_s", format!("{it:.2}"))));
            columns.push(("spread", format!("{:.3}", result.spread)));
            columns.push(("pareto", result.pareto.to_string()));
            columns.extend(result.facts.iter().map(|(name, fact)| (name.as_str(), fact.clone())));
            if rows.is_empty() {
                rows.push(columns.iter().map(|&(name, _)| name.to_owned()).collect());
            }
            rows.push(columns.into_iter().map(|(_, figure)| figure).collect());
        }
        Self::new(rows)
    }

    fn lines(&self, escape: fn(&str) -> String, between: &str) -> impl Iterator<Item = String> {
        let cells = move |row: &Vec<String>| row.iter().map(|it| escape(it)).collect::<Vec<_>>();
        self.rows.iter().map(move |row| cells(row).join(between))
    }

    fn width(&self) -> usize {
        self.rows.first().map_or(0, Vec::len)
    }

    pub(super) fn csv(&self) -> String {
        self.lines(escape::csv, ",").map(|line| line + "\n").collect()
    }

    pub(super) fn markdown(&self) -> String {
        let mut lines = self.lines(escape::markdown, " | ").map(|line| format!("| {line} |\n"));
        let rule = format!("|{}\n", "---|".repeat(self.width()));
        lines.next().into_iter().chain([rule]).chain(lines).collect()
    }

    /// A `tabular` that needs no package.
    pub(super) fn latex(&self) -> String {
        // After `\\`, a row that starts with `[` or `*` would be read as its argument.
        let guard = |line: &str| if line.starts_with(['[', '*']) { "{}" } else { "" };
        let mut lines =
            self.lines(escape::latex, " & ").map(|line| format!("  {}{line} \\\\\n", guard(&line)));
        let columns = "l".repeat(self.width().saturating_sub(1));
        let mut text = format!("{{\\ttfamily\n\\begin{{tabular}}{{l|{columns}}}\n");
        text.extend(lines.next().map(|headings| headings + "  \\hline\n"));
        text.extend(lines);
        text + "\\end{tabular}}\n"
    }
}

fn grid_rows(grid: &Grid) -> Result<Vec<Vec<String>>, Failure> {
    let cells = grid.row_count.saturating_mul(grid.widths.len());
    check_whole(grid.cells.len() * grid.column_headings.len(), cells)?;
    let row = |first: String, rest: &[Cell]| once(first).chain(rest.iter().map(shown)).collect();
    let body = grid.row_headings.iter().zip(&grid.cells).map(|(name, it)| row(shown(name), it));
    Ok(once(row(grid.corner.clone(), &grid.column_headings)).chain(body).collect())
}

/// A column for each array, the side arrays first, as in the textbooks.
fn array_rows(arrays: &Arrays) -> Result<Vec<Vec<String>>, Failure> {
    check_whole(arrays.window.len(), arrays.length)?;
    let sides = arrays.side_names.len();
    let names = arrays.side_names.iter().chain(arrays.arrays.iter().map(|array| &array.name));
    let headings: Vec<String> = once("index".to_owned()).chain(names.cloned()).collect();
    let count = arrays.combs.iter().map(|comb| comb.id + 1).fold(arrays.length, usize::max);
    let mut rows = vec![vec![String::new(); headings.len()]; count];
    for (index, row) in rows.iter_mut().enumerate() {
        row[0] = index.to_string();
        for (text, array) in row[1 + sides..].iter_mut().zip(&arrays.arrays) {
            *text = array.cells.get(index).map(shown).unwrap_or_default();
        }
    }
    for comb in arrays.combs.iter().filter(|comb| comb.look != Look::Hidden) {
        for (text, cell) in rows[comb.id][1..=sides].iter_mut().zip(&comb.side) {
            *text = shown(cell);
        }
    }
    Ok(once(headings).chain(rows).collect())
}

fn tape_rows(tape: &Tape) -> Vec<Vec<String>> {
    let rows = tape.rows.iter().map(|row| {
        let mut texts = vec![row.label.clone()];
        for cell in &row.cells {
            texts.push(shown(&cell.cell));
            texts.extend((1..cell.span).map(|_| String::new()));
        }
        texts
    });
    let part = (!tape.part.is_empty()).then(|| vec![format!("(only {})", tape.part)]);
    rows.chain(part).collect()
}

fn cost_rows(costs: &Costs) -> Vec<Vec<String>> {
    let mut rows = vec![["by", "name", "line", "cells"].map(String::from).to_vec()];
    for ranking in &costs.rankings {
        let mut add = |name: String, line: Option<usize>, cells: usize| {
            let line = line.map(|line| line.to_string()).unwrap_or_default();
            rows.push(vec![ranking.kind.clone(), name, line, cells.to_string()]);
        };
        for cost in &ranking.costs {
            add(cost.name.clone(), cost.line, cost.cells);
        }
        if ranking.others > 0 {
            add(format!("{} more", ranking.others), None, ranking.other_cells);
        }
    }
    rows
}

fn plot_rows(plot: &Plot) -> Vec<Vec<String>> {
    let mut rows =
        vec![["series", "label", &plot.x_label, &plot.y_label].map(String::from).to_vec()];
    for series in &plot.series {
        rows.extend(series.points.iter().map(|point| {
            vec![series.name.clone(), point.label.clone(), point.x.to_string(), point.y.to_string()]
        }));
    }
    rows
}
