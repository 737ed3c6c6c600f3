//! What follows a backslash in the standard syntax.

use super::cursor::Cursor;
use super::sets::{posix_class, unicode_class};
use super::{ErrorKind, Options};
use crate::alphabet::SymbolSet;

/// One character can end a range, and a class cannot.
pub(super) enum Item {
    Character(char),
    Class(SymbolSet),
}

/// Reads an escape whose backslash is behind the cursor.
pub(super) fn escape(cursor: &mut Cursor, options: &Options) -> Result<Item, ErrorKind> {
    let letter = cursor.next().ok_or(ErrorKind::TrailingBackslash)?;
    let class = |name: &str, set: Option<SymbolSet>| match set {
        Some(set) => Ok(Item::Class(options.set(set, letter.is_ascii_uppercase()))),
        None => Err(ErrorKind::UnknownClass(name.to_owned())),
    };
    let character = match letter {
        'd' | 'D' => return class("digit", posix_class("digit")),
        'w' | 'W' => {
            let word = posix_class("alnum").map(|set| set.union(&SymbolSet::single('_')));
            return class("word", word);
        }
        's' | 'S' => return class("space", posix_class("space")),
        'p' | 'P' => {
            let name = class_name(cursor)?;
            return class(name, unicode_class(name));
        }
        'x' => code_point(cursor, 2)?,
        'u' => code_point(cursor, 4)?,
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'f' => '\x0C',
        'v' => '\x0B',
        'a' => '\x07',
        '0' if !cursor.rest().starts_with(|next: char| next.is_ascii_digit()) => '\0',
        '1'..='9' | 'k' => return Err(ErrorKind::Backreference),
        'b' | 'B' | 'A' | 'z' | 'Z' => return Err(ErrorKind::WordBoundary),
        _ if letter.is_ascii_alphanumeric() => return Err(ErrorKind::UnknownEscape(letter)),
        _ => letter,
    };
    Ok(Item::Character(character))
}

/// `{Han}`, or one letter.
fn class_name<'a>(cursor: &mut Cursor<'a>) -> Result<&'a str, ErrorKind> {
    let rest = cursor.rest();
    if !cursor.eat("{") {
        return Ok(&rest[..cursor.next().map_or(0, char::len_utf8)]);
    }
    let name = cursor.eat_while(|it| it.is_alphanumeric() || " _-=:".contains(it));
    if cursor.eat("}") { Ok(name) } else { Err(ErrorKind::UnknownClass(format!("{{{name}"))) }
}

/// Any number of hexadecimal digits in braces, or exactly `digits` of them.
fn code_point(cursor: &mut Cursor, digits: usize) -> Result<char, ErrorKind> {
    let hexadecimal = if cursor.eat("{") {
        let inside = cursor.eat_while(|it| it.is_ascii_hexdigit());
        cursor.eat("}").then_some(inside)
    } else {
        let next = cursor.rest().get(..digits);
        next.filter(|next| next.bytes().all(|it| it.is_ascii_hexdigit()) && cursor.eat(next))
    };
    let number = hexadecimal.and_then(|text| u32::from_str_radix(text, 16).ok());
    number.and_then(char::from_u32).ok_or(ErrorKind::BadCodePoint)
}
