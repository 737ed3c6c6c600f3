//! A source as a grammar, in the notation that it looks written in or that `read-as` names.

use crate::built::Built;
use crate::choice::choose;
use crate::recipe::Recipe;
use crate::views::labels;
use crate::{Failure, Mend, Problem, jflap, keys};
use basecheck_core::Diagnostic;
use basecheck_core::grammar::{self, Dialect, END, Error, Grammar};

/// JFLAP's XML is read by the engine, and all the rest by the core.
#[derive(Clone, Copy)]
enum Format {
    Text(Dialect),
    Jflap,
}

impl Format {
    fn all() -> impl Iterator<Item = Self> {
        Dialect::ALL.iter().copied().map(Self::Text).chain([Self::Jflap])
    }

    fn name_and_title(self) -> (&'static str, &'static str) {
        match self {
            Self::Text(dialect) => (dialect.name(), dialect.title()),
            Self::Jflap => ("jflap", "JFLAP"),
        }
    }
}

/// The name and the title of each notation.
pub(super) fn readings() -> Vec<(&'static str, &'static str)> {
    Format::all().map(Format::name_and_title).collect()
}

pub(super) fn read(recipe: &Recipe) -> Result<Built<Grammar>, Failure> {
    let source = &recipe.source;
    let formats = Format::all().map(|format| (format.name_and_title().0, format));
    let forced =
        recipe.option(keys::READ_AS).map(|it| choose("a grammar", keys::READ_AS, it, formats));
    let format = forced.transpose()?.or(jflap::looks_like_jflap(source).then_some(Format::Jflap));
    let (reading, mut warnings) = match format {
        Some(Format::Jflap) => jflap::grammar::read("source", source)?,
        Some(Format::Text(dialect)) => {
            (grammar::read_as(source, dialect).map_err(|it| problems(source, &it))?, Vec::new())
        }
        None => (grammar::read(source).map_err(|it| problems(source, &it))?, Vec::new()),
    };
    warnings.extend(problems(source, &reading.warnings).into_iter().map(Problem::warning));
    let (name, title) = format.unwrap_or(Format::Text(reading.dialect)).name_and_title();
    let built = Built::new(reading.grammar, warnings);
    Ok(built.read_as(name, |grammar| format!("{title}: {}", figures(grammar))))
}

/// One that suggests another notation gets the mend that chooses it.
fn problems(source: &str, diagnostics: &[Diagnostic<Error>]) -> Vec<Problem> {
    let with_offer =
        |(problem, found): (Problem, &Diagnostic<Error>)| match found.kind.other_dialect() {
            Some(dialect) => {
                let label = format!("Read as {}", dialect.title());
                problem.with_mend(Mend::setting(label, keys::READ_AS, dialect.name()))
            }
            None => problem,
        };
    Problem::all("source", source, diagnostics)
        .into_iter()
        .zip(diagnostics)
        .map(with_offer)
        .collect()
}

/// `2 nonterminals, 5 terminals`: the symbols that the source itself has.
fn figures(grammar: &Grammar) -> String {
    let built_in = [Some(END), grammar.error_token(), grammar.undefined_token()];
    let terminals = grammar.terminals().filter(|&it| !built_in.contains(&Some(it))).count();
    let is_own = |&symbol: &u32| !grammar.symbols()[symbol as usize].is_helper;
    let nonterminals = grammar.nonterminals().skip(1).filter(is_own).count();
    format!(
        "{}, {}",
        labels::count(nonterminals, "nonterminal"),
        labels::count(terminals, "terminal")
    )
}
