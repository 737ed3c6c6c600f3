use crate::screen::{Body, Cell, Look, Screen};
use crate::{Document, Page, Session, Unattended, grammar};
use basecheck_core::lr::Layout;

const EXPRESSIONS: &str = "E → E + T | T\nT → T * F | F\nF → ( E ) | id";

fn show(session: &mut Session, document: &Document) -> Screen {
    session.show(document, &Default::default(), &mut Unattended).unwrap()
}

fn at_step(source: &str, stage: &str, step: usize) -> Screen {
    let document = Document::new(Page::Grammar, source).with_input("id * id").with_stage(stage);
    show(&mut Session::default(), &Document { step: Some(step), ..document })
}

fn body<'a>(screen: &'a Screen, id: &str) -> &'a Body {
    &screen.panels.iter().find(|panel| panel.id == id).unwrap().body
}

fn text(lines: &[Vec<Cell>]) -> String {
    lines.iter().flatten().map(|cell| cell.text.as_str()).collect()
}

#[test]
fn every_example_parses_its_input_and_shows_every_stage() {
    for example in Page::Grammar.examples() {
        let mut session = Session::default();
        let first = show(&mut session, &example.document);
        assert_eq!(first.problems, [], "{}", example.title);
        let verdict = first.verdicts.iter().find(|verdict| verdict.field == "input").unwrap();
        let has_errors = example.document.option(crate::keys::PARSER) == Some("recover");
        let answer = if has_errors { "recovered" } else { "accepted" };
        assert!(verdict.text.starts_with(answer), "{}", example.title);
        for stage in &first.stages {
            let has_arrays = ["packed", "run"].contains(&stage.id.as_str());
            for layout in Layout::ALL.iter().take(if has_arrays { 4 } else { 1 }) {
                for (step, selection) in
                    [(None, "entry:1,3"), (None, "cell:5"), (Some(0), ""), (Some(9), "state:9999")]
                {
                    let document = example.document.clone().with_option("layout", layout.name());
                    let document = Document {
                        step,
                        selection: selection.into(),
                        ..document.with_stage(&stage.id)
                    };
                    let screen = show(&mut session, &document);
                    assert!(screen.stage == stage.id && !screen.panels.is_empty());
                    assert!(screen.transport.is_none_or(|bar| bar.sentence.ends_with('.')));
                }
            }
        }
    }
}

#[test]
fn steps_speak_of_actual_states_and_symbols() {
    let sentence = |stage, step| at_step(EXPRESSIONS, stage, step).transport.unwrap().sentence;
    assert_eq!(sentence("sets", 1), "By F → ( E ), F can begin with (, so FIRST(F) gains { ( }.");
    assert_eq!(
        sentence("dfa", 1),
        "In state 0, the dot of E' → • E stands before E, so closure adds its 2 rules."
    );
    assert_eq!(
        sentence("dfa", 6),
        "goto(0, F) moves the dot over F and gives T → F •: a new state, 3."
    );
    assert_eq!(
        sentence("run", 1),
        "In state 5 on *, reduce F → id; state 0 then goes on F directly to state 3."
    );
}

#[test]
fn the_last_step_of_the_packing_is_the_finished_arrays() {
    let cells = |step| match body(&at_step(EXPRESSIONS, "packed", step), "packed") {
        Body::Arrays(arrays) => {
            let rows: Vec<_> = arrays.arrays.iter().map(|row| row.cells.clone()).collect();
            text(&rows)
        }
        _ => panic!("not arrays"),
    };
    let count = at_step(EXPRESSIONS, "packed", 0).transport.unwrap().count;
    assert_eq!(cells(count - 1), cells(count));
    assert_ne!(cells(0), cells(count));
}

#[test]
fn the_tree_grows_by_a_node_a_move() {
    for step in 0..8 {
        let screen = at_step(EXPRESSIONS, "run", step);
        let Body::Graph(tree) = body(&screen, "tree") else { panic!("not a graph") };
        assert_eq!(
            tree.nodes.iter().filter(|node| node.label.look != Look::Hidden).count(),
            step + 1
        );
    }
}

#[test]
fn every_kind_of_cell_is_explained() {
    let mut session = Session::default();
    let mut explanations = String::new();
    for cell in 0..40 {
        let document = Document::new(Page::Grammar, EXPRESSIONS);
        let screen =
            show(&mut session, &Document { selection: format!("cell:{cell}"), ..document });
        let Body::Arrays(arrays) = body(&screen, "packed") else { panic!("not arrays") };
        explanations += &text(&arrays.explanation);
    }
    for kind in [
        "the next state itself",
        "points at another",
        ": attached to state",
        "a default goto",
        "will accept",
    ] {
        assert!(explanations.contains(kind), "{kind}");
    }
}

#[test]
fn a_search_finds_a_cell_until_another_is_clicked() {
    let mut session = Session::default();
    let document =
        Document::new(Page::Grammar, EXPRESSIONS).with_stage("table").with_option("find", "6 id");
    assert_eq!(show(&mut session, &document).panels[1].title, "State 6 on id");
    let clicked = Document { selection: "entry:2,1".into(), ..document };
    assert_eq!(show(&mut session, &clicked).panels[1].title, "State 2 on +");
    assert_eq!(
        show(&mut session, &clicked.with_option("find", "4 F")).panels[1].title,
        "State 4 on F"
    );
}

#[test]
fn a_lexer_feeds_a_course_grammar_by_name_or_by_text() {
    let lexer = "%%\n[a-z]+ return ID;\n\"+\" return PLUS;\n[*()] return yytext[0];\n\" \" ;\n";
    let document = Document::new(Page::Grammar, EXPRESSIONS).with_option("lexer", lexer);
    let parse = |text: &str| grammar::parse(&document, text.as_bytes(), &mut Unattended).unwrap();
    assert_eq!(parse("a + b * c").reductions, [6, 4, 2, 6, 4, 6, 3, 1]);
    let error = parse("a + (b c)").error.unwrap();
    assert_eq!((error.problem.column, error.expected.join(" ")), (8, "+ * )".to_owned()));
}
