//! What the declarations say of symbols and of the automaton.

use super::symbols::{SymbolTable, name_of};
use crate::grammar::bison::directive::{Directive, Variable};
use crate::grammar::bison::literal::number_value;
use crate::grammar::bison::syntax::{BisonKind as Kind, Node};
use crate::grammar::bison::variables;
use crate::grammar::builder::{Class, GrammarBuilder};
use crate::grammar::context_free::{DefaultReductions, Expectation, LrType, Precedence};
use crate::grammar::error::{Error, Warning};

/// Applies each `Declaration` node, in the order of the file.
#[derive(Default)]
pub(super) struct Declarations {
    /// Of the last precedence declaration.
    level: u32,
}

impl Declarations {
    pub(super) fn apply(&mut self, declaration: Node, symbols: &mut SymbolTable) {
        let Some(keyword) = declaration.child(Kind::Directive) else { return };
        let directive = Directive::new(keyword.text());
        let builder = &mut symbols.builder;
        let settings = &mut builder.settings;
        match directive {
            Directive::Precedence(_) => self.level += 1,
            Directive::Expect => settings.expected_shift_reduce = expectation(keyword),
            Directive::ExpectRr => settings.expected_reduce_reduce = expectation(keyword),
            Directive::DefaultPrec => builder.default_precedence = true,
            Directive::NoDefaultPrec => builder.default_precedence = false,
            Directive::GlrParser => settings.glr = Some(keyword.span()),
            Directive::Define => define(declaration, builder),
            _ => {}
        }
        for node in declaration.children().filter(|child| child.kind() == Kind::Symbol) {
            self.declare(directive, node, symbols);
        }
    }

    /// One symbol of a directive's list.
    fn declare(&self, directive: Directive, node: Node, symbols: &mut SymbolTable) {
        let name = name_of(node);
        let mut symbol = symbols.symbol(name);
        match directive {
            Directive::Precedence(associativity) => {
                let precedence = Precedence { level: self.level, associativity };
                symbols.builder.set_precedence(symbol, precedence, &name.span());
            }
            Directive::Token => symbols.declare(symbol, Class::Terminal, name.span()),
            Directive::Nterm => symbols.declare(symbol, Class::Nonterminal, name.span()),
            Directive::Start => symbols.starts.push(symbol),
            _ => {}
        }
        if let Some(number) = node.child(Kind::Number) {
            symbol = symbols.set_code(symbol, number);
        }
        if let Some(alias) = node.child(Kind::Alias) {
            symbols.set_alias(symbol, alias);
        }
    }
}

/// The count after the `%expect` or `%expect-rr` at `keyword`, and where the two stand.
pub(super) fn expectation(keyword: Node) -> Expectation {
    let number = keyword.parent()?.child(Kind::Number)?;
    let count = number_value(number.text())?;
    Some((count as usize, keyword.span().start..number.span().end))
}

fn check_name(name: Node, builder: &mut GrammarBuilder) {
    let written = name.text().trim_matches('"');
    if variables::is_known(written) {
        return;
    }
    let nearest = variables::nearest(written);
    let warning = Warning::UnknownVariable { name: written.to_owned(), nearest };
    match nearest {
        Some(nearest) => {
            let edit = (name.span(), nearest.to_owned());
            builder.warn_and_mend(warning, name.span(), &format!("Write {nearest}"), [edit]);
        }
        None => builder.warn(warning, name.span()),
    }
}

fn define(declaration: Node, builder: &mut GrammarBuilder) {
    let name = declaration.child(Kind::Identifier).or(declaration.child(Kind::String));
    let Some(name) = name else { return };
    let Some(variable) = Variable::new(name.text()) else { return check_name(name, builder) };
    let is_value = |it: &Node| {
        matches!(it.kind(), Kind::Identifier | Kind::String | Kind::CodeBlock | Kind::Number)
    };
    let value = declaration.child(Kind::Value).and_then(|it| it.children().find(is_value));
    // No variable of ours takes a number.
    let word = value.filter(|it| it.kind() != Kind::Number).map_or("", Node::text);
    let word = word.trim_matches(['"', '{', '}', ' ']);

    let settings = &mut builder.settings;
    match (variable, word, value) {
        (Variable::TokenPrefix, ..) => settings.token_prefix = word.to_owned(),
        (Variable::KeepUnreachableState, ..) => settings.keep_unreachable_states = word != "false",
        (Variable::Lac, ..) => settings.checks_lookaheads = word == "full",
        (Variable::LrType, "lalr", _) => settings.lr_type = LrType::Lalr,
        (Variable::LrType, "ielr", _) => settings.lr_type = LrType::Ielr,
        (Variable::LrType, "canonical-lr", _) => settings.lr_type = LrType::Canonical,
        (Variable::DefaultReduction, "most" | "all", _) => {
            settings.default_reductions = Some(DefaultReductions::Most);
        }
        (Variable::DefaultReduction, "consistent", _) => {
            settings.default_reductions = Some(DefaultReductions::Consistent);
        }
        (Variable::DefaultReduction, "accepting", _) => {
            settings.default_reductions = Some(DefaultReductions::Accepting);
        }
        (.., Some(value)) => {
            builder.error(Error::Expected(variable.choices().unwrap_or("a value")), value.span());
        }
        // The parser has reported that the value is missing.
        (.., None) => {}
    }
}
