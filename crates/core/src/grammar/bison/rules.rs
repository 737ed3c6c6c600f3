//! The rules between the two `%%`.

use super::Reader;
use super::scanner::Kind;
use crate::Span;
use crate::grammar::draft::Class;
use crate::grammar::{Complaint, Rule, SymbolId};

impl Reader<'_> {
    pub(super) fn rules(&mut self) {
        // A `|` goes on with the last left side, even after a `;`.
        let mut lhs = None;
        loop {
            match (self.kind(), lhs) {
                (Kind::End, _) => return,
                (Kind::Semicolon | Kind::Prologue, _) => self.advance(),
                (Kind::Directive, _) => self.declaration(),
                (Kind::Bar, Some(lhs)) => self.alternative(lhs),
                _ if self.at_head() => {
                    let head = self.head();
                    self.alternative(head);
                    lhs = Some(head);
                }
                _ => {
                    self.expected("a rule, which begins with a name and `:`");
                    self.advance();
                    self.skip_arguments();
                }
            }
        }
    }

    /// Takes a left side, and stops at its colon.
    fn head(&mut self) -> SymbolId {
        let span = self.span();
        let symbol = self.draft.symbol(self.text(), &span);
        self.draft.set_class(symbol, Class::Nonterminal, &span);
        if self.heads.insert(symbol) {
            self.placed.insert(symbol);
            let entry = self.draft.entry(symbol);
            (entry.order, entry.symbol.span) = (span.start + 1, span);
        }
        self.first_head.get_or_insert(symbol);
        self.advance();
        self.eat(Kind::Reference);
        symbol
    }

    /// Takes a `:` or a `|`, and what follows it.
    fn alternative(&mut self, lhs: SymbolId) {
        let mut rule = Rule { lhs, rhs: Vec::new(), span: self.span(), precedence_of: None };
        self.advance();
        let mut action = None;
        let mut marked_empty = None;
        loop {
            let span = self.span();
            if let Some((symbol, span)) = self.symbol() {
                self.first_uses.entry(symbol).or_insert(span.clone());
                self.mid_rule_action(action.take(), &mut rule);
                append(&mut rule, symbol, span);
                continue;
            }
            match self.kind() {
                Kind::Code => self.mid_rule_action(action.replace(span), &mut rule),
                Kind::Reference => {}
                Kind::Tag | Kind::Equals if self.kind_at(1) == Kind::Code => {}
                Kind::Directive if self.directive() == "empty" => marked_empty = Some(span),
                Kind::Directive if self.modifier(&mut rule) => continue,
                Kind::Tag | Kind::Equals | Kind::Colon | Kind::Number(_) => {
                    self.expected("a symbol, an action, `|` or `;`");
                }
                _ => break,
            }
            self.advance();
        }
        if let Some(span) = marked_empty.filter(|_| !rule.rhs.is_empty()) {
            self.draft.error(Complaint::NotEmpty, span);
        }
        self.draft.rules.push(rule);
    }

    /// Takes the directive at hand and its argument, if it is one that belongs to a rule.
    fn modifier(&mut self, rule: &mut Rule) -> bool {
        let (name, span) = (self.directive(), self.span());
        if !matches!(name.as_str(), "prec" | "dprec" | "merge" | "expect" | "expect-rr") {
            return false;
        }
        self.advance();
        match name.as_str() {
            "prec" => match self.symbol() {
                Some((symbol, span)) => {
                    self.draft.set_class(symbol, Class::Terminal, &span);
                    if rule.precedence_of.replace(symbol).is_some() {
                        self.draft.error(Complaint::Expected("only one `%prec` in a rule"), span);
                    }
                }
                None => self.expected("a token after `%prec`"),
            },
            "merge" if self.eat(Kind::Tag) => {}
            "merge" => self.expected("a function in angle brackets"),
            _ => drop(self.expectation(span)),
        }
        true
    }

    /// An action with more after it becomes an empty rule of its own, numbered before its host.
    fn mid_rule_action(&mut self, action: Option<Span>, host: &mut Rule) {
        let Some(span) = action else { return };
        self.mid_rule_actions += 1;
        let lhs = self.draft.symbol(&format!("$@{}", self.mid_rule_actions), &span);
        self.draft.set_class(lhs, Class::Nonterminal, &span);
        self.draft.rules.push(Rule {
            lhs,
            rhs: Vec::new(),
            span: span.clone(),
            precedence_of: None,
        });
        append(host, lhs, span);
    }
}

fn append(rule: &mut Rule, symbol: SymbolId, span: Span) {
    rule.span = if rule.rhs.is_empty() { span } else { rule.span.start..span.end };
    rule.rhs.push(symbol);
}
