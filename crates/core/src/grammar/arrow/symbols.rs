//! The symbols, the declarations and the start rule of a grammar in arrow notation.

use super::block::{Block, Text};
use super::scanner::{Kind, Token};
use crate::grammar::builder::{Class, GrammarBuilder};
use crate::grammar::context_free::{Associativity, Precedence, SymbolId};
use crate::grammar::error::Error;
use crate::grammar::start;

pub(super) const PLACE_OF_DIRECTIVES: &str =
    "a declaration on a line of its own, or `%prec` and a token to end a rule";

/// What is done before and after the rules are added, be they plain or EBNF.
pub(super) struct Frame {
    start: SymbolId,
}

impl Frame {
    /// Adds the nonterminals and applies the declarations, unless there is no rule.
    pub(super) fn open(text: &mut Text, builder: &mut GrammarBuilder) -> Option<Self> {
        let own_start = take_start_rule(&mut text.blocks);
        let first = text.blocks.first()?;
        builder.place_for_start = Some(text.end);
        start::add_textbook_end(builder, text.right_sides().any(|token| token.text == "$"));
        for Block { head, .. } in &text.blocks {
            let symbol = builder.symbol(&head.text, &head.span);
            builder.set_class(symbol, Class::Nonterminal, &head.span);
        }
        let mut start = symbol(builder, own_start.as_ref().unwrap_or(&first.head));
        for (level, line) in (1..).zip(&text.declarations) {
            declare(builder, line, level, &mut start);
        }
        Some(Self { start })
    }

    pub(super) fn close(self, builder: &mut GrammarBuilder) {
        start::add_textbook_rule(builder, self.start);
    }
}

/// Removes a first rule `S' → S` or `S' → S $`, which is rule 0 written out, and returns its `S`.
fn take_start_rule(blocks: &mut Vec<Block>) -> Option<Token> {
    let (first, others) = blocks.split_first()?;
    let start = match &first.body[..] {
        [start] => start.clone(),
        [start, end] if end.text == "$" => start.clone(),
        _ => return None,
    };
    let is_mentioned =
        |block: &Block| block.body.iter().chain([&block.head]).any(|it| it.text == first.head.text);
    let is_rule_0 = first.head.text == format!("{}'", start.text)
        && others.iter().any(|block| block.head.text == start.text)
        && !others.iter().any(is_mentioned);
    if !is_rule_0 {
        return None;
    }
    blocks.remove(0);
    Some(start)
}

pub(super) fn symbol(builder: &mut GrammarBuilder, token: &Token) -> SymbolId {
    let known = builder.by_name.get(&token.text).copied();
    let is_nonterminal = known.is_some_and(|it| builder.entry(it).class == Class::Nonterminal);
    let needs_quotes = token.kind == Kind::Quoted && (is_nonterminal || token.text.contains(' '));
    let name = if needs_quotes { &format!("'{}'", token.text) } else { &token.text };
    let symbol = builder.symbol(name, &token.span);
    if builder.entry(symbol).class == Class::Unknown {
        builder.entry(symbol).class = Class::Terminal;
    }
    symbol
}

pub(super) fn terminal(builder: &mut GrammarBuilder, token: &Token) -> SymbolId {
    let terminal = symbol(builder, token);
    builder.set_class(terminal, Class::Terminal, &token.span);
    terminal
}

fn declare(builder: &mut GrammarBuilder, line: &[Token], level: u32, start: &mut SymbolId) {
    let directive = &line[0].text[1..];
    for token in &line[1..] {
        let symbol = symbol(builder, token);
        if let Some(associativity) = Associativity::from_directive(directive) {
            builder.set_precedence(symbol, Precedence { level, associativity }, &token.span);
        } else if directive == "token" {
            builder.set_class(symbol, Class::Terminal, &token.span);
        } else if builder.entry(symbol).class == Class::Nonterminal {
            *start = symbol;
        } else {
            builder.error(Error::Undefined(token.text.clone()), token.span.clone());
        }
    }
}
