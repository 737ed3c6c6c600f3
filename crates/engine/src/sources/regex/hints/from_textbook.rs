//! Hints on a pattern that is read in the standard syntax, but looks written in the textbook one.

use super::standard::Piece;
use super::{Hint, is_declared};
use crate::{Mend, keys};
use basecheck_core::regex::{Options, Signs};

pub(super) fn latex(pattern: &str, options: &Options, has_syntaxes: bool) -> Option<Hint> {
    Signs::new(pattern, options).is_latex().then_some(())?;
    let at = pattern.find(['\\', '$'])?;
    let mend = Mend::setting("Use the textbook syntax", keys::SYNTAX, "textbook");
    let message = "this looks like LaTeX, which only the textbook syntax reads".to_owned();
    Some(Hint { span: at..at + 1, message, mend: has_syntaxes.then_some(mend) })
}

/// `(0+1)*`, `(a ∪ ε)b` or `0^*1`. The mend is an edit, as a switch of syntax would change the
/// meaning of a second pattern too.
pub(super) fn signs(pattern: &str, pieces: &[Piece], options: &Options) -> Option<Hint> {
    let visible: Vec<char> = pieces.iter().map(|piece| piece.1).filter(|&it| it != ' ').collect();
    let is_plain = visible.iter().all(|&it| {
        it.is_alphanumeric() || "()+*^∅∪".contains(it) || options.counters && "{}".contains(it)
    });
    let after = |index: usize| visible.get(index + 1).copied().unwrap_or(')');
    let is_power = |index: usize| index > 0 && visible[index] == '^' && "*+".contains(after(index));
    let is_plus = |index: usize| visible[index] == '+' && !is_power(index.saturating_sub(1));
    let has_operand = |index: usize| after(index).is_alphanumeric() || "(∅".contains(after(index));

    let is_starred = pattern.contains(")*");
    let plus_is_union = is_plain && (0..visible.len()).filter(|&it| is_plus(it)).all(has_operand);
    // `a+b` is as likely in either syntax, so it is mended only beside a clearer sign.
    let plus_is_telling = is_starred || pattern.contains(" + ");
    let has_spaced_u = pattern.contains(" U ") && !is_declared('U', options);
    let is_greek_text = pattern.chars().any(|it| ('α'..='ω').contains(&it) && !"ελ".contains(it));

    let mut edits = Vec::new();
    let mut telling = None;
    let mut index = 0;
    for (span, character) in pieces {
        let standard = match character {
            ' ' => Some(""),
            '+' if plus_is_union && is_plus(index) => Some("|"),
            'U' if is_plain && is_starred && has_spaced_u => Some("|"),
            '^' if is_plain && is_power(index) => Some(""),
            _ if is_greek_text => None,
            _ => in_standard_syntax(*character),
        };
        if let Some(standard) = standard {
            edits.push((span.clone(), standard.to_owned()));
            if *character != ' ' && (*character != '+' || plus_is_telling) {
                telling.get_or_insert((span.clone(), *character));
            }
        }
        if *character != ' ' {
            index += 1;
        }
    }
    let (span, sign) = telling?;
    let advice = match sign {
        '+' => "means \"one or more\" here; for union, write | or",
        '^' => "is the start of a line here; for a power, drop it or",
        _ => "is a plain character here; for its meaning in theory courses,",
    };
    let message = format!("{sign} {advice} switch to the textbook syntax");
    Some(Hint::new(span, message, Mend::editing("Write it in the standard syntax", edits)))
}

fn in_standard_syntax(sign: char) -> Option<&'static str> {
    match sign {
        '∪' => Some("|"),
        'Σ' => Some("."),
        '∅' => Some(r"[^\s\S]"),
        'ε' | 'ϵ' | 'λ' => Some("()"),
        _ => None,
    }
}
