//! Many lexers match every word with one rule, and then look it up in a table of keywords. The
//! grammar's own names can stand in for that table.

use super::build::Build;
use basecheck_core::grammar::{END, SymbolId};
use basecheck_core::lexer::{Returns, Specification};
use std::collections::{HashMap, HashSet};

/// What grammars put around a keyword to make a name of it, as in `KW_IF` or `NULL_P`.
const PREFIXES: [&str; 7] = ["k_", "kw_", "t_", "tk_", "tok_", "token_", "key_"];
const SUFFIXES: [&str; 7] = ["_p", "_sym", "_kw", "_t", "_tok", "_token", "_keyword"];
/// What grammars call a name. An input that happens to hold such a word does not mean the terminal.
const NAMES: [&str; 4] = ["id", "ident", "identifier", "name"];
const LONGEST_KEYWORD: usize = 64;

pub(super) struct Keywords {
    /// The terminals that no rule of the lexer is seen to return.
    unreturned: Vec<SymbolId>,
    /// Those, by their spellings in lower case.
    by_word: HashMap<String, SymbolId>,
    /// By first letter and length, whether there is such a spelling. It rules most words out.
    shapes: Vec<[bool; LONGEST_KEYWORD + 1]>,
}

impl Keywords {
    pub(super) fn new(build: &Build, lexer: &Specification) -> Self {
        let grammar = &build.grammar;
        let named = |returns: &Returns| match returns {
            Returns::Name(name) => build.vocabulary.terminal_returned_as(name),
            _ => None,
        };
        let returns = lexer.rules.iter().flat_map(|rule| rule.action.possible_returns());
        let mut others: HashSet<SymbolId> = returns.filter_map(named).collect();
        others
            .extend([Some(END), grammar.error_token(), grammar.undefined_token()].iter().flatten());
        let unreturned: Vec<_> = grammar.terminals().filter(|it| !others.contains(it)).collect();

        let mut spellings = Vec::new();
        for &terminal in &unreturned {
            let symbol = &grammar.symbols()[terminal as usize];
            let written =
                symbol.alias.iter().chain([&symbol.name]).filter(|it| !it.starts_with('\''));
            spellings
                .extend(written.map(|it| (it.trim_matches('"').to_ascii_lowercase(), terminal)));
        }
        let mut by_word = HashMap::new();
        for (spelling, terminal) in spellings.iter().filter(|it| !NAMES.contains(&&*it.0)) {
            by_word.entry(spelling.clone()).or_insert(*terminal);
        }
        for (spelling, terminal) in &spellings {
            by_word.extend(
                bare(spelling)
                    .filter(|it| !by_word.contains_key(*it))
                    .map(|it| (it.to_owned(), *terminal)),
            );
        }
        let mut shapes = vec![[false; LONGEST_KEYWORD + 1]; 256];
        for word in by_word.keys().map(String::as_bytes).filter(|word| is_word(word)) {
            shapes[usize::from(word[0])][word.len()] = true;
        }
        Self { unreturned, by_word, shapes }
    }

    /// The terminal that a word spells, in any case.
    pub(super) fn spelt_by(&self, text: &[u8]) -> Option<SymbolId> {
        let first = text.first()?.to_ascii_lowercase();
        if !*self.shapes[usize::from(first)].get(text.len())? {
            return None;
        }
        self.by_word.get(&str::from_utf8(text).ok()?.to_ascii_lowercase()).copied()
    }

    /// The terminal that a rule which computes its token most likely returns for this text.
    pub(super) fn likely_among(
        &self,
        build: &Build,
        expected: &[SymbolId],
        text: &[u8],
    ) -> Option<SymbolId> {
        let is_name = |terminal: &SymbolId| {
            let name = build.grammar.name(*terminal).to_ascii_lowercase();
            is_word(text) && NAMES.contains(&bare(&name).unwrap_or(&name))
        };
        let is_named =
            |terminal: &SymbolId| !build.grammar.name(*terminal).starts_with(['\'', '"']);
        let unreturned = || self.unreturned.iter().copied().filter(is_named);
        let fitting = || unreturned().find(|terminal| expected.contains(terminal));
        build.grammar.terminals().find(is_name).or_else(fitting).or_else(|| unreturned().next())
    }
}

pub(super) fn is_word(text: &[u8]) -> bool {
    let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    let starts_well = text.first().is_some_and(|first| !first.is_ascii_digit());
    starts_well && text.len() <= LONGEST_KEYWORD && text.iter().all(is_in_word)
}

/// A terminal's name without its prefix or suffix, if it has one.
fn bare(name: &str) -> Option<&str> {
    let prefixed = PREFIXES.iter().find_map(|prefix| name.strip_prefix(prefix));
    let suffixed = || SUFFIXES.iter().find_map(|suffix| name.strip_suffix(suffix));
    let underscored = || Some(name.trim_matches('_')).filter(|it| it.len() < name.len());
    prefixed.or_else(suffixed).or_else(underscored)
}
