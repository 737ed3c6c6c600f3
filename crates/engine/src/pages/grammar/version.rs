//! A grammar's build with its numbers taken out, to be compared with another.

use super::build::{Build, layout_named};
use super::conflicts;
use crate::changes::{ConflictKey, Description, ItemState, Key, Outline, States, Subject, Version};
use crate::changes::{key_of, key_of_set};
use crate::views::labels;
use basecheck_core::grammar::{Grammar, RuleId, Symbol};
use basecheck_core::lr::{Action, Conflict, Layout};

/// How far a nameless symbol looks through others of its kind to tell itself apart.
const NAMING_ROUNDS: usize = 3;
/// So many of a state's items, or of a conflict's rules, are spelled out.
const MOST_SPELLED: usize = 4;

impl Version for &Build {
    fn outline(&self) -> Outline<'_> {
        let symbols = symbol_keys(&self.grammar);
        let keys = Keys { build: self, rules: rule_keys(&self.grammar, &symbols), symbols };
        let states: Vec<_> =
            (0..self.table.state_count() as u32).map(|it| keys.state(it)).collect();
        let conflicts = self.table.conflicts().map(|it| keys.conflict(it, &states)).collect();
        Outline { rules: keys.rules[1..].to_vec(), states: States::Items(states), conflicts }
    }

    fn describe(&self, subject: Subject, place: usize) -> Description {
        let grammar = &self.grammar;
        let span_of = |rule: RuleId| (rule > 0).then(|| grammar.rule(rule).span.clone());
        match subject {
            Subject::Rule => {
                let rule = place as RuleId + 1;
                Description { text: grammar.rule_text(rule), span: span_of(rule), state: None }
            }
            Subject::State => {
                let kernel = || self.automaton.kernel(self.table.origin(place as u32));
                let text =
                    labels::joined(kernel().map(|it| it.text(grammar)), "  |  ", MOST_SPELLED);
                let span = kernel().find_map(|item| span_of(item.rule));
                Description { text, span, state: Some(place as u32) }
            }
            Subject::Conflict => {
                let conflict = self.table.conflicts().nth(place).expect("it is in the outline");
                let rules = conflict.rules.iter().map(|&rule| grammar.rule_text(rule));
                let text = format!(
                    "{} on {}, with {}; {}",
                    conflicts::kind(conflict),
                    grammar.name(conflict.token),
                    labels::joined(rules, " and ", MOST_SPELLED),
                    conflicts::reached_by(self, conflict),
                );
                let span = conflict.rules.iter().find_map(|&rule| span_of(rule));
                Description { text, span, state: Some(conflict.state) }
            }
        }
    }

    fn layout_names(&self) -> Vec<&'static str> {
        Layout::ALL.iter().map(|layout| layout.name()).collect()
    }

    fn bytes(&self, layout: &str) -> Option<usize> {
        Some(self.packing(layout_named(layout).ok()?).ok()?.packed.bytes())
    }
}

struct Keys<'a> {
    build: &'a Build,
    symbols: Vec<Key>,
    rules: Vec<Key>,
}

impl Keys<'_> {
    fn action(&self, action: Action) -> Key {
        match action {
            Action::Reduce(rule) => self.rules[rule as usize],
            Action::Shift(_) => key_of("shift"),
            Action::Accept => key_of("accept"),
            Action::Error => key_of("error"),
        }
    }

    fn state(&self, state: u32) -> ItemState {
        let Build { grammar, automaton, table, .. } = self.build;
        let origin = table.origin(state);
        let items =
            automaton.kernel(origin).map(|it| key_of((self.rules[it.rule as usize], it.dot)));

        let mut symbols: Vec<_> =
            automaton.moves(origin).iter().map(|&(symbol, _)| symbol).collect();
        symbols.extend(automaton.reductions(origin).flat_map(|(_, tokens)| tokens.iter()));
        symbols.sort_unstable();
        symbols.dedup();
        let entries = symbols.into_iter().map(|symbol| {
            let action =
                grammar.is_terminal(symbol).then(|| self.action(table.action(state, symbol)));
            key_of((self.symbols[symbol as usize], action))
        });
        ItemState { kernel: key_of_set(items), row: key_of_set(entries) }
    }

    fn conflict(&self, conflict: &Conflict, states: &[ItemState]) -> ConflictKey {
        let reductions = conflict.rules.iter().map(|&rule| Action::Reduce(rule));
        let actions = reductions.chain(conflict.shifts.then_some(Action::Shift(0)));
        let mut actions: Vec<Key> = actions.map(|action| self.action(action)).collect();
        actions.sort_unstable();
        let token = self.symbols[conflict.token as usize];
        ConflictKey { state: states[conflict.state as usize].kernel, token, actions }
    }
}

/// A mid-rule action or an EBNF helper, whose name has a number that depends on the order of rules.
fn is_nameless(symbol: &Symbol) -> bool {
    symbol.is_helper || symbol.name.starts_with("$@")
}

/// A symbol is known by its name. A nameless one is known by its rules, and by where it is used.
fn symbol_keys(grammar: &Grammar) -> Vec<Key> {
    let by_name = |symbol: &Symbol| match &symbol.alias {
        _ if is_nameless(symbol) => key_of(()),
        // The rules may spell `%token PLUS "+"` either way.
        Some(alias) if symbol.name.starts_with('"') => key_of(alias),
        _ => key_of(&symbol.name),
    };
    let mut keys: Vec<Key> = grammar.symbols().iter().map(by_name).collect();
    for _ in 0..NAMING_ROUNDS {
        let mut mentions: Vec<Vec<Key>> = vec![Vec::new(); keys.len()];
        for (rule, key) in grammar.rules().iter().zip(rule_keys(grammar, &keys)) {
            for (position, &symbol) in [rule.lhs].iter().chain(&rule.rhs).enumerate() {
                mentions[symbol as usize].push(key_of((key, position)));
            }
        }
        for ((key, symbol), mentions) in keys.iter_mut().zip(grammar.symbols()).zip(mentions) {
            if is_nameless(symbol) {
                *key = key_of_set(mentions);
            }
        }
    }
    keys
}

fn rule_keys(grammar: &Grammar, symbols: &[Key]) -> Vec<Key> {
    let keys = grammar.rules().iter().map(|rule| {
        let right: Vec<Key> = rule.rhs.iter().map(|&symbol| symbols[symbol as usize]).collect();
        key_of((symbols[rule.lhs as usize], right))
    });
    keys.collect()
}
