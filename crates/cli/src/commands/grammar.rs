//! `grammar` and `parse`.

use super::budget::{self, BudgetArguments};
use super::conflicts;
use super::lexer::Assumptions;
use super::{switch, top_down};
use crate::terminal::table::{self, harmless};
use crate::terminal::{InputArguments, Outcome, Terminal, lookaheads};
use basecheck_engine::grammar::{self, GrammarReport, ParseReport, StateReport};
use basecheck_engine::{Document, Failure, Page, keys, with_commas};
use std::io::{self, Write};
use std::path::PathBuf;

/// A person is shown this many; the JSON has more.
const REDUCTIONS_SHOWN: usize = 200;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Build a grammar's LR table, explain its conflicts, and list the size of each layout
    #[command(after_help = "\
Examples:
  basecheck grammar parser.y
  basecheck grammar parser.y --method lr1 --json
  basecheck grammar parser.y --state 12 --why ELSE
  echo 'E -> E + T | T; T -> ( E ) | id' | basecheck grammar - --method slr --rules --sets")]
    Grammar(Analyse),
    /// Parse tokens or text with a grammar, and list the reductions
    #[command(after_help = "\
Examples:
  basecheck parse calc.y --tokens \"NUM '+' NUM\"
  basecheck parse json.y data.json --lexer json.l
  basecheck parse sql.y query.sql --lexer sql.l --keywords --assume '70: return IDENT;'
  basecheck parse calc.y --lexer calc.l --text '1 + 2' --layout bison --json")]
    Parse(Parse),
}

#[derive(clap::Args)]
struct Source {
    /// A Bison file, another parser generator's, EBNF, or rules such as `S -> a S b | ε`; `-` is standard input
    #[arg(value_name = "GRAMMAR")]
    file: PathBuf,
    /// How to find lookaheads [default: the file's lr.type, else lalr]
    #[arg(long, value_parser = ["lr0", "slr", "lalr", "ielr", "lr1"])]
    method: Option<String>,
}

#[derive(clap::Args)]
pub struct Analyse {
    #[command(flatten)]
    source: Source,
    /// List the rules by number too
    #[arg(long)]
    rules: bool,
    /// List nullable, FIRST and FOLLOW too
    #[arg(long)]
    sets: bool,
    /// Give the cause of each LL(1) conflict too
    #[arg(long)]
    ll1: bool,
    /// List the N shortest sentences too
    #[arg(long, value_name = "N", num_args = 0..=1, default_missing_value = "10")]
    sentences: Option<String>,
    /// Do not look for the sentences that explain conflicts
    #[arg(long)]
    no_counterexamples: bool,
    /// Print this state's items, entries and conflicts, in place of the figures
    #[arg(long, value_name = "N")]
    state: Option<String>,
    /// Say why this token is a lookahead in that state
    #[arg(long, value_name = "TOKEN", requires = "state", allow_hyphen_values = true)]
    why: Option<String>,
    #[command(flatten)]
    budget: BudgetArguments,
}

#[derive(clap::Args)]
pub struct Parse {
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    input: InputArguments,
    /// Parse these terminals, written as in the grammar
    #[arg(long, allow_hyphen_values = true, conflicts_with_all = ["input", "text", "lexer", "assume", "keywords"])]
    tokens: Option<String>,
    /// Cut the input into tokens with this flex file; without one, it is the names of terminals
    #[arg(long, value_name = "FILE.l")]
    lexer: Option<PathBuf>,
    #[command(flatten)]
    assumptions: Assumptions,
    /// Take a name that spells a keyword, in any case, as that terminal
    #[arg(long)]
    keywords: bool,
    /// dense, lists, bison or double-array [default: double-array]
    #[arg(long)]
    layout: Option<String>,
    #[command(flatten)]
    parser: ParserArguments,
}

#[derive(clap::Args)]
#[group(multiple = false)]
struct ParserArguments {
    /// Follow every action of a conflict (GLR), and count the trees [default with %glr-parser]
    #[arg(long)]
    general: bool,
    /// Resolve every conflict, even with %glr-parser
    #[arg(long)]
    deterministic: bool,
    /// Predict each rule from the LL(1) table, and list the leftmost derivation
    #[arg(long)]
    top_down: bool,
    /// Follow the grammar's `error` rules as Bison does, and report every error
    #[arg(long)]
    recover: bool,
}

impl ParserArguments {
    /// The value of the option `parser`.
    fn name(&self) -> Option<&'static str> {
        let flags = [
            (self.general, "general"),
            (self.deterministic, "lr"),
            (self.top_down, "top-down"),
            (self.recover, "recover"),
        ];
        flags.into_iter().find(|&(is_given, _)| is_given).map(|(_, name)| name)
    }
}

impl Command {
    pub fn run(self, terminal: &mut Terminal) -> Outcome {
        match self {
            Self::Grammar(analyse) => analyse.run(terminal),
            Self::Parse(parse) => parse.run(terminal),
        }
    }
}

impl Source {
    fn read(&self, terminal: &mut Terminal) -> Result<Document, Failure> {
        let document = terminal.read_source(Page::Grammar, "source", &self.file)?;
        Ok(terminal.with_flag(document, keys::METHOD, self.method.as_deref()))
    }
}

impl Analyse {
    fn run(self, terminal: &mut Terminal) -> Outcome {
        let document = self.source.read(terminal)?;
        let document = document
            .with_option(keys::RULES, switch(self.rules))
            .with_option(keys::NO_COUNTEREXAMPLES, switch(self.no_counterexamples))
            .with_option(keys::SETS, switch(self.sets));
        let document = terminal.with_flag(document, keys::STATE, self.state.as_deref());
        let document = terminal.with_flag(document, keys::SENTENCES, self.sentences.as_deref());
        let document = terminal.with_flag(document, keys::WHY, self.why.as_deref());
        let report = grammar::analyse(&document, terminal)?;
        let usual = document.option(keys::LAYOUT).unwrap_or(budget::GRAMMAR_LAYOUT);
        let judged = self.budget.judge(&report, usual, &budget::sizes(&report.layouts))?;
        Ok(judged.answer(terminal, |output| {
            print_lists(output, &report)?;
            top_down::print_sentences(output, &report)?;
            if let Some(state) = &report.state {
                print_state(output, state)?;
                return conflicts::print_of_state(output, &report, state.number);
            }
            print_figures(output, &report)?;
            top_down::print_causes(output, &report, self.ll1)?;
            table::layouts(output, &report.layouts)
        })?)
    }
}

fn print_lists(output: &mut dyn Write, report: &GrammarReport) -> io::Result<()> {
    if !report.rule_list.is_empty() {
        let rules = report.rule_list.iter().enumerate();
        let rows: Vec<_> =
            rules.map(|(number, rule)| vec![number.to_string(), rule.clone()]).collect();
        table::columns(output, "rl", &rows)?;
        writeln!(output)?;
    }
    if !report.sets.is_empty() {
        let mut rows = vec![["", "nullable", "FIRST", "FOLLOW"].map(String::from).to_vec()];
        for sets in &report.sets {
            let nullable = if sets.nullable { "yes" } else { "no" }.to_owned();
            rows.push(vec![
                sets.name.clone(),
                nullable,
                sets.first_text.clone(),
                sets.follow_text.clone(),
            ]);
        }
        table::columns(output, "llll", &rows)?;
        writeln!(output)?;
    }
    Ok(())
}

fn print_state(output: &mut dyn Write, state: &StateReport) -> io::Result<()> {
    writeln!(output, "State {}\n", state.number)?;
    for item in &state.items {
        let mut line = format!("{} {}", if item.kernel { ' ' } else { '+' }, item.text);
        if !item.lookaheads.is_empty() {
            line += &format!("  {}", item.lookaheads_text);
        }
        writeln!(output, "{}", harmless(&line))?;
    }
    writeln!(output)?;
    let mut rows: Vec<_> =
        state.entries.iter().map(|entry| vec![entry.symbol.clone(), entry.text.clone()]).collect();
    if let Some(rule) = state.default_reduction {
        rows.push(vec!["by default".to_owned(), format!("reduce by rule {rule}")]);
    }
    table::columns(output, "ll", &rows)?;
    lookaheads::print(output, state)
}

fn print_figures(output: &mut dyn Write, report: &GrammarReport) -> io::Result<()> {
    let figures = [
        ("rules".to_owned(), report.rules),
        (format!("{} states", report.method), report.states),
        ("shift/reduce conflicts".to_owned(), report.shift_reduce),
        ("reduce/reduce conflicts".to_owned(), report.reduce_reduce),
    ];
    table::reading(output, &report.read_as)?;
    table::columns(output, "lr", &figures.map(|(name, count)| vec![name, with_commas(count)]))?;
    writeln!(output, "\n{}\n", report.classes)?;
    conflicts::print_all(output, report)
}

impl Parse {
    fn run(self, terminal: &mut Terminal) -> Outcome {
        let mut document =
            self.source.read(terminal)?.with_option(keys::RULES, switch(!terminal.json));
        document = terminal.with_flag(document, keys::LAYOUT, self.layout.as_deref());
        document = terminal.with_flag(document, keys::PARSER, self.parser.name());
        if self.tokens.is_some() {
            // A link may hold a lexer.
            document.options.remove(keys::LEXER);
            document.options.remove(keys::ASSUME);
        }
        if let Some(path) = &self.lexer {
            let lexer = terminal.read_source(Page::Lexer, keys::LEXER, path)?;
            // Assumptions are about one lexer's rules, and a saved lexer brings its own.
            document.options.remove(keys::ASSUME);
            document = terminal.with_flag(document, keys::ASSUME, lexer.option(keys::ASSUME));
            document = document.with_option(keys::LEXER, lexer.source);
        }
        document = self.assumptions.add_to(document, terminal);
        document = terminal.with_flag(document, keys::KEYWORDS, self.keywords.then_some("on"));
        let input = match &self.tokens {
            Some(tokens) => tokens.clone().into_bytes(),
            None => terminal.read_input(&self.input)?,
        };
        if let Ok(text) = str::from_utf8(&input) {
            let name = if self.tokens.is_some() { "--tokens".into() } else { self.input.name() };
            terminal.remember("input", &name, text);
        }

        let report = grammar::parse(&document, &input, terminal)?;
        terminal.answer(&report, |output| print_reductions(output, &report))?;
        if let Some(error) = &report.error {
            terminal.show_problems(std::slice::from_ref(&error.problem));
            if error.names_only_some() && !terminal.json {
                let all = harmless(&error.expected.join(" "));
                let _ = writeln!(anstream::stderr(), "note: all that were expected are {all}");
            }
        }
        terminal.show_later_errors(&report);
        Ok(report.accepted)
    }
}

fn print_reductions(output: &mut dyn Write, report: &ParseReport) -> io::Result<()> {
    let (rules, what) = match &report.leftmost {
        Some(leftmost) => (leftmost, "expansions"),
        None => (&report.reductions, "reductions"),
    };
    let shown = rules.iter().take(REDUCTIONS_SHOWN);
    let row = |&rule: &u32| vec![rule.to_string(), report.rule_list[rule as usize].clone()];
    table::columns(output, "rl", &shown.map(row).collect::<Vec<_>>())?;
    if rules.len() > REDUCTIONS_SHOWN {
        let count = with_commas(rules.len());
        writeln!(output, "… {count} {what} in all; --json lists every one")?;
    }
    writeln!(output, "{}", report.verdict())
}
