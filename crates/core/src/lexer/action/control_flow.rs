//! Which tokens of an action run every time.

use crate::lexer::c_tokens::bracketed_length;

/// For each token, whether it is sure to run: it is under no `if`, loop, `switch`, `?` or `#if`,
/// and no jump can pass it by.
pub(super) fn certainty(tokens: &[&str]) -> Vec<bool> {
    let mut certain = vec![false; tokens.len()];
    let mut preprocessor_depth = 0;
    let mut at = 0;
    while at < tokens.len() {
        let token = tokens[at];
        let directive = token.strip_prefix('#').map(str::trim_start).unwrap_or_default();
        if directive.starts_with("if") {
            preprocessor_depth += 1;
        } else if directive.starts_with("endif") {
            preprocessor_depth -= 1;
        }
        let is_guard = matches!(token, "if" | "else" | "for" | "while" | "switch" | "catch" | "?");
        if is_guard || is_jump(token) {
            let statement = &tokens[at..at + statement_length(&tokens[at..])];
            certain[at] = !is_guard && preprocessor_depth <= 0;
            // A `break` in a loop or a `switch` only leaves that.
            let leaves = |it: &&str| is_jump(it) && (*it != "break" || !holds_breaks(statement));
            if statement.iter().any(leaves) {
                break;
            }
            at += statement.len();
        } else {
            certain[at] = preprocessor_depth <= 0;
            at += 1;
        }
    }
    certain
}

fn is_jump(token: &str) -> bool {
    matches!(token, "return" | "break" | "goto" | "REJECT" | "yyterminate")
}

fn holds_breaks(statement: &[&str]) -> bool {
    matches!(statement[0], "for" | "while" | "switch")
}

/// Up to the first `;` or the end of the first block, outside parentheses.
fn statement_length(tokens: &[&str]) -> usize {
    let mut at = 0;
    while let Some(&token) = tokens.get(at) {
        at += if matches!(token, "(" | "{") { bracketed_length(&tokens[at..]) } else { 1 };
        if matches!(token, ";" | "{") {
            break;
        }
    }
    at
}
