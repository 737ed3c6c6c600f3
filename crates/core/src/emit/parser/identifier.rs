//! Identifiers for tokens, whatever a grammar calls them.

use crate::grammar::unquoted;

/// `NUMBER` for `number`, and `LESS_EQUALS` for `"<="`.
pub(super) fn identifier(name: &str) -> String {
    let name = unquoted(name).unwrap_or(name);
    if name == "\\n" {
        return "NEWLINE".to_owned();
    }
    let words = name.split(|character: char| !character.is_ascii_alphanumeric());
    let mut words: Vec<String> =
        words.filter(|word| !word.is_empty()).map(str::to_ascii_uppercase).collect();
    if words.is_empty() {
        words.extend(name.chars().map(punctuation_name));
    }
    words.join("_")
}

fn punctuation_name(character: char) -> String {
    let name = match character {
        '!' => "BANG",
        '"' => "QUOTE",
        '#' => "HASH",
        '$' => "DOLLAR",
        '%' => "PERCENT",
        '&' => "AMPERSAND",
        '\'' => "APOSTROPHE",
        '(' => "OPEN_PAREN",
        ')' => "CLOSE_PAREN",
        '*' => "STAR",
        '+' => "PLUS",
        ',' => "COMMA",
        '-' => "MINUS",
        '.' => "DOT",
        '/' => "SLASH",
        ':' => "COLON",
        ';' => "SEMICOLON",
        '<' => "LESS",
        '=' => "EQUALS",
        '>' => "GREATER",
        '?' => "QUESTION",
        '@' => "AT",
        '[' => "OPEN_BRACKET",
        '\\' => "BACKSLASH",
        ']' => "CLOSE_BRACKET",
        '^' => "CARET",
        '{' => "OPEN_BRACE",
        '|' => "BAR",
        '}' => "CLOSE_BRACE",
        '~' => "TILDE",
        _ => return format!("U{:04X}", u32::from(character)),
    };
    name.to_owned()
}
