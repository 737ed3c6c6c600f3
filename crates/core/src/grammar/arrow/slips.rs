//! Warnings of terminals that were probably meant as something else.

use super::block::Text;
use super::scanner::{Kind, Token};
use super::symbols::symbol;
use crate::Diagnostic;
use crate::grammar::builder::{Class, GrammarBuilder};
use crate::grammar::error::Warning;
use rustc_hash::FxHashSet;

/// Points out a `/` that seems to part alternatives: the grammar has no other way to give a
/// nonterminal two of them, or the `/` stands beside an ε.
pub(super) fn warn_of_slashes(text: &Text, builder: &mut GrammarBuilder) {
    let is_slash = |token: &Token| token.kind == Kind::Mark && token.text.contains('/');
    let slashes = text.right_sides().filter(|token| is_slash(token));
    let Some(first) = slashes.clone().next() else { return };
    let mut heads = FxHashSet::default();
    let has_choices = text.right_sides().any(|token| token.kind == Kind::Bar)
        || !text.blocks.iter().all(|block| heads.insert(&block.head.text));
    let is_beside_empty =
        |pair: &[Token]| pair.iter().any(is_slash) && pair.iter().any(|it| it.kind == Kind::Empty);
    let mut pairs = text.blocks.iter().flat_map(|block| block.body.windows(2));
    let is_declared = text.declared().any(|name| name == "/");
    if is_declared || has_choices && !pairs.any(is_beside_empty) {
        return;
    }
    let edits = slashes.map(|token| (token.span.clone(), token.text.replace('/', "|")));
    builder.warn_and_mend(Warning::MayBeBar, first.span.clone(), "Write |", edits);
}

/// Points out terminals that are written the way this grammar writes its nonterminals.
pub(super) fn warn_of_undefined(text: &Text, builder: &mut GrammarBuilder) {
    let blocks = &text.blocks;
    let style = |token: &Token| {
        let mut letters = token.text.chars().filter(|it| it.is_alphabetic());
        match token.kind {
            Kind::Angled => Some("angled"),
            Kind::Word if !letters.next()?.is_uppercase() => None,
            Kind::Word if letters.clone().next().is_none() => Some("capital"),
            Kind::Word if letters.any(char::is_lowercase) => Some("capitalised"),
            _ => None,
        }
    };
    let mut styles: Vec<_> = blocks.iter().filter_map(|block| style(&block.head)).collect();
    styles.sort_unstable();
    styles.dedup();
    let end = text.end;
    let may_be_empty = |warning: &Diagnostic<Warning>| match &warning.kind {
        Warning::MayBeEmpty(name) => Some(name.clone()),
        _ => None,
    };
    let mut warned: FxHashSet<String> = builder.warnings.iter().filter_map(may_be_empty).collect();
    for token in text.right_sides() {
        if style(token).is_some_and(|style| styles.contains(&style)) {
            let symbol = symbol(builder, token);
            let entry = builder.entry(symbol);
            // Only at its first mention, so a `%token` line silences this.
            let is_first = entry.class == Class::Terminal && entry.symbol.span == token.span;
            if is_first && warned.insert(token.text.clone()) {
                let warning = Warning::TakenAsTerminal(token.text.clone());
                let edit = (end..end, format!("\n%token {}", token.text));
                builder.warn_and_mend(warning, token.span.clone(), "Declare a terminal", [edit]);
            }
        }
    }
}
