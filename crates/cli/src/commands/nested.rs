//! `maser` and `vpa`.

use crate::terminal::table::harmless;
use crate::terminal::{InputArguments, Outcome, Terminal};
use basecheck_engine::nested::{self, NestingError};
use basecheck_engine::{Page, with_commas};
use std::path::PathBuf;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Check the Maser blocks between the braces of an assembly file
    #[command(after_help = "\
Examples:
  basecheck maser program.asm
  echo '{ BLOCK n > 0 EXIT END LOOP }' | basecheck maser - --json")]
    Maser {
        /// The file to check; `-` is standard input
        file: PathBuf,
    },
    /// Run a visibly pushdown automaton on a text
    #[command(after_help = "\
Examples:
  basecheck vpa brackets.vpa --text 'a(b[c])'
  basecheck vpa tags.vpa page.xml --json")]
    Vpa {
        /// The automaton, with moves such as `q ( -> q push x` and `q ) pop x -> q`
        file: PathBuf,
        #[command(flatten)]
        input: InputArguments,
    },
}

impl Command {
    pub fn run(self, terminal: &mut Terminal) -> Outcome {
        match self {
            Self::Maser { file } => {
                let report =
                    nested::maser(&terminal.read_source(Page::Nested, "source", &file)?.source)?;
                show_errors(terminal, &report.errors);
                terminal.answer(&report, |output| {
                    if report.ok { writeln!(output, "OK") } else { Ok(()) }
                })?;
                Ok(report.ok)
            }
            Self::Vpa { file, input } => {
                let source = terminal.read_source(Page::Nested, "source", &file)?.source;
                let report = nested::vpa(&source, &terminal.read_input_text(&input)?)?;
                show_errors(terminal, &report.errors);
                terminal.answer(&report, |output| {
                    writeln!(output, "{}", if report.accepted { "accepted" } else { "rejected" })?;
                    let mut actions = report.actions.iter();
                    actions.try_for_each(|(name, &count)| {
                        writeln!(output, "{}: {}", harmless(name), with_commas(count))
                    })
                })?;
                Ok(report.accepted)
            }
        }
    }
}

fn show_errors(terminal: &mut Terminal, errors: &[NestingError]) {
    terminal.show_problems(&errors.iter().map(|error| error.problem.clone()).collect::<Vec<_>>());
}
