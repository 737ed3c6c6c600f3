//! `.*?`, which elsewhere stops at the first chance. flex always takes the longest match.

use super::items::{Kind, Written, units};
use crate::Diagnostic;
use crate::lexer::error::Warning;

/// The warning about the operator at this index, if it is the `?` of a lazy repeat.
pub(super) fn check(pattern: &Written, at: usize) -> Option<Diagnostic<Warning>> {
    let repeat = pattern.text(at.checked_sub(1)?);
    if pattern.text(at) != "?" || !matches!(repeat, "*" | "+") {
        return None;
    }
    let operand = any_character(pattern, at - 1);
    // `[0-9]+?` may well be an optional number.
    let is_wide = operand.is_some() || pattern.text(at.checked_sub(2)?).starts_with("[^");
    if repeat == "+" && !is_wide {
        return None;
    }
    let question_mark = pattern.items[at].span.clone();
    let span = pattern.items[at - 1].span.start..question_mark.end;
    let warning = Diagnostic::new(Warning::LazyRepeat(format!("{repeat}?")), span);
    let up_to_closer = operand.and_then(|(first, excluded)| {
        let text = up_to(&closer(pattern, at + 1)?, excluded, repeat)?;
        Some((pattern.items[first].span.start..question_mark.end, text))
    });
    Some(match up_to_closer {
        Some(edit) => warning.with_mend("Stop at the first end", [edit]),
        None if repeat == "+" => warning.with_mend("Write +", [(question_mark, String::new())]),
        None => warning.with_mend("Write *", [(question_mark, String::new())]),
    })
}

/// If the items before `end` stand for any character: the first of them, and what they leave out.
fn any_character(pattern: &Written, end: usize) -> Option<(usize, &'static str)> {
    const SPELLINGS: [(&[&str], &str); 4] = [
        (&["."], r"\n"),
        (&["(", ".", "|", r"\n", ")"], ""),
        (&["(", r"\n", "|", ".", ")"], ""),
        (&[r"[\s\S]"], ""),
    ];
    SPELLINGS.into_iter().find_map(|(spelling, excluded)| {
        let first = end.checked_sub(spelling.len())?;
        let written = (first..end).map(|at| pattern.text(at));
        written.eq(spelling.iter().copied()).then_some((first, excluded))
    })
}

/// The characters from this index to the pattern's end, each as a class would have it, if they are
/// plain text.
fn closer(pattern: &Written, from: usize) -> Option<Vec<String>> {
    let mut characters = Vec::new();
    for (at, item) in pattern.items.iter().enumerate().skip(from) {
        let text = match item.kind {
            Kind::Quoted => pattern.text(at).strip_prefix('"')?.strip_suffix('"')?,
            Kind::Character | Kind::Escape => pattern.text(at),
            _ => return None,
        };
        for unit in units(text) {
            let bare = unit.strip_prefix('\\').filter(|it| !it.starts_with(char::is_alphanumeric));
            let character = bare.unwrap_or(unit);
            let needs_escape = matches!(character, "]" | "[" | "^" | "-" | "\\");
            characters.push(format!("{}{character}", if needs_escape { "\\" } else { "" }));
        }
    }
    characters.iter().all(|it| it.is_ascii()).then_some(characters)
}

/// A pattern for the text before the first `closer`, which holds nothing of `excluded`.
fn up_to(closer: &[String], excluded: &str, repeat: &str) -> Option<String> {
    Some(match (closer, repeat) {
        ([a], "*") => format!("[^{a}{excluded}]*"),
        // The first character is taken whatever it is.
        ([a], _) if excluded.is_empty() => format!(r"(.|\n)[^{a}]*"),
        ([a], _) => format!(".[^{a}{excluded}]*"),
        ([a, b], "*") if a == b => format!("([{a}]?[^{a}{excluded}])*"),
        ([a, b], "*") => format!("([^{a}{excluded}]|[{a}]+[^{a}{b}{excluded}])*[{a}]*"),
        ([a, b, c], "*") if a == b && b == c => format!("([{a}]{{0,2}}[^{a}{excluded}])*"),
        ([a, b, c], "*") if a == b => {
            format!("([{a}]?[^{a}{excluded}]|[{a}]{{2,}}[^{a}{c}{excluded}])*[{a}]*")
        }
        _ => return None,
    })
}
