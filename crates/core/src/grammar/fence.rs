//! A grammar that was pasted with the Markdown round it.

use std::borrow::Cow;

pub(super) fn is_fence(line: &str) -> bool {
    let line = line.trim_start_matches([' ', '\t', '\u{feff}']);
    let Some(label) = line.strip_prefix("```").or(line.strip_prefix("~~~")) else { return false };
    let label = label.trim_start_matches(['`', '~']).trim();
    label.chars().all(|it| it.is_ascii_alphanumeric() || "+-".contains(it))
}

/// The source with spaces in place of its fences and the prose outside them, so that every place
/// in it stays the same. A fence that follows a rule or a comment opens nothing.
pub(super) fn blank_outside(source: &str) -> Cow<'_, str> {
    const GRAMMAR_SIGNS: [&str; 8] = ["->", "→", "=", "%", "/*", "(*", "{", "|"];
    let is_prose = |line: &str| !GRAMMAR_SIGNS.iter().any(|sign| line.contains(sign));
    let mut lines = source.lines().skip_while(|line| is_prose(line) && !is_fence(line));
    let opens = lines.next().is_some_and(is_fence);
    if !opens || lines.all(|line| line.trim().is_empty()) {
        return Cow::Borrowed(source);
    }
    let mut kept = String::with_capacity(source.len());
    let mut is_inside = false;
    for line in source.split_inclusive('\n') {
        if is_inside && !is_fence(line) {
            kept.push_str(line);
        } else {
            kept.extend(line.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
        }
        is_inside ^= is_fence(line);
    }
    Cow::Owned(kept)
}
