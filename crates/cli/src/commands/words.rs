//! `dict`.

use crate::terminal::{Outcome, Terminal, table};
use basecheck_engine::words::{self, DictReport, DictRequest, Lookup};
use basecheck_engine::{Page, keys};
use std::io::{self, Write};
use std::path::PathBuf;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Build a word list into a trie and a minimal DFA, and look words up
    #[command(after_help = "\
Examples:
  basecheck dict keywords.txt
  basecheck dict keywords.txt --lookup while
  basecheck dict keywords.txt --prefix un
  basecheck dict /usr/share/dict/words --number 1000 --json")]
    Dict {
        /// A word on each line, with an optional attribute after a tab, or CSV, `word count`
        /// lines or hunspell's .dic; `-` is standard input
        file: PathBuf,
        /// Print this word's number and attribute; exit with 1 if the list lacks it
        #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
        lookup: Option<String>,
        /// Print the word at this place in code point order, from 1
        #[arg(long, conflicts_with = "lookup")]
        number: Option<usize>,
        /// Print the words that begin with this; exit with 1 if there is none
        #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
        #[arg(conflicts_with_all = ["lookup", "number", "prefixes_of"])]
        prefix: Option<String>,
        /// Print the words that this begins with; exit with 1 if there is none
        #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
        #[arg(conflicts_with_all = ["lookup", "number"])]
        prefixes_of: Option<String>,
        /// Look up through these arrays: dense, johnson, graph, dense+trie, johnson+trie or aoe
        #[arg(long)]
        layout: Option<String>,
    },
}

impl Command {
    pub fn run(self, terminal: &mut Terminal) -> Outcome {
        let Self::Dict { file, lookup, number, prefix, prefixes_of, layout } = self;
        let document = terminal.read_source(Page::Words, "source", &file)?;
        let read_as = document.option(keys::READ_AS).map(str::to_owned);
        let mut request = DictRequest::new(document.source);
        request.read_as = read_as;
        (request.lookup, request.number, request.layout) = (lookup, number, layout);
        request.prefix = prefix;
        request.prefixes_of = prefixes_of;
        let report = words::dict(&request, terminal)?;
        terminal.answer(&report, |output| match (&report.lookup, &report.found) {
            (Some(lookup), _) => print_lookup(output, lookup),
            (None, Some(found)) => print_found(output, found),
            (None, None) => print_figures(output, &report),
        })?;
        let lacks_word = report.lookup.is_some_and(|lookup| lookup.number.is_none());
        Ok(!lacks_word && report.found.is_none_or(|found| !found.is_empty()))
    }
}

fn print_lookup(output: &mut dyn Write, lookup: &Lookup) -> io::Result<()> {
    let text = match (&lookup.word, lookup.number, &lookup.value) {
        (Some(word), Some(number), Some(value)) => {
            format!("{word} is word {number}, with the attribute {value}")
        }
        (Some(word), Some(number), None) => format!("{word} is word {number}"),
        _ => "not in the list".to_owned(),
    };
    writeln!(output, "{}", table::harmless(&text.replace('\t', " ")))
}

fn print_found(output: &mut dyn Write, found: &[String]) -> io::Result<()> {
    if found.is_empty() {
        let _ = writeln!(io::stderr(), "no such word");
    }
    found.iter().try_for_each(|word| writeln!(output, "{}", table::harmless(word)))
}

fn print_figures(output: &mut dyn Write, report: &DictReport) -> io::Result<()> {
    let figures = [
        ("words", report.words),
        ("trie states", report.trie_states),
        ("minimal states", report.minimal_states),
        ("groups", report.groups),
    ];
    table::reading(output, &report.read_as)?;
    table::figures(output, &figures)?;
    table::layouts(output, &report.layouts)?;
    if !report.too_large.is_empty() {
        writeln!(output, "\npast the limit on table cells: {}", report.too_large.join(", "))?;
    }
    Ok(())
}
