//! Each rewrite keeps the language and reaches its form, judged on its printed text.

use crate::{chart, random, sample};
use basecheck_core::facade::transform;
use basecheck_core::grammar::transform::Transform;
use basecheck_core::grammar::{self, Grammar, SymbolId};
use std::collections::{BTreeSet, HashSet};

const LONGEST: usize = 4;

/// The sentences up to [`LONGEST`], by the chart parser.
fn language(grammar: &Grammar) -> Vec<Vec<&'static str>> {
    let mut strings = random::strings(LONGEST);
    strings.retain(|names| {
        chart::terminals(grammar, names).is_some_and(|tokens| chart::accepts(grammar, &tokens))
    });
    strings
}

fn nullable(grammar: &Grammar) -> HashSet<SymbolId> {
    let mut nullable = HashSet::new();
    while let Some(rule) = grammar.rules().iter().find(|rule| {
        !nullable.contains(&rule.lhs) && rule.rhs.iter().all(|symbol| nullable.contains(symbol))
    }) {
        nullable.insert(rule.lhs);
    }
    nullable
}

fn is_left_recursive(grammar: &Grammar) -> bool {
    let nullable = nullable(grammar);
    grammar.nonterminals().any(|start| {
        let (mut corners, mut pending) = (HashSet::new(), vec![start]);
        while let Some(symbol) = pending.pop() {
            for &rule in grammar.rules_of(symbol) {
                let rhs = &grammar.rule(rule).rhs;
                let passed = rhs.iter().take_while(|it| nullable.contains(it)).count();
                pending.extend(rhs.iter().take(passed + 1).filter(|&&it| corners.insert(it)));
            }
        }
        corners.contains(&start)
    })
}

fn has_form(grammar: &Grammar, transform: Transform) -> bool {
    let (rules, start) = (&grammar.rules()[1..], grammar.rule(0).rhs[0]);
    let is_start_unused = rules.iter().all(|rule| !rule.rhs.contains(&start));
    match transform {
        Transform::LeftRecursion => !is_left_recursive(grammar),
        Transform::LeftFactor => {
            let beginnings: BTreeSet<_> = rules.iter().map(|it| (it.lhs, it.rhs.first())).collect();
            beginnings.len() == rules.len()
        }
        Transform::Epsilon => {
            rules.iter().all(|rule| !rule.rhs.is_empty() || rule.lhs == start && is_start_unused)
        }
        Transform::Unit => {
            rules.iter().all(|it| it.rhs.len() != 1 || grammar.is_terminal(it.rhs[0]))
        }
        Transform::Cnf => {
            is_start_unused
                && rules.iter().all(|rule| match rule.rhs[..] {
                    [] => rule.lhs == start,
                    [only] => grammar.is_terminal(only),
                    [left, right] => !grammar.is_terminal(left) && !grammar.is_terminal(right),
                    _ => false,
                })
        }
        // The reader warns of a useless rule, and substituting promises no form.
        _ => true,
    }
}

/// The result, which reads with no warning and has the last rewrite's form.
fn rewritten(source: &str, transforms: &[Transform]) -> (String, Grammar) {
    let text = transform(source, transforms).unwrap_or_else(|it| panic!("{source}\n{it}"));
    let reading = grammar::read(&text).unwrap_or_else(|it| panic!("{source}\n{text}\n{it:?}"));
    assert_eq!(reading.warnings, [], "{source}\n{text}");
    let last = transforms[transforms.len() - 1];
    assert!(has_form(&reading.grammar, last), "{transforms:?}\n{source}\n{text}");
    (text, reading.grammar)
}

#[test]
fn on_random_grammars_each_keeps_the_language_and_reaches_its_form() {
    /// The chart parser is too slow for a result with more rules.
    const MOST_RULES: usize = 60;
    let mut compared = vec![0; Transform::ALL.len()];
    for (source, grammar) in random::grammars(0..150) {
        let expected = language(&grammar);
        let (tidied, _) = rewritten(&source, &[Transform::Useless]);
        for (&transform, compared) in Transform::ALL.iter().zip(&mut compared) {
            let (text, result) = rewritten(&source, &[transform]);
            assert_eq!(rewritten(&text, &[transform]).0, text, "{transform:?} twice\n{source}");
            let is_new = text != tidied || transform == Transform::Useless;
            if is_new && result.rules().len() <= MOST_RULES {
                assert_eq!(language(&result), expected, "{transform:?}\n{source}\n{text}");
                *compared += 1;
            }
        }
    }
    assert!(compared.iter().all(|&count| count >= 5), "{compared:?}");
}

#[test]
fn the_samples_reach_each_form() {
    for name in ["c11.y", "pascal.y", "calculator.y", "calls.grammar"] {
        for &transform in Transform::ALL.iter().filter(|&&it| it != Transform::Substitute) {
            rewritten(&sample(name), &[transform]);
        }
    }
}
