//! The notations of the regex page: how they are told apart, read and named.

use super::{Written, hints};
use crate::built::Built;
use crate::choice::choose;
use crate::jflap::{self, Contents};
use crate::recipe::Recipe;
use crate::views::labels;
use crate::{Failure, Problem, keys};
use basecheck_core::Limits;
use basecheck_core::automaton::Format;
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
        Ok(read.read_as(name, |written| match written {
            Written::Pattern(_) => format!("{label}: a regex in JFLAP's syntax"),
            Written::Automaton(automaton) => {
                let states = labels::count(automaton.states().len(), "state");
                format!("{label}: {states}, {}", labels::count(automaton.moves().len(), "move"))
            }
        }))
    }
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
