//! `lex` and `scan`.

use crate::built::{Built, impl_report};
use crate::sources::lexer::Source;
use crate::sources::lexer::wording;
use crate::text::{self, Decoded};
use crate::views::tables::{self, Tables};
use crate::{Document, Failure, Host, LayoutSummary, Page, Problem, keys};
use basecheck_core::scan::{Token, TokenStream};
use basecheck_core::table::Table;
use serde::{Deserialize, Serialize};
use std::io::Read;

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
    /// Its pattern, cut if it is long.
    pub pattern: String,
    /// What is known of its action.
    pub action: String,
}

/// Builds the document's lexer in every layout.
pub fn lex(document: &Document, host: &mut dyn Host) -> Result<LexReport, Failure> {
    let source = Source::with_all_caveats(&Page::Lexer.recipe(document), host)?;
    host.progress("Packing the tables", None);
    source.report(|source| Ok(describe(source)))
}

fn describe(source: &Source) -> LexReport {
    let Source { specification, lexer, .. } = source;
    let witness = |found: basecheck_core::lexer::Witness| Witness {
        condition: specification.conditions[found.condition].name.clone(),
        text: wording::shown(&found.text),
    };
    let rule_list = specification.rules.iter().zip(source.lines()).map(|(rule, line)| {
        let action = wording::action(specification, &rule.action);
        RuleSummary { line, pattern: rule.short_text(), action }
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
    follows_actions: bool,
}

/// What is left to say when a scan's tokens are out.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ScanReport {
    /// How many matches there were, skipped ones too.
    pub count: u64,
    /// Likely mistakes, then the rules that matched and whose actions the scan could not follow.
    pub warnings: Vec<Problem>,
    /// The name of the notation that the source was read in.
    #[serde(default)]
    pub read_as: String,
}

impl_report!(ScanReport);

impl Scanner {
    /// Builds the document's lexer, by its options `layout` and `no-actions`.
    pub fn new(document: &Document, host: &mut dyn Host) -> Result<Self, Failure> {
        let layout = tables::chosen_layout(document)?;
        let follows_actions = !document.is_on(keys::NO_ACTIONS);
        let mut names = Vec::new();
        let built = Source::of(&Page::Lexer.recipe(document), host)?.try_map(|source| {
            let rules = source.scan_rules(follows_actions);
            let table = Table::for_lexer(&source.lexer.machine, &rules, layout)?;
            let name = |rule| wording::token_name(&source.specification, rule);
            names.extend((0..rules.len() as u32).map(name));
            Ok((source, table))
        })?;
        Ok(Self { built, names, follows_actions })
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
            // A count for each rule would make every token wait for the last of its kind.
            let (mut count, mut matched) = (0, vec![false; self.names.len()]);
            let mut take = |token: Token, text: &[u8]| {
                count += 1;
                matched[token.rule as usize] = true;
                each(token, text);
            };
            let mut stream = TokenStream::new(table);
            text::in_pieces(input, |piece| {
                stream.push(piece, &mut take).map_err(|limit| Problem::new("input", limit).into())
            })?;
            stream.finish(&mut take);
            let warnings = source.caveats(|rule| self.follows_actions && matched[rule as usize]);
            Ok(ScanReport { count, warnings, read_as: String::new() })
        })
    }
}
