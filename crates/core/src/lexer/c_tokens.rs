//! C and C++ as a list of tokens, which is all that recognising a plain action takes.

/// Names, numbers, strings, single punctuation marks and whole preprocessor lines. No comments.
pub(super) fn c_tokens(mut code: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    loop {
        code = code.trim_start_matches(|it: char| it.is_whitespace() || it == '\\');
        let Some(first) = code.chars().next() else { return tokens };
        let length = match first {
            '/' if code.starts_with("/*") => code[2..].find("*/").map_or(code.len(), |end| end + 4),
            '/' if code.starts_with("//") => logical_line_length(code),
            '#' => logical_line_length(code),
            '"' | '\'' => quoted_length(code),
            _ if is_in_name(first) => code.find(|it| !is_in_name(it)).unwrap_or(code.len()),
            _ => first.len_utf8(),
        };
        let (token, rest) = code.split_at(length);
        let is_comment = first == '/' && length > 1;
        if !is_comment {
            tokens.push(token);
        }
        code = rest;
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

pub(super) fn is_name(token: &str) -> bool {
    token.starts_with(|it: char| is_in_name(it) && !it.is_ascii_digit())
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
