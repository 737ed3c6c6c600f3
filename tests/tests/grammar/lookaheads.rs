//! The steps and the reasons of DeRemer and Pennello's method, against the lookaheads themselves.

use crate::random;
use basecheck_core::grammar::{END, Grammar, Sets};
use basecheck_core::lr::{Automaton, Goto, Link, Method};
use basecheck_core::{Limits, Recorder, Silent};
use std::collections::{BTreeMap, BTreeSet};

/// Canonical LR(1) finds its lookaheads by closure, so there these tests compare two methods.
fn each_automaton(mut check: impl FnMut(&str, &Grammar, &Sets, &Automaton)) {
    let limits = Limits::default();
    for (source, grammar) in random::grammars(0..150) {
        let sets = Sets::new(&grammar, &limits, &mut Silent).unwrap();
        for method in [Method::Lalr, Method::Ielr, Method::Lr1] {
            let automaton = Automaton::new(&grammar, &sets, method, &limits, &mut Silent).unwrap();
            check(&source, &grammar, &sets, &automaton);
        }
    }
}

#[test]
fn the_steps_add_up_to_the_lookaheads() {
    each_automaton(|source, grammar, sets, automaton| {
        let mut steps = Recorder::new(usize::MAX);
        automaton.trace_lookaheads(grammar, sets, &Limits::default(), &mut steps).unwrap();
        let mut gained = BTreeMap::<_, Vec<u32>>::new();
        for step in steps.steps() {
            if let Link::Lookback(state, rule, _) = step.link {
                gained.entry((state, rule)).or_default().extend(&step.gained);
            }
        }
        for ((state, rule), mut tokens) in gained {
            tokens.sort_unstable();
            let (_, own) = automaton.reductions(state).find(|it| it.0 == rule).unwrap();
            assert_eq!(tokens, Vec::from_iter(own.iter()), "state {state} of\n{source}");
        }
    });
}

#[test]
fn just_the_lookaheads_have_a_chain_and_each_link_holds() {
    let mut kinds = BTreeSet::new();
    each_automaton(|source, grammar, sets, automaton| {
        let reasons = automaton.reasons(grammar, sets, &Limits::default()).unwrap();
        let target = |goto: Goto| automaton.target(goto.state, goto.nonterminal).unwrap();
        let mut check = |link: &Link, token, reached: &mut Option<Goto>| {
            let (kind, from, to, holds) = match *link {
                Link::Lookback(.., goto) => ("lookback", None, Some(goto), true),
                Link::Includes(inner, outer) => {
                    let item = automaton.including_item(grammar, sets, inner, outer);
                    ("includes", Some(inner), Some(outer), item.is_some())
                }
                Link::Reads(first, second) => {
                    let holds =
                        target(first) == second.state && sets.is_nullable(second.nonterminal);
                    ("reads", Some(first), Some(second), holds)
                }
                Link::DirectRead(goto) => {
                    let accepts = automaton.reductions(target(goto)).any(|it| it.0 == 0);
                    let shifts = automaton.target(target(goto), token).is_some();
                    ("direct", Some(goto), None, shifts || (accepts && token == END))
                }
                _ => panic!("{link:?} is no reason"),
            };
            assert!(holds && from == std::mem::replace(reached, to), "{link:?} in\n{source}");
            kinds.insert(kind);
        };
        for state in 0..automaton.state_count() as u32 {
            let lookaheads = automaton.lookaheads(grammar, sets, state, usize::MAX);
            let items = automaton.items(grammar, state).into_iter().zip(lookaheads);
            for (item, tokens) in items.filter(|it| it.0.rule > 0) {
                for token in grammar.terminals() {
                    let chain = reasons.why(grammar, automaton, (state, item), token);
                    assert_eq!(chain.is_some(), tokens.contains(&token), "{item:?} in\n{source}");
                    let mut reached = None;
                    chain.iter().flatten().for_each(|link| check(link, token, &mut reached));
                    assert_eq!(reached, None);
                }
            }
        }
    });
    assert_eq!(kinds.len(), 4);
}
