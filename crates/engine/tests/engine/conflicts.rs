//! Conflicts in the report of `grammar`, and on the Table stage.

use basecheck_engine::grammar::{self, GrammarReport};
use basecheck_engine::screen::{Body, Effect, Panel, Screen};
use basecheck_engine::{Document, Page, Session, Unattended};

const DANGLING_ELSE: &str = "S -> if E then S\n  | if E then S else S\n  | other\nE -> cond";
const MERGED: &str = "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c";

fn document(source: &str) -> Document {
    Document::new(Page::Grammar, source).with_stage("table")
}

fn report(document: &Document) -> GrammarReport {
    grammar::analyse(document, &mut Unattended).unwrap()
}

fn show(document: &Document) -> Screen {
    crate::show(&mut Session::default(), document)
}

fn panel<'a>(screen: &'a Screen, id: &str) -> Option<&'a Panel> {
    screen.panels.iter().find(|panel| panel.id == id)
}

fn offer<'a>(screen: &'a Screen, id: &str, label: &str) -> &'a Effect {
    &panel(screen, id).unwrap().offers.iter().find(|it| it.label == label).unwrap().effect
}

#[test]
fn an_ambiguity_has_one_sentence_and_two_derivations_with_their_lines() {
    let conflict = &report(&document(DANGLING_ELSE)).conflicts[0];
    assert!(conflict.ambiguous);
    assert_eq!(conflict.sentences, ["if cond then if cond then other else other"]);
    assert_eq!(conflict.reached_by.as_deref(), Some("if cond then if cond then other • else"));
    let rows = conflict.actions[0].derivation.iter().map(|rule| (&*rule.text, rule.line));
    let wanted = [("S → if E then S", Some(1)), ("S → if E then S • else S", Some(2))];
    assert_eq!(Vec::from_iter(rows), wanted);
}

#[test]
fn the_example_between_reductions_is_an_input_that_has_the_conflict() {
    let source = "%%\ns: 'a' x 'c' | 'b' 'b' x 'd' | 'b' 'b' y 'd' | 'a' y 'e'; x: 'z'; y: 'z';";
    assert_eq!(report(&document(source)).conflicts[0].example, "'b' 'b' 'z' • 'd'");
}

#[test]
fn the_weakest_method_without_the_conflict_is_named_and_offered() {
    let conflict = &report(&document(MERGED)).conflicts[0];
    assert_eq!((&*conflict.verdict, conflict.removed_by.as_deref()), ("never-both", Some("ielr")));
    assert_eq!(conflict.sentences, ["a c d", "b c d"]);
    let screen = show(&document(MERGED));
    assert_eq!(
        *offer(&screen, "entry", "Use IELR(1)"),
        Effect::Set("method".into(), "ielr".into())
    );

    let assignments =
        document("S -> L = R | R\nL -> * R | id\nR -> L").with_option("method", "slr");
    let conflict = &report(&assignments).conflicts[0];
    assert_eq!(
        (conflict.removed_by.as_deref(), conflict.actions[1].never_right),
        (Some("lalr"), true)
    );
}

#[test]
fn items_past_the_sixtieth_are_counted() {
    let alternatives: Vec<String> = (0..70).map(|number| format!("a x y{number}")).collect();
    let source = format!("S -> A x | {}\nA -> a", alternatives.join(" | "));
    let conflict = &report(&document(&source)).conflicts[0];
    assert_eq!((conflict.items.len(), conflict.items_omitted), (60, 11));
}

#[test]
fn conflicts_name_their_causes_and_the_search_can_be_left_out() {
    let operators = document("S -> if S | if S else S | E\nE -> E + E | E * E | n");
    let report = report(&operators.with_option("no-counterexamples", "on"));
    assert_eq!(Vec::from_iter(report.causes.iter().map(|cause| cause.cells)), [2, 2, 1]);
    for conflict in &report.conflicts {
        assert!(report.causes[conflict.cause].states.contains(&conflict.state));
        assert_eq!((&*conflict.verdict, conflict.sentences.len()), ("not-searched", 0));
    }
}

#[test]
fn a_precedence_is_offered_only_where_it_loses_no_other_reading() {
    let offered = |source| {
        let precedences = report(&document(source)).causes.remove(0).precedences.unwrap();
        Vec::from_iter(precedences.into_iter().map(|it| it.action))
    };
    assert_eq!(offered("E -> E + E | n"), ["shift", "reduce"]);
    // If the reduction won, no `else` could ever be parsed.
    assert_eq!(offered(DANGLING_ELSE), ["shift"]);
    assert!(offered("S -> a x y | A x z\nA -> a").is_empty());
}

#[test]
fn a_small_grammar_shows_both_trees_at_once_and_its_buttons_work() {
    let sums = document("%token N\n%%\ne: e '+' e | N;");
    let screen = show(&sums);
    let Body::Graph(tree) = &panel(&screen, "tree-1").unwrap().body else { panic!() };
    let fork = tree.edges.iter().find(|edge| tree.nodes[edge.to].label.text == "•").unwrap().from;
    let children = tree.edges.iter().filter(|edge| edge.from == fork);
    let labels = children.map(|edge| &*tree.nodes[edge.to].label.text);
    assert_eq!(Vec::from_iter(labels), ["e", "•", "'+'", "e"]);

    let Effect::Pick(pick) = offer(&screen, "entry", "Parse it") else { panic!() };
    assert_eq!(sums.with_trial(pick).unwrap().input, "N '+' N '+' N");
    let Effect::Mend(mend) = offer(&screen, "tree-2", "Add %left '+'") else { panic!() };
    assert_eq!(mend.apply(&sums.source).unwrap(), "%token N\n%left '+'\n%%\ne: e '+' e | N;");
}

#[test]
fn a_large_table_searches_only_when_asked() {
    let mut large = document(&format!("S -> E | {}\nE -> E + E | n", ["x"; 600].join(" ")));
    let screen = show(&large);
    assert!(panel(&screen, "tree-1").is_none());
    let Effect::Pick(pick) = offer(&screen, "entry", "Explain") else { panic!() };
    large.selection.clone_from(pick);
    assert!(panel(&show(&large), "tree-2").is_some());
}
