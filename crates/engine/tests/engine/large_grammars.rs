//! The Sets, LL(1), Items and Table stages on grammars of a real size.

use crate::{panel, show};
use basecheck_engine::screen::{Body, Graph, Look, Screen};
use basecheck_engine::{Document, Page, Session, Unattended, grammar};
use std::collections::BTreeSet;

const C11: &str = include_str!("../../samples/grammar/c11.y");

/// `t0 t1 … t99`, with `between` in place of the blanks.
fn terminals(between: &str) -> String {
    (0..100).map(|number| format!("t{number}")).collect::<Vec<_>>().join(between)
}

/// FIRST(B) and FOLLOW(A) have 100 terminals.
fn wide(stage: &str) -> Document {
    let source = format!("S -> A B\nA -> x\nB -> {}", terminals(" | "));
    Document::new(Page::Grammar, source).with_stage(stage)
}

fn export(document: &Document, panel: &str, format: &str) -> String {
    Session::default().export(document, panel, format, &mut Unattended).unwrap().text
}

fn notes(screen: &Screen, id: &str) -> String {
    let Body::Notes(lines) = &panel(screen, id).body else { panic!("not notes") };
    lines.iter().flatten().map(|cell| &*cell.text).collect()
}

fn drawn(screen: &Screen) -> &Graph {
    let Body::Graph(graph) = &panel(screen, "dfa").body else { panic!("not a graph") };
    graph.focus.as_deref().unwrap_or(graph)
}

#[test]
fn a_chosen_symbol_has_its_sets_in_full() {
    let screen = show(&mut Session::default(), &wide("sets").with_option("find", "A"));
    assert_eq!(
        notes(&screen, "symbol"),
        format!("FIRST (1)  {{ x }}FOLLOW (100)  {{ {} }}", terminals(", "))
    );
    let screen = show(&mut Session::default(), &wide("sets").with_option("find", "t7"));
    assert_eq!(notes(&screen, "symbol"), "In FIRST of (1)  { B }In FOLLOW of (1)  { A }");
}

#[test]
fn no_set_is_cut_in_an_export_or_a_tooltip() {
    let all = terminals(" ");
    let in_braces = format!("{{ {} }}", terminals(", "));
    assert!(export(&wide("sets"), "sets", "csv").contains(&in_braces));
    assert!(export(&wide("dfa").with_option("find", "x"), "item-list", "csv").contains(&in_braces));

    let rejected = show(&mut Session::default(), &wide("run").with_input("x x"));
    assert!(rejected.marks[0].title.ends_with(&all));
    assert!(rejected.rejections[0].message.ends_with("`t19` and 80 others"));
    assert_eq!(notes(&rejected, "expected"), all);

    let prefixed = Document::new(Page::Grammar, format!("S -> x {}", terminals(" | x ")));
    let rules: Vec<_> = (1..=100).map(|rule| rule.to_string()).collect();
    assert!(export(&prefixed.with_stage("ll1"), "ll1", "csv").contains(&rules.join("/")));

    let small = "S -> A B\nA -> x\nB -> a | b | c | d | e | f | g | h | i";
    let small = Document::new(Page::Grammar, small).with_stage("dfa");
    assert!(export(&small, "dfa", "dot").contains("A → x •,  a b c d e f g h i"));
}

#[test]
fn a_chosen_state_has_its_entries_listed() {
    let document = Document::new(Page::Grammar, "E → E + T | T\nT → T * F | F\nF → ( E ) | id");
    let csv = export(&document.with_stage("table").with_option("find", "2"), "entries", "csv");
    let entries: Vec<_> = csv.lines().skip(1).map(|line| line.split(',').nth(1).unwrap()).collect();
    // Row 2 of the textbook's table, on `$`, `+`, `*` and `)`.
    assert_eq!(entries, ["r2", "r2", "s7", "r2"]);
}

#[test]
fn a_large_automaton_shows_a_few_states_and_lists_every_move() {
    let mut session = Session::default();
    let mut document = Document::new(Page::Grammar, C11).with_stage("dfa");
    for state in (0..400).step_by(7) {
        document.selection = format!("state:{state}");
        let screen = show(&mut session, &document);
        let graph = drawn(&screen);
        assert!(graph.nodes.len() <= 10, "{} nodes around {state}", graph.nodes.len());
        let cells = graph.nodes.iter().flat_map(|node| node.members.iter().chain([&node.label]));
        let mut reached: BTreeSet<_> = cells.filter_map(|cell| cell.tone).collect();

        let csv = session.export(&document, "ways", "csv", &mut Unattended).unwrap().text;
        let numbers = csv.lines().skip(1).map(|line| line.split(',').nth(1).unwrap());
        let mut listed: BTreeSet<u32> = numbers.map(|number| number.parse().unwrap()).collect();
        listed.insert(state);
        reached.insert(state);
        assert_eq!(reached, listed);
    }
}

#[test]
fn every_step_of_the_item_sets_can_be_reached() {
    let mut session = Session::default();
    let mut document = Document::new(Page::Grammar, C11).with_stage("dfa");
    let bar = show(&mut session, &document).transport.unwrap();
    assert!(bar.count == bar.total && bar.count > 5_000, "{bar:?}");
    for step in (2_990..3_010).chain([bar.count - 1]) {
        document.step = Some(step);
        let screen = show(&mut session, &document);
        let sentence = &screen.transport.as_ref().unwrap().sentence;
        let graph = drawn(&screen);
        let lit = graph.edges.iter().find(|edge| edge.look == Look::Active);
        assert_eq!(lit.is_some(), sentence.starts_with("goto("), "{sentence}");
        if let Some(edge) = lit {
            let [from, to] = [edge.from, edge.to].map(|node| &graph.nodes[node].label.text);
            let is_that_move = sentence.starts_with(&format!("goto({from}, "))
                && sentence.ends_with(&format!(" {to}."));
            assert!(is_that_move, "{sentence}");
        }
    }
}

#[test]
fn a_report_gives_one_state() {
    let document = Document::new(Page::Grammar, "S -> C C\nC -> c C | d");
    let report =
        |state| grammar::analyse(&document.clone().with_option("state", state), &mut Unattended);
    let state = report("0").unwrap().state.unwrap();
    let items: Vec<_> =
        state.items.iter().map(|it| format!("{}, {}", it.text, it.lookaheads.join("/"))).collect();
    assert_eq!(items, ["S' → • S, $", "S → • C C, $", "C → • c C, c/d", "C → • d, c/d"]);
    let entries: Vec<_> = state.entries.iter().map(|it| (&*it.symbol, it.state.unwrap())).collect();
    assert_eq!(entries, [("c", 3), ("d", 4), ("S", 1), ("C", 2)]);
    assert!(report("7").unwrap_err().errors[0].message.ends_with("from 0 to 6"));
}
