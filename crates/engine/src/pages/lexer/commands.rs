//! `lex` and `scan`.

use crate::built::{Built, impl_report};
use crate::place::Tail;
use crate::sources::lexer::Source;
use crate::sources::lexer::guesses::Guess;
use crate::sources::lexer::watch::{Findings, Watch};
use crate::sources::lexer::wording;
use crate::text::{self, Decoded};
use crate::views::tables::{self, Tables};
use crate::{Document, Failure, Host, LayoutSummary, Page, Problem, keys};
use basecheck_core::scan::{Token, TokenStream};
use basecheck_core::table::{Layout, Table};
use serde::{Deserialize, Serialize};
use std::cell::Cell;
use std::io::{self, Read};

/// The document of a flex file. Its patterns keep the bytes that the file was saved with.
pub(crate) fn document(file: Decoded) -> Document {
    let document = Document::new(Page::Lexer, file.text);
    if file.latin1_from.is_some() {
        document.with_option(keys::ENCODING, "latin1")
    } else {
        document
    }
}

/// The answer of `lex`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LexReport {
    /// Without `<<EOF>>` rules and the default rule.
    pub rules: usize,
    /// The start conditions, `INITIAL` first.
    pub conditions: Vec<String>,
    /// States of the NFA.
    pub nfa_states: usize,
    /// States of the DFA before minimising.
    pub dfa_states: usize,
    /// States after it.
    pub minimal_states: usize,
    /// Classes of bytes that the minimal DFA tells apart.
    pub classes: usize,
    /// The size of each layout.
    pub layouts: Vec<LayoutSummary>,
    /// Likely mistakes, then the rules after which a scan may differ from the real scanner's.
    pub warnings: Vec<Problem>,
    /// The name of the notation that the source was read in.
    #[serde(default)]
    pub read_as: String,
    /// A shortest input that falls to the default rule.
    pub default_rule: Option<Witness>,
    /// A shortest input that makes the scanner back up.
    pub backing_up: Option<Witness>,
    /// Rule 1 is first.
    pub rule_list: Vec<RuleSummary>,
}

impl_report!(LexReport);

/// An input that shows something.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Witness {
    /// The start condition that it is scanned in.
    pub condition: String,
    /// Its bytes, as [`shown`](super::shown) writes them.
    pub text: String,
}

/// A rule, for a person.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RuleSummary {
    /// Where it stands, from 1.
    pub line: usize,
    /// Its pattern as it is written. A long one is cut unless the option `rules` is on.
    pub pattern: String,
    /// The start conditions that it is active in.
    #[serde(default)]
    pub conditions: Vec<String>,
    /// What is known of its action.
    pub action: String,
    /// That the action is a guess and why, that it is assumed, or what else it returns.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
}

/// Builds the document's lexer in every layout.
pub fn lex(document: &Document, host: &mut dyn Host) -> Result<LexReport, Failure> {
    let source = Source::with_all_caveats(&Page::Lexer.recipe(document), host)?;
    host.progress("Packing the tables", None);
    source.report(|source| Ok(describe(source, document.is_on(keys::RULES))))
}

fn describe(source: &Source, has_whole_patterns: bool) -> LexReport {
    let Source { specification, lexer, .. } = source;
    let witness = |found: basecheck_core::lexer::Witness| Witness {
        condition: specification.conditions[found.condition].name.clone(),
        text: wording::shown(&found.text),
    };
    let rule_list = specification.rules.iter().map(|rule| RuleSummary {
        line: rule.line,
        pattern: if has_whole_patterns { rule.text.clone() } else { rule.short_text() },
        conditions: rule
            .conditions
            .iter()
            .map(|&it| specification.conditions[it].name.clone())
            .collect(),
        action: wording::action(specification, &rule.action),
        note: wording::note(&rule.action),
    });
    LexReport {
        rules: specification.rules.len(),
        conditions: specification.conditions.iter().map(|it| it.name.clone()).collect(),
        nfa_states: lexer.nfa_states,
        dfa_states: lexer.dfa_states,
        minimal_states: lexer.machine.dfa.state_count(),
        classes: lexer.machine.dfa.class_count(),
        layouts: Tables::for_lexer(lexer.machine.clone(), lexer.rules.clone()).summaries(),
        warnings: Vec::new(),
        read_as: String::new(),
        default_rule: lexer.default_rule_witness().map(witness),
        backing_up: lexer.backing_up_witness().map(witness),
        rule_list: rule_list.collect(),
    }
}

/// A lexer in one layout, for `scan`.
pub struct Scanner {
    built: Built<(Source, Table)>,
    names: Vec<String>,
}

/// What is left to say when a scan's tokens are out.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ScanReport {
    /// How many matches there were, skipped ones too.
    pub count: u64,
    /// The guesses at actions that the tokens rest on.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub guesses: Vec<Guess>,
    /// Likely mistakes, then the rules that matched and whose actions the scan could not follow.
    pub warnings: Vec<Problem>,
    /// The name of the notation that the source was read in.
    #[serde(default)]
    pub read_as: String,
}

impl_report!(ScanReport);

impl Scanner {
    /// Builds the document's lexer, by options such as `layout`, `no-actions` and `assume`.
    pub fn new(document: &Document, host: &mut dyn Host) -> Result<Self, Failure> {
        Self::in_layout(document, tables::chosen_layout(document)?, host)
    }

    /// As [`Self::new`], but in the fastest layout unless the document names one.
    pub fn fastest(document: &Document, host: &mut dyn Host) -> Result<Self, Failure> {
        match document.option(keys::LAYOUT) {
            Some(_) => Self::new(document, host),
            None => Self::in_layout(document, Layout::TUNED, host),
        }
    }

    fn in_layout(
        document: &Document,
        layout: Layout,
        host: &mut dyn Host,
    ) -> Result<Self, Failure> {
        let mut names = Vec::new();
        let built = Source::of(&Page::Lexer.recipe(document), host)?.try_map(|source| {
            let rules = source.scan_rules();
            let table = Table::for_lexer(&source.lexer.machine, &rules, layout)?;
            let name = |rule| wording::token_name(&source.specification, rule);
            names.extend((0..rules.len() as u32).map(name));
            Ok((source, table))
        })?;
        let is_asked_for = document.option(keys::LAYOUT).is_some();
        let built = built.with_warnings(|(_, table)| {
            Vec::from_iter(tables::fallback_warning(table).filter(|_| is_asked_for))
        });
        Ok(Self { built, names })
    }

    /// What to call the tokens of a rule. There must be such a rule.
    pub fn name(&self, rule: u32) -> &str {
        &self.names[rule as usize]
    }

    /// Hands each token to `each` with its text, keeping no more input than the token it is in.
    pub fn scan(
        &self,
        input: &mut dyn Read,
        mut each: impl FnMut(Token, &[u8]),
    ) -> Result<ScanReport, Failure> {
        self.built.report(|(source, table)| {
            let mut count = 0;
            let mut watch = Watch::new(source);
            let is_over = Cell::new(false);
            let last_start = Cell::new(0);
            let mut tail = Tail::new(&[]);
            let mut take = |token: Token, text: &[u8]| {
                if watch.admits(token, text) {
                    count += 1;
                    last_start.set(token.start);
                    each(token, text);
                } else {
                    is_over.set(true);
                }
            };
            let mut stream = TokenStream::new(table);
            text::in_pieces(&mut Until { input, is_over: &is_over }, |piece| {
                tail.forget_before(last_start.get());
                tail.push(piece);
                stream.push(piece, &mut take).map_err(|limit| Problem::new("input", limit).into())
            })?;
            stream.finish(&mut take);
            let Findings { guesses, warnings, .. } = watch.finish(true, &tail);
            Ok(ScanReport { count, guesses, warnings, read_as: String::new() })
        })
    }
}

/// An input that ends once the scan is over.
struct Until<'a> {
    input: &'a mut dyn Read,
    is_over: &'a Cell<bool>,
}

impl Read for Until<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.is_over.get() { Ok(0) } else { self.input.read(buffer) }
    }
}
