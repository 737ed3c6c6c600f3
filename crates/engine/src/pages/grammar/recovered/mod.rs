//! A parse that follows `error` rules: every error that it reports, and how it ends.

mod stack;

use super::build::Build;
use super::input::{Sentence, SyntaxError};
use super::parsed::{Parsed, Parser, Rejected};
use crate::views::labels;
use crate::{Problem, with_commas};
use basecheck_core::grammar::{ActionMacro, RuleId};
use basecheck_core::lr::{Outcome, Packed, Recovery, RecoveryStep};
use serde::{Deserialize, Serialize};
use stack::StackAtLookahead;

/// So many errors get a message. The others have only their places.
const MOST_DESCRIBED: usize = 100;

/// Where an error lies in the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ErrorPlace {
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
}

#[derive(Default)]
pub(super) struct Recovered {
    /// Of each error, among the tokens.
    positions: Vec<usize>,
    pub places: Vec<ErrorPlace>,
    /// The first [`MOST_DESCRIBED`].
    pub errors: Vec<SyntaxError>,
    /// Whether the first of them is the one that a parser without recovery stops at.
    starts_as_usual: bool,
    pub reached_end: bool,
    /// Whether the parser did anything that one without recovery would not.
    pub is_eventful: bool,
    /// The macros that were taken not to run.
    guesses: Vec<(RuleId, ActionMacro)>,
    /// As in [`Parsed`].
    halt_position: Option<usize>,
    warnings: Vec<Problem>,
}

/// Parses, and reports each step with the position of the lookahead before it. A lexer's halt is
/// not the end of the input, so it is reported as an error, and nothing is after that.
pub(super) fn steps(
    build: &Build,
    packed: &Packed,
    parsed: &Parsed,
    on_step: &mut dyn FnMut(RecoveryStep, usize),
) -> Outcome {
    let (sentence, halt_position) = (&parsed.sentence, parsed.halt_position);
    let (mut position, mut has_halted) = (0, false);
    let mut follow = |step| {
        if has_halted {
            return;
        }
        let is_refused = matches!(step, RecoveryStep::Error { .. } | RecoveryStep::Discard);
        if is_refused && halt_position == Some(position) {
            has_halted = true;
            return on_step(RecoveryStep::Error { position, is_reported: true }, position);
        }
        on_step(step, position);
        if matches!(step, RecoveryStep::Shift(_) | RecoveryStep::Discard) {
            position = sentence.terminals.len().min(position + 1);
        }
    };
    let tokens = sentence.encode(packed);
    let outcome = Recovery::new(&build.grammar).parse(packed, &tokens, &mut follow);
    if has_halted { Outcome::Rejected(position) } else { outcome }
}

impl Parser<'_> {
    /// Leaves what it finds in `parsed`, and returns the first error unless an action caused it.
    pub(super) fn run_recovering(
        &self,
        parsed: &mut Parsed,
        input: &[u8],
        on_reduce: &mut dyn FnMut(RuleId),
    ) -> Result<Option<Rejected>, Problem> {
        let (build, sentence) = (self.build, &parsed.sentence);
        let mut listener = Listener {
            build,
            sentence,
            input,
            stack: StackAtLookahead::new(),
            raised: None,
            first: None,
            found: Recovered { halt_position: parsed.halt_position, ..Recovered::default() },
        };
        let outcome = steps(build, self.packed, parsed, &mut |step, position| {
            if let RecoveryStep::Reduce(rule, _) = step {
                on_reduce(rule);
            }
            listener.hear(step, position);
        });
        let Listener { mut found, first, .. } = listener;
        if let Outcome::Endless(position) = outcome
            && found.positions.ends_with(&[position; 2])
        {
            let message = "recovery reports an error here again and again, as Bison's parser \
                           would, because an action ends recovery before any token is shifted";
            return Err(sentence.problem_at(input, position, message));
        }
        sentence.rejected_at(input, outcome)?;

        found.starts_as_usual = first.is_some();
        found.reached_end = outcome == Outcome::Accepted;
        found.places = places(sentence, input, &found.positions);
        found.warnings = self.recovery_warnings(&found);
        parsed.recovered = Some(found);
        Ok(first)
    }

    fn recovery_warnings(&self, found: &Recovered) -> Vec<Problem> {
        let grammar = &self.build.grammar;
        let guess = |&(rule, which): &(RuleId, ActionMacro)| {
            let message = format!(
                "the action of rule {rule} has `{}` under a condition; it is a guess that this does not run",
                which.name()
            );
            Problem::at("source", &self.document.source, grammar.rule(rule).span.clone(), message)
        };
        let mut warnings: Vec<Problem> = found.guesses.iter().map(guess).collect();
        let has_error_rule = |error| grammar.rules().iter().any(|rule| rule.rhs.contains(&error));
        if !found.positions.is_empty() && !grammar.error_token().is_some_and(has_error_rule) {
            let lack = match grammar.error_token() {
                Some(_) => "no rule has the token `error`",
                None => "this notation has no token `error`, as a Bison file does",
            };
            warnings.push(Problem::new("source", format!("{lack}, so the parser cannot recover")));
        }
        warnings.into_iter().map(Problem::warning).collect()
    }
}

/// Gathers the errors and the guesses from the steps.
struct Listener<'a> {
    build: &'a Build,
    sentence: &'a Sentence,
    input: &'a [u8],
    stack: StackAtLookahead,
    /// What an action has just done, if that makes the next error.
    raised: Option<(RuleId, ActionMacro)>,
    first: Option<Rejected>,
    found: Recovered,
}

impl Listener<'_> {
    fn hear(&mut self, step: RecoveryStep, position: usize) {
        self.stack.follow(self.build, step);
        match step {
            RecoveryStep::Shift(_)
            | RecoveryStep::Reduce(..)
            | RecoveryStep::Run(_, ActionMacro::ErrOk) => return,
            RecoveryStep::Error { is_reported: true, .. } => self.add_error(position),
            RecoveryStep::Run(rule, which @ ActionMacro::Error) => {
                self.raised = Some((rule, which));
            }
            // A parse that fails must have an error to show for it.
            RecoveryStep::Run(rule, which @ ActionMacro::Abort) if self.found.errors.is_empty() => {
                self.raised = Some((rule, which));
                self.add_error(position);
            }
            RecoveryStep::Guess(rule, which) => {
                let guesses = &mut self.found.guesses;
                if guesses.len() < MOST_DESCRIBED && !guesses.contains(&(rule, which)) {
                    guesses.push((rule, which));
                }
            }
            _ => {}
        }
        self.found.is_eventful = true;
    }

    fn add_error(&mut self, position: usize) {
        let Self { build, sentence, input, .. } = *self;
        let raised = self.raised.take();
        self.found.positions.push(position);
        if self.found.errors.len() == MOST_DESCRIBED {
            return;
        }
        let expected = if raised.is_none() { self.stack.expected(build) } else { None };
        let problem = match (raised, &expected) {
            (Some((rule, which)), _) => {
                let (text, name) = (build.grammar.rule_text(rule), which.name());
                let message =
                    format!("the action of rule {rule}, {text}, runs `{name}` before this");
                sentence.problem_at(input, position, &message)
            }
            (None, Some(expected)) => sentence.unexpected(build, input, position, expected),
            (None, None) => {
                let message = "syntax error; it takes too many moves to find what was expected";
                sentence.problem_at(input, position, message)
            }
        };
        if !self.found.is_eventful {
            self.first = expected.clone().map(|expected| Rejected { position, expected });
        }
        let names = expected.iter().flatten().map(|&token| build.grammar.name(token).to_owned());
        self.found.errors.push(SyntaxError { problem, position, expected: names.collect() });
    }
}

/// In one pass over the input, as the positions never go down.
fn places(sentence: &Sentence, input: &[u8], positions: &[usize]) -> Vec<ErrorPlace> {
    let (mut place, mut passed) = (ErrorPlace { line: 1, column: 1 }, 0);
    let mut places = Vec::with_capacity(positions.len());
    for &position in positions {
        let start = sentence.span_at(position).start.clamp(passed, input.len());
        for character in String::from_utf8_lossy(&input[passed..start]).chars() {
            place.column += 1;
            if character == '\n' {
                place = ErrorPlace { line: place.line + 1, column: 1 };
            }
        }
        passed = start;
        places.push(place);
    }
    places
}

impl Parsed {
    /// Makes its error and recovery's first the same, and takes over recovery's warnings.
    pub(super) fn with_recovery_merged(mut self) -> Self {
        let Some(recovered) = &mut self.recovered else { return self };
        self.warnings.append(&mut recovered.warnings);
        match (recovered.errors.first_mut(), &self.error) {
            (Some(first), Some(error)) if recovered.starts_as_usual => first.clone_from(error),
            // An action may also end the parse before the place where the lexer stops.
            (first, _) => self.error = first.cloned(),
        }
        self
    }
}

impl Recovered {
    /// Lets the last error say why the lexer stopped, if that is where it lies. Returns its position.
    pub(super) fn name_halt(&mut self, halt: Option<Problem>) -> Option<usize> {
        let last = self.errors.last_mut().filter(|it| Some(it.position) == self.halt_position);
        if let Some((error, halt)) = last.zip(halt) {
            error.problem = halt;
        }
        self.positions.last().copied()
    }

    /// `recovered from 2 errors`, unless there was none.
    pub(super) fn summary(&self) -> Option<String> {
        let errors = self.places.len();
        (errors > 0).then(|| summary(errors, self.reached_end, !self.guesses.is_empty()))
    }

    /// What to say where the list of errors ends.
    pub(super) fn unlisted(&self) -> Option<String> {
        let rest = self.places.len() - self.errors.len();
        (rest > 0).then(|| format!("and {} more", with_commas(rest)))
    }

    pub(super) fn guessed_rules(&self) -> Vec<RuleId> {
        let mut rules: Vec<RuleId> = self.guesses.iter().map(|guess| guess.0).collect();
        rules.dedup();
        rules
    }
}

pub(super) fn summary(errors: usize, reached_end: bool, is_guessed: bool) -> String {
    let count = labels::count(errors, "error");
    let text = if reached_end {
        format!("recovered from {count}")
    } else {
        format!("gave up after {count}")
    };
    let doubt = if is_guessed { ", on a guess at an action" } else { "" };
    text + doubt
}
