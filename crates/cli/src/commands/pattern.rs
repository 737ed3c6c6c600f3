//! The arguments that say what a pattern is, and how to read it.

use crate::terminal::{Opened, Terminal, blame, wrong_page};
use basecheck_engine::{Document, Failure, Page, Problem, keys, link};
use std::path::Path;

/// What a saved file or a link says about how its pattern is read and matched.
const PATTERN_OPTIONS: [&str; 6] =
    [keys::SYNTAX, keys::IGNORE_CASE, keys::ALPHABET, keys::READ_AS, keys::ENCODING, keys::WHERE];

#[derive(clap::Args)]
pub struct Dialect {
    /// In the textbook syntax, + is union. A saved file or a link knows its own
    #[arg(long, default_value = "standard", value_parser = ["standard", "textbook"])]
    syntax: String,
    /// Let a letter stand for all of its cases
    #[arg(short, long)]
    ignore_case: bool,
    /// The only symbols that there are: 01, or [a-z]
    #[arg(long, value_name = "SYMBOLS")]
    alphabet: Option<String>,
}

/// Where a pattern is to be found.
#[derive(Clone, Copy)]
pub enum Given<'a> {
    Argument(&'a str),
    File(&'a Path),
}

impl<'a> Given<'a> {
    pub fn either(argument: Option<&'a str>, file: Option<&'a Path>) -> Result<Self, Problem> {
        let given = file.map(Self::File).or(argument.map(Self::Argument));
        given.ok_or_else(|| Problem::new("arguments", "a pattern is missing; give one, or -f FILE"))
    }
}

impl Dialect {
    /// The pattern as a document, whose source is remembered as `field`.
    pub fn read(
        &self,
        terminal: &mut Terminal,
        field: &str,
        given: Given,
    ) -> Result<Document, Failure> {
        let mut document = match given {
            Given::File(path) => self.read_file(terminal, field, path)?,
            Given::Argument(name) if name.ends_with(".basecheck") && Path::new(name).is_file() => {
                self.read_file(terminal, field, Path::new(name))?
            }
            Given::Argument(address) if link::is_link(address) => {
                pattern_of(field, terminal.open_link(field, address)?)?
            }
            Given::Argument(pattern) => {
                terminal.remember(field, "pattern", pattern);
                Document::new(Page::Regex, pattern).with_option(keys::SYNTAX, &self.syntax)
            }
        };
        if self.ignore_case {
            document = document.with_option(keys::IGNORE_CASE, "on");
        }
        let document = terminal.with_flag(document, keys::ALPHABET, self.alphabet.as_deref());
        Ok(terminal.with_reading(field, document))
    }

    fn read_file(
        &self,
        terminal: &mut Terminal,
        field: &str,
        path: &Path,
    ) -> Result<Document, Failure> {
        match terminal.open_source(field, path)? {
            Opened::Stored(document) => pattern_of(field, document),
            Opened::Plain(decoded) => {
                let document = Page::Regex.document_of_file(decoded).map_err(blame(field))?;
                Ok(document.with_option(keys::SYNTAX, &self.syntax))
            }
        }
    }
}

/// A stored document without its input, its view, and the rest of an exercise.
fn pattern_of(field: &str, stored: Document) -> Result<Document, Failure> {
    if !matches!(stored.page, Page::Regex | Page::Encodings | Page::Counting) {
        return Err(wrong_page(field, stored.page, Page::Regex));
    }
    let mut document = Document::new(stored.page, &stored.source);
    let has_operation = stored.option(keys::OPERATION).is_some_and(|name| name != "compare");
    let of_operation = [keys::OPERATION, keys::OTHER].into_iter().filter(|_| has_operation);
    for key in PATTERN_OPTIONS.into_iter().chain(of_operation) {
        if let Some(value) = stored.option(key) {
            document = document.with_option(key, value);
        }
    }
    Ok(document)
}

/// Refuses a stored pattern that counts, for a command that would read its counters as text.
pub fn refuse_counters(field: &str, document: &Document) -> Result<(), Failure> {
    match document.page {
        Page::Counting => Err(wrong_page(field, Page::Counting, Page::Regex)),
        _ => Ok(()),
    }
}

/// Refuses a stored document whose language is not its source's, for a command that reads only that.
pub fn refuse_operation(field: &str, document: &Document) -> Result<(), Problem> {
    let Some(operation) = document.option(keys::OPERATION) else { return Ok(()) };
    let message = format!(
        "this was saved with the operation `{operation}`; write its result out first, with \
         `basecheck regex -f FILE --to automaton`"
    );
    Err(Problem::new(field, message))
}
