//! `bench`.

use super::document::DocumentArguments;
use crate::terminal::{InputArguments, Outcome, Terminal, table};
use basecheck_engine::bench::{BenchReport, BenchResult};
use basecheck_engine::{Session, with_commas};
use std::io::{self, Write};

#[derive(clap::Args)]
#[command(mut_arg("input", |it| it.help("The input; `-` is standard input. With none, a lexer, grammar or word list makes one up")))]
pub struct Bench {
    #[command(flatten)]
    document: DocumentArguments,
    #[command(flatten)]
    input: InputArguments,
    /// Race only this layout; give it again for more
    #[arg(long = "layout", value_name = "LAYOUT")]
    layouts: Vec<String>,
}

impl Bench {
    pub fn run(self, terminal: &mut Terminal) -> Outcome {
        let document = self.document.read(terminal)?;
        let mut session = Session::default();
        session.set_input_file(
            self.input.is_given().then(|| terminal.read_input(&self.input)).transpose()?,
        );
        let report = session.bench(&document, &self.layouts, terminal)?;
        terminal.answer(&report, |output| print_results(output, &report))?;
        Ok(true)
    }
}

fn print_results(output: &mut dyn Write, report: &BenchReport) -> io::Result<()> {
    let columns = |result: &BenchResult| {
        let mut columns = vec![
            (
                "layout".to_owned(),
                format!("{}{}", result.name, if result.pareto { " *" } else { "" }),
            ),
            ("bytes".to_owned(), with_commas(result.bytes)),
            ("MB/s".to_owned(), format!("{:.1}", result.mbps)),
        ];
        columns.extend(
            result.mtokens_per_s.map(|rate| ("M tokens/s".to_owned(), format!("{rate:.1}"))),
        );
        columns.push(("spread".to_owned(), format!("{:.0}%", result.spread * 100.0)));
        columns.into_iter().chain(result.facts.clone()).unzip::<_, _, Vec<_>, Vec<_>>()
    };
    let mut rows: Vec<_> = report.results.iter().take(1).map(|it| columns(it).0).collect();
    let alignment = format!("l{}", "r".repeat(rows.first().map_or(0, |it| it.len() - 1)));
    rows.extend(report.results.iter().map(|it| columns(it).1));
    writeln!(output, "{}\n", report.description)?;
    table::columns(output, &alignment, &rows)?;
    let method = match report.rounds {
        1 => "One round".to_owned(),
        rounds => format!("Medians of {rounds} rounds"),
    };
    writeln!(output, "\n{method}. * Nothing as small is faster.")
}
