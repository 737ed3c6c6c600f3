//! The short form for class: `NAME  pattern` on each line, and no `%%`.

use super::kind::FlexKind as Kind;
use super::parser::Parser;
use crate::Span;
use crate::lexer::cursor::Cursor;
use crate::lexer::error::Error;

/// What is not whitespace.
enum Item {
    Rule { name: Span, pattern: Span },
    Other(Kind, Span),
}

/// Every rule is also a definition, and may be used before it stands. So all the rules are found
/// before any pattern is parsed.
pub(super) fn parse(parser: &mut Parser) {
    let items = items(parser);
    let end = parser.cursor.at;
    let has_rule = items.iter().any(|item| matches!(item, Item::Rule { .. }));
    if !has_rule && parser.cursor.error_count() == 0 {
        parser.cursor.fail(Error::Empty, 0..0);
    }
    for item in items {
        match item {
            Item::Rule { name, pattern } => rule(parser, name, pattern),
            Item::Other(kind, span) => {
                parser.tree.piece(Kind::Whitespace, span.start);
                parser.tree.piece(kind, span.end);
            }
        }
    }
    parser.tree.piece(Kind::Whitespace, end);
}

fn items(parser: &mut Parser) -> Vec<Item> {
    let Parser { cursor, dialect, .. } = parser;
    let mut items = Vec::new();
    while !cursor.is_done() && !cursor.has_given_up() {
        cursor.eat_while(char::is_whitespace);
        let start = cursor.at;
        if cursor.sees("/*") {
            cursor.skip_enclosed("/*", "*/");
            items.push(Item::Other(Kind::Comment, start..cursor.at));
            continue;
        }
        if cursor.is_done() || cursor.sees("#") || cursor.sees("//") {
            items.push(Item::Other(Kind::Comment, start..start + cursor.line().len()));
            cursor.next_line();
            continue;
        }
        let name = token_name(cursor);
        let is_spaced = !cursor.eat_while(|it| it.is_whitespace() && it != '\n').is_empty();
        let pattern = cursor.at..cursor.at + cursor.line().trim_end().len();
        match name {
            Some(name) if is_spaced && !pattern.is_empty() => {
                dialect.define(name, pattern.clone());
                items.push(Item::Rule { name: start..start + name.len(), pattern });
            }
            _ => {
                let what = "`NAME  pattern`, or a line `%%` before flex's rules";
                cursor.fail(Error::Expected(what), start..pattern.end);
                items.push(Item::Other(Kind::Error, start..pattern.end));
            }
        }
        cursor.next_line();
    }
    items
}

fn rule(parser: &mut Parser, name: Span, mut pattern: Span) {
    parser.cursor.at = pattern.start;
    let line_end = pattern.start + parser.cursor.line().len();
    if !parser.cursor.has_given_up() && parser.pattern(false) {
        let cursor = &mut parser.cursor;
        if cursor.line().trim().is_empty() {
            // It may end in an escaped blank, which was trimmed off.
            pattern.end = cursor.at.clamp(pattern.end, line_end);
        } else {
            let why = "a blank ends the pattern; write `\" \"` to match one";
            cursor.fail(Error::Misplaced(why), cursor.here());
        }
    }
    let tree = &mut parser.tree;
    tree.piece(Kind::Whitespace, name.start);
    tree.open(Kind::Rule);
    tree.piece(Kind::Name, name.end);
    tree.piece(Kind::Whitespace, pattern.start);
    tree.piece(Kind::Pattern, pattern.end);
    tree.close();
}

/// A name, or a character in single quotes as a grammar writes it.
fn token_name<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    if cursor.sees("'") {
        let word = cursor.eat_while(|it| !it.is_whitespace());
        word[1..].ends_with('\'').then_some(word)
    } else if cursor.rest().starts_with(|it: char| it.is_alphabetic() || it == '_') {
        Some(cursor.eat_while(|it| it.is_alphanumeric() || matches!(it, '_' | '-')))
    } else {
        None
    }
}
