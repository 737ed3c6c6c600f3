//! `search`.

use crate::terminal::{InputArguments, Outcome, Terminal, table};
use basecheck_engine::words::{self, Found};
use basecheck_engine::{Document, Page, keys};
use std::io::{self, Write};
use std::path::PathBuf;

pub const EXAMPLES: &str = "\
Examples:
  basecheck search signatures.txt access.log
  basecheck search names.txt novel.txt -i --count
  basecheck search words.txt --text ushers --overlapping --json";

#[derive(clap::Args)]
pub struct Search {
    /// A word list, as `dict` takes it; in a word, \xHH stands for that byte
    words: PathBuf,
    #[command(flatten)]
    input: InputArguments,
    #[command(flatten)]
    options: SearchOptions,
    /// Print only how many hits there are
    #[arg(short, long)]
    count: bool,
    /// The layout to search with: dense, johnson, graph or tuned
    #[arg(long)]
    layout: Option<String>,
}

#[derive(clap::Args)]
pub struct SearchOptions {
    /// Find every hit of a word list, and not only the leftmost-longest
    #[arg(long)]
    overlapping: bool,
    /// Let a letter stand for all of its cases
    #[arg(short, long)]
    ignore_case: bool,
}

impl SearchOptions {
    /// The keys of the options that were asked for.
    pub fn keys(&self) -> impl Iterator<Item = &'static str> {
        let flags = [(keys::OVERLAPPING, self.overlapping), (keys::IGNORE_CASE, self.ignore_case)];
        flags.into_iter().filter(|&(_, is_on)| is_on).map(|(key, _)| key)
    }
}

impl Search {
    pub fn run(self, terminal: &mut Terminal) -> Outcome {
        let document = terminal.read_source(Page::Words, "source", &self.words)?;
        let switch_on = |document: Document, key| document.with_option(key, "on");
        let document = self.options.keys().fold(document, switch_on);
        let document = terminal.with_flag(document, keys::LAYOUT, self.layout.as_deref());

        let listed = (!self.count).then_some("matches");
        let report = terminal.stream(&self.input, listed, |input, listing| {
            let mut line = Vec::new();
            let mut print = |found: Found| {
                listing.item(&[found.number, found.start, found.end], |output, _| {
                    line.clear();
                    write_line(&mut line, found);
                    output.write_all(&line)
                });
            };
            words::search(&document, input, if self.count { None } else { Some(&mut print) })
        })?;

        match (terminal.json, self.count, report.count) {
            (false, true, count) => writeln!(io::stdout(), "{count}")?,
            (false, false, 0) => drop(writeln!(io::stderr(), "no match")),
            _ => {}
        }
        Ok(report.count > 0)
    }
}

/// There may be millions of these, and `write!` would take longer than the search.
fn write_line(line: &mut Vec<u8>, found: Found) {
    let mut digits = itoa::Buffer::new();
    for (number, after) in [(found.start, ".."), (found.end, "\t"), (found.number, "\t")] {
        line.extend_from_slice(digits.format(number).as_bytes());
        line.extend_from_slice(after.as_bytes());
    }
    write_text(line, found.word());
    if let Some(attribute) = found.attribute() {
        line.push(b'\t');
        write_text(line, attribute);
    }
    line.push(b'\n');
}

fn write_text(line: &mut Vec<u8>, text: &str) {
    if text.contains(char::is_control) {
        line.extend_from_slice(table::harmless(&text.replace('\t', " ")).as_bytes());
    } else {
        line.extend_from_slice(text.as_bytes());
    }
}
