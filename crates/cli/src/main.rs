//! The `basecheck` command: arguments in, a report printed.

mod commands;
mod terminal;

use clap::Parser;
use std::process::ExitCode;
use terminal::Terminal;

/// See how a regex, a flex file, a grammar or a word list becomes packed tables.
#[derive(Parser)]
#[command(name = "basecheck", version, after_help = AFTER_HELP)]
struct Arguments {
    /// Print one JSON object
    #[arg(long, global = true)]
    json: bool,
    /// Exit with 1 if there is any warning
    #[arg(long, global = true)]
    deny_warnings: bool,
    /// Take the source for this notation, as `read_as` names it, in place of telling it from the text
    #[arg(long, global = true, value_name = "NAME")]
    read_as: Option<String>,
    #[command(subcommand)]
    command: commands::Command,
}

const AFTER_HELP: &str = "\
Examples:
  basecheck regex '(a|b)*abb'
  basecheck match '[0-9]+' notes.txt
  basecheck lex scanner.l
  basecheck grammar parser.y

Exit codes: 0 done or yes, 1 no, 2 bad input or a limit.";

fn main() -> ExitCode {
    match Arguments::try_parse() {
        Ok(arguments) => {
            let mut terminal = Terminal::new(arguments.json);
            terminal.denies_warnings = arguments.deny_warnings;
            terminal.read_as = arguments.read_as;
            let outcome = arguments.command.run(&mut terminal);
            terminal.finish(outcome)
        }
        Err(error) if error.use_stderr() && wants_json() => {
            let text = error.to_string();
            let cause = text.split("\n\n").next().unwrap_or_default().trim_start_matches("error: ");
            let problem = basecheck_engine::Problem::new("arguments", cause.trim());
            Terminal::new(true).finish(Err(problem.into()))
        }
        Err(error) => error.exit(),
    }
}

/// For arguments that could not be parsed.
fn wants_json() -> bool {
    std::env::args_os().take_while(|argument| argument != "--").any(|argument| argument == "--json")
}
