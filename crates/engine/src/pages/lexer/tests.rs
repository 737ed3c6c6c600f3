use super::*;
use crate::screen::{Body, Look, Screen};
use crate::{Session, Unattended};

fn show(document: &Document) -> Screen {
    Session::default().show(document, &Default::default(), &mut Unattended).unwrap()
}

fn example(title: &str) -> Document {
    examples().into_iter().find(|example| example.title == title).unwrap().document
}

fn drawn_states(mut document: Document, selection: &str) -> Vec<String> {
    document.selection = selection.to_owned();
    let mut bodies = show(&document.with_stage("minimal")).panels.into_iter().map(|it| it.body);
    let Some(Body::Graph(graph)) = bodies.find(|body| matches!(body, Body::Graph(_))) else {
        panic!("no graph");
    };
    graph.nodes.into_iter().map(|node| format!("{}{}", node.label.text, node.badge)).collect()
}

#[test]
fn examples_have_no_warnings_and_no_unmatched_text() {
    for Example { title, document, .. } in examples() {
        for document in [document.clone(), document.with_input("")] {
            let screen = show(&document);
            assert_eq!(screen.problems, [], "{title}");
            assert_eq!(screen.generated_input.is_some(), document.input.is_empty());
            assert!(screen.verdicts.iter().all(|it| it.look == Look::Plain), "{title}");
        }
    }
}

#[test]
fn every_stage_shows_whatever_is_selected() {
    let odd = ["%%\n", "%x A\n%%\n[^\\0-\\377] ;\n\"\"/a BEGIN(A);"];
    let odd = odd.map(|source| Document::new(Page::Lexer, source).with_input("aé"));
    for mut document in odd.into_iter().chain([example("Nested comments")]) {
        let mut session = Session::default();
        for stage in ["rules", "nfa", "dfa", "minimal", "table", "packed", "run"] {
            for selection in [
                "",
                "rule:0",
                "rule:1",
                "rule:99",
                "condition:1",
                "state:99",
                "token:99",
                "within:1,1,99",
                "within:99,0,0",
            ] {
                (document.stage, document.selection) = (stage.to_owned(), selection.to_owned());
                let screen = session.show(&document, &Default::default(), &mut Unattended).unwrap();
                assert!(screen.stage == stage && !screen.panels.is_empty());
            }
        }
    }
}

#[test]
fn tokens_are_marked_at_whole_characters() {
    let document = example("Calculator").with_input("let letters é");
    let marks = show(&document).marks.into_iter().filter(|mark| mark.field == "input");
    let marks: Vec<_> = marks.map(|it| (&document.input[it.start..it.end], it.title)).collect();
    let expected =
        [("let", "rule 2: LET"), ("letters", "rule 3: NAME"), ("é", "rule 0: (default)")];
    assert_eq!(marks, expected.map(|(text, title)| (text, title.to_owned())));
}

#[test]
fn a_condition_keeps_the_lexers_numbers_and_a_rule_has_its_own() {
    let source = "%x A\n%%\nab return AB;\nc return C;\n<A>d return D;";
    let document = Document::new(Page::Lexer, source);
    assert_eq!(drawn_states(document.clone(), ""), ["0", "1", "2", "3C", "4D", "5AB"]);
    assert_eq!(drawn_states(document.clone(), "rule:1"), ["0", "1", "2AB"]);
    assert_eq!(drawn_states(document, "condition:1"), ["1", "4D"]);
}

#[test]
fn a_made_up_input_uses_every_rule() {
    let document = example("C11");
    let source = Source::of(&Page::Lexer.recipe(&document), &mut Unattended).unwrap();
    let source = source.pass_warnings_to(&mut Vec::new());
    let input = source.lexer.sample_input(20_000);
    let mut seen = std::collections::BTreeSet::new();
    let scanner = Scanner::new(&document, &mut Unattended).unwrap();
    scanner.scan(&mut input.as_bytes(), |token, _| _ = seen.insert(token.rule)).unwrap();
    assert!(seen.into_iter().eq(1..=source.specification.rules.len() as u32));
}
