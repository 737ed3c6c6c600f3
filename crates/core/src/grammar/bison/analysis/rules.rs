//! Alternatives and mid-rule actions → numbered rules.

use super::declarations::expectation;
use super::symbols::{SymbolTable, name_of};
use crate::Span;
use crate::grammar::action_macros::{MacroUse, Macros};
use crate::grammar::bison::directive::Directive;
use crate::grammar::bison::literal::number_value;
use crate::grammar::bison::syntax::{BisonKind as Kind, Node};
use crate::grammar::builder::{Class, GrammarBuilder};
use crate::grammar::context_free::{Rule, SymbolId};
use crate::grammar::error::Error;
use crate::grammar::start;

/// Adds each `Rule` node, in the order of the file.
#[derive(Default)]
pub(super) struct Rules<'a> {
    macros: Macros<'a>,
    first_left_side: Option<SymbolId>,
    last_left_side: Option<SymbolId>,
    mid_rule_actions: usize,
}

impl<'a> Rules<'a> {
    pub(super) fn new(file: Node<'a>) -> Self {
        let mut macros = Macros::for_file(file.text());
        let preamble =
            file.children().filter(|it| matches!(it.kind(), Kind::Prologue | Kind::Declaration));
        for code in preamble.flat_map(Node::descendants).filter(|it| it.kind() == Kind::Code) {
            macros.learn(code.text());
        }
        Self { macros, ..Self::default() }
    }

    pub(super) fn add(&mut self, rule: Node<'a>, symbols: &mut SymbolTable<'a>) {
        if let Some(left_side) = rule.child(Kind::Symbol) {
            let symbol = symbols.define(name_of(left_side));
            self.first_left_side.get_or_insert(symbol);
            self.last_left_side = Some(symbol);
        }
        let Some(lhs) = self.last_left_side else { return };
        for alternative in rule.children().filter(|child| child.kind() == Kind::Alternative) {
            self.alternative(lhs, alternative, symbols);
        }
    }

    fn alternative(&mut self, lhs: SymbolId, node: Node<'a>, symbols: &mut SymbolTable<'a>) {
        let mut rule = Rule::new(lhs, Vec::new(), node.span());
        let mut marked_empty = None;
        let has_error =
            node.children().any(|it| it.kind() == Kind::Symbol && name_of(it).text() == "error");
        for child in node.children() {
            match child.kind() {
                // An alternative with no symbols is placed at the mark that starts it.
                Kind::Colon | Kind::Bar => rule.span = child.span(),
                Kind::Symbol => {
                    let name = name_of(child);
                    append(&mut rule, symbols.use_in_rule(name), name.span());
                }
                Kind::MidRuleAction => {
                    let span = child.child(Kind::CodeBlock).unwrap_or(child).span();
                    let macros = self.macros_in(child, has_error);
                    let symbol =
                        self.mid_rule_action(&span, macros, &mut rule, &mut symbols.builder);
                    append(&mut rule, symbol, span);
                }
                Kind::Action => rule.macros = self.macros_in(child, has_error),
                Kind::Modifier => {
                    let Some(keyword) = child.child(Kind::Directive) else { continue };
                    match Directive::new(keyword.text()) {
                        Directive::Empty => marked_empty = Some(keyword.span()),
                        Directive::Prec => set_precedence(&mut rule, child, symbols),
                        Directive::Dprec => {
                            let number = child.child(Kind::Number);
                            rule.dprec = number.and_then(|it| number_value(it.text())).unwrap_or(0);
                        }
                        Directive::Expect => {
                            rule.expected.get_or_insert_default().shift_reduce =
                                expectation(keyword);
                        }
                        Directive::ExpectRr => {
                            rule.expected.get_or_insert_default().reduce_reduce =
                                expectation(keyword);
                        }
                        _ => {}
                    }
                }
                _ => {}
            }
        }
        if let Some(span) = marked_empty.filter(|_| !rule.rhs.is_empty()) {
            symbols.builder.error(Error::NotEmpty, span);
        }
        symbols.builder.rules.push(rule);
    }

    /// Outside an `error` rule, `if (…) YYERROR;` and the like are a program's own checks.
    fn macros_in(&self, action: Node, is_in_error_rule: bool) -> Vec<MacroUse> {
        let mut uses = self.macros.used_in(action.text());
        uses.retain(|it| it.is_sure || is_in_error_rule || !it.which.leaves());
        uses
    }

    /// It becomes a nonterminal with one empty rule, numbered before the rule that it stands in.
    /// A `%expect` before it is its own.
    fn mid_rule_action(
        &mut self,
        span: &Span,
        macros: Vec<MacroUse>,
        host: &mut Rule,
        builder: &mut GrammarBuilder,
    ) -> SymbolId {
        self.mid_rule_actions += 1;
        let symbol = builder.symbol(&format!("$@{}", self.mid_rule_actions), span);
        builder.set_class(symbol, Class::Nonterminal, span);
        let expected = host.expected.take();
        builder.rules.push(Rule {
            expected,
            macros,
            ..Rule::new(symbol, Vec::new(), span.clone())
        });
        symbol
    }

    /// Puts `$accept → start $end` before the other rules, once for each start symbol.
    pub(super) fn add_start_rules(&self, symbols: &mut SymbolTable) {
        let Some(first_left_side) = self.first_left_side else { return };
        let SymbolTable { builder, starts, accept, .. } = symbols;
        if starts.is_empty() {
            starts.push(first_left_side);
        }
        start::add_bison_rules(builder, *accept, starts);
    }
}

fn append(rule: &mut Rule, symbol: SymbolId, span: Span) {
    rule.span = if rule.rhs.is_empty() { span } else { rule.span.start..span.end };
    rule.rhs.push(symbol);
}

/// A `%prec` and its token.
fn set_precedence(rule: &mut Rule, modifier: Node, symbols: &mut SymbolTable) {
    let Some(name) = modifier.child(Kind::Symbol).map(name_of) else { return };
    let token = symbols.symbol(name);
    symbols.builder.set_class(token, Class::Terminal, &name.span());
    if rule.precedence_of.is_some() {
        symbols.builder.error(Error::Expected("only one `%prec` in a rule"), name.span());
    }
    rule.precedence_of = Some(token);
}
