//! Where a graph's nodes and edges go. Graphviz decides, from their sizes alone.

use crate::screen::{Graph, Node};
use serde::Deserialize;
use std::collections::HashMap;
use std::fmt::Write;

/// The size of labels, in the drawing's pixels.
pub(super) const FONT_SIZE: f32 = 15.0;
/// The size of the lines in a box.
pub(super) const LINE_FONT_SIZE: f32 = 13.0;
pub(super) const LINE_HEIGHT: f32 = 17.0;
/// The band across the top of a box that holds its name.
pub(super) const BAND_HEIGHT: f32 = 24.0;
pub(super) const BOX_PADDING: f32 = 10.0;
const DIAMETER: f32 = 40.0;
const POINTS_AN_INCH: f32 = 72.0;

pub(super) type Spot = (f32, f32);

/// The geometry of a graph, in pixels from its top left corner.
///
/// Give [`Drawing::request`] to `dot -Tjson0`, and its answer to [`Drawing::read`]. One drawing
/// serves every graph with the same request, so nodes keep their places while their looks change.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Drawing {
    pub(super) width: f32,
    pub(super) height: f32,
    /// The centre of each node.
    pub(super) nodes: Vec<Spot>,
    /// One for each edge, and then one for each start's arrow.
    pub(super) routes: Vec<Route>,
}

/// The way of an edge.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Route {
    /// Its start, and then three points for each cubic curve.
    pub points: Vec<Spot>,
    /// The point of its arrowhead, just beyond the last curve.
    pub tip: Option<Spot>,
    label: Option<Spot>,
    /// Whether its label stands in a stack over another edge's loop.
    stacked: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Outline {
    Round,
    /// A node of a tree.
    Tag,
    /// A name over some lines.
    Box,
}

/// A node's outline, width and height.
pub(super) fn shape(graph: &Graph, node: &Node) -> (Outline, f32, f32) {
    let name = text_width(&node.label.text, FONT_SIZE);
    if !node.lines.is_empty() {
        let lines = node.lines.iter().map(|line| text_width(&line.text, LINE_FONT_SIZE));
        let height = BAND_HEIGHT + node.lines.len() as f32 * LINE_HEIGHT + BOX_PADDING;
        (Outline::Box, lines.fold(name, f32::max) + 2.0 * BOX_PADDING, height)
    } else if graph.tree && !node.terminal {
        // Neighbours stand close, so a node is as wide as its badge.
        let badge = text_width(&node.badge, LINE_FONT_SIZE);
        (Outline::Tag, (name + 16.0).max(badge).max(28.0), 28.0)
    } else if name <= DIAMETER - 12.0 {
        (Outline::Round, DIAMETER, DIAMETER)
    } else {
        (Outline::Round, name * 1.08 + 20.0, DIAMETER)
    }
}

/// The width of text in a monospace font, where East Asian characters and emoji take a full em.
pub(super) fn text_width(text: &str, font_size: f32) -> f32 {
    let ems = |character| if character >= '\u{2E80}' { 1.1 } else { 0.6 };
    (text.chars().map(ems).sum::<f32>() * font_size).round()
}

/// The positions of the nodes that an arrow leads into.
pub(super) fn starts(graph: &Graph) -> impl Iterator<Item = usize> {
    graph.nodes.iter().enumerate().filter(|(_, node)| node.start).map(|(index, _)| index)
}

impl Drawing {
    /// The graph as empty shapes, in DOT. It holds none of a person's text, and needs no font.
    pub fn request(graph: &Graph) -> String {
        // A small automaton can afford longer edges.
        let gap = (0.8 - 0.025 * graph.nodes.len() as f32).clamp(0.3, 0.65);
        let mut dot = if graph.tree {
            "digraph{ordering=out;nodesep=.16;ranksep=.3;edge[dir=none];".to_owned()
        } else {
            format!("digraph{{rankdir=LR;nodesep=.28;ranksep={gap:.2};edge[arrowsize=.9];")
        };
        // Without these bounds, a dense automaton takes many seconds for no visible gain.
        if graph.edges.len() > 60 {
            dot += "nslimit=2;nslimit1=2;mclimit=.3;";
        }
        dot += "node[fixedsize=true,label=\"\"];\n";
        // Starts come first, so that it is edges back to them that run right to left.
        for start in starts(graph) {
            let _ = writeln!(dot, "s{start}[shape=point,width=.01];");
        }
        for (index, node) in graph.nodes.iter().enumerate() {
            let (outline, width, height) = shape(graph, node);
            let shape = if outline == Outline::Round { "ellipse" } else { "box" };
            let (width, height) = (width / POINTS_AN_INCH, height / POINTS_AN_INCH);
            let _ = writeln!(dot, "{index}[shape={shape},width={width:.3},height={height:.3}];");
        }
        for (id, start) in (graph.edges.len()..).zip(starts(graph)) {
            let _ = writeln!(dot, "s{start}->{start}[id={id},weight=20];");
        }
        // Boxes are wide. Ranked in the order that they were found, they take fewer columns.
        let in_order = !graph.tree && graph.nodes.iter().any(|node| !node.lines.is_empty());
        for (id, edge) in graph.edges.iter().enumerate() {
            let _ = if edge.leads_back || in_order && edge.to < edge.from {
                write!(dot, "{}->{}[id={id},dir=back", edge.to, edge.from)
            } else {
                write!(dot, "{}->{}[id={id}", edge.from, edge.to)
            };
            if edge.leads_back {
                dot += ",weight=0";
            }
            let room = if edge.room.is_empty() { &edge.label } else { &edge.room };
            if !room.is_empty() {
                let width = text_width(room, FONT_SIZE).min(60_000.0) as u32 + 6;
                let _ = write!(
                    dot,
                    ",label=<<table border=\"0\" fixedsize=\"true\" width=\"{width}\" \
                     height=\"19\"><tr><td></td></tr></table>>"
                );
            }
            dot += "];\n";
        }
        dot + "}\n"
    }

    /// Reads Graphviz's answer to a [request](Self::request), or gives `None` if it is not one.
    pub fn read(json: &str) -> Option<Self> {
        let answer: Answer = serde_json::from_str(json).ok()?;
        let (width, height) = pair(answer.bb.splitn(3, ',').nth(2)?)?;
        // Graphviz counts upwards.
        let spot = |text: &str| pair(text).map(|(x, y)| (x, height - y));

        let states = answer.objects.iter().filter(|object| !object.name.starts_with('s'));
        let nodes = states.map(|object| spot(&object.pos)).collect::<Option<_>>()?;
        let mut routes = vec![Route::default(); answer.edges.len()];
        for edge in &answer.edges {
            let route = routes.get_mut(edge.id.parse::<usize>().ok()?)?;
            route.label = spot(&edge.lp);
            for word in edge.pos.split_whitespace() {
                match word.strip_prefix("e,").or(word.strip_prefix("s,")) {
                    Some(tip) => route.tip = spot(tip),
                    None => route.points.push(spot(word)?),
                }
            }
            if edge.pos.starts_with("s,") {
                route.points.reverse();
            }
        }
        // Outer loops would run through the labels of inner ones, so a node's loops share a path.
        let mut innermost = HashMap::new();
        for edge in answer.edges.iter().filter(|edge| edge.tail == edge.head) {
            let id: usize = edge.id.parse().ok()?;
            let inner = *innermost.entry(edge.tail).or_insert(id);
            routes[id] =
                Route { label: routes[id].label, stacked: id != inner, ..routes[inner].clone() };
        }
        Some(Self { width, height, nodes, routes })
    }

    /// The centre of the node at this position in [`Graph::nodes`].
    pub fn centre_of(&self, node: usize) -> Option<(f32, f32)> {
        self.nodes.get(node).copied()
    }
}

impl Route {
    /// The middle of its label. Graphviz's curves cut corners, which can leave a label nearer to
    /// another edge than to its own, so it is drawn back in.
    pub(super) fn label_spot(&self, text: &str) -> Option<Spot> {
        const SAMPLES: u8 = 16;
        let (x, y) = self.label?;
        if self.stacked {
            return self.label;
        }
        let curves = self.points.windows(4).step_by(3);
        let samples = curves.flat_map(|curve| {
            (0..=SAMPLES).map(move |step| on_curve(curve, f32::from(step) / f32::from(SAMPLES)))
        });
        let offsets = samples.map(|spot| (x - spot.0, y - spot.1));
        let (dx, dy) = offsets.min_by(|a, b| a.0.hypot(a.1).total_cmp(&b.0.hypot(b.1)))?;
        let distance = dx.hypot(dy).max(0.01);
        let clearance = (dx.abs() * text_width(text, FONT_SIZE) + dy.abs() * FONT_SIZE) / distance;
        let pull = (1.0 - (clearance / 2.0 + 3.0) / distance).max(0.0);
        Some((x - dx * pull, y - dy * pull))
    }

    /// The corners of its arrowhead: the tip, a barb, the notch and the other barb.
    pub(super) fn arrowhead(&self) -> Option<[Spot; 4]> {
        let (tip, end) = (self.tip?, *self.points.last()?);
        let length = (tip.0 - end.0).hypot(tip.1 - end.1).max(0.01);
        let (dx, dy) = ((tip.0 - end.0) / length, (tip.1 - end.1) / length);
        let back = |along: f32, across: f32| {
            (tip.0 - dx * along - dy * across, tip.1 - dy * along + dx * across)
        };
        Some([tip, back(11.0, 4.0), back(9.0, 0.0), back(11.0, -4.0)])
    }
}

/// The point at `t`, from 0 to 1, along a cubic Bézier curve.
fn on_curve(curve: &[Spot], t: f32) -> Spot {
    let s = 1.0 - t;
    let weights = [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t];
    let terms = curve.iter().zip(weights);
    terms.fold((0.0, 0.0), |sum, (spot, weight)| (sum.0 + spot.0 * weight, sum.1 + spot.1 * weight))
}

fn pair(text: &str) -> Option<Spot> {
    let (x, y) = text.split_once(',')?;
    Some((x.parse().ok()?, y.parse().ok()?))
}

#[derive(Deserialize)]
struct Answer {
    bb: String,
    #[serde(default)]
    objects: Vec<Item>,
    #[serde(default)]
    edges: Vec<Item>,
}

/// A node or an edge, with Graphviz's names for its fields.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Item {
    name: String,
    id: String,
    pos: String,
    lp: String,
    tail: usize,
    head: usize,
}
