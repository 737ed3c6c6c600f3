//! The notations of the regex page: how they are told apart, read and named.

use super::alphabet::is_wide;
use super::{Written, hints};
use crate::built::Built;
use crate::choice::choose;
use crate::jflap::{self, Contents};
use crate::recipe::Recipe;
use crate::views::labels;
use crate::{Failure, Mend, Problem, keys};
use basecheck_core::Limits;
use basecheck_core::alphabet::{SymbolSet, Universe};
use basecheck_core::automaton::{Automaton, Format};
use basecheck_core::regex::{self, Ast, Options, Signs, Syntax};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Notation {
    Regex,
    Automaton(Format),
    Jflap,
}

impl Notation {
    const ALL: [Self; 5] = [
        Self::Regex,
        Self::Automaton(Format::Moves),
        Self::Automaton(Format::Table),
        Self::Automaton(Format::Noam),
        Self::Jflap,
    ];

    /// Its value of the option `read-as`, and what a person calls it.
    pub(crate) fn reading(self) -> (&'static str, &'static str) {
        match self {
            Self::Regex => ("regex", "a regex"),
            Self::Automaton(Format::Table) => ("table", "a transition table"),
            Self::Automaton(Format::Noam) => ("noam", "an automaton in noam's format"),
            Self::Automaton(_) => ("automaton", "an automaton's moves"),
            Self::Jflap => ("jflap", "a JFLAP file"),
        }
    }

    pub(crate) fn readings() -> Vec<(&'static str, &'static str)> {
        Self::ALL.map(Self::reading).into()
    }

    pub(crate) fn named(name: &str) -> Result<Self, Problem> {
        choose("a regex", keys::READ_AS, name, Self::ALL.map(|it| (it.reading().0, it)))
    }

    /// The notation that a source's content shows.
    pub(crate) fn of(text: &str) -> Self {
        if jflap::looks_like_jflap(text) {
            return Self::Jflap;
        }
        Format::of(text).map_or(Self::Regex, Self::Automaton)
    }

    pub(super) fn read(
        self,
        field: &str,
        text: &str,
        options: &Options,
    ) -> Result<Built<Written>, Failure> {
        let (name, label) = self.reading();
        let read = match self {
            Self::Regex => {
                return Ok(read_pattern(field, text, options, true)?.map(Written::Pattern));
            }
            Self::Automaton(format) => read_automaton(field, text, format),
            Self::Jflap => {
                jflap::read(field, text, options).map(|(contents, warnings)| match contents {
                    Contents::Automaton(automaton) => {
                        Built::new(Written::Automaton(automaton), warnings)
                    }
                    Contents::Expression(ast) => Built::new(Written::Pattern(ast), warnings),
                })
            }
        };
        let read = read.map_err(|failure| Failure { read_as: name.to_owned(), ..failure })?;
        let read = read.with_warnings(|written| match written {
            Written::Automaton(automaton) => self.warnings_on(field, text, automaton, options),
            Written::Pattern(_) => Vec::new(),
        });
        let read = read.read_as(name, |written| match written {
            Written::Pattern(_) => format!("{label}: a regex in JFLAP's syntax"),
            Written::Automaton(automaton) => {
                let states = labels::count(automaton.states().len(), "state");
                format!("{label}: {states}, {}", labels::count(automaton.moves().len(), "move"))
            }
        });
        read.try_map(|written| match written {
            Written::Automaton(automaton) => {
                let automaton = automaton.with_options(options, &Limits::default());
                Ok(Written::Automaton(automaton.map_err(|limit| Problem::new(field, limit))?))
            }
            pattern @ Written::Pattern(_) => Ok(pattern),
        })
    }

    fn warnings_on(
        self,
        field: &str,
        text: &str,
        automaton: &Automaton,
        options: &Options,
    ) -> Vec<Problem> {
        let states = automaton.states();
        let accepts_nothing = match self {
            _ if states.iter().any(|state| state.accepting) => None,
            Self::Automaton(Format::Moves) => {
                no_accepting_state(field, text, states.last().map_or("", |state| &state.name))
            }
            // A table's reader says so itself.
            Self::Automaton(Format::Table) => None,
            _ => {
                let message = "no state is accepting, so no string is accepted";
                Some(Problem::new(field, message).warning())
            }
        };
        accepts_nothing.into_iter().chain(outside_alphabet(field, automaton, options)).collect()
    }
}

/// The warning for a list of moves in which no state accepts, unless an empty `accept:` line says
/// that this is meant. Its mend accepts in `state`.
pub(crate) fn no_accepting_state(field: &str, text: &str, state: &str) -> Option<Problem> {
    let declares = |line: &str| {
        let key = line.split([':', '=']).next().unwrap_or_default().trim().to_lowercase();
        let is_move = line.contains("->") || line.contains('→');
        (key.starts_with("accept") || key.starts_with("final")) && !is_move
    };
    if text.lines().any(declares) {
        return None;
    }
    let message = "there is no `accept:` line, so no string is accepted";
    let warning = Problem::new(field, message).warning();
    let needs_no_quotes = !state.is_empty() && state.chars().all(char::is_alphanumeric);
    let end = text.trim_end().len();
    let edit = (end..end, format!("\naccept: {state}"));
    let mend = Mend::editing(format!("Accept in {state}"), [edit]);
    Some(if needs_no_quotes { warning.with_mend(mend) } else { warning })
}

/// The warning for moves that name symbols which the declared alphabet lacks in every case.
fn outside_alphabet(field: &str, automaton: &Automaton, options: &Options) -> Option<Problem> {
    let alphabet = options.alphabet.as_ref()?;
    let labels = automaton.moves().iter().filter_map(|step| step.symbols.as_ref());
    let named = labels.filter(|set| !is_wide(set)).flat_map(SymbolSet::ranges);
    let outside = SymbolSet::from_ranges(named.copied()).difference(alphabet);
    let has_other_case = |symbol: char| {
        let mut cases = symbol.to_lowercase().chain(symbol.to_uppercase());
        options.ignore_case && cases.any(|case| alphabet.contains(case.into()))
    };
    let members = outside.ranges().iter().flat_map(|&(low, high)| low..=high);
    let lost = members.filter(|&symbol| !char::from_u32(symbol).is_some_and(has_other_case));
    let lost = SymbolSet::from_ranges(lost.map(|symbol| (symbol, symbol)));
    let symbols = labels::set(&lost, Universe::Characters);
    let message = format!("the declared alphabet lacks {symbols}, so no move reads that");
    (!lost.is_empty()).then(|| Problem::new(field, message).warning())
}

fn read_automaton(field: &str, text: &str, format: Format) -> Result<Built<Written>, Failure> {
    let read =
        format.read(text, &Limits::default()).map_err(|it| Problem::all(field, text, &it))?;
    let warnings = read.warnings.iter().map(|found| Problem::of(field, text, found).warning());
    Ok(Built::new(Written::Automaton(read.automaton), warnings.collect()))
}

/// Reads the source of a page that takes nothing but a pattern in the standard syntax.
pub(crate) fn read_pattern_only(recipe: &Recipe, options: &Options) -> Result<Built<Ast>, Failure> {
    if let Some(name) = recipe.option(keys::READ_AS) {
        choose("this pattern", keys::READ_AS, name, [(Notation::Regex.reading().0, ())])?;
    }
    read_pattern("source", &recipe.source, options, false)
}

/// A failure has the hints too, as they may explain it.
fn read_pattern(
    field: &str,
    text: &str,
    options: &Options,
    has_syntaxes: bool,
) -> Result<Built<Ast>, Failure> {
    let (name, label) = Notation::Regex.reading();
    let syntax = match options.syntax {
        Syntax::Standard => "the standard syntax",
        _ if Signs::new(text, options).is_latex() => "the textbook syntax, written in LaTeX",
        _ => "the textbook syntax",
    };
    let hints = Built::new((), hints::for_pattern(field, text, options, has_syntaxes));
    let hints = hints.read_as(name, |()| format!("{label} in {syntax}"));
    hints
        .try_map(|()| Ok(regex::parse(text, options).map_err(|it| Problem::all(field, text, &it))?))
}
