//! A stage of the playground as plain text.

use super::table::{columns, harmless};
use basecheck_engine::screen::{Arrays, Body, Cell, Graph, Grid, Look, Lookup, Plot, Screen, Tape};
use basecheck_engine::{Problem, with_commas};
use std::io::{self, Write};
use std::iter::once;
use std::ops::Range;

/// Arrays and tapes are folded after this many cells.
const FOLD: usize = 16;

type Rows = Vec<Vec<String>>;

#[deny(clippy::wildcard_enum_match_arm)]
pub fn print(output: &mut dyn Write, screen: &Screen) -> io::Result<()> {
    let stages = screen.stages.iter().map(|stage| {
        let text = format!("{} {}", stage.id, stage.figure);
        if stage.id == screen.stage { format!("[{text}]") } else { text }
    });
    writeln!(output, "{}", stages.collect::<Vec<_>>().join(" → "))?;
    for panel in screen.panels.iter().filter(|panel| !panel.superseded) {
        let colon = if panel.note.is_empty() { "" } else { ": " };
        let heading = format!("{} ({}){colon}{}", panel.title, panel.id, panel.note);
        writeln!(output, "\n{}", harmless(&heading))?;
        match &panel.body {
            Body::Graph(it) => graph(output, it)?,
            Body::Grid(it) => grid(output, it)?,
            Body::Arrays(it) => arrays(output, it)?,
            Body::Tape(it) => tape(output, it)?,
            Body::Plot(it) => plot(output, it)?,
            Body::Notes(lines) => paragraphs(output, lines)?,
            Body::Overview(it) => super::overview::print(output, it)?,
            _ => writeln!(output, "(this version of basecheck cannot print this kind of panel)")?,
        }
    }
    for Problem { line, column, field, message, .. } in &screen.rejections {
        writeln!(output, "\nRejected at {field}:{line}:{column}: {}", harmless(message))?;
    }
    let Some(transport) = &screen.transport else { return Ok(()) };
    let (last, sentence) = (transport.count.saturating_sub(1), harmless(&transport.sentence));
    match transport.step {
        Some(step) => writeln!(output, "\nStep {step} (0 to {last}): {sentence}"),
        None => writeln!(output, "\nAfter steps 0 to {last}: {sentence}"),
    }
}

/// A cell, with brackets for what the page shows by colour and weight.
fn marked(cell: &Cell) -> String {
    let text = harmless(&cell.text);
    match cell.look {
        Look::Hidden => String::new(),
        Look::Hole if text.is_empty() => "·".to_owned(),
        Look::Active => format!("[{text}]"),
        Look::Bad => format!("!{text}!"),
        _ => text,
    }
}

fn aligned(output: &mut dyn Write, rest: &str, rows: &Rows) -> io::Result<()> {
    let count = rows.iter().map(Vec::len).max().unwrap_or(0);
    columns(output, &format!("l{}", rest.repeat(count.saturating_sub(1))), rows)
}

fn paragraphs(output: &mut dyn Write, lines: &[Vec<Cell>]) -> io::Result<()> {
    lines.iter().try_for_each(|line| {
        let shown = line.iter().filter(|piece| piece.look != Look::Hidden);
        writeln!(output, "{}", shown.map(|piece| harmless(&piece.text)).collect::<String>())
    })
}

/// Says so if only a part of something long was printed.
fn part(output: &mut dyn Write, what: &str, shown: &Range<usize>, count: usize) -> io::Result<()> {
    if shown.len() == count {
        return Ok(());
    }
    let [first, last, count] = [shown.start + 1, shown.end, count].map(with_commas);
    writeln!(output, "({what} {first} to {last} of {count}; `basecheck export` gives them all)")
}

fn graph(output: &mut dyn Write, graph: &Graph) -> io::Result<()> {
    const MEMBERS_ON_A_LINE: usize = 6;
    let mut rows = Rows::new();
    for (index, node) in graph.nodes.iter().enumerate() {
        if node.label.look == Look::Hidden {
            continue;
        }
        let edges = graph.edges.iter().filter(|it| it.from == index && it.look != Look::Hidden);
        let moves = edges.map(|edge| {
            let text = format!("{} → {}", edge.label, graph.nodes[edge.to].label.text);
            let text = harmless(text.trim_start());
            if edge.look == Look::Active { format!("[{text}]") } else { text }
        });
        let has_more = node.partial && node.members.is_empty();
        let moves: Vec<String> = moves.chain(has_more.then(|| "…".to_owned())).collect();
        let (arrow, star) =
            (if node.start { '→' } else { ' ' }, if node.accepting { '*' } else { ' ' });
        let name = format!("{arrow}{star} {} {}", marked(&node.label), harmless(&node.badge));
        rows.push(vec![name.trim_end().to_owned(), moves.join("   ")]);
        for members in node.members.chunks(MEMBERS_ON_A_LINE) {
            let texts: Vec<String> = members.iter().map(marked).collect();
            rows.push(vec![String::new(), format!("  {}", texts.join(",  "))]);
        }
        rows.extend(
            node.lines.iter().map(|line| vec![String::new(), format!("  {}", marked(line))]),
        );
    }
    aligned(output, "l", &rows)
}

fn grid(output: &mut dyn Write, grid: &Grid) -> io::Result<()> {
    let row = |first: String, rest: &[Cell]| once(first).chain(rest.iter().map(marked)).collect();
    let body = grid.row_headings.iter().zip(&grid.cells).map(|(name, it)| row(marked(name), it));
    let rows = once(row(grid.corner.clone(), &grid.column_headings)).chain(body).collect();
    aligned(output, if grid.textual { "l" } else { "r" }, &rows)?;
    part(output, "rows", &grid.window.rows, grid.row_count)?;
    part(output, "columns", &grid.window.columns, grid.widths.len())
}

fn arrays(output: &mut dyn Write, arrays: &Arrays) -> io::Result<()> {
    let combs = || arrays.combs.iter().filter(|comb| comb.look != Look::Hidden);
    if !arrays.side_names.is_empty() && combs().next().is_some() {
        let names = once("row".to_owned()).chain(combs().map(|comb| marked(&comb.label)));
        let sides = arrays.side_names.iter().enumerate().map(|(side, name)| {
            let cells = combs().map(|comb| comb.side.get(side).map(marked).unwrap_or_default());
            once(name.clone()).chain(cells).collect()
        });
        aligned(output, "r", &once(names.collect()).chain(sides).collect())?;
    }
    for start in arrays.window.clone().step_by(FOLD) {
        let indices = start..(start + FOLD).min(arrays.window.end);
        let row = |name: String, text: &dyn Fn(usize) -> String| -> Vec<String> {
            once(name).chain(indices.clone().map(text)).collect()
        };
        let mut rows = vec![row("index".to_owned(), &|index| index.to_string())];
        for comb in combs() {
            let tooth = |index: usize| {
                let tooth = comb.teeth.iter().find(|it| comb.base + it.column == index as isize);
                tooth.map_or(String::new(), |tooth| match tooth.cell.look {
                    Look::Muted => format!("({})", marked(&tooth.cell)),
                    _ => marked(&tooth.cell),
                })
            };
            let lane = row(format!("row {}", harmless(&comb.label.text)), &tooth);
            rows.extend(lane[1..].iter().any(|text| !text.is_empty()).then_some(lane));
        }
        rows.extend(arrays.arrays.iter().map(|array| {
            row(array.name.clone(), &|index| marked(&array.cells[index - arrays.window.start]))
        }));
        writeln!(output)?;
        aligned(output, "r", &rows)?;
    }
    part(output, "cells", &arrays.window, arrays.length)?;
    if !arrays.explanation.is_empty() {
        writeln!(output)?;
    }
    if let Some(Lookup { state, symbol, .. }) = &arrays.lookup {
        writeln!(output, "State {state} on {}", harmless(symbol))?;
    }
    paragraphs(output, &arrays.explanation)?;
    arrays.lookup.iter().try_for_each(|it| lookup(output, it))
}

fn lookup(output: &mut dyn Write, lookup: &Lookup) -> io::Result<()> {
    for map in &lookup.maps {
        let entries = map.entries.iter().map(|(it, number)| format!("{} → {number}", marked(it)));
        let entries: Vec<String> =
            entries.chain((!map.note.is_empty()).then(|| map.note.clone())).collect();
        writeln!(output, "\n{}: {}", map.name, entries.join(",  "))?;
    }
    writeln!(output)?;
    paragraphs(output, &lookup.legend)
}

fn tape(output: &mut dyn Write, tape: &Tape) -> io::Result<()> {
    let mut lanes: Vec<(String, Vec<String>)> = Vec::new();
    for row in &tape.rows {
        let cells = row
            .cells
            .iter()
            .flat_map(|it| once(marked(&it.cell)).chain((1..it.span).map(|_| String::new())));
        lanes.push((harmless(&row.label), cells.collect()));
    }
    if let Some(head) = tape.head {
        let pointer = (0..=head).map(|column| if column == head { "^" } else { "" }.to_owned());
        lanes.push((String::new(), pointer.collect()));
    }
    let length = lanes.iter().map(|(_, cells)| cells.len()).max().unwrap_or(0);
    for start in (0..length).step_by(FOLD) {
        let rows = lanes.iter().map(|(label, cells)| -> Vec<String> {
            once(label).chain(cells.iter().skip(start).take(FOLD)).cloned().collect()
        });
        if start > 0 {
            writeln!(output)?;
        }
        aligned(output, "l", &rows.filter(|row| row.iter().any(|it| !it.is_empty())).collect())?;
    }
    Ok(())
}

fn plot(output: &mut dyn Write, plot: &Plot) -> io::Result<()> {
    let mut rows = vec![vec![String::new(), plot.x_label.clone(), plot.y_label.clone()]];
    let figure = |value: f64| ((value * 1e3).round() / 1e3).to_string();
    for series in plot.series.iter().filter(|series| series.look != Look::Hidden) {
        rows.extend(series.points.iter().map(|point| {
            let name = harmless(&format!("{} {}", series.name, point.label));
            vec![name, figure(point.x), figure(point.y)]
        }));
    }
    aligned(output, "r", &rows)
}
