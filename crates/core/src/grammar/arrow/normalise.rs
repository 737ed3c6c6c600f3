//! Rewrites what only the whole grammar gives away: a mark that ends every rule, and quotes round a
//! nonterminal.

use super::block::{Block, Text};
use super::scanner::{Kind, Token};
use crate::grammar::builder::GrammarBuilder;
use crate::grammar::error::Warning;
use rustc_hash::FxHashSet;

/// With fewer rules than this, it may be chance that all end in one mark.
const FEWEST_TELLING_RULES: usize = 3;

/// Drops a `;` or a `.` that ends every rule. One that ends only some is a terminal.
pub(super) fn drop_terminators(blocks: &mut [Block], builder: &mut GrammarBuilder) {
    let Some(first) = blocks.first() else { return };
    let Some(mark) = first.body.last().cloned() else { return };
    let is_mark = |token: &Token| token.is_mark(&[&mark.text]);
    let like_yacc = first.arrow.text == ":" && mark.text == ";";
    let everywhere = blocks.iter().all(|block| block.body.last().is_some_and(is_mark));
    if !matches!(mark.text.as_str(), ";" | ".") || !(everywhere || like_yacc) {
        return;
    }
    let is_alone = |block: &Block| matches!(block.alternatives().last(), Some([_]));
    let is_telling = blocks.len() >= FEWEST_TELLING_RULES || like_yacc;
    // `A -> a | .` is how some tools print an empty alternative.
    let is_printed = mark.text == "." && blocks.iter().any(is_alone);
    let marks = blocks.iter_mut().filter_map(|block| block.body.pop_if(|last| is_mark(last)));
    let edits: Vec<_> = marks.map(|it| (it.span, format!(" '{}'", it.text))).collect();
    if !is_telling && !is_printed {
        let warning = Warning::TakenAsTerminator(mark.text);
        builder.warn_and_mend(warning, mark.span, "Make it a terminal", edits);
    }
}

/// A name that has quotes on a left side is a nonterminal wherever it has them.
pub(super) fn unquote_nonterminals(text: &mut Text) {
    let heads = text.blocks.iter().map(|block| &block.head);
    let quoted = heads.filter(|head| head.kind == Kind::Quoted);
    let names: FxHashSet<String> = quoted.map(|head| head.text.clone()).collect();
    let in_rules = text.blocks.iter_mut().flat_map(|it| it.body.iter_mut().chain([&mut it.head]));
    for token in in_rules.chain(text.declarations.iter_mut().flatten()) {
        if token.kind == Kind::Quoted && names.contains(&token.text) {
            token.kind = Kind::Word;
        }
    }
}
