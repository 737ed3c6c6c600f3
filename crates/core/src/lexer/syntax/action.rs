//! Code among the rules. It ends at the first line end outside braces, strings and comments.

use super::kind::FlexKind as Kind;
use super::parser::Parser;
use crate::lexer::c_tokens::{c_tokens, quoted_length};
use crate::lexer::cursor::Cursor;
use crate::lexer::error::Error;

/// Takes code as a node of this kind, and then the end of its last line.
pub(super) fn code(parser: &mut Parser, kind: Kind) {
    if parser.cursor.sees("%{") {
        parser.percent_braces(kind, "%}");
        return parser.finish_line(Kind::Ignored);
    }
    let code = pass_code(&mut parser.cursor);
    if kind != Kind::Action && code.is_some_and(is_only_comments) {
        parser.piece(Kind::Comment);
    } else {
        parser.tree.open(kind);
        parser.piece(if code.is_some() { Kind::Code } else { Kind::Error });
        parser.tree.close();
    }
    if code.is_some() {
        parser.finish_line(Kind::Ignored);
    }
}

/// Takes what stands where no action can, such as after the brace of a scope. It reaches as far as
/// an action would, and is a piece of this kind unless it is only comments.
pub(super) fn skip(parser: &mut Parser, kind: Kind) {
    let start = parser.cursor.at;
    if parser.cursor.sees("%{") {
        parser.cursor.skip_enclosed("%{", "%}");
    } else if pass_code(&mut parser.cursor).is_none() {
        return parser.piece(Kind::Error);
    }
    let is_comment = is_only_comments(&parser.cursor.source[start..parser.cursor.at]);
    parser.piece(if is_comment { Kind::Comment } else { kind });
    parser.finish_line(kind);
}

fn is_only_comments(code: &str) -> bool {
    code.starts_with('/') && c_tokens(code).is_empty()
}

/// Passes code up to the line end that ends it, and returns it. If a brace is never closed, passes
/// on to the next rule and returns `None`.
fn pass_code<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let start = cursor.at;
    let mut depth = 0_isize;
    let mut outermost_brace = start;
    // flex counts the braces in `//` comments, which code uses to balance the arms of an `#if`.
    let mut counts_like_flex = false;
    loop {
        cursor.eat_while(|it| !matches!(it, '{' | '}' | '"' | '\'' | '/' | '\n'));
        match cursor.rest().as_bytes() {
            [] | [b'\n', ..] if depth <= 0 => break,
            [] => {
                recover(cursor, outermost_brace);
                return None;
            }
            [b'\n', ..] => {
                cursor.at += 1;
                counts_like_flex |= cursor.line().trim_start().starts_with('#');
            }
            [b'/', b'*', ..] => {
                cursor.skip_enclosed("/*", "*/");
            }
            [b'/', b'/', ..] if !counts_like_flex => {
                cursor.eat_while(|it| it != '\n');
            }
            [b'"' | b'\'', ..] => cursor.at += quoted_length(cursor.rest()),
            [b'{', ..] => {
                if depth == 0 {
                    outermost_brace = cursor.at;
                }
                depth += 1;
                cursor.at += 1;
            }
            [b'}', ..] => {
                depth -= 1;
                cursor.at += 1;
            }
            _ => cursor.at += 1,
        }
    }
    // The `\r` of a Windows line end is no code.
    let code = cursor.source[start..cursor.at].trim_end_matches('\r');
    cursor.at = start + code.len();
    Some(code)
}

/// After a brace that is never closed, goes on at the next line that looks like a rule.
fn recover(cursor: &mut Cursor, brace: usize) {
    cursor.fail(Error::Unclosed("{"), brace..brace + 1);
    cursor.notes.reread += cursor.at - brace;
    cursor.at = brace;
    cursor.next_line();
    while cursor.rest().starts_with([' ', '\t', '\r', '\n', '{', '}', '#']) {
        cursor.next_line();
    }
}
