//! The arguments that say what a pattern is, and how to read it.

use super::switch;
use crate::terminal::Terminal;
use basecheck_engine::{Document, Failure, Page, Problem, keys};
use std::path::Path;

#[derive(clap::Args)]
pub struct Dialect {
    /// In the textbook syntax, + is union
    #[arg(long, default_value = "standard", value_parser = ["standard", "textbook"])]
    syntax: String,
    /// Let a letter stand for all of its cases
    #[arg(short, long)]
    ignore_case: bool,
    /// The only symbols that there are: 01, or [a-z]
    #[arg(long, value_name = "SYMBOLS")]
    alphabet: Option<String>,
}

impl Dialect {
    pub fn document(&self, source: String, terminal: &mut Terminal) -> Document {
        let alphabet = self.alphabet.as_deref().unwrap_or_default();
        terminal.remember(keys::ALPHABET, "--alphabet", alphabet);
        Document::new(Page::Regex, source)
            .with_option(keys::SYNTAX, &self.syntax)
            .with_option(keys::IGNORE_CASE, switch(self.ignore_case))
            .with_option(keys::ALPHABET, alphabet)
    }
}

/// The text of `field`: that of a file if one is given, else the argument.
pub fn read(
    terminal: &mut Terminal,
    field: &str,
    argument: Option<&str>,
    file: Option<&Path>,
) -> Result<String, Failure> {
    match (file, argument) {
        (Some(file), _) => Ok(terminal.read_source(Page::Regex, field, file)?.source),
        (None, Some(pattern)) => {
            terminal.remember(field, "pattern", pattern);
            Ok(pattern.to_owned())
        }
        (None, None) => {
            Err(Problem::new("arguments", "a pattern is missing; give one, or -f FILE").into())
        }
    }
}
