//! `emit`, `bench` and `link`, which take a source of any kind.

use super::document::DocumentArguments;
use crate::terminal::{InputArguments, Outcome, Terminal, table};
use basecheck_engine::bench::{BenchReport, BenchResult};
use basecheck_engine::{Problem, Session, link, text, with_commas};
use std::io::{self, Write};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Write a scanner, parser or keyword recogniser as one source file
    #[command(after_help = "\
Examples:
  basecheck emit scanner.l --lang c --layout graph+classes --main > scanner.c
  basecheck emit parser.y --lang rust --layout double-array
  basecheck emit keywords.txt --lang masm")]
    Emit(Emit),
    /// Race the layouts on an input
    #[command(after_help = "\
Examples:
  basecheck bench scanner.l program.c
  basecheck bench scanner.l program.c --layout Cem --layout tuned
  basecheck bench parser.y")]
    Bench(Bench),
    /// Print a permalink that opens a source in the playground
    #[command(after_help = "\
Examples:
  basecheck link scanner.l --base https://example.edu/basecheck/
  echo '(a|b)*abb' | basecheck link - --text ababb --stage dfa --step 3")]
    Link(Link),
}

#[derive(clap::Args)]
pub struct Emit {
    #[command(flatten)]
    document: DocumentArguments,
    /// The language; masm is for word lists only
    #[arg(long, default_value = "c", value_parser = ["c", "rust", "masm"])]
    lang: String,
    /// The layout of the tables
    #[arg(long)]
    layout: Option<String>,
    /// Add a main that reads the file named by its argument
    #[arg(long)]
    main: bool,
}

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

#[derive(clap::Args)]
#[command(mut_arg("input", |it| it.help("A file to put in the input editor")))]
pub struct Link {
    #[command(flatten)]
    document: DocumentArguments,
    #[command(flatten)]
    input: InputArguments,
    /// Where the playground is served
    #[arg(long, value_name = "URL", default_value = "http://127.0.0.1:8080/")]
    base: String,
    /// The stage to open, such as dfa or packed
    #[arg(long)]
    stage: Option<String>,
    /// The step to open, from 0
    #[arg(long)]
    step: Option<usize>,
    /// The layout to choose
    #[arg(long)]
    layout: Option<String>,
}

impl Command {
    pub fn run(self, terminal: &mut Terminal) -> Outcome {
        match self {
            Self::Emit(command) => command.run(terminal),
            Self::Bench(command) => command.run(terminal),
            Self::Link(command) => command.run(terminal),
        }
    }
}

impl Emit {
    fn run(self, terminal: &mut Terminal) -> Outcome {
        let mut document = self.document.read(terminal)?;
        document.options.extend(self.layout.map(|layout| ("layout".to_owned(), layout)));
        let file = Session::default().download(&document, &self.lang, self.main, terminal)?;
        terminal.report(&file, |output| output.write_all(file.text.as_bytes()))?;
        Ok(true)
    }
}

impl Bench {
    fn run(self, terminal: &mut Terminal) -> Outcome {
        let document = self.document.read(terminal)?;
        let mut session = Session::default();
        session.set_input_file(self.input.is_given().then(|| self.input.read()).transpose()?);
        let report = session.bench(&document, &self.layouts, terminal)?;
        terminal.report(&report, |output| print_results(output, &report))?;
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
    writeln!(output, "\nMedians of {} rounds. * Nothing as small is faster.", report.rounds)
}

impl Link {
    fn run(self, terminal: &mut Terminal) -> Outcome {
        let mut document = self.document.read(terminal)?;
        if self.input.is_given() {
            let input = text::decode(&self.input.read()?)?.without_guessing();
            document.input = input.map_err(|_| {
                Problem::new("input", "a link holds only text, and this input is not UTF-8")
            })?;
        }
        document.options.extend(self.layout.map(|layout| ("layout".to_owned(), layout)));
        document.stage = self.stage.unwrap_or(document.stage);
        document.step = self.step.or(document.step);
        let base = self.base.split('#').next().unwrap_or_default();
        let url = format!("{base}{}", link::encode(&document));
        terminal.report(&serde_json::json!({ "url": url }), |output| writeln!(output, "{url}"))?;
        Ok(true)
    }
}
