//! Splits a formula into tokens. Each operator has spellings in ASCII, in words and in symbols.

use super::ErrorKind;
use super::tree::LARGEST_NUMBER;
use crate::{Diagnostic, LimitExceeded, Span};

const MOST_TOKENS: usize = 20_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Number(i64),
    Name,
    Truth(bool),
    Binary(Binary),
    Not,
    Exists,
    Forall,
    In,
    Union,
    Open,
    Close,
    Comma,
    Dot,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Binary {
    Iff,
    Implies,
    Or,
    And,
    Compare(Comparison),
    Plus,
    Minus,
    Times,
    Mod,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Comparison {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Congruent,
}

/// Where one spelling begins another, the longer comes first.
const SPELLINGS: &[(Token, &[&str])] = {
    use {Binary::*, Comparison::*};
    &[
        (Token::Binary(Iff), &["<->", "<=>", "↔", "⇔", "iff"]),
        (Token::Binary(Implies), &["->", "=>", "==>", "→", "⇒", "implies"]),
        (Token::Binary(Or), &["||", "|", "\\/", "∨", "or"]),
        (Token::Binary(And), &["&&", "&", "/\\", "∧", "and"]),
        (Token::Binary(Compare(Unequal)), &["!=", "<>", "/=", "≠"]),
        (Token::Binary(Compare(AtMost)), &["<=", "≤", "⩽", "≦"]),
        (Token::Binary(Compare(AtLeast)), &[">=", "≥", "⩾", "≧"]),
        (Token::Binary(Compare(Equal)), &["==", "="]),
        (Token::Binary(Compare(Less)), &["<"]),
        (Token::Binary(Compare(Greater)), &[">"]),
        (Token::Binary(Compare(Congruent)), &["≡"]),
        (Token::Binary(Plus), &["+"]),
        (Token::Binary(Minus), &["-", "−", "–"]),
        (Token::Binary(Times), &["*", "·", "⋅", "×", "∗"]),
        (Token::Binary(Mod), &["%", "mod"]),
        (Token::Not, &["!", "~", "¬", "not"]),
        (Token::Exists, &["∃", "exists"]),
        (Token::Forall, &["∀", "forall"]),
        (Token::In, &["∈", "in"]),
        (Token::Union, &["∪", "union"]),
        (Token::Truth(true), &["⊤", "true"]),
        (Token::Truth(false), &["⊥", "false"]),
        (Token::Open, &["("]),
        (Token::Close, &[")"]),
        (Token::Comma, &[","]),
        (Token::Dot, &[".", ":"]),
    ]
};

/// The tokens, ending in [`Token::End`].
pub(super) fn tokens(text: &str) -> Result<Vec<(Token, Span)>, Vec<Diagnostic<ErrorKind>>> {
    let (mut tokens, mut errors) = (Vec::new(), Vec::new());
    let mut start = 0;
    while let Some(first) = text[start..].chars().next() {
        if first.is_whitespace() || first == '\u{200B}' {
            start += first.len_utf8();
            continue;
        }
        let (token, length) = token(&text[start..], first);
        let span = start..start + length;
        start = span.end;
        let count = tokens.len() + errors.len() + 1;
        if let Err(limit) = LimitExceeded::check(count, MOST_TOKENS, "tokens in a formula") {
            return Err(vec![Diagnostic::new(ErrorKind::Limit(limit), span)]);
        }
        match token {
            Ok(token) => tokens.push((token, span)),
            Err(kind) => errors.push(Diagnostic::new(kind, span)),
        }
    }
    let end = text.trim_end().len();
    tokens.push((Token::End, end..end));
    if errors.is_empty() { Ok(tokens) } else { Err(errors) }
}

fn token(text: &str, first: char) -> (Result<Token, ErrorKind>, usize) {
    let run = |belongs: fn(char) -> bool| &text[..text.find(|c| !belongs(c)).unwrap_or(text.len())];
    let mut spellings = SPELLINGS
        .iter()
        .flat_map(|(token, all)| all.iter().map(move |&spelling| (*token, spelling)));
    if first.is_ascii_digit() {
        let digits = run(|c| c.is_ascii_digit());
        let number = digits.parse().ok().filter(|&number| number <= LARGEST_NUMBER);
        (number.map(Token::Number).ok_or(ErrorKind::NumberTooLarge), digits.len())
    } else if first.is_alphabetic() || first == '_' {
        let word = run(|c| c.is_alphanumeric() && c != '²' || c == '_');
        let keyword = spellings.find(|(_, spelling)| spelling.eq_ignore_ascii_case(word));
        (Ok(keyword.map_or(Token::Name, |(token, _)| token)), word.len())
    } else {
        match spellings.find(|(_, spelling)| text.starts_with(spelling)) {
            Some((token, spelling)) => (Ok(token), spelling.len()),
            None => (Err(ErrorKind::StrayCharacter(first)), first.len_utf8()),
        }
    }
}
