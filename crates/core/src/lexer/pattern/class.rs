//! Single bytes and classes of them: escapes, `[…]`, `{-}` and `{+}`.

use super::input::Input;
use crate::Span;
use crate::alphabet::{SymbolSet, Universe};
use crate::lexer::encoding::SourceEncoding;
use crate::lexer::error::{Error, Warning};
use crate::regex::posix_class;

/// The one bit in which an ASCII letter differs from its other case.
const CASE_BIT: u8 = 0x20;

pub(super) const LONE_OPERATOR: Error =
    Error::Misplaced("this operator needs a class in brackets on each side");

/// Reads one character or escape, and returns its bytes.
pub(super) fn literal(input: &mut Input, encoding: SourceEncoding) -> Vec<u8> {
    let Some(mut character) = input.take() else { return Vec::new() };
    if character == '\\' && input.peek(0).is_some() {
        let backslash = input.last.clone();
        if input.peek(0).is_some_and(|it| it.is_digit(8)) {
            return vec![number(input, 8, 3)];
        }
        character = match input.take().unwrap_or(character) {
            'x' => return vec![number(input, 16, 2)],
            'a' => '\x07',
            'b' => '\x08',
            'f' => '\x0C',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'v' => '\x0B',
            letter @ ('d' | 'D' | 's' | 'S' | 'w' | 'W') => {
                input.cursor.warn(Warning::PlainLetter(letter), input.since(&backslash));
                letter
            }
            other => other,
        };
    }
    match (encoding, u8::try_from(character)) {
        (SourceEncoding::Latin1, Ok(byte)) => vec![byte],
        _ => character.to_string().into_bytes(),
    }
}

/// Like flex, keeps the low byte of `\777`.
fn number(input: &mut Input, radix: u32, most_digits: usize) -> u8 {
    let digits = std::iter::from_fn(|| input.take_if(|it| it.is_digit(radix))?.to_digit(radix));
    digits.take(most_digits).fold(0, |value, digit| value * radix + digit) as u8
}

/// The bytes `low..=high`, and those of the other case if both ends are letters.
pub(super) fn range(low: u8, high: u8, ignore_case: bool) -> SymbolSet {
    let letters = low.is_ascii_alphabetic() && high.is_ascii_alphabetic();
    let other_case = (ignore_case && letters).then_some((low ^ CASE_BIT, high ^ CASE_BIT));
    let other_case = other_case.filter(|(low, high)| low <= high);
    let ranges = [(low, high)].into_iter().chain(other_case);
    SymbolSet::from_ranges(ranges.map(|(low, high)| (low.into(), high.into())))
}

/// Reads what follows a `[`, with any `{-}[…]` and `{+}[…]` after it.
pub(super) fn read(
    input: &mut Input,
    encoding: SourceEncoding,
    ignore_case: bool,
    skip_blanks: bool,
) -> SymbolSet {
    let pass_blanks = |input: &mut Input| {
        while skip_blanks && input.ahead().next().is_some_and(|it| it.is_ascii_whitespace()) {
            input.take();
        }
    };
    let mut set = bracket(input, encoding, ignore_case);
    loop {
        pass_blanks(input);
        let before = input.last.end;
        let is_union = input.eat("{+}");
        if !is_union && !input.eat("{-}") {
            return set;
        }
        let operator = input.since(&(before..before));
        pass_blanks(input);
        if !input.eat("[") {
            input.cursor.fail(LONE_OPERATOR, operator);
            return set;
        }
        let other = bracket(input, encoding, ignore_case);
        set = if is_union { set.union(&other) } else { set.difference(&other) };
    }
}

fn bracket(input: &mut Input, encoding: SourceEncoding, ignore_case: bool) -> SymbolSet {
    let opener = input.last.clone();
    let negated = input.eat("^");
    let mut set = SymbolSet::default();
    // The last byte and its place, while it can still start a range.
    let mut low: Option<(u8, Span)> = None;
    let mut first = true;
    let mut last_range = None;
    while first || !input.eat("]") {
        if input.peek(0).is_none() {
            input.cursor.fail(Error::Unclosed("["), opener);
            break;
        }
        if let Some(named) = named_class(input, ignore_case) {
            set = set.union(&named);
            low = None;
            first = false;
            continue;
        }
        let is_range = !first && !matches!(input.peek(1), None | Some(']')) && input.eat("-");
        let dash = input.last.clone();
        let mut bytes = member(input, encoding).into_iter();
        if is_range {
            match (low.take(), bytes.next()) {
                (Some((low, span)), Some(high)) if low <= high => {
                    set = set.union(&range(low, high, ignore_case));
                    last_range = Some(input.since(&span));
                }
                (Some((_, span)), _) => input.cursor.fail(Error::BackwardRange, input.since(&span)),
                (None, _) => {
                    let why = "this `-` starts no range; put it last, or write `\\-`";
                    input.cursor.fail(Error::Misplaced(why), dash);
                }
            }
        }
        for byte in bytes {
            // The start of a range gets its other case only from the range.
            let starts_range =
                input.peek(0) == Some('-') && !matches!(input.peek(1), None | Some(']'));
            set = set.union(&range(byte, byte, ignore_case && !starts_range));
            low = Some((byte, input.last.clone()));
        }
        first = false;
    }
    if let Some(span) = last_range.filter(|_| ignore_case) {
        check_cases(input, &set, span);
    }
    if negated { Universe::Bytes.all().difference(&set) } else { set }
}

/// Warns at a range if its class has some letters in one case only, though case is ignored.
fn check_cases(input: &mut Input, set: &SymbolSet, range: Span) {
    let letters = (b'A'..=b'Z').chain(b'a'..=b'z').map(u32::from);
    let lacking = letters.filter(|&it| !set.contains(it) && set.contains(it ^ u32::from(CASE_BIT)));
    let lacking = SymbolSet::from_ranges(lacking.map(|letter| (letter, letter)));
    let written = |&(low, high): &(u32, u32)| match (low as u8 as char, high as u8 as char) {
        (low, high) if low == high => low.to_string(),
        (low, high) => format!("{low}-{high}"),
    };
    let letters: String = lacking.ranges().iter().map(written).collect();
    if !letters.is_empty() {
        let label = format!("Add {letters}");
        let edit = (range.end..range.end, letters.clone());
        input.cursor.warn_with_mend(Warning::CaselessRange(letters), range, &label, [edit]);
    }
}

fn member(input: &mut Input, encoding: SourceEncoding) -> Vec<u8> {
    let character = input.peek(0).unwrap_or_default();
    let bytes = literal(input, encoding);
    if bytes.len() > 1 && character != '\\' {
        input.cursor.warn(Warning::SeveralBytes(character), input.last.clone());
    }
    bytes
}

/// `[:alpha:]` or `[:^alpha:]`, if one is next.
fn named_class(input: &mut Input, ignore_case: bool) -> Option<SymbolSet> {
    if (input.peek(0), input.peek(1)) != (Some('['), Some(':')) {
        return None;
    }
    let negated = input.peek(2) == Some('^');
    let letters = input.ahead().skip(2 + usize::from(negated));
    let name: String = letters.take_while(char::is_ascii_alphabetic).collect();
    let sign = if negated { "^" } else { "" };
    let before = input.last.end;
    if name.is_empty() || !input.eat(&format!("[:{sign}{name}:]")) {
        return None;
    }
    let span = input.since(&(before..before));
    let all = Universe::Bytes.all();
    let members = match name.to_ascii_lowercase().as_str() {
        "lower" | "upper" if ignore_case && negated => {
            input.cursor.warn(Warning::CaselessClass, span.clone());
            Some(all.clone())
        }
        "lower" | "upper" if ignore_case => posix_class("alpha"),
        other => posix_class(other),
    };
    let members = members.unwrap_or_else(|| {
        input.cursor.fail(Error::UnknownClass(name), span);
        SymbolSet::default()
    });
    Some(if negated { all.difference(&members) } else { members })
}
