//! The standard syntax: POSIX extended expressions with the usual escapes.

use super::bracket::bracket;
use super::cursor::Cursor;
use super::escape::{Item, escape};
use super::{Assembler, ErrorKind, NodeKind, Options, ParseStep, Token};
use crate::Observer;
use crate::alphabet::SymbolSet;

/// What `(?i)` and `(?s)` turn on, up to the end of the group that they stand in.
#[derive(Clone, Copy)]
struct Flags {
    ignore_case: bool,
    dot_matches_newline: bool,
}

/// What a `(` begins.
enum Opening {
    Group,
    /// `(?i)`, which encloses nothing.
    FlagsAlone,
}

pub(super) fn read(
    pattern: &str,
    options: &Options,
    assembler: &mut Assembler<impl Observer<ParseStep>>,
) {
    let mut cursor = Cursor::new(pattern);
    let symbols = |set| Token::Atom(NodeKind::Set(set));
    let mut options = options.clone();
    let mut flags = Flags { ignore_case: options.ignore_case, dot_matches_newline: false };
    let mut outer_flags = Vec::new();
    while let Some(character) = cursor.next().filter(|_| !assembler.is_full()) {
        let start = cursor.at - character.len_utf8();
        options.ignore_case = flags.ignore_case;
        let options = &options;
        let token = match character {
            '(' => {
                let outer = flags;
                let opening = opening(&mut cursor, &mut flags);
                if let Ok(Opening::FlagsAlone) = opening {
                    if ["*", "+", "?"].iter().any(|repeat| cursor.eat(repeat)) {
                        assembler.error(ErrorKind::NothingToRepeat, cursor.at - 1..cursor.at);
                    }
                    continue;
                }
                outer_flags.push(outer);
                opening.map(|_| Token::Open)
            }
            ')' => {
                flags = outer_flags.pop().unwrap_or(flags);
                Ok(Token::Close)
            }
            '|' => Ok(Token::Bar),
            '*' => Ok(Token::Repeat { min: 0, max: None }),
            '+' => Ok(Token::Repeat { min: 1, max: None }),
            '?' => Ok(Token::Repeat { min: 0, max: Some(1) }),
            '{' => match counter_name(&mut cursor) {
                Some(_) if !options.counters => Err(ErrorKind::UnexpectedCounter),
                Some(name) => Ok(Token::Atom(NodeKind::Counter(assembler.counter(name)))),
                None => counted_repeat(&mut cursor),
            },
            '^' => Ok(Token::Atom(NodeKind::LineStart)),
            '$' => Ok(Token::Atom(NodeKind::LineEnd)),
            '.' if flags.dot_matches_newline => Ok(symbols(options.everything())),
            '.' => Ok(symbols(options.everything().difference(&SymbolSet::single('\n')))),
            '[' => Ok(symbols(bracket(&mut cursor, options, assembler))),
            '\\' if cursor.eat("<") || cursor.eat(">") => Err(ErrorKind::WordBoundary),
            '\\' => escape(&mut cursor, options).and_then(|item| match item {
                Item::Character(character) => options.literal(character).map(symbols),
                Item::Class(set) => Ok(symbols(set)),
            }),
            _ => options.literal(character).map(symbols),
        };
        if matches!(token, Ok(Token::Repeat { .. })) && cursor.eat("?") {
            assembler.error(ErrorKind::LazyRepeat, start..cursor.at);
        }
        // A stand-in for a bad token keeps one slip from causing more errors.
        let token = token.unwrap_or_else(|kind| {
            assembler.error(kind, start..cursor.at);
            if character == '(' { Token::Open } else { Token::Atom(NodeKind::Empty) }
        });
        assembler.push(token, start..cursor.at);
    }
}

/// Steps over what may follow `(`. Nothing is captured, so a group's name changes nothing.
fn opening(cursor: &mut Cursor, flags: &mut Flags) -> Result<Opening, ErrorKind> {
    if !cursor.eat("?") || cursor.eat(":") {
        return Ok(Opening::Group);
    }
    if let Some(opening) = set_flags(cursor, flags) {
        return Ok(opening);
    }
    if ["=", "!", "<=", "<!"].into_iter().any(|prefix| cursor.eat(prefix)) {
        return Err(ErrorKind::Lookaround);
    }
    if cursor.eat("P=") {
        return Err(ErrorKind::Backreference);
    }
    let named = (cursor.eat("<") || cursor.eat("P<")) && name(cursor).is_some() && cursor.eat(">");
    if named { Ok(Opening::Group) } else { Err(ErrorKind::UnknownGroup) }
}

/// Steps over `is-i:` or `i)`. The flag `m` changes nothing, as `^` and `$` always mean a line's.
fn set_flags(cursor: &mut Cursor, flags: &mut Flags) -> Option<Opening> {
    let mut ahead = cursor.clone();
    let on = ahead.eat_while(|flag| "ism".contains(flag));
    let off = if ahead.eat("-") { ahead.eat_while(|flag| "is".contains(flag)) } else { "" };
    let opening = match ahead.next()? {
        _ if on.is_empty() && off.is_empty() => return None,
        ':' => Opening::Group,
        ')' => Opening::FlagsAlone,
        _ => return None,
    };
    let updated = |was_on: bool, flag: char| (was_on || on.contains(flag)) && !off.contains(flag);
    flags.ignore_case = updated(flags.ignore_case, 'i');
    flags.dot_matches_newline = updated(flags.dot_matches_newline, 's');
    *cursor = ahead;
    Some(opening)
}

fn name<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let begins = cursor.rest().starts_with(|it: char| it.is_alphabetic() || it == '_');
    begins.then(|| cursor.eat_while(|it| it.is_alphanumeric() || it == '_'))
}

fn counter_name<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let mut ahead = cursor.clone();
    let name = name(&mut ahead).filter(|_| ahead.eat("}"))?;
    *cursor = ahead;
    Some(name)
}

fn counted_repeat(cursor: &mut Cursor) -> Result<Token, ErrorKind> {
    let min = cursor.number();
    let max = if cursor.eat(",") { cursor.number() } else { min };
    if !cursor.eat("}") || min.or(max).is_none() {
        return Err(ErrorKind::BadRepeat);
    }
    let min = min.unwrap_or(0);
    if max.is_some_and(|max| max < min) {
        return Err(ErrorKind::BackwardRepeat);
    }
    Ok(Token::Repeat { min, max })
}
