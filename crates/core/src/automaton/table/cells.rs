//! Cuts a line of a table into cells, and takes the markup off each.

use crate::Span;
use crate::automaton::text::trimmed;
use crate::regex::latex;

/// What parts the cells of a line.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Delimiter {
    /// Any one of these characters. A cell may be empty.
    OneOf(&'static str),
    /// A run of space, as on a slide.
    Space,
}

const BARS: &str = "|│┃║";

/// A comma may also stand inside a cell, and a space anywhere, so they are tried last.
pub(super) const DELIMITERS: [Delimiter; 6] = [
    Delimiter::OneOf(BARS),
    Delimiter::OneOf("\t"),
    Delimiter::OneOf("&"),
    Delimiter::OneOf(";"),
    Delimiter::OneOf(","),
    Delimiter::Space,
];

/// Markdown, HTML and LaTeX, each with what it shows.
const MARKUP: [(&str, &str); 14] = [
    ("**", ""),
    ("`", ""),
    ("$", ""),
    ("<sub>", ""),
    ("</sub>", ""),
    ("<b>", ""),
    ("</b>", ""),
    ("&rarr;", "→"),
    ("&gt;", ">"),
    ("&nbsp;", " "),
    ("\\,", " "),
    ("\\;", " "),
    ("\\\\", ""),
    ("\u{200B}", ""),
];

pub(super) struct Cell {
    /// What it shows.
    pub text: String,
    pub span: Span,
}

impl Delimiter {
    pub(super) fn is(self, character: char) -> bool {
        match self {
            Self::OneOf(characters) => characters.contains(character),
            Self::Space => character.is_whitespace() || BARS.contains(character),
        }
    }

    pub(super) fn cells(self, source: &str, line: Span) -> Vec<Cell> {
        let mut cells = Vec::new();
        let mut start = line.start;
        loop {
            let end = start + self.cell_length(&source[start..line.end]);
            let span = trimmed(source, start..end);
            let text = shown(&source[span.clone()]);
            if self != Self::Space || !text.is_empty() {
                cells.push(Cell { text, span });
            }
            let Some(delimiter) = source[end..line.end].chars().next() else { return cells };
            start = end + delimiter.len_utf8();
        }
    }

    /// How far the first cell runs: past any delimiter in quotes or in brackets.
    fn cell_length(self, text: &str) -> usize {
        let mut at = 0;
        while let Some(character) = text[at..].chars().next() {
            let continues_list = self == Self::Space && at > 1 && text[..at].ends_with(',');
            let is_escaped = character == '|' && text[..at].ends_with('\\');
            if self.is(character) && !continues_list && !is_escaped {
                break;
            }
            at += self.enclosed_length(&text[at..]).unwrap_or(character.len_utf8());
        }
        at
    }

    /// The length of the `"…"`, `{…}`, `[…]` or `(…)` that `text` starts with.
    fn enclosed_length(self, text: &str) -> Option<usize> {
        let (open, close) = [('"', '"'), ('{', '}'), ('[', ']'), ('(', ')')]
            .into_iter()
            .find(|(open, _)| text.starts_with(*open))?;
        let length = text[1..].find([open, close])?;
        let inside = &text[1..1 + length];
        // In the header `(,)`, the brackets are symbols.
        let is_symbol = open != '"' && inside.trim_start().starts_with(|it| self.is(it));
        let is_pair = text[1 + length..].starts_with(close) && !is_symbol;
        (is_pair && !inside.contains(['\t', '|'])).then_some(length + 2)
    }
}

/// Whether a line only draws: a rule, a code fence, or LaTeX's frame round a table.
pub(super) fn is_frame(line: &str) -> bool {
    let draws =
        |it: char| it.is_whitespace() || "-–—=+|:_,;\"".contains(it) || ('─'..='╿').contains(&it);
    let openings = ["```", "~~~", "\\begin", "\\end", "# ", "//"];
    line.chars().all(draws)
        || openings.iter().any(|opening| line.trim_start().starts_with(opening))
        || matches!(line.trim(), "\\hline" | "\\toprule" | "\\midrule" | "\\bottomrule" | "$$")
}

/// A cell as a reader sees it: `$\rightarrow q_0$` is `→ q_0`.
fn shown(cell: &str) -> String {
    let mut rest = cell.strip_prefix('"').and_then(|it| it.strip_suffix('"')).unwrap_or(cell);
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'{' | b',' | b'}');
    if rest.len() == 1 || rest.bytes().all(is_plain) {
        return rest.to_owned();
    }
    let mut text = String::new();
    while let Some(character) = rest.chars().next() {
        let after = &rest[character.len_utf8()..];
        if let Some((markup, plain)) = MARKUP.iter().find(|it| rest.starts_with(it.0)) {
            text += plain;
            rest = &rest[markup.len()..];
        } else if character == '\\' && latex::command_name(after).len() != 1 {
            let name = latex::command_name(after);
            text.extend(command(name));
            rest = &after[name.len()..];
        } else {
            text.push(without_subscript(character));
            rest = after;
        }
    }
    text.trim().to_owned()
}

fn command(name: &str) -> Option<char> {
    match name {
        "" | "hline" => None,
        "to" | "rightarrow" | "Rightarrow" | "longrightarrow" => Some('→'),
        "gets" | "leftarrow" => Some('←'),
        "delta" => Some('δ'),
        _ => match latex::meaning(name) {
            Some(' ') => None,
            Some(character) => Some(character),
            None => Some(char::REPLACEMENT_CHARACTER),
        },
    }
}

fn without_subscript(character: char) -> char {
    let digit = u32::from(character).checked_sub('₀'.into());
    digit.and_then(|digit| char::from_digit(digit, 10)).unwrap_or(character)
}
