//! A grammar as a reader collects it, and the checks and numbering that finish it.

use super::context_free::{
    Dropped, Grammar, Notation, Precedence, Rule, Settings, Symbol, SymbolId,
};
use super::dialect::Dialect;
use super::error::{Error, Warning};
use super::shortest::Shortest;
use crate::{Diagnostic, LimitExceeded, Span};
use rustc_hash::FxHashMap;

pub(super) const MOST_SYMBOLS: usize = 100_000;

const UNNUMBERED: SymbolId = SymbolId::MAX;

/// A grammar that was read, and what was odd about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// Without the rules that `warnings` calls useless.
    pub grammar: Grammar,
    /// In the order of their places.
    pub warnings: Vec<Diagnostic<Warning>>,
    /// What the source was read as.
    pub dialect: Dialect,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Unknown,
    Terminal,
    Nonterminal,
}

#[derive(Debug)]
pub(super) struct Entry {
    pub symbol: Symbol,
    pub class: Class,
    /// Symbols of a class are numbered in this order, which is that of their offsets in the source.
    /// A built-in symbol has none, and comes first.
    pub order: Option<usize>,
}

impl Entry {
    pub(super) fn is_built_in(&self) -> bool {
        self.order.is_none()
    }

    /// Places the symbol at `span`, and numbers it by that place.
    pub(super) fn move_to(&mut self, span: Span) {
        self.order = Some(span.start);
        self.symbol.span = span;
    }
}

/// Symbols are numbered as they are met until [`GrammarBuilder::finish`]. 0 is the end of the input.
#[derive(Debug)]
pub(super) struct GrammarBuilder {
    notation: Notation,
    pub dialect: Dialect,
    pub entries: Vec<Entry>,
    pub by_name: FxHashMap<String, SymbolId>,
    /// The start rules come first.
    pub rules: Vec<Rule>,
    useless_rules: Vec<Rule>,
    pub settings: Settings,
    pub errors: Vec<Diagnostic<Error>>,
    pub warnings: Vec<Diagnostic<Warning>>,
    /// Whether a rule with no `%prec` has the precedence of its last terminal.
    pub default_precedence: bool,
    /// Where a line with `%start` could be added.
    pub place_for_start: Option<usize>,
}

impl GrammarBuilder {
    pub(crate) fn new(notation: Notation, dialect: Dialect) -> Self {
        Self {
            notation,
            dialect,
            entries: Vec::new(),
            by_name: FxHashMap::default(),
            rules: Vec::new(),
            useless_rules: Vec::new(),
            settings: Settings::default(),
            errors: Vec::new(),
            warnings: Vec::new(),
            default_precedence: true,
            place_for_start: None,
        }
    }

    pub(crate) fn error(&mut self, error: Error, span: Span) {
        self.errors.push(Diagnostic::new(error, span));
    }

    pub(crate) fn warn(&mut self, warning: Warning, span: Span) {
        self.warnings.push(Diagnostic::new(warning, span));
    }

    pub(super) fn warn_and_mend(
        &mut self,
        warning: Warning,
        span: Span,
        label: &str,
        edits: impl IntoIterator<Item = (Span, String)>,
    ) {
        self.warnings.push(Diagnostic::new(warning, span).with_mend(label, edits));
    }

    pub(super) fn has_too_many_symbols(&self) -> bool {
        self.entries.len() > MOST_SYMBOLS
    }

    pub(crate) fn entry(&mut self, symbol: SymbolId) -> &mut Entry {
        &mut self.entries[symbol as usize]
    }

    pub(crate) fn name(&self, symbol: SymbolId) -> &str {
        &self.entries[symbol as usize].symbol.name
    }

    /// The symbol with this name, which is added if it is new.
    pub(crate) fn symbol(&mut self, name: &str, span: &Span) -> SymbolId {
        if let Some(&known) = self.by_name.get(name) {
            return known;
        }
        let id = self.entries.len() as SymbolId;
        let symbol = Symbol { name: name.to_owned(), span: span.clone(), ..Symbol::default() };
        self.entries.push(Entry { symbol, class: Class::Unknown, order: Some(span.start) });
        self.by_name.insert(name.to_owned(), id);
        id
    }

    /// Adds a symbol that no source spells out, and that comes before the others of its class.
    pub(crate) fn built_in(&mut self, name: &str, class: Class) -> SymbolId {
        let id = self.symbol(name, &(0..0));
        self.entry(id).class = class;
        self.entry(id).order = None;
        id
    }

    pub(crate) fn set_class(&mut self, symbol: SymbolId, class: Class, span: &Span) {
        match self.entry(symbol).class {
            Class::Unknown => self.entry(symbol).class = class,
            known if known == class => {}
            _ => self.error(Error::TokenAndNonterminal(self.name(symbol).into()), span.clone()),
        }
    }

    pub(crate) fn set_precedence(&mut self, symbol: SymbolId, precedence: Precedence, span: &Span) {
        self.set_class(symbol, Class::Terminal, span);
        if self.entry(symbol).symbol.precedence.replace(precedence).is_some() {
            self.error(Error::PrecedenceTwice(self.name(symbol).into()), span.clone());
        }
    }

    pub(crate) fn finish(mut self) -> Result<Reading, Vec<Diagnostic<Error>>> {
        if let Err(limit) = LimitExceeded::check(self.entries.len(), MOST_SYMBOLS, "symbols") {
            self.error(Error::TooLarge(limit), 0..0);
        }
        if self.rules.is_empty() && self.errors.is_empty() {
            self.error(Error::NoRules, 0..0);
        }
        if self.errors.is_empty() {
            self.drop_useless_rules();
        }
        if !self.errors.is_empty() {
            self.errors.sort_by_key(|error| error.span.start);
            self.errors.dedup();
            // A misreading may be what caused the errors, and it has the mend.
            self.warnings.retain(|warning| warning.kind.tells_of_misreading());
            self.errors.append(&mut self.warnings);
            return Err(self.errors);
        }
        let mut warnings = std::mem::take(&mut self.warnings);
        warnings.sort_by_key(|warning| warning.span.start);
        let dialect = self.dialect;
        let mut grammar = self.into_grammar();
        let refusal = |limit| vec![Diagnostic::new(Error::TooLarge(limit), 0..0)];
        grammar.find_operator_tokens().map_err(refusal)?;
        Ok(Reading { grammar, warnings, dialect })
    }

    fn is_terminal(&self, symbol: SymbolId) -> bool {
        self.entries[symbol as usize].class == Class::Terminal
    }

    fn drop_useless_rules(&mut self) {
        let count = self.entries.len();
        let shortest = Shortest::search(count, &self.rules, |it| self.is_terminal(it).then_some(1));
        let derives = |symbol: &SymbolId| shortest.length(*symbol).is_some();
        let productive = |rule: &Rule| rule.rhs.iter().all(derives);

        let accept = self.rules[0].lhs;
        let start_rules = self.rules.iter().take_while(|rule| rule.lhs == accept);
        for &start in start_rules.flat_map(|rule| &rule.rhs).filter(|symbol| !derives(symbol)) {
            let Symbol { name, span, .. } = self.entries[start as usize].symbol.clone();
            self.errors.push(Diagnostic::new(Error::EmptyLanguage(name), span));
        }

        let mut leads_to = vec![Vec::new(); count];
        for rule in self.rules.iter().filter(|rule| productive(rule)) {
            leads_to[rule.lhs as usize].extend(&rule.rhs);
        }
        let mut reached = vec![false; count];
        let mut pending = vec![accept];
        while let Some(symbol) = pending.pop() {
            reached[symbol as usize] = true;
            pending.append(&mut leads_to[symbol as usize]);
        }

        let mut better_start = self.better_start(&reached);
        for rule in std::mem::take(&mut self.rules) {
            if !productive(&rule) || !reached[rule.lhs as usize] {
                self.useless_rules.push(rule.clone());
            }
            if !productive(&rule) {
                self.warn(Warning::Unproductive(self.excerpt(&rule)), rule.span);
            } else if reached[rule.lhs as usize] {
                self.rules.push(rule);
            } else if !self.entry(rule.lhs).symbol.is_helper {
                let warning = Warning::Unreachable(self.excerpt(&rule));
                match better_start.take() {
                    Some((name, at)) => {
                        let edit = (at..at, format!("\n%start {name}"));
                        self.warn_and_mend(warning, rule.span, &format!("Start at {name}"), [edit]);
                    }
                    None => self.warn(warning, rule.span),
                }
            }
        }
    }

    /// A grammar that is written from the bottom up ends with a symbol that no other uses, and
    /// begins with one that others do use. Returns the former's name, and where to declare it.
    fn better_start(&self, reached: &[bool]) -> Option<(String, usize)> {
        let place = self.place_for_start?;
        let mut is_used = vec![false; self.entries.len()];
        for rule in &self.rules[1..] {
            rule.rhs
                .iter()
                .filter(|&&it| it != rule.lhs)
                .for_each(|&it| is_used[it as usize] = true);
        }
        let is_top = |it: &SymbolId| !is_used[*it as usize] && !reached[*it as usize];
        let top = self.rules.iter().map(|rule| rule.lhs).rfind(is_top)?;
        is_used[self.rules[0].rhs[0] as usize].then(|| (self.name(top).to_owned(), place))
    }

    fn excerpt(&self, rule: &Rule) -> String {
        const MOST: usize = 12;
        let mut names: Vec<_> = rule.rhs.iter().take(MOST).map(|&it| self.name(it)).collect();
        if rule.rhs.is_empty() {
            names.push("ε");
        } else if rule.rhs.len() > MOST {
            names.push("…");
        }
        format!("{} → {}", self.name(rule.lhs), names.join(" "))
    }

    /// Numbers the terminals, and then the nonterminals that still have rules.
    fn into_grammar(mut self) -> Grammar {
        let mut kept: Vec<SymbolId> = self.rules.iter().map(|rule| rule.lhs).collect();
        kept.extend((0..self.entries.len() as SymbolId).filter(|&it| self.is_terminal(it)));
        kept.sort_by_key(|&it| (!self.is_terminal(it), self.entries[it as usize].order, it));
        kept.dedup();
        let terminal_count = kept.partition_point(|&symbol| self.is_terminal(symbol));

        let mut numbers = vec![UNNUMBERED; self.entries.len()];
        let mut symbols = Vec::new();
        for old in kept {
            numbers[old as usize] = symbols.len() as SymbolId;
            symbols.push(std::mem::take(&mut self.entry(old).symbol));
        }
        let mut rules_of = vec![Vec::new(); symbols.len()];
        for (number, rule) in (0..).zip(&mut self.rules) {
            let mentions = rule.rhs.iter_mut().chain(&mut rule.precedence_of);
            for symbol in mentions.chain([&mut rule.lhs]) {
                *symbol = numbers[*symbol as usize];
            }
            if self.default_precedence && rule.precedence_of.is_none() {
                rule.precedence_of =
                    rule.rhs.iter().copied().rfind(|&it| (it as usize) < terminal_count);
            }
            rules_of[rule.lhs as usize].push(number);
        }
        let dropped = self.number_useless_rules(numbers, symbols.len());
        let Self { notation, rules, settings, .. } = self;
        Grammar { notation, symbols, terminal_count, rules, rules_of, settings, dropped }
    }

    fn number_useless_rules(&mut self, mut numbers: Vec<SymbolId>, kept_count: usize) -> Dropped {
        let mut rules = std::mem::take(&mut self.useless_rules);
        let mut names = Vec::new();
        for rule in &mut rules {
            for symbol in [&mut rule.lhs].into_iter().chain(&mut rule.rhs) {
                let number = &mut numbers[*symbol as usize];
                if *number == UNNUMBERED {
                    *number = (kept_count + names.len()) as SymbolId;
                    names.push(self.name(*symbol).to_owned());
                }
                *symbol = *number;
            }
        }
        Dropped { names, rules }
    }
}
