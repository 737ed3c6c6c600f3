//! `lex` and `scan`.

use crate::terminal::{InputArguments, Outcome, Terminal, table};
use basecheck_engine::lexer::{self, LexReport, Scanner, Token};
use basecheck_engine::{Page, keys, with_commas};
use std::io::{self, Write};
use std::path::PathBuf;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Build a flex file, check its rules, and list the size of each layout
    #[command(after_help = "\
Examples:
  basecheck lex scanner.l
  basecheck lex scanner.l --rules
  printf 'NUMBER [0-9]+\\nNAME [a-z]+\\n' | basecheck lex - --json")]
    Lex(Lex),
    /// Cut an input into the tokens of a flex file
    #[command(after_help = "\
Examples:
  basecheck scan scanner.l program.c
  basecheck scan scanner.l --text 'x = 1;' --json
  cat *.h | basecheck scan scanner.l --count --layout graph+classes")]
    Scan(Scan),
}

#[derive(clap::Args)]
pub struct Lex {
    /// A flex file, or `NAME pattern` on each line; `-` is standard input
    file: PathBuf,
    /// List the rules too
    #[arg(long)]
    rules: bool,
}

#[derive(clap::Args)]
pub struct Scan {
    /// A flex file, or `NAME pattern` on each line; `-` is standard input
    file: PathBuf,
    #[command(flatten)]
    input: InputArguments,
    /// The layout to scan with, as `lex` lists them
    #[arg(long, default_value = "tuned")]
    layout: String,
    /// Ignore what actions do, so that the scan stays in INITIAL
    #[arg(long)]
    no_actions: bool,
    /// Print only how many tokens there are
    #[arg(long)]
    count: bool,
}

impl Command {
    pub fn run(self, terminal: &mut Terminal) -> Outcome {
        match self {
            Self::Lex(lex) => lex.run(terminal),
            Self::Scan(scan) => scan.run(terminal),
        }
    }
}

impl Lex {
    fn run(self, terminal: &mut Terminal) -> Outcome {
        let report =
            lexer::lex(&terminal.read_source(Page::Lexer, "source", &self.file)?, terminal)?;
        terminal.answer(&report, |output| {
            if self.rules {
                print_rules(output, &report)?;
            }
            print_figures(output, &report)?;
            writeln!(output)?;
            table::layouts(output, &report.layouts)
        })?;
        Ok(true)
    }
}

fn print_rules(output: &mut dyn Write, report: &LexReport) -> io::Result<()> {
    let mut rows = vec![["rule", "line", "pattern", "action"].map(String::from).to_vec()];
    for (rule, number) in report.rule_list.iter().zip(1..) {
        let (line, pattern) = (rule.line.to_string(), rule.pattern.clone());
        rows.push(vec![format!("{number}"), line, pattern, rule.action.clone()]);
    }
    table::columns(output, "rrll", &rows)?;
    writeln!(output)
}

fn print_figures(output: &mut dyn Write, report: &LexReport) -> io::Result<()> {
    let shown = |witness: &Option<lexer::Witness>| match witness {
        Some(it) => format!("on \"{}\" in {}", it.text, it.condition),
        None => "never".to_owned(),
    };
    let rows = [
        ("rules", with_commas(report.rules)),
        ("conditions", report.conditions.join(" ")),
        ("DFA states", with_commas(report.dfa_states)),
        ("minimal states", with_commas(report.minimal_states)),
        ("classes", with_commas(report.classes)),
        ("default rule", shown(&report.default_rule)),
        ("backs up", shown(&report.backing_up)),
    ];
    table::columns(output, "ll", &rows.map(|(name, figure)| vec![name.to_owned(), figure]))
}

impl Scan {
    fn run(self, terminal: &mut Terminal) -> Outcome {
        let document = terminal.read_source(Page::Lexer, "source", &self.file)?;
        let document = document.with_option(keys::LAYOUT, &self.layout);
        let document =
            terminal.with_flag(document, keys::NO_ACTIONS, self.no_actions.then_some("on"));
        let scanner = Scanner::new(&document, terminal)?;
        let report =
            terminal.stream(&self.input, (!self.count).then_some("tokens"), |input, list| {
                if self.count {
                    return scanner.scan(input, |_, _| {});
                }
                scanner.scan(input, |Token { rule, start, end }, text| {
                    list.item(&(rule, start, end), |output, before| {
                        if before == 0 {
                            writeln!(output, "rule  start    end  token           text")?;
                        }
                        let (name, text) = (scanner.name(rule), lexer::shown(text));
                        writeln!(output, "{rule:4} {start:6} {end:6}  {name:14}  \"{text}\"")
                    });
                })
            })?;
        if self.count && !terminal.json {
            writeln!(io::stdout(), "{}", report.count)?;
        }
        Ok(true)
    }
}
