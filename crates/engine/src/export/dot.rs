//! A graph in Graphviz's language, for a person to lay out or edit.

use super::{drawing, escape, paint};
use crate::screen::{Graph, Look, Node};
use std::fmt::Write;

/// The graph as a DOT file. Hidden parts keep their room, so that a run of steps lines up.
pub fn dot(graph: &Graph) -> String {
    let graph = &graph.uncut();
    let mut dot = String::from("digraph {\n");
    dot += if graph.tree { "  ordering=out;\n  edge [dir=none];\n" } else { "  rankdir=LR;\n" };
    dot += "  node [fontname=\"monospace\"];\n  edge [fontname=\"monospace\", arrowsize=0.8];\n";
    for start in drawing::starts(graph) {
        let style =
            if graph.nodes[start].label.look == Look::Hidden { " [style=invis]" } else { "" };
        let _ = writeln!(dot, "  start{start} [shape=point, style=invis];");
        let _ = writeln!(dot, "  start{start} -> n{start}{style};");
    }
    for (index, node) in graph.nodes.iter().enumerate() {
        let _ = writeln!(dot, "  n{index} [{}];", node_attributes(graph, node));
    }
    for edge in &graph.edges {
        let pen = paint::of_edge(edge);
        let style = match edge.look {
            Look::Hidden => ", style=invis",
            _ if pen.dashed => ", style=dashed",
            _ => "",
        };
        let rank = if edge.leads_back { ", constraint=false" } else { "" };
        let _ = writeln!(
            dot,
            "  n{} -> n{} [label=\"{}\", color=\"{}\", fontcolor=\"{}\", penwidth={:.1}{style}{rank}];",
            edge.from,
            edge.to,
            escape::dot(&edge.label),
            pen.line,
            pen.text,
            pen.width,
        );
    }
    dot + "}\n"
}

fn node_attributes(graph: &Graph, node: &Node) -> String {
    let pen = paint::of_node_in_dot(&node.label, node.partial);
    let mut label = escape::dot(&node.label.text);
    if !node.lines.is_empty() {
        label += "\\n";
        label.extend(node.lines.iter().map(|line| escape::dot(&line.text) + "\\l"));
    }
    let shape = match drawing::shape(graph, node) {
        (drawing::Outline::Round, width, height) if width == height => "circle",
        (drawing::Outline::Round, ..) => "ellipse",
        _ => "box",
    };
    let style = match node.label.look {
        Look::Hidden => "invis",
        _ if pen.dashed => "filled,rounded,dashed",
        _ => "filled,rounded",
    };
    let mut attributes = format!(
        "label=\"{label}\", shape={shape}, style=\"{style}\", color=\"{}\", fillcolor=\"{}\", \
         penwidth={:.1}",
        pen.line, pen.fill, pen.width
    );
    if node.accepting {
        attributes += ", peripheries=2";
    }
    if !node.badge.is_empty() {
        let _ = write!(attributes, ", xlabel=\"{}\"", escape::dot(&node.badge));
    }
    attributes
}
