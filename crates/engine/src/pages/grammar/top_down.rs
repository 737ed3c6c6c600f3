//! The LL(1) table's conflicts and its parser, for the page and the commands.

use super::build::Build;
use super::input::Sentence;
use super::parsed::{Parsed, Rejected};
use super::rewrite::{self, Rewritten};
use crate::cache::Cache;
use crate::views::labels;
use crate::{Mend, Problem, keys};
use basecheck_core::grammar::transform::Transform;
use basecheck_core::grammar::{
    END, Grammar, Ll1Cause, Ll1Causes, Ll1Conflict, Ll1Outcome, Ll1Parser, Ll1Step, RuleId,
    ShortestSentences, SymbolId,
};
use basecheck_core::{LimitExceeded, Limits, Observer};
use serde::{Deserialize, Serialize};
use std::cell::{OnceCell, RefCell};

/// A report has no more conflicts of one cause than this.
const MOST_OF_A_CAUSE: usize = 50;
/// A summary names so many nonterminals for each cause, and only counts more.
const MOST_NAMED: usize = 3;

/// What a build makes only when it is first asked for.
#[derive(Default)]
pub(super) struct OnDemand {
    causes: OnceCell<Ll1Causes>,
    parser: OnceCell<Result<Ll1Parser, LimitExceeded>>,
    pub sentences: OnceCell<ShortestSentences>,
    pub rewritten: RefCell<Cache<Vec<Transform>, Rewritten>>,
}

impl Build {
    pub(super) fn ll1_causes(&self) -> &Ll1Causes {
        self.on_demand.causes.get_or_init(|| Ll1Causes::new(&self.grammar, &self.sets, &self.ll1))
    }

    pub(super) fn ll1_parser(&self) -> Result<&Ll1Parser, Problem> {
        let pack = || Ll1Parser::new(&self.grammar, &self.sets, &self.ll1, &Limits::default());
        let parser = self.on_demand.parser.get_or_init(pack).as_ref();
        parser.map_err(|limit| Problem::new("source", format!("in the LL(1) table, {limit}")))
    }

    pub(super) fn describe_ll1(&self, conflict: &Ll1Conflict) -> String {
        self.ll1_causes().describe(&self.grammar, &self.sets, conflict)
    }

    /// `left recursion in E and T; a common prefix in 12 nonterminals`.
    pub(super) fn ll1_summary(&self) -> String {
        let of_one_cause = |conflicts: &[Ll1Conflict]| {
            let mut names: Vec<_> =
                conflicts.iter().map(|it| self.grammar.name(it.nonterminal)).collect();
            names.dedup();
            let places = match names.len() {
                ..=MOST_NAMED => labels::in_words(&names, "and"),
                count => labels::count(count, "nonterminal"),
            };
            format!("{} in {places}", conflicts[0].cause.title())
        };
        let by_cause = self.ll1_causes().conflicts().chunk_by(|a, b| a.cause == b.cause);
        labels::joined(by_cause.map(of_one_cause), "; ", usize::MAX)
    }

    /// `the cell of E and id has more than one rule, because of direct left recursion: E → E + T`.
    pub(super) fn describe_ll1_cell(&self, nonterminal: SymbolId, token: SymbolId) -> String {
        let (row, column) = (self.grammar.name(nonterminal), self.grammar.name(token));
        let conflict = self.ll1_causes().of_cell(nonterminal, token);
        let cause = conflict.map(|it| format!(", because of {}", self.describe_ll1(it)));
        format!(
            "the cell of {row} and {column} has more than one rule{}",
            cause.unwrap_or_default()
        )
    }
}

/// The cells of one row of the LL(1) table that have several rules for one cause.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Ll1ConflictReport {
    /// The row.
    pub nonterminal: String,
    /// The columns.
    pub tokens: Vec<String>,
    /// Those as a set, cut short if they are many.
    pub tokens_text: String,
    /// `left-recursion`, `common-prefix`, `first-first`, `first-follow` or `several-empty`.
    pub cause: String,
    /// Of left recursion: `direct`, `indirect` or `hidden`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub recursion: Option<String>,
    /// Of left recursion: the rules that lead back to the nonterminal.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cycle: Vec<u32>,
    /// The rules at fault.
    pub rules: Vec<u32>,
    /// The cause and what shows it, in words.
    pub text: String,
    /// The rewrites that take the cause away, as `transform` names them. There may be none.
    pub rewrites: Vec<String>,
}

impl Ll1ConflictReport {
    pub(super) fn all(build: &Build) -> Vec<Self> {
        let by_cause = build.ll1_causes().conflicts().chunk_by(|a, b| a.cause == b.cause);
        let conflicts = by_cause.flat_map(|conflicts| conflicts.iter().take(MOST_OF_A_CAUSE));
        conflicts.map(|conflict| Self::new(build, conflict)).collect()
    }

    fn new(build: &Build, conflict: &Ll1Conflict) -> Self {
        let grammar = &build.grammar;
        let cycle = build.ll1_causes().cycle(grammar, &build.sets, conflict);
        Self {
            nonterminal: grammar.name(conflict.nonterminal).to_owned(),
            tokens: conflict.tokens().iter().map(|it| grammar.name(it).to_owned()).collect(),
            tokens_text: tokens_text(grammar, conflict),
            cause: conflict.cause.name().to_owned(),
            recursion: cycle.as_ref().map(|cycle| cycle.kind().to_owned()),
            cycle: cycle.map(|cycle| cycle.rules).unwrap_or_default(),
            rules: conflict.rules.clone(),
            text: build.describe_ll1(conflict),
            rewrites: conflict.cause.remedy().iter().map(|it| it.name().to_owned()).collect(),
        }
    }
}

pub(super) fn tokens_text(grammar: &Grammar, conflict: &Ll1Conflict) -> String {
    const MOST_TOKENS: usize = 5;
    grammar.spell_set_within(conflict.tokens().iter(), false, MOST_TOKENS)
}

/// What to do about a cause that no rewrite is sure to take away.
pub(super) fn advice(cause: Ll1Cause) -> Option<&'static str> {
    (cause == Ll1Cause::FirstFollow).then_some(
        "No rewrite is sure to mend FIRST against FOLLOW: the grammar may be ambiguous, as with a \
         dangling else. The parser prefers the rule that takes the token.",
    )
}

pub(super) fn token_at(sentence: &Sentence, position: usize) -> SymbolId {
    sentence.terminals.get(position).copied().unwrap_or(END)
}

/// Hears a predictive parse, and tells of each rule when all of its right side has been matched.
struct Completions<'a> {
    grammar: &'a Grammar,
    leftmost: Vec<RuleId>,
    /// The rules that are not complete, each with how many of its symbols are not.
    open: Vec<(RuleId, usize)>,
    on_reduce: &'a mut dyn FnMut(RuleId),
}

impl Observer<Ll1Step> for Completions<'_> {
    fn step(&mut self, make: impl FnOnce() -> Ll1Step) {
        match make() {
            Ll1Step::Expanded { rule, .. } => {
                self.leftmost.push(rule);
                self.open.push((rule, self.grammar.rule(rule).rhs.len()));
            }
            _ => self.complete_symbol(),
        }
        while let Some((rule, _)) = self.open.pop_if(|(_, incomplete)| *incomplete == 0) {
            (self.on_reduce)(rule);
            self.complete_symbol();
        }
    }
}

impl Completions<'_> {
    fn complete_symbol(&mut self) {
        if let Some((_, incomplete)) = self.open.last_mut() {
            *incomplete -= 1;
        }
    }
}

/// Parses top-down. Where a conflict leaves the answer open, it refuses and names the cause.
pub(super) fn run(
    build: &Build,
    parsed: &mut Parsed,
    input: &[u8],
    on_reduce: &mut dyn FnMut(RuleId),
) -> Result<Option<Rejected>, Problem> {
    let (grammar, parser, sentence) = (&build.grammar, build.ll1_parser()?, &parsed.sentence);
    let mut completions =
        Completions { grammar, leftmost: Vec::new(), open: Vec::new(), on_reduce };
    let parse = parser.parse(&sentence.terminals, &mut completions);
    let rejected = match parse.outcome {
        Ll1Outcome::Accepted => None,
        Ll1Outcome::Undecided { nonterminal, position } => {
            return Err(undecided(build, sentence, input, nonterminal, position));
        }
        Ll1Outcome::TooLarge(limit) => {
            return Err(sentence.problem_at(input, parse.position, &limit.to_string()));
        }
        _ => {
            let expected =
                parser.expected(grammar, &build.sets, &sentence.terminals[..parse.position]);
            Some(Rejected { position: parse.position, expected })
        }
    };
    parsed.parsed_as = match parse.first_preference {
        Some((nonterminal, position)) => {
            let (row, column) =
                (grammar.name(nonterminal), grammar.name(token_at(sentence, position)));
            Some(format!("LL(1) with the conflict of {row} and {column} resolved against ε"))
        }
        None if build.ll1.conflicts() > 0 => {
            Some("LL(1), meeting none of its conflicts".to_owned())
        }
        None => None,
    };
    parsed.leftmost = Some(completions.leftmost);
    Ok(rejected)
}

fn undecided(
    build: &Build,
    sentence: &Sentence,
    input: &[u8],
    nonterminal: SymbolId,
    position: usize,
) -> Problem {
    let token = token_at(sentence, position);
    let mut message = format!(
        "the grammar is not LL(1), so a top-down parser cannot tell whether this is a sentence: {}",
        build.describe_ll1_cell(nonterminal, token)
    );
    let conflict = build.ll1_causes().of_cell(nonterminal, token);
    if let Some(remedy) = conflict.map(|it| it.cause.remedy()).filter(|it| !it.is_empty()) {
        message += &format!("; try the rewrite `{}`", rewrite::names(remedy));
    }
    let problem = sentence.problem_at(input, position, &message);
    problem.with_mend(Mend::setting("Parse bottom-up", keys::PARSER, ""))
}
