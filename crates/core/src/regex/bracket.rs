//! Bracket expressions of the standard syntax, such as `[^a-z[:digit:]]`.

use super::cursor::Cursor;
use super::escape::{Item, escape};
use super::sets::posix_class;
use super::{Assembler, ErrorKind, Options, ParseStep};
use crate::Observer;
use crate::alphabet::SymbolSet;

/// Reads the set whose `[` is behind the cursor, and reports each error in it.
pub(super) fn bracket(
    cursor: &mut Cursor,
    options: &Options,
    assembler: &mut Assembler<impl Observer<ParseStep>>,
) -> SymbolSet {
    let opening = cursor.at - 1..cursor.at;
    let negated = cursor.eat("^");
    let first = cursor.at;
    let mut ranges = Vec::new();
    // A `]` that comes first is a member.
    while !assembler.is_full() && (cursor.at == first || !cursor.eat("]")) {
        let start = cursor.at;
        match member(cursor, options) {
            Ok(set) => {
                // A class written again and again takes time, though it adds nothing.
                assembler.count(set.ranges().len().saturating_sub(1), &(start..cursor.at));
                ranges.extend(set.ranges());
            }
            Err(ErrorKind::UnclosedBracket) => {
                assembler.error(ErrorKind::UnclosedBracket, opening);
                break;
            }
            Err(kind) => assembler.error(kind, start..cursor.at),
        }
    }
    options.set(SymbolSet::from_ranges(ranges), negated)
}

/// A character, a range or a class.
fn member(cursor: &mut Cursor, options: &Options) -> Result<SymbolSet, ErrorKind> {
    let low = match item(cursor, options)? {
        Item::Class(set) => return Ok(set),
        Item::Character(low) => low,
    };
    if cursor.rest().starts_with("-]") || !cursor.eat("-") {
        return Ok(SymbolSet::single(low));
    }
    match item(cursor, options)? {
        Item::Class(_) => Err(ErrorKind::ClassInRange),
        Item::Character(high) if high < low => Err(ErrorKind::BackwardRange),
        Item::Character(high) => Ok(SymbolSet::from_ranges([(low.into(), high.into())])),
    }
}

fn item(cursor: &mut Cursor, options: &Options) -> Result<Item, ErrorKind> {
    if let Some(item) = named(cursor) {
        return item;
    }
    match cursor.next().ok_or(ErrorKind::UnclosedBracket)? {
        '\\' => escape(cursor, options),
        character => Ok(Item::Character(character)),
    }
}

/// `[:alpha:]`, or `[.-.]` and `[=a=]`, which stand for their one character.
fn named(cursor: &mut Cursor) -> Option<Result<Item, ErrorKind>> {
    let mut ahead = cursor.clone();
    let item = if ahead.eat("[:") {
        let name = ahead.eat_while(char::is_alphabetic);
        ahead.eat(":]").then_some(())?;
        posix_class(name).map(Item::Class).ok_or_else(|| ErrorKind::UnknownClass(name.to_owned()))
    } else {
        let (_, end) = [("[.", ".]"), ("[=", "=]")].into_iter().find(|it| ahead.eat(it.0))?;
        let character = ahead.next()?;
        ahead.eat(end).then_some(Ok(Item::Character(character)))?
    };
    *cursor = ahead;
    Some(item)
}
