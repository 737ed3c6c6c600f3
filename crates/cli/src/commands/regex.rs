//! `regex`, `match` and `equiv`.

use super::matching::{self, Match};
use super::pattern::{self, Dialect, Given};
use crate::terminal::{Outcome, Terminal, table};
use basecheck_engine::{Document, Failure, Page, Problem, Session, Severity, keys, regex};
use std::path::{Path, PathBuf};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Build a regex or an automaton, and list the size of each stage and layout
    #[command(after_help = "\
Examples:
  basecheck regex '(a|b)*abb'
  basecheck regex --syntax textbook '(0+10)*10' --strings 5
  basecheck regex '(ab)*' --complement --to regex
  basecheck regex -f homework.jff --to automaton")]
    Regex(Regex),
    /// Find a regex's leftmost-longest matches
    #[command(after_help = matching::EXAMPLES)]
    Match(Match),
    /// Say whether two regexes or automata are equivalent, or give a string that tells them apart
    #[command(after_help = "\
Examples:
  basecheck equiv '(a|b)*' '(a*b*)*'
  basecheck equiv --syntax textbook -f homework.jff '(0+1)*01'")]
    Equiv(Equiv),
}

#[derive(clap::Args)]
pub struct Regex {
    /// A regex; leave it out with -f
    pattern: Option<String>,
    /// Read the pattern, an automaton, a JFLAP file, a saved file or a permalink
    #[arg(short, long, conflicts_with = "pattern")]
    file: Option<PathBuf>,
    #[command(flatten)]
    dialect: Dialect,
    /// Take the strings over its alphabet that it rejects
    #[arg(long, group = "operation")]
    complement: bool,
    /// Take the strings that this pattern accepts too
    #[arg(long, group = "operation", value_name = "PATTERN")]
    intersection: Option<String>,
    /// Add the strings that this pattern accepts
    #[arg(long, group = "operation", value_name = "PATTERN")]
    union: Option<String>,
    /// Leave out the strings that this pattern accepts
    #[arg(long, group = "operation", value_name = "PATTERN")]
    difference: Option<String>,
    /// List this many of the shortest accepted and rejected strings instead
    #[arg(long, value_name = "COUNT")]
    strings: Option<usize>,
    /// Print the result as a regex, or its minimal DFA as text or for JFLAP, instead
    #[arg(long, value_name = "FORM", value_parser = ["regex", "automaton", "jff"], conflicts_with = "strings")]
    to: Option<String>,
}

#[derive(clap::Args)]
pub struct Equiv {
    /// The two regexes, less any given with -f
    #[arg(value_name = "PATTERN")]
    patterns: Vec<String>,
    /// Read a side from a file: a pattern, an automaton, a JFLAP file, a saved file or a permalink. Files come first
    #[arg(short, long = "file", value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    dialect: Dialect,
}

impl Command {
    pub fn run(self, terminal: &mut Terminal) -> Outcome {
        match self {
            Self::Regex(command) => command.run(terminal),
            Self::Match(command) => command.run(terminal),
            Self::Equiv(command) => command.run(terminal),
        }
    }
}

impl Regex {
    fn run(self, terminal: &mut Terminal) -> Outcome {
        let given = Given::either(self.pattern.as_deref(), self.file.as_deref())?;
        let mut document = self.dialect.read(terminal, "source", given)?;
        pattern::refuse_counters("source", &document)?;
        document.page = Page::Regex;
        document.options.remove(keys::ENCODING);
        let complement = self.complement.then(String::new);
        let operations = [
            ("complement", complement),
            ("intersection", self.intersection),
            ("union", self.union),
            ("difference", self.difference),
        ];
        if let Some((operation, other)) =
            operations.into_iter().find_map(|(name, it)| Some((name, it?)))
        {
            terminal.remember(keys::OTHER, &format!("--{operation}"), &other);
            document =
                document.with_option(keys::OPERATION, operation).with_option(keys::OTHER, other);
        }
        if let Some(form) = self.to {
            let file = Session::default().download(&document, &form, false, terminal)?;
            terminal.answer(&file, |output| output.write_all(file.text.as_bytes()))?;
            return Ok(true);
        }
        match self.strings {
            Some(count) => list_strings(&document, count, terminal),
            None => describe(&document, terminal),
        }
    }
}

fn describe(document: &Document, terminal: &mut Terminal) -> Outcome {
    let report = regex::describe(document, terminal)?;
    terminal.answer(&report, |output| {
        let figures = [
            ("NFA states", report.nfa_states),
            ("DFA states", report.dfa_states),
            ("minimal states", report.minimal_states),
            ("classes", report.classes),
        ];
        table::reading(output, &report.read_as)?;
        table::figures(output, &figures)?;
        table::layouts(output, &report.layouts)
    })?;
    Ok(true)
}

fn list_strings(document: &Document, count: usize, terminal: &mut Terminal) -> Outcome {
    let strings = regex::strings(document, count, terminal)?;
    terminal.answer(&strings, |output| {
        let lists = [&strings.accepted, &strings.rejected];
        let row = |row: usize| {
            lists.map(|list| list.get(row).map(|it| format!("{it:?}")).unwrap_or_default()).to_vec()
        };
        let mut rows = vec![vec!["accepted".to_owned(), "rejected".to_owned()]];
        rows.extend((0..lists[0].len().max(lists[1].len())).map(row));
        table::columns(output, "ll", &rows)
    })?;
    Ok(true)
}

impl Equiv {
    fn run(self, terminal: &mut Terminal) -> Outcome {
        let files = self.files.iter().map(|file| Given::File(file));
        let sides: Vec<_> =
            files.chain(self.patterns.iter().map(|it| Given::Argument(it))).collect();
        let [first, second] = sides[..] else {
            return Err(Problem::new(
                "arguments",
                format!("equiv compares two patterns or files, and was given {}", sides.len()),
            )
            .into());
        };
        let mut read = |field, given| -> Result<Document, Failure> {
            let document = self.dialect.read(terminal, field, given)?;
            pattern::refuse_counters(field, &document)?;
            pattern::refuse_operation(field, &document)?;
            Ok(document)
        };
        let mut report = regex::compare(&read("source", first)?, &read(keys::OTHER, second)?)?;
        report.warnings.extend(file_taken_for_pattern("source", first));
        report.warnings.extend(file_taken_for_pattern(keys::OTHER, second));
        terminal.answer(&report, |output| {
            match report.witness.as_ref().zip(report.accepted_by.as_ref()) {
                Some((witness, side)) => {
                    writeln!(output, "not equivalent: only the {side} accepts {witness:?}")
                }
                None => writeln!(output, "equivalent"),
            }
        })?;
        Ok(report.equivalent)
    }
}

/// `equiv homework.jff …` has lost its `-f`.
fn file_taken_for_pattern(field: &str, given: Given) -> Option<Problem> {
    let Given::Argument(name) = given else { return None };
    let path = Path::new(name);
    let is_source_file = path.extension().is_some_and(|it| it != "basecheck") && path.is_file();
    let message =
        format!("`{name}` is read as a regex; for the file of that name, write -f before it");
    let mut warning = Problem::new(field, message);
    warning.severity = Severity::Warning;
    is_source_file.then_some(warning)
}
