//! The input, read and parsed, or a sentence made up in its place.

use super::build::Build;
use super::feed::MOST_TOKENS;
use super::general::Trees;
use super::input::{Sentence, SyntaxError};
use super::membership::Membership;
use super::recovered::Recovered;
use super::scanned::{Rejection, Scanned};
use super::strategy::{self, Strategy};
use crate::built::{Built, TakesReading};
use crate::sources::lexer::Tokenizer;
use crate::sources::lexer::guesses::Guess;
use crate::views::labels;
use crate::{Document, Failure, Problem, Reading};
use basecheck_core::LimitExceeded;
use basecheck_core::grammar::{Generator, RuleId, SymbolId};
use basecheck_core::lr::{Outcome, Packed};

#[derive(Default)]
pub(super) struct Parsed {
    pub sentence: Sentence,
    pub error: Option<SyntaxError>,
    /// How the table that rejected it was made, if that may have lost a sentence.
    pub parsed_as: Option<String>,
    /// Whether a rejected input is a sentence after all.
    pub membership: Option<Membership>,
    /// What the GLR parser found.
    pub trees: Option<Trees>,
    /// All the trees of an ambiguous sentence that the LR parser accepted.
    pub other_trees: Option<Trees>,
    /// Those that the verdict rests on.
    pub guesses: Vec<Guess>,
    pub warnings: Vec<Problem>,
    /// The text of a sentence that was made up, as none was given.
    pub generated: Option<String>,
    /// The rules that a top-down parser expanded by.
    pub leftmost: Option<Vec<RuleId>>,
    /// What the LL(1) stage makes of the sentence.
    pub predictive: std::cell::OnceCell<super::views::ll1::Trace>,
    /// How many tokens there were when the lexer stopped short of the end, if it did.
    pub halt_position: Option<usize>,
    pub recovered: Option<Recovered>,
}

/// Where a parser stopped, and the terminals that it could have taken there.
pub(super) struct Rejected {
    pub position: usize,
    pub expected: Vec<SymbolId>,
}

impl TakesReading for Parsed {
    fn take_reading(&mut self, reading: &Reading) {
        self.warnings = [&reading.warnings[..], &self.warnings].concat();
    }
}

impl Parsed {
    pub(super) fn in_language(&self) -> Option<bool> {
        self.membership.as_ref()?.in_language()
    }

    pub(super) fn qualify(&self, answer: &str) -> String {
        qualified(answer, self.parsed_as.as_deref(), self.in_language(), &self.guesses)
    }
}

/// An answer, with the table and the guesses that it rests on.
pub(super) fn qualified(
    answer: &str,
    parsed_as: Option<&str>,
    in_language: Option<bool>,
    guesses: &[Guess],
) -> String {
    let table = parsed_as.map(|table| format!(", parsed as {table}")).unwrap_or_default();
    let membership = match in_language.filter(|_| parsed_as.is_some()) {
        Some(true) => ", but it is in the language",
        Some(false) => ", and it is not in the language",
        None => "",
    };
    format!("{answer}{table}{membership}{}", Guess::as_clause(guesses))
}

/// A grammar's table, with the lexer that feeds it if there is one.
pub(super) struct Parser<'a> {
    pub build: &'a Build,
    pub packed: &'a Packed,
    pub strategy: Strategy,
    pub lexer: Option<&'a Result<Built<Tokenizer>, Failure>>,
    pub document: &'a Document,
}

impl Parser<'_> {
    /// Parses names of terminals, or text if there is a lexer.
    pub(super) fn parse(
        &self,
        input: &[u8],
        mut on_reduce: impl FnMut(RuleId),
    ) -> Result<Parsed, Failure> {
        let on_reduce = &mut on_reduce;
        let parsed = match self.lexer {
            Some(Ok(lexer)) => lexer.report(|lexer| self.parse_text(lexer, input, on_reduce)),
            Some(Err(failure)) => Err(failure.clone()),
            None => self.parse_names(input, on_reduce),
        };
        parsed.map(Parsed::with_recovery_merged)
    }

    /// As [`Self::parse`]. With no input and no lexer, it makes a sentence up.
    pub(super) fn parse_or_generate(&self, input: &[u8]) -> Result<Parsed, Failure> {
        let parsed = self.parse(input, |_| {}).map(|parsed| self.with_other_trees(parsed));
        let is_accepted = parsed.as_ref().is_ok_and(|parsed| parsed.error.is_none());
        if is_accepted || !input.trim_ascii().is_empty() || self.lexer.is_some() {
            return parsed;
        }
        let grammar = &self.build.grammar;
        let mut generator = Generator::new(grammar, 1);
        let mut candidates: Vec<_> = (0..20).map_while(|_| generator.sentence(8)).collect();
        candidates.sort_by_key(|terminals| std::cmp::Reverse(terminals.len()));
        for text in candidates.iter().map(|terminals| grammar.spell(terminals)) {
            let made_up = self.parse(text.as_bytes(), |_| {});
            if let Ok(made_up @ Parsed { error: None, .. }) = made_up {
                return Ok(Parsed { generated: Some(text), ..self.with_other_trees(made_up) });
            }
        }
        parsed
    }

    /// Runs the chosen parser. What it finds besides a [`Rejected`] goes into `parsed`.
    fn run(
        &self,
        parsed: &mut Parsed,
        input: &[u8],
        on_reduce: &mut dyn FnMut(RuleId),
    ) -> Result<Option<Rejected>, Problem> {
        LimitExceeded::check(parsed.sentence.terminals.len(), MOST_TOKENS, "tokens")
            .map_err(|limit| Problem::new("input", limit))?;
        match self.strategy {
            Strategy::Lr => self.run_lr(&parsed.sentence, input, on_reduce),
            Strategy::General => self.run_general(parsed, on_reduce),
            Strategy::TopDown => super::top_down::run(self.build, parsed, input, on_reduce),
            Strategy::Recover => self.run_recovering(parsed, input, on_reduce),
        }
    }

    fn run_lr(
        &self,
        sentence: &Sentence,
        input: &[u8],
        on_reduce: &mut dyn FnMut(RuleId),
    ) -> Result<Option<Rejected>, Problem> {
        let outcome = self.packed.reduce(&sentence.encode(self.packed), on_reduce);
        let position = sentence.rejected_at(input, outcome).map_err(|refusal| match outcome {
            Outcome::Endless(_) => refusal.with_mend(strategy::by_glr()),
            _ => refusal,
        })?;
        Ok(position.map(|position| self.rejected_by_lr(sentence, position)))
    }

    fn rejected_by_lr(&self, sentence: &Sentence, position: usize) -> Rejected {
        let before = &sentence.terminals[..position];
        Rejected { position, expected: self.build.table.expected(&self.build.grammar, before) }
    }

    fn parse_names(
        &self,
        input: &[u8],
        on_reduce: &mut dyn FnMut(RuleId),
    ) -> Result<Parsed, Failure> {
        let sentence = Sentence::named(self.build, input)?;
        let mut parsed = Parsed { sentence, ..Parsed::default() };
        let Some(Rejected { position, expected }) = self.run(&mut parsed, input, on_reduce)? else {
            return Ok(parsed);
        };
        let problem = parsed.sentence.unexpected(self.build, input, position, &expected);
        parsed.membership = Membership::of(self.build, &parsed.sentence);
        Ok(self.rejected(parsed, problem, position, &expected))
    }

    fn parse_text(
        &self,
        lexer: &Tokenizer,
        input: &[u8],
        on_reduce: &mut dyn FnMut(RuleId),
    ) -> Result<Parsed, Failure> {
        let mut scanned = Scanned::new(self.build, lexer, self.document, input)?;
        let (sentence, halt_position) = scanned.sentence();
        let mut parsed = Parsed { sentence, halt_position, ..Parsed::default() };
        let rejected = self.run(&mut parsed, input, on_reduce)?;
        let last_error = parsed.recovered.as_mut().and_then(|it| it.name_halt(scanned.halt(&[])));
        let sentence = &parsed.sentence;
        let halted = || halt_position.map(|position| self.rejected_by_lr(sentence, position));
        let Some(Rejected { position, expected }) = rejected.or_else(halted) else {
            let (guesses, warnings) = scanned.findings(None);
            parsed.warnings.extend(warnings);
            return Ok(Parsed { guesses, ..parsed });
        };

        let found = sentence.terminals.get(position).copied();
        let rejection =
            Rejection { position: last_error.unwrap_or(position), found, expected: &expected };
        let (guesses, warnings) = scanned.findings(Some(&rejection));
        let problem = match scanned.halt(&expected).filter(|_| halt_position == Some(position)) {
            Some(problem) if scanned.lacks_terminal() => {
                return Err(Failure { warnings, ..problem.into() });
            }
            Some(problem) => problem,
            None => sentence.unexpected(self.build, input, position, &expected),
        };
        // Of an input that the lexer could not finish, the rest is not known.
        let whole = halt_position.is_none().then_some(sentence);
        let membership = whole.and_then(|sentence| Membership::of(self.build, sentence));
        let parsed = Parsed { guesses, warnings, membership, ..parsed };
        Ok(self.rejected(parsed, problem, position, &expected))
    }

    /// Gives `parsed` its error, which says what besides the input may be at fault.
    fn rejected(
        &self,
        mut parsed: Parsed,
        mut problem: Problem,
        position: usize,
        expected: &[SymbolId],
    ) -> Parsed {
        // The general and the top-down parser reject only what is no sentence.
        let is_sure = parsed.trees.is_some() || parsed.leftmost.is_some();
        let lossy_table = self.lossy_table().filter(|_| !is_sure);
        if let Some(guesses) = Guess::in_words(&parsed.guesses) {
            problem.message +=
                &format!("; but this follows a guess at {guesses}, so the input may be right");
        }
        match (&parsed.membership, lossy_table.as_deref()) {
            (Some(membership), table) => problem = membership.explain(problem, table),
            (None, Some(table)) => {
                problem.message +=
                    &format!("; it was parsed as {table}, which may lose a sentence");
            }
            (None, None) => {}
        }
        parsed.parsed_as = lossy_table.or(parsed.parsed_as.take());
        let names = expected.iter().map(|&it| self.build.grammar.name(it).to_owned());
        parsed.error = Some(SyntaxError { problem, position, expected: names.collect() });
        parsed
    }

    /// `LALR(1) with 2 conflicts resolved`, if the table may reject what the file's author meant.
    fn lossy_table(&self) -> Option<String> {
        let table = &self.build.table;
        let count =
            Some(table.shift_reduce() + table.reduce_reduce()).filter(|&count| count > 0)?;
        let conflicts = labels::count(count, "conflict");
        Some(format!("{} with {conflicts} resolved", self.build.automaton.method().title()))
    }
}
