//! What every command shares: reading files, printing reports and problems, and progress.

mod flags;
pub mod lookaheads;
pub mod overview;
mod problems;
mod progress;
mod read;
pub mod screen;
mod source;
mod stream;
pub mod table;
mod write;

pub use read::{InputArguments, blame, name_of};
pub use source::{Opened, wrong_page};

use basecheck_engine::grammar::ParseReport;
use basecheck_engine::{Document, Failure, Host, Problem, Reading, Report};
use problems::Named;
use progress::Progress;
use serde::Serialize;
use std::collections::BTreeMap;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;
use std::time::Instant;

/// Yes (exit 0), no (exit 1), or why there is no answer.
pub type Outcome = Result<bool, Stop>;

pub enum Stop {
    Failed(Failure),
    /// Standard output took no more.
    Output(io::Error),
}

impl From<Failure> for Stop {
    fn from(failure: Failure) -> Self {
        Self::Failed(failure)
    }
}

impl From<Problem> for Stop {
    fn from(problem: Problem) -> Self {
        Self::Failed(problem.into())
    }
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// An answer that the command line made itself, with the fields of the reading that it came from.
#[derive(Serialize)]
pub struct Derived {
    #[serde(flatten)]
    pub fields: serde_json::Value,
    #[serde(flatten)]
    pub reading: Reading,
}

impl Report for Derived {
    fn reading(&self) -> Reading {
        self.reading.clone()
    }
}

pub struct Terminal {
    pub json: bool,
    /// Whether a warning turns a yes into a no.
    pub denies_warnings: bool,
    /// What `--read-as` asks for.
    pub read_as: Option<String>,
    has_warned: bool,
    /// The text of each field, to quote in problems.
    fields: BTreeMap<String, Named>,
    started: Instant,
    progress: Option<Progress>,
    /// The field that has read standard input, which can be read only once.
    standard_input_holds: Option<String>,
    /// These must not be written.
    files_read: Vec<same_file::Handle>,
}

impl Terminal {
    pub fn new(json: bool) -> Self {
        let (fields, started) = (BTreeMap::new(), Instant::now());
        Self {
            json,
            denies_warnings: false,
            read_as: None,
            has_warned: false,
            fields,
            started,
            progress: None,
            standard_input_holds: None,
            files_read: Vec::new(),
        }
    }

    /// Lets problems in `field` quote `text`, under the name of its file or argument.
    pub fn remember(&mut self, field: &str, name: &str, text: &str) {
        self.fields
            .insert(field.to_owned(), Named { name: name.to_owned(), text: text.to_owned() });
    }

    /// Sets the option `key` if its flag was given, and otherwise keeps what a link has for it.
    pub fn with_flag(&mut self, document: Document, key: &str, flag: Option<&str>) -> Document {
        let Some(value) = flag else { return document };
        self.remember(key, &format!("--{key}"), value);
        document.with_option(key, value)
    }

    /// Standard output, for a command that prints as it goes. Flush it at the end.
    pub fn output(&mut self) -> impl Write + use<> {
        self.clear_progress();
        BufWriter::with_capacity(1 << 16, io::stdout().lock())
    }

    /// As [`Self::report`], with the warnings. Every command that reads a source answers this way.
    pub fn answer(
        &mut self,
        report: &(impl Report + Serialize),
        for_a_person: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        self.show_reading(report);
        self.report(report, for_a_person)
    }

    fn show_reading(&mut self, report: &impl Report) {
        let warnings = report.reading().warnings;
        self.has_warned |= !warnings.is_empty();
        self.show_problems(&warnings);
    }

    /// Prints `report` as JSON, or lets `for_a_person` print it.
    pub fn report(
        &mut self,
        report: &impl Serialize,
        for_a_person: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut output = self.output();
        if self.json {
            serde_json::to_writer(&mut output, report)?;
            writeln!(output)?;
        } else {
            for_a_person(&mut output)?;
        }
        output.flush()
    }

    /// Shows problems on standard error, unless the JSON carries them.
    pub fn show_problems(&mut self, problems: &[Problem]) {
        self.clear_progress();
        for problem in problems.iter().filter(|_| !self.json) {
            let text = problems::render(problem, self.fields.get(&problem.field));
            let _ = writeln!(anstream::stderr(), "{text}");
        }
    }

    /// The errors that a parser reported after its first, as it recovered.
    pub fn show_later_errors(&mut self, report: &ParseReport) {
        let later = report.errors.iter().skip(1).map(|error| error.problem.clone());
        self.show_problems(&Vec::from_iter(later));
        let unlisted = report.recovered.iter().flatten().skip(report.errors.len());
        for place in unlisted.filter(|_| !self.json) {
            let (line, column) = (place.line, place.column);
            let _ =
                writeln!(anstream::stderr(), "error: syntax error at line {line}, column {column}");
        }
    }

    pub fn finish(mut self, outcome: Outcome) -> ExitCode {
        self.clear_progress();
        let is_denied = self.denies_warnings && self.has_warned;
        let exit_code = |yes: bool| ExitCode::from(u8::from(!yes || is_denied));
        let mut failure = match outcome {
            Ok(yes) => return exit_code(yes),
            Err(Stop::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
                return exit_code(true);
            }
            Err(Stop::Output(error)) => {
                // Standard output cannot carry this, so it goes to standard error.
                self.json = false;
                Problem::new("output", format!("cannot write: {error}")).into()
            }
            Err(Stop::Failed(failure)) => failure,
        };
        failure.errors.iter_mut().for_each(flags::name_flag);
        if self.report(&failure, |_| Ok(())).is_err() {
            self.json = false;
        }
        self.show_reading(&failure);
        self.show_problems(&failure.errors);
        ExitCode::from(2)
    }

    fn clear_progress(&mut self) {
        self.progress = None;
    }
}

impl Host for Terminal {
    fn now(&self) -> f64 {
        self.started.elapsed().as_secs_f64() * 1_000.0
    }

    fn progress(&mut self, task: &str, fraction: Option<f64>) {
        self.progress.get_or_insert_with(Progress::new).report(task, fraction);
    }
}
