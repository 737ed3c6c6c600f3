//! Packed arrays under their combs, as a figure.

use super::figure::{CHARACTER_WIDTH, Figure, Text};
use super::paint;
use super::pictures::{CONTENT_TOP, MARGIN, headed};
use crate::screen::{Arrays, Cell, Comb, Look, Panel};
use crate::with_commas;
use std::ops::Range;

/// The arrays go on in a new band after so many cells.
const CELLS_IN_A_BAND: usize = 24;
const TYPE: f32 = 12.0;
const LANE_HEIGHT: f32 = 24.0;
const GAP: f32 = 2.0;
/// A longer text is cut, and ends in `…`.
const LONGEST_TEXT: usize = 12;

struct Painter {
    figure: Figure,
    /// Where the cells begin, after the names.
    left: f32,
    cell_width: f32,
    /// Where the next lane goes.
    top: f32,
}

pub(super) fn figure(panel: &Panel, arrays: &Arrays) -> Figure {
    let window = &arrays.window;
    let mut note = panel.note.clone();
    if window.len() < arrays.length {
        let [first, last] = [window.start, window.end.saturating_sub(1)].map(with_commas);
        note += &format!("; only cells {first} to {last} are drawn");
    }
    let combs: Vec<&Comb> = arrays.combs.iter().filter(|comb| comb.look != Look::Hidden).collect();
    let cells = arrays.arrays.iter().flat_map(|array| &array.cells);
    let teeth = combs.iter().flat_map(|comb| &comb.teeth).map(|tooth| &tooth.cell);
    let texts = cells.chain(teeth).map(|cell| cell.text.chars().count().min(LONGEST_TEXT));
    let characters = texts.fold(window.end.to_string().len().max(3), usize::max);
    let names = combs.iter().map(|comb| name_of(comb, arrays).chars().count());
    let mut painter = Painter {
        figure: headed(&panel.title, &note),
        left: MARGIN + (names.fold(8, usize::max) + 2) as f32 * TYPE * CHARACTER_WIDTH,
        cell_width: (characters + 1) as f32 * TYPE * CHARACTER_WIDTH + GAP,
        top: CONTENT_TOP,
    };
    for start in window.clone().step_by(CELLS_IN_A_BAND) {
        painter.band(arrays, &combs, start..window.end.min(start + CELLS_IN_A_BAND));
    }

    let Painter { mut figure, left, cell_width, top } = painter;
    let right = left + cell_width * window.len().min(CELLS_IN_A_BAND) as f32;
    figure.width = figure.width.max(right + MARGIN);
    figure.height = top;
    figure
}

/// `3  base 5  default 1`.
fn name_of(comb: &Comb, arrays: &Arrays) -> String {
    let sides = arrays.side_names.iter().zip(&comb.side).filter(|(_, cell)| !cell.text.is_empty());
    let sides = sides.map(|(name, cell)| format!(" · {name} {}", cell.text));
    shortened(&comb.label.text) + &sides.collect::<String>()
}

fn shortened(text: &str) -> String {
    match text.chars().nth(LONGEST_TEXT) {
        Some(_) => text.chars().take(LONGEST_TEXT - 1).chain(['…']).collect(),
        None => text.to_owned(),
    }
}

impl Painter {
    fn band(&mut self, arrays: &Arrays, combs: &[&Comb], indices: Range<usize>) {
        for comb in combs {
            let teeth = comb.teeth.iter().filter_map(|tooth| {
                let index = usize::try_from(comb.base + tooth.column).ok()?;
                indices.contains(&index).then(|| (index - indices.start, &tooth.cell))
            });
            let teeth: Vec<(usize, &Cell)> = teeth.collect();
            let (Some(&(first, _)), Some(&(last, _))) = (teeth.first(), teeth.last()) else {
                continue;
            };
            let left = self.left + self.cell_width * first as f32;
            let length = self.cell_width * (last + 1).saturating_sub(first) as f32 - GAP;
            let spine = comb.label.tone.map_or(paint::GREY, |tone| paint::of_tone(tone).0);
            self.figure.fill(2, spine, [left, self.top, length, 1.5]);
            self.lane(&name_of(comb, arrays), teeth);
        }

        for (place, index) in indices.clone().enumerate() {
            self.figure.write(Text::new(index, TYPE - 2.0, self.middle(place)).data().muted());
        }
        self.top += LANE_HEIGHT;
        for array in &arrays.arrays {
            let cells = &array.cells[indices.start - arrays.window.start..][..indices.len()];
            self.lane(&array.name, cells.iter().enumerate());
        }
        self.top += MARGIN;
    }

    fn lane<'a>(&mut self, name: &str, cells: impl IntoIterator<Item = (usize, &'a Cell)>) {
        self.figure.write(Text::new(name, TYPE, (MARGIN, self.middle(0).1)));
        for (place, cell) in cells {
            let left = self.left + self.cell_width * place as f32;
            let (width, height) = (self.cell_width - GAP, LANE_HEIGHT - GAP);
            let fill = match (cell.look, cell.tone) {
                (Look::Hidden, _) => continue,
                (Look::Muted, _) => paint::PAPER,
                (Look::Hole, _) | (_, None) => paint::WASH,
                (_, Some(tone)) => paint::of_tone(tone).1,
            };
            let ring = paint::emphasis(cell.look);
            let inset = if ring.is_some() { 1.5 } else { 0.0 };
            self.figure.fill(0, ring.unwrap_or(fill), [left, self.top, width, height]);
            let inside =
                [left + inset, self.top + inset, width - 2.0 * inset, height - 2.0 * inset];
            self.figure.fill(1, fill, inside);
            let text = Text::new(shortened(&cell.text), TYPE, self.middle(place)).data();
            self.figure.write(Text { colour: paint::text_colour(cell.look), ..text });
        }
        self.top += LANE_HEIGHT;
    }

    /// Where the text of a cell of this lane goes.
    fn middle(&self, place: usize) -> (f32, f32) {
        (self.left + self.cell_width * (place as f32 + 0.5) - GAP / 2.0, self.top + 15.0)
    }
}
