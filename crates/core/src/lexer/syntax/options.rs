//! `%option` lines. Most options shape only flex's C code, and are checked for their spelling.

use super::kind::FlexKind as Kind;
use super::parser::Parser;
use crate::lexer::cursor::Cursor;
use crate::lexer::error::Error;

/// Options that are on, or off after `no`, and that change no match.
const SWITCHES: &str = "7bit 8bit align always-interactive array backup batch bison-bridge \
    bison-locations c++ debug default ecs fast full input interactive line main meta-ecs \
    never-interactive perf-report pointer read reentrant reject rewrite stack stdinit stdout \
    tables-verify unistd unput verbose warn yyalloc yyfree yyinput yylineno yymore yypanic \
    yyread yyrealloc yyunput yywrap yy_pop_state yy_push_state yy_top_state yy_scan_buffer \
    yy_scan_bytes yy_scan_string";

/// Each of these makes two more switches, after `yyget_` and `yyset_`.
const ACCESSORS: &str = "column debug extra in leng lineno lloc lval out text";

/// Options that take `="value"`.
const SETTINGS: &str = "bufsize emit extra-type header header-file outfile post-action \
    pre-action prefix tables-file user-init yyclass yydecl yylmax yyterminate";

/// An option's name as flex understands it: in any case, and switched over by each `no` before it.
pub(in crate::lexer) struct OptionName {
    pub name: String,
    pub is_on: bool,
}

impl OptionName {
    pub(in crate::lexer) fn new(word: &str) -> Self {
        let lowercase = word.to_ascii_lowercase();
        let mut name = lowercase.as_str();
        let mut is_on = true;
        while let Some(rest) = name.strip_prefix("no") {
            name = rest;
            is_on = !is_on;
        }
        Self { name: name.to_owned(), is_on }
    }
}

/// Parses what follows `%option`.
pub(super) fn parse(parser: &mut Parser) {
    loop {
        parser.blanks_and_comments();
        if parser.cursor.at_line_end() {
            return;
        }
        parser.tree.open(Kind::Option);
        let can_go_on = option(parser);
        parser.tree.close();
        if !can_go_on {
            return;
        }
    }
}

/// Takes one option, and tells whether the rest of the line can still be understood.
fn option(parser: &mut Parser) -> bool {
    let start = parser.cursor.at;
    let word = parser.cursor.eat_while(|it| !matches!(it, ' ' | '\t' | '\r' | '\n' | '='));
    let span = start..parser.cursor.at;
    parser.piece(Kind::Name);
    if word.is_empty() {
        parser.cursor.fail(Error::Expected("an option"), parser.cursor.here());
        return false;
    }
    let OptionName { name, is_on } = OptionName::new(word);
    match name.as_str() {
        "caseless" | "case-insensitive" => parser.dialect.ignore_case = is_on,
        "caseful" | "case-sensitive" => parser.dialect.ignore_case = !is_on,
        "lex-compat" => parser.dialect.lex_compatible = is_on,
        "posix-compat" => parser.dialect.posix_compatible = is_on,
        _ if is_switch(&name) => {}
        _ if lists(SETTINGS, &name) => {
            if !value(parser) {
                parser.cursor.fail(Error::Expected("`=\"…\"` after this"), span);
                return false;
            }
        }
        _ => {
            parser.cursor.fail(Error::UnknownOption(word.to_owned()), span);
            value(parser);
        }
    }
    true
}

fn is_switch(name: &str) -> bool {
    let accessed = name.strip_prefix("yyget_").or(name.strip_prefix("yyset_"));
    lists(SWITCHES, name) || accessed.is_some_and(|it| lists(ACCESSORS, it))
}

fn lists(list: &str, name: &str) -> bool {
    list.split(' ').any(|it| it == name)
}

/// Takes `="text"` or `=123`, if that is next.
fn value(parser: &mut Parser) -> bool {
    let Some(end) = value_end(&parser.cursor) else { return false };
    parser.blanks();
    parser.eat("=", Kind::Punctuation);
    parser.blanks();
    parser.cursor.at = end;
    parser.piece(Kind::Value);
    true
}

fn value_end(cursor: &Cursor) -> Option<usize> {
    let mut ahead = Cursor::new(cursor.rest());
    ahead.eat_blanks();
    if !ahead.eat("=") {
        return None;
    }
    ahead.eat_blanks();
    let is_whole = if ahead.eat("\"") {
        ahead.eat_while(|it| !matches!(it, '"' | '\n'));
        ahead.eat("\"")
    } else {
        !ahead.eat_while(|it| it.is_ascii_digit()).is_empty()
    };
    is_whole.then_some(cursor.at + ahead.at)
}
