//! Rules, actions and bytes in a few words.

use crate::views::labels;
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
    let is_named = |returns: &&Returns| matches!(returns, Returns::Name(_));
    let names: Vec<_> = rule.action.possible_returns().filter(is_named).collect();
    match &rule.action.returns {
        Returns::Name(name) if rule.action.doubt.is_some() => {
            name.replace(char::is_control, " ") + "?"
        }
        Returns::Name(_) if names.len() > 1 => {
            let name = |it: &Returns| returns(it).replacen("return ", "", 1);
            labels::joined(names.into_iter().map(name), "|", 3)
        }
        Returns::Name(name) => name.replace(char::is_control, " "),
        Returns::FirstByte => "yytext[0]".to_owned(),
        Returns::Nothing if rule.action.switches.is_empty() => "(skipped)".to_owned(),
        Returns::Nothing | Returns::End | Returns::Exit => {
            format!("({})", action(specification, &rule.action))
        }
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
    if action.returns != Returns::Nothing || parts.is_empty() {
        parts.push(returns(&action.returns));
    }
    parts.join(", ")
}

pub(crate) fn returns(returns: &Returns) -> String {
    match returns {
        Returns::Nothing => "skip".to_owned(),
        Returns::Name(name) => format!("return {}", name.replace(char::is_control, " ")),
        Returns::FirstByte => "return yytext[0]".to_owned(),
        Returns::End => "end".to_owned(),
        Returns::Exit => "exit".to_owned(),
        _ => "return a computed token".to_owned(),
    }
}

/// What is not sure about an action, or else what else it returns for some matches.
pub(crate) fn note(action: &Action) -> Option<String> {
    let others = labels::joined(action.others.iter().map(returns), ", or ", 3);
    let doubt = action.doubt.as_ref().map(ToString::to_string);
    let computed = (action.returns == Returns::Unknown).then(|| "computes its token".to_owned());
    match caveats(action).or(doubt).or(computed) {
        Some(cause) => Some(format!("a guess: it {cause}")),
        None if action.assumed.is_some() => Some("assumed".to_owned()),
        None => (!others.is_empty()).then(|| format!("for some matches: {others}")),
    }
}

pub(crate) fn is_guess(action: &Action) -> bool {
    !action.caveats.is_empty() || action.doubt.is_some() || action.returns == Returns::Unknown
}

/// What an action does that the scan does not follow, if anything.
pub(crate) fn caveats(action: &Action) -> Option<String> {
    let each: Vec<_> = action.caveats.iter().map(ToString::to_string).collect();
    (!each.is_empty()).then(|| each.join(" and "))
}
