//! `diff`.

use super::budget::{self, BudgetArguments};
use crate::terminal::table::{self, harmless};
use crate::terminal::{Opened, Outcome, Terminal, blame, name_of};
use basecheck_engine::diff::{self, Change, DiffReport};
use basecheck_engine::{Document, Failure, Page, Problem, keys, with_commas};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// A person is shown this many changes of each sort; the JSON has more.
const CHANGES_SHOWN: usize = 10;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  basecheck diff old.y new.y
  git show main:parser.y | basecheck diff - parser.y --max-bytes 40000 --deny-warnings
  basecheck diff old.l new.l --json

Exits with 1 if a conflict was gained.")]
pub struct Diff {
    /// A grammar or a flex file as it was; `-` is standard input
    old: PathBuf,
    /// The same as it is now
    new: PathBuf,
    /// What the files hold, where their extension or content does not tell
    #[arg(long, value_parser = ["grammar", "lexer"])]
    kind: Option<String>,
    /// How to find both grammars' lookaheads [default: each file's lr.type, else lalr]
    #[arg(long, value_parser = ["lr0", "slr", "lalr", "ielr", "lr1"])]
    method: Option<String>,
    #[command(flatten)]
    budget: BudgetArguments,
}

impl Diff {
    pub fn run(self, terminal: &mut Terminal) -> Outcome {
        let [old, new] = self.read(terminal)?;
        let report = diff::compare(&old, &new, terminal)?;
        let usual =
            if new.page == Page::Lexer { budget::LEXER_LAYOUT } else { budget::GRAMMAR_LAYOUT };
        let sizes: Vec<_> = report.layouts.iter().map(|it| (it.name.as_str(), it.after)).collect();
        let judged =
            self.budget.judge(&report, new.option(keys::LAYOUT).unwrap_or(usual), &sizes)?;
        let is_within_budget = judged.answer(terminal, |output| print(output, &report));
        if report.conflicts_added > 0 {
            return Ok(budget::no_despite_a_closed_pipe(is_within_budget)?);
        }
        Ok(is_within_budget?)
    }

    fn read(&self, terminal: &mut Terminal) -> Result<[Document; 2], Failure> {
        let old = terminal.open_source(diff::OLD, &self.old)?;
        let new = terminal.open_source("source", &self.new)?;
        let asked = self.kind.as_deref().and_then(Page::from_name);
        // One of the two often comes through a pipe, and has no extension to tell its kind.
        let kinds = [kind_of(&self.new, &new), kind_of(&self.old, &old)];
        let page =
            asked.or(kinds.into_iter().flatten().find(|page| page.can_pin())).ok_or_else(|| {
                let message = format!(
                    "{} is not seen to be a grammar or a lexer; say which with --kind",
                    name_of(&self.new)
                );
                Problem::new("source", message)
            })?;
        let page_of = |path: &Path, kind: Option<Page>| match asked {
            None if path.extension().is_some() => kind.filter(|it| it.can_pin()).unwrap_or(page),
            _ => page,
        };
        let old =
            self.document(old, page_of(&self.old, kinds[1]), terminal).map_err(blame(diff::OLD))?;
        Ok([old, self.document(new, page_of(&self.new, kinds[0]), terminal)?])
    }

    fn document(
        &self,
        opened: Opened,
        page: Page,
        terminal: &mut Terminal,
    ) -> Result<Document, Failure> {
        let document = match opened {
            Opened::Stored(document) => document,
            Opened::Plain(decoded) => page.document_of_file(decoded)?,
        };
        let flags = Document::new(document.page, "");
        terminal.with_flag(flags, keys::METHOD, self.method.as_deref()).check_options()?;
        let document = terminal.with_reading("source", document);
        Ok(terminal.with_flag(document, keys::METHOD, self.method.as_deref()))
    }
}

fn kind_of(path: &Path, opened: &Opened) -> Option<Page> {
    match opened {
        Opened::Stored(document) => Some(document.page),
        Opened::Plain(decoded) => Page::detect(&name_of(path), &decoded.text),
    }
}

fn print(output: &mut dyn Write, report: &DiffReport) -> io::Result<()> {
    let headings = ["", "before", "after", "change"].map(String::from);
    let rows: Vec<_> = [headings].into_iter().chain(report.figures()).map(Vec::from).collect();
    table::columns(output, "lrrl", &rows)?;
    writeln!(output)?;
    if report.changes.is_empty() {
        return writeln!(output, "No rule, state or conflict has changed.");
    }
    let is_same_sort =
        |a: &Change, b: &Change| (a.subject, a.difference) == (b.subject, b.difference);
    let mut left_out = report.unlisted();
    for sort in report.changes.chunk_by(is_same_sort) {
        left_out += sort.len().saturating_sub(CHANGES_SHOWN);
        for change in sort.iter().take(CHANGES_SHOWN) {
            let line = change.line.map(|line| format!(", line {line}")).unwrap_or_default();
            writeln!(output, "{}{line}: {}", change.heading(), harmless(&change.text))?;
        }
    }
    if left_out > 0 {
        writeln!(
            output,
            "… and {} more; --json lists up to 200 of each sort",
            with_commas(left_out)
        )?;
    }
    if report.conflicts_added > 0 {
        writeln!(output, "\nConflicts gained: {}.", with_commas(report.conflicts_added))?;
    }
    Ok(())
}
