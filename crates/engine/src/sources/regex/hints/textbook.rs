//! Hints on a pattern in the textbook syntax: symbols that stand where an operator would.

use super::{Hint, MOST_SIGNS, is_declared};
use crate::{Mend, keys};
use basecheck_core::Span;
use basecheck_core::regex::{Options, Sign, Signs};

/// What only looks like each sign, and is hardly ever a symbol.
const LOOKALIKES: [(&str, &str); 9] = [
    ("ε", "∈∊ЄєƐ𝜀𝜖𝛆𝝴𝜆"),
    ("∅", "Φφϕø⌀𝜙𝜑"),
    ("+", "∨⋃⋁＋"),
    ("·", "•∙◦○"),
    ("*", "⋆★✱＊﹡"),
    ("^2", "²"),
    ("^3", "³"),
    ("(", "（"),
    (")", "）"),
];

/// What some courses write for a sign, as a whole alternative.
const STAND_INS: [(&str, &str); 2] =
    [("ε", "$ ! € eps epsilon lambda Lambda"), ("∅", "{} phi Phi")];
/// These are as often symbols, so they count only where an empty string would make sense.
const DOUBTFUL_EPSILONS: &str = "e E # @ _ &";

/// The signs of a pattern, with each that is no plain symbol in one spelling.
struct Pattern<'a> {
    text: &'a str,
    options: &'a Options,
    signs: Vec<(Span, char)>,
}

pub(super) fn hints(text: &str, options: &Options) -> Vec<Option<Hint>> {
    let signs = Signs::new(text, options);
    let is_latex = signs.is_latex();
    let signs = signs.take(MOST_SIGNS).map(|(span, sign)| (span, spelling(sign))).collect();
    let pattern = Pattern { text, options, signs };
    let brackets = pattern.other_brackets();
    let latex =
        if is_latex { None } else { pattern.delimiters().or_else(|| pattern.unknown_command()) };
    let is_explained = is_latex || brackets.is_some();
    let standard = if is_explained { None } else { pattern.looks_standard() };
    // In `a.b?` the dot is not a sequence.
    let dots = if standard.is_none() { pattern.dots() } else { None };
    let union = if brackets.is_none() { pattern.union() } else { None };
    vec![
        standard,
        brackets,
        latex,
        union,
        pattern.union_in_words(),
        dots,
        pattern.stand_ins(),
        pattern.lookalikes(),
        pattern.intersection(),
    ]
}

fn spelling(sign: Sign) -> char {
    match sign {
        Sign::Symbol(symbol) => symbol,
        Sign::Open => '(',
        Sign::Close => ')',
        Sign::Union => '+',
        Sign::Sequence => '·',
        Sign::Repeat(..) => '*',
        _ => '\\',
    }
}

impl Pattern<'_> {
    /// Past either end is as past a bracket.
    fn before(&self, index: usize) -> char {
        index.checked_sub(1).map_or('(', |index| self.signs[index].1)
    }

    fn after(&self, index: usize) -> char {
        self.signs.get(index + 1).map_or(')', |next| next.1)
    }

    fn has(&self, wanted: impl Fn(char) -> bool) -> bool {
        self.signs.iter().any(|sign| wanted(sign.1))
    }

    /// Where a symbol is, unless the alphabet declares it.
    fn places(&self, symbol: char) -> Vec<usize> {
        let is_declared = is_declared(symbol, self.options);
        (0..self.signs.len())
            .filter(|&index| self.signs[index].1 == symbol && !is_declared)
            .collect()
    }

    /// The places of a symbol, if it has an operand on each side wherever it is.
    fn infix_places(&self, symbol: char) -> Vec<usize> {
        let is_infix = |&index: &usize| {
            !"(+·".contains(self.before(index))
                && !")+·*".contains(self.after(index))
                && self.after(index) != symbol
        };
        Some(self.places(symbol)).filter(|places| places.iter().all(is_infix)).unwrap_or_default()
    }

    fn replacing(&self, places: &[usize], sign: &str, meaning: &str) -> Option<Hint> {
        let edits = places.iter().map(|&index| (self.signs[index].0.clone(), sign.to_owned()));
        self.hint(edits.collect(), meaning)
    }

    fn hint(&self, edits: Vec<(Span, String)>, meaning: &str) -> Option<Hint> {
        let (span, sign) = edits.first()?.clone();
        let written = &self.text[span];
        let message = format!(
            "{written} is taken as it is written, and must be matched; for {meaning}, write {sign}, \
             or else declare the alphabet"
        );
        Hint::editing(&message, &format!("Write {sign}"), edits)
    }

    /// `(0 U 1)*` or `(a,b)*`, but not `AUG` or `d(,d)*`.
    fn union(&self) -> Option<Hint> {
        let has_union = self.has(|it| it == '+');
        ['U', 'u', 'v', 'V', ',', '/'].into_iter().find_map(|symbol| {
            let places = self.infix_places(symbol);
            let is_spaced = |&index: &usize| self.text[self.signs[index].0.end..].starts_with(' ');
            let is_alike = |other: char| {
                other != symbol
                    && other.is_alphabetic()
                    && other.is_uppercase() == symbol.is_uppercase()
            };
            let stands_out = !self.has(is_alike)
                || places.iter().all(is_spaced) && self.has(|it| "(*".contains(it));
            let is_operator = match symbol {
                'U' => stands_out || self.signs.len() == 3 && places.iter().all(is_spaced),
                'u' | 'v' | 'V' => stands_out && !has_union,
                _ => !has_union && places.iter().all(|&index| self.is_in_short_group(index)),
            };
            self.replacing(&places, "+", "union").filter(|_| is_operator)
        })
    }

    /// `(0 or 1)*`.
    fn union_in_words(&self) -> Option<Hint> {
        let word = [" or ", " OR "].into_iter().find(|word| self.text.contains(word))?;
        let places = self.text.match_indices(word).take(MOST_SIGNS);
        let edits = places.map(|(at, _)| (at + 1..at + word.len() - 1, "+".to_owned()));
        let is_meant = word.trim().chars().all(|letter| is_declared(letter, self.options));
        self.hint(edits.collect(), "union").filter(|_| !is_meant)
    }

    /// Whether a bracket opens a few signs before this one, and is still open.
    fn is_in_short_group(&self, index: usize) -> bool {
        const NEARBY: usize = 20;
        let earlier = self.signs[..index].iter().rev().take(NEARBY);
        earlier.map(|sign| sign.1).find(|it| "()".contains(*it)) == Some('(')
    }

    /// `0.(0+1)*.1`, but not the point of a number, as in `dd*.dd*`.
    fn dots(&self) -> Option<Hint> {
        let places = self.infix_places('.');
        let has_digits = self.has(|it| ('3'..='9').contains(&it))
            || self.has(|it| it == 'd') && !self.has(|it| it == 'c');
        self.replacing(&places, "·", "a sequence").filter(|_| places.len() > 1 || !has_digits)
    }

    /// The first and the last sign of each alternative that has no bracket in it.
    fn simple_alternatives(&self) -> Vec<(usize, usize)> {
        let mut alternatives = Vec::new();
        let mut first = 0;
        for run in self.signs.split(|sign| "(+)".contains(sign.1)) {
            let end = first + run.len();
            if !run.is_empty() && self.before(first) != ')' && self.after(end - 1) != '(' {
                alternatives.push((first, end - 1));
            }
            first = end + 1;
        }
        alternatives
    }

    /// `$+00*` or `(a+eps)b`.
    fn stand_ins(&self) -> Option<Hint> {
        // Beside `d` or `o`, an `e` is one more letter.
        let has_late_letters = self.has(|it| matches!(it.to_ascii_lowercase(), 'd' | 'f'..='w'));
        let mut edits = Vec::new();
        for (first, last) in self.simple_alternatives() {
            let span = self.signs[first].0.start..self.signs[last].0.end;
            let written = &self.text[span.clone()];
            let is_among = |words: &str| words.split(' ').any(|word| word == written);
            let is_in_union = self.before(first) == '+' || self.after(last) == '+';
            // `(a+#)*` would gain nothing from an empty string.
            let is_starred = self.after(last) == ')' && self.after(last + 1) == '*';
            let may_be_empty = is_in_union && !is_starred && !has_late_letters;
            let sign = match STAND_INS.iter().find(|(_, words)| is_among(words)) {
                _ if is_declared(self.signs[first].1, self.options) => continue,
                Some((sign, _)) => sign,
                None if may_be_empty && is_among(DOUBTFUL_EPSILONS) => "ε",
                None => continue,
            };
            edits.push((span, sign.to_owned()));
        }
        // One that is also a part of a longer string is a symbol there, and so here too.
        let (span, sign) = edits.first()?.clone();
        let written = &self.text[span];
        edits.retain(|(span, _)| &self.text[span.clone()] == written);
        let is_symbol = written.parse().is_ok_and(|symbol| self.places(symbol).len() > edits.len());
        self.hint(edits, meaning(&sign)).filter(|_| !is_symbol)
    }

    fn lookalikes(&self) -> Option<Hint> {
        let is_greek_text = self.has(|it| ('α'..='ω').contains(&it) && it != 'φ');
        let edit = |(span, symbol): &(Span, char)| {
            let is_meant = symbol.is_ascii()
                || is_declared(*symbol, self.options)
                || is_greek_text && symbol.is_alphabetic();
            let (sign, _) =
                LOOKALIKES.iter().find(|(_, alike)| !is_meant && alike.contains(*symbol))?;
            Some((span.clone(), (*sign).to_owned()))
        };
        let edits: Vec<_> = self.signs.iter().filter_map(edit).collect();
        let meaning = meaning(&edits.first()?.1);
        self.hint(edits, meaning)
    }

    fn intersection(&self) -> Option<Hint> {
        let span = self.signs[*self.infix_places('∩').first()?].0.clone();
        let message = "∩ is a symbol here; for an intersection, give a second regex and choose \
                       that operation";
        Some(Hint { span, message: message.to_owned(), mend: None })
    }

    /// `$(0+1)*$` or `\(0^*\)`, which have no command to show that they are LaTeX.
    fn delimiters(&self) -> Option<Hint> {
        let text = self.text.trim();
        let start = self.text.len() - self.text.trim_start().len();
        let pairs = [("$$", "$$"), ("$", "$"), ("\\(", "\\)"), ("\\[", "\\]")];
        let (open, inside) = pairs.into_iter().find_map(|(open, close)| {
            Some((open, text.strip_prefix(open)?.strip_suffix(close)?))
        })?;
        let is_formula = match open.starts_with('$') {
            true => !self.places('$').is_empty() && !inside.trim().starts_with(['+', '|']),
            false => inside.contains('^'),
        };
        let end = start + text.len();
        let edits =
            [start..start + open.len(), end - open.len()..end].map(|it| (it, String::new()));
        let message = "this and its partner at the end are taken as symbols, and must be matched; \
                       if they are LaTeX's, remove them";
        Hint::editing(message, "Remove them", edits.into())
            .filter(|_| is_formula && !inside.is_empty() && !inside.contains(open))
    }

    /// `\union`. No letter needs a backslash, so one before a word is meant as a command.
    fn unknown_command(&self) -> Option<Hint> {
        let (span, _) = self.signs.iter().find(|(span, _)| {
            let name = self.text[span.start..].strip_prefix('\\').unwrap_or_default();
            name.bytes().take(3).filter(u8::is_ascii_lowercase).count() == 3
        })?;
        let message =
            "this is no LaTeX command that a regex has, so it is taken as letters".to_owned();
        Some(Hint { span: span.clone(), message, mend: None })
    }

    /// `{0,1}*` or `[0+1]*`.
    fn other_brackets(&self) -> Option<Hint> {
        let mut edits = Vec::new();
        let mut open = Vec::new();
        let mut holds_operator = false;
        for (span, character) in &self.signs {
            // The braces of a set may be escaped, as in LaTeX.
            let character = match &self.text[span.clone()] {
                "\\{" => '{',
                "\\}" => '}',
                _ => *character,
            };
            let sign = match character {
                _ if is_declared(character, self.options) => continue,
                // A range or a count is the standard syntax.
                '-' | '?' => return None,
                '{' if self.text[span.end..].starts_with(|it| ('2'..='9').contains(&it)) => {
                    return None;
                }
                '{' | '[' => {
                    open.push(character);
                    "("
                }
                '}' | ']' => open.pop().map(|_| ")")?,
                ',' if open.last() == Some(&'{') => "+",
                _ => {
                    holds_operator |= open.last() == Some(&'[') && character == '+';
                    continue;
                }
            };
            holds_operator |= sign == "+";
            edits.push((span.clone(), sign.to_owned()));
        }
        let message = "this bracket is a symbol, and must be matched; group with ( ), and write \
                       + between alternatives";
        Hint::editing(message, "Write round brackets", edits)
            .filter(|_| holds_operator && open.is_empty())
    }

    /// The `[`, `?`, `{`, `.*` or `\d` that begins at a sign.
    fn standard_operator(&self, index: usize) -> Option<Span> {
        let (span, symbol) = self.signs[index].clone();
        match symbol {
            _ if matches!(&self.text[span.clone()], "\\d" | "\\w" | "\\s") => Some(span),
            _ if is_declared(symbol, self.options) => None,
            '[' | '?' | '{' if self.after(index) != '}' => Some(span),
            '.' if self.after(index) == '*' => Some(span.start..self.signs[index + 1].0.end),
            _ => None,
        }
    }

    fn looks_standard(&self) -> Option<Hint> {
        let span = (0..self.signs.len()).find_map(|index| self.standard_operator(index))?;
        let written = &self.text[span.clone()];
        // `(0+1)?` is in neither syntax, and a switch would change what its + means.
        let is_plus_for_union = |index: usize| {
            let is_plus = &self.text[self.signs[index].0.clone()] == "+";
            is_plus && self.before(index).is_alphanumeric() && self.after(index).is_alphanumeric()
        };
        let mend = if !(0..self.signs.len()).any(is_plus_for_union) {
            Some(Mend::setting("Use the standard syntax", keys::SYNTAX, "standard"))
        } else if written == ".*" {
            Some(Mend::editing("Write Σ*", [(span.clone(), "Σ*".to_owned())]))
        } else {
            None
        };
        let message =
            format!("{written} has no special meaning here; this looks like the standard syntax");
        Some(Hint { span, message, mend })
    }
}

fn meaning(sign: &str) -> &'static str {
    match sign {
        "ε" => "the empty string",
        "∅" => "the empty language",
        _ => "the operator",
    }
}
