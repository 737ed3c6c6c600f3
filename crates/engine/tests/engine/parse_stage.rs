//! The Parse stage on inputs of a real size.

use crate::{panel, show};
use basecheck_engine::screen::{Body, Graph, Look, Node, Screen};
use basecheck_engine::{Document, Page, Session, Unattended};
use std::collections::BTreeSet;

const EXPRESSIONS: &str = "E → E + T | T\nT → T * F | F\nF → ( E ) | id";
const LEXER: &str = "%%\n[a-z0-9]+ return ID;\n[+*()] return yytext[0];\n[ \\n] ;\n";

/// `v0 +`, `v1 +` and so on, a line each, and then `last`.
fn sum(terms: usize, last: &str) -> Document {
    let input: String = (0..terms).map(|term| format!("v{term} +\n")).collect();
    let document = Document::new(Page::Grammar, EXPRESSIONS).with_option("lexer", LEXER);
    document.with_input(input + last).with_stage("run")
}

fn tree(screen: &Screen) -> &Graph {
    let Body::Graph(graph) = &panel(screen, "tree").body else { panic!("not a graph") };
    graph
}

fn click(session: &mut Session, document: &mut Document, node: &Node) -> Graph {
    document.selection.clone_from(&node.label.pick);
    tree(&show(session, document)).clone()
}

fn head(screen: &Screen) -> (&str, Look) {
    let Body::Tape(tape) = &panel(screen, "stack").body else { panic!("not a tape") };
    let cell = &tape.rows[0].cells[tape.head.unwrap()].cell;
    (&cell.text, cell.look)
}

#[test]
fn a_long_parse_ends_where_it_really_does() {
    let mut session = Session::default();
    let accepted = show(&mut session, &sum(10_000, "z"));
    assert_eq!(head(&accepted), ("$", Look::Good));
    // Each term takes a shift and three reductions, each `+` a shift, and the end one move.
    assert_eq!(accepted.transport.unwrap().count, 10_001 * 4 + 10_000 + 1);

    let rejected = show(&mut session, &sum(10_000, "z )"));
    assert_eq!(head(&rejected), (")", Look::Bad));
    let sentence = rejected.transport.unwrap().sentence;
    assert!(sentence.starts_with("A syntax error at line 10001, column 3: "), "{sentence}");
}

#[test]
fn any_move_can_be_reached() {
    let mut document = sum(10_000, "z");
    document.step = Some(5 * 9_000);
    let screen = show(&mut Session::default(), &document);
    let lit = screen.marks.iter().find(|mark| mark.field == "input").unwrap();
    assert_eq!((&document.input[lit.start..lit.end], lit.look), ("v9000", Look::Active));
    assert!(screen.transport.unwrap().sentence.starts_with("In state 6 on id, shift it"));
    let Body::Grid(table) = &panel(&show(&mut Session::default(), &document), "table").body.clone()
    else {
        panic!("not a grid")
    };
    let active = table.cells.iter().flatten().find(|cell| cell.look == Look::Active).unwrap();
    assert_eq!(active.text, "s5");
}

#[test]
fn a_small_tree_is_whole_and_has_its_tokens_text() {
    let screen = show(&mut Session::default(), &sum(1, "b * c"));
    let nodes = &tree(&screen).nodes;
    assert_eq!((nodes.len(), nodes.iter().filter(|node| node.terminal).count()), (13, 5));
    let texts: BTreeSet<_> = nodes.iter().flat_map(|it| &it.lines).map(|it| &*it.text).collect();
    assert_eq!(texts, ["v0", "b", "c"].into());
}

#[test]
fn a_subtree_and_a_chain_fold_and_unfold() {
    let (mut session, mut document) = (Session::default(), sum(1, "b"));
    let whole = tree(&show(&mut session, &document)).clone();
    let folded = click(&mut session, &mut document, &whole.nodes[8]);
    assert_eq!((folded.nodes.len(), &*folded.nodes[0].badge), (1, "8 folded"));
    let again = click(&mut session, &mut document, &folded.nodes[0]);
    assert_eq!(again.nodes.len(), 9);

    // Nodes come as the parser makes them: id, F, T, and then the E over them.
    let chained = click(&mut session, &mut document, &again.nodes[3]);
    assert_eq!((chained.nodes.len(), &*chained.nodes[1].label.text), (7, "E ⋯ F"));
    assert_eq!(click(&mut session, &mut document, &chained.nodes[1]).nodes.len(), 9);
}

#[test]
fn clicks_reach_every_token_of_a_large_tree_and_each_drawing_is_small() {
    let (mut session, mut document) = (Session::default(), sum(40, "(a + (b * c)) * d"));
    let mut texts = BTreeSet::new();
    let (mut waiting, mut clicked) = (vec![String::new()], BTreeSet::new());
    while let Some(selection) = waiting.pop() {
        document.selection = selection;
        let screen = show(&mut session, &document);
        let nodes = &tree(&screen).nodes;
        assert!(nodes.len() <= 40, "{} nodes at {}", nodes.len(), document.selection);
        texts.extend(nodes.iter().flat_map(|node| &node.lines).map(|line| line.text.clone()));
        for pick in nodes.iter().filter(|node| node.partial).map(|node| &node.label.pick) {
            if clicked.insert(pick.split(',').next().unwrap().to_owned()) {
                waiting.push(pick.clone());
            }
        }
    }
    assert_eq!(texts.len(), 44);
}

#[test]
fn exports_hold_every_node_or_say_what_is_folded() {
    let (mut session, document) = (Session::default(), sum(10_000, "z"));
    let mut export = |panel, format| session.export(&document, panel, format, &mut Unattended);
    let outline = export("outline", "csv").unwrap().text;
    assert_eq!(outline.lines().count(), 1 + 10_001 * 4 + 10_000);
    assert!(outline.ends_with("id,z\n"));
    assert!(export("tree", "dot").unwrap().text.contains(" folded\""));

    // What is drawn and what is said to be folded are all of the tree.
    let screen = show(&mut session, &document);
    let stands_for = |node: &Node| {
        let folded = node.badge.trim_end_matches(" folded").replace(',', "");
        node.label.text.split('⋯').count() + folded.parse().unwrap_or(0)
    };
    assert_eq!(tree(&screen).nodes.iter().map(stands_for).sum::<usize>(), 50_004);
}

#[test]
fn any_selection_at_any_step_gives_a_drawing() {
    let mut random = fastrand::Rng::with_seed(17);
    let mut session = Session::default();
    for mut document in [sum(2, "(a)"), sum(30, "((((((((((a * b"), sum(0, ")")] {
        let count = show(&mut session, &document).transport.unwrap().count;
        for _ in 0..150 {
            let [focus, opened, folded] = [(); 3].map(|()| random.usize(..count + 2));
            document.selection = format!("tree:{focus},o{opened},f{folded}");
            document.step = random.bool().then(|| random.usize(..count));
            if let Body::Graph(graph) = &panel(&show(&mut session, &document), "tree").body {
                let children: BTreeSet<_> = graph.edges.iter().map(|edge| edge.to).collect();
                assert_eq!(children.len(), graph.edges.len(), "{document:?}");
                assert!(children.iter().all(|&child| child < graph.nodes.len()));
            }
        }
    }
}
