//! A flex file, built, with everything that there is to say about it.

pub(crate) mod wording;

use crate::choice::choose;
use crate::{Document, Failure, Host, Problem};
use basecheck_core::lexer::{self, Lexer, Returns, SourceEncoding, Specification};
use basecheck_core::scan::{self, Token};
use basecheck_core::table::{Layout, Rule, Table};
use basecheck_core::{Diagnostic, Limits};

/// The option that keeps a scan in `INITIAL`.
pub(crate) const NO_ACTIONS: &str = "no-actions";
/// The option that is `latin1` for a file that was not saved as Unicode.
pub(crate) const ENCODING: &str = "encoding";

pub(crate) struct Source {
    pub text: String,
    pub specification: Specification,
    pub lexer: Lexer,
}

impl Source {
    pub(crate) fn of(document: &Document, host: &mut dyn Host) -> Result<Self, Failure> {
        let encodings = [("utf8", SourceEncoding::Utf8), ("latin1", SourceEncoding::Latin1)];
        let encoding =
            choose("a lexer", ENCODING, document.option(ENCODING).unwrap_or("utf8"), encodings)?;
        host.progress("Building the automaton", None);
        Self::new("source", &document.source, encoding)
    }

    fn new(field: &str, text: &str, encoding: SourceEncoding) -> Result<Self, Failure> {
        crate::text::check_size(field, text.len())?;
        let specification =
            lexer::read(text, encoding).map_err(|errors| Problem::all(field, text, &errors))?;
        let lexer = Lexer::new(&specification, &Limits::default())
            .map_err(|limit| Problem::new(field, limit))?;
        Ok(Self { text: text.to_owned(), specification, lexer })
    }

    /// What a scan needs of each rule.
    pub(crate) fn scan_rules(&self, follow_actions: bool) -> Vec<Rule> {
        let mut rules = self.lexer.rules.clone();
        if !follow_actions {
            rules.iter_mut().for_each(|rule| rule.switches.clear());
        }
        rules
    }

    /// What is likely a mistake comes first, then where a scan may differ from the real one.
    pub(crate) fn warnings(&self) -> Vec<Problem> {
        let mut found = [&self.specification.warnings[..], &self.lexer.warnings].concat();
        found.sort_by_key(|warning: &Diagnostic<_>| warning.span.start);
        let mistakes = Problem::all("source", &self.text, &found).into_iter().map(Problem::warning);
        mistakes.chain(self.caveats(|_| true)).collect()
    }

    /// A warning on each of the `wanted` rules whose action the scan cannot follow.
    pub(crate) fn caveats(&self, wanted: impl Fn(u32) -> bool) -> Vec<Problem> {
        const MOST: usize = 500;
        let numbered = self.specification.rules.iter().zip(1..);
        let warning = |(rule, number): (&lexer::Rule, u32)| {
            let cause = wording::caveats(&rule.action).filter(|_| wanted(number))?;
            let message = format!("rule {number} {cause}, so the real scanner may differ after it");
            Some(Problem::at("source", &self.text, rule.span.clone(), message).warning())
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
    specification: Specification,
    table: Table,
}

impl Tokenizer {
    /// Builds the flex file or short form in `field`.
    pub(crate) fn new(field: &str, text: &str) -> Result<Self, Failure> {
        let Source { specification, lexer, .. } = Source::new(field, text, SourceEncoding::Utf8)?;
        let table = Table::for_lexer(&lexer.machine, &lexer.rules, Layout::DENSE_CLASSES)
            .map_err(|limit| Problem::new(field, limit))?;
        Ok(Self { specification, table })
    }

    /// Without the default rule.
    pub(crate) fn rule_count(&self) -> usize {
        self.specification.rules.len()
    }

    /// What a rule hands to the parser. Rule 0 is text that no rule takes.
    pub(crate) fn returns(&self, rule: u32) -> &Returns {
        self.specification.rule(rule).map_or(&Returns::Unknown, |rule| &rule.action.returns)
    }

    /// Every match, skipped ones too, following the plain actions.
    pub(crate) fn scan(&self, input: &[u8], each: impl FnMut(Token)) {
        scan::tokens(&self.table, input, each);
    }
}
