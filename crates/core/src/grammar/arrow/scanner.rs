//! The tokens of arrow notation, as typed or as pasted from a slide.

use super::extras::{self, Extra, Extras};
use crate::Span;
use crate::grammar::fence;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// `expr`, `E'`, `0`.
    Word,
    /// `<angled name>`.
    Angled,
    /// `'+'`, whose text is without the quotes.
    Quoted,
    /// `(`, `+`, `:=`.
    Mark,
    /// `%left`.
    Directive,
    /// The grammar's own arrow. Any other kind of arrow is a mark.
    Arrow,
    Bar,
    Empty,
    /// Only in EBNF: `[a-z]`.
    Set,
    /// Only in EBNF: `? any letter ?`.
    Special,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub text: String,
    pub span: Span,
    pub starts_line: bool,
    /// The bytes before it on its line.
    pub column: usize,
}

impl Token {
    pub(super) fn is_mark(&self, marks: &[&str]) -> bool {
        self.kind == Kind::Mark && marks.contains(&self.text.as_str())
    }

    /// Whether it stands for a symbol whatever the dialect, as a bare mark may not.
    pub(super) fn is_operand(&self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Angled | Kind::Quoted | Kind::Set | Kind::Special)
    }

    /// Whether there is no space between it and the next.
    pub(super) fn touches(&self, next: &Self) -> bool {
        self.span.end >= next.span.start
    }
}

const ARROWS: [&str; 11] =
    ["\\rightarrow", "\\to ", "-->", "->", "–>", "—>", "−>", "→", "⟶", "➔", "\u{f0e0}"];
/// These are arrows only in a grammar whose rules mostly use them.
const OTHER_ARROWS: [&str; 7] = ["::=", ":=", "=>", "⇒", "⩴", ":", "="];
const PRIMES: [char; 3] = ['\'', '′', '’'];
const QUOTES: [(char, char); 6] =
    [('\'', '\''), ('"', '"'), ('‘', '’'), ('“', '”'), ('’', '’'), ('`', '`')];
const EMPTY_LETTERS: [char; 7] = ['ε', 'ϵ', 'λ', 'ɛ', 'Λ', '𝜀', '𝜖'];
/// As LaTeX and HTML write them.
const EMPTY_ESCAPES: [&str; 4] = ["\\epsilon", "\\varepsilon", "\\lambda", "&epsilon;"];
const LATEX_BAR: &str = "\\mid";
const EMPTY_WORDS: [&str; 5] = ["epsilon", "Epsilon", "EPSILON", "eps", "%empty"];
const DIRECTIVES: [&str; 7] =
    ["%left", "%right", "%nonassoc", "%precedence", "%token", "%start", "%prec"];
/// The longest quoted or angled name, in characters.
const LONGEST_NAME: usize = 200;

pub(super) fn scan(source: &str, is_ebnf: bool) -> Vec<Token> {
    let extras = is_ebnf.then(|| Extras::new(source));
    let mut tokens: Vec<Token> = Vec::new();
    let arrow = usual_arrow(source);
    let (mut at, mut line_start, mut starts_line) = (0, 0, true);
    while let Some(first) = source[at..].chars().next() {
        let rest = &source[at..];
        let comment = || extras.as_ref()?.comment_length(rest, starts_line || arrow == "=");
        let is_code = is_ebnf && extras::code_length(rest).is_some();
        if let Some(length) = blank_length(rest, first, starts_line && !is_code).or_else(comment) {
            at += length;
            if rest[..length].contains(['\n', '\r', '\u{b}', '\u{2028}']) {
                line_start = at;
                starts_line = true;
            }
            continue;
        }
        let previous = tokens.last().filter(|_| !starts_line);
        let follows_closely =
            previous.is_some_and(|it| it.span.end == at && it.kind != Kind::Arrow);
        let follows_operand =
            previous.is_some_and(|it| it.is_operand() || it.is_mark(&[")", "]", "}"]));
        let extra = extras.as_ref().and_then(|it| it.token(rest, follows_operand, follows_closely));
        let (kind, length) = match extra {
            Some((Extra::Set, length)) => (Kind::Set, length),
            Some((Extra::Special, length)) => (Kind::Special, length),
            Some((Extra::Postfix, length)) => (Kind::Mark, length),
            None => token(rest, first, arrow),
        };
        let mut text = &rest[..length];
        if kind == Kind::Quoted {
            text = &text[first.len_utf8()..text.char_indices().last().map_or(0, |it| it.0)];
        }
        let kind = if text.is_empty() { Kind::Empty } else { kind };
        let text = if kind == Kind::Word { text.replace(PRIMES, "'") } else { text.to_owned() };
        tokens.push(Token {
            kind,
            text,
            span: at..at + length,
            starts_line,
            column: at - line_start,
        });
        at += length;
        starts_line = false;
    }
    tokens
}

/// The arrow that most lines have first.
fn usual_arrow(source: &str) -> &'static str {
    let arrows = || ARROWS.iter().chain(&OTHER_ARROWS);
    let mut votes = [0; ARROWS.len() + OTHER_ARROWS.len()];
    for line in source.lines().filter(|line| !line.trim_start().starts_with(['|', '%', '#', '/'])) {
        let arrow_at = |(at, _)| arrows().position(|arrow| line[at..].starts_with(arrow));
        if let Some(arrow) = line.char_indices().find_map(arrow_at) {
            votes[arrow] += 1;
        }
    }
    arrows().zip(votes).min_by_key(|&(_, votes)| -votes).map_or("->", |(arrow, _)| arrow)
}

/// How far white space or a comment reaches.
fn blank_length(rest: &str, first: char, starts_line: bool) -> Option<usize> {
    let is_fence = || {
        starts_line
            && matches!(first, '`' | '~')
            && rest.split(['\n', '\r']).next().is_some_and(fence::is_fence)
    };
    if first.is_whitespace() || matches!(first, '\u{200b}' | '\u{feff}') {
        Some(first.len_utf8())
    } else if rest.starts_with("//") || (starts_line && first == '#') || is_fence() {
        Some(rest.find(['\n', '\r']).unwrap_or(rest.len()))
    } else {
        let inside = rest.strip_prefix("/*")?;
        Some(inside.find("*/").map_or(rest.len(), |length| length + 4))
    }
}

fn arrow_length(rest: &str, arrow: &str) -> Option<usize> {
    let spellings = if ARROWS.contains(&arrow) { &ARROWS[..] } else { &[arrow] };
    spellings.iter().find(|it| rest.starts_with(**it)).map(|it| it.len())
}

fn in_word(character: char) -> bool {
    let is_accent = matches!(character, '\u{300}'..='\u{36f}');
    (character.is_alphanumeric() || character == '_' || is_accent)
        && !EMPTY_LETTERS[..3].contains(&character)
}

fn token(rest: &str, first: char, arrow: &str) -> (Kind, usize) {
    let after_first = &rest[first.len_utf8()..];
    let greek_word = !first.is_ascii()
        && after_first.starts_with(|it: char| it.is_alphabetic() && !it.is_ascii());
    if let Some(length) = arrow_length(rest, arrow) {
        (Kind::Arrow, length)
    } else if EMPTY_LETTERS.contains(&first) && !greek_word {
        (Kind::Empty, first.len_utf8())
    } else if let Some(escape) = EMPTY_ESCAPES.iter().find(|it| rest.starts_with(**it)) {
        (Kind::Empty, escape.len())
    } else if first.is_alphanumeric()
        || first == '_'
        || (first == '%' && after_first.starts_with(in_word))
    {
        match &rest[..word_length(rest)] {
            word if EMPTY_WORDS.contains(&word) => (Kind::Empty, word.len()),
            word if DIRECTIVES.contains(&word) => (Kind::Directive, word.len()),
            _ if first == '%' => (Kind::Mark, 1),
            word => (Kind::Word, word.len()),
        }
    } else if let Some(length) = quoted_length(after_first, first) {
        (Kind::Quoted, first.len_utf8() + length)
    } else if let Some(length) = angled_length(rest) {
        (Kind::Angled, length)
    } else if rest.strip_prefix(LATEX_BAR).is_some_and(|after| !after.starts_with(in_word)) {
        (Kind::Bar, LATEX_BAR.len())
    } else if rest.starts_with("||") {
        (Kind::Mark, 2)
    } else if matches!(first, '|' | '∣' | '│' | '｜') {
        (Kind::Bar, first.len_utf8())
    } else {
        // Operators such as `<=` hold together; brackets and commas stand alone.
        let joins = |it: char| "+-*/=<>!&^~?:.%".contains(it);
        let ends = |&(at, it): &(usize, char)| {
            let tail = &rest[at..];
            let is_arrow = arrow_length(tail, arrow).is_some_and(|length| length > 1);
            !joins(first) || !joins(it) || is_arrow || angled_length(tail).is_some()
        };
        (Kind::Mark, rest.char_indices().skip(1).find(ends).map_or(rest.len(), |it| it.0))
    }
}

/// A word takes in its primes, and a hyphen between two longer parts, as in `if-stmt`.
fn word_length(rest: &str) -> usize {
    let mut previous = [' '; 2];
    for (at, character) in rest.char_indices() {
        let long_after = || rest[at + 1..].chars().take(2).filter(|&it| in_word(it)).count() == 2;
        let hyphen = character == '-' && previous.iter().all(|&it| in_word(it)) && long_after();
        let greek =
            character.is_alphabetic() && previous[1].is_alphabetic() && !previous[1].is_ascii();
        if at > 0 && !(in_word(character) || PRIMES.contains(&character) || hyphen || greek) {
            return at;
        }
        previous = [previous[1], character];
    }
    rest.len()
}

/// From after an opening quote to after its partner on the same line.
fn quoted_length(inside: &str, open: char) -> Option<usize> {
    let close = QUOTES.iter().find(|pair| pair.0 == open)?.1;
    let line = inside.char_indices().take(LONGEST_NAME).take_while(|it| it.1 != '\n');
    let mut ends = line.filter(|it| it.1 == close).map(|it| it.0);
    let mut end = ends.next()?;
    // `'\''` and `'''` are a quote, but `'\'` is a backslash.
    if matches!(&inside[..end], "" | "\\") && inside[end + close.len_utf8()..].starts_with(close) {
        end = ends.next()?;
    }
    Some(end + close.len_utf8())
}

fn angled_length(rest: &str) -> Option<usize> {
    let inside =
        rest.strip_prefix(['<', '⟨', '〈']).filter(|it| it.starts_with(char::is_alphabetic))?;
    let in_name = |it: char| it.is_alphanumeric() || " _-./'′’".contains(it);
    let (end, close) = inside.char_indices().take(LONGEST_NAME).find(|it| !in_name(it.1))?;
    let closed = matches!(close, '>' | '⟩' | '〉') && !inside[..end].ends_with([' ', '-']);
    closed.then(|| rest.len() - inside.len() + end + close.len_utf8())
}
