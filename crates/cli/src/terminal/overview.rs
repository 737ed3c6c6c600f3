//! The overview's figures as text.

use super::table::columns;
use basecheck_engine::screen::{Overview, Ranking};
use basecheck_engine::with_commas;
use std::io::{self, Write};

/// A ranking names so many. JSON has more.
const MOST_NAMED: usize = 10;

#[deny(clippy::wildcard_enum_match_arm)]
pub fn print(output: &mut dyn Write, overview: &Overview) -> io::Result<()> {
    match overview {
        Overview::Tricks(tricks) => {
            let rows = tricks.tricks.iter().map(|trick| {
                [&trick.name, &trick.figure, &trick.size, &trick.sentence]
                    .map(String::clone)
                    .to_vec()
            });
            columns(output, "lrrl", &rows.collect::<Vec<_>>())?;
            writeln!(output, "{}", tricks.advice)
        }
        Overview::Mosaic(mosaic) => {
            if !mosaic.reads_note.is_empty() {
                writeln!(output, "Reads: {}.", mosaic.reads_note)?;
            }
            writeln!(output, "(a picture; `basecheck export --panel whole` saves it)")
        }
        Overview::Costs(costs) => rankings(output, &costs.rankings, &costs.finding),
        _ => writeln!(output, "(this version of basecheck cannot print this kind of panel)"),
    }
}

pub fn rankings(output: &mut dyn Write, rankings: &[Ranking], finding: &str) -> io::Result<()> {
    for (number, ranking) in rankings.iter().enumerate() {
        let (named, rest) = ranking.costs.split_at(ranking.costs.len().min(MOST_NAMED));
        let mut rows = vec![vec!["cells".to_owned(), "line".to_owned(), ranking.kind.clone()]];
        for cost in named {
            let line = cost.line.map(|line| line.to_string()).unwrap_or_default();
            rows.push(vec![with_commas(cost.cells), line, cost.name.clone()]);
        }
        let others = ranking.others + rest.len();
        if others > 0 {
            let cells = ranking.other_cells + rest.iter().map(|cost| cost.cells).sum::<usize>();
            let name = format!("({} more)", with_commas(others));
            rows.push(vec![with_commas(cells), String::new(), name]);
        }
        if number > 0 {
            writeln!(output)?;
        }
        columns(output, "rrl", &rows)?;
        writeln!(output, "{}", ranking.method)?;
    }
    if !finding.is_empty() {
        writeln!(output, "\n{finding}")?;
    }
    Ok(())
}
