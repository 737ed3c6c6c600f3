//! Merged states, the reasons for lookaheads, and the steps of both.

use crate::{panel, show};
use basecheck_engine::grammar::{self, MergeReport};
use basecheck_engine::screen::{Body, Cell, Look, Screen};
use basecheck_engine::{Document, Page, Session, Unattended};

const NOT_LALR: &str = include_str!("../../samples/grammar/lr1.grammar");
const SILENT: &str = include_str!("../../samples/grammar/ielr.y");
const NULLABLE: &str = "S → A B c\nA → a D\nB → b | ε\nD → d";

fn items_stage(source: &str) -> Document {
    Document::new(Page::Grammar, source).with_stage("dfa")
}

fn merged(source: &str, method: &str, state: usize) -> MergeReport {
    let document = items_stage(source).with_option("method", method);
    let document = document.with_option("state", state.to_string());
    grammar::analyse(&document, &mut Unattended).unwrap().state.unwrap().merged.unwrap()
}

fn lines<'a>(screen: &'a Screen, id: &str) -> &'a [Vec<Cell>] {
    let Body::Notes(lines) = &panel(screen, id).body else { panic!("{id} has no notes") };
    lines
}

fn texts(screen: &Screen, id: &str) -> Vec<String> {
    lines(screen, id).iter().map(|line| line.iter().map(|cell| &*cell.text).collect()).collect()
}

#[test]
fn every_method_names_the_same_merge() {
    let report = merged(NOT_LALR, "lalr", 6);
    let states = report.states.iter().map(|it| (it.number, &*it.reached_by, &it.ielr_states[..]));
    assert_eq!(Vec::from_iter(states), [(6, "a c", &[6][..]), (9, "b c", &[13])]);
    assert!(report.makes_conflict);
    for (method, state) in [("slr", 6), ("ielr", 13), ("lr1", 9)] {
        assert_eq!(merged(NOT_LALR, method, state), report, "{method}");
    }
}

#[test]
fn a_conflict_that_lr1_has_too_is_not_blamed_on_the_merge() {
    let report = merged(include_str!("../../samples/grammar/dangling-else.grammar"), "lalr", 7);
    assert!(!report.makes_conflict && report.count == 2);
    assert_eq!(
        report.notes[2],
        "Merging is not the cause of a conflict on else: LR(1) has it too."
    );
}

#[test]
fn the_view_opens_on_a_merge_that_changes_an_action() {
    let screen =
        show(&mut Session::default(), &items_stage(SILENT).with_option("lookaheads", "merged"));
    let notes = texts(&screen, "merge-notes");
    assert!(notes[1].starts_with("The merge changes the action on ';'."), "{notes:?}");
    assert!(notes[1].ends_with("always to reduce cell → 'x'."), "{notes:?}");
}

#[test]
fn ielr_stands_in_where_lr1_is_too_large() {
    // Each of 150 contexts has its own copy of a chain of 150 states.
    let contexts: Vec<String> = (0..150).map(|it| format!("t{it} A t{it}")).collect();
    let source = format!("S → {}\nA → {}", contexts.join(" | "), "a ".repeat(150));
    let report = merged(&source, "lalr", 200);
    assert_eq!((&*report.method, report.count), ("IELR(1)", 1));
    assert!(report.notes[0].contains("limit of 20,000 LR states"), "{:?}", report.notes);
}

#[test]
fn a_click_on_a_lookahead_gives_its_chain() {
    let (mut session, mut document) = (Session::default(), items_stage(NULLABLE));
    document.selection = "item:7,0".to_owned();
    let screen = show(&mut session, &document);
    let token = lines(&screen, "item")[1].iter().find(|cell| cell.text == "c").unwrap();
    document.selection.clone_from(&token.pick);
    assert_eq!(
        texts(&show(&mut session, &document), "item")[..5],
        [
            "c is a lookahead of D → d •",
            "1. D → d • looks back to (3, D): the rule can begin in state 3, so it has what follows D there.",
            "2. (3, D) includes (0, A): D is last in A → a • D, so what follows A follows D.",
            "3. (0, A) reads (2, B): B can come after A and be empty, so what is read after B follows A.",
            "4. (2, B) reads c directly: it leads to state 4, which shifts it in S → A B • c.",
        ]
    );
    let screen = show(&mut session, &items_stage(NULLABLE).with_option("find", "7 a"));
    assert_eq!(texts(&screen, "why")[0], "a is no lookahead of D → d •");
}

#[test]
fn a_set_grows_step_by_step() {
    let (mut session, mut document) =
        (Session::default(), items_stage(NULLABLE).with_option("lookaheads", "steps"));
    let mut sets = Vec::new();
    for step in 0..show(&mut session, &document).transport.unwrap().count {
        document.step = Some(step);
        let screen = show(&mut session, &document);
        let Body::Grid(grid) = &panel(&screen, "gotos").body else { panic!("no grid") };
        let row = grid.row_headings.iter().position(|cell| cell.text == "(0, A)").unwrap();
        sets.push(Vec::from_iter(grid.cells[row][1..].iter().map(|cell| cell.text.clone())));
    }
    sets.dedup();
    assert_eq!(sets, [["", "", ""], ["{ b }"; 3], ["{ b }", "{ c, b }", "{ c, b }"]]);
}

#[test]
fn a_copy_is_drawn_only_once_it_is_split_off() {
    let (mut session, mut document) =
        (Session::default(), items_stage(NOT_LALR).with_option("method", "ielr"));
    let count = show(&mut session, &document).transport.unwrap().count;
    let mut at = |step| {
        document.step = Some(step);
        let screen = show(&mut session, &document);
        let Body::Graph(graph) = &panel(&screen, "dfa").body else { panic!("no graph") };
        let edge = graph.edges.iter().find(|edge| edge.from == 3 && edge.label == "c").unwrap();
        (graph.nodes[13].label.look, edge.to, screen.transport.clone().unwrap().sentence)
    };
    assert!(matches!(at(count - 2), (Look::Hidden, 6, _)));
    let (look, target, sentence) = at(count - 1);
    assert_eq!((look, target), (Look::Active, 13));
    assert!(
        sentence.starts_with("Two ways into state 6 lead to different actions on d"),
        "{sentence}"
    );
}
