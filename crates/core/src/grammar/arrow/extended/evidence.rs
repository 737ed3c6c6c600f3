//! Whether a grammar is meant as EBNF. `T -> T * F`, `F -> ( E )`, `A -> [ L ]`, `B -> { S }` and
//! `R -> R *` are plain rules, and give no cause for doubt.

use super::roles::{Brackets, Role};
use super::style::{ELLIPSES, Style, is_attached};
use crate::Span;
use crate::grammar::arrow::block::Block;
use crate::grammar::arrow::scanner::{Kind, Token};
use rustc_hash::FxHashSet;
use std::ops::Range;

/// Words that follow a block in braces in many languages.
const AFTER_BLOCKS: [&str; 7] = ["else", "elif", "elsif", "while", "until", "catch", "finally"];

pub(in crate::grammar::arrow) enum Evidence {
    None,
    /// Both readings are plausible, for the mark at this place.
    Doubtful(Span),
    Certain,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Weight {
    None,
    Doubtful,
    Certain,
}

impl Weight {
    fn of(is_certain: bool, is_doubtful: bool) -> Self {
        match (is_certain, is_doubtful) {
            (true, _) => Self::Certain,
            (_, true) => Self::Doubtful,
            _ => Self::None,
        }
    }
}

/// One alternative of a rule, read as EBNF.
struct Judge<'a> {
    style: &'a Style,
    block: &'a Block,
    roles: &'a [Role],
    /// Its positions in the block's body.
    extent: Range<usize>,
    /// The rule's alternatives that are one symbol.
    singles: &'a FxHashSet<&'a str>,
}

pub(super) fn weigh(blocks: &[Block], roles: &[Vec<Role>], style: &Style) -> Evidence {
    let mut evidence = Evidence::None;
    for (block, roles) in blocks.iter().zip(roles) {
        let extents = alternatives(roles);
        let singles =
            extents.iter().filter(|it| it.len() == 1).map(|it| &*block.body[it.start].text);
        let singles = &singles.collect();
        for extent in extents {
            let judge = Judge { style, block, roles, extent: extent.clone(), singles };
            for at in extent {
                match (judge.weigh(at), &evidence) {
                    (Weight::Certain, _) => return Evidence::Certain,
                    (Weight::Doubtful, Evidence::None) => {
                        evidence = Evidence::Doubtful(block.body[at].span.clone());
                    }
                    _ => {}
                }
            }
        }
    }
    evidence
}

/// What stands between the bars that are in no group.
pub(super) fn alternatives(roles: &[Role]) -> Vec<Range<usize>> {
    let mut extents = Vec::new();
    let (mut start, mut at) = (0, 0);
    while let Some(role) = roles.get(at) {
        match role {
            Role::Open(brackets) => at = brackets.close,
            Role::Bar => {
                extents.push(start..at);
                start = at + 1;
            }
            _ => {}
        }
        at += 1;
    }
    extents.push(start..at);
    extents
}

fn is_long_name(token: &Token) -> bool {
    token.text.chars().filter(|it| it.is_alphabetic()).count() > 1
}

impl Judge<'_> {
    fn weigh(&self, at: usize) -> Weight {
        let (style, token) = (self.style, &self.block.body[at]);
        match self.roles[at] {
            Role::Postfix(_) => self.postfix(at),
            Role::Open(brackets) if style.quotes_marks => self.brackets_among_literals(brackets),
            Role::Open(brackets) => self.brackets_among_marks(brackets),
            Role::Nothing if token.kind == Kind::Mark => Weight::of(style.is_like_wirth, true),
            Role::Symbol if style.count_at(&self.block.body, at).is_some() => Weight::Certain,
            Role::Symbol if token.kind == Kind::Set => Weight::Certain,
            Role::Symbol if token.kind == Kind::Special => Weight::of(style.is_like_wirth, false),
            Role::Symbol if token.is_mark(&ELLIPSES) => {
                Weight::of(super::sets::range_at(&self.block.body, at).is_some(), false)
            }
            _ => Weight::None,
        }
    }

    fn has_fellows(&self) -> bool {
        self.extent.len() < self.block.body.len()
    }

    fn postfix(&self, at: usize) -> Weight {
        let (style, body) = (self.style, &self.block.body);
        let (operand, mark) = (&body[at - 1], &body[at]);
        if matches!(self.roles[at - 1], Role::Close(_)) {
            // Its brackets have been weighed.
            return Weight::None;
        }
        let is_whole = self.extent.len() == 2;
        let is_own = operand.text == self.block.head.text;
        // The grammar of regular expressions: `R -> R *`, or `F -> P * | P`.
        if is_whole && (is_own || self.singles.contains(&*operand.text)) {
            return Weight::None;
        }
        if style.quotes(mark) {
            return Weight::Certain;
        }
        if !operand.touches(mark) {
            let is_before_literal = body.get(at + 1).is_some_and(|next| next.kind == Kind::Quoted);
            let is_postfix_notation = is_own || !(style.quotes_marks || is_before_literal);
            return Weight::of(false, !is_postfix_notation);
        }
        if is_whole && style.quotes_bar() && !style.quotes_marks {
            return Weight::Doubtful;
        }
        // `int*` and `type*` may be pointers, and `S -> ab*` may be about regular expressions.
        let is_nonterminal = style.heads.contains(&operand.text);
        let is_type = operand.text.to_lowercase().contains("type");
        let is_telling = match mark.text.as_str() {
            "*" => is_long_name(operand) && is_nonterminal && !is_own && !is_type,
            _ => is_long_name(operand) && !is_own,
        };
        let is_telling = is_telling || style.has_star && style.has_question_mark;
        let is_one_of_several = is_whole && self.has_fellows();
        let is_plausible = !is_own || mark.text == "?";
        Weight::of(style.quotes_marks || is_telling && !is_one_of_several, is_plausible)
    }

    /// In a grammar whose terminals have quotes.
    fn brackets_among_literals(&self, brackets: Brackets) -> Weight {
        let opener = &self.block.body[brackets.open];
        if brackets.has_bar || self.is_repeated(brackets) || self.style.quotes(opener) {
            return Weight::Certain;
        }
        if opener.text == "(" {
            return Weight::None;
        }
        let has_arrow = !self.block.arrow.text.contains([':', '=']);
        if !self.is_whole(brackets) {
            // `s -> 'while' e { body }` may quote only its keywords.
            let ends_rule = brackets.close + 1 == self.extent.end;
            let opens_with_literal = self.block.body[brackets.open + 1].kind == Kind::Quoted;
            let may_be_block =
                has_arrow && ends_rule && !opens_with_literal && !self.style.has_quoted_mark;
            return Weight::of(!may_be_block && !self.holds_only_own_name(brackets), true);
        }
        let has_literals = self.block.body.iter().any(|token| token.kind == Kind::Quoted);
        Weight::of(!self.has_fellows() && (!has_arrow || has_literals), !self.has_fellows())
    }

    /// In a grammar in which other marks are terminals without quotes.
    fn brackets_among_marks(&self, brackets: Brackets) -> Weight {
        let body = &self.block.body;
        let opener = &body[brackets.open];
        let inside = &body[brackets.open + 1..brackets.close];
        let (first, last) = (&inside[0], &inside[inside.len() - 1]);
        let head = &self.block.head;
        if self.style.quotes(opener) {
            return Weight::Certain;
        }
        if self.is_repeated(brackets) {
            // `R -> ( R )*` and `R -> ( R + R )*` are about regular expressions.
            if first.text == head.text && last.text == head.text {
                return Weight::None;
            }
            let is_attached = is_attached(body, brackets.close + 1);
            let is_telling =
                brackets.has_bar || is_attached && (inside.len() > 1 || is_long_name(first));
            return Weight::of(is_telling, is_attached || inside.len() > 1);
        }
        if brackets.has_bar {
            let has_operators = first.kind == Kind::Mark && last.kind == Kind::Mark;
            return Weight::of(is_long_name(head) || has_operators, true);
        }
        if self.is_whole(brackets) || opener.text == "[" && self.holds_only_own_name(brackets) {
            return Weight::None;
        }
        let before = (brackets.open > self.extent.start).then(|| &body[brackets.open - 1]);
        let after = body[..self.extent.end].get(brackets.close + 1);
        let is_terminal =
            |it: &Token| it.kind != Kind::Mark && !self.style.heads.contains(&it.text);
        let has_separator = inside.len() > 1
            && (first.kind == Kind::Mark || is_terminal(first) || inside.len() == 2);
        let repeats_before = before.is_some_and(|it| it.text == last.text && it.text != head.text);
        if opener.text == "{" {
            // `T { + T }`, `digit { digit }`, and `begin { statement } end`.
            let is_run = inside.len() == 1 && self.extent.len() == 4;
            let is_keyword = |it: &Token| is_terminal(it) && is_long_name(it);
            let is_framed = before.is_some_and(is_keyword)
                && after.is_some_and(|it| is_keyword(it) && !AFTER_BLOCKS.contains(&&*it.text));
            let is_list = repeats_before && (has_separator || is_run);
            return Weight::of(is_list, is_framed || first.is_mark(&[",", ";", "+"]));
        }
        // `[ sign ] digits`, `[ else S ]` and `[ , item ]`.
        let is_prefix =
            before.is_none() && after.is_some_and(|it| it.text != head.text && it.is_operand());
        let is_clause = inside.len() == 2 && is_terminal(first) && is_long_name(first);
        let is_marked = first.is_mark(&[",", ";", "=", ":", ":="]);
        Weight::of(false, is_prefix && is_long_name(head) || is_clause || is_marked)
    }

    fn is_repeated(&self, brackets: Brackets) -> bool {
        matches!(self.roles.get(brackets.close + 1), Some(Role::Postfix(_)))
    }

    fn is_whole(&self, brackets: Brackets) -> bool {
        self.extent == (brackets.open..brackets.close + 1)
    }

    /// As in `S -> [ S ] S` and `E -> id [ E ]`.
    fn holds_only_own_name(&self, brackets: Brackets) -> bool {
        brackets.size() == 1 && self.block.body[brackets.open + 1].text == self.block.head.text
    }
}
