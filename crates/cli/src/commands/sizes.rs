//! `sizes`.

use super::document::DocumentArguments;
use crate::terminal::{Outcome, Terminal, overview, table};
use basecheck_engine::{Session, SizesReport, keys, with_commas};
use std::io::{self, Write};

#[derive(clap::Args)]
pub struct Sizes {
    #[command(flatten)]
    document: DocumentArguments,
    /// The layout of the tables
    #[arg(long)]
    layout: Option<String>,
}

impl Sizes {
    pub fn run(self, terminal: &mut Terminal) -> Outcome {
        let mut document = self.document.read(terminal)?;
        document.options.extend(self.layout.map(|layout| (keys::LAYOUT.to_owned(), layout)));
        let report = Session::default().sizes(&document, terminal)?;
        terminal.answer(&report, |output| print(output, &report))?;
        Ok(true)
    }
}

fn print(output: &mut dyn Write, report: &SizesReport) -> io::Result<()> {
    writeln!(output, "{}, as {}\n", report.shape, report.layout)?;
    let mut rows = vec![["step", "left", "", "bytes", ""].map(String::from).to_vec()];
    for step in &report.steps {
        let unit = match (step.count, step.unit.as_str()) {
            (1, unit) => unit,
            (_, "entry") => "entries",
            _ => "cells",
        };
        let [count, bytes] = [step.count, step.bytes].map(with_commas);
        rows.push(vec![step.name.clone(), count, unit.to_owned(), bytes, step.sentence.clone()]);
    }
    table::columns(output, "lrlrl", &rows)?;
    writeln!(output)?;
    overview::rankings(output, &report.rankings, &report.finding)?;
    writeln!(output, "\n{}", report.advice)
}
