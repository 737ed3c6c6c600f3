//! Rules as arrow notation.
//!
//! The reader guesses at what people mean: `ab` may be two letters, `{ x }` a repetition, and `e`
//! the empty string. So the plainest text is tried on it first, and gets more quotes only if it does
//! not come back as it went in.

use super::rules::{Outcome, Rules};
use crate::LimitExceeded;
use crate::grammar::arrow::spelling::{is_mark, is_name, quoted};
use crate::grammar::context_free::{Grammar, Rule, SymbolId};
use crate::grammar::detect::read;
use crate::grammar::sentence::unquoted;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

/// A longer definition has a line for each alternative.
const LINE_CHARACTERS: usize = 80;
/// The largest source that the page and the commands read.
const MOST_BYTES: usize = 16 << 20;

/// How much is done against a misreading. Each includes those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Caution {
    /// Quotes where the source had them, and where a terminal would not be one token.
    Least,
    /// Quotes round marks, and round what the reader has warned of.
    Marks,
    /// Quotes round every terminal.
    Terminals,
    /// Nonterminals get a prefix, so that none looks like a letter or like another tool's keyword.
    Prefixes,
}

pub(super) fn write(rules: &Rules) -> Outcome<String> {
    let mut doubted = FxHashSet::default();
    for caution in [Caution::Least, Caution::Marks, Caution::Terminals] {
        let writer = Writer::new(rules, caution, &doubted);
        let text = writer.text()?;
        let Ok(reading) = read(&text) else { continue };
        if reading.warnings.is_empty() && writer.has_written(&reading.grammar) {
            return Ok(text);
        }
        doubted.extend(reading.warnings.iter().map(|it| text[it.span.clone()].to_owned()));
    }
    Writer::new(rules, Caution::Prefixes, &doubted).text()
}

#[derive(Clone, Default)]
struct Spelling {
    written: String,
    /// The name that the reader will give it.
    read: String,
}

struct Writer<'a> {
    rules: &'a Rules,
    /// The nonterminals, in order.
    order: Vec<SymbolId>,
    /// By symbol.
    spellings: Vec<Spelling>,
}

impl<'a> Writer<'a> {
    fn new(rules: &'a Rules, caution: Caution, doubted: &FxHashSet<String>) -> Self {
        let mut namer = rules.namer.clone();
        let mut order = rules.nonterminals();
        let mut spellings = vec![Spelling::default(); rules.symbol_count()];
        let mut nonterminal_names = FxHashSet::default();
        for &nonterminal in &order {
            let mut name = rules.name(nonterminal).to_owned();
            if caution == Caution::Prefixes {
                name = namer.like(&format!("nt_{name}"));
            }
            nonterminal_names.insert(name.clone());
            spellings[nonterminal as usize] = Spelling { written: name.clone(), read: name };
        }

        // `a` has the first claim to its name, and then `'a'`.
        let symbols = rules.all().flat_map(|(_, rhs)| rhs).copied();
        let terminals: BTreeSet<SymbolId> = symbols.filter(|&it| rules.is_terminal(it)).collect();
        let mut terminals = Vec::from_iter(terminals);
        terminals.sort_by_key(|&terminal| unquoted(rules.name(terminal)).is_some());
        let mut taken = FxHashSet::default();
        for terminal in terminals {
            let name = rules.name(terminal);
            let spell = |text: &str| {
                let keeps_quotes = nonterminal_names.contains(text) || text.contains(' ');
                let may_be_bare = text == name
                    && !nonterminal_names.contains(text)
                    && match caution {
                        Caution::Least => is_name(text) || is_mark(text),
                        Caution::Marks => is_name(text) && !doubted.contains(text),
                        Caution::Terminals | Caution::Prefixes => false,
                    };
                if may_be_bare {
                    return Some(Spelling { written: text.to_owned(), read: text.to_owned() });
                }
                let read = if keeps_quotes { format!("'{text}'") } else { text.to_owned() };
                Some(Spelling { written: quoted(text)?, read })
            };
            let mut candidates = unquoted(name).into_iter().chain([name]).filter_map(&spell);
            let spelling = candidates.find(|it| !taken.contains(&it.read)).unwrap_or_else(|| {
                let name = namer.numbered("token");
                Spelling { written: format!("'{name}'"), read: name }
            });
            taken.insert(spelling.read.clone());
            spellings[terminal as usize] = spelling;
        }

        if looks_like_rule_0(rules) {
            order.rotate_left(1);
        }
        Self { rules, order, spellings }
    }

    fn written(&self, symbol: SymbolId) -> &str {
        &self.spellings[symbol as usize].written
    }

    fn text(&self) -> Outcome<String> {
        let mut text = String::new();
        for &nonterminal in &self.order {
            let head = self.written(nonterminal);
            let symbols = self.rules.of(nonterminal).iter().flatten();
            let bytes: usize = symbols.map(|&it| 1 + self.written(it).len()).sum();
            LimitExceeded::check(text.len() + bytes, MOST_BYTES, "bytes of source")?;

            let spell = |rhs: &Vec<SymbolId>| {
                let words: Vec<&str> = rhs.iter().map(|&it| self.written(it)).collect();
                if words.is_empty() { "ε".to_owned() } else { words.join(" ") }
            };
            let alternatives: Vec<String> = self.rules.of(nonterminal).iter().map(spell).collect();
            let mut definition = format!("{head} -> {}\n", alternatives.join(" | "));
            if definition.chars().count() > LINE_CHARACTERS {
                definition = format!("{head} -> {}\n", alternatives.join("\n  | "));
            }
            text += &definition;
        }
        if self.order[0] != self.rules.start {
            text += &format!("%start {}\n", self.written(self.rules.start));
        }
        LimitExceeded::check(text.len(), MOST_BYTES, "bytes of source")?;
        Ok(text)
    }

    /// Whether a grammar has just these rules, in this order.
    fn has_written(&self, grammar: &Grammar) -> bool {
        let is_same = |(&ours, &theirs): (&SymbolId, &SymbolId)| {
            self.spellings[ours as usize].read == grammar.name(theirs)
                && self.rules.is_terminal(ours) == grammar.is_terminal(theirs)
        };
        let are_same = |ours: &[SymbolId], theirs: &[SymbolId]| {
            ours.len() == theirs.len() && ours.iter().zip(theirs).all(is_same)
        };
        let mut theirs = grammar.rules()[1..].iter();
        let is_next = |lhs: SymbolId, rhs: &[SymbolId], next: Option<&Rule>| {
            next.is_some_and(|rule| is_same((&lhs, &rule.lhs)) && are_same(rhs, &rule.rhs))
        };
        for &lhs in &self.order {
            if !self.rules.of(lhs).iter().all(|rhs| is_next(lhs, rhs, theirs.next())) {
                return false;
            }
        }
        theirs.next().is_none() && are_same(&[self.rules.start], &grammar.rule(0).rhs)
    }
}

/// A first rule `S' → S` or `S' → S $` would be taken for the one that every grammar is given.
fn looks_like_rule_0(rules: &Rules) -> bool {
    let [only] = &rules.of(rules.start)[..] else { return false };
    let stem = rules.name(rules.start).strip_suffix('\'');
    only.len() <= 2 && only.first().is_some_and(|&it| Some(rules.name(it)) == stem)
}
