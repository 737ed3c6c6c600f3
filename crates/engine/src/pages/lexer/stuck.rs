//! A benchmark whose scan sticks in one start condition times only that condition's rules.

use crate::Problem;
use crate::sources::lexer::Source;
use basecheck_core::lexer::{Follower, Site};
use basecheck_core::scan::Tokens;
use basecheck_core::table::Table;

/// So much of the text is looked at, with a short input repeated as the benchmark repeats it.
const SAMPLE_BYTES: usize = 200_000;

/// A warning if the scan enters a start condition, and stays there for most of the text.
pub(super) fn warning(source: &Source, table: &Table, input: &[u8]) -> Option<Problem> {
    let specification = &source.specification;
    if !source.follows_actions || specification.conditions.len() == 1 {
        return None;
    }
    let text: Vec<u8> = input.iter().copied().cycle().take(SAMPLE_BYTES).collect();
    let mut follower = Follower::new(specification);
    // The last match that changed the condition, and the first after it with a caveat.
    let mut entry = None;
    let mut suspect = None;
    for token in Tokens::new(table, &text) {
        let Some(rule) = specification.rule(token.rule) else { continue };
        let before = follower.condition();
        follower.run(&rule.action, &text[token.start..token.end]);
        if follower.condition() != before {
            entry = Some(token);
            suspect = None;
        } else if !rule.action.caveats.is_empty() {
            suspect.get_or_insert(token.rule);
        }
    }
    let entry = entry.filter(|_| follower.condition() != specification.first_condition)?;
    let percent = 100 * (text.len() - entry.end) / text.len();
    if percent < 50 {
        return None;
    }
    let name = &specification.conditions[follower.condition()].name;
    let start = entry.start % input.len();
    let place = Problem::in_bytes("input", input, start..start, "").place();
    let sticks = format!(
        "the scan sticks in {name} from {place} of the text on, so these figures are mostly that \
         condition's"
    );
    let Some(suspect) = suspect else {
        let line = specification.rule(entry.rule)?.line;
        return Some(
            source.warning(Site::Rule(entry.rule), format!("(line {line}) switches, and {sticks}")),
        );
    };
    let rule = specification.rule(suspect)?;
    let why = format!("(line {}) is not followed, and {sticks}", rule.line);
    Some(source.guess(Site::Rule(suspect), &why, &rule.action.returns).1)
}
