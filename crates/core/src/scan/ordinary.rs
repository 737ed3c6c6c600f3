//! A lexer's inner loop.
//!
//! Nearly every token is of a plain rule and ends where the machine dies. So this loop asks what a
//! state accepts only then, and stops at any other token, which the scanner takes with more care.

use super::DEFAULT_RULE;
use super::walk::TokenEnd;
use crate::Silent;
use crate::pack::scheme::Moves;
use crate::table::{ColumnMap, Visit};

/// Fills `found` from `at` on, and gives how many tokens that was.
pub(super) struct OrdinaryTokens<'a> {
    pub input: &'a [u8],
    pub at: usize,
    pub at_line_start: bool,
    pub start_within_line: usize,
    pub start_of_line: usize,
    /// By rule. One past the end is plain.
    pub is_plain: &'a [bool],
    pub found: &'a mut [TokenEnd],
}

impl Visit for OrdinaryTokens<'_> {
    type Output = usize;

    #[inline(never)]
    fn visit(self, moves: impl Moves, map: impl ColumnMap) -> usize {
        let Self { input, mut at, start_within_line, start_of_line, is_plain, found, .. } = self;
        let mut state = if self.at_line_start { start_of_line } else { start_within_line };
        for (count, token) in found.iter_mut().enumerate() {
            let start = at;
            loop {
                let Some(&byte) = input.get(at) else { return count };
                let Some(next) = moves.next(state, map.column(byte), &mut Silent) else { break };
                state = next;
                at += 1;
            }
            let mut rule = moves.accept(state);
            if at == start || rule == DEFAULT_RULE {
                let may_back_up = at > start + 1;
                if may_back_up {
                    return count;
                }
                rule = DEFAULT_RULE;
                at = start + 1;
            }
            if is_plain.get(rule as usize) == Some(&false) {
                return count;
            }
            *token = TokenEnd { rule, end: at };
            // Without `^` there is one start, and the next token need not wait for this test.
            state = start_within_line;
            if start_within_line != start_of_line && input[at - 1] == b'\n' {
                state = start_of_line;
            }
        }
        found.len()
    }
}
