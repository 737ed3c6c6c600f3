//! A graph as a LaTeX document with one TikZ picture.

use super::drawing::{self, Drawing, Outline, Route, Spot};
use super::escape;
use super::paint::{self, Pen};
use crate::screen::{Edge, Graph, Look, Node};
use crate::{Failure, Problem};
use std::collections::BTreeSet;
use std::fmt::Write;

/// At this scale, the drawing's labels are as wide as 10-point typewriter type.
const CENTIMETRES_A_PIXEL: f32 = 0.0215;
/// TeX holds no length over 575 cm.
const MOST_CENTIMETRES: f32 = 570.0;

impl Drawing {
    /// The graph as a LaTeX document. Its `tikzpicture` can be pasted into another.
    pub fn tikz(&self, graph: &Graph) -> Result<String, Failure> {
        let [left, top, width, height] = self.bounds(graph);
        if width.max(height) * CENTIMETRES_A_PIXEL > MOST_CENTIMETRES {
            let message =
                format!("this graph is over {MOST_CENTIMETRES} cm, the most that TeX draws");
            return Err(Problem::new("format", message).into());
        }
        let mut picture = Picture::default();
        let corners = (spot((left, top)), spot((left + width, top + height)));
        let _ =
            writeln!(picture.body, "  \\useasboundingbox {} rectangle {};", corners.0, corners.1);
        for (edge, route) in graph.edges.iter().zip(&self.routes) {
            picture.edge(edge, route);
        }
        for (start, route) in drawing::starts(graph).zip(self.routes.iter().skip(graph.edges.len()))
        {
            if graph.nodes[start].label.look != Look::Hidden {
                picture.edge(&Edge::default(), route);
            }
        }
        for (index, (node, &centre)) in graph.nodes.iter().zip(&self.nodes).enumerate() {
            picture.node(graph, index, node, centre);
        }

        let mut text = String::from(
            "\\documentclass{standalone}\n\\usepackage{tikz}\n\\usetikzlibrary{arrows.meta, shapes.geometric}\n\
             \\begin{document}\n\
             \\begin{tikzpicture}[font=\\ttfamily, inner sep=0pt, >={Stealth[length=2.2mm]}]\n",
        );
        for colour in picture.colours {
            let _ =
                writeln!(text, "  \\definecolor{{c{colour}}}{{HTML}}{{{}}}", colour.to_uppercase());
        }
        Ok(text + &picture.body + "\\end{tikzpicture}\n\\end{document}\n")
    }
}

#[derive(Default)]
struct Picture {
    body: String,
    colours: BTreeSet<&'static str>,
}

impl Picture {
    fn colour(&mut self, hex: &'static str) -> String {
        let digits = hex.trim_start_matches('#');
        self.colours.insert(digits);
        format!("c{digits}")
    }

    fn stroke(&mut self, pen: &Pen) -> String {
        let dashes = if pen.dashed { ", dashed" } else { "" };
        format!("draw={}, line width={:.1}pt{dashes}", self.colour(pen.line), pen.width / 2.0)
    }

    fn edge(&mut self, edge: &Edge, route: &Route) {
        let mut spots: Vec<String> = route.points.iter().copied().map(spot).collect();
        let Some(end) = spots.last_mut().filter(|_| edge.look != Look::Hidden) else { return };
        if let Some(tip) = route.tip {
            *end = spot(tip);
        }
        let pen = paint::of_edge(edge);
        let (arrow, stroke) = (if route.tip.is_some() { "->, " } else { "" }, self.stroke(&pen));
        let _ = write!(self.body, "  \\path[{arrow}{stroke}] {}", spots[0]);
        for [first, second, end] in spots[1..].as_chunks().0 {
            let _ = write!(self.body, " .. controls {first} and {second} .. {end}");
        }
        self.body += ";\n";
        if let Some(at) = route.label_spot(&edge.label) {
            let (colour, label) = (self.colour(pen.text), escape::latex(&edge.label));
            let _ = writeln!(self.body, "  \\node[text={colour}] at {} {{{label}}};", spot(at));
        }
    }

    fn node(&mut self, graph: &Graph, index: usize, node: &Node, centre: Spot) {
        if node.label.look == Look::Hidden {
            return;
        }
        let (outline, width, height) = drawing::shape(graph, node);
        let pen = paint::of_node(&node.label, node.partial);
        let (stroke, fill) = (self.stroke(&pen), self.colour(pen.fill));
        let shape = if outline == Outline::Round { "ellipse" } else { "rounded corners=3pt" };
        let ring = if node.accepting { ", double, double distance=1.2pt" } else { "" };
        let mut text = escape::latex(&node.label.text);
        let mut setting = "";
        if outline == Outline::Box {
            setting = ", align=left, font=\\ttfamily\\footnotesize";
            text = format!("\\underline{{{text}}}");
            for line in node.lines.iter().filter(|line| line.look != Look::Hidden) {
                let colour = self.colour(paint::text_colour(line.look));
                let _ =
                    write!(text, "\\\\ \\textcolor{{{colour}}}{{{}}}", escape::latex(&line.text));
            }
        } else if outline == Outline::Round {
            // TikZ would grow the ellipse round the text's corners, away from its edges' ends.
            text = format!("\\makebox[0pt]{{{text}}}");
        }
        let _ = writeln!(
            self.body,
            "  \\node[{shape}, {stroke}, fill={fill}{ring}{setting}, minimum width={:.2}cm, \
             minimum height={:.2}cm] (n{index}) at {} {{{text}}};",
            width * CENTIMETRES_A_PIXEL,
            height * CENTIMETRES_A_PIXEL,
            spot(centre),
        );
        if !node.badge.is_empty() {
            let badge = escape::latex(&node.badge);
            let style = "below=2pt, font=\\ttfamily\\scriptsize";
            let _ = writeln!(self.body, "  \\node[{style}] at (n{index}.south) {{{badge}}};");
        }
    }
}

fn spot((x, y): Spot) -> String {
    format!("({:.2},{:.2})", x * CENTIMETRES_A_PIXEL, -y * CENTIMETRES_A_PIXEL)
}
