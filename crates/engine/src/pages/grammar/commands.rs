//! `grammar` and `parse`.

use super::build::Build;
use super::conflicts::{self, CauseReport, ConflictReport};
use super::input::SyntaxError;
use super::membership::{LostReport, Membership};
use super::parsed::{self, Parsed, Parser};
use super::recovered::{self, ErrorPlace};
use super::sentences::SentencesReport;
use super::state::StateReport;
use super::strategy::Strategy;
use super::top_down::Ll1ConflictReport;
use crate::built::impl_report;
use crate::sources::lexer::Tokenizer;
use crate::sources::lexer::guesses::Guess;
use crate::{Document, Failure, Host, LayoutSummary, Page, Problem, keys};
use basecheck_core::LimitExceeded;
use basecheck_core::grammar::{Grammar, TerminalSet};
use serde::{Deserialize, Serialize};

const MOST_REDUCTIONS: usize = 200_000_000;

/// The answer of `grammar`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GrammarReport {
    /// How the table was built: `LALR(1)`.
    pub method: String,
    /// Without rule 0 and useless rules.
    pub rules: usize,
    /// Rows of the table.
    pub states: usize,
    /// Those left after precedence, as Bison counts them.
    pub shift_reduce: usize,
    /// Likewise.
    pub reduce_reduce: usize,
    /// A sentence on which of LL(1), LR(0), SLR(1), LALR(1) and LR(1) the grammar is in.
    pub classes: String,
    /// The first 200 cells that have a conflict.
    pub conflicts: Vec<ConflictReport>,
    /// The 200 largest groups of cells whose conflicts have one cause.
    #[serde(default)]
    pub causes: Vec<CauseReport>,
    /// The size of each layout.
    pub layouts: Vec<LayoutSummary>,
    /// What is odd about the grammar.
    pub warnings: Vec<Problem>,
    /// The name of the notation that the source was read in.
    #[serde(default)]
    pub read_as: String,
    /// Every rule by its number, if the option `rules` is on.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rule_list: Vec<String>,
    /// One for each nonterminal, if the option `sets` is on.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub sets: Vec<NonterminalReport>,
    /// The one that the option `state` names.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub state: Option<StateReport>,
    /// Why the grammar is not LL(1), in a phrase. Empty if it is.
    #[serde(default)]
    pub ll1_causes: String,
    /// The conflicts of the LL(1) table: the first 50 of each cause.
    #[serde(default)]
    pub ll1_conflicts: Vec<Ll1ConflictReport>,
    /// As many of the shortest as the option `sentences` asks for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sentences: Option<SentencesReport>,
}

/// A nonterminal's sets.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct NonterminalReport {
    /// Its name.
    pub name: String,
    /// Whether it derives the empty string.
    pub nullable: bool,
    /// The terminals that its sentences begin with.
    pub first: Vec<String>,
    /// The terminals that can come straight after it.
    pub follow: Vec<String>,
    /// FIRST as the books write it, with ε if it is nullable: `{ +, ε }`. JSON leaves it out.
    #[serde(skip)]
    pub first_text: String,
    /// FOLLOW, likewise.
    #[serde(skip)]
    pub follow_text: String,
}

/// The answer of `parse`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ParseReport {
    /// Whether the input is a sentence.
    pub accepted: bool,
    /// How many tokens the input has.
    pub tokens: usize,
    /// Rule numbers in order, without rule 0, as far as the parser got.
    pub reductions: Vec<u32>,
    /// From a top-down parser: the rules of the leftmost derivation, as far as it got.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub leftmost: Option<Vec<u32>>,
    /// Why it was not accepted.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub error: Option<SyntaxError>,
    /// With an error, if the table may reject a sentence: `LALR(1) with 2 conflicts resolved`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub parsed_as: Option<String>,
    /// With an error, if the table has conflicts: whether the grammar's rules derive the input.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub in_language: Option<bool>,
    /// If they do, the conflict that lost it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lost_by: Option<LostReport>,
    /// From the GLR parser: how many trees the input has, in decimal, or `infinite`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub trees: Option<String>,
    /// With recovery, the place of every error that was reported.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub recovered: Option<Vec<ErrorPlace>>,
    /// The first 100 of those errors, in full.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub errors: Vec<SyntaxError>,
    /// With recovery, whether the parser got to the end, and did not have to give up.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reached_end: Option<bool>,
    /// With recovery, the rules whose actions were taken not to run a macro that they may run.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub guessed_rules: Vec<u32>,
    /// The guesses at the lexer's actions that the verdict rests on.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub guesses: Vec<Guess>,
    /// What is odd about the grammar, the lexer and the input.
    pub warnings: Vec<Problem>,
    /// The name of the notation that the source was read in.
    #[serde(default)]
    pub read_as: String,
    /// Every rule by its number, if the option `rules` is on.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rule_list: Vec<String>,
}

impl_report!(GrammarReport, ParseReport);

impl ParseReport {
    /// `accepted` or `rejected`, and what that rests on.
    pub fn verdict(&self) -> String {
        let errors = self.recovered.as_ref().map_or(0, Vec::len);
        let (reached_end, is_guessed) =
            (self.reached_end == Some(true), !self.guessed_rules.is_empty());
        let answer = match self.trees.as_deref() {
            _ if errors > 0 => {
                format!("rejected: {}", recovered::summary(errors, reached_end, is_guessed))
            }
            _ if !self.accepted => "rejected".to_owned(),
            None => "accepted".to_owned(),
            Some("1") => "accepted, with 1 tree".to_owned(),
            Some("infinite") => {
                "accepted, with infinitely many trees, of which this is one".to_owned()
            }
            Some(count) => format!("accepted, with {count} trees, of which this is one"),
        };
        parsed::qualified(&answer, self.parsed_as.as_deref(), self.in_language, &self.guesses)
    }
}

/// Builds the document's grammar by its option `method`.
pub fn analyse(document: &Document, host: &mut dyn Host) -> Result<GrammarReport, Failure> {
    Build::new(&Page::Grammar.recipe(document), host)?.report(|build| {
        let state =
            document.option(keys::STATE).map(|text| StateReport::named(build, text, document));
        let state = state.transpose()?;
        let sentences = SentencesReport::asked_for(build, document)?;
        Ok(GrammarReport { state, sentences, ..describe(build, document, host) })
    })
}

fn describe(build: &Build, document: &Document, host: &mut dyn Host) -> GrammarReport {
    let (grammar, table) = (&build.grammar, &build.table);
    let mut warnings = Vec::new();
    let names = |set: TerminalSet| set.iter().map(|it| grammar.name(it).to_owned()).collect();
    let listed = grammar.nonterminals().skip(1).filter(|_| document.is_on(keys::SETS));
    let sets = listed.map(|symbol| NonterminalReport {
        name: grammar.name(symbol).to_owned(),
        nullable: build.sets.is_nullable(symbol),
        first: names(build.sets.first(symbol)),
        follow: names(build.sets.follow(symbol)),
        first_text: grammar
            .spell_set(build.sets.first(symbol).iter(), build.sets.is_nullable(symbol)),
        follow_text: grammar.spell_set(build.sets.follow(symbol).iter(), false),
    });
    let (conflicts, causes) = conflicts::reports(build, document, host);
    GrammarReport {
        method: build.automaton.method().title().to_owned(),
        rules: grammar.rules().len() - 1,
        states: table.state_count(),
        shift_reduce: table.shift_reduce(),
        reduce_reduce: table.reduce_reduce(),
        layouts: build.layouts(host, &mut warnings),
        classes: build.classes().to_owned(),
        conflicts,
        causes,
        rule_list: rule_list(document, grammar),
        sets: sets.collect(),
        state: None,
        ll1_causes: build.ll1_summary(),
        ll1_conflicts: Ll1ConflictReport::all(build),
        sentences: None,
        warnings,
        read_as: String::new(),
    }
}

/// Parses `input` by the document's options `method` and `layout`. The input is the names of
/// terminals, or text if the option `lexer` holds a flex file.
///
/// ```
/// use basecheck_engine::{Document, Page, Unattended, grammar};
///
/// let document = Document::new(Page::Grammar, "S -> ( S ) | x");
/// assert_eq!(grammar::parse(&document, b"( x )", &mut Unattended)?.reductions, [2, 1]);
/// # Ok::<(), basecheck_engine::Failure>(())
/// ```
pub fn parse(
    document: &Document,
    input: &[u8],
    host: &mut dyn Host,
) -> Result<ParseReport, Failure> {
    Build::new(&Page::Grammar.recipe(document), host)?.report(|build| run(build, document, input))
}

fn run(build: &Build, document: &Document, input: &[u8]) -> Result<ParseReport, Failure> {
    let packed = &build.chosen(document)?.packed;
    let lexer = Tokenizer::of(document);
    if lexer.is_none() && document.option(keys::ASSUME).is_some() {
        let message = "an assumption is about a lexer's rules, and there is no lexer";
        return Err(Problem::new(keys::ASSUME, message).into());
    }
    let mut reductions = Vec::new();
    let strategy = Strategy::of(document, build)?;
    let parser = Parser { build, packed, strategy, lexer: lexer.as_ref(), document };
    let Parsed {
        sentence,
        error,
        parsed_as,
        membership,
        trees,
        guesses,
        warnings,
        leftmost,
        recovered,
        ..
    } = parser.parse(input, |rule| {
        reductions.extend((reductions.len() <= MOST_REDUCTIONS).then_some(rule));
    })?;
    LimitExceeded::check(reductions.len(), MOST_REDUCTIONS, "reductions")
        .map_err(|limit| Problem::new("input", limit))?;
    let has_conflicts = build.table.conflicts().next().is_some();
    Ok(ParseReport {
        in_language: membership
            .as_ref()
            .and_then(Membership::in_language)
            .filter(|_| has_conflicts),
        lost_by: membership.as_ref().and_then(Membership::lost).cloned(),
        trees: trees.and_then(|trees| Some(trees.count.ok()?.to_string())),
        accepted: error.is_none(),
        tokens: sentence.terminals.len(),
        rule_list: rule_list(document, &build.grammar),
        warnings,
        guesses,
        reached_end: recovered.as_ref().map(|it| it.reached_end),
        guessed_rules: recovered.as_ref().map(|it| it.guessed_rules()).unwrap_or_default(),
        errors: recovered.as_ref().map(|it| it.errors.clone()).unwrap_or_default(),
        recovered: recovered.map(|it| it.places),
        parsed_as,
        read_as: String::new(),
        reductions,
        leftmost,
        error,
    })
}

fn rule_list(document: &Document, grammar: &Grammar) -> Vec<String> {
    let rules = (0..grammar.rules().len() as u32).filter(|_| document.is_on(keys::RULES));
    rules.map(|rule| grammar.rule_text(rule)).collect()
}
