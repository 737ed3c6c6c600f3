//! Arrow notation read as EBNF: in Wirth's style, in ISO's, or with postfix operators as the W3C's.

mod evidence;
mod roles;
mod rules;
mod sets;
mod style;

pub(super) use evidence::Evidence;

use super::block::Text;
use super::scanner::{self, Kind, Token};
use super::symbols::Frame;
use super::{empty, letters, normalise, slips};
use crate::grammar::builder::GrammarBuilder;
use crate::grammar::context_free::Notation;
use crate::grammar::dialect::Dialect;
use crate::grammar::ebnf;
use roles::Role;
use rules::Collector;
use style::Style;

/// A source whose marks have been told apart, but that is not yet known to be EBNF.
pub(super) struct Extended {
    builder: GrammarBuilder,
    text: Text,
    style: Style,
}

impl Extended {
    pub(super) fn new(source: &str) -> Self {
        let mut builder = GrammarBuilder::new(Notation::Arrow, Dialect::Ebnf);
        let tokens = join_spaced_names(scanner::scan(source, true));
        let mut text = Text::new(&tokens, &mut builder);
        normalise::unquote_nonterminals(&mut text);
        let is_terminated = drop_terminators(&mut text);
        if !is_terminated {
            normalise::drop_terminators(&mut text.blocks, &mut builder);
        }
        letters::split(&mut text, &mut builder);
        empty::settle(&mut text, &mut builder);
        let style = Style::new(&text, is_terminated);
        Self { builder, text, style }
    }

    pub(super) fn is_well_formed(&self) -> bool {
        self.builder.errors.is_empty()
    }

    pub(super) fn evidence(&self) -> Evidence {
        evidence::weigh(&self.text.blocks, &self.roles(), &self.style)
    }

    pub(super) fn into_rules(mut self) -> GrammarBuilder {
        let Some(frame) = Frame::open(&mut self.text, &mut self.builder) else {
            return self.builder;
        };
        let roles = self.roles();
        let Self { mut builder, text, style } = self;
        let mut collector = Collector::new(&mut builder, &style);
        let outcome =
            text.blocks.iter().zip(&roles).try_for_each(|(block, it)| collector.add(block, it));
        let alternatives = collector.alternatives;
        if let Err(error) = outcome {
            builder.errors.push(error);
            return builder;
        }
        slips::warn_of_undefined(&text, &mut builder);
        ebnf::add_rules(&mut builder, &alternatives);
        frame.close(&mut builder);
        builder
    }

    fn roles(&self) -> Vec<Vec<Role>> {
        self.text.blocks.iter().map(|block| roles::roles(&block.body, &self.style)).collect()
    }
}

/// Drops the `.` or `;` that ends most rules, unless they have arrows. Tells whether it did.
fn drop_terminators(text: &mut Text) -> bool {
    let is_terminator = |token: &Token| token.is_mark(&[".", ";"]);
    let ended = text.blocks.iter().filter(|it| it.body.last().is_some_and(is_terminator)).count();
    let has_arrows = text.blocks.iter().any(|it| !it.arrow.text.contains([':', '=']));
    let is_usual = !has_arrows && 4 * ended > 3 * text.blocks.len();
    if is_usual {
        for block in &mut text.blocks {
            block.body.pop_if(|last| is_terminator(last));
        }
    }
    is_usual
}

/// ISO's names may have spaces: `natural number = …`. If a left side has one, words in a row are
/// one name wherever they stand, spelt with `_`.
fn join_spaced_names(tokens: Vec<Token>) -> Vec<Token> {
    let goes_on = |word: &Token, next: &Token| {
        word.kind == Kind::Word && next.kind == Kind::Word && !next.starts_line
    };
    let mut has_spaced_head = false;
    let mut at = 0;
    for run in tokens.chunk_by(goes_on) {
        let follows_rule = at == 0 || tokens[at - 1].is_mark(&[";", "."]);
        at += run.len();
        let is_head = tokens.get(at).is_some_and(|it| it.kind == Kind::Arrow && it.text == "=");
        let is_numbered = run[0].text.starts_with(char::is_numeric);
        has_spaced_head |=
            run.len() > 1 && run[0].starts_line && follows_rule && is_head && !is_numbered;
    }
    let is_terminated = tokens.iter().any(|it| it.is_mark(&[";", "."]));
    let has_literals = tokens.iter().any(|it| it.kind == Kind::Quoted);
    if !(has_spaced_head && is_terminated && has_literals) {
        return tokens;
    }
    let join = |run: &[Token]| {
        let words: Vec<&str> = run.iter().map(|word| word.text.as_str()).collect();
        let span = run[0].span.start..run[run.len() - 1].span.end;
        Token { text: words.join("_"), span, ..run[0] }
    };
    tokens.chunk_by(goes_on).map(join).collect()
}
