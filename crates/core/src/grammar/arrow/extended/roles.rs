//! Which marks of a rule are operators.
//!
//! Courses mix the two freely, as in `E -> T { + T }` beside `F -> ( E )`. So a mark is a terminal
//! wherever it could not be an operator, or would be a pointless one.

use super::style::{CLOSERS, OPENERS, POSTFIX, Style, begins_operand, is_attached, neighbours};
use crate::grammar::arrow::scanner::{Kind, Token};
use crate::grammar::ebnf::Repeat;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Symbol,
    Open(Brackets),
    Close(Repeat),
    Postfix(Repeat),
    Bar,
    /// A comma between symbols, or ε.
    Nothing,
}

/// A pair of brackets that match.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Brackets {
    /// The positions of the two in the rule.
    pub open: usize,
    pub close: usize,
    pub has_bar: bool,
    /// Whether a bar has nothing on one side of it, as in `( | )`.
    pub has_gap: bool,
}

impl Brackets {
    /// How many tokens stand within.
    pub(super) fn size(self) -> usize {
        self.close - self.open - 1
    }
}

/// One for each token.
pub(super) fn roles(body: &[Token], style: &Style) -> Vec<Role> {
    let plain_role = |token: &Token| match token.kind {
        Kind::Bar => Role::Bar,
        Kind::Empty => Role::Nothing,
        _ if style.has_commas && token.is_mark(&[","]) => Role::Nothing,
        _ => Role::Symbol,
    };
    let mut roles: Vec<Role> = body.iter().map(plain_role).collect();
    for brackets in pairs(body) {
        if let Some(repeat) = meaning(body, brackets, style) {
            roles[brackets.open] = Role::Open(brackets);
            roles[brackets.close] = Role::Close(repeat);
        }
    }
    for at in 1..body.len() {
        if body[at].is_mark(&POSTFIX) && is_postfix(body, at, roles[at - 1], style) {
            roles[at] = Repeat::of_postfix(&body[at].text).map_or(Role::Symbol, Role::Postfix);
        }
    }
    roles
}

fn pairs(body: &[Token]) -> Vec<Brackets> {
    let mut pairs = Vec::new();
    let mut unclosed: Vec<Brackets> = Vec::new();
    for (at, token) in body.iter().enumerate() {
        if token.is_mark(&OPENERS) {
            unclosed.push(Brackets { open: at, ..Brackets::default() });
        } else if token.kind == Kind::Bar {
            let Some(inner) = unclosed.last_mut() else { continue };
            let is_last =
                body.get(at + 1).is_none_or(|it| it.is_mark(&CLOSERS) || it.kind == Kind::Bar);
            inner.has_bar = true;
            inner.has_gap |= at == inner.open + 1 || is_last;
        } else if let Some(shape) = CLOSERS.iter().position(|closer| token.is_mark(&[closer])) {
            let closed = unclosed.pop_if(|inner| body[inner.open].text == OPENERS[shape]);
            pairs.extend(closed.map(|brackets| Brackets { close: at, ..brackets }));
        }
    }
    pairs
}

/// How often the brackets' content occurs, unless they are terminals.
fn meaning(body: &[Token], brackets: Brackets, style: &Style) -> Option<Repeat> {
    let opener = &body[brackets.open];
    let after = brackets.close + 1;
    let is_repeated = body.get(after).is_some_and(|it| it.is_mark(&POSTFIX))
        && (style.quotes_marks
            || is_attached(body, after)
            || brackets.has_bar && body[brackets.close].touches(&body[after])
            || !body.get(after + 1).is_some_and(begins_operand));
    if brackets.size() == 0 || brackets.has_gap && !style.quotes_marks && !is_repeated {
        return None;
    }
    let is_sure = is_repeated || brackets.has_bar || style.quotes(opener);
    // A grammar that has `x*` and `x?` has no need of `{ x }` and `[ x ]`, least of all round `x*`.
    let is_pointless = |has_postfix: bool| match style.quotes_marks {
        true => brackets.size() == 2 && body[brackets.close - 1].is_mark(&["*"]),
        false => has_postfix,
    };
    let (is_usual, repeat) = match opener.text.as_str() {
        "(" => (style.quotes_marks && brackets.size() > 1, Repeat::Once),
        "[" => (!is_pointless(style.has_question_mark || style.has_star), Repeat::Optional),
        _ if is_repeated => (true, Repeat::Once),
        _ => (!is_pointless(style.has_star), Repeat::Any),
    };
    (is_sure || is_usual).then_some(repeat)
}

fn is_postfix(body: &[Token], at: usize, role_before: Role, style: &Style) -> bool {
    let mark = &body[at];
    let (Some(before), after) = neighbours(body, at) else { return false };
    let is_infix = after.is_some_and(begins_operand) && !is_attached(body, at);
    match role_before {
        Role::Close(_) => !is_infix || style.quotes_marks || before.touches(mark),
        Role::Symbol if before.is_operand() => {
            // `arg * ")"` repeats, as a grammar that quotes its marks would quote this one too.
            let is_before_literal = after.is_some_and(|next| next.kind == Kind::Quoted);
            !is_infix
                || style.quotes(mark)
                || style.quotes_marks && before.touches(mark)
                || style.has_quoted_mark && is_before_literal
        }
        _ => false,
    }
}
