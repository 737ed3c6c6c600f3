//! What the regex page shows.

use crate::show;
use basecheck_engine::screen::{Body, Graph, Look, Screen};
use basecheck_engine::{Document, Page, Session};

fn screen(document: &Document) -> Screen {
    show(&mut Session::default(), document)
}

fn at(source: &str, stage: &str, step: Option<usize>) -> Document {
    let mut document = Document::new(Page::Regex, source).with_stage(stage);
    document.step = step;
    document
}

fn first_graph(document: &Document) -> Graph {
    match screen(document).panels.remove(0).body {
        Body::Graph(graph) => graph,
        other => panic!("{other:?}"),
    }
}

#[test]
fn edges_carry_ranges_and_a_visible_space() {
    let labels = |source| {
        first_graph(&at(source, "minimal", None))
            .edges
            .into_iter()
            .map(|it| it.label)
            .collect::<Vec<_>>()
    };
    assert_eq!(labels("a b"), ["a", "␣", "b"]);
    assert_eq!(labels("[a-z0-9]+"), ["0-9 a-z", "0-9 a-z"]);
}

#[test]
fn the_dead_state_is_drawn_only_when_asked_for() {
    let document = at("ab", "minimal", None);
    assert_eq!(first_graph(&document).nodes.len(), 3);
    let with_dead = first_graph(&document.with_option("dead", "on"));
    let to_dead: Vec<_> =
        with_dead.edges.iter().filter(|it| it.to == 3).map(|it| &it.label).collect();
    assert_eq!(to_dead, ["b", "a", "a b", "a b"]);
}

#[test]
fn a_large_dfa_is_drawn_around_the_selected_state() {
    let mut document = at("(a|b)*a(a|b){9}", "minimal", None);
    document.selection = "state:700".to_owned();
    let graph = first_graph(&document);
    let lit = graph.nodes.iter().find(|node| node.label.look == Look::Active).unwrap();
    assert!(graph.nodes.len() < 30 && lit.label.text == "700");
    assert!(screen(&document).panels[0].note.contains("1,024 states"));
}

#[test]
fn sentences_name_the_actual_states_and_symbols() {
    for (stage, step, sentence) in [
        ("nfa", 0, "“a” is one edge from state 2 to state 3, which reads a."),
        ("dfa", 0, "The ε-closure of {0} is {0, 1, 2, 4, 7}: start state 0."),
        (
            "dfa",
            2,
            "On a, state 0 moves to {3, 8}, whose ε-closure is {1, 2, 3, 4, 6, 7, 8}: the new state 1, which joins the worklist.",
        ),
        (
            "minimal",
            1,
            "On b, {3} moves into {4} and {0, 1, 2} does not, so they split: “b” is accepted from state 3, but not from state 0.",
        ),
    ] {
        assert_eq!(
            screen(&at("(a|b)*abb", stage, Some(step))).transport.unwrap().sentence,
            sentence
        );
    }
}

#[test]
fn a_fragment_lights_its_part_of_the_pattern_and_moves_no_node() {
    let document = at("(a|b)*abb", "nfa", Some(3));
    let lit = screen(&document).marks.into_iter().find(|mark| mark.field == "source").unwrap();
    assert_eq!(&document.source[lit.start..lit.end], "(a|b)*");
    let nodes = first_graph(&document).nodes;
    assert_eq!(
        (nodes.len(), nodes.iter().filter(|it| it.label.look == Look::Hidden).count()),
        (11, 3)
    );
}

#[test]
fn table_filling_finds_the_pair_that_merges() {
    let document = at("(a|b)*abb", "minimal", None).with_option("pairs", "on");
    assert!(screen(&document).transport.unwrap().sentence.ends_with("merges: 0 ≡ 2."));
}

#[test]
fn an_exercise_and_a_test_list_are_marked() {
    let verdicts = |source| {
        let document = at(source, "", None)
            .with_option("answer", "(aa)*")
            .with_option("accept", "ε\naa")
            .with_option("reject", "a\n");
        screen(&document).verdicts.into_iter().skip(1).map(|it| it.text).collect::<Vec<_>>()
    };
    assert_eq!(verdicts("(aa)+"), ["✗ 1 of 2 pass", "✓ 1 of 1 pass", "✗ should accept ε"]);
    assert_eq!(verdicts("a*"), ["✓ 2 of 2 pass", "✗ 0 of 1 pass", "✗ should reject “a”"]);
    assert_eq!(verdicts("(aa)?(aaaa)*")[2], "✓ correct");
}

#[test]
fn a_broken_second_pattern_leaves_the_first_on_show() {
    let shown = screen(&at("a", "dfa", None).with_option("other", "a("));
    assert_eq!((shown.problems[0].field.as_str(), shown.problems[0].column), ("other", 2));
    assert!(!shown.panels.is_empty());
}
