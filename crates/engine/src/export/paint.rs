//! The colours of a saved figure: the page's light theme. On the page, style sheets override them.

use crate::screen::{Cell, Edge, Look, Stroke};

pub(super) const INK: &str = "#1d2129";
pub(super) const PAPER: &str = "#ffffff";
const GREY: &str = "#666b76";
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
    let (line, fill) = label.tone.map_or((GREY, PAPER), |tone| TONES[hue(tone)]);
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
