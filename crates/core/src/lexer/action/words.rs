//! C and C++ as a list of words, which is all that recognising a plain action takes.

use super::extent::quoted_length;

/// Names, numbers, strings, single punctuation marks and whole preprocessor lines. No comments.
pub(super) fn words(mut code: &str) -> Vec<&str> {
    let mut words = Vec::new();
    loop {
        code = code.trim_start_matches(|it: char| it.is_whitespace() || it == '\\');
        let Some(first) = code.chars().next() else { return words };
        let length = match first {
            '/' if code.starts_with("/*") => code[2..].find("*/").map_or(code.len(), |end| end + 4),
            '/' if code.starts_with("//") => logical_line_length(code),
            '#' => logical_line_length(code),
            '"' | '\'' => quoted_length(code),
            _ if is_in_name(first) => code.find(|it| !is_in_name(it)).unwrap_or(code.len()),
            _ => first.len_utf8(),
        };
        let (word, rest) = code.split_at(length);
        if first != '/' || length == 1 {
            words.push(word);
        }
        code = rest;
    }
}

pub(super) fn is_name(word: &str) -> bool {
    word.starts_with(|it: char| is_in_name(it) && !it.is_ascii_digit())
}

fn is_in_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// Up to the first line end with no backslash before it.
fn logical_line_length(code: &str) -> usize {
    let mut ends = code.match_indices('\n').map(|(at, _)| at);
    ends.find(|&at| !code[..at].trim_end_matches('\r').ends_with('\\')).unwrap_or(code.len())
}

/// How many words the bracket that `words` starts with spans, to its partner or the end.
pub(super) fn bracketed_length(words: &[&str]) -> usize {
    let mut depth = 0;
    let end = words.iter().position(|&word| {
        depth += i32::from(matches!(word, "(" | "{")) - i32::from(matches!(word, ")" | "}"));
        depth <= 0
    });
    end.map_or(words.len(), |end| end + 1)
}
