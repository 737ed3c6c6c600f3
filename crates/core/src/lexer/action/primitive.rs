//! The macros and functions of flex that change what the scanner does next.

use crate::lexer::c_tokens::is_capitals;

/// What flex gives an action to steer the scanner with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Primitive {
    Begin,
    Push,
    Pop,
    /// Changes what is read next, or what is matched.
    Input,
}

impl Primitive {
    pub(super) fn named(name: &str) -> Option<Self> {
        Some(match name {
            "BEGIN" | "yybegin" => Self::Begin,
            "yy_push_state" => Self::Push,
            "yy_pop_state" => Self::Pop,
            "REJECT"
            | "yyreject"
            | "yyless"
            | "yymore"
            | "unput"
            | "yyunput"
            | "input"
            | "yyinput"
            | "yy_set_bol"
            | "yy_switch_to_buffer"
            | "yypush_buffer_state"
            | "yypop_buffer_state"
            | "yy_scan_string"
            | "yy_scan_bytes"
            | "yy_scan_buffer"
            | "yy_flush_buffer"
            | "YY_FLUSH_BUFFER"
            | "YY_NEW_FILE"
            | "switch_streams"
            | "yyrestart" => Self::Input,
            _ => return None,
        })
    }
}

/// The primitive that is used at `tokens[at]`. A variable or a member of its name is none.
pub(super) fn primitive(tokens: &[&str], at: usize) -> Option<Primitive> {
    let is_used = is_capitals(tokens[at]) || tokens.get(at + 1) == Some(&"(");
    let is_member =
        matches!(tokens[..at], [.., "." | "->" | "::"]) && !tokens[at].starts_with("yy");
    Primitive::named(tokens[at]).filter(|_| is_used && !is_member)
}

/// Whether a call of this function ends the program.
pub(super) fn exits(name: &str) -> bool {
    matches!(name, "exit" | "_exit" | "_Exit" | "abort" | "YY_FATAL_ERROR" | "yy_fatal_error")
}
