//! The longest match from one position.

use super::RunStep;
use super::memo::Memo;
use super::text::Text;
use super::walk::{Attempt, Walker};
use crate::table::Table;

/// Runs an attempt to its end. Returns `None` if that depends on input that is still to come.
pub(super) fn longest(
    table: &Table,
    walker: &mut impl Walker,
    memo: &mut Memo,
    text: &Text,
    mut attempt: Attempt,
) -> Option<Attempt> {
    let start = attempt.at;
    let length = text.bytes.len();
    loop {
        let checkpoint = memo.checkpoint_after(start, attempt.at).min(length);
        if !walker.walk(text, &mut attempt, checkpoint) {
            break;
        }
        let Attempt { state, at, .. } = attempt;
        if at == length {
            if text.is_last {
                break;
            }
            return None;
        }
        if let Some(outcome) = memo.pass(at, state) {
            walker.step(|| RunStep::Remembered { at, state: table.state_named(Some(state)) });
            if outcome.rule != 0 {
                attempt.last = outcome;
            }
            break;
        }
    }
    memo.finish(start, attempt.at, attempt.last);
    Some(attempt)
}
