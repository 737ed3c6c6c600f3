//! Exported graphs against Graphviz, and a person's text through every format.

use basecheck_engine::export::{self, Drawing};
use basecheck_engine::screen::{Graph, Look};
use basecheck_tests::output_of;
use serde_json::{Value, json};
use std::collections::BTreeSet;
use std::process::Command;

const AWKWARD: &[&str] = &[
    "\"", "\\", "\\n", "\\N", "a\\", "<b>", "</svg>", "%", "$", "=1+1", "&amp;", "&", "{a|b}",
    "]]>", "#_^~", "ε", "␣", "é", "あ",
];

fn graphviz(format: &str, source: &str) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, source).unwrap();
    output_of(Command::new("dot").arg(format!("-T{format}")).arg(file.path()))
}

fn draw(graph: &Graph) -> Drawing {
    Drawing::read(&graphviz("json0", &Drawing::request(graph))).unwrap()
}

/// A tree in which each awkward text is a name, a line in a box, a badge and an edge's label.
fn awkward_graph() -> Graph {
    let nodes = AWKWARD.iter().enumerate().map(|(index, text)| {
        json!({
            "label": {"text": text, "tone": index, "title": text, "pick": text},
            "lines": [{"text": format!("line {text}")}],
            "badge": format!("badge {text}"),
            "start": index == 0,
        })
    });
    let edges = AWKWARD.iter().enumerate().map(
        |(index, text)| json!({"from": index / 3, "to": index, "label": format!("edge {text}")}),
    );
    graph(nodes.collect(), edges.collect(), false)
}

fn graph(nodes: Value, edges: Value, tree: bool) -> Graph {
    serde_json::from_value(json!({"nodes": nodes, "edges": edges, "tree": tree})).unwrap()
}

/// What an SVG file says, as an XML parser reads it.
fn texts_of(svg: &str) -> BTreeSet<String> {
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let document = roxmltree::Document::parse_with_options(svg, options).unwrap();
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    texts.filter_map(|node| node.text()).map(str::to_owned).collect()
}

fn awkward_texts() -> BTreeSet<String> {
    let uses = ["", "line ", "badge ", "edge "];
    AWKWARD.iter().flat_map(|text| uses.map(|prefix| format!("{prefix}{text}"))).collect()
}

#[test]
fn graphviz_draws_exported_dot_with_each_label_as_it_was() {
    assert_eq!(texts_of(&graphviz("svg", &export::dot(&awkward_graph()))), awkward_texts());
}

#[test]
fn svg_holds_each_label_as_it_was() {
    let graph = awkward_graph();
    assert_eq!(texts_of(&draw(&graph).svg(&graph)), awkward_texts());
}

#[test]
fn control_characters_break_no_format() {
    let graph = graph(json!([{"label": {"text": "a\u{0}\n\u{1b}\u{ffff}"}}]), json!([]), false);
    let expected = BTreeSet::from(["a␀␊␛\u{fffd}".to_owned()]);
    assert_eq!(texts_of(&draw(&graph).svg(&graph)), expected);
    assert_eq!(texts_of(&graphviz("svg", &export::dot(&graph))), expected);
}

#[test]
fn looks_do_not_move_nodes_and_hidden_ones_are_left_out() {
    let plain = awkward_graph();
    let mut stepped = plain.clone();
    stepped.nodes[1].label.look = Look::Hidden;
    stepped.nodes[2].label.look = Look::Active;
    stepped.nodes[3].accepting = true;
    stepped.edges[0].look = Look::Hidden;
    assert_eq!(Drawing::request(&stepped), Drawing::request(&plain));

    let shown = texts_of(&draw(&plain).svg(&stepped));
    let gone: Vec<String> = awkward_texts().difference(&shown).cloned().collect();
    assert_eq!(gone, ["\\", "badge \\", "edge \"", "line \\"]);
}

#[test]
fn an_automaton_runs_from_its_start_to_the_right() {
    let nodes = json!([{}, {}, {"start": true}]);
    let edges = json!([{"from": 0, "to": 1}, {"from": 1, "to": 2}, {"from": 2, "to": 0}]);
    let drawing = draw(&graph(nodes, edges, false));
    let xs = [2, 0, 1].map(|node| drawing.centre_of(node).unwrap().0);
    assert!(xs[0] < xs[1] && xs[1] < xs[2], "{xs:?}");
}

#[test]
fn each_arrowhead_points_at_its_target_even_on_an_edge_that_runs_back() {
    let nodes =
        json!([{"lines": [{"text": "A → • a"}], "start": true}, {"lines": [{"text": "A → a •"}]}]);
    let graph = graph(nodes, json!([{"from": 0, "to": 1}, {"from": 1, "to": 0}]), false);
    let drawing = draw(&graph);
    for (edge, element) in graph.edges.iter().zip(drawing.picture(&graph).children) {
        let corners = element.children[1].attributes[0].1.split([',', ' ']);
        let xs: Vec<f32> = corners.step_by(2).map(|x| x.parse().unwrap()).collect();
        let distance = |x: f32, node| (x - drawing.centre_of(node).unwrap().0).abs();
        assert!(distance(xs[0], edge.to) < distance(xs[0], edge.from));
        assert!((5.0..12.0).contains(&(distance(xs[2], edge.to) - distance(xs[0], edge.to))));
    }
}

#[test]
fn a_tree_keeps_its_children_in_order() {
    let edges = json!([{"from": 0, "to": 3}, {"from": 0, "to": 1}, {"from": 0, "to": 2}]);
    let drawing = draw(&graph(json!([{}, {}, {}, {}]), edges, true));
    let [root, first, second, third] = [0, 3, 1, 2].map(|node| drawing.centre_of(node).unwrap());
    assert!(root.1 < first.1 && first.0 < second.0 && second.0 < third.0);
}

#[test]
fn an_empty_graph_is_an_empty_picture() {
    let graph = Graph::default();
    assert_eq!(texts_of(&draw(&graph).svg(&graph)), BTreeSet::new());
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn tikz_compiles_with_each_label_as_it_was() {
    let graph = awkward_graph();
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("graph.tex"), draw(&graph).tikz(&graph).unwrap()).unwrap();
    output_of(Command::new("pdflatex").args(["-halt-on-error", "graph.tex"]).current_dir(&folder));
    let text = output_of(Command::new("pdftotext").args(["graph.pdf", "-"]).current_dir(&folder));
    for label in AWKWARD.iter().filter(|label| label.is_ascii()) {
        assert!(text.contains(&format!("edge {label}")), "{label} is not in {text}");
    }
}
