//! Writes an automaton as text that reads back the same.

use super::reader::{EPSILON, keys};
use crate::alphabet::SymbolSet;
use crate::automaton::{Automaton, State, spelling};

/// The text of an automaton. Reading it gives the same states, in the same order, and the same moves.
pub fn write(automaton: &Automaton) -> String {
    let keys = keys();
    let names: Vec<String> =
        automaton.states.iter().map(|state| name(&state.name, &keys)).collect();
    let list = |key: &str, wanted: fn(&State) -> bool| {
        let chosen = automaton.states.iter().zip(&names).filter(|(state, _)| wanted(state));
        let chosen: Vec<&str> = chosen.map(|(_, name)| name.as_str()).collect();
        format!("{key}: {}", chosen.join(", ")).trim_end().to_owned()
    };
    let mut lines =
        Vec::from_iter(automaton.alphabet().map(|all| format!("alphabet: {}", set(all))));
    lines.push(list("states", |_| true));
    lines.push(list("start", |state| state.start));
    lines.push(list("accept", |state| state.accepting));
    for step in &automaton.moves {
        let label = step.symbols.as_ref().map_or("ε".to_owned(), set);
        lines.push(format!("{} {label} -> {}", names[step.from as usize], names[step.to as usize]));
    }
    lines.join("\n") + "\n"
}

fn name(name: &str, keys: &[&str]) -> String {
    let plain = |(at, c): (usize, char)| c.is_alphanumeric() || c == '_' || c == '\'' && at > 0;
    let reserved = matches!(name, "" | "state") || keys.contains(&name.to_lowercase().as_str());
    if name.char_indices().all(plain) && !reserved {
        return name.to_owned();
    }
    let mut quoted = String::from('"');
    for c in name.chars() {
        match c {
            '\n' => quoted.push_str("\\n"),
            '\r' => quoted.push_str("\\r"),
            '"' | '“' | '”' | '\\' => quoted.extend(['\\', c]),
            _ => quoted.push(c),
        }
    }
    quoted + "\""
}

/// A few letters or digits as a list, and anything else as a regex's class.
fn set(symbols: &SymbolSet) -> String {
    let members = symbols.ranges().iter().flat_map(|&(low, high)| low..=high);
    let few: Vec<String> = members.take(5).filter_map(char::from_u32).map(String::from).collect();
    let plain = |text: &String| {
        text.chars().all(|c| c.is_alphanumeric() || "()+*/.<!?@$%&|^~;_".contains(c))
            && !EPSILON.contains(&text.as_str())
            && text != "Σ"
    };
    if (1..5).contains(&few.len()) && few.iter().all(plain) {
        few.join(", ")
    } else {
        spelling::class(symbols).replace(' ', "\\x20").replace("[,]", "','")
    }
}
