use super::*;
use crate::export::Drawing as Layout;
use crate::screen::{Body, Graph, Look};
use basecheck_core::dfa::compile;
use basecheck_core::{Limits, automaton, regex};
use std::collections::BTreeSet;

fn graph(elimination: &Elimination, step: usize) -> Graph {
    let (trace, index) = elimination.trace_around(step).unwrap();
    match picture::of_step(&trace, index, &Document::default()).body {
        Body::Graph(graph) => graph,
        other => panic!("{other:?}"),
    }
}

fn of_pattern(pattern: &str) -> Elimination {
    let ast = regex::parse(pattern, &Default::default()).unwrap();
    let machine = compile(&ast, &Limits::default()).unwrap();
    Elimination::new(Automaton::from_machine(&machine), Syntax::Standard)
}

#[test]
fn every_step_has_the_same_layout_and_its_own_sentence() {
    let source = include_str!("../../../samples/automata/multiples-of-three.txt");
    let automaton = automaton::read(source, &Limits::default()).unwrap();
    let elimination = Elimination::new(automaton, Syntax::Textbook);
    let regex = elimination.regex.clone().unwrap();
    assert_eq!(regex, "(0+1(01*0)*1)*");

    let graphs: Vec<_> = (0..elimination.step_count).map(|it| graph(&elimination, it)).collect();
    assert!(graphs.iter().all(|graph| Layout::request(graph) == Layout::request(&graphs[0])));
    let left = graphs.last().unwrap().edges.iter().filter(|edge| edge.look != Look::Hidden);
    assert_eq!(Vec::from_iter(left.map(|edge| &edge.label)), [&regex]);
    let (trace, _) = elimination.trace_around(0).unwrap();
    assert_eq!(
        trace.sentence(2),
        "The path r1 → r2 → r1 reads 01*0, which becomes a new loop on r1."
    );
    assert_eq!(
        trace.sentence(5),
        "The path r0 → r1 → r0 reads 1(01*0)*1, so the loop on r0 grows from 0 to 0+1(01*0)*1."
    );
}

#[test]
fn what_is_drawn_is_in_one_piece() {
    for pattern in ["(a|b)*a(a|b){3}", "(a|b)*a(a|b){4}", "a{50}"] {
        let elimination = of_pattern(pattern);
        for step in 0..elimination.step_count.min(250) {
            let Graph { nodes, mut edges, .. } = graph(&elimination, step);
            edges.retain(|edge| edge.look != Look::Hidden);
            let is_seen = |&node: &usize| nodes[node].label.look != Look::Hidden;
            let seen: BTreeSet<usize> = (0..nodes.len()).filter(is_seen).collect();
            let mut reached = BTreeSet::from([edges[0].from]);
            for edge in edges.iter().cycle().take(edges.len() * nodes.len()) {
                if reached.contains(&edge.from) || reached.contains(&edge.to) {
                    reached.extend([edge.from, edge.to]);
                }
            }
            assert_eq!(reached, seen, "{pattern} at step {step}");
        }
    }
}

#[test]
fn a_replayed_step_is_the_one_that_a_whole_run_reports() {
    let useless = "start: s\naccept: t\ns a -> t\ns b -> u\nv a -> t\nt a -> s\nu a -> u";
    let useless = automaton::read(useless, &Limits::default()).unwrap();
    for automaton in [useless, of_pattern("(a|b)*a(a|b){3}").automaton] {
        let mut recorder = Recorder::new(usize::MAX);
        to_regex(&automaton, Syntax::Standard, &mut recorder).unwrap();
        for (step, expected) in recorder.steps().iter().enumerate() {
            let round = elimination_round(&automaton, Syntax::Standard, step).unwrap();
            assert_eq!(&round.steps[step - round.skipped], expected);
        }
    }
}
