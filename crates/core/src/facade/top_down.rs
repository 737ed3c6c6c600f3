//! A grammar for a top-down parser, and the rewrites that may make it one.

use super::message::{Source, worded};
use super::parser::{input_error, input_terminals};
use super::{Builder, Error, Message};
use crate::grammar::transform::{Rewriter, Transform};
use crate::grammar::{Ll1Causes, Ll1Outcome, Ll1Parser, Ll1Step, Ll1Table, RuleId, Sets, SymbolId};
use crate::pack::Image;
use crate::{Diagnostic, Observer, Silent};
use rustc_hash::FxHashMap;

/// An error names no more causes than this.
const MOST_CAUSES: usize = 20;

/// A grammar's LL(1) table, packed. It takes tokens by name, and gives the leftmost derivation.
///
/// ```
/// use basecheck_core::facade::{TopDownParser, transform};
/// use basecheck_core::grammar::transform::Transform;
///
/// let source = "E -> E + id | id";
/// assert!(TopDownParser::new(source).unwrap_err().to_string().contains("left recursion"));
/// let parser = TopDownParser::new(&transform(source, &[Transform::LeftRecursion])?)?;
/// let rules = parser.parse(["id"])?;
/// assert!(rules.into_iter().map(|rule| parser.rule_text(rule)).eq(["E → id E'", "E' → ε"]));
/// # Ok::<(), basecheck_core::facade::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct TopDownParser {
    parser: Ll1Parser,
    terminals: FxHashMap<String, SymbolId>,
    rules: Vec<String>,
    warnings: Vec<Message>,
}

/// A grammar after these rewrites, in arrow notation. That has no precedence and no actions.
pub fn transform(source: &str, transforms: &[Transform]) -> Result<String, Error> {
    Builder::new().transform(source, transforms)
}

impl Builder {
    /// As [`transform`], with these settings.
    pub fn transform(&self, source: &str, transforms: &[Transform]) -> Result<String, Error> {
        let grammar = self.read_grammar(Source::new(source))?.grammar;
        let mut rewriter = Rewriter::new(&grammar, &self.limits);
        for &transform in transforms {
            rewriter.apply(transform, &mut Silent)?;
        }
        Ok(rewriter.text()?)
    }

    /// As [`TopDownParser::new`], with these settings.
    pub fn top_down_parser(&self, source: &str) -> Result<TopDownParser, Error> {
        let source = Source::new(source);
        let reading = self.read_grammar(source)?;
        let grammar = &reading.grammar;
        let sets = Sets::new(grammar, &self.limits, &mut Silent)?;
        let table = Ll1Table::new(grammar, &sets, &self.limits)?;
        if table.conflicts() > 0 {
            let causes = Ll1Causes::new(grammar, &sets, &table);
            let mut errors = Vec::new();
            for conflict in causes.conflicts().iter().take(MOST_CAUSES) {
                let text =
                    format!("not LL(1), because of {}", causes.describe(grammar, &sets, conflict));
                errors.push(Diagnostic::new(text, grammar.rule(conflict.rules[0]).span.clone()));
            }
            errors.sort_by_key(|error| error.span.start);
            return Err(Error::in_source(source, errors));
        }
        Ok(TopDownParser {
            parser: Ll1Parser::new(grammar, &sets, &table, &self.limits)?,
            terminals: input_terminals(grammar),
            rules: (0..grammar.rules().len() as RuleId).map(|it| grammar.rule_text(it)).collect(),
            warnings: source.messages(worded(&reading.warnings).collect::<Vec<_>>()),
        })
    }
}

/// The rules that a parse expands by.
struct Leftmost(Vec<RuleId>);

impl Observer<Ll1Step> for Leftmost {
    fn step(&mut self, make: impl FnOnce() -> Ll1Step) {
        if let Ll1Step::Expanded { rule, .. } = make() {
            self.0.push(rule);
        }
    }
}

impl TopDownParser {
    /// Compiles a grammar that is LL(1). For any other, the error gives the conflicts' causes.
    pub fn new(source: &str) -> Result<Self, Error> {
        Builder::new().top_down_parser(source)
    }

    /// The rules of a sentence's leftmost derivation. Tokens are as for [`Parser`](super::Parser).
    pub fn parse(
        &self,
        tokens: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Vec<RuleId>, Error> {
        let names: Vec<_> = tokens.into_iter().collect();
        let error =
            |at: usize, cause: &str| input_error(at, names.get(at).map(AsRef::as_ref), cause);
        let mut terminals = Vec::new();
        for (position, name) in names.iter().enumerate() {
            let terminal = self.terminals.get(name.as_ref());
            terminals.push(
                *terminal.ok_or_else(|| error(position, "the grammar has no such terminal"))?,
            );
        }
        let mut leftmost = Leftmost(Vec::new());
        let parse = self.parser.parse(&terminals, &mut leftmost);
        match parse.outcome {
            Ll1Outcome::Accepted => Ok(leftmost.0),
            Ll1Outcome::TooLarge(limit) => Err(limit.into()),
            Ll1Outcome::Rejected | Ll1Outcome::Undecided { .. } => {
                Err(error(parse.position, "syntax error"))
            }
        }
    }

    /// A rule as `E → T E'`.
    ///
    /// # Panics
    /// If there is no such rule.
    pub fn rule_text(&self, rule: RuleId) -> &str {
        &self.rules[rule as usize]
    }

    /// What is likely a mistake in the source.
    pub fn warnings(&self) -> &[Message] {
        &self.warnings
    }

    /// Its arrays.
    pub fn image(&self) -> &Image {
        self.parser.image()
    }
}
