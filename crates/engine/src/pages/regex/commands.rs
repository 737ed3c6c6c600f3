//! `regex` and `equiv`.

use super::build::Build;
use crate::built::impl_report;
use crate::sources::regex::{QuestionAlphabet, Source, parse_options};
use crate::{Document, Failure, Host, LayoutSummary, Page, Problem, keys};
use basecheck_core::dfa::{self, Machine, Witness};
use basecheck_core::regex::Syntax;
use basecheck_core::{LimitExceeded, Limits};
use serde::{Deserialize, Serialize};

const MOST_STRINGS: usize = 1_000;

/// The answer of `regex`. State counts leave out the dead state.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RegexReport {
    /// States of Thompson's NFA, or of the automaton as it was written.
    pub nfa_states: usize,
    /// States that the subset construction made.
    pub dfa_states: usize,
    /// States of the minimal DFA.
    pub minimal_states: usize,
    /// Columns of the minimal DFA's table, with the one for characters that it never reads.
    pub classes: usize,
    /// Every layout that fits the limits.
    pub layouts: Vec<LayoutSummary>,
    /// Hints on the pattern.
    pub warnings: Vec<Problem>,
    /// The name of the notation that the source was read in.
    #[serde(default)]
    pub read_as: String,
}

/// The answer of `equiv`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct EquivReport {
    /// Whether both accept the same whole strings.
    pub equivalent: bool,
    /// A shortest string that only one accepts.
    pub witness: Option<String>,
    /// The one that accepts it: `first` or `second`.
    pub accepted_by: Option<String>,
    /// Hints on the patterns.
    pub warnings: Vec<Problem>,
    /// The name of the notation that the source was read in.
    #[serde(default)]
    pub read_as: String,
}

/// The shortest strings on each side of a language, shortest first.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Strings {
    /// In the language.
    pub accepted: Vec<String>,
    /// Over its alphabet, and not in it.
    pub rejected: Vec<String>,
    /// Hints on the patterns.
    #[serde(default)]
    pub warnings: Vec<Problem>,
    /// The name of the notation that the source was read in.
    #[serde(default)]
    pub read_as: String,
}

impl_report!(RegexReport, EquivReport, Strings);

/// The size of each stage and of each layout.
pub fn describe(document: &Document, host: &mut dyn Host) -> Result<RegexReport, Failure> {
    Build::new(&Page::Regex.recipe(document), host)?.report(|build| {
        let minimal = &build.tables.machine().dfa;
        Ok(RegexReport {
            nfa_states: build.source.nfa.state_count(),
            dfa_states: build.unminimised().dfa.state_count(),
            minimal_states: minimal.state_count(),
            classes: minimal.class_count(),
            layouts: build.tables.summaries(),
            warnings: Vec::from_iter(build.omission.clone()),
            read_as: String::new(),
        })
    })
}

/// Up to `count` of the shortest accepted strings, and as many rejected ones.
pub fn strings(document: &Document, count: usize, host: &mut dyn Host) -> Result<Strings, Failure> {
    LimitExceeded::check(count, MOST_STRINGS, "strings in a list")?;
    Build::new(&Page::Regex.recipe(document), host)?.report(|build| Ok(Strings::of(build, count)?))
}

/// Compares the source with the option `other`.
pub fn equiv(document: &Document) -> Result<EquivReport, Failure> {
    let mut other = document.clone().with_option(keys::READ_AS, "");
    other.source = document.option(keys::OTHER).unwrap_or_default().to_owned();
    compare(document, &other)
}

/// As [`equiv`], where each side is read by its own options. The second's field is `other`.
pub fn compare(first: &Document, second: &Document) -> Result<EquivReport, Failure> {
    let (first, second) = (Page::Regex.recipe(first), Page::Regex.recipe(second));
    let declared = parse_options(&first)?.alphabet.or(parse_options(&second)?.alphabet);
    let first = Source::of_recipe("source", &first);
    let second = Source::of_recipe(keys::OTHER, &second);
    let (first, second) = match (first, second) {
        (Ok(first), Ok(second)) => (first, second),
        (first, second) => {
            let mut both = first.err().unwrap_or_else(|| Vec::new().into());
            if let Err(second) = second {
                both.errors.extend(second.errors);
                both.warnings.extend(second.warnings);
            }
            return Err(both);
        }
    };
    first.zip(second).report(|(first, second)| {
        let alphabet = QuestionAlphabet::of(&[first, second], declared.as_ref());
        let witness = difference(first, &first.minimal()?, second, &alphabet)?;
        let guess = alphabet.bounds_sigma.then(|| alphabet.warning("the comparison"));
        let side =
            |witness: &Witness| if witness.first_accepts { "first" } else { "second" }.to_owned();
        Ok(EquivReport {
            equivalent: witness.is_none(),
            accepted_by: witness.as_ref().map(side),
            witness: witness.map(|witness| witness.text),
            warnings: Vec::from_iter(guess),
            read_as: String::new(),
        })
    })
}

/// A shortest string that tells `machine`, built from `first`, from `second`.
pub(super) fn difference(
    first: &Source,
    machine: &Machine,
    second: &Source,
    alphabet: &QuestionAlphabet,
) -> Result<Option<Witness>, Failure> {
    let (limits, other) = (Limits::default(), second.minimal()?);
    if first.syntax != Syntax::Textbook && second.syntax != Syntax::Textbook {
        return Ok(dfa::distinguish(machine, &other, &limits)?);
    }
    // So that `Σ*` is `(a+b)*` where no alphabet was declared.
    let within = |machine| dfa::restrict(machine, &alphabet.symbols, &limits);
    Ok(dfa::distinguish(&within(machine)?, &within(&other)?, &limits)?)
}

impl Strings {
    pub(super) fn of(build: &Build, count: usize) -> Result<Self, LimitExceeded> {
        let limits = Limits::default();
        let machine = dfa::restrict(build.tables.machine(), &build.alphabet.symbols, &limits)?;
        Ok(Self {
            accepted: dfa::shortest_accepted(&machine, count, &limits)?,
            rejected: dfa::shortest_rejected(&machine, &build.alphabet.symbols, count, &limits)?,
            warnings: Vec::from_iter(build.omission.clone()),
            read_as: String::new(),
        })
    }
}
