//! The characters of `[a-z_]`, `#x20` and `"0" .. "9"`.

use super::style::ELLIPSES;
use crate::grammar::arrow::extras::code_length;
use crate::grammar::arrow::scanner::{Kind, Token};
use std::ops::RangeInclusive;

/// A set with more characters is one terminal.
const MOST_CHARACTERS: usize = 128;

/// The characters of a set, in order, unless it is negated or large.
pub(super) fn characters(set: &str) -> Option<Vec<char>> {
    let mut rest = set.strip_prefix('[').and_then(|it| it.strip_suffix(']')).unwrap_or(set);
    if rest.starts_with('^') {
        return None;
    }
    let mut characters = Vec::new();
    while !rest.is_empty() {
        let low = take_character(&mut rest)?;
        let mut high = low;
        if let Some(after) = rest.strip_prefix('-').filter(|after| !after.is_empty()) {
            rest = after;
            high = take_character(&mut rest).filter(|&high| high >= low)?;
        }
        characters.extend((low..=high).take(MOST_CHARACTERS + 1));
    }
    characters.sort_unstable();
    characters.dedup();
    (characters.len() <= MOST_CHARACTERS).then_some(characters)
}

fn take_character(rest: &mut &str) -> Option<char> {
    if let Some(length) = code_length(rest) {
        let code = u32::from_str_radix(&rest["#x".len()..length], 16).ok()?;
        *rest = &rest[length..];
        return char::from_u32(code);
    }
    let mut characters = rest.chars();
    let character = match (characters.next()?, characters.clone().next()) {
        ('\\', Some('n' | 'r' | 't' | '\\' | '-' | '.')) => match characters.next()? {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            itself => itself,
        },
        // A class such as `\w`.
        ('\\', Some(letter)) if letter.is_alphabetic() => return None,
        (plain, _) => plain,
    };
    *rest = characters.as_str();
    Some(character)
}

/// A character as a terminal is named: as it would be in quotes, if it can be seen.
pub(super) fn name(character: char) -> String {
    if character.is_control() || character.is_whitespace() && character != ' ' {
        format!("#x{:X}", u32::from(character))
    } else {
        character.to_string()
    }
}

/// The characters from one literal to the next, if the ellipsis at `at` stands between two, and
/// whether bars stand round it: `"a" .. "z"`, or `"a" | … | "z"`.
pub(super) fn range_at(body: &[Token], at: usize) -> Option<(RangeInclusive<char>, bool)> {
    if !body.get(at)?.is_mark(&ELLIPSES) {
        return None;
    }
    let has_bars =
        body.get(at + 1)?.kind == Kind::Bar && body[at.checked_sub(1)?].kind == Kind::Bar;
    let reach = if has_bars { 2 } else { 1 };
    let character = |token: &Token| {
        let is_literal = token.kind == Kind::Quoted || has_bars && token.kind == Kind::Word;
        token.text.parse::<char>().ok().filter(|_| is_literal)
    };
    let low = character(&body[at.checked_sub(reach)?])?;
    let high = character(body.get(at + reach)?)?;
    let count = (low..=high).take(MOST_CHARACTERS + 1).count();
    (3..=MOST_CHARACTERS).contains(&count).then_some((low..=high, has_bars))
}
