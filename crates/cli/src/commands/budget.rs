//! `--max-bytes`, which fails a command whose tables have outgrown a size.

use crate::terminal::Terminal;
use basecheck_engine::{Problem, Reading, Report, with_commas};
use serde::Serialize;
use std::io::{self, Write};

/// The layouts that `emit` writes unless it is told otherwise.
pub const GRAMMAR_LAYOUT: &str = "double-array";
pub const LEXER_LAYOUT: &str = "johnson+classes";

#[derive(clap::Args)]
pub struct BudgetArguments {
    /// Exit with 1 if the tables take more bytes than this
    #[arg(long, value_name = "N")]
    max_bytes: Option<u64>,
    /// The layout that --max-bytes measures [default: the one that `emit` writes]
    #[arg(long, requires = "max_bytes")]
    layout: Option<String>,
}

#[derive(Serialize)]
struct Budget {
    layout: String,
    /// `None` for a layout that passes a limit, and so is over any budget.
    bytes: Option<usize>,
    max_bytes: u64,
    exceeded: bool,
    message: String,
}

/// A report, and how it stands to the budget if there is one.
#[derive(Serialize)]
pub struct Budgeted<'a, R> {
    #[serde(flatten)]
    report: &'a R,
    #[serde(skip_serializing_if = "Option::is_none")]
    budget: Option<Budget>,
}

impl BudgetArguments {
    /// `usual` is the layout to measure unless the flag names one. `sizes` has the layouts that were made.
    pub fn judge<'a, R>(
        &self,
        report: &'a R,
        usual: &str,
        sizes: &[(&str, Option<usize>)],
    ) -> Result<Budgeted<'a, R>, Problem> {
        let Some(max_bytes) = self.max_bytes else { return Ok(Budgeted { report, budget: None }) };
        let layout = self.layout.as_deref().unwrap_or(usual);
        let size = sizes.iter().find(|(name, _)| *name == layout);
        if size.is_none() && self.layout.is_some() {
            let names: Vec<&str> = sizes.iter().map(|(name, _)| *name).collect();
            let message =
                format!("there is no layout `{layout}` here; there are {}", names.join(", "));
            return Err(Problem::new("layout", message));
        }
        let bytes = size.and_then(|&(_, bytes)| bytes);
        let exceeded = bytes.is_none_or(|bytes| bytes as u64 > max_bytes);
        let standing = if exceeded { "more than" } else { "within" };
        let message = match bytes.map(with_commas) {
            Some(bytes) => format!(
                "the {layout} layout takes {bytes} bytes, {standing} --max-bytes {max_bytes}"
            ),
            None => format!(
                "the {layout} layout is too large to make, so it fails --max-bytes {max_bytes}"
            ),
        };
        let budget = Budget { layout: layout.to_owned(), bytes, max_bytes, exceeded, message };
        Ok(Budgeted { report, budget: Some(budget) })
    }
}

impl<R: Report + Serialize> Budgeted<'_, R> {
    /// Prints the report, and returns whether it is within the budget.
    pub fn answer(
        &self,
        terminal: &mut Terminal,
        for_a_person: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<bool> {
        let printed = terminal.answer(self, for_a_person);
        let exceeded = self.budget.as_ref().filter(|budget| budget.exceeded);
        match exceeded {
            Some(budget) => terminal.show_problems(&[Problem::new("max-bytes", &budget.message)]),
            None => return printed.map(|()| true),
        }
        no_despite_a_closed_pipe(printed)
    }
}

/// A closed pipe ends a command with 0, but a check that has failed must still fail.
pub fn no_despite_a_closed_pipe<T>(printed: io::Result<T>) -> io::Result<bool> {
    match printed {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error),
        _ => Ok(false),
    }
}

impl<R: Report> Report for Budgeted<'_, R> {
    fn reading(&self) -> Reading {
        self.report.reading()
    }
}

/// The sizes in a report's `layouts`, as [`BudgetArguments::judge`] takes them.
pub fn sizes(layouts: &[basecheck_engine::LayoutSummary]) -> Vec<(&str, Option<usize>)> {
    layouts.iter().map(|layout| (layout.name.as_str(), Some(layout.bytes))).collect()
}
