//! Splits an automaton's text into declarations and moves. It gives the words no meaning, so every
//! kind of automaton can share it.

use super::ErrorKind;
use super::words::{Token, Word, tokens};
use crate::{Diagnostic, Span};

/// A line that says something.
#[derive(Clone, Debug)]
pub(crate) enum Line {
    /// `key: values`. Of a key such as `Start state`, only the first word is kept, in lower case.
    Declaration { key: Word, values: Vec<Word> },
    /// `from labels -> targets`, or another spelling of it. Neither list is empty.
    Move { from: Word, labels: Vec<Word>, targets: Vec<Word> },
}

/// The lines of `source`, and an error for each that has no known shape.
///
/// A declaration whose key is one of `keys` may leave out its colon.
pub(crate) fn lines(source: &str, keys: &[&str]) -> (Vec<Line>, Vec<Diagnostic<ErrorKind>>) {
    let (mut lines, mut errors) = (Vec::new(), Vec::new());
    let mut start = 0;
    for text in source.split_inclusive('\n') {
        let span = start..start + text.trim_end().len();
        start += text.len();
        match line(source, span, keys) {
            Ok(line) => lines.extend(line),
            Err(error) => errors.push(error),
        }
    }
    (lines, errors)
}

/// The span of each line, without its line end.
pub(crate) fn placed_lines(source: &str) -> impl Iterator<Item = Span> {
    let mut start = 0;
    source.split('\n').map(move |line| {
        let span = start..start + line.trim_end_matches('\r').len();
        start += line.len() + 1;
        span
    })
}

/// A span without the space at its ends.
pub(crate) fn trimmed(source: &str, span: Span) -> Span {
    let is_unseen =
        |it: char| it.is_whitespace() || matches!(it, '\u{FEFF}' | '\u{200B}' | '\u{1A}');
    let rest = source[span.clone()].trim_start_matches(is_unseen);
    let start = span.end - rest.len();
    start..start + rest.trim_end_matches(is_unseen).len()
}

fn line(source: &str, span: Span, keys: &[&str]) -> Result<Option<Line>, Diagnostic<ErrorKind>> {
    let text = source[span.clone()].trim_start();
    let span = span.end - text.len()..span.end;
    let function = ["δ(", "delta("].iter().find(|name| text.starts_with(**name));
    let tokens = match function.zip(result_sign(text)) {
        // δ(q0, a) = q1 is `q0, a -> q1`.
        Some((name, (close, result))) => {
            let mut both = tokens(source, span.start + name.len()..span.start + close)?;
            both.push(Token::Arrow);
            both.extend(tokens(source, span.start + result..span.end)?);
            both
        }
        None => tokens(source, span.clone())?,
    };
    if tokens.is_empty() {
        return Ok(None);
    }
    let line = match tokens.iter().position(|token| matches!(token, Token::Arrow)) {
        Some(arrow) => with_arrow(&tokens[..arrow], &tokens[arrow + 1..]),
        None => without_arrow(&tokens, keys),
    };
    line.map(Some).map_err(|kind| {
        let kind = if text.contains(" # ") { ErrorKind::CutByComment } else { kind };
        Diagnostic::new(kind, span)
    })
}

/// Where the `)` of `) =` is, and where the result after it begins.
fn result_sign(text: &str) -> Option<(usize, usize)> {
    text.match_indices('=')
        .find_map(|(sign, _)| Some((text[..sign].trim_end().strip_suffix(')')?.len(), sign + 1)))
}

fn with_arrow(before: &[Token], after: &[Token]) -> Result<Line, ErrorKind> {
    if after.iter().any(|token| matches!(token, Token::Arrow)) {
        return Err(ErrorKind::SecondArrow);
    }
    let [Token::Word(from), labels @ ..] = before else { return Err(ErrorKind::NoSource) };
    let (labels, targets) = match (labels, after) {
        // q0 -> q1: a
        ([], [target, separator, labels @ ..]) if separator.is(":") || separator.is("on") => {
            (labels, std::slice::from_ref(target))
        }
        // q0: a -> q1
        ([Token::Colon(colon), rest @ ..], _) if colon.start == from.span.end => (rest, after),
        _ => (labels, after),
    };
    new_move(from, words(labels), words(targets))
}

fn without_arrow(tokens: &[Token], keys: &[&str]) -> Result<Line, ErrorKind> {
    let [Token::Word(first), rest @ ..] = tokens else { return Err(ErrorKind::UnknownLine) };
    let key = Word { text: first.text.to_lowercase(), ..first.clone() };
    let known = !first.quoted && keys.contains(&key.text.as_str());
    let noun = rest.first().is_some_and(|word| word.is("state") || word.is("states"));
    let values = match &rest[usize::from(noun && known)..] {
        [Token::Colon(colon), values @ ..] if known || colon.start == first.span.end => values,
        [sign, values @ ..] if known && sign.is("=") => values,
        values if known => values,
        // q0 a q1
        [labels @ .., Token::Word(target)] if !labels.is_empty() => {
            return new_move(first, words(labels), vec![target.clone()]);
        }
        _ => return Err(ErrorKind::UnknownLine),
    };
    Ok(Line::Declaration { key, values: words(values) })
}

fn new_move(from: &Word, labels: Vec<Word>, targets: Vec<Word>) -> Result<Line, ErrorKind> {
    match (labels.is_empty(), targets.is_empty()) {
        (true, _) => Err(ErrorKind::NoSymbol),
        (_, true) => Err(ErrorKind::NoTarget),
        _ => Ok(Line::Move { from: from.clone(), labels, targets }),
    }
}

fn words(tokens: &[Token]) -> Vec<Word> {
    tokens.iter().filter_map(Token::word).collect()
}
