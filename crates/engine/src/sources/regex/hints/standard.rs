//! Hints on a pattern in the standard syntax.

use super::{Hint, MOST_SIGNS, from_textbook, is_declared};
use basecheck_core::Span;
use basecheck_core::regex::Options;

/// A character that is outside any set. A whole escape is `\`, and a whole set `[`.
pub(super) type Piece = (Span, char);

pub(super) fn hints(pattern: &str, options: &Options, has_syntaxes: bool) -> Vec<Option<Hint>> {
    let mut pieces = pieces(pattern);
    for (_, character) in &mut pieces {
        // It then counts as an escaped character does.
        if !character.is_ascii_graphic() && is_declared(*character, options) {
            *character = '\\';
        }
    }
    let textbook = from_textbook::latex(pattern, options, has_syntaxes)
        .or_else(|| from_textbook::signs(pattern, &pieces, options));
    // That hint's mend removes the spaces too.
    let spaces = if textbook.is_none() { spaces_round_bars(&pieces) } else { None };
    vec![
        textbook,
        spaces,
        slashes(pattern, &pieces),
        string_literal(pattern),
        basic_syntax(pattern, &pieces),
        bare_class(pattern, &pieces),
        pasted_character(pattern, options),
        line_break(pattern),
        trailing_space(pattern),
    ]
}

fn pieces(pattern: &str) -> Vec<Piece> {
    let mut pieces = Vec::new();
    let mut at = 0;
    while let Some(character) = pattern[at..].chars().next().filter(|_| pieces.len() < MOST_SIGNS) {
        let length = match character {
            '\\' => escape_length(&pattern[at..]),
            '[' => set_length(&pattern[at..]),
            _ => character.len_utf8(),
        };
        pieces.push((at..at + length, character));
        at += length;
    }
    pieces
}

fn escape_length(text: &str) -> usize {
    text.chars().take(2).map(char::len_utf8).sum()
}

/// The length of the set that `text` starts with. A `]` that comes first is a member.
fn set_length(text: &str) -> usize {
    let first = if text.starts_with("[^") { 2 } else { 1 };
    let mut at = first;
    while let Some(character) = text[at..].chars().next() {
        at += match character {
            ']' if at > first => return at + 1,
            '\\' => escape_length(&text[at..]),
            '[' => class_name(&text[at + 1..]).map_or(1, |name| "[::]".len() + name.len()),
            _ => character.len_utf8(),
        };
    }
    at
}

/// The name in the `:alpha:]` that `text` starts with.
fn class_name(text: &str) -> Option<&str> {
    const NAMES: &str = "alnum alpha blank cntrl digit graph lower print punct space upper xdigit";
    let rest = text.strip_prefix(':')?;
    NAMES.split(' ').find(|name| rest.strip_prefix(name).is_some_and(|it| it.starts_with(":]")))
}

/// `(0 | 1)* 1`. In `( |\t)` and `(Mr |Ms )` the spaces are meant.
fn spaces_round_bars(pieces: &[Piece]) -> Option<Hint> {
    let character = |index: usize| pieces.get(index).map_or('|', |piece| piece.1);
    let is_space = |piece: &&Piece| piece.1 == ' ';
    // Over an alphabet such as {0, 1} no space is a symbol, but in `New York | Paris` one is.
    let is_formal = pieces.iter().all(|piece| "01abcxyz()|*+? ".contains(piece.1));
    let has_words = pieces.windows(2).any(|pair| pair.iter().all(|it| it.1.is_alphabetic()));

    let mut spaces = Vec::new();
    for bar in (0..pieces.len()).filter(|&index| character(index) == '|') {
        let before = pieces[..bar].iter().rev().take_while(is_space).count();
        let after = pieces[bar + 1..].iter().take_while(is_space).count();
        let has_left = before < bar && !"(|".contains(character(bar - before - 1));
        let has_right = !")|*+?{".contains(character(bar + after + 1));
        if has_left && has_right && (is_formal || before > 0 && after > 0) {
            spaces.extend(bar - before..bar);
            spaces.extend(bar + 1..=bar + after);
        }
    }
    let is_after_star = |index: usize| {
        let around = [index - 2, index - 1, index].map(character);
        around == [')', '*', ' '] && index + 1 < pieces.len()
    };
    let is_spaced_out = !spaces.is_empty() || is_formal && (2..pieces.len()).any(is_after_star);
    if is_spaced_out && (is_formal || !has_words) {
        let is_repeated = |index: usize| "*+?{".contains(character(index + 1));
        spaces = (0..pieces.len()).filter(|&it| character(it) == ' ' && !is_repeated(it)).collect();
    }
    let edits = spaces.into_iter().map(|index| (pieces[index].0.clone(), String::new()));
    let message = "a space must be matched like any other character, even beside | or *; if that \
                   is meant, write [ ]";
    Hint::editing(message, "Remove the spaces", edits.collect())
}

/// `/colou?r/i`, as JavaScript and Perl write it. A path or a C comment has slashes that are meant.
fn slashes(pattern: &str, pieces: &[Piece]) -> Option<Hint> {
    let [(_, '/'), rest @ ..] = pieces else { return None };
    let close = rest.iter().position(|piece| piece.1 == '/').filter(|&close| close > 0)?;
    let closing = rest[close].0.start..pattern.len();
    let flags = &pattern[closing.start + 1..];
    let has_operator = rest[..close].iter().any(|piece| "\\[(|*+?{^$".contains(piece.1));
    let is_comment = ["/\\*", "/[*]"].iter().any(|opening| pattern.starts_with(opening));
    let are_flags = flags.len() < 5 && flags.chars().all(|flag| "gimsuy".contains(flag));
    // JavaScript prints flags in the order of the alphabet, which `/bin/sum` is not in.
    let are_in_order = flags == "ig" || !flags.is_empty() && flags.as_bytes().is_sorted();
    let is_literal = are_flags && (are_in_order || has_operator && !is_comment);
    let kept: String = ['i', 's'].into_iter().filter(|&flag| flags.contains(flag)).collect();
    let opening = if kept.is_empty() { kept } else { format!("(?{kept})") };
    let message = "these slashes, and any flags after them, must be matched too; write the \
                   pattern alone, with (?i) to ignore case";
    let edits = vec![(0..1, opening), (closing, String::new())];
    Hint::editing(message, "Remove the slashes", edits).filter(|_| is_literal)
}

/// `r"\d+"` from a program, or `` `a*` `` from Markdown. Plain quotes are too often meant.
fn string_literal(pattern: &str) -> Option<Hint> {
    let quotes = [("r\"", '"'), ("r'", '\''), ("@\"", '"'), ("`", '`')];
    let (opening, closing) =
        quotes.into_iter().find(|(opening, _)| pattern.starts_with(opening))?;
    let inside = pattern[opening.len()..].strip_suffix(closing)?;
    // Whatever matches a quoted text says what may not be in it, or takes any character.
    let is_whole_pattern =
        !inside.is_empty() && !inside.contains(closing) && !inside.starts_with('.');
    let edits = [0..opening.len(), pattern.len() - 1..pattern.len()].map(|it| (it, String::new()));
    let message = "these quotes must be matched too; write the pattern alone";
    Hint::editing(message, "Remove the quotes", edits.into()).filter(|_| is_whole_pattern)
}

/// `\(a\|b\)\{2\}`, as sed and grep write it without `-E`.
fn basic_syntax(pattern: &str, pieces: &[Piece]) -> Option<Hint> {
    const OPERATORS: &str = "(){}|+?";
    let text = |piece: &Piece| &pattern[piece.0.clone()];
    let has = |wanted: &str| pieces.iter().any(|piece| text(piece) == wanted);
    let opens_count = |it: &[Piece]| text(&it[1]) == r"\{" && it[2].1.is_ascii_digit();
    let has_count = pieces.windows(3).any(opens_count) && has(r"\}");
    let has_choice = [r"\(", r"\|", r"\)"].into_iter().all(has);
    if !(has_count || has_choice) || pieces.iter().any(|piece| OPERATORS.contains(piece.1)) {
        return None;
    }
    let unescaped = |piece: &Piece| {
        let operator = text(piece).strip_prefix('\\').filter(|it| OPERATORS.contains(it))?;
        Some((piece.0.clone(), operator.to_owned()))
    };
    let message = "a backslash makes this a plain character, unlike in sed and grep without -E";
    Hint::editing(message, "Remove the backslashes", pieces.iter().filter_map(unescaped).collect())
}

/// `[:alpha:]` for `[[:alpha:]]`.
fn bare_class(pattern: &str, pieces: &[Piece]) -> Option<Hint> {
    let mut edits = Vec::new();
    for (span, _) in pieces.iter().filter(|piece| piece.1 == '[') {
        let inside = &pattern[span.start + 1..span.end];
        let negation = if inside.starts_with('^') { "^" } else { "" };
        let name = class_name(&inside[negation.len()..]);
        edits.extend(name.map(|name| (span.clone(), format!("[{negation}[:{name}:]]"))));
    }
    let message =
        "this is a set of a colon and some letters; a class stands inside a set, as in [[:alpha:]]";
    Hint::editing(message, "Add the brackets", edits)
}

/// The name of a character that a word processor puts in place of a plain one, and that one.
fn typeset(character: char) -> Option<(&'static str, &'static str)> {
    Some(match character {
        '\u{A0}' | '\u{202F}' => ("a no-break space", " "),
        '“' | '”' => ("a curly quote", "\""),
        '‘' | '’' => ("a curly quote", "'"),
        '∗' => ("a typeset asterisk", "*"),
        '∣' => ("a typeset bar", "|"),
        '–' | '−' => ("a typeset dash", "-"),
        '\u{200B}' | '\u{FEFF}' => ("an invisible character", ""),
        _ => return None,
    })
}

fn pasted_character(pattern: &str, options: &Options) -> Option<Hint> {
    let mut first = None;
    let mut edits = Vec::new();
    let mut characters = pattern.char_indices();
    while let Some((at, character)) = characters.next() {
        if character == '\\' {
            characters.next();
        } else if let Some(found) = typeset(character).filter(|_| !is_declared(character, options))
        {
            first.get_or_insert(found);
            edits.push((at..at + character.len_utf8(), found.1.to_owned()));
        }
    }
    let (name, plain) = match first? {
        (name, " ") => (name, "a space"),
        (name, "") => (name, "nothing"),
        other => other,
    };
    let message = format!(
        "this is {name}, perhaps pasted from a slide, and matches only itself; did you mean \
         {plain}?"
    );
    Hint::editing(&message, "Write plain characters", edits)
}

fn line_break(pattern: &str) -> Option<Hint> {
    let edit = |(at, _): (usize, &str)| {
        let ends_alternative = at > 0 && !pattern[..at].ends_with(['|', '(', '\n']);
        let next = || pattern[at..].trim_start_matches('\n').chars().next();
        let is_between = ends_alternative && next().is_some_and(|next| !"|)".contains(next));
        (at..at + 1, if is_between { "|" } else { "" }.to_owned())
    };
    let edits = pattern.match_indices('\n').take(MOST_SIGNS).map(edit).collect();
    Hint::editing(
        "this line break must be matched too; write | between alternatives",
        "Join the lines with |",
        edits,
    )
}

fn trailing_space(pattern: &str) -> Option<Hint> {
    let rest = pattern.trim_end_matches([' ', '\t']);
    let is_stray = rest.len() < pattern.len() && !rest.is_empty() && !rest.ends_with('\\');
    let message = "this white space at the end must be matched too; if that is meant, write [ ]";
    let edit = (rest.len()..pattern.len(), String::new());
    Hint::editing(message, "Remove it", vec![edit]).filter(|_| is_stray)
}
