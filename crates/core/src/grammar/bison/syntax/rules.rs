//! The rules between the two `%%`.

use super::declarations::declaration;
use super::kind::BisonKind as Kind;
use super::parser::Parser;
use crate::grammar::bison::directive::Directive;
use crate::syntax_tree::Marker;

pub(super) fn parse(parser: &mut Parser) {
    let mut has_left_side = false;
    while let Some(kind) = parser.kind() {
        match kind {
            Kind::Semicolon | Kind::Prologue => parser.advance(),
            Kind::Directive => declaration(parser),
            // A `|` goes on with the last left side, even after a declaration.
            Kind::Bar if has_left_side => rule(parser),
            _ if parser.at_left_side() => {
                rule(parser);
                has_left_side = true;
            }
            _ => parser.recover("a rule, which begins with a name and `:`"),
        }
    }
}

fn rule(parser: &mut Parser) {
    parser.open(Kind::Rule);
    if parser.at_left_side() {
        symbol(parser);
        alternative(parser);
    }
    loop {
        match parser.kind() {
            Some(Kind::Bar) => alternative(parser),
            Some(Kind::Semicolon) => parser.advance(),
            _ => return parser.close(),
        }
    }
}

/// Takes a `:` or a `|`, and what follows it.
fn alternative(parser: &mut Parser) {
    parser.open(Kind::Alternative);
    parser.advance();
    let mut last_action = None;
    loop {
        if parser.at_symbol() || at_action(parser) {
            if let Some(action) = last_action.take() {
                parser.tree.set_kind(action, Kind::MidRuleAction);
            }
            if parser.at_symbol() {
                symbol(parser);
            } else {
                last_action = Some(action(parser));
            }
            continue;
        }
        match parser.kind() {
            Some(Kind::Reference) => parser.advance(),
            Some(Kind::Tag | Kind::Equals | Kind::Colon | Kind::Number) => {
                parser.expected("a symbol, an action, `|` or `;`");
                parser.wrap(Kind::Error);
            }
            _ => match parser.directive().filter(|&it| is_modifier(it)) {
                Some(directive) => modifier(parser, directive),
                None => return parser.close(),
            },
        }
    }
}

fn symbol(parser: &mut Parser) {
    parser.open(Kind::Symbol);
    parser.advance();
    parser.eat(Kind::Reference);
    parser.close();
}

fn at_action(parser: &Parser) -> bool {
    let has_prefix = matches!(parser.kind(), Some(Kind::Tag | Kind::Equals));
    parser.kind_at(if has_prefix { 1 } else { 0 }) == Some(Kind::CodeBlock)
}

fn action(parser: &mut Parser) -> Marker {
    let node = parser.open(Kind::Action);
    parser.eat(Kind::Tag);
    parser.eat(Kind::Equals);
    parser.eat(Kind::CodeBlock);
    parser.eat(Kind::Reference);
    parser.close();
    node
}

/// Any other directive ends the rule.
fn is_modifier(directive: Directive) -> bool {
    use Directive::{Dprec, Empty, Expect, ExpectRr, Merge, Prec};
    matches!(directive, Prec | Dprec | Merge | Expect | ExpectRr | Empty)
}

fn modifier(parser: &mut Parser, directive: Directive) {
    parser.open(Kind::Modifier);
    parser.advance();
    match directive {
        Directive::Empty => {}
        Directive::Prec if parser.at_symbol() => parser.wrap(Kind::Symbol),
        Directive::Prec => parser.expected("a token after `%prec`"),
        Directive::Merge => parser.expect(Kind::Tag, "a function in angle brackets"),
        _ => parser.expect(Kind::Number, "a number"),
    }
    parser.close();
}
