//! A document's pattern and formula as a matcher, and what to say when it has no answer.

use super::regex::read_pattern_only;
use crate::built::Built;
use crate::recipe::Recipe;
use crate::{Document, Failure, Problem, keys, text};
use basecheck_core::Limits;
use basecheck_core::counting::{Constraint, Engine, Matcher, Undecided};
use basecheck_core::regex::{Options, Syntax};

pub(crate) fn matcher(recipe: &Recipe, options: Options) -> Result<Built<Matcher>, Failure> {
    let (pattern, formula) = (&recipe.source, recipe.option(keys::WHERE).unwrap_or_default());
    text::check_size("source", pattern.len())?;
    text::check_size(keys::WHERE, formula.len())?;
    let options = options.with_counters();
    if options.syntax != Syntax::Standard {
        return Err(
            Problem::new(keys::SYNTAX, "counters are written in the standard syntax only").into()
        );
    }
    read_pattern_only(recipe, &options)?.try_map(|ast| {
        let constraint = Constraint::new(formula, ast.counters())
            .map_err(|errors| Problem::all(keys::WHERE, formula, &errors))?;
        Ok(Matcher::new(ast, constraint, &Limits::default())?)
    })
}

pub(crate) fn formula(document: &Document) -> &str {
    document.option(keys::WHERE).unwrap_or_default()
}

pub(crate) fn problem(document: &Document, engine: Engine, undecided: &Undecided) -> Problem {
    match undecided {
        Undecided::EmptyLoop(span) => {
            let message = "the VM has no answer, as this loop can count without reading and the VM \
                           must cut it short; the sets engine decides it exactly";
            Problem::at("source", &document.source, span.clone(), message)
        }
        Undecided::OutOfSteps(limit) if engine == Engine::Vm => Problem::new(
            "source",
            format!(
                "the VM ran out of its step budget and has no answer: {limit}; the sets engine does not backtrack"
            ),
        ),
        Undecided::Formula(error) => {
            Problem::at(keys::WHERE, formula(document), error.span.clone(), error)
        }
        Undecided::OutOfSteps(limit) | Undecided::Limit(limit) => Problem::new("source", limit),
        _ => Problem::new("source", "the engine has no answer"),
    }
}
