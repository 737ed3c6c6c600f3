//! `transform`.

use crate::terminal::table::harmless;
use crate::terminal::{Outcome, Terminal};
use basecheck_engine::{Page, grammar, keys};
use std::io::Write;
use std::path::PathBuf;

const REWRITES: [&str; 7] =
    ["left-recursion", "left-factor", "substitute", "epsilon", "unit", "useless", "cnf"];

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  basecheck transform expressions.grammar --do left-recursion --do left-factor
  basecheck transform parser.y --do cnf > normal.grammar
  echo 'S -> a S b | ε' | basecheck transform - --do epsilon --json")]
pub struct Transform {
    /// A grammar in any notation that `grammar` reads; `-` is standard input
    #[arg(value_name = "GRAMMAR")]
    file: PathBuf,
    /// A rewrite. Give it again for more, which are made in order
    #[arg(long = "do", value_name = "REWRITE", required = true, value_delimiter = ',', value_parser = REWRITES)]
    rewrites: Vec<String>,
}

impl Transform {
    pub fn run(self, terminal: &mut Terminal) -> Outcome {
        let document = terminal.read_source(Page::Grammar, "source", &self.file)?;
        let document = document.with_option(keys::REWRITE, self.rewrites.join(","));
        let report = grammar::transform(&document)?;
        terminal.answer(&report, |output| output.write_all(report.text.as_bytes()))?;
        for loss in report.lost.iter().filter(|_| !terminal.json) {
            let _ = writeln!(anstream::stderr(), "note: {}", harmless(loss));
        }
        Ok(true)
    }
}
