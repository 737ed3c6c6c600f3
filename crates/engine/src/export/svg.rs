//! A graph as SVG. The page and a saved file get the same elements.

use super::drawing::{self, Drawing, Outline, Route, Spot};
use super::drawing::{BAND_HEIGHT, BOX_PADDING, FONT_SIZE, LINE_FONT_SIZE, LINE_HEIGHT};
use super::element::{Element, tenths};
use super::paint::{self, Pen};
use crate::screen::{Edge, Graph, Look, Node};

const FONTS: &str = "'JetBrains Mono', 'DejaVu Sans Mono', Menlo, Consolas, monospace";
const BADGE_FONT_SIZE: f32 = 10.5;
const BADGE_HEIGHT: f32 = 15.0;
/// Room for a halo or a badge.
const MARGIN: f32 = 14.0;
/// How far under the middle of a line of text its baseline is, in ems.
const BASELINE: f32 = 0.35;

impl Drawing {
    /// The left, top, width and height of everything that is drawn for `graph`.
    pub fn bounds(&self, graph: &Graph) -> [f32; 4] {
        let (mut left, mut right) = (0.0_f32, self.width);
        for (node, (x, _)) in graph.nodes.iter().zip(&self.nodes) {
            left = left.min(x - badge_width(node) / 2.0);
            right = right.max(x + badge_width(node) / 2.0);
        }
        [left - MARGIN, -MARGIN, right - left + 2.0 * MARGIN, self.height + 2.0 * MARGIN]
    }

    /// The graph as one SVG group. Hidden parts are there but not visible, so that they can fade in.
    pub fn picture(&self, graph: &Graph) -> Element {
        let entries = drawing::starts(graph).map(|start| {
            let look = graph.nodes[start].label.look;
            let faded = matches!(look, Look::Hidden | Look::Muted);
            Edge { look: if faded { look } else { Look::Plain }, ..Edge::default() }
        });
        let edges: Vec<Edge> = graph.edges.iter().cloned().chain(entries).collect();
        let routed = || edges.iter().zip(&self.routes);
        Element::new("g")
            .set("class", "picture")
            .set("font-family", FONTS)
            .numbers(&[("font-size", FONT_SIZE)])
            .set("text-anchor", "middle")
            .with(routed().map(|(edge, route)| edge_line(edge, route)))
            .with(routed().filter_map(|(edge, route)| edge_label(edge, route)))
            .with(graph.nodes.iter().zip(&self.nodes).map(|(it, &at)| node(graph, it, at)))
    }

    /// The graph as an SVG file.
    pub fn svg(&self, graph: &Graph) -> String {
        let bounds @ [_, _, width, height] = self.bounds(graph);
        let mut picture = self.picture(graph);
        picture.children.retain(|it| it.attributes.iter().all(|(name, _)| *name != "visibility"));
        let svg = Element::new("svg")
            .set("xmlns", "http://www.w3.org/2000/svg")
            .set("viewBox", bounds.map(tenths).join(" "))
            .numbers(&[("width", width), ("height", height)]);
        svg.with([picture]).to_string()
    }
}

/// An element with the classes that the page's style sheets go by.
fn styled(name: &'static str, kind: &str, look: Look) -> Element {
    let class = format!("{kind} look-{look:?}").to_lowercase();
    let visibility = if look == Look::Hidden { "hidden" } else { "" };
    Element::new(name).set("class", class).set("visibility", visibility)
}

fn stroked(element: Element, pen: &Pen) -> Element {
    element
        .set("stroke", pen.line)
        .numbers(&[("stroke-width", pen.width)])
        .set("stroke-dasharray", if pen.dashed { "5 3.5" } else { "" })
}

fn spell(spots: &[Spot]) -> String {
    let spots = spots.iter().map(|&(x, y)| format!("{},{}", tenths(x), tenths(y)));
    spots.collect::<Vec<_>>().join(" ")
}

fn edge_line(edge: &Edge, route: &Route) -> Element {
    let pen = paint::of_edge(edge);
    let line = route.points.split_at_checked(1).map(|(start, curves)| {
        let path = format!("M{}C{}", spell(start), spell(curves));
        stroked(Element::new("path").set("d", path).set("fill", "none"), &pen)
    });
    let head = route.arrowhead().map(|corners| {
        Element::new("polygon").set("points", spell(&corners)).set("fill", pen.fill)
    });
    styled("g", "edge", edge.look).with(line).with(head)
}

/// Labels lie over every line, with a rim of paper that keeps them legible at a crossing.
fn edge_label(edge: &Edge, route: &Route) -> Option<Element> {
    let (x, y) = route.label_spot(&edge.label)?;
    let label = styled("text", "edge-label", edge.look)
        .numbers(&[("x", x), ("y", y + BASELINE * FONT_SIZE), ("stroke-width", 3.0)])
        .set("fill", paint::of_edge(edge).text)
        .set("stroke", paint::PAPER)
        .set("paint-order", "stroke");
    Some(label.text(&edge.label).with(tooltip(&edge.whole_label)))
}

fn tooltip(text: &str) -> Option<Element> {
    (!text.is_empty()).then(|| Element::new("title").text(text))
}

fn node(graph: &Graph, node: &Node, (x, y): Spot) -> Element {
    let Node { label, .. } = node;
    let (outline, width, height) = drawing::shape(graph, node);
    let pen = paint::of_node(label, node.partial);
    let grown = |class: &str, by: f32| {
        let (width, height) = (width + 2.0 * by, height + 2.0 * by);
        let shape = match outline {
            Outline::Round => {
                Element::new("ellipse").numbers(&[("rx", width / 2.0), ("ry", height / 2.0)])
            }
            _ => rectangle(-height / 2.0, width, height, 7.0 + by),
        };
        shape.set("class", class)
    };

    let mut parts = Vec::from_iter(tooltip(format!("{} {}", label.title, node.whole_badge).trim()));
    let glow = paint::emphasis(label.look).filter(|_| label.look != Look::Related);
    parts.push(grown("halo", 6.5).set("fill", glow.unwrap_or("none")).set("fill-opacity", "0.22"));
    let mut name_y = 0.0;
    if outline == Outline::Box {
        name_y = (BAND_HEIGHT - height) / 2.0;
        parts.push(grown("sheet", 0.0).set("fill", paint::PAPER));
        parts.push(band(width, height).set("fill", pen.fill));
        parts.push(stroked(grown("outline", 0.0), &pen).set("fill", "none"));
        parts.extend(lines(node, width, height));
    } else {
        parts.push(stroked(grown("outline body", 0.0), &pen).set("fill", pen.fill));
    }
    if node.accepting {
        let by = if outline == Outline::Round { -4.0 } else { 3.5 };
        let thin = Pen { width: 1.3, dashed: false, ..pen };
        parts.push(stroked(grown("ring", by), &thin).set("fill", "none"));
    }
    let name = Element::new("text").set("class", "name").set("fill", pen.text);
    parts.push(name.numbers(&[("y", name_y + BASELINE * FONT_SIZE)]).text(&label.text));
    parts.extend(badge(node, height, &pen));

    let tone = label.tone.map(|tone| format!(" tone-{}", paint::hue(tone))).unwrap_or_default();
    let is_state = label.look != Look::Hidden && node.members.is_empty();
    let pickable = !label.pick.is_empty();
    styled("g", &format!("node{tone}"), label.look)
        .set("transform", format!("translate({})", spell(&[(x, y)])))
        .set("data-state", if is_state { &label.text } else { "" })
        .set("data-group", if node.members.is_empty() { "" } else { &label.text })
        .set("data-tone", label.tone.map(|tone| tone.to_string()).unwrap_or_default())
        .set("data-pick", &label.pick)
        .set("role", if pickable { "button" } else { "" })
        .with(parts)
}

/// A rounded rectangle, centred across.
fn rectangle(top: f32, width: f32, height: f32, radius: f32) -> Element {
    let across = [("x", -width / 2.0), ("width", width), ("rx", radius)];
    Element::new("rect").numbers(&across).numbers(&[("y", top), ("height", height)])
}

/// The tinted top of a box, rounded only above.
fn band(width: f32, height: f32) -> Element {
    let corner = spell(&[(-width / 2.0, BAND_HEIGHT - height / 2.0)]);
    let (side, top) = (BAND_HEIGHT - 7.0, width - 14.0);
    let path = format!("M{corner}v-{side}a7,7 0 0 1 7,-7h{top}a7,7 0 0 1 7,7v{side}z");
    Element::new("path").set("class", "body").set("d", path)
}

fn lines(node: &Node, width: f32, height: f32) -> impl Iterator<Item = Element> {
    let first = BAND_HEIGHT + (BOX_PADDING + LINE_HEIGHT - height) / 2.0;
    node.lines.iter().enumerate().map(move |(index, line)| {
        let y = first + index as f32 * LINE_HEIGHT + BASELINE * LINE_FONT_SIZE;
        let stressed = matches!(line.look, Look::Active | Look::Strong | Look::Good | Look::Bad);
        styled("text", "line", line.look)
            .numbers(&[("x", BOX_PADDING - width / 2.0), ("y", y), ("font-size", LINE_FONT_SIZE)])
            .set("text-anchor", "start")
            .set("font-weight", if stressed { "bold" } else { "" })
            .set("fill", paint::text_colour(line.look))
            .text(&line.text)
    })
}

fn badge_width(node: &Node) -> f32 {
    drawing::text_width(&node.badge, BADGE_FONT_SIZE) + 9.0
}

/// A small tag that hangs from the foot of a node.
fn badge(node: &Node, height: f32, pen: &Pen) -> Option<Element> {
    let top = height / 2.0 - 4.0;
    let plate = rectangle(top, badge_width(node), BADGE_HEIGHT, BADGE_HEIGHT / 2.0);
    let y = top + BADGE_HEIGHT / 2.0 + BASELINE * BADGE_FONT_SIZE;
    let text = Element::new("text").numbers(&[("y", y), ("font-size", BADGE_FONT_SIZE)]);
    (!node.badge.is_empty()).then(|| {
        Element::new("g").set("class", "node-badge").with([
            plate.set("fill", paint::PAPER).set("stroke", pen.line),
            text.set("fill", pen.text).text(&node.badge),
        ])
    })
}
