//! The short form for class: `NAME  pattern` on each line, and no `%%`.

use super::Cursor;
use crate::lexer::pattern::{self, Dialect};
use crate::lexer::{Action, Fault, Returns, Rule};

pub(super) fn read<'a>(cursor: &mut Cursor<'a>, dialect: &mut Dialect<'a>) -> Vec<Rule> {
    // Every line is also a definition, and may be used before it stands.
    let mut lines = Vec::new();
    while !cursor.is_done() && !cursor.has_given_up() {
        cursor.eat_while(char::is_whitespace);
        let start = cursor.at;
        if cursor.sees("/*") {
            cursor.skip_enclosed("/*", "*/");
            continue;
        }
        if !(cursor.is_done() || cursor.sees("#") || cursor.sees("//")) {
            let name = token_name(cursor);
            let spaced = !cursor.eat_while(|it| it.is_whitespace() && it != '\n').is_empty();
            let span = cursor.at..cursor.at + cursor.line().trim_end().len();
            match name {
                Some(name) if spaced && !span.is_empty() => {
                    dialect.define(name, span.clone());
                    lines.push((name, span));
                }
                _ => {
                    let what = "`NAME  pattern`, or a line `%%` before flex's rules";
                    cursor.fail(Fault::Expected(what), start..span.end);
                }
            }
        }
        cursor.next_line();
    }
    if lines.is_empty() && cursor.notes.errors.is_empty() {
        cursor.fail(Fault::Empty, 0..0);
    }

    let mut rules = Vec::new();
    for (name, line) in lines {
        if cursor.has_given_up() {
            break;
        }
        cursor.at = line.start;
        let Some(pattern) = pattern::read(cursor, dialect, false) else { continue };
        let span = line.start..cursor.at;
        if !cursor.line().trim().is_empty() {
            let why = "a blank ends the pattern; write `\" \"` to match one";
            cursor.fail(Fault::Misplaced(why), cursor.here());
        }
        let skipped = name.eq_ignore_ascii_case("skip") || name == "_";
        let returns = if skipped { Returns::Nothing } else { Returns::Name(name.to_owned()) };
        let action = Action { returns, ..Action::default() };
        let text = cursor.source[span.clone()].to_owned();
        rules.push(Rule { text, span, conditions: vec![0], action, pattern });
    }
    rules
}

/// A name, or a character in single quotes as a grammar writes it.
fn token_name<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let start = cursor.at;
    let name = if cursor.sees("'") {
        Some(cursor.eat_while(|it| !it.is_whitespace())).filter(|it| it[1..].ends_with('\''))
    } else {
        cursor
            .rest()
            .starts_with(|it: char| it.is_alphabetic() || it == '_')
            .then(|| cursor.eat_while(|it| it.is_alphanumeric() || matches!(it, '_' | '-')))
    };
    name.filter(|_| cursor.at > start)
}
