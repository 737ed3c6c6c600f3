//! Rules, actions and bytes in a few words.

use basecheck_core::lexer::{Action, Returns, Specification};
use basecheck_core::table::Switch;

/// Bytes as they would stand in a C string: text stays text, and the rest is escaped.
pub fn shown(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                '\'' => text.push(character),
                _ if character.is_ascii() => text += &(character as u8).escape_ascii().to_string(),
                _ => text.extend(character.escape_debug()),
            }
        }
        text += &chunk.invalid().escape_ascii().to_string();
    }
    text
}

/// What to call a rule's tokens: what it returns, else its pattern.
pub(crate) fn token_name(specification: &Specification, rule: u32) -> String {
    const MOST: usize = 14;
    let Some(rule) = specification.rule(rule) else { return "(default)".to_owned() };
    match &rule.action.returns {
        Returns::Name(name) => name.replace(char::is_control, " "),
        Returns::FirstByte => "yytext[0]".to_owned(),
        Returns::Nothing if rule.action.switches.is_empty() => "(skipped)".to_owned(),
        Returns::Nothing => format!("({})", action(specification, &rule.action)),
        _ if rule.text.chars().count() <= MOST => rule.short_text(),
        _ => rule.short_text().chars().take(MOST - 1).chain(['…']).collect(),
    }
}

/// What is known of an action: `push COMMENT, return OPEN`.
pub(crate) fn action(specification: &Specification, action: &Action) -> String {
    let name = |condition: usize| &specification.conditions[condition].name;
    let switch = |switch: &Switch| match *switch {
        Switch::Begin(to) => format!("begin {}", name(to)),
        Switch::Push(to) => format!("push {}", name(to)),
        _ => "pop".to_owned(),
    };
    let mut parts: Vec<String> = action.switches.iter().map(switch).collect();
    match &action.returns {
        Returns::Nothing if parts.is_empty() => parts.push("skip".to_owned()),
        Returns::Nothing => {}
        Returns::Name(name) => {
            parts.push(format!("return {}", name.replace(char::is_control, " ")))
        }
        Returns::FirstByte => parts.push("return yytext[0]".to_owned()),
        _ => parts.push("return a computed token".to_owned()),
    }
    parts.join(", ")
}

/// What an action does that the scan does not follow, if anything.
pub(crate) fn caveats(action: &Action) -> Option<String> {
    let each: Vec<_> = action.caveats.iter().map(ToString::to_string).collect();
    (!each.is_empty()).then(|| each.join(" and "))
}
