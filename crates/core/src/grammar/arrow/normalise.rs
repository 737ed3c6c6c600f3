//! Rewrites the shorthand that only the whole grammar gives away: a mark that ends every rule, and
//! symbols written with no spaces between them.

use super::block::Block;
use super::scanner::{Kind, Token};
use crate::grammar::builder::GrammarBuilder;
use crate::grammar::error::Warning;
use rustc_hash::FxHashSet;

/// Terminals that stay whole even where symbols are single letters, as in `F -> (E)|id`.
const WHOLE_WORDS: [&str; 7] = ["id", "num", "int", "if", "then", "else", "digit"];

/// In bytes: a capital with its primes or its subscript.
const LONGEST_HEAD: usize = 8;

/// Drops a `;` or a `.` that ends every rule. One that ends only some is a terminal.
pub(super) fn drop_terminators(blocks: &mut [Block], builder: &mut GrammarBuilder) {
    let Some(first) = blocks.first() else { return };
    let Some(mark) = first.body.last().cloned() else { return };
    let is_mark = |token: &Token| token.kind == Kind::Mark && token.text == mark.text;
    let like_yacc = first.arrow.text == ":" && mark.text == ";";
    let everywhere = blocks.iter().all(|block| block.body.last().is_some_and(is_mark));
    if !matches!(mark.text.as_str(), ";" | ".") || !(everywhere || like_yacc) {
        return;
    }
    if blocks.len() < 3 && !like_yacc {
        builder.warn(Warning::TakenAsTerminator(mark.text.clone()), mark.span.clone());
    }
    for block in blocks {
        block.body.pop_if(|last| is_mark(last));
    }
}

/// Reads `S -> aSb | ab` letter by letter, if no alternative has a space in it.
pub(super) fn split_letters(blocks: &mut [Block], builder: &mut GrammarBuilder) {
    let heads: FxHashSet<String> = blocks.iter().map(|block| block.head.text.clone()).collect();
    let is_letter = |head: &String| {
        head.starts_with(char::is_uppercase) && !head.chars().skip(1).any(char::is_alphabetic)
    };
    if !heads.iter().all(is_letter) {
        return;
    }
    let runs_together = |token: &&Token| {
        let pieces = pieces(token, &heads);
        let mut capitals = pieces.iter().filter(|it| it.text.starts_with(char::is_uppercase));
        pieces.len() > 1
            && capitals.clone().count() > 0
            && capitals.all(|it| heads.contains(&it.text))
    };
    let Some(example) = blocks.iter().flat_map(|block| &block.body).find(runs_together) else {
        return;
    };
    let is_spaced = |pair: &[Token]| {
        pair[0].span.end < pair[1].span.start && pair.iter().all(|token| token.kind != Kind::Bar)
    };
    if blocks.iter().any(|block| block.body.windows(2).any(is_spaced)) {
        return builder.warn(Warning::RunTogether(example.text.clone()), example.span.clone());
    }
    for block in blocks {
        block.body = block.body.iter().flat_map(|token| pieces(token, &heads)).collect();
    }
}

/// A word as nonterminals, whole words and single characters. Each piece has the word's place.
fn pieces(token: &Token, heads: &FxHashSet<String>) -> Vec<Token> {
    if token.kind != Kind::Word {
        return vec![token.clone()];
    }
    let mut pieces = Vec::new();
    let mut rest = token.text.as_str();
    while let Some(first) = rest.chars().next() {
        let head = (1..=LONGEST_HEAD)
            .rev()
            .find(|&it| rest.get(..it).is_some_and(|it| heads.contains(it)));
        let word = WHOLE_WORDS.iter().find(|word| rest.starts_with(**word)).map(|word| word.len());
        let (piece, after) = rest.split_at(head.or(word).unwrap_or(first.len_utf8()));
        pieces.push(Token { text: piece.to_owned(), span: token.span.clone(), ..*token });
        rest = after;
    }
    pieces
}
