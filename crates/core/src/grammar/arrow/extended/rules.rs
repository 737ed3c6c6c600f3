//! Tokens and their roles → alternatives with operators.

use super::evidence::alternatives;
use super::roles::Role;
use super::sets;
use super::style::{CLOSERS, OPENERS, Style, begins_operand};
use crate::grammar::arrow::block::Block;
use crate::grammar::arrow::scanner::{Kind, Token};
use crate::grammar::arrow::symbols::{self, symbol};
use crate::grammar::builder::GrammarBuilder;
use crate::grammar::context_free::SymbolId;
use crate::grammar::dialect::Dialect;
use crate::grammar::ebnf::{Alternative, Alternatives, Repeat};
use crate::grammar::error::{Error, Warning};
use crate::{Diagnostic, Span};
use rustc_hash::FxHashSet;
use std::ops::Range;

type Outcome<T = ()> = Result<T, Diagnostic<Error>>;

/// The most that ISO's `3 * digit` may count.
const MOST_COPIES: usize = 100;

pub(super) struct Collector<'a> {
    builder: &'a mut GrammarBuilder,
    style: &'a Style,
    pub alternatives: Alternatives,
    /// The texts that have had their warning.
    warned: FxHashSet<String>,
}

impl<'a> Collector<'a> {
    pub(super) fn new(builder: &'a mut GrammarBuilder, style: &'a Style) -> Self {
        Self { builder, style, alternatives: Alternatives::default(), warned: FxHashSet::default() }
    }

    pub(super) fn add(&mut self, block: &Block, roles: &[Role]) -> Outcome {
        let lhs = symbol(self.builder, &block.head);
        for extent in alternatives(roles) {
            let opener = extent.start.checked_sub(1).map_or(&block.arrow, |bar| &block.body[bar]);
            let place = block.body[extent.clone()].first().unwrap_or(opener);
            let mut alternative = Alternative::new(lhs, place.span.clone());
            self.warn_of_whole_brackets(&block.body, roles, &extent);
            let mut at = extent.start;
            while at < extent.end {
                at += self.take(&block.body, roles, at, &mut alternative)?;
                let refusal = |limit| Diagnostic::new(Error::TooLarge(limit), place.span.clone());
                self.alternatives.check_size(&alternative).map_err(refusal)?;
            }
            self.alternatives.push(alternative);
        }
        Ok(())
    }

    /// Adds the token at `at` and those that belong with it, and tells how many they were.
    fn take(
        &mut self,
        body: &[Token],
        roles: &[Role],
        at: usize,
        to: &mut Alternative,
    ) -> Outcome<usize> {
        let span = &body[at].span;
        match roles[at] {
            Role::Symbol => return self.take_symbol(body, at, to),
            Role::Open(_) => to.open(span),
            // ISO's `{ x }-` is a repetition without the empty string.
            Role::Close(Repeat::Any) if self.style.has_commas && is_lone_minus(body, at + 1) => {
                to.close(Repeat::AtLeastOnce, &body[at + 1].span);
                return Ok(2);
            }
            // The roles have been matched, so none of these three can fail.
            Role::Close(repeat) => drop(to.close(repeat, span)),
            Role::Postfix(repeat) => drop(to.repeat(repeat, span)),
            Role::Bar => drop(to.bar()),
            Role::Nothing => {}
        }
        Ok(1)
    }

    fn take_symbol(&mut self, body: &[Token], at: usize, to: &mut Alternative) -> Outcome<usize> {
        let token = &body[at];
        let fail = |error| Err(Diagnostic::new(error, token.span.clone()));
        let unsupported = |construct| fail(Error::Unsupported(Dialect::Ebnf, construct));
        if let Some(taken) = self.take_range(body, at, to) {
            return Ok(taken);
        }
        if let Some(count) = self.style.count_at(body, at) {
            let operand = &body[at + 2];
            if !operand.is_operand() || count > MOST_COPIES {
                return unsupported("a count before a group, or one above 100");
            }
            for _ in 0..count {
                self.add_symbol(operand, to);
            }
            return Ok(3);
        }
        if token.kind == Kind::Directive {
            let is_name = |it: &&Token| it.is_operand() || it.kind == Kind::Mark && !is_bracket(it);
            let Some(name) = body.get(at + 1).filter(is_name).filter(|_| token.text == "%prec")
            else {
                return fail(Error::Expected(symbols::PLACE_OF_DIRECTIVES));
            };
            to.rule.precedence_of = Some(symbols::terminal(self.builder, name));
            return Ok(2);
        }
        if self.style.is_exception(body, at) {
            return unsupported("an exception, `a - b`");
        }
        let is_stray =
            token.kind == Kind::Mark && self.style.quotes_marks && !token.is_mark(&CLOSERS);
        if is_stray && self.warned.insert(token.text.clone()) {
            let (warning, edit) = (Warning::UnquotedMark(token.text.clone()), quoted(token));
            self.builder.warn_and_mend(warning, token.span.clone(), "Put it in quotes", [edit]);
        }
        self.add_symbol(token, to);
        Ok(1)
    }

    /// Takes `"a" .. "z"` from its first literal, or the ellipsis of `"a" | … | "z"`.
    fn take_range(&mut self, body: &[Token], at: usize, to: &mut Alternative) -> Option<usize> {
        if let Some((range, false)) = sets::range_at(body, at + 1) {
            self.one_of(range, &(body[at].span.start..body[at + 2].span.end), to);
            return Some(3);
        }
        let (mut range, true) = sets::range_at(body, at)? else { return None };
        // Its two ends are alternatives already.
        range.next();
        range.next_back();
        self.one_of(range, &body[at].span, to);
        Some(1)
    }

    fn add_symbol(&mut self, token: &Token, to: &mut Alternative) {
        if let Some(characters) =
            (token.kind == Kind::Set).then(|| sets::characters(&token.text)).flatten()
        {
            return self.one_of(characters, &token.span, to);
        }
        if matches!(token.kind, Kind::Set | Kind::Special) && self.warned.insert(token.text.clone())
        {
            self.builder.warn(Warning::OpaqueTerminal(token.text.clone()), token.span.clone());
        }
        to.symbol(symbol(self.builder, token), &token.span);
    }

    fn one_of(
        &mut self,
        characters: impl IntoIterator<Item = char>,
        span: &Span,
        to: &mut Alternative,
    ) {
        let literal = |character| Token {
            kind: Kind::Quoted,
            text: sets::name(character),
            span: span.clone(),
            starts_line: false,
            column: 0,
        };
        let terminals: Vec<SymbolId> =
            characters.into_iter().map(|it| symbol(self.builder, &literal(it))).collect();
        to.one_of(&terminals, span);
    }

    /// `B -> { S }` is an operator here, but may be a block, as other marks have no quotes.
    fn warn_of_whole_brackets(&mut self, body: &[Token], roles: &[Role], extent: &Range<usize>) {
        let Some(&Role::Open(brackets)) = roles[extent.clone()].first() else { return };
        let (opener, closer) = (&body[brackets.open], &body[brackets.close]);
        let is_whole = brackets.close + 1 == extent.end && brackets.size() == 1;
        let is_surely_operator = self.style.quotes_marks || self.style.quotes(opener);
        // As in `program -> { statement }`.
        let is_whole_start_rule = self.alternatives.list.is_empty() && roles.len() == extent.len();
        if is_whole && !is_surely_operator && !is_whole_start_rule {
            let (warning, edits) =
                (Warning::TakenAsOperator(opener.text.clone()), [opener, closer].map(quoted));
            self.builder.warn_and_mend(warning, opener.span.clone(), "Make them terminals", edits);
        }
    }
}

fn is_bracket(token: &Token) -> bool {
    token.is_mark(&OPENERS) || token.is_mark(&CLOSERS)
}

fn is_lone_minus(body: &[Token], at: usize) -> bool {
    body.get(at).is_some_and(|it| it.is_mark(&["-"]))
        && !body.get(at + 1).is_some_and(begins_operand)
}

/// The edit that puts a mark in quotes. A word would take a `'` for its prime.
fn quoted(mark: &Token) -> (Span, String) {
    let quote = if mark.text.contains('"') { '`' } else { '"' };
    (mark.span.clone(), format!("{quote}{}{quote}", mark.text))
}
