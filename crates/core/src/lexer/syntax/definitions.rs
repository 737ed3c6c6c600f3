//! The first section: definitions, start conditions, options and code.

use super::kind::FlexKind as Kind;
use super::options;
use super::parser::Parser;
use crate::Span;
use crate::lexer::cursor::{Cursor, is_blank, starts_name};
use crate::lexer::error::Error;

/// Parses up to and past the first `%%`.
pub(super) fn parse(parser: &mut Parser) {
    let mut indented_separator = None;
    parser.tree.open(Kind::DefinitionsSection);
    while !parser.cursor.is_at_section_end() {
        if parser.blanks() || parser.cursor.at_line_end() {
            if parser.cursor.sees("%%") {
                indented_separator.get_or_insert(parser.cursor.at..parser.cursor.at + "%%".len());
            }
            parser.finish_line(Kind::IndentedCode);
        } else {
            unindented_line(parser);
        }
    }
    parser.tree.close();
    if parser.eat("%%", Kind::Separator) {
        parser.finish_line(Kind::Ignored);
    } else {
        report_missing_separator(&mut parser.cursor, indented_separator);
    }
}

fn report_missing_separator(cursor: &mut Cursor, indented_separator: Option<Span>) {
    if let Some(span) = indented_separator {
        // Everything after it was read as the wrong section.
        cursor.notes.errors.retain(|error| error.span.start < span.start);
        cursor.fail(Error::Misplaced("`%%` must stand at the start of its line"), span);
    } else if !matches!(cursor.notes.last_error(), Some(Error::Unclosed(_))) {
        let end = cursor.source.trim_end().len();
        cursor.fail(Error::NoRulesSection, end..end);
    }
}

fn unindented_line(parser: &mut Parser) {
    let errors_before = parser.cursor.error_count();
    let line = parser.cursor.line();
    let is_line_marker =
        line.strip_prefix('#').is_some_and(|it| it.trim_start().starts_with("line"));
    if line.starts_with("%{") {
        parser.code_block();
    } else if line.starts_with('%') {
        directive(parser);
    } else if line.starts_with(starts_name) {
        definition(parser);
    } else if !is_line_marker {
        only_comments(parser);
    }
    let has_failed = parser.cursor.error_count() > errors_before;
    parser.finish_line(if has_failed { Kind::Error } else { Kind::Ignored });
}

fn definition(parser: &mut Parser) {
    parser.tree.open(Kind::Definition);
    let start = parser.cursor.at;
    let name = parser.name().unwrap_or_default();
    let name_span = start..parser.cursor.at;
    parser.blanks();
    let text = parser.cursor.line().trim_end_matches(is_blank);
    let pattern_span = parser.cursor.at..parser.cursor.at + text.len();
    parser.eat(text, Kind::Pattern);
    if text.is_empty() {
        parser.cursor.fail(Error::Expected("a pattern after this name"), name_span);
    } else if !parser.dialect.define(name, pattern_span) {
        parser.cursor.fail(Error::DefinedTwice(name.to_owned()), name_span);
    }
    parser.tree.close();
}

/// A `%` and what follows it. flex ignores the case of the word.
fn directive(parser: &mut Parser) {
    let start = parser.cursor.at;
    parser.cursor.eat("%");
    let word = parser.cursor.eat_while(|it| it.is_ascii_alphabetic()).to_ascii_lowercase();
    let kind = match word.as_str() {
        "option" => Kind::Options,
        "top" => Kind::Top,
        "pointer" | "array" => return parser.piece(Kind::Directive),
        // The table sizes of the first lex, which flex ignores.
        "a" | "c" | "e" | "k" | "n" | "o" | "p" | "r" => return parser.piece(Kind::Directive),
        _ if word.starts_with('s') => Kind::InclusiveConditions,
        _ if word.starts_with('x') => Kind::ExclusiveConditions,
        _ => return unknown_directive(parser, start),
    };
    parser.tree.open(kind);
    parser.piece(Kind::Directive);
    match kind {
        Kind::Options => options::parse(parser),
        Kind::Top => top_block(parser, start),
        _ => condition_names(parser),
    }
    parser.tree.close();
}

fn unknown_directive(parser: &mut Parser, start: usize) {
    parser.cursor.eat_while(|it| !it.is_whitespace());
    parser.piece(Kind::Error);
    let span = start..parser.cursor.at;
    let error = match &parser.cursor.source[span.clone()] {
        "%}" => Error::Misplaced("this `%}` closes no `%{`"),
        word => Error::UnknownDirective(word.to_owned()),
    };
    parser.cursor.fail(error, span);
}

/// The `{ … }` of the `%top` at `start`.
fn top_block(parser: &mut Parser, start: usize) {
    parser.blanks();
    if !parser.cursor.sees("{") {
        return parser.cursor.fail(Error::Expected("`{` after `%top`"), start..parser.cursor.at);
    }
    parser.tree.open(Kind::CodeBlock);
    parser.eat("{", Kind::Punctuation);
    match closing_brace(parser.cursor.rest()) {
        Some(offset) => parser.cursor.at += offset,
        None => {
            parser.cursor.fail(Error::Unclosed("%top{"), start..parser.cursor.at);
            parser.cursor.at = parser.cursor.source.len();
        }
    }
    parser.piece(Kind::Code);
    parser.eat("}", Kind::Punctuation);
    parser.tree.close();
}

/// In `%top`, flex counts every brace, even one in a string or a comment.
fn closing_brace(code: &str) -> Option<usize> {
    let mut depth = 0_usize;
    for (offset, byte) in code.bytes().enumerate() {
        match byte {
            b'{' => depth += 1,
            b'}' if depth == 0 => return Some(offset),
            b'}' => depth -= 1,
            _ => {}
        }
    }
    None
}

fn condition_names(parser: &mut Parser) {
    let mut has_name = false;
    loop {
        parser.blanks();
        let next = parser.cursor.here();
        if parser.eat(",", Kind::Error) {
            let why = "blanks, not commas, separate start conditions here";
            parser.cursor.fail(Error::Misplaced(why), next);
        } else if parser.name().is_some() {
            has_name = true;
        } else if has_name {
            return only_comments(parser);
        } else {
            return parser.cursor.fail(Error::Expected("the name of a start condition"), next);
        }
    }
}

/// Only comments may be left on the line.
fn only_comments(parser: &mut Parser) {
    parser.blanks_and_comments();
    let cursor = &mut parser.cursor;
    if cursor.sees("//") {
        cursor.fail(Error::Misplaced("flex takes only `/* */` comments here"), cursor.here());
    } else if let Some(found) = cursor.line().chars().next() {
        cursor.fail(Error::Stray(found), cursor.here());
    }
}
