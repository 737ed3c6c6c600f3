use super::*;
use crate::automaton::{EliminationStep, Place, read, to_regex};
use crate::{Recorder, Silent};
use std::collections::BTreeMap;

const SYNTAXES: [Syntax; 2] = [Syntax::Standard, Syntax::Textbook];

#[test]
fn automaton_to_regex_to_dfa_is_equivalent() {
    let rng = &mut Rng::with_seed(3);
    for round in 0..900 {
        let nfa = random_automaton(rng, ["a", "ab", AWKWARD][round % 3]);
        let dfa = machine(&nfa);
        let small_dfa = Some(Automaton::from_machine(&dfa)).filter(|dfa| dfa.states.len() < 9);
        for automaton in [nfa].iter().chain(&small_dfa) {
            for syntax in SYNTAXES {
                let regex = to_regex(automaton, syntax, &mut Silent).unwrap();
                assert_eq!(witness(&compiled(&regex, syntax), &dfa), None, "{regex} {automaton:?}");
            }
        }
    }
}

#[test]
fn replaying_the_steps_leaves_one_edge_with_the_silent_result() {
    let rng = &mut Rng::with_seed(4);
    for _ in 0..300 {
        let automaton = random_automaton(rng, "ab");
        let mut recorder = Recorder::new(usize::MAX);
        to_regex(&automaton, Syntax::Textbook, &mut recorder).unwrap();
        let mut graph = BTreeMap::new();
        for step in recorder.steps().iter().cloned() {
            match step {
                EliminationStep::Begin { edges } => {
                    graph.extend(edges.into_iter().map(|(from, to, label)| ((from, to), label)));
                }
                EliminationStep::Bypass { from, to, label, .. } => {
                    _ = graph.insert((from, to), label)
                }
                EliminationStep::Discard(state) | EliminationStep::Remove(state) => {
                    graph.retain(|&(from, to), _| ![from, to].contains(&Place::State(state)));
                }
                EliminationStep::Choose(_) => {}
            }
        }
        let left = graph.remove(&(Place::Start, Place::End)).unwrap_or("∅".into());
        assert!(graph.is_empty());
        assert_eq!(left, to_regex(&automaton, Syntax::Textbook, &mut Silent).unwrap());
    }
}

#[test]
fn regexes_come_out_as_a_person_would_write_them() {
    for pattern in
        ["a*", "[a-z][0-9a-z]*", "ab?c", "(ab)+", "w?here", ".*", "()", r"[^\s\S]", r"\."]
    {
        let automaton = Automaton::from_machine(&standard(pattern));
        assert_eq!(to_regex(&automaton, Syntax::Standard, &mut Silent).unwrap(), pattern);
    }
    let automaton = read("start: 1\naccept: 2\n1 a 1\n1 b 2\n2 a,b 2", &Limits::default()).unwrap();
    let regexes = SYNTAXES.map(|syntax| to_regex(&automaton, syntax, &mut Silent).unwrap());
    assert_eq!(regexes, ["a*b[ab]*", "a*b(a+b)*"]);
}

#[test]
fn a_long_chain_is_written_and_a_blow_up_is_refused() {
    let (mut chain, text) = (Automaton::default(), "abc".repeat(33_333));
    let [start, end] = ["start", "end"].map(|name| chain.add_state(name, 0..0));
    chain.set_start(start);
    chain.set_accepting(end);
    chain.add_path(start, &text, end);
    assert_eq!(to_regex(&chain, Syntax::Standard, &mut Silent).unwrap(), text);

    let dense = Automaton::from_machine(&standard("[ab]*a[ab]{8}"));
    assert_eq!(to_regex(&dense, Syntax::Standard, &mut Silent).unwrap_err().limit, 500_000);
    let any = Automaton::from_machine(&standard("."));
    assert_eq!(to_regex(&any, Syntax::Textbook, &mut Silent).unwrap_err().limit, 256);
}
