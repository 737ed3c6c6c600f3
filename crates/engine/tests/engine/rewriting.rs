//! The Rewrite stage, and the way to it from an LL(1) conflict.

use crate::top_down::rows;
use crate::{panel, show};
use basecheck_engine::screen::Effect;
use basecheck_engine::{Document, Page, Problem, Session};

#[test]
fn the_buttons_lead_from_each_cause_to_an_ll1_grammar() {
    let mut session = Session::default();
    let examples = Page::Grammar.examples();
    let mut document =
        examples.into_iter().find(|it| it.title == "Towards LL(1)").unwrap().document;
    let mut pressed = Vec::new();
    while let Some(causes) =
        show(&mut session, &document).panels.iter().find(|it| it.id == "ll1-causes")
    {
        let Effect::Pick(pick) = &causes.offers[0].effect else { panic!("no pick") };
        document.pick("ll1", pick.clone());
        let screen = show(&mut session, &document);
        let Effect::Mend(mend) = &panel(&screen, "after").offers[0].effect else {
            panic!("no mend")
        };
        let mut problem = Problem::new("source", "");
        problem.mend = Some(Box::new(mend.clone()));
        document = document.mended(&problem).unwrap().with_stage("ll1");
        pressed.push(mend.label.clone());
        assert!(pressed.len() <= 2);
    }
    assert_eq!(pressed, ["Remove left recursion", "Left-factor"]);
    assert!(panel(&show(&mut session, &document), "predictive").note.starts_with("accepted"));
}

#[test]
fn a_step_shows_the_grammar_on_either_side_of_it() {
    let source = "S -> A a | b\nA -> A c | S d | ε";
    let mut document = Document::new(Page::Grammar, source).with_stage("rewrite");
    document.step = Some(1);
    let screen = show(&mut Session::default(), &document);
    assert_eq!(rows(&screen, "before", ""), ["→ A a | b", "→ A c | A a d | b d | ε"]);
    assert_eq!(rows(&screen, "after", "")[1..], ["→ b d A' | A'", "→ c A' | a d A' | ε"]);
    assert!(screen.transport.unwrap().sentence.contains("A' → α A' | ε"));
}

#[test]
fn what_changes_nothing_or_passes_a_limit_cannot_be_applied() {
    let optional: String = (0..30).map(|it| format!("n{it} -> t{it} | ε\n")).collect();
    let all: String = (0..30).map(|it| format!(" n{it}")).collect();
    let document =
        Document::new(Page::Grammar, format!("s ->{all}\n{optional}")).with_stage("rewrite");
    let mut session = Session::default();
    let unchanged = show(&mut session, &document.clone().with_option("rewrite", "unit"));
    assert!(panel(&unchanged, "after").note.starts_with("nothing changes"));
    let refused = show(&mut session, &document.with_option("rewrite", "epsilon"));
    assert!(rows(&refused, "after", "")[0].contains("limit of 2,000,000 symbols"));
    assert!([unchanged, refused].iter().all(|it| panel(it, "after").offers.is_empty()));
}
