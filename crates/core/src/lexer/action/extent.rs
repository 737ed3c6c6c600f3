//! Where an action ends: at the first line end outside braces, strings and comments.

use crate::lexer::Fault;
use crate::lexer::read::Cursor;

/// Passes an action and its line end, and returns its code.
pub(crate) fn pass<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    let start = cursor.at;
    if cursor.sees("%{") {
        cursor.skip_enclosed("%{", "%}");
        let code = &cursor.source[start + 2..cursor.at];
        cursor.next_line();
        return code.strip_suffix("%}").unwrap_or(code);
    }
    let mut depth = 0;
    let mut outermost = start;
    // flex counts the braces in `//` comments, which code uses to balance the arms of an `#if`.
    let mut counts_like_flex = false;
    loop {
        cursor.eat_while(|it| !matches!(it, '{' | '}' | '"' | '\'' | '/' | '\n'));
        match cursor.rest().as_bytes() {
            [] | [b'\n', ..] if depth <= 0 => break,
            [] | [b'\n', b'%', b'%', ..] => return recover(cursor, outermost),
            [b'\n', ..] => {
                cursor.at += 1;
                counts_like_flex |= cursor.line().trim_start().starts_with('#');
            }
            [b'/', b'*', ..] => cursor.skip_enclosed("/*", "*/"),
            [b'/', b'/', ..] if !counts_like_flex => _ = cursor.eat_while(|it| it != '\n'),
            [b'"' | b'\'', ..] => cursor.at += quoted_length(cursor.rest()),
            [byte, ..] => {
                if *byte == b'{' && depth == 0 {
                    outermost = cursor.at;
                }
                depth += i32::from(*byte == b'{') - i32::from(*byte == b'}');
                cursor.at += 1;
            }
        }
    }
    let code = &cursor.source[start..cursor.at];
    cursor.next_line();
    code
}

/// The length of the string or character that `code` starts with. An open one ends with its line.
pub(super) fn quoted_length(code: &str) -> usize {
    let bytes = code.as_bytes();
    let mut at = 1;
    while let Some(&byte) = bytes.get(at).filter(|&&byte| byte != b'\n') {
        at += if byte == b'\\' { 2 } else { 1 };
        if byte == bytes[0] {
            break;
        }
    }
    at.min(bytes.len())
}

/// After a brace that is never closed, goes on at the next line that looks like a rule.
fn recover<'a>(cursor: &mut Cursor<'a>, brace: usize) -> &'a str {
    cursor.fail(Fault::Unclosed("{"), brace..brace + 1);
    cursor.notes.reread += cursor.at - brace;
    cursor.at = brace;
    cursor.next_line();
    while cursor.rest().starts_with([' ', '\t', '\r', '\n', '{', '}', '#']) {
        cursor.next_line();
    }
    ""
}
