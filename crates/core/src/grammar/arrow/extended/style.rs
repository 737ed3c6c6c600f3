//! How a grammar that may be EBNF writes its terminals, which says what its bare marks mean.

use crate::grammar::arrow::block::Text;
use crate::grammar::arrow::scanner::{Kind, Token};
use rustc_hash::FxHashSet;

pub(super) const OPENERS: [&str; 3] = ["(", "[", "{"];
pub(super) const CLOSERS: [&str; 3] = [")", "]", "}"];
pub(super) const POSTFIX: [&str; 3] = ["*", "+", "?"];
pub(super) const ELLIPSES: [&str; 3] = ["..", "...", "…"];

/// A grammar still counts as quoting its marks if it has this many literals for each bare one.
const LITERALS_PER_SLIP: usize = 10;

pub(super) struct Style {
    pub heads: FxHashSet<String>,
    quoted: FxHashSet<String>,
    /// Whether a mark that is a terminal would be in quotes.
    pub quotes_marks: bool,
    /// Whether some literal is no word, so that not only keywords have quotes.
    pub has_quoted_mark: bool,
    /// Whether commas join the symbols, as in ISO's EBNF.
    pub has_commas: bool,
    /// Whether a `*` or a `+` is written straight after something.
    pub has_star: bool,
    /// Likewise a `?`.
    pub has_question_mark: bool,
    /// Whether the rules are written `name = … .` or `name = … ;`.
    pub is_like_wirth: bool,
}

pub(super) fn ends_operand(token: &Token) -> bool {
    token.is_operand() || token.is_mark(&CLOSERS)
}

pub(super) fn begins_operand(token: &Token) -> bool {
    token.is_operand() || token.is_mark(&OPENERS)
}

/// The tokens before and after this one.
pub(super) fn neighbours(body: &[Token], at: usize) -> (Option<&Token>, Option<&Token>) {
    (at.checked_sub(1).map(|before| &body[before]), body.get(at + 1))
}

/// Whether a mark is spaced as a postfix operator is, and as no infix one: `a* b`, `(a)*`.
pub(super) fn is_attached(body: &[Token], at: usize) -> bool {
    let (before, after) = neighbours(body, at);
    let leads_on = after.is_some_and(|it| begins_operand(it) && body[at].touches(it));
    before.is_some_and(|it| ends_operand(it) && it.touches(&body[at])) && !leads_on
}

impl Style {
    pub(super) fn new(text: &Text, is_terminated: bool) -> Self {
        let literals = text.right_sides().filter(|token| token.kind == Kind::Quoted);
        let uses = |marks: &[&str]| {
            places(text).any(|(body, at)| body[at].is_mark(marks) && is_attached(body, at))
        };
        let has_equals = text.blocks.first().is_some_and(|block| block.arrow.text == "=");
        let mut style = Self {
            heads: text.blocks.iter().map(|block| block.head.text.clone()).collect(),
            quoted: literals.clone().map(|token| token.text.clone()).collect(),
            quotes_marks: false,
            has_quoted_mark: literals.clone().any(|it| !it.text.contains(char::is_alphanumeric)),
            has_commas: false,
            has_star: uses(&["*", "+"]),
            has_question_mark: uses(&["?"]),
            is_like_wirth: has_equals && is_terminated,
        };
        style.has_commas = (has_equals || is_terminated) && style.commas_join_symbols(text);
        let bare_marks = places(text).filter(|&(body, at)| style.is_bare_mark(body, at)).count();
        let is_consistent = bare_marks * LITERALS_PER_SLIP <= literals.count();
        style.quotes_marks =
            is_consistent && (style.is_like_wirth || style.has_telling_quotes(text));
        style
    }

    pub(super) fn quotes(&self, mark: &Token) -> bool {
        self.quoted.contains(&mark.text)
    }

    /// The number of ISO's `3 * digit`, if one is at `at`.
    pub(super) fn count_at(&self, body: &[Token], at: usize) -> Option<usize> {
        let is_iso = self.has_commas || self.is_like_wirth && !self.quoted.is_empty();
        let [number, star, operand, ..] = &body[at..] else { return None };
        let fits = number.kind == Kind::Word && star.is_mark(&["*"]) && begins_operand(operand);
        number.text.parse().ok().filter(|_| is_iso && fits)
    }

    pub(super) fn quotes_bar(&self) -> bool {
        self.quoted.contains("|")
    }

    /// Whether the quotes are more than a plain grammar needs, or would have by chance.
    fn has_telling_quotes(&self, text: &Text) -> bool {
        let needless: Vec<_> =
            self.quoted.iter().filter(|it| !["|", "->", "→"].contains(&it.as_str())).collect();
        let is_bare_terminal = |it: &Token| it.kind == Kind::Word && !self.heads.contains(&it.text);
        match needless[..] {
            [] => false,
            [only] => {
                !only.contains(char::is_alphanumeric) || !text.right_sides().any(is_bare_terminal)
            }
            _ => true,
        }
    }

    /// Whether nearly all neighbouring symbols are joined by a comma, and no comma is elsewhere.
    fn commas_join_symbols(&self, text: &Text) -> bool {
        let (mut joined, mut unjoined) = (0, 0);
        let mut is_beside_bracket = false;
        for (body, at) in places(text) {
            let (before, after) = neighbours(body, at);
            let leads_on = after.is_some_and(begins_operand);
            let ends_term =
                |it: &Token| ends_operand(it) || it.is_mark(&POSTFIX) || it.is_mark(&["-"]);
            if !body[at].is_mark(&[","]) {
                unjoined += usize::from(ends_operand(&body[at]) && leads_on);
            } else if leads_on && before.is_some_and(ends_term) {
                joined += 1;
                is_beside_bracket |= after.is_some_and(|it| it.is_mark(&["[", "{"]));
            } else {
                return false;
            }
        }
        joined > 2 * unjoined && (!self.quoted.is_empty() || is_beside_bracket)
    }

    /// Whether the mark at `at` is the `-` of `a - b`, and not a terminal.
    pub(super) fn is_exception(&self, body: &[Token], at: usize) -> bool {
        let (Some(before), Some(after)) = neighbours(body, at) else { return false };
        let is_between =
            (ends_operand(before) || before.is_mark(&POSTFIX)) && begins_operand(after);
        let is_no_terminal = self.quotes_marks
            || self.has_commas
            || self.quotes(&body[at])
            || is_literal(after) && !before.touches(&body[at]);
        body[at].is_mark(&["-"]) && is_between && is_no_terminal
    }

    /// Whether the token at `at` is a mark that can only be a terminal, though it has no quotes.
    fn is_bare_mark(&self, body: &[Token], at: usize) -> bool {
        let token = &body[at];
        if token.kind != Kind::Mark || token.is_mark(&CLOSERS) || token.is_mark(&ELLIPSES) {
            return false;
        }
        match token.text.as_str() {
            "," => !self.has_commas,
            "[" | "{" => false,
            "(" => {
                let holds_one = body.get(at + 2).is_some_and(|it| it.is_mark(&[")"]));
                let is_repeated = body.get(at + 3).is_some_and(|it| it.is_mark(&POSTFIX));
                holds_one && !is_repeated && !self.quotes(token)
            }
            "-" => !self.has_commas && !self.is_exception(body, at),
            "*" | "+" | "?" => !self.quotes(token) && self.is_infix_or_prefix(body, at),
            _ => true,
        }
    }

    fn is_infix_or_prefix(&self, body: &[Token], at: usize) -> bool {
        let (Some(before), after) = neighbours(body, at) else { return true };
        if before.is_mark(&CLOSERS) || before.is_mark(&POSTFIX) || is_literal(before) {
            return false;
        }
        let is_infix = after.is_some_and(begins_operand) && !is_attached(body, at);
        self.count_at(body, at - 1).is_none() && (is_infix || !before.is_operand())
    }
}

fn is_literal(token: &Token) -> bool {
    matches!(token.kind, Kind::Quoted | Kind::Set)
}

/// The place of every token on a right side.
fn places(text: &Text) -> impl Iterator<Item = (&[Token], usize)> {
    text.blocks.iter().flat_map(|block| (0..block.body.len()).map(|at| (&block.body[..], at)))
}
