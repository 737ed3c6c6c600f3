//! A grammar as rules to rewrite, and what does not come along.

use super::names::Namer;
use super::rules::{Family, Rules};
use crate::Limits;
use crate::grammar::arrow::spelling::is_name;
use crate::grammar::context_free::{END, Grammar, Notation, Rule, SymbolId};
use std::fmt;

/// What the name of a mid-rule action's nonterminal begins with.
const MID_RULE_ACTION: &str = "$@";

/// What a source has, and its rewritten text lacks.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Loss {
    /// Precedence and associativity.
    Precedence,
    /// Whatever a parser generator's file has besides rules.
    Actions,
    /// The second spellings of tokens.
    Aliases,
    /// What the token `error` means.
    ErrorToken,
    /// That this token, which a rule has, is the end of the input.
    EndToken(String),
    /// That there are several start symbols.
    Starts,
    /// Names that arrow notation cannot write, each with the one that it gets.
    Names(Vec<(String, String)>),
}

impl fmt::Display for Loss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Precedence => {
                f.write_str("precedence is left out, so the conflicts that it resolved come back")
            }
            Self::Actions => f.write_str("actions, mid-rule ones too, and types are left out"),
            Self::Aliases => f.write_str("a token keeps only the spelling that the rules use"),
            Self::ErrorToken => f.write_str("`error` becomes an ordinary terminal"),
            Self::EndToken(name) => {
                write!(f, "the end of the input, `{name}`, becomes an ordinary terminal")
            }
            Self::Starts => {
                f.write_str("the start symbols become one, told apart by a first token")
            }
            Self::Names(names) => {
                let (old, new) = &names[0];
                write!(f, "`{old}` is renamed `{new}`, as arrow notation cannot write it")?;
                match names.len() - 1 {
                    0 => Ok(()),
                    others => write!(f, ", and likewise {others} more"),
                }
            }
        }
    }
}

/// The source's own rules, useless ones too. Terminals keep their numbers.
pub(super) fn load(grammar: &Grammar, limits: &Limits) -> (Rules, Vec<Loss>) {
    let accept = grammar.nonterminals().start;
    let kept_names = grammar.symbols().iter().map(|symbol| &symbol.name);
    let names: Vec<&String> = kept_names.chain(&grammar.dropped.names).collect();
    let mut namer = Namer::default();
    for (_, name) in (0..).zip(&names).filter(|&(symbol, _)| symbol != accept) {
        namer.reserve(name);
    }
    let terminals = grammar.terminals().map(|it| grammar.name(it).to_owned()).collect();
    let mut loader = Loader {
        rules: Rules::new(terminals, namer, limits),
        numbers: (0..names.len() as SymbolId).map(|it| (it < accept).then_some(it)).collect(),
        names: &names,
        renamed: Vec::new(),
    };

    let is_action = |symbol: SymbolId| {
        grammar.notation() == Notation::Bison && names[symbol as usize].starts_with(MID_RULE_ACTION)
    };
    let mut own: Vec<&Rule> = grammar.rules()[grammar.start_rules().len()..].iter().collect();
    if !grammar.dropped.rules.is_empty() {
        own.extend(&grammar.dropped.rules);
        own.sort_by_key(|rule| rule.span.start);
    }
    own.retain(|rule| !is_action(rule.lhs));

    // Nonterminals are written in the order of their numbers.
    let start = match grammar.start_rules() {
        &[only] => grammar.start_symbols(only)[0],
        _ => accept,
    };
    loader.rules.start = loader.number(start);
    for rule in &own {
        loader.number(rule.lhs);
    }
    for &rule in grammar.start_rules().iter().filter(|_| start == accept) {
        loader.add_rule(accept, grammar.start_symbols(rule).iter().copied());
    }
    for rule in &own {
        loader.add_rule(rule.lhs, rule.rhs.iter().copied().filter(|&it| !is_action(it)));
    }

    let mut losses = losses(grammar, &own);
    loader.renamed.retain(|(old, _)| old != grammar.name(accept));
    if !loader.renamed.is_empty() {
        losses.push(Loss::Names(loader.renamed));
    }
    (loader.rules, losses)
}

struct Loader<'a> {
    rules: Rules,
    /// This and the next are by the grammar's numbers.
    names: &'a [&'a String],
    numbers: Vec<Option<SymbolId>>,
    renamed: Vec<(String, String)>,
}

impl Loader<'_> {
    fn number(&mut self, symbol: SymbolId) -> SymbolId {
        if let Some(known) = self.numbers[symbol as usize] {
            return known;
        }
        let mut name = self.names[symbol as usize].clone();
        if !is_name(&name) {
            let writable = self.rules.namer.like(&name);
            self.renamed.push((name, writable.clone()));
            name = writable;
        }
        let family = self.rules.symbol_count() as Family;
        let number = self.rules.add_nonterminal(name, family);
        self.numbers[symbol as usize] = Some(number);
        number
    }

    fn add_rule(&mut self, lhs: SymbolId, rhs: impl Iterator<Item = SymbolId>) {
        let lhs = self.number(lhs);
        let rhs = rhs.map(|symbol| self.number(symbol)).collect();
        self.rules.add_rule(lhs, rhs);
    }
}

fn losses(grammar: &Grammar, rules: &[&Rule]) -> Vec<Loss> {
    let uses = |token: SymbolId| rules.iter().any(|rule| rule.rhs.contains(&token));
    let has_precedence = grammar.symbols().iter().any(|symbol| symbol.precedence.is_some())
        || rules.iter().any(|rule| rule.operator.is_some());
    let losses = [
        (has_precedence, Loss::Precedence),
        (grammar.notation() == Notation::Bison, Loss::Actions),
        (grammar.symbols().iter().any(|symbol| symbol.alias.is_some()), Loss::Aliases),
        (grammar.error_token().is_some_and(uses), Loss::ErrorToken),
        (uses(END), Loss::EndToken(grammar.name(END).to_owned())),
        (grammar.start_rules().len() > 1, Loss::Starts),
    ];
    losses.into_iter().filter_map(|(applies, loss)| applies.then_some(loss)).collect()
}
