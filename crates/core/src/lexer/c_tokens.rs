//! C and C++ as a list of tokens, which is all that recognising a plain action takes.

use crate::character_literal::character_literal;

/// Names, numbers, strings, operators and whole preprocessor lines. No comments.
pub(crate) fn c_tokens(code: &str) -> Vec<&str> {
    split(code, true)
}

/// The tokens of a preprocessor line after its `#`. A later `#` is an operator. Any other token has
/// none.
pub(crate) fn directive_tokens(token: &str) -> Vec<&str> {
    token.strip_prefix('#').map(|line| split(line, false)).unwrap_or_default()
}

fn split(mut code: &str, has_directives: bool) -> Vec<&str> {
    let mut tokens = Vec::new();
    loop {
        code = code.trim_start_matches(|it: char| it.is_whitespace() || it == '\\');
        let Some(first) = code.chars().next() else { return tokens };
        let length = match first {
            '/' if code.starts_with("/*") => code[2..].find("*/").map_or(code.len(), |end| end + 4),
            '/' if code.starts_with("//") => logical_line_length(code),
            '#' if has_directives => logical_line_length(code),
            '"' | '\'' => quoted_length(code),
            _ if is_in_name(first) => code.find(|it| !is_in_name(it)).unwrap_or(code.len()),
            _ => operator_length(code).unwrap_or(first.len_utf8()),
        };
        let (token, rest) = code.split_at(length);
        let is_comment = first == '/' && length > 1;
        if !is_comment {
            tokens.push(token);
        }
        code = rest;
    }
}

/// The length of the operator of several characters that `code` starts with, if it does.
fn operator_length(code: &str) -> Option<usize> {
    match code.as_bytes() {
        [b'.', b'.', b'.', ..] => Some(3),
        [b'=' | b'!' | b'<' | b'>' | b'+' | b'-' | b'*' | b'|' | b'&' | b'^', b'=', ..] => Some(2),
        [first @ (b'&' | b'|' | b':' | b'+' | b'-' | b'#'), second, ..] if first == second => {
            Some(2)
        }
        [b'-', b'>', ..] => Some(2),
        _ => None,
    }
}

/// The length of the string or character that `code` starts with. An open one ends with its line.
pub(super) fn quoted_length(code: &str) -> usize {
    let bytes = code.as_bytes();
    let quote = bytes[0];
    let mut at = 1;
    while at < bytes.len() {
        match bytes[at] {
            b'\n' => return at,
            b'\\' => at += 2,
            byte if byte == quote => return at + 1,
            _ => at += 1,
        }
    }
    bytes.len()
}

/// Where a comment begins that a line of code leaves open.
pub(super) fn open_comment(line: &str) -> Option<usize> {
    let mut at = 0;
    loop {
        at += line.get(at..)?.find(['/', '"', '\''])?;
        let rest = &line[at..];
        at += match rest.as_bytes() {
            [b'/', b'/', ..] => return None,
            [b'/', b'*', ..] => match rest[2..].find("*/") {
                Some(length) => length + "/**/".len(),
                None => return Some(at),
            },
            [b'/', ..] => 1,
            _ => quoted_length(rest),
        };
    }
}

pub(super) fn is_name(token: &str) -> bool {
    token.starts_with(|it: char| is_in_name(it) && !it.is_ascii_digit())
}

/// Whether it is written as C writes its constants and macros.
pub(super) fn is_capitals(token: &str) -> bool {
    is_name(token) && !token.contains(|it: char| it.is_ascii_lowercase())
}

/// The value of a number or a character literal.
pub(super) fn integer(token: &str) -> Option<i64> {
    if token.starts_with('\'') {
        return character_literal(token).map(i64::from);
    }
    let digits = token.trim_end_matches(['u', 'U', 'l', 'L']);
    match digits.as_bytes() {
        [b'0', b'x' | b'X', ..] => i64::from_str_radix(&digits[2..], 16).ok(),
        [b'0', ..] => i64::from_str_radix(digits, 8).ok(),
        _ => digits.parse().ok(),
    }
}

fn is_in_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// Up to the first line end with no backslash before it.
fn logical_line_length(code: &str) -> usize {
    let mut ends = code.match_indices('\n').map(|(at, _)| at);
    ends.find(|&at| !code[..at].trim_end_matches('\r').ends_with('\\')).unwrap_or(code.len())
}

/// How many tokens the bracket that `tokens` starts with spans, to its partner or the end.
pub(super) fn bracketed_length(tokens: &[&str]) -> usize {
    let mut depth = 0;
    for (at, &token) in tokens.iter().enumerate() {
        match token {
            "(" | "{" => depth += 1,
            ")" | "}" => depth -= 1,
            _ => {}
        }
        if depth <= 0 {
            return at + 1;
        }
    }
    tokens.len()
}

/// The parts between the separators that stand outside all brackets.
pub(super) fn separated<'t, 'a>(tokens: &'t [&'a str], separator: &str) -> Vec<&'t [&'a str]> {
    let mut parts = Vec::new();
    let mut start = 0;
    let mut at = 0;
    while at < tokens.len() {
        if tokens[at] == separator {
            parts.push(&tokens[start..at]);
            start = at + 1;
        }
        at += if matches!(tokens[at], "(" | "{") { bracketed_length(&tokens[at..]) } else { 1 };
    }
    parts.push(&tokens[start..]);
    parts
}

/// An expression without the parentheses around it and the casts before it.
pub(super) fn unwrapped<'t, 'a>(mut tokens: &'t [&'a str]) -> &'t [&'a str] {
    /// Each layer costs a reading of the expression.
    const MOST_LAYERS: usize = 16;
    for _ in 0..MOST_LAYERS {
        let is_whole = |from: usize| from + bracketed_length(&tokens[from..]) == tokens.len();
        tokens = match tokens {
            ["(", inside @ .., ")"] if is_whole(0) => inside,
            ["(", "int" | "char" | "unsigned" | "yytokentype", ")", rest @ ..] => rest,
            ["(", "unsigned" | "enum", _, ")", rest @ ..] => rest,
            ["static_cast", "<", _, ">", "(", inside @ .., ")"] if is_whole(4) => inside,
            _ => break,
        };
    }
    tokens
}
