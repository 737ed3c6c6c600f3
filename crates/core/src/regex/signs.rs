//! What each character or LaTeX command of a textbook pattern stands for.

use super::cursor::Cursor;
use super::{ErrorKind, Options, latex};
use crate::Span;

/// One piece of a pattern in the syntax of theory courses, however it is spelt.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sign {
    /// A character that stands for itself.
    Symbol(char),
    /// The same, after a backslash.
    Escaped(char),
    /// `ε`.
    EmptyString,
    /// `∅`.
    EmptySet,
    /// `Σ`.
    AnySymbol,
    /// `(`.
    Open,
    /// `)`.
    Close,
    /// `+`.
    Union,
    /// `·`, which may be left out.
    Sequence,
    /// `*` or a power, with its least and its greatest count.
    Repeat(u32, Option<u32>),
    /// Something that cannot be read.
    Error(ErrorKind),
}

const STAR: Sign = Sign::Repeat(0, None);
const PLUS: Sign = Sign::Repeat(1, None);

/// The signs of a textbook pattern, each with its place.
#[derive(Clone)]
pub struct Signs<'a> {
    cursor: Cursor<'a>,
    is_latex: bool,
    /// How many of LaTeX's `\{` are open. In such a set, a comma is a union.
    open_sets: usize,
}

impl<'a> Signs<'a> {
    /// Starts at the beginning of `pattern`.
    pub fn new(pattern: &'a str, options: &Options) -> Self {
        let formula = latex::formula(pattern, options);
        let within = formula.clone().unwrap_or(0..pattern.len());
        let mut cursor = Cursor::new(&pattern[..within.end]);
        cursor.at = within.start;
        Self { cursor, is_latex: formula.is_some(), open_sets: 0 }
    }

    /// Whether the pattern is written in LaTeX.
    pub fn is_latex(&self) -> bool {
        self.is_latex
    }

    /// The sign that begins with `character`, which is behind the cursor. Space is none.
    fn sign(&mut self, character: char) -> Option<Sign> {
        match character {
            '^' => Some(self.power().unwrap_or(Sign::Error(ErrorKind::BadPower))),
            '\\' => self.after_backslash(),
            // A formula means what it shows, and its braces are not shown.
            '{' | '}' | '~' if self.is_latex => None,
            '_' if self.is_latex => Some(Sign::Error(ErrorKind::UnknownLatex("_".to_owned()))),
            ',' if self.open_sets > 0 => Some(Sign::Union),
            _ => plain(character),
        }
    }

    fn after_backslash(&mut self) -> Option<Sign> {
        let name = latex::command_name(self.cursor.rest());
        if self.is_latex && !name.is_empty() {
            self.cursor.eat(name);
            return match latex::meaning(name) {
                Some(character) => plain(character),
                None => Some(Sign::Error(ErrorKind::UnknownLatex(format!("\\{name}")))),
            };
        }
        match self.cursor.next() {
            None => Some(Sign::Error(ErrorKind::TrailingBackslash)),
            Some(',' | ';' | ':' | '!' | ' ') if self.is_latex => None,
            Some('{') if self.is_latex && self.cursor.eat("\\}") => Some(Sign::EmptySet),
            Some('{') if self.is_latex => {
                self.open_sets += 1;
                Some(Sign::Open)
            }
            Some('}') if self.open_sets > 0 => {
                self.open_sets -= 1;
                Some(Sign::Close)
            }
            Some(escaped) => Some(Sign::Escaped(escaped)),
        }
    }

    /// What follows `^`. As digits are symbols too, a longer count needs braces: `0^{12}1`.
    fn power(&mut self) -> Option<Sign> {
        let cursor = &mut self.cursor;
        cursor.eat_while(|it| it == ' ');
        let is_braced = cursor.eat("{");
        cursor.eat_while(|it| it == ' ');
        let exactly = |count| Sign::Repeat(count, Some(count));
        let sign = if ["*", "∗", "\\ast", "\\star"].iter().any(|star| cursor.eat(star)) {
            STAR
        } else if cursor.eat("+") {
            PLUS
        } else if is_braced {
            exactly(cursor.number()?)
        } else {
            exactly(cursor.next()?.to_digit(10)?)
        };
        if is_braced {
            cursor.eat_while(|it| it == ' ');
        }
        (!is_braced || cursor.eat("}")).then_some(sign)
    }
}

impl Iterator for Signs<'_> {
    type Item = (Span, Sign);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let start = self.cursor.at;
            let character = self.cursor.next()?;
            if let Some(sign) = self.sign(character) {
                return Some((start..self.cursor.at, sign));
            }
        }
    }
}

fn plain(character: char) -> Option<Sign> {
    Some(match character {
        _ if character.is_whitespace() => return None,
        '·' | '⋅' | '∘' => Sign::Sequence,
        '(' => Sign::Open,
        ')' => Sign::Close,
        '+' | '|' | '∪' | '∣' => Sign::Union,
        '*' | '∗' => STAR,
        '⁺' => PLUS,
        'ε' | 'ϵ' | 'ɛ' | 'λ' | 'Λ' => Sign::EmptyString,
        '∅' | 'Ø' => Sign::EmptySet,
        'Σ' | '∑' => Sign::AnySymbol,
        _ => Sign::Symbol(character),
    })
}
