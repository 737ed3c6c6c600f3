//! The alphabet that a person declares.

use crate::{Failure, Problem, keys};
use basecheck_core::alphabet::SymbolSet;
use basecheck_core::regex::{self, NodeKind, Options};

/// What may stand between the two ends of a range, the longest first.
const RANGE_SIGNS: [&str; 7] = ["...", "..", "…", "⋯", "-", "–", "−"];
const CLASSES: [&str; 3] = [r"\d", r"\w", r"\s"];

/// `01`, `a, b, c`, `Σ = {0, 1}`, `0-9`, `a, …, z` or a bracket expression such as `[a-z,]`.
pub(super) fn read_alphabet(text: &str) -> Result<Option<SymbolSet>, Failure> {
    if inside(text.trim(), '[', ']').is_some() {
        return Ok(Some(bracketed(text)?));
    }
    let list = without_name(text.trim());
    let mut rest = inside(list, '{', '}').unwrap_or(list);
    let mut ranges = Vec::new();
    while let Some(first) = rest.chars().next() {
        let mut after = &rest[first.len_utf8()..];
        if let Some(class) = CLASSES.iter().find(|class| rest.starts_with(**class)) {
            ranges.extend(bracketed(&format!("[{class}]"))?.ranges());
            after = &rest[class.len()..];
        } else if let Some((symbol, after_quote)) = quoted_symbol(first, after) {
            ranges.push((symbol.into(), symbol.into()));
            after = after_quote;
        } else if let Some((last, after_range)) = end_of_range(first, after) {
            if last < first {
                let start = rest.as_ptr().addr() - text.as_ptr().addr();
                let span = start..start + rest.len() - after_range.len();
                let message = "this range runs backwards; put commas between single symbols";
                return Err(Problem::at(keys::ALPHABET, text, span, message).into());
            }
            ranges.push((first.into(), last.into()));
            after = after_range;
        } else if !is_separator(first) {
            ranges.push((first.into(), first.into()));
        }
        rest = after;
    }
    Ok(Some(SymbolSet::from_ranges(ranges)).filter(|set| !set.is_empty()))
}

fn is_separator(character: char) -> bool {
    character == ',' || character.is_whitespace()
}

/// What stands between the two, unless that is nothing: `{}` is two symbols.
fn inside(text: &str, open: char, close: char) -> Option<&str> {
    text.strip_prefix(open)?.strip_suffix(close).filter(|inside| !inside.is_empty())
}

/// The list in `Σ = {0, 1}`.
fn without_name(text: &str) -> &str {
    let list = text.strip_prefix(['Σ', '∑']).and_then(|rest| rest.trim_start().strip_prefix('='));
    list.map_or(text, str::trim_start)
}

fn bracketed(text: &str) -> Result<SymbolSet, Failure> {
    let ast = regex::parse(text, &Options::default());
    let ast = ast.map_err(|errors| Problem::all(keys::ALPHABET, text, &errors))?;
    let bracketed = ast.nodes().iter().filter(|node| text[node.span.clone()].starts_with('['));
    let sets = bracketed.filter_map(|node| match &node.kind {
        NodeKind::Set(set) => Some(set.ranges()),
        _ => None,
    });
    Ok(SymbolSet::from_ranges(sets.flatten().copied()))
}

/// The symbol in `'a'`, and what follows the closing quote.
fn quoted_symbol(quote: char, after: &str) -> Option<(char, &str)> {
    let symbol = after.chars().next().filter(|_| matches!(quote, '\'' | '"'))?;
    Some((symbol, after[symbol.len_utf8()..].strip_prefix(quote)?))
}

/// The last symbol of a range that begins with `first`, and what follows it. Only two digits, or
/// two letters of one case, make a range, so `+-*/` and `a, -, z` are lists.
fn end_of_range(first: char, after: &str) -> Option<(char, &str)> {
    if !first.is_alphanumeric() {
        return None;
    }
    let at_sign = after.trim_start_matches(is_separator);
    let sign = RANGE_SIGNS.iter().find(|sign| at_sign.starts_with(**sign))?;
    let at_last = at_sign[sign.len()..].trim_start_matches(is_separator);
    let last = at_last.chars().next()?;
    let between = &after[..after.len() - at_last.len()];
    let is_listed_dash = ["-", "–", "−"].contains(sign) && between.contains(',');
    let kind = |it: char| (it.is_numeric(), it.is_alphabetic(), it.is_uppercase(), it.is_ascii());
    (kind(first) == kind(last) && !is_listed_dash).then(|| (last, &at_last[last.len_utf8()..]))
}
