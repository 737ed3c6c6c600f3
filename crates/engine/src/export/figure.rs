//! A picture made of boxes and text, which needs no layout.

use super::element::{Element, tenths};
use super::{combs, escape, paint, pictures};
use crate::screen::{Body, Overview, Panel};
use std::collections::BTreeMap;
use std::fmt::Write;

/// Graphviz reads no quoted string much longer than this, but joins shorter ones.
const LONGEST_DOT_STRING: usize = 8_000;
const POINTS_IN_AN_INCH: f32 = 72.0;
/// The width of a character, as a share of the size of the type.
pub(super) const CHARACTER_WIDTH: f32 = 0.6;

/// The overview's pictures, or arrays with their combs, ready to be saved.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Figure {
    pub(super) width: f32,
    pub(super) height: f32,
    /// Each layer is drawn over those before it. In a layer, boxes are kept by their colour.
    layers: Vec<BTreeMap<String, Vec<[f32; 4]>>>,
    texts: Vec<Text>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Text {
    pub text: String,
    pub size: f32,
    pub colour: &'static str,
    pub is_bold: bool,
    /// Data is in monospace, and centred on its place.
    pub is_data: bool,
    /// Its place, on the baseline.
    pub at: (f32, f32),
}

impl Text {
    pub(super) fn new(text: impl ToString, size: f32, at: (f32, f32)) -> Self {
        let text = text.to_string();
        Self { text, size, colour: paint::INK, is_bold: false, is_data: false, at }
    }

    pub(super) fn bold(self) -> Self {
        Self { is_bold: true, ..self }
    }

    pub(super) fn muted(self) -> Self {
        Self { colour: paint::GREY, ..self }
    }

    pub(super) fn data(self) -> Self {
        Self { is_data: true, ..self }
    }
}

impl Figure {
    /// The figure of a panel, if it is of a kind that has one.
    pub fn of(panel: &Panel) -> Option<Self> {
        match &panel.body {
            Body::Arrays(arrays) => Some(combs::figure(panel, arrays)),
            Body::Overview(Overview::Tricks(tricks)) => Some(pictures::of_tricks(panel, tricks)),
            Body::Overview(Overview::Mosaic(mosaic)) => Some(pictures::of_mosaic(panel, mosaic)),
            _ => None,
        }
    }

    /// Fills `[left, top, width, height]` in a layer, counted from 0 at the back.
    pub(super) fn fill(&mut self, layer: usize, colour: &str, place: [f32; 4]) {
        if self.layers.len() <= layer {
            self.layers.resize(layer + 1, BTreeMap::new());
        }
        self.layers[layer].entry(colour.to_owned()).or_default().push(place);
    }

    pub(super) fn write(&mut self, text: Text) {
        if !text.text.is_empty() {
            self.texts.push(text);
        }
    }

    /// A file that stands by itself.
    pub fn svg(&self) -> String {
        let paths = self.layers.iter().flatten().map(|(colour, boxes)| {
            let mut outline = String::new();
            for place in boxes {
                let [left, top, width, height] = place.map(hundredths);
                let _ = write!(outline, "M{left} {top}h{width}v{height}h-{width}z");
            }
            Element::new("path").set("fill", colour).set("d", outline)
        });
        let texts = self.texts.iter().map(|text| {
            Element::new("text")
                .numbers(&[("x", text.at.0), ("y", text.at.1), ("font-size", text.size)])
                .set("fill", text.colour)
                .set("font-weight", if text.is_bold { "700" } else { "" })
                .set("font-family", if text.is_data { "'JetBrains Mono', monospace" } else { "" })
                .set("text-anchor", if text.is_data { "middle" } else { "" })
                .text(&text.text)
        });
        let size = [("width", self.width), ("height", self.height)];
        let paper = Element::new("rect").numbers(&size).set("fill", paint::PAPER);
        let svg = Element::new("svg")
            .set("xmlns", "http://www.w3.org/2000/svg")
            .numbers(&size)
            .set("viewBox", format!("0 0 {} {}", tenths(self.width), tenths(self.height)))
            .set("font-family", "Inter, sans-serif");
        svg.with([paper]).with(paths).with(texts).to_string()
    }

    /// A graph for `neato -n2` to paint: the boxes are its background, and each text is a node.
    pub fn dot(&self) -> String {
        let [width, height] = [self.width, self.height];
        let mut dot = format!(
            "graph {{\n  pad=0\n  _background=\"{}\"\n  node [shape=none margin=0 fixedsize=true]\n  \
             paper [label=\"\" pos=\"{},{}\" width={} height={}]\n",
            self.background().join("\"\n    + \""),
            width / 2.0,
            height / 2.0,
            width / POINTS_IN_AN_INCH,
            height / POINTS_IN_AN_INCH,
        );
        for (number, text) in self.texts.iter().enumerate() {
            let _ = writeln!(dot, "  text{number} [{}]", self.node_attributes(text));
        }
        dot + "}\n"
    }

    /// The boxes as Graphviz's drawing operations, in strings that it can read.
    fn background(&self) -> Vec<String> {
        let (mut strings, mut last) = (Vec::new(), String::new());
        for (colour, boxes) in self.layers.iter().flatten() {
            let _ = write!(last, "c 9 -#00000000 C {} -{colour} ", colour.len());
            for &[left, top, width, height] in boxes {
                // Graphviz counts up from the bottom.
                let top = self.height - top;
                let [left, right, top, foot] =
                    [left, left + width, top, top - height].map(hundredths);
                let _ =
                    write!(last, "P 4 {left} {top} {right} {top} {right} {foot} {left} {foot} ");
                if last.len() > LONGEST_DOT_STRING {
                    strings.push(std::mem::take(&mut last));
                }
            }
        }
        strings.push(last);
        strings
    }

    /// A node is placed by its middle, so text that is set to the left gets the rest of its line.
    fn node_attributes(&self, text: &Text) -> String {
        let (x, baseline) = text.at;
        let (width, ending) = if text.is_data { (1.0, "") } else { (self.width - x - 1.0, "\\l") };
        let middle = if text.is_data { x } else { x + width / 2.0 };
        let font = match (text.is_data, text.is_bold) {
            (true, _) => "monospace",
            (_, true) => "Helvetica-Bold",
            _ => "Helvetica",
        };
        format!(
            "label=\"{}{ending}\" pos=\"{},{}\" width={} height=0.1 fontname=\"{font}\" fontsize={} \
             fontcolor=\"{}\"",
            escape::dot(&text.text),
            tenths(middle),
            tenths(self.height - baseline + text.size / 3.0),
            width / POINTS_IN_AN_INCH,
            text.size,
            text.colour,
        )
    }
}

fn hundredths(value: f32) -> f32 {
    (value * 100.0).round() / 100.0
}
