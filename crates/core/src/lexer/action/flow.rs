//! Which words of an action run every time.

use super::words::bracketed_length;

/// For each word, whether it is sure to run: it is under no `if`, loop, `switch`, `?` or `#if`,
/// and no jump can pass it by.
pub(super) fn certainty(words: &[&str]) -> Vec<bool> {
    let mut certain = vec![false; words.len()];
    let mut preprocessor_depth = 0;
    let mut at = 0;
    while at < words.len() {
        let word = words[at];
        let directive = word.strip_prefix('#').map(str::trim_start).unwrap_or_default();
        preprocessor_depth += i32::from(directive.starts_with("if"));
        preprocessor_depth -= i32::from(directive.starts_with("endif"));
        let is_guard = matches!(word, "if" | "else" | "for" | "while" | "switch" | "catch" | "?");
        if is_guard || is_jump(word) {
            let statement = &words[at..at + statement_length(&words[at..])];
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

fn is_jump(word: &str) -> bool {
    matches!(word, "return" | "break" | "goto" | "REJECT" | "yyterminate")
}

fn holds_breaks(statement: &[&str]) -> bool {
    matches!(statement[0], "for" | "while" | "switch")
}

/// Up to the first `;` or the end of the first block, outside parentheses.
fn statement_length(words: &[&str]) -> usize {
    let mut at = 0;
    while let Some(&word) = words.get(at) {
        at += if matches!(word, "(" | "{") { bracketed_length(&words[at..]) } else { 1 };
        if matches!(word, ";" | "{") {
            break;
        }
    }
    at
}
