//! A grammar, ready to parse with.

use super::message::{Source, worded};
use super::{Builder, Error, ErrorKind, Message, recovery};
use crate::grammar::{self, END, Grammar, RuleId, Sets, SymbolId, Vocabulary};
use crate::lr::{Automaton, Layout, Method, Outcome, Packed, PushParser, Recovery, Table};
use crate::pack::file::{Reader, Writer, require};
use crate::pack::{ArrayId, Image};
use crate::{Diagnostic, Silent};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

const KIND: &str = "parser";
/// An error quotes no more of a token.
const LONGEST_QUOTE: usize = 60;

/// A grammar's LR table, packed. It takes tokens by name, and gives the rules that it reduces by.
///
/// ```
/// let parser = basecheck_core::facade::Parser::new("S -> a S b | ε")?;
/// let rules = parser.parse(["a", "b"])?;
/// assert!(rules.into_iter().map(|rule| parser.rule_text(rule)).eq(["S → ε", "S → a S b"]));
/// # Ok::<(), basecheck_core::facade::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Parser {
    pub(super) packed: Packed,
    /// Every spelling of the terminals that an input may hold.
    pub(super) terminals: FxHashMap<String, SymbolId>,
    pub(super) recovery: Recovery,
    /// The text of each rule.
    rules: Vec<String>,
    warnings: Vec<Message>,
}

impl Builder {
    /// As [`Parser::new`], with these settings.
    pub fn parser(&self, source: &str) -> Result<Parser, Error> {
        let (parser, _) = self.parser_and_grammar(source)?;
        Ok(parser)
    }

    pub(super) fn parser_and_grammar(&self, source: &str) -> Result<(Parser, Grammar), Error> {
        let Tables { source, grammar, table, layout, mut warnings } = self.tables(source)?;
        warnings.extend(worded(table.warning_of_no_glr(&grammar).as_slice()));
        warnings.extend(unexpected_conflicts(&grammar, &table));
        let parser = Parser {
            packed: Packed::new(&grammar, &table, layout, &self.limits, &mut Silent)?,
            terminals: input_terminals(&grammar),
            recovery: Recovery::new(&grammar),
            rules: (0..grammar.rules().len() as RuleId).map(|it| grammar.rule_text(it)).collect(),
            warnings: source.messages(warnings),
        };
        Ok((parser, grammar))
    }

    pub(super) fn read_grammar(&self, source: Source) -> Result<grammar::Reading, Error> {
        let reading = match self.dialect {
            Some(dialect) => grammar::read_as(source.text, dialect),
            None => grammar::read(source.text),
        };
        reading.map_err(|it| Error::in_source(source, it))
    }

    pub(super) fn tables<'a>(&self, source: &'a str) -> Result<Tables<'a>, Error> {
        let names = Layout::ALL.iter().map(|layout| layout.name());
        let layout = self.chosen_layout(Layout::DoubleArray, Layout::from_name, names)?;
        let source = Source::new(source);
        let reading = self.read_grammar(source)?;
        let grammar = reading.grammar;
        let (_, table) = self.lr_table(&grammar)?;

        let mut warnings: Vec<_> = worded(&reading.warnings).collect();
        warnings.extend(worded(&table.warnings(&grammar)));
        Ok(Tables { source, grammar, table, layout, warnings })
    }

    pub(super) fn lr_table(&self, grammar: &Grammar) -> Result<(Automaton, Table), Error> {
        let limits = &self.limits;
        let method = self.method.unwrap_or(Method::preferred_by(grammar));
        let sets = Sets::new(grammar, limits, &mut Silent)?;
        let automaton = Automaton::new(grammar, &sets, method, limits, &mut Silent)?;
        let table = Table::new(grammar, &automaton, None, limits)?;
        Ok((automaton, table))
    }
}

/// What either kind of parser is packed from.
pub(super) struct Tables<'a> {
    pub source: Source<'a>,
    pub grammar: Grammar,
    pub table: Table,
    pub layout: Layout,
    pub warnings: Vec<Diagnostic<String>>,
}

/// A warning for each kind of conflict that the grammar has and gives no count for, at the first
/// rule that loses one. The table has a warning of its own for a count that is wrong.
fn unexpected_conflicts(grammar: &Grammar, table: &Table) -> Vec<Diagnostic<String>> {
    let mut warnings = Vec::new();
    let mut warn = |count: usize, kind: &str, winner: &str, loser: RuleId| {
        let text = format!(
            "{kind} conflicts: {count}, the first of them here. {winner}, so the parser may reject \
             a sentence of the grammar"
        );
        warnings.push(Diagnostic::new(text, grammar.rule(loser).span.clone()));
    };
    let first = table.conflicts().find(|conflict| conflict.shifts);
    if let Some(first) = first.filter(|_| grammar.settings.expected_shift_reduce.is_none()) {
        warn(table.shift_reduce(), "shift/reduce", "The shift wins", first.rules[0]);
    }
    let first = table.conflicts().find(|conflict| conflict.rules.len() > 1);
    let settings = &grammar.settings;
    let is_implied = settings.expects_no_others && settings.expected_shift_reduce.is_some();
    if let Some(first) = first.filter(|_| settings.expected_reduce_reduce.is_none() && !is_implied)
    {
        warn(table.reduce_reduce(), "reduce/reduce", "The earlier rule wins", first.rules[1]);
    }
    warnings
}

/// The end is where the tokens run out, and no input holds Bison's `error`.
pub(super) fn input_terminals(grammar: &Grammar) -> FxHashMap<String, SymbolId> {
    let vocabulary = Vocabulary::new(grammar);
    let mut terminals: FxHashMap<_, _> =
        vocabulary.spellings().map(|(spelling, id)| (spelling.to_owned(), id)).collect();
    for terminal in grammar.terminals() {
        let as_returned = format!("{}{}", grammar.settings.token_prefix, grammar.name(terminal));
        terminals.entry(as_returned).or_insert(terminal);
    }
    terminals.retain(|_, &mut id| id != END && Some(id) != grammar.error_token());
    terminals
}

/// An error at a token, or with none at the end.
pub(super) fn input_error(position: usize, token: Option<&str>, cause: &str) -> Error {
    let quote = |token: &str| String::from_iter(token.chars().take(LONGEST_QUOTE));
    let text = match token {
        Some(token) => format!("token {}, `{}`: {cause}", position + 1, quote(token)),
        None => format!("at the end of the input: {cause}"),
    };
    Error::new(ErrorKind::Input(position), text)
}

/// For any outcome but [`Outcome::Accepted`].
pub(super) fn why_it_stopped(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::Endless(_) => "the parser passes its limit of moves for one token",
        Outcome::TooDeep(_) => "the parser's stack passes its limit of states",
        Outcome::Accepted | Outcome::Rejected(_) => "syntax error",
    }
}

impl Parser {
    /// Compiles a Bison file or arrow notation, to the layout `double-array`.
    pub fn new(source: &str) -> Result<Self, Error> {
        Builder::new().parser(source)
    }

    /// The rules that a sentence is reduced by, in order. A token is a terminal's name or alias,
    /// and a literal may be given without its quotes.
    pub fn parse(
        &self,
        tokens: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Vec<RuleId>, Error> {
        self.reductions(tokens).collect()
    }

    /// As [`Self::parse`], a rule at a time. It takes a token only once the rules before it have
    /// been handed out, and ends after an error.
    pub fn reductions(
        &self,
        tokens: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> impl Iterator<Item = Result<RuleId, Error>> {
        let mut tokens = tokens.into_iter();
        let mut parser = PushParser::new(&self.packed);
        let mut reduced = VecDeque::new();
        let mut verdict = None;
        std::iter::from_fn(move || {
            while reduced.is_empty() && verdict.is_none() {
                let token = tokens.next();
                verdict = self.push(&mut parser, token.as_ref().map(AsRef::as_ref), &mut reduced);
            }
            reduced.pop_front().map(Ok).or_else(|| verdict.replace(Ok(()))?.err().map(Err))
        })
    }

    /// Gives the parser a token, or the end. Returns its verdict once it has one.
    fn push(
        &self,
        parser: &mut PushParser,
        token: Option<&str>,
        reduced: &mut VecDeque<RuleId>,
    ) -> Option<Result<(), Error>> {
        let position = parser.position();
        let failure = |cause: &str| Err(input_error(position, token, cause));
        let terminal = match token.map(|token| self.terminals.get(token)) {
            Some(None) => return Some(failure("the grammar has no such terminal")),
            known => known.flatten().copied(),
        };
        Some(match parser.push(terminal, reduced)? {
            Outcome::Accepted => Ok(()),
            outcome => failure(why_it_stopped(outcome)),
        })
    }

    /// A rule as `E → E + T`. Rules are numbered from 1 in the order of the source, as by Bison.
    ///
    /// # Panics
    /// If there is no such rule.
    pub fn rule_text(&self, rule: RuleId) -> &str {
        &self.rules[rule as usize]
    }

    /// How many symbols a reduction by this rule takes off the stack.
    ///
    /// # Panics
    /// If there is no such rule.
    pub fn rule_length(&self, rule: RuleId) -> usize {
        self.image()[ArrayId::RuleLength].get(rule as usize)
    }

    /// What is likely a mistake in the source, and its conflicts.
    pub fn warnings(&self) -> &[Message] {
        &self.warnings
    }

    /// Its arrays.
    pub fn image(&self) -> &Image {
        self.packed.image()
    }

    /// Its image, with its terminals, rules and warnings, which [`Self::from_bytes`] loads on any
    /// machine.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut file = Writer::new(KIND);
        self.packed.write(&mut file);
        let mut terminals: Vec<_> = self.terminals.iter().collect();
        terminals.sort_unstable();
        file.list(terminals, |file, (spelling, &terminal)| {
            file.text(spelling);
            file.number(terminal as usize);
        });
        file.list(&self.rules, |file, rule| file.text(rule));
        file.list(&self.warnings, Message::write);
        recovery::write(&self.recovery, &mut file);
        file.finish()
    }

    /// Loads an image, and refuses one that is cut short or damaged.
    pub fn from_bytes(image: &[u8]) -> Result<Self, Error> {
        let mut file = Reader::open(image, KIND)?;
        let packed = Packed::read(&mut file)?;
        let terminals = file.list(|file| {
            let spelling = file.text()?.to_owned();
            let terminal = file.number()?;
            require(terminal < packed.terminal_count(), "every spelling is a terminal's")?;
            Ok((spelling, terminal as SymbolId))
        })?;
        let rules = file.list(|file| Ok(file.text()?.to_owned()))?;
        require(rules.len() == packed.rule_count(), "every rule has its text")?;
        let warnings = file.list(Message::read)?;
        let is_spelt = |wanted| terminals.iter().any(|&(_, terminal)| terminal == wanted);
        let recovery = recovery::read(&mut file, packed.terminal_count(), is_spelt)?;
        file.finish()?;
        Ok(Self { packed, terminals: terminals.into_iter().collect(), recovery, rules, warnings })
    }
}
