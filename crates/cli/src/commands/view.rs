//! The arguments that say what the playground would have open.

use super::document::DocumentArguments;
use crate::terminal::{InputArguments, Terminal};
use basecheck_engine::screen::Screen;
use basecheck_engine::{Document, Failure, Problem, Reading, Report, Session, Severity, keys};
use std::collections::BTreeMap;

#[derive(clap::Args)]
#[command(mut_arg("input", |it| it.help("The input to run on; `-` is standard input")))]
pub struct View {
    #[command(flatten)]
    document: DocumentArguments,
    #[command(flatten)]
    input: InputArguments,
    /// The stage, such as dfa or packed; `show` lists them on its first line
    #[arg(long)]
    stage: Option<String>,
    /// The step of the stage's algorithm, from 0; with none, its result
    #[arg(long)]
    step: Option<usize>,
    /// The layout of the tables
    #[arg(long)]
    layout: Option<String>,
    /// What to click on, such as state:3 or cell:8
    #[arg(long, value_name = "WHAT")]
    select: Option<String>,
}

impl View {
    /// The document and its screen, in a session that has built it.
    pub fn open(&self, terminal: &mut Terminal) -> Result<(Session, Document, Screen), Failure> {
        let (document, mut session) = (self.read(terminal)?, Session::default());
        session.set_input_file(
            self.input.is_given().then(|| terminal.read_input(&self.input)).transpose()?,
        );
        let screen = self.show(&mut session, &document, terminal)?;
        Ok((session, document, screen))
    }

    /// The document with the input in it, and how it is read. A broken source may be shared too,
    /// with its errors as warnings, unless a view of it is named.
    pub fn to_share(&self, terminal: &mut Terminal) -> Result<(Document, Reading), Failure> {
        let mut document = self.read(terminal)?;
        if self.input.is_given() {
            document.input = terminal.read_input_for_link(&self.input)?;
        }
        let mut session = Session::default();
        let reading = if self.stage.is_some() || self.step.is_some() || self.layout.is_some() {
            self.show(&mut session, &document, terminal)?.reading()
        } else {
            session.read(&document, terminal).unwrap_or_else(errors_as_warnings)
        };
        Ok((document, reading))
    }

    fn read(&self, terminal: &mut Terminal) -> Result<Document, Failure> {
        let mut document = self.document.read(terminal)?;
        if let Some(stage) = self.stage.as_ref().filter(|&stage| *stage != document.stage) {
            // A link's step and selection belong to its own stage.
            (document.stage, document.step, document.selection) =
                (stage.clone(), None, String::new());
        }
        document.step = self.step.or(document.step);
        document.selection = self.select.clone().unwrap_or(document.selection);
        document
            .options
            .extend(self.layout.clone().map(|layout| (keys::LAYOUT.to_owned(), layout)));
        Ok(document)
    }

    fn show(
        &self,
        session: &mut Session,
        document: &Document,
        terminal: &mut Terminal,
    ) -> Result<Screen, Failure> {
        let screen = session.show(document, &BTreeMap::new(), terminal)?;
        self.check(&screen).map_err(|message| Problem::new("arguments", message))?;
        Ok(screen)
    }

    /// The page falls back to what it has, but a script must not get another picture than it named.
    fn check(&self, screen: &Screen) -> Result<(), String> {
        if let Some(stage) = self.stage.as_ref().filter(|&stage| *stage != screen.stage) {
            let stages: Vec<&str> = screen.stages.iter().map(|stage| stage.id.as_str()).collect();
            return Err(format!("there is no stage {stage}; there are {}", stages.join(", ")));
        }
        let stage = &screen.stage;
        match (self.step, screen.transport.as_ref().map_or(0, |transport| transport.count)) {
            (Some(_), 0) => Err(format!("the stage {stage} has no steps")),
            (Some(step), count) if step >= count => {
                Err(format!("the stage {stage} has steps 0 to {}, so no step {step}", count - 1))
            }
            _ => Ok(()),
        }
    }
}

fn errors_as_warnings(failure: Failure) -> Reading {
    let mut reading = failure.reading();
    for mut error in failure.errors {
        error.severity = Severity::Warning;
        reading.warnings.push(error);
    }
    reading
}
