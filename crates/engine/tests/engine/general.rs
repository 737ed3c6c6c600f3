//! The Parse stage of the GLR parser.

use crate::{panel, show};
use basecheck_engine::screen::{Body, Effect, Graph, Look, Screen};
use basecheck_engine::{Document, Page, Session, Unattended};

const SUMS: &str = "E -> E + E | id";

fn by_glr(source: &str, input: &str) -> Document {
    let document = Document::new(Page::Grammar, source).with_input(input).with_stage("run");
    document.with_option("parser", "general")
}

fn graph<'a>(screen: &'a Screen, id: &str) -> &'a Graph {
    let Body::Graph(graph) = &panel(screen, id).body else { panic!("{id} is not a graph") };
    graph
}

fn derivations(screen: &Screen, id: &str) -> Vec<String> {
    let Body::Notes(lines) = &panel(screen, id).body else { panic!("{id} is not notes") };
    let text = |line: &Vec<basecheck_engine::screen::Cell>| {
        let text: String = line.iter().map(|cell| &*cell.text).collect();
        text.split_whitespace().collect::<Vec<_>>().join(" ")
    };
    lines.iter().map(text).collect()
}

#[test]
fn two_trees_stand_side_by_side_with_both_derivations() {
    let screen = show(&mut Session::default(), &by_glr(SUMS, "id + id + id"));
    assert!(panel(&screen, "tree-2").beside);
    let mut both = [derivations(&screen, "derivations"), derivations(&screen, "derivations-2")];
    both.sort();
    assert_eq!(
        both[0],
        [
            "Leftmost E ⇒ E + E ⇒ E + E + E ⇒ id + E + E ⇒ id + id + E ⇒ id + id + id",
            "Rightmost E ⇒ E + E ⇒ E + id ⇒ E + E + id ⇒ E + id + id ⇒ id + id + id"
        ]
    );
    assert!(both[1][0].starts_with("Leftmost E ⇒ E + E ⇒ id + E ⇒ id + E + E"));
    let lit = graph(&screen, "tree").nodes.iter().filter(|it| it.label.look == Look::Related);
    assert_eq!(lit.count(), 2);
}

#[test]
fn next_goes_through_every_tree_once() {
    let (mut session, mut document) = (Session::default(), by_glr(SUMS, "id + id + id + id"));
    let mut seen = vec![derivations(&show(&mut session, &document), "derivations")];
    loop {
        let screen = show(&mut session, &document);
        seen.push(derivations(&screen, "derivations-2"));
        let Some(next) = panel(&screen, "tree-2").offers.first() else { break };
        let Effect::Set(key, value) = &next.effect else { panic!("{next:?}") };
        document = document.with_option(key, value);
    }
    seen.sort();
    seen.dedup();
    assert_eq!(seen.len(), 5);
}

#[test]
fn the_steps_split_merge_and_die_and_no_vertex_moves() {
    let (mut session, mut sentences) = (Session::default(), String::new());
    for (source, input) in [(SUMS, "id + id + id"), ("S -> 0 S 0 | 1 S 1 | ε", "0 1 1 0")] {
        let mut document = by_glr(source, input);
        let finished = show(&mut session, &document);
        for step in 0..finished.transport.as_ref().unwrap().count {
            document.step = Some(step);
            let screen = show(&mut session, &document);
            let [now, at_the_end] = [&screen, &finished].map(|it| graph(it, "graph-stack"));
            assert_eq!(now.nodes.len(), at_the_end.nodes.len());
            sentences += &screen.transport.unwrap().sentence;
        }
    }
    for words in ["the stack splits", "two stacks merge", "has another tree", "dies", "accept."] {
        assert!(sentences.contains(words), "{words}: {sentences}");
    }
}

#[test]
fn a_large_stack_is_cut_to_its_tops_and_says_so() {
    let mut document = by_glr(SUMS, &vec!["id"; 30].join(" + "));
    document.step = Some(3_000);
    let screen = show(&mut Session::default(), &document);
    assert!(graph(&screen, "graph-stack").nodes.len() <= 14);
    assert!(panel(&screen, "graph-stack").note.starts_with("only the tops"));
}

#[test]
fn lr_says_that_its_tree_is_one_of_several() {
    let document = by_glr(SUMS, "id + id + id + id").with_option("parser", "");
    let screen = show(&mut Session::default(), &document);
    assert_eq!(panel(&screen, "tree").note, "one of 5 trees");
    let screen = show(&mut Session::default(), &document.with_input("id + id"));
    assert!(panel(&screen, "tree").offers.is_empty());
}

#[test]
fn a_file_that_asks_for_glr_gets_it_and_its_generated_parser_warns() {
    let source = "%glr-parser\n%%\ns: a 'x' 'y' | b 'x' 'z';\na: %empty;\nb: %empty;";
    let document = Document::new(Page::Grammar, source);
    let report = basecheck_engine::grammar::parse(&document, b"x z", &mut Unattended).unwrap();
    assert_eq!((report.trees.as_deref(), &report.reductions[..]), (Some("1"), &[4, 2][..]));
    assert_eq!(report.warnings, []);
    let file = Session::default().download(&document, "c", false, &mut Unattended).unwrap();
    assert!(file.warnings[0].message.starts_with("this asks for GLR"));
}

#[test]
fn a_parse_that_reduces_for_ever_offers_glr() {
    let document = Document::new(Page::Grammar, "S -> C y\nB -> A\nC -> A\nA -> B | x");
    let parse = |document| basecheck_engine::grammar::parse(document, b"x y", &mut Unattended);
    let mended = document.mended(&parse(&document).unwrap_err().errors[0]).unwrap();
    assert_eq!(parse(&mended).unwrap().trees.as_deref(), Some("infinite"));
}
