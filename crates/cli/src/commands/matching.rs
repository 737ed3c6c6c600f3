//! `match`.

use super::pattern::{self, Dialect, Given};
use super::switch;
use crate::terminal::{InputArguments, Outcome, Terminal};
use basecheck_engine::{Page, Problem, keys, regex};
use std::ffi::OsString;
use std::io::Write;
use std::path::PathBuf;

pub const EXAMPLES: &str = "\
Examples:
  basecheck match '[0-9]+' notes.txt
  basecheck match --whole '(a|b)*abb' --text ababb
  basecheck match '\\p{Han}+' --encoding shift_jis novel.txt --count
  basecheck match --whole '(a{x})*(b{y})*' --where 'x = y' --text aabb";

#[derive(clap::Args)]
pub struct Match {
    /// A regex; leave it out with -f
    pattern: Option<OsString>,
    #[command(flatten)]
    input: InputArguments,
    /// Read the pattern or an automaton from a file, a saved file or a permalink
    #[arg(short, long)]
    file: Option<PathBuf>,
    #[command(flatten)]
    dialect: Dialect,
    /// Ask whether the entire input matches
    #[arg(long)]
    whole: bool,
    /// Print only how many matches there are
    #[arg(short, long)]
    count: bool,
    /// The layout to search with, as `regex` lists them
    #[arg(long)]
    layout: Option<String>,
    /// The input's encoding: utf-8, shift_jis, euc-jp, euc-kr, gbk, big5, latin1…
    #[arg(long)]
    encoding: Option<String>,
    /// A Presburger formula over the pattern's {counters}
    #[arg(long = "where", value_name = "FORMULA", allow_hyphen_values = true)]
    formula: Option<String>,
    /// subsets, lazy or bytes for an encoding; sets or vm for counters
    #[arg(long)]
    engine: Option<String>,
}

impl Match {
    pub fn run(mut self, terminal: &mut Terminal) -> Outcome {
        self.settle_input()?;
        let not_unicode =
            || Problem::new("source", "the pattern is not UTF-8, as it must be for any input");
        let argument =
            self.pattern.as_ref().map(|it| it.to_str().ok_or_else(not_unicode)).transpose()?;
        let given = Given::either(argument, self.file.as_deref())?;
        let mut document = self.dialect.read(terminal, "source", given)?;
        pattern::refuse_operation("source", &document)?;
        if document.page == Page::Counting {
            document = document.with_option(keys::ENGINE, "sets");
        }
        document = document.with_option(keys::WHOLE, switch(self.whole));
        let options = [
            (keys::LAYOUT, &self.layout),
            (keys::ENCODING, &self.encoding),
            (keys::WHERE, &self.formula),
            (keys::ENGINE, &self.engine),
        ];
        for (key, value) in options {
            document = terminal.with_flag(document, key, value.as_deref());
        }
        document = document.with_option(keys::OFFSETS_ONLY, switch(self.count || terminal.json));
        let typed = self.input.text.as_ref().and_then(|text| text.to_str());
        if let Some(typed) = typed.filter(|_| document.option(keys::ENCODING).is_some()) {
            terminal.remember("input", "--text", typed);
            document = document.with_input(typed);
        }

        let listed = (!self.count).then_some("matches");
        let report = terminal.stream(&self.input, listed, |input, listing| {
            regex::search(&document, input, &mut |span, text| {
                if self.count {
                    return;
                }
                listing.item(&[span.start, span.end], |output, _| match self.whole {
                    true => writeln!(output, "the whole input matches"),
                    false => writeln!(
                        output,
                        "{}..{}\t{}",
                        span.start,
                        span.end,
                        regex::shown(&document, text)
                    ),
                });
            })
        })?;

        match (terminal.json, self.count, report.count) {
            (false, true, count) => writeln!(std::io::stdout(), "{count}")?,
            (false, false, 0) => drop(writeln!(std::io::stderr(), "no match")),
            _ => {}
        }
        Ok(report.count > 0)
    }

    /// With `-f`, the first argument is not a pattern but the input.
    fn settle_input(&mut self) -> Result<(), Problem> {
        if let Some(path) = self.pattern.take_if(|_| self.file.is_some()) {
            if self.input.is_given() {
                return Err(Problem::new("arguments", "give the pattern or -f FILE, but not both"));
            }
            self.input.input = Some(path.into());
        }

        Ok(())
    }
}
