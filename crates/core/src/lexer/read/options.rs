//! `%option` lines. Most options shape only flex's C code, and are checked for their spelling.

use super::{Cursor, Header};
use crate::lexer::Fault;

/// Options that are on, or off after `no`, and that change no match.
const SWITCHES: &str = "7bit 8bit align always-interactive array backup batch bison-bridge \
    bison-locations c++ debug ecs fast full input interactive line main meta-ecs \
    never-interactive perf-report pointer read reentrant reject rewrite stack stdinit stdout \
    tables-verify unistd unput verbose warn yyalloc yyfree yyinput yylineno yymore yypanic \
    yyread yyrealloc yyunput yywrap yy_pop_state yy_push_state yy_top_state yy_scan_buffer \
    yy_scan_bytes yy_scan_string";

/// Each of these makes two more switches, after `yyget_` and `yyset_`.
const ACCESSORS: &str = "column debug extra in leng lineno lloc lval out text";

/// Options that take `="value"`.
const SETTINGS: &str = "bufsize emit extra-type header header-file outfile post-action \
    pre-action prefix tables-file user-init yyclass yydecl yylmax yyterminate";

pub(super) fn read(cursor: &mut Cursor, header: &mut Header) {
    loop {
        cursor.eat_blanks();
        if cursor.sees("/*") {
            cursor.skip_enclosed("/*", "*/");
            continue;
        }
        if cursor.at_line_end() {
            return;
        }
        let start = cursor.at;
        let word = cursor.eat_while(|it| !matches!(it, ' ' | '\t' | '\r' | '\n' | '='));
        let lower = word.to_ascii_lowercase();
        let name = lower.trim_start_matches("no");
        let on = (lower.len() - name.len()).is_multiple_of(4);
        let accessor = name.strip_prefix("yyget_").or(name.strip_prefix("yyset_"));
        match name {
            "caseless" | "case-insensitive" => header.dialect.ignore_case = on,
            "caseful" | "case-sensitive" => header.dialect.ignore_case = !on,
            "lex-compat" => header.dialect.lex_compatible = on,
            "posix-compat" => header.dialect.posix_compatible = on,
            "default" => header.no_default = (!on).then_some(start..cursor.at),
            _ if lists(SWITCHES, name) || accessor.is_some_and(|it| lists(ACCESSORS, it)) => {}
            _ if lists(SETTINGS, name) => {
                if !value(cursor) {
                    return cursor.fail(Fault::Expected("`=\"…\"` after this"), start..cursor.at);
                }
            }
            _ if word.is_empty() => {
                return cursor.fail(Fault::Expected("an option"), cursor.here());
            }
            _ => {
                cursor.fail(Fault::UnknownOption(word.to_owned()), start..cursor.at);
                value(cursor);
            }
        }
    }
}

fn lists(list: &str, name: &str) -> bool {
    list.split(' ').any(|it| it == name)
}

/// Passes `="text"` or `=123`, if that is next.
fn value(cursor: &mut Cursor) -> bool {
    let start = cursor.at;
    cursor.eat_blanks();
    let assigned = cursor.eat("=");
    cursor.eat_blanks();
    let found = assigned
        && if cursor.eat("\"") {
            cursor.eat_while(|it| !matches!(it, '"' | '\n'));
            cursor.eat("\"")
        } else {
            !cursor.eat_while(|it| it.is_ascii_digit()).is_empty()
        };
    if !found {
        cursor.at = start;
    }
    found
}
