//! The first section: definitions, start conditions, options and code.

use super::{Cursor, Header, is_blank, options};
use crate::lexer::{Condition, Fault, Warning};

/// Reads up to and past the first `%%`.
pub(super) fn read<'a>(cursor: &mut Cursor<'a>, header: &mut Header<'a>) {
    let mut indented_separator = None;
    while !cursor.is_done() && !cursor.has_given_up() {
        let start = cursor.at;
        if cursor.sees("%%") {
            return cursor.next_line();
        } else if cursor.eat_blanks() || cursor.at_line_end() {
            if cursor.sees("%%") {
                indented_separator.get_or_insert(cursor.at..cursor.at + 2);
            }
        } else if cursor.sees("%{") {
            cursor.skip_enclosed("%{", "\n%}");
            header.code.push(&cursor.source[start + 2..cursor.at]);
        } else if cursor.eat("%") {
            directive(cursor, header);
        } else if let Some(name) = cursor.eat_name() {
            definition(cursor, header, name);
        } else if !(cursor.sees("#") && cursor.line()[1..].trim_start().starts_with("line")) {
            end_line(cursor);
        }
        cursor.next_line();
    }
    if let Some(span) = indented_separator {
        // Everything after it was read as the wrong section.
        cursor.notes.errors.retain(|error| error.span.start < span.start);
        cursor.fail(Fault::Misplaced("`%%` must stand at the start of its line"), span);
    } else if !matches!(cursor.notes.errors.last().map(|it| &it.kind), Some(Fault::Unclosed(_))) {
        let end = cursor.source.trim_end().len();
        cursor.fail(Fault::NoRulesSection, end..end);
    }
}

fn definition<'a>(cursor: &mut Cursor<'a>, header: &mut Header<'a>, name: &'a str) {
    let name_span = cursor.at - name.len()..cursor.at;
    cursor.eat_blanks();
    let text = cursor.line().trim_end_matches(is_blank);
    if text.is_empty() {
        cursor.fail(Fault::Expected("a pattern after this name"), name_span);
    } else if !header.dialect.define(name, cursor.at..cursor.at + text.len()) {
        cursor.fail(Fault::DefinedTwice(name.to_owned()), name_span);
    }
}

/// What follows a `%`. flex ignores its case.
fn directive<'a>(cursor: &mut Cursor<'a>, header: &mut Header<'a>) {
    let start = cursor.at - 1;
    let word = cursor.eat_while(|it| it.is_ascii_alphabetic()).to_ascii_lowercase();
    match word.as_str() {
        "option" => options::read(cursor, header),
        "top" => top_block(cursor, header, start),
        // The table sizes of the first lex mean nothing now.
        "a" | "c" | "e" | "k" | "n" | "o" | "p" | "r" | "pointer" | "array" => {}
        _ if word.starts_with(['s', 'x']) => conditions(cursor, header, word.starts_with('x')),
        _ => {
            cursor.eat_while(|it| !it.is_whitespace());
            let word = cursor.source[start..cursor.at].to_owned();
            let fault = match word.as_str() {
                "%}" => Fault::Misplaced("this `%}` closes no `%{`"),
                _ => Fault::UnknownDirective(word),
            };
            cursor.fail(fault, start..cursor.at);
        }
    }
}

/// `%top{ … }`, in which flex counts every brace.
fn top_block<'a>(cursor: &mut Cursor<'a>, header: &mut Header<'a>, start: usize) {
    cursor.eat_blanks();
    if !cursor.eat("{") {
        return cursor.fail(Fault::Expected("`{` after `%top`"), start..cursor.at);
    }
    let mut depth = 1;
    let end = cursor.rest().bytes().position(|byte| {
        depth += i32::from(byte == b'{') - i32::from(byte == b'}');
        depth == 0
    });
    let length = end.unwrap_or_else(|| {
        cursor.fail(Fault::Unclosed("%top{"), start..cursor.at);
        cursor.rest().len()
    });
    header.code.push(&cursor.rest()[..length]);
    cursor.at += length;
}

fn conditions<'a>(cursor: &mut Cursor<'a>, header: &mut Header<'a>, exclusive: bool) {
    let mut any = false;
    loop {
        cursor.eat_blanks();
        let start = cursor.at;
        if cursor.eat(",") {
            let fault = Fault::Misplaced("blanks, not commas, separate start conditions here");
            cursor.fail(fault, start..cursor.at);
            continue;
        }
        let Some(name) = cursor.eat_name() else { break };
        any = true;
        if header.condition_numbers.contains_key(name) {
            cursor.warn(Warning::DeclaredTwice(name.to_owned()), start..cursor.at);
        } else {
            header.condition_numbers.insert(name, header.conditions.len());
            header.conditions.push(Condition { name: name.to_owned(), exclusive });
        }
    }
    if any {
        end_line(cursor);
    } else {
        cursor.fail(Fault::Expected("the name of a start condition"), cursor.here());
    }
}

/// Only comments may be left on the line.
fn end_line(cursor: &mut Cursor) {
    cursor.eat_blanks();
    while cursor.sees("/*") {
        cursor.skip_enclosed("/*", "*/");
        cursor.eat_blanks();
    }
    if cursor.sees("//") {
        cursor.fail(Fault::Misplaced("flex takes only `/* */` comments here"), cursor.here());
    } else if let Some(found) = cursor.line().chars().next() {
        cursor.fail(Fault::Stray(found), cursor.here());
    }
}
