//! The parser rules of ANTLR 4. Each lexer rule is a terminal.

mod outline;

use super::draft::{Draft, take_operator};
use super::scanner::{Outcome, Scanner, Word};
use crate::Span;
use crate::grammar::builder::GrammarBuilder;
use crate::grammar::context_free::{Associativity, END, Operator, Precedence, SymbolId};
use crate::grammar::dialect::Dialect;
use crate::grammar::ebnf::Alternative;
use crate::grammar::error::Warning;
use outline::{Outline, is_token_name};
use rustc_hash::FxHashSet;
use std::cmp::Reverse;

/// Each costs a walk over the grammar.
const MOST_START_CANDIDATES: usize = 50;

struct Reader<'r, 'a> {
    outline: &'r Outline<'a>,
    draft: &'r mut Draft,
    /// Every token, once a `.` or a `~` has asked for them.
    vocabulary: Vec<SymbolId>,
    first_predicate: Option<Span>,
}

/// Whether the source begins with `grammar Name;`.
pub(in crate::grammar) fn is_recognised(source: &str) -> bool {
    outline::take_header(&mut Scanner::start(source, Dialect::Antlr)).is_some()
}

pub(in crate::grammar) fn read(source: &str) -> GrammarBuilder {
    Draft::read(source, Dialect::Antlr, |scanner, draft| {
        let outline = Outline::read(scanner)?;
        // To ANTLR it is a name like any other.
        draft.builder.by_name.remove("error");
        draft.builder.by_name.insert("EOF".to_owned(), END);
        draft.builder.entry(END).symbol.name = "EOF".to_owned();
        let mut reader =
            Reader { outline: &outline, draft, vocabulary: Vec::new(), first_predicate: None };
        for (name, scanner) in &outline.rules {
            reader.rule(name, &mut scanner.clone())?;
        }
        reader.add_aliases();
        reader.choose_start();
        reader.warn();
        Ok(())
    })
}

impl Reader<'_, '_> {
    fn rule(&mut self, name: &Word, scanner: &mut Scanner) -> Outcome {
        let lhs = self.draft.define(name);
        let first = self.draft.alternatives.list.len();
        let mut sides = vec![self.alternative(lhs, scanner)?];
        while scanner.take("|") {
            sides.push(self.alternative(lhs, scanner)?);
        }
        rank_operators(&mut self.draft.alternatives.list[first..], &sides);
        Ok(())
    }

    /// Returns the side to which the alternative associates.
    fn alternative(&mut self, lhs: SymbolId, scanner: &mut Scanner) -> Outcome<Associativity> {
        let mut alternative = Alternative::new(lhs, scanner.taken());
        let mut side = Associativity::Left;
        loop {
            let is_postfix = scanner.rest().starts_with(['?', '*', '+']);
            if take_operator(scanner, &mut alternative)? {
                // A second `?` makes it lazy, which changes the tree but not the language.
                let _is_lazy = is_postfix && scanner.take("?");
            } else if scanner.sees("|") || scanner.sees(";") {
                self.draft.push(alternative)?;
                return Ok(side);
            } else if scanner.take_between("<", ">", "`<`") {
                let options = &scanner.source[scanner.taken()];
                if options.contains("assoc") && options.contains("right") {
                    side = Associativity::Right;
                }
            } else if scanner.take_code("{", "}") {
                let code = scanner.taken();
                if scanner.take("?") {
                    self.first_predicate.get_or_insert(code.start..code.start + 1);
                }
            } else if scanner.take("#") {
                scanner.require_name("the alternative's label")?;
            } else if scanner.sees(".") || scanner.sees("~") {
                self.token_set(scanner, &mut alternative)?;
            } else if let Some(word) = scanner.name_or_literal() {
                let is_label = scanner.take("=") || scanner.take("+=");
                if !is_label {
                    alternative.symbol(self.symbol(&word), &word.span);
                    scanner.take_code("[", "]");
                }
            } else if !(alternative.unclosed().is_some() && scanner.take(":")) {
                return scanner.expected("a symbol, an action, `|` or `;`");
            }
        }
    }

    /// `.`, `~A` or `~(A | B)`.
    fn token_set(&mut self, scanner: &mut Scanner, alternative: &mut Alternative) -> Outcome {
        let start = scanner.at;
        let mut excluded = FxHashSet::default();
        if !scanner.take(".") {
            scanner.take("~");
            let is_list = scanner.take("(");
            while excluded.is_empty() || is_list && !scanner.take(")") {
                let Some(word) = scanner.name_or_literal() else {
                    return scanner.expected("a token");
                };
                excluded.insert(self.symbol(&word));
                let _has_more = is_list && scanner.take("|");
            }
        }
        let span = start..scanner.taken().end;
        if self.outline.is_parser_only {
            let construct = "`.` or `~` in a parser grammar, whose tokens are in another file";
            return scanner.unsupported(construct, span);
        }
        if self.vocabulary.is_empty() {
            let outline = self.outline;
            self.vocabulary = outline.tokens.iter().map(|token| self.symbol(token)).collect();
            self.vocabulary.sort_unstable();
            self.vocabulary.dedup();
        }
        let mut tokens = self.vocabulary.clone();
        tokens.retain(|token| !excluded.contains(token));
        if tokens.is_empty() {
            return scanner.unsupported("a set with no token in it", span);
        }
        alternative.one_of(&tokens, &span);
        self.draft.check_size(alternative)
    }

    fn symbol(&mut self, word: &Word) -> SymbolId {
        let word = self.outline.names.get(word.text).unwrap_or(word);
        if word.is_quoted() || is_token_name(word.text) {
            self.draft.terminal(word)
        } else {
            self.draft.symbol(word)
        }
    }

    /// Lets a sentence spell a token by its literal, whichever way the rules spell it.
    fn add_aliases(&mut self) {
        let builder = &mut self.draft.builder;
        for (&literal, name) in &self.outline.names {
            if let Some(&token) = builder.by_name.get(name.text) {
                builder.entry(token).symbol.alias = Some(literal.to_owned());
            }
        }
    }

    /// ANTLR starts where its caller likes. Of the first rule and those that no other uses, this
    /// takes the one that leads to most, and the earliest of several such.
    fn choose_start(&mut self) {
        let alternatives = &self.draft.alternatives.list;
        let mut leads_to = vec![FxHashSet::default(); self.draft.builder.entries.len()];
        for alternative in alternatives {
            let lhs = alternative.rule.lhs;
            leads_to[lhs as usize].extend(alternative.symbols().filter(|&it| it != lhs));
        }
        let used: FxHashSet<SymbolId> = leads_to.iter().flatten().copied().collect();
        let mut rules: Vec<SymbolId> = alternatives.iter().map(|it| it.rule.lhs).collect();
        rules.dedup();
        let Some((&first, later)) = rules.split_first() else { return };
        let unused = later.iter().copied().filter(|rule| !used.contains(rule));
        let candidates = [first].into_iter().chain(unused).take(MOST_START_CANDIDATES);
        self.draft
            .starts
            .extend(candidates.min_by_key(|&it| Reverse(count_reached(it, &leads_to))));
    }

    fn warn(&mut self) {
        let builder = &mut self.draft.builder;
        if let Some(predicate) = self.first_predicate.clone() {
            builder.warn(Warning::PredicatesIgnored, predicate);
        }
        let literal = self.outline.tokens.iter().find(|token| token.is_quoted());
        if let Some(literal) = literal.filter(|_| self.outline.is_parser_only) {
            builder.warn(Warning::LiteralWithoutLexer(literal.text.into()), literal.span.clone());
        }
    }
}

fn count_reached(start: SymbolId, leads_to: &[FxHashSet<SymbolId>]) -> usize {
    let mut reached = FxHashSet::from_iter([start]);
    let mut pending = vec![start];
    while let Some(symbol) = pending.pop() {
        pending.extend(leads_to[symbol as usize].iter().filter(|&&next| reached.insert(next)));
    }
    reached.len()
}

/// In a rule with direct left recursion, an earlier alternative binds tighter.
fn rank_operators(alternatives: &mut [Alternative], sides: &[Associativity]) {
    if !alternatives.iter().any(|alternative| alternative.recursive_ends().0) {
        return;
    }
    for (level, (alternative, &associativity)) in
        (1..).zip(alternatives.iter_mut().zip(sides).rev())
    {
        let (begins_with_operand, ends_with_operand) = alternative.recursive_ends();
        if begins_with_operand || ends_with_operand {
            let precedence = Precedence { level, associativity };
            alternative.rule.operator = Some(Operator { precedence, ends_with_operand });
        }
    }
}
