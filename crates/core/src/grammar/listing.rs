//! A grammar from a list of productions whose symbols are already told apart.

use super::builder::{Class, GrammarBuilder, Reading};
use super::context_free::{Notation, Rule, SymbolId};
use super::dialect::Dialect;
use super::error::Error;
use super::start;
use crate::{Diagnostic, Span};

/// A symbol of a [`Production`].
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Mention {
    pub name: String,
    pub span: Span,
    /// Whether it is a nonterminal even if it has no rules.
    pub is_variable: bool,
}

#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Production {
    pub left: Mention,
    pub right: Vec<Mention>,
    pub span: Span,
}

/// The start symbol is `start`, or else the first left side. What has no rules is a terminal.
#[doc(hidden)]
pub fn from_productions(
    productions: &[Production],
    start: Option<&Mention>,
) -> Result<Reading, Vec<Diagnostic<Error>>> {
    collect(productions, start, Dialect::Plain).finish()
}

pub(super) fn collect(
    productions: &[Production],
    start: Option<&Mention>,
    dialect: Dialect,
) -> GrammarBuilder {
    let mut builder = GrammarBuilder::new(Notation::Arrow, dialect);
    let Some(first) = productions.first() else { return builder };
    let mut mentions = productions.iter().flat_map(|it| it.right.iter().chain([&it.left]));
    start::add_textbook_end(&mut builder, mentions.any(|it| it.name == "$"));
    for Production { left, .. } in productions {
        let symbol = builder.symbol(&left.name, &left.span);
        builder.set_class(symbol, Class::Nonterminal, &left.span);
    }
    for Production { left, right, span } in productions {
        let lhs = symbol(&mut builder, left);
        let rhs = right.iter().map(|mention| symbol(&mut builder, mention)).collect();
        builder.rules.push(Rule::new(lhs, rhs, span.clone()));
    }
    let start = start.unwrap_or(&first.left);
    let start = symbol(&mut builder, &Mention { is_variable: true, ..start.clone() });
    start::add_textbook_rule(&mut builder, start);
    builder
}

fn symbol(builder: &mut GrammarBuilder, mention: &Mention) -> SymbolId {
    let symbol = builder.symbol(&mention.name, &mention.span);
    let entry = builder.entry(symbol);
    if entry.class == Class::Unknown {
        entry.class = if mention.is_variable { Class::Nonterminal } else { Class::Terminal };
    }
    symbol
}
