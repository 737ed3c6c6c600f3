//! The engine's sentences as the page shows them: code in monospace, and terms that explain themselves.

use wasm_bindgen::prelude::*;
use yew::prelude::*;

#[wasm_bindgen(js_namespace = basecheckHelp)]
extern "C" {
    /// The text in pieces, of which every second one is a term of the glossary.
    #[wasm_bindgen(js_name = splitAtTerms)]
    fn split_at_terms(text: &str) -> Vec<String>;
}

/// Sets what is between backticks in monospace.
pub fn with_code(text: &str) -> Html {
    draw(text, |words| words.into())
}

/// As [`with_code`], and marks the glossary's terms in the rest.
pub fn with_terms(text: &str) -> Html {
    draw(text, |words| {
        let piece = |(index, piece): (usize, String)| match index % 2 {
            0 => piece.into(),
            _ => html! { <span class="term" tabindex="-1">{ piece }</span> },
        };
        split_at_terms(words).into_iter().enumerate().map(piece).collect()
    })
}

/// With a capital, as the glossary and the sentences write it.
pub fn array_name(name: &str) -> Html {
    let mut capitalised = name.to_owned();
    if let Some(initial) = capitalised.get_mut(..1) {
        initial.make_ascii_uppercase();
    }
    with_terms(&capitalised)
}

/// For a tooltip, which has only one font.
pub fn with_quotes(text: &str) -> String {
    let piece = |(index, piece): (usize, &str)| match index % 2 {
        0 => piece.to_owned(),
        _ => format!("“{piece}”"),
    };
    split_at_code(text).into_iter().enumerate().map(piece).collect()
}

fn draw(text: &str, draw_words: fn(&str) -> Html) -> Html {
    let piece = |(index, piece): (usize, &str)| match index % 2 {
        0 => draw_words(piece),
        _ => html! { <code>{ piece }</code> },
    };
    split_at_code(text).into_iter().enumerate().map(piece).collect()
}

/// The text in pieces, of which every second one stood between backticks.
///
/// A backtick may also be a person's own symbol. It is kept where it cannot open code: in a word,
/// in quotes, or standing alone.
fn split_at_code(text: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    let mut done = 0;
    for (opening, _) in text.match_indices('`') {
        let (before, after) = (&text[..opening], &text[opening + 1..]);
        if opening < done || !can_open(before, after) {
            continue;
        }
        let Some(length) = code_length(after) else { break };
        pieces.push(&text[done..opening]);
        pieces.push(&after[..length]);
        done = opening + length + 2;
    }
    pieces.push(&text[done..]);
    pieces
}

fn can_open(before: &str, after: &str) -> bool {
    let is_at_a_word = before.is_empty() || before.ends_with([' ', '\n', '(', '[', '\u{A0}']);
    let stands_alone = match after.strip_prefix([',', '.', ';', ':']).unwrap_or(after) {
        "" => true,
        rest => rest.starts_with(' ') && !rest.starts_with(" `"),
    };
    is_at_a_word && !stands_alone
}

/// How far the code at the start of `text` goes. It is never empty, and may hold backticks.
fn code_length(text: &str) -> Option<usize> {
    let ends_a_word = |end: usize| {
        let next = text[end + 1..].chars().next();
        next.is_none_or(|next| next.is_whitespace() || ",.;:!?)]’'s…".contains(next))
    };
    text.match_indices('`').map(|(end, _)| end).find(|&end| end > 0 && ends_a_word(end))
}

#[cfg(test)]
mod tests {
    use super::split_at_code;
    use wasm_bindgen_test::wasm_bindgen_test;

    #[wasm_bindgen_test]
    fn code_is_found_and_may_hold_a_persons_backtick() {
        assert_eq!(split_at_code("write `a|b` or `c`."), ["write ", "a|b", " or ", "c", "."]);
        assert_eq!(split_at_code("``` is no `x`"), ["", "`", " is no ", "x", ""]);
        assert_eq!(split_at_code("after `a`b`, a ` `"), ["after ", "a`b", ", a ", " ", ""]);
        assert_eq!(split_at_code("a `.` or a `,`"), ["a ", ".", " or a ", ",", ""]);
    }

    #[wasm_bindgen_test]
    fn a_backtick_that_is_a_symbol_stays() {
        for text in ["On ` go to 1, and on ` to 2", "“`” is not “`”", "on `, stay; on `.", "a`b`c"]
        {
            assert_eq!(split_at_code(text), [text]);
        }
    }
}
