//! Arrow notation, as courses write it: `E → E + T | T`. What has no rules is a terminal.

mod block;
mod empty;
mod extended;
mod extras;
mod letters;
mod normalise;
mod scanner;
mod slips;
pub(super) mod spelling;
mod symbols;

use super::builder::GrammarBuilder;
use super::context_free::{Notation, Rule};
use super::dialect::Dialect;
use super::error::{Error, Warning};
use block::{Block, Text};
use extended::{Evidence, Extended};
use scanner::Kind;
use symbols::{Frame, symbol};

/// Reads plain rules or EBNF. Unless one is `forced`, it is EBNF only where that is beyond doubt.
pub(super) fn read(source: &str, forced: Option<Dialect>) -> GrammarBuilder {
    let may_be_ebnf =
        forced.is_none() && source.contains(['(', '[', '{', '*', '+', '?', ',', '.', '…']);
    if !may_be_ebnf && forced != Some(Dialect::Ebnf) {
        return read_plain(source);
    }
    let extended = Extended::new(source);
    if forced.is_some() {
        return extended.into_rules();
    }
    let evidence = extended.evidence();
    if matches!(evidence, Evidence::Certain) {
        return extended.into_rules();
    }
    let is_well_formed = extended.is_well_formed();
    // A large source's tokens are not held twice.
    drop(extended);
    let mut plain = read_plain(source);
    if !plain.errors.is_empty() && is_well_formed {
        // Only EBNF has a place for its comments, or for names with spaces.
        return Extended::new(source).into_rules();
    }
    if let Evidence::Doubtful(mark) = evidence {
        plain.warn(Warning::MayBeEbnf(source[mark.clone()].to_owned()), mark);
    }
    plain
}

fn read_plain(source: &str) -> GrammarBuilder {
    let mut builder = GrammarBuilder::new(Notation::Arrow, Dialect::Plain);
    let mut text = Text::new(&scanner::scan(source, false), &mut builder);
    normalise::unquote_nonterminals(&mut text);
    normalise::drop_terminators(&mut text.blocks, &mut builder);
    letters::split(&mut text, &mut builder);
    empty::settle(&mut text, &mut builder);
    slips::warn_of_slashes(&text, &mut builder);
    let Some(frame) = Frame::open(&mut text, &mut builder) else { return builder };
    for block in &text.blocks {
        add_rules(&mut builder, block);
    }
    slips::warn_of_undefined(&text, &mut builder);
    frame.close(&mut builder);
    builder
}

fn add_rules(builder: &mut GrammarBuilder, block: &Block) {
    let lhs = symbol(builder, &block.head);
    let bars = block.body.iter().filter(|token| token.kind == Kind::Bar);
    for (opener, mut tokens) in [&block.arrow].into_iter().chain(bars).zip(block.alternatives()) {
        let span =
            tokens.first().unwrap_or(opener).span.start..tokens.last().unwrap_or(opener).span.end;
        let mut precedence_of = None;
        if let [before @ .., directive, token] = tokens
            && directive.text == "%prec"
        {
            precedence_of = Some(symbols::terminal(builder, token));
            tokens = before;
        }
        for stray in tokens.iter().filter(|token| token.kind == Kind::Directive) {
            builder.error(Error::Expected(symbols::PLACE_OF_DIRECTIVES), stray.span.clone());
        }
        let symbols = tokens.iter().filter(|token| token.kind != Kind::Empty);
        let rhs = symbols.map(|token| symbol(builder, token)).collect();
        builder.rules.push(Rule { precedence_of, ..Rule::new(lhs, rhs, span) });
    }
}

#[cfg(test)]
mod tests;
