//! `lex` and `scan`.

use super::budget::{self, BudgetArguments};
use crate::terminal::{InputArguments, Outcome, Terminal, table};
use basecheck_engine::lexer::{self, Guess, LexReport, Scanner, Token};
use basecheck_engine::{Document, Page, keys, with_commas};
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
  basecheck scan scanner.l program.c --condition CODE --assume '7: BEGIN(INITIAL);'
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
    #[command(flatten)]
    assumptions: Assumptions,
    #[command(flatten)]
    budget: BudgetArguments,
}

#[derive(clap::Args)]
pub struct Assumptions {
    /// Say what the action of the lexer's rule number N does, as in '12: return NAME;'; give it again for more
    #[arg(long, value_name = "N: ACTION")]
    assume: Vec<String>,
}

impl Assumptions {
    /// Adds them to any that the document has.
    pub fn add_to(&self, document: Document, terminal: &mut Terminal) -> Document {
        let given = self.assume.iter().map(String::as_str);
        let lines: Vec<&str> = document.option(keys::ASSUME).into_iter().chain(given).collect();
        let text = (!self.assume.is_empty()).then(|| lines.join("\n"));
        terminal.with_flag(document, keys::ASSUME, text.as_deref())
    }
}

#[derive(clap::Args)]
pub struct Scan {
    /// A flex file, or `NAME pattern` on each line; `-` is standard input
    file: PathBuf,
    #[command(flatten)]
    input: InputArguments,
    /// The layout to scan with, as `lex` lists them [default: tuned]
    #[arg(long)]
    layout: Option<String>,
    #[command(flatten)]
    assumptions: Assumptions,
    /// Begin in this start condition
    #[arg(long, value_name = "NAME")]
    condition: Option<String>,
    /// Ignore what actions do, so that the scan stays in INITIAL
    #[arg(long, conflicts_with = "assume")]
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
        let document = terminal.read_source(Page::Lexer, "source", &self.file)?;
        let document = document.with_option(keys::RULES, super::switch(self.rules));
        let document = self.assumptions.add_to(document, terminal);
        let report = lexer::lex(&document, terminal)?;
        let usual = document.option(keys::LAYOUT).unwrap_or(budget::LEXER_LAYOUT);
        let judged = self.budget.judge(&report, usual, &budget::sizes(&report.layouts))?;
        Ok(judged.answer(terminal, |output| {
            if self.rules {
                print_rules(output, &report)?;
            }
            print_figures(output, &report)?;
            writeln!(output)?;
            table::layouts(output, &report.layouts)
        })?)
    }
}

fn print_rules(output: &mut dyn Write, report: &LexReport) -> io::Result<()> {
    /// A person is shown so many characters of a pattern; the JSON has them all.
    const PATTERN_WIDTH: usize = 40;
    let mut rows = vec![["rule", "line", "pattern", "action"].map(String::from).to_vec()];
    for (rule, number) in report.rule_list.iter().zip(1..) {
        let on_one_line = rule.pattern.chars().map(|it| if it.is_control() { ' ' } else { it });
        let mut pattern: String = on_one_line.take(PATTERN_WIDTH).collect();
        if rule.pattern.chars().count() > PATTERN_WIDTH {
            pattern.push('…');
        }
        let note = rule.note.as_ref().map(|note| format!(" ({note})")).unwrap_or_default();
        let mut row =
            vec![number.to_string(), rule.line.to_string(), pattern, rule.action.clone() + &note];
        if report.conditions.len() > 1 {
            let is_everywhere = rule.conditions.len() == report.conditions.len();
            row.insert(2, if is_everywhere { "all".to_owned() } else { rule.conditions.join(" ") });
        }
        rows.push(row);
    }
    if report.conditions.len() > 1 {
        rows[0].insert(2, "active in".to_owned());
    }
    table::columns(output, "rrlll", &rows)?;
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
    table::reading(output, &report.read_as)?;
    table::columns(output, "ll", &rows.map(|(name, figure)| vec![name.to_owned(), figure]))
}

impl Scan {
    fn run(self, terminal: &mut Terminal) -> Outcome {
        let document = terminal.read_source(Page::Lexer, "source", &self.file)?;
        let document = terminal.with_flag(document, keys::LAYOUT, self.layout.as_deref());
        let document = terminal.with_flag(document, keys::CONDITION, self.condition.as_deref());
        let document = self.assumptions.add_to(document, terminal);
        let document =
            terminal.with_flag(document, keys::NO_ACTIONS, self.no_actions.then_some("on"));
        let scanner = Scanner::fastest(&document, terminal)?;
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
        if let Some(guesses) = Guess::in_words(&report.guesses).filter(|_| !terminal.json) {
            writeln!(io::stderr(), "These tokens rest on a guess at {guesses}.")?;
        }
        Ok(true)
    }
}
