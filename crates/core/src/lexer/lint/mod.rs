//! Habits from other kinds of regex, which flex takes without a word and reads otherwise.

mod items;
mod lazy;
#[cfg(test)]
mod tests;
mod unicode;

use super::error::{Error, Warning};
use super::syntax::{FlexFile, FlexKind};
use crate::{Diagnostic, Span};
use items::{Item, Kind, Written};

impl FlexFile<'_> {
    /// Adds to the warnings, which are in order, and gives those about a pattern their mends.
    pub(super) fn check_patterns(&self, warnings: &mut Vec<Diagnostic<Warning>>) {
        /// A mend may copy its whole class, and no reader lists more warnings than this.
        const MOST_MENDS: usize = 200;
        let root = self.tree().root();
        let mut found = Vec::new();
        for pattern in root.descendants().filter(|node| node.kind() == FlexKind::Pattern) {
            let span = pattern.span();
            let items = items::split(root.text(), span.clone());
            let written = Written { source: root.text(), items, encoding: self.encoding };
            let first = warnings.partition_point(|warning| warning.span.start < span.start);
            for warning in warnings.iter_mut().take(MOST_MENDS).skip(first) {
                if warning.span.start >= span.end {
                    break;
                }
                written.mend(warning);
            }
            let room = MOST_MENDS.saturating_sub(found.len());
            found.extend((0..written.items.len()).filter_map(|at| written.check(at)).take(room));
        }
        warnings.extend(found);
        warnings.sort_by_key(|warning| warning.span.start);
    }

    /// flex reads the braces of `\p{L}` or `\u{e9}` as a name or a count. An error in them is
    /// reworded to name the escape.
    pub(super) fn explained(&self, mut errors: Vec<Diagnostic<Error>>) -> Vec<Diagnostic<Error>> {
        let source = self.tree().root().text();
        for error in &mut errors {
            let before = source.get(..error.span.start).unwrap_or_default();
            let is_brace = source[before.len()..].starts_with('{');
            let ends_in =
                |escapes: [&str; 2]| is_brace && escapes.iter().any(|it| before.ends_with(it));
            if ends_in([r"\p", r"\P"]) {
                error.kind =
                    Error::Misplaced("flex has no Unicode properties; list the characters");
            } else if ends_in([r"\u", r"\x"]) {
                error.kind =
                    Error::Misplaced("flex has no Unicode escapes; write the character itself");
            }
        }
        errors
    }
}

impl Written<'_> {
    /// The warning about the item at this index, if it needs one.
    fn check(&self, at: usize) -> Option<Diagnostic<Warning>> {
        let item = &self.items[at];
        if item.kind == Kind::Operator {
            return lazy::check(self, at);
        }
        // A class or a string gets one warning, whose mend rewrites all of it.
        let escapes = items::escapes(self.source, item);
        let text = |span: &Span| &self.source[span.clone()];
        if let Some(span) = escapes.iter().find(|it| unicode::escaped(text(it)).is_some()) {
            let warning = Warning::UnicodeEscape(text(span).to_owned());
            return Some(self.with_bytes(Diagnostic::new(warning, span.clone()), item));
        }
        let (span, meaning) = escapes.iter().find_map(|it| Some((it, self.meaning(at, it)?)))?;
        let warning = Warning::ForeignEscape(text(span).to_owned(), meaning);
        let warning = Diagnostic::new(warning, span.clone());
        let is_in_class = item.kind == Kind::Class;
        let replacement = match text(span) {
            r"\e" => r"\033",
            r"\h" if is_in_class => r" \t",
            r"\h" => r"[ \t]",
            r"\R" => r"(\r\n|\r|\n)",
            r"\A" => "^",
            r"\z" | r"\Z" => "$",
            r"\b" => return Some(warning.with_mend("Remove it", [(span.clone(), String::new())])),
            _ => return Some(warning),
        };
        Some(
            warning.with_mend(format!("Write {replacement}"), [(span.clone(), replacement.into())]),
        )
    }

    /// What an escape in the item at this index means elsewhere, if that is likely to be meant.
    fn meaning(&self, at: usize, escape: &Span) -> Option<&'static str> {
        let kind = self.items[at].kind;
        let is_alone = kind == Kind::Escape && self.items.len() > 1;
        let is_first = at == 0;
        let is_last = at + 1 == self.items.len();
        let follows_group = || (at.saturating_sub(8)..at).any(|before| self.text(before) == ")");
        // Alone or among alternatives, `\b` is the backspace that flex takes it for.
        let touches_word = || {
            let neighbour = if is_first { at + 1 } else { at - 1 };
            !matches!(self.text(neighbour), "|" | "+" | "*" | ".")
        };
        let text = &self.source[escape.clone()];
        Some(match text {
            _ if kind == Kind::Quoted => return None,
            _ if text.starts_with(r"\p{") || text.starts_with(r"\P{") => "a Unicode property",
            r"\e" => "the escape character",
            r"\h" => "a blank",
            r"\R" if kind == Kind::Escape => "a line break",
            r"\A" if is_alone && is_first => "the start of the text",
            r"\z" | r"\Z" if is_alone && is_last => "the end of the text",
            r"\b" if is_alone && (is_first || is_last) && touches_word() => "a word boundary",
            r"\1" | r"\2" if is_alone && follows_group() => "a backreference",
            _ => return None,
        })
    }

    /// Gives a warning that reading this pattern found its mend.
    fn mend(&self, warning: &mut Diagnostic<Warning>) {
        let at = self.items.partition_point(|item| item.span.end <= warning.span.start);
        let Some(item) = self.items.get(at) else { return };
        let unmended = warning.clone();
        let span = warning.span.clone();
        let write =
            |text: String| unmended.clone().with_mend(format!("Write {text}"), [(span, text)]);
        *warning = match (&warning.kind, item.kind) {
            (Warning::PlainLetter(letter), Kind::Escape) => write(class_for(*letter)),
            (Warning::PlainLetter(letter), Kind::Class) if letter.is_lowercase() => {
                write(members_for(*letter).to_owned())
            }
            (Warning::SeveralBytes(_), Kind::Class) => self.with_bytes(unmended, item),
            (Warning::SeveralBytes(found), Kind::Character) => write(format!("({found})")),
            (Warning::Typographic(_), _) => {
                let edits = self.plain_quotes_and_spaces();
                unmended.with_mend("Write plain quotes and spaces", edits)
            }
            _ => return,
        };
    }

    fn plain_quotes_and_spaces(&self) -> Vec<(Span, String)> {
        let edit = |item: &Item| {
            let plain = match &self.source[item.span.clone()] {
                "“" | "”" | "„" => "\"",
                "\u{A0}" | "\u{202F}" => " ",
                _ => return None,
            };
            Some((item.span.clone(), plain.to_owned()))
        };
        self.items.iter().filter_map(edit).collect()
    }

    /// With a mend that writes the item's characters beyond ASCII as their bytes.
    fn with_bytes(&self, warning: Diagnostic<Warning>, item: &Item) -> Diagnostic<Warning> {
        match unicode::in_bytes(self.source, item, self.encoding) {
            Some(text) => warning.with_mend("Write it in bytes", [(item.span.clone(), text)]),
            None => warning,
        }
    }
}

/// What `\d`, `\w` or `\s` stands for, inside brackets.
fn members_for(letter: char) -> &'static str {
    match letter.to_ascii_lowercase() {
        'd' => "0-9",
        'w' => "A-Za-z0-9_",
        _ => "[:space:]",
    }
}

fn class_for(letter: char) -> String {
    format!("[{}{}]", if letter.is_uppercase() { "^" } else { "" }, members_for(letter))
}
