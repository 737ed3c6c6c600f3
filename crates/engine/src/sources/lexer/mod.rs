//! A flex file, built, with everything that there is to say about it.

pub(crate) mod wording;

use crate::built::Built;
use crate::choice::choose;
use crate::recipe::Recipe;
use crate::{Failure, Host, Problem, keys};
use basecheck_core::lexer::{self, Lexer, Returns, SourceEncoding, Specification};
use basecheck_core::scan::{self, Token};
use basecheck_core::table::{Layout, Rule, Table};
use basecheck_core::{Diagnostic, Limits};

pub(crate) struct Source {
    field: &'static str,
    pub text: String,
    pub specification: Specification,
    pub lexer: Lexer,
}

impl Source {
    /// Its warnings are the likely mistakes. Which [caveats](Self::caveats) matter depends on use.
    pub(crate) fn of(recipe: &Recipe, host: &mut dyn Host) -> Result<Built<Self>, Failure> {
        let encodings = [("utf8", SourceEncoding::Utf8), ("latin1", SourceEncoding::Latin1)];
        let name = recipe.option(keys::ENCODING).unwrap_or("utf8");
        let encoding = choose("a lexer", keys::ENCODING, name, encodings)?;
        host.progress("Building the automaton", None);
        Self::new("source", &recipe.source, encoding)
    }

    /// As [`Self::of`], for a result that holds for any input, and so has every caveat.
    pub(crate) fn with_all_caveats(
        recipe: &Recipe,
        host: &mut dyn Host,
    ) -> Result<Built<Self>, Failure> {
        Ok(Self::of(recipe, host)?.with_warnings(|source| source.caveats(|_| true)))
    }

    fn new(
        field: &'static str,
        text: &str,
        encoding: SourceEncoding,
    ) -> Result<Built<Self>, Failure> {
        crate::text::check_size(field, text.len())?;
        let specification =
            lexer::read(text, encoding).map_err(|errors| Problem::all(field, text, &errors))?;
        let lexer = Lexer::new(&specification, &Limits::default())
            .map_err(|limit| Problem::new(field, limit))?;
        let mut mistakes = [&specification.warnings[..], &lexer.warnings].concat();
        mistakes.sort_by_key(|warning: &Diagnostic<_>| warning.span.start);
        let warnings = Problem::all(field, text, &mistakes).into_iter().map(Problem::warning);
        let source = Self { field, text: text.to_owned(), specification, lexer };
        Ok(Built::new(source, warnings.collect()))
    }

    /// What a scan needs of each rule.
    pub(crate) fn scan_rules(&self, follow_actions: bool) -> Vec<Rule> {
        let mut rules = self.lexer.rules.clone();
        if !follow_actions {
            rules.iter_mut().for_each(|rule| rule.switches.clear());
        }
        rules
    }

    /// A warning on each of the `wanted` rules whose action the scan cannot follow.
    pub(crate) fn caveats(&self, wanted: impl Fn(u32) -> bool) -> Vec<Problem> {
        const MOST: usize = 500;
        let numbered = self.specification.rules.iter().zip(1..);
        let warning = |(rule, number): (&lexer::Rule, u32)| {
            let cause = wording::caveats(&rule.action).filter(|_| wanted(number))?;
            let message = format!("rule {number} {cause}, so the real scanner may differ after it");
            Some(Problem::at(self.field, &self.text, rule.span.clone(), message).warning())
        };
        numbered.filter_map(warning).take(MOST).collect()
    }

    /// The line of each rule.
    pub(crate) fn lines(&self) -> Vec<usize> {
        let (mut line, mut counted) = (1, 0);
        let line_of = |rule: &lexer::Rule| {
            line += self.text[counted..rule.span.start].matches('\n').count();
            counted = rule.span.start;
            line
        };
        self.specification.rules.iter().map(line_of).collect()
    }
}

/// A lexer that feeds a parser.
pub(crate) struct Tokenizer {
    source: Source,
    table: Table,
}

impl Tokenizer {
    /// Builds the flex file or short form in `field`.
    pub(crate) fn new(field: &'static str, text: &str) -> Result<Built<Self>, Failure> {
        Source::new(field, text, SourceEncoding::Utf8)?.try_map(|source| {
            let Lexer { machine, rules, .. } = &source.lexer;
            let table = Table::for_lexer(machine, rules, Layout::DENSE_CLASSES)
                .map_err(|limit| Problem::new(field, limit))?;
            Ok(Self { source, table })
        })
    }

    /// Without the default rule.
    pub(crate) fn rule_count(&self) -> usize {
        self.source.specification.rules.len()
    }

    /// What a rule hands to the parser. Rule 0 is text that no rule takes.
    pub(crate) fn returns(&self, rule: u32) -> &Returns {
        self.source.specification.rule(rule).map_or(&Returns::Unknown, |rule| &rule.action.returns)
    }

    /// Every match, skipped ones too, following the plain actions. Returns the caveats of the rules
    /// that matched.
    pub(crate) fn scan(&self, input: &[u8], mut each: impl FnMut(Token)) -> Vec<Problem> {
        let mut matched = vec![false; self.rule_count() + 1];
        scan::tokens(&self.table, input, |token| {
            matched[token.rule as usize] = true;
            each(token);
        });
        self.source.caveats(|rule| matched[rule as usize])
    }
}
