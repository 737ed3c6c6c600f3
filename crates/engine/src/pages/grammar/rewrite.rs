//! `transform`, and the rewrite that the page steps through.

use super::build::Build;
use super::source;
use crate::built::impl_report;
use crate::choice::choose;
use crate::views::labels;
use crate::{Document, Failure, Page, Problem, keys};
use basecheck_core::grammar::transform::{Definition, RewriteStep, Rewriter, Transform};
use basecheck_core::grammar::{self, Ll1Table, Sets};
use basecheck_core::{LimitExceeded, Limits, Recorder, Silent};
use serde::{Deserialize, Serialize};

/// The answer of `transform`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TransformReport {
    /// The rewritten grammar, in arrow notation.
    pub text: String,
    /// How many rules it has.
    pub rules: usize,
    /// What the source has and the text lacks, each in words.
    pub lost: Vec<String>,
    /// What is odd about the source.
    pub warnings: Vec<Problem>,
    /// The name of the notation that the source was read in.
    #[serde(default)]
    pub read_as: String,
}

impl_report!(TransformReport);

/// Rewrites the document's grammar by each name in its option `rewrite`, in turn.
///
/// ```
/// use basecheck_engine::{Document, Page, grammar};
///
/// let document = Document::new(Page::Grammar, "S -> a b | a c").with_option("rewrite", "left-factor");
/// assert_eq!(grammar::transform(&document)?.text, "S -> a S'\nS' -> b | c\n");
/// # Ok::<(), basecheck_engine::Failure>(())
/// ```
pub fn transform(document: &Document) -> Result<TransformReport, Failure> {
    let transforms = named(document)?;
    source::read(&Page::Grammar.recipe(document))?.report(|reading| {
        let mut rewriter = Rewriter::new(&reading.grammar, &Limits::default());
        let text = rewrite(&mut rewriter, &transforms, &mut Recorder::new(0))?;
        Ok(TransformReport {
            text,
            rules: rule_count(&rewriter.definitions()),
            lost: rewriter.losses().iter().map(ToString::to_string).collect(),
            warnings: Vec::new(),
            read_as: String::new(),
        })
    })
}

/// Those that the option `rewrite` names.
fn named(document: &Document) -> Result<Vec<Transform>, Problem> {
    const MOST_REWRITES: usize = 20;
    let names = document.option(keys::REWRITE).unwrap_or_default().split([' ', ',']);
    let names: Vec<&str> = names.filter(|name| !name.is_empty()).collect();
    LimitExceeded::check(names.len(), MOST_REWRITES, "rewrites in a row")
        .map_err(|limit| Problem::new(keys::REWRITE, limit))?;
    let choices = || Transform::ALL.iter().map(|&it| (it.name(), it));
    names.into_iter().map(|name| choose("a grammar", keys::REWRITE, name, choices())).collect()
}

/// As the option `rewrite` has them.
pub(super) fn names(transforms: &[Transform]) -> String {
    labels::joined(transforms.iter().map(|it| it.name()), ",", usize::MAX)
}

/// Those that the document names, or else the remedy for the first LL(1) conflict that has one.
pub(super) fn chosen(build: &Build, document: &Document) -> Result<Vec<Transform>, Problem> {
    let named = named(document)?;
    if !named.is_empty() {
        return Ok(named);
    }
    Ok(suggested(build).unwrap_or(&[Transform::LeftRecursion]).to_vec())
}

pub(super) fn suggested(build: &Build) -> Option<&'static [Transform]> {
    let mut remedies =
        build.ll1_causes().conflicts().iter().map(|conflict| conflict.cause.remedy());
    remedies.find(|remedy| !remedy.is_empty())
}

fn rewrite(
    rewriter: &mut Rewriter,
    transforms: &[Transform],
    steps: &mut Recorder<RewriteStep>,
) -> Result<String, Problem> {
    for &transform in transforms {
        let refusal = |limit| Problem::new("source", format!("in `{}`, {limit}", transform.name()));
        rewriter.apply(transform, steps).map_err(refusal)?;
    }
    rewriter.text().map_err(|limit| Problem::new("source", format!("as text, {limit}")))
}

pub(super) fn rule_count<'a>(definitions: impl IntoIterator<Item = &'a Definition>) -> usize {
    definitions.into_iter().map(|definition| definition.alternatives.len()).sum()
}

/// A rewrite with all of its steps.
pub(super) struct Rewritten {
    pub before: Vec<Definition>,
    pub steps: Recorder<RewriteStep>,
    /// As it is after them.
    pub rewriter: Rewriter,
    pub text: Result<String, Problem>,
    /// How many cells of the text's LL(1) table have a conflict, unless that passes a limit.
    pub ll1_conflicts: Option<usize>,
}

impl Rewritten {
    pub(super) fn new(build: &Build, transforms: &[Transform]) -> Self {
        let mut rewriter = Rewriter::new(&build.grammar, &Limits::default());
        let before = rewriter.definitions();
        let mut steps = Recorder::new(usize::MAX);
        let text = rewrite(&mut rewriter, transforms, &mut steps);
        let ll1_conflicts = text.as_deref().ok().and_then(ll1_conflicts);
        Self { before, steps, rewriter, text, ll1_conflicts }
    }
}

fn ll1_conflicts(source: &str) -> Option<usize> {
    let (grammar, limits) = (grammar::read(source).ok()?.grammar, Limits::default());
    let sets = Sets::new(&grammar, &limits, &mut Silent).ok()?;
    Some(Ll1Table::new(&grammar, &sets, &limits).ok()?.conflicts())
}
