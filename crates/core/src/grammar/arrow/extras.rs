//! What EBNF adds to the tokens of arrow notation: comments, sets and special sequences.

/// The longest set or special sequence, in characters.
const LONGEST: usize = 200;

/// Ranges that nobody means as a subtraction in brackets.
const USUAL_RANGES: [&str; 9] = ["a-z", "A-Z", "0-9", "1-9", "a-f", "A-F", "0-7", "0-1", "#x"];

pub(super) enum Extra {
    Set,
    Special,
    /// A `*`, `+` or `?` that would otherwise join the mark after it.
    Postfix,
}

pub(super) struct Extras {
    /// How many bytes follow the last `*)`. A `(*` among them opens no comment.
    after_last_comment: usize,
    /// Whether the source has a set such as `[a-z]`, so that `[eE]` is one too.
    has_sets: bool,
}

impl Extras {
    pub(super) fn new(source: &str) -> Self {
        let after_last_comment = source.len() - source.rfind("*)").unwrap_or(0);
        let mut brackets = source.match_indices('[').filter_map(|(at, _)| bracketed(&source[at..]));
        Self { after_last_comment, has_sets: brackets.any(is_surely_a_set) }
    }

    /// `(* … *)`, or one of the W3C's notes such as `[WFC: …]`. Unless a comment `is_likely`, it
    /// needs a space after its `(*`.
    pub(super) fn comment_length(&self, rest: &str, is_likely: bool) -> Option<usize> {
        if let Some(inside) = rest.strip_prefix("(*") {
            let opens =
                inside.starts_with(char::is_whitespace) || is_likely && !inside.starts_with(')');
            if !opens || inside.len() < self.after_last_comment {
                return None;
            }
            return Some("(**)".len() + inside.find("*)")?);
        }
        let note = rest.strip_prefix('[')?.trim_start_matches(' ');
        let is_note = ["WFC:", "VC:", "NSC:", "wfc:", "vc:"].iter().any(|it| note.starts_with(it));
        is_note.then(|| Some(position(rest, |it| it == ']')? + 1))?
    }

    /// The token that `rest` begins with, and its length, if only EBNF has it.
    pub(super) fn token(
        &self,
        rest: &str,
        follows_operand: bool,
        follows_closely: bool,
    ) -> Option<(Extra, usize)> {
        if let Some(inside) = bracketed(rest) {
            let is_set = is_surely_a_set(inside) || self.has_sets && !is_one_symbol(inside);
            return is_set.then_some((Extra::Set, "[]".len() + inside.len()));
        }
        if let Some(length) = code_length(rest) {
            return Some((Extra::Set, length));
        }
        match rest.as_bytes() {
            [b'*', b'*' | b'=', ..] | [b'+', b'+' | b'=', ..] | [b'?', b':', ..] => None,
            [b'*' | b'+' | b'?', ..] if follows_operand && follows_closely => {
                Some((Extra::Postfix, 1))
            }
            [b'?', ..] if !follows_operand => {
                let end = 1 + position(&rest[1..], |it| matches!(it, '?' | '|' | '\n'))?;
                let is_special =
                    rest[end..].starts_with('?') && rest[..end].contains(char::is_alphabetic);
                is_special.then_some((Extra::Special, end + 1))
            }
            _ => None,
        }
    }
}

fn position(text: &str, is_end: impl Fn(char) -> bool) -> Option<usize> {
    Some(text.char_indices().take(LONGEST).find(|it| is_end(it.1))?.0)
}

/// What stands in the brackets that `rest` begins with, if it has no space.
fn bracketed(rest: &str) -> Option<&str> {
    let inside = rest.strip_prefix('[')?;
    // No set begins so, and a long run of brackets stays cheap.
    if inside.starts_with("[[") {
        return None;
    }
    let end = position(inside, |it| it == ']' || it.is_whitespace())?;
    (end > 0 && inside[end..].starts_with(']')).then(|| &inside[..end])
}

fn is_surely_a_set(inside: &str) -> bool {
    let is_range_at = |range: &str| {
        // The `a-f` of `[meta-function]` is none.
        let is_in_word = |(at, _): (usize, &str)| {
            let before = &inside.as_bytes()[..at];
            before.last_chunk::<2>().is_some_and(|two| two.iter().all(u8::is_ascii_alphabetic))
        };
        inside.match_indices(range).any(|found| !is_in_word(found))
    };
    inside.len() > 1 && inside.starts_with('^')
        || USUAL_RANGES.iter().any(|range| is_range_at(range))
}

/// A name or a literal, which brackets make optional.
fn is_one_symbol(inside: &str) -> bool {
    let is_wrapped =
        |(open, close)| inside.len() > 2 && inside.starts_with(open) && inside.ends_with(close);
    let is_part =
        |part: &str| part.len() > 1 && part.chars().all(|it| it.is_alphabetic() || it == '_');
    let is_name = inside.len() > 2 && inside.split('-').all(is_part);
    is_name || [('"', '"'), ('\'', '\''), ('<', '>')].into_iter().any(is_wrapped)
}

/// The length of the W3C's `#x20`, if `rest` begins with one.
pub(super) fn code_length(rest: &str) -> Option<usize> {
    let digits = rest.strip_prefix("#x")?;
    let count = digits.bytes().take_while(u8::is_ascii_hexdigit).count();
    (count > 0).then_some("#x".len() + count)
}
