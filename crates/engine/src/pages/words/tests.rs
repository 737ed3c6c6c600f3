use crate::screen::{Body, Screen};
use crate::{Document, Page, Session, Unattended};
use basecheck_core::words::Layout;
use std::collections::BTreeMap;

const STAGES: [&str; 6] = ["blocks", "dfa", "minimal", "table", "packed", "run"];

fn show(session: &mut Session, document: &Document) -> Screen {
    session.show(document, &BTreeMap::new(), &mut Unattended).unwrap()
}

fn sentences(mut document: Document) -> Vec<String> {
    let mut session = Session::default();
    let count = show(&mut session, &document).transport.map_or(0, |it| it.count);
    let sentence = |step| {
        document.step = Some(step);
        show(&mut session, &document).transport.unwrap().sentence
    };
    (0..count).map(sentence).collect()
}

#[test]
fn every_step_of_the_examples_has_a_sentence() {
    for (example, layout) in Page::Words.examples().into_iter().zip(Layout::ALL.iter().cycle()) {
        for stage in STAGES {
            let document =
                example.document.clone().with_stage(stage).with_option("layout", layout.name());
            assert!(sentences(document).iter().all(|sentence| sentence.ends_with('.')), "{stage}");
        }
    }
}

#[test]
fn any_selection_can_be_shown() {
    let mut session = Session::default();
    let numbers = (0..14).chain([usize::MAX]);
    let kinds = ["cell", "state", "node", "word", "place"];
    for (number, layout) in
        numbers.flat_map(|it| Layout::ALL.iter().map(move |layout| (it, layout)))
    {
        for (stage, kind) in STAGES.iter().flat_map(|stage| kinds.map(|kind| (stage, kind))) {
            let mut document = Document::new(Page::Words, "f\nfé\nhé").with_stage(*stage);
            document.selection = format!("{kind}:{number}");
            let screen = show(&mut session, &document.with_option("layout", layout.name()));
            assert_eq!((screen.stage.as_str(), screen.layout.as_str()), (*stage, layout.name()));
        }
    }
}

#[test]
fn a_lookup_adds_up_the_number() {
    let document = Document::new(Page::Words, "a\nb\nba\nbb\tTWO").with_input("bb\nc");
    assert_eq!(
        sentences(document.with_stage("run")),
        [
            "State 0 reads “b” and moves to 2, passing over 1 word behind earlier moves: 1 so far.",
            "State 2 reads “b” and moves to 1, passing over the word that ends here and 1 more \
             behind earlier moves: 3 so far.",
            "State 1 accepts. After 3 words, “bb” is word 4, with the attribute “TWO”.",
            "State 0 has no move on “c”, so “c” is not in the list.",
        ]
    );
}

#[test]
fn merging_names_the_endings() {
    let steps = sentences(Document::new(Page::Words, "as\nis"));
    assert_eq!(
        steps[5],
        "State 3 has the endings {“s”}, as state 1 has, so both are minimal state 1."
    );
}

#[test]
fn the_case_against_aoe_uses_the_real_arrays() {
    let document = Document::new(Page::Words, "a\nb").with_stage("packed");
    let screen = show(&mut Session::default(), &document);
    let Body::Notes(lines) = &screen.panels[1].body else { panic!("no notes") };
    assert!(lines[1][0].text.contains("entered from 0 on “a” and from 0 on “b”"));
    assert!(lines[2][0].text.ends_with("Next[2] = Next[3] = 2."));
    let Body::Arrays(arrays) = &screen.panels[2].body else { panic!("no arrays") };
    assert_eq!([2, 3].map(|cell| arrays.arrays[0].cells[cell].text.as_str()), ["2", "2"]);
}

#[test]
fn a_layout_past_the_limit_is_named_and_another_is_shown() {
    let words: Vec<String> = ('\u{4E00}'..).take(7_000).map(String::from).collect();
    let document = Document::new(Page::Words, words.join("\n")).with_option("layout", "dense+trie");
    let mut session = Session::default();
    for stage in STAGES {
        let screen = show(&mut session, &document.clone().with_stage(stage));
        assert_eq!((screen.layout.as_str(), screen.layouts.len()), ("graph", 5));
        assert!(screen.problems[0].message.contains("limit of 40,000,000 table cells"));
    }
}

#[test]
fn what_is_typed_is_completed() {
    let completions = |document: &Document| {
        let screen = show(&mut Session::default(), document);
        let panel = screen.panels.into_iter().find(|panel| panel.id == "completions")?;
        let Body::Notes(lines) = panel.body else { panic!("no notes") };
        Some(lines[0].iter().map(|cell| cell.text.as_str()).collect::<String>())
    };
    let document = Document::new(Page::Words, "tap\ntop\ntops\nstop").with_input("stop\nto\n");
    assert_eq!(completions(&document), None);
    assert_eq!(completions(&document.clone().with_stage("run")).unwrap(), "top, tops");
    assert_eq!(
        completions(&document.clone().with_option("prefix", "t")).unwrap(),
        "tap, top, tops"
    );
    assert_eq!(completions(&document.with_option("prefix", "x")).unwrap(), "No word begins so.");
}
