//! Warnings about a pattern that is valid, but probably not what was meant.

use crate::Problem;
use basecheck_core::Span;
use basecheck_core::regex::Syntax;

pub(super) fn for_pattern(field: &str, pattern: &str, syntax: Syntax) -> Vec<Problem> {
    let hints = match syntax {
        Syntax::Standard => {
            vec![
                looks_textbook(pattern),
                pasted_character(pattern),
                line_break(pattern),
                trailing_space(pattern),
            ]
        }
        _ => vec![looks_standard(pattern)],
    };
    let warning = |(span, message)| Problem::at(field, pattern, span, message).warning();
    hints.into_iter().flatten().map(warning).collect()
}

/// The first of `wanted` that no backslash comes before.
fn first_unescaped(pattern: &str, wanted: &str) -> Option<(Span, char)> {
    let mut characters = pattern.char_indices();
    while let Some((at, character)) = characters.next() {
        if character == '\\' {
            characters.next();
        } else if wanted.contains(character) {
            return Some((at..at + character.len_utf8(), character));
        }
    }
    None
}

fn looks_textbook(pattern: &str) -> Option<(Span, String)> {
    let is_greek_text = pattern.chars().any(|it| ('α'..='ω').contains(&it) && !"ελ".contains(it));
    if let Some((span, sign)) = first_unescaped(pattern, "εϵλ∅Σ∪").filter(|_| !is_greek_text)
    {
        return Some((
            span,
            format!(
                "{sign} is a plain character here; for its meaning in theory courses, switch to the textbook syntax"
            ),
        ));
    }
    // `(0+1)*`: only letters, digits and brackets, with something after every plus.
    let is_plain = pattern.chars().all(|it| it.is_alphanumeric() || "()+* ".contains(it));
    let has_operand =
        |rest: &str| rest.trim_start().starts_with(|it: char| it.is_alphanumeric() || it == '(');
    let is_infix = pattern.split('+').skip(1).all(has_operand);
    let plus = pattern.find('+').filter(|_| is_plain && is_infix)?;
    let message =
        "+ means \"one or more\" here; for union, write | or switch to the textbook syntax";
    (pattern.contains(")*") || pattern.contains(" + "))
        .then(|| (plus..plus + 1, message.to_owned()))
}

fn looks_standard(pattern: &str) -> Option<(Span, String)> {
    let escape = ["\\d", "\\w", "\\s", ".*"].iter().find_map(|sign| pattern.find(sign));
    let operator =
        first_unescaped(pattern, "[?{").filter(|(span, _)| !pattern[..span.start].ends_with('^'));
    let span = escape.map(|at| at..at + 2).or(operator.map(|(span, _)| span))?;
    let sign = &pattern[span.clone()];
    Some((span, format!("{sign} has no special meaning here; this looks like the standard syntax")))
}

fn pasted_character(pattern: &str) -> Option<(Span, String)> {
    let (span, character) = first_unescaped(pattern, "\u{A0}\u{202F}\u{200B}\u{FEFF}“”‘’∗–−")?;
    let (name, plain) = match character {
        '\u{A0}' | '\u{202F}' => ("a no-break space", "a space"),
        '“' | '”' => ("a curly quote", "\""),
        '‘' | '’' => ("a curly quote", "'"),
        '∗' => ("a typeset asterisk", "*"),
        '–' | '−' => ("a typeset dash", "-"),
        _ => ("an invisible character", "nothing"),
    };
    Some((
        span,
        format!(
            "this is {name}, perhaps pasted from a slide, and matches only itself; did you mean {plain}?"
        ),
    ))
}

fn line_break(pattern: &str) -> Option<(Span, String)> {
    let at = pattern.find('\n')?;
    Some((
        at..at + 1,
        "this line break must be matched too; write | between alternatives".to_owned(),
    ))
}

fn trailing_space(pattern: &str) -> Option<(Span, String)> {
    let rest = pattern.trim_end_matches([' ', '\t']);
    let is_stray = rest.len() < pattern.len() && !rest.is_empty() && !rest.ends_with('\\');
    let message = "this white space at the end must be matched too; if that is meant, write [ ]";
    is_stray.then(|| (rest.len()..pattern.len(), message.to_owned()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn hinted(pattern: &str, syntax: Syntax) -> Vec<&str> {
        for_pattern("source", pattern, syntax).iter().map(|it| &pattern[it.start..it.end]).collect()
    }

    #[test]
    fn the_other_syntax_is_noticed() {
        assert_eq!(hinted("(0+10)*10", Syntax::Standard), ["+"]);
        assert_eq!(hinted("(a|ε)b", Syntax::Standard), ["ε"]);
        assert_eq!(hinted("“a”", Syntax::Standard), ["“"]);
        assert_eq!(hinted("a|b \t", Syntax::Standard), [" \t"]);
        assert_eq!(hinted("[a-z]*", Syntax::Textbook), ["["]);
        assert_eq!(hinted(r"\d*", Syntax::Textbook), [r"\d"]);
    }

    #[test]
    fn ordinary_patterns_get_no_hint() {
        for pattern in ["a+b", "(ab+)*c", "(a+|b)*", "λέξη|καλα", r"\ε"] {
            assert_eq!(hinted(pattern, Syntax::Standard), [""; 0], "{pattern}");
        }
        assert_eq!(hinted(r"(0+1)*0^{12}\?", Syntax::Textbook), [""; 0]);
    }
}
