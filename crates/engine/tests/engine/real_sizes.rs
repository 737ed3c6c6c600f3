//! A lexer's automata, a rule's own, and sets that are too long for their places.

use crate::show;
use basecheck_engine::screen::{Body, Graph, Grid, Look, Panel, Screen};
use basecheck_engine::{Document, Page, Session, Unattended};

pub fn panel<'a>(screen: &'a Screen, id: &str) -> &'a Panel {
    screen.panels.iter().find(|panel| panel.id == id).unwrap_or_else(|| panic!("no panel {id}"))
}

pub fn graph<'a>(screen: &'a Screen, id: &str) -> &'a Graph {
    if let Body::Graph(graph) = &panel(screen, id).body {
        graph
    } else {
        panic!("{id} is no graph")
    }
}

pub fn grid<'a>(screen: &'a Screen, id: &str) -> &'a Grid {
    if let Body::Grid(grid) = &panel(screen, id).body { grid } else { panic!("{id} is no grid") }
}

pub fn sentence(screen: &Screen) -> &str {
    &screen.transport.as_ref().unwrap().sentence
}

pub fn at(session: &mut Session, document: &Document, step: usize) -> Screen {
    let mut document = document.clone();
    document.step = Some(step);
    let screen = show(session, &document);
    assert_eq!(screen.transport.as_ref().unwrap().step, Some(step));
    screen
}

fn choosing(mut document: Document, selection: &str) -> Document {
    document.selection = selection.to_owned();
    document
}

fn c11() -> Document {
    Page::Lexer.examples().into_iter().find(|example| example.title == "C11").unwrap().document
}

#[test]
fn a_rules_automaton_is_its_patterns_own() {
    let source = "L [a-z]\nA [a-z0-9]\n%%\nif return IF;\nint return INT;\n{L}{A}* return NAME;\n";
    let document = choosing(Document::new(Page::Lexer, source), "rule:3");
    let session = &mut Session::default();
    for (stage, states) in [("nfa", 5), ("dfa", 3), ("minimal", 2)] {
        let document = document.clone().with_stage(stage);
        let screen = show(session, &document);
        let nodes = &graph(&screen, stage).nodes;
        assert_eq!((nodes.len(), &*nodes[states - 1].badge), (states, "NAME"), "{stage}");

        // A click on a state stays with the rule, and a second one lets go of the state alone.
        let clicked = show(session, &choosing(document, &nodes[1].label.pick));
        let nodes = &graph(&clicked, stage).nodes;
        assert_eq!((nodes.len(), nodes[1].label.look), (states, Look::Active));
        assert_eq!(nodes[1].label.pick, "rule:3");
    }
}

#[test]
fn the_nfa_grows_a_rule_at_a_time() {
    let source = "D [0-9]\n%x S\n%%\n{D}/x return A;\n<S>^b return B;\n";
    let document = Document::new(Page::Lexer, source).with_stage("nfa");
    let session = &mut Session::default();
    let screens: Vec<Screen> = (0..5).map(|step| at(session, &document, step)).collect();
    assert_eq!(
        Vec::from_iter(screens.iter().map(sentence)),
        [
            "Rule 1: “{D}” is one edge from state 2 to state 3, which reads 0-9.",
            "Rule 1, in its trailing context: “x” is one edge from state 4 to state 5, which reads x.",
            "State 5 accepts rule 1 (A). An ε-edge joins the pattern to its trailing context. \
             An ε-edge leads to state 2 from the start of INITIAL.",
            "Rule 2: “b” is one edge from state 6 to state 7, which reads b.",
            "State 7 accepts rule 2 (B). An ε-edge leads to state 6 from the start of S.",
        ]
    );
    let edges = &graph(&screens[4], "nfa").edges;
    assert!(edges.len() == 7 && edges.iter().all(|edge| edge.look != Look::Hidden));
}

#[test]
fn a_large_lexer_is_drawn_small_with_what_a_step_lights() {
    let session = &mut Session::default();
    for stage in ["nfa", "dfa"] {
        let document = c11().with_stage(stage);
        let count = show(session, &document).transport.unwrap().count;
        for step in (0..count).step_by(count / 25).chain([count - 1]) {
            let screen = at(session, &document, step);
            let nodes = &graph(&screen, stage).nodes;
            assert!(nodes.len() <= 24, "{} nodes at {stage} {step}", nodes.len());
            assert!(nodes.iter().any(|node| node.label.look == Look::Active), "{stage} {step}");
        }
    }
}

#[test]
fn the_start_states_ways_out_are_those_of_its_row() {
    let session = &mut Session::default();
    let table =
        session.export(&c11().with_stage("table"), "table", "csv", &mut Unattended).unwrap();
    let row = table.text.lines().find(|line| line.starts_with("→0,")).unwrap();
    let targets = row.split(',').skip(1).filter(|&cell| cell != "–");
    let expected = std::collections::BTreeSet::from_iter(targets.map(|it| format!("state:{it}")));

    let screen = show(session, &c11().with_stage("minimal"));
    let graph = graph(&screen, "minimal");
    let start = graph.nodes.iter().position(|node| node.label.text == "0").unwrap();
    let ends =
        graph.edges.iter().filter(|edge| edge.from == start).map(|edge| &graph.nodes[edge.to]);
    let picks = ends.flat_map(|node| node.members.iter().chain([&node.label])).map(|it| &it.pick);
    assert!(graph.nodes.len() <= 8 && expected.len() > 30);
    assert_eq!(expected, picks.filter(|pick| pick.starts_with("state:")).cloned().collect());
}

#[test]
fn a_fan_that_can_be_drawn_whole_has_a_focus_too() {
    let rules: String = ('a'..='z').map(|letter| format!("{letter} return T;\n")).collect();
    let document = Document::new(Page::Lexer, format!("%%\n{rules}")).with_stage("minimal");
    let screen = show(&mut Session::default(), &document);
    let whole = graph(&screen, "minimal");
    let focus = whole.focus.as_ref().unwrap();
    assert_eq!((whole.nodes.len(), focus.nodes.len(), focus.nodes[7].members.len()), (27, 8, 20));
}

#[test]
fn no_set_is_cut_in_a_tooltip_or_an_export() {
    let letters = "a c e g i k m o q s u w y";
    let session = &mut Session::default();
    let document = Document::new(Page::Regex, format!("[{}]", letters.replace(' ', "")));
    for stage in ["nfa", "minimal"] {
        let document = document.clone().with_stage(stage);
        let screen = show(session, &document);
        let Body::Graph(graph) = &screen.panels[0].body else { panic!("no graph") };
        assert_eq!(
            (&*graph.edges[0].label, &*graph.edges[0].whole_label),
            ("a c e g i …", letters)
        );
        assert!(
            session.export(&document, "", "dot", &mut Unattended).unwrap().text.contains(letters)
        );
    }
    for (stage, id) in [("dfa", "subsets"), ("run", "table"), ("table", "table")] {
        let csv = session.export(&document.clone().with_stage(stage), id, "csv", &mut Unattended);
        assert!(csv.unwrap().text.contains(letters), "{stage}");
    }

    let alternatives = Vec::from_iter(('a'..='t').map(String::from)).join("|");
    let document = Document::new(Page::Regex, alternatives).with_stage("dfa");
    let members = [0].into_iter().chain((1..40).step_by(2)).map(|state| state.to_string());
    let subset = format!("{{{}}}", Vec::from_iter(members).join(", "));
    assert_eq!(grid(&show(session, &document), "subsets").cells[0][0].title, subset);
    let csv = session.export(&document, "subsets", "csv", &mut Unattended).unwrap();
    assert!(csv.text.contains(&subset));
}
