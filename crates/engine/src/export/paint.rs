//! The colours of a saved figure: the page's light theme. On the page, style sheets override them.

use crate::screen::{Cell, Edge, Look, Stroke};

pub(super) const INK: &str = "#1d2129";
pub(super) const PAPER: &str = "#ffffff";
pub(super) const GREY: &str = "#666b76";
pub(super) const WASH: &str = "#f3f1ec";
pub(super) const LINE: &str = "#e4e1d9";
const FAINT: &str = "#b4b8c0";
const ACCENT: &str = "#2f4fd8";
const GOOD: &str = "#157347";
const BAD: &str = "#c0292e";

/// `(outline, fill)` for each tone: the hues of `tokens.css`, none of which is an error's red.
const TONES: [(&str, &str); 12] = [
    ("#2a75ba", "#caecff"),
    ("#847200", "#f1eabc"),
    ("#00885e", "#c3f5de"),
    ("#815cb0", "#efdfff"),
    ("#008598", "#b9f4fc"),
    ("#9d6400", "#ffe3bc"),
    ("#5c69bc", "#dce6ff"),
    ("#448335", "#d3f2cd"),
    ("#95559e", "#fcdbff"),
    ("#00897e", "#bbf6ee"),
    ("#007ead", "#bff1ff"),
    ("#687c02", "#e2eec2"),
];

/// The overview's inks: shifts or moves, reductions or loops, gotos, and headers.
pub(super) const INKS: [&str; 4] = [ACCENT, "#e08a1e", "#1a9b72", "#8b909b"];
/// How much of its ink a pixel of each strength has.
const STRENGTHS: [f32; 4] = [0.5, 0.65, 0.82, 1.0];
/// The least read cell, and the most.
const HEAT: [&str; 2] = ["#fbd97a", "#a3141f"];
const HOTTEST: f32 = 63.0;

/// A colour that is `share` of the way from one to another.
fn mix(from: &str, to: &str, share: f32) -> String {
    let channel = |colour: &str, at: usize| {
        f32::from(u8::from_str_radix(&colour[at..at + 2], 16).expect("a colour of this file"))
    };
    let mixed = |at| (channel(from, at) + share * (channel(to, at) - channel(from, at))) as u8;
    format!("#{:02x}{:02x}{:02x}", mixed(1), mixed(3), mixed(5))
}

/// The colour of a pixel of [`crate::screen::Raster::inks`], unless it is blank.
pub(super) fn of_ink(pixel: u32) -> Option<String> {
    let pixel = pixel.checked_sub(1)? as usize;
    Some(mix(PAPER, INKS.get(pixel / STRENGTHS.len())?, STRENGTHS[pixel % STRENGTHS.len()]))
}

/// A cell of this state, where it is too small to have an outline.
pub(super) fn of_owner(state: u32) -> String {
    let (line, fill) = of_tone(state);
    mix(fill, line, 0.4)
}

pub(super) fn of_heat(level: u32) -> String {
    mix(HEAT[0], HEAT[1], level as f32 / HOTTEST)
}

/// `(outline, fill)`.
pub(super) fn of_tone(tone: u32) -> (&'static str, &'static str) {
    TONES[hue(tone)]
}

/// How to draw a line and what it holds.
pub(super) struct Pen {
    pub line: &'static str,
    pub width: f32,
    pub dashed: bool,
    pub fill: &'static str,
    pub text: &'static str,
}

/// Which of the twelve colours a tone has.
pub(super) fn hue(tone: u32) -> usize {
    tone as usize % TONES.len()
}

/// The colour that marks a look, if one does.
pub(super) fn emphasis(look: Look) -> Option<&'static str> {
    match look {
        Look::Active | Look::Related => Some(ACCENT),
        Look::Good => Some(GOOD),
        Look::Bad => Some(BAD),
        _ => None,
    }
}

pub(super) fn text_colour(look: Look) -> &'static str {
    emphasis(look).unwrap_or(if look == Look::Muted { GREY } else { INK })
}

pub(super) fn of_node(label: &Cell, partial: bool) -> Pen {
    let (line, fill) = label.tone.map_or((GREY, PAPER), of_tone);
    let pen = Pen { line, width: 1.5, dashed: partial, fill, text: INK };
    match label.look {
        Look::Muted => Pen { line: FAINT, fill: PAPER, text: GREY, ..pen },
        Look::Related => Pen { line: ACCENT, width: 2.0, ..pen },
        look => emphasis(look).map_or(Pen { ..pen }, |line| Pen { line, width: 2.8, ..pen }),
    }
}

/// As [`of_node`], for DOT. Its text is a result that scripts compare, so the second tone keeps the
/// colours that it was released with.
pub(super) fn of_node_in_dot(label: &Cell, partial: bool) -> Pen {
    const RELEASED: (&str, &str) = ("#b14f46", "#ffd9d2");
    let pen = of_node(label, partial);
    let line = if pen.line == TONES[1].0 { RELEASED.0 } else { pen.line };
    let fill = if pen.fill == TONES[1].1 { RELEASED.1 } else { pen.fill };
    Pen { line, fill, ..pen }
}

pub(super) fn of_edge(edge: &Edge) -> Pen {
    let line = emphasis(edge.look).unwrap_or(if edge.look == Look::Muted { FAINT } else { GREY });
    let stressed = matches!(edge.look, Look::Active | Look::Good | Look::Bad);
    let width = if edge.stroke == Stroke::Bold { 2.6 } else { 1.3 };
    Pen {
        line,
        width: if stressed { width + 1.4 } else { width },
        dashed: edge.stroke == Stroke::Dashed,
        fill: line,
        text: text_colour(edge.look),
    }
}
