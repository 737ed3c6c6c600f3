//! A tool's grammar while it is read.

use super::scanner::{Outcome, Scanner, Word};
use crate::Diagnostic;
use crate::grammar::builder::{Class, GrammarBuilder};
use crate::grammar::context_free::{Associativity, Notation, Precedence, SymbolId};
use crate::grammar::dialect::Dialect;
use crate::grammar::ebnf::{self, Alternative, Alternatives, Repeat};
use crate::grammar::error::Error;
use crate::grammar::start;
use rustc_hash::FxHashSet;

pub(super) struct Draft {
    pub builder: GrammarBuilder,
    pub alternatives: Alternatives,
    /// If there are none, the first nonterminal with a rule starts.
    pub starts: Vec<SymbolId>,
    accept: SymbolId,
    /// Of the last precedence declaration.
    level: u32,
}

impl Draft {
    /// Runs a reader over the source, and adds what every grammar has.
    pub(super) fn read<'a>(
        source: &'a str,
        dialect: Dialect,
        reader: impl FnOnce(&mut Scanner<'a>, &mut Self) -> Outcome,
    ) -> GrammarBuilder {
        let mut builder = GrammarBuilder::new(Notation::Bison, dialect);
        let accept = start::add_bison_symbols(&mut builder);
        let alternatives = Alternatives::default();
        let mut draft = Self { builder, alternatives, starts: Vec::new(), accept, level: 0 };
        let mut scanner = Scanner::start(source, dialect);
        let outcome = reader(&mut scanner, &mut draft);
        if let Err(error) = scanner.conclude(outcome).and_then(|()| draft.complete(&scanner)) {
            draft.builder.errors = vec![error];
        }
        draft.builder
    }

    pub(super) fn symbol(&mut self, name: &Word) -> SymbolId {
        self.builder.symbol(name.text, &name.span)
    }

    pub(super) fn terminal(&mut self, name: &Word) -> SymbolId {
        let symbol = self.symbol(name);
        self.builder.set_class(symbol, Class::Terminal, &name.span);
        symbol
    }

    /// The left side of a rule. A nonterminal is numbered by its first rule.
    pub(super) fn define(&mut self, name: &Word) -> SymbolId {
        let symbol = self.symbol(name);
        if self.builder.entry(symbol).class == Class::Unknown {
            self.builder.entry(symbol).move_to(name.span.clone());
        }
        self.builder.set_class(symbol, Class::Nonterminal, &name.span);
        symbol
    }

    /// A precedence that binds tighter than all before it.
    pub(super) fn next_level(&mut self, associativity: Associativity) -> Precedence {
        self.level += 1;
        Precedence { level: self.level, associativity }
    }

    /// Ends an alternative.
    pub(super) fn push(&mut self, alternative: Alternative) -> Outcome {
        if let Some(bracket) = alternative.unclosed() {
            return Err(Diagnostic::new(Error::Unclosed("bracket"), bracket));
        }
        self.check_size(&alternative)?;
        self.alternatives.push(alternative);
        Ok(())
    }

    pub(super) fn check_size(&self, next: &Alternative) -> Outcome {
        let refusal = |limit| Diagnostic::new(Error::TooLarge(limit), next.rule.span.clone());
        self.alternatives.check_size(next).map_err(refusal)
    }

    fn complete(&mut self, scanner: &Scanner) -> Outcome {
        let builder = &mut self.builder;
        ebnf::add_rules(builder, &self.alternatives);
        let Some(first) = builder.rules.first() else {
            return scanner.expected("a rule to start from; this file has none of its own");
        };
        if let Some(entry) = builder.entries.iter().find(|entry| entry.class == Class::Unknown) {
            let undefined = Error::UndefinedIn(builder.dialect, entry.symbol.name.clone());
            return Err(Diagnostic::new(undefined, entry.symbol.span.clone()));
        }
        if self.starts.is_empty() {
            self.starts.push(first.lhs);
        }
        let mut seen = FxHashSet::default();
        self.starts.retain(|&symbol| seen.insert(symbol));
        start::add_bison_rules(builder, self.accept, &self.starts);
        Ok(())
    }
}

/// Takes a bracket, a postfix operator, or a `|` within brackets, and tells whether one was next.
pub(super) fn take_operator(scanner: &mut Scanner, alternative: &mut Alternative) -> Outcome<bool> {
    let Some(mark) = scanner.rest().get(..1) else { return Ok(false) };
    let span = scanner.at..scanner.at + 1;
    let fits = match (mark, Repeat::of_postfix(mark)) {
        (_, Some(repeat)) => alternative.repeat(repeat, &span),
        ("(", _) => {
            alternative.open(&span);
            true
        }
        (")", _) => alternative.close(Repeat::Once, &span),
        ("|", _) if alternative.unclosed().is_some() => alternative.bar(),
        _ => return Ok(false),
    };
    if !fits {
        return scanner.expected("a symbol or `(` before this");
    }
    scanner.pass();
    Ok(true)
}
