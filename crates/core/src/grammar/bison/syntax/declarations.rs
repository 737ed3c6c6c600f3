//! The `%` directives, before the rules or among them.

use super::kind::BisonKind as Kind;
use super::parser::Parser;
use crate::grammar::bison::directive::{Directive, Variable};
use crate::grammar::error::Error;

/// Parses up to and past the first `%%`.
pub(super) fn parse(parser: &mut Parser) {
    loop {
        match parser.kind() {
            None => return parser.expected("`%%` and then the rules"),
            Some(Kind::Separator) => return parser.advance(),
            Some(Kind::Prologue | Kind::Semicolon) => parser.advance(),
            Some(Kind::Directive) => declaration(parser),
            _ if parser.at_left_side() => return parser.expected("`%%` before the first rule"),
            _ => parser.recover("a declaration such as `%token`, or `%%`"),
        }
    }
}

/// Takes the directive that comes next, with its arguments.
pub(super) fn declaration(parser: &mut Parser) {
    let (written, span) = (parser.text(), parser.span());
    parser.open(Kind::Declaration);
    parser.advance();
    match Directive::new(written) {
        directive @ (Directive::Precedence(_)
        | Directive::Token
        | Directive::Nterm
        | Directive::Type
        | Directive::Start) => {
            if symbol_list(parser, directive) == 0 {
                parser.expected("a symbol");
            }
        }
        Directive::SymbolCode => {
            parser.eat(Kind::CodeBlock);
            symbol_list(parser, Directive::SymbolCode);
        }
        Directive::Expect | Directive::ExpectRr => parser.expect(Kind::Number, "a number"),
        Directive::DefaultPrec | Directive::NoDefaultPrec | Directive::GlrParser => {}
        Directive::Define => define(parser),
        Directive::Output => parser.arguments(),
        Directive::Prec | Directive::Empty | Directive::Dprec | Directive::Merge => {
            parser.fail(Error::Expected("this directive inside a rule"), span);
            parser.arguments();
        }
        Directive::Unknown => {
            parser.fail(Error::UnknownDirective(written[1..].to_owned()), span);
            parser.arguments();
        }
    }
    parser.close();
}

/// Takes symbols and tags, and returns how many symbols there were.
fn symbol_list(parser: &mut Parser, directive: Directive) -> usize {
    let mut count = 0;
    loop {
        while parser.eat(Kind::Tag) {}
        if !parser.at_symbol() {
            return count;
        }
        parser.open(Kind::Symbol);
        parser.advance();
        if matches!(directive, Directive::Token | Directive::Precedence(_)) {
            parser.eat(Kind::Number);
        }
        if directive == Directive::Token && parser.kind() == Some(Kind::String) {
            parser.advance_as(Kind::Alias);
        }
        parser.close();
        count += 1;
    }
}

fn define(parser: &mut Parser) {
    let variable = Variable::new(parser.text());
    if !parser.eat(Kind::Identifier) && !parser.eat(Kind::String) {
        return parser.expected("the name of a variable");
    }
    parser.eat(Kind::Equals);
    let next = parser.kind();
    if matches!(next, Some(Kind::Identifier | Kind::String | Kind::CodeBlock | Kind::Number)) {
        parser.wrap(Kind::Value);
    } else if let Some(choices) = variable.and_then(Variable::choices) {
        parser.expected(choices);
    }
}
