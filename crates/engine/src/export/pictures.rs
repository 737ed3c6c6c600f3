//! The overview's pictures as figures.

use super::figure::{CHARACTER_WIDTH, Figure, Text};
use super::paint;
use crate::screen::{Mosaic, Panel, Raster, Tricks};

pub(super) const MARGIN: f32 = 20.0;
/// Where a figure's content begins, under its heading.
pub(super) const CONTENT_TOP: f32 = 70.0;
const FRAME_WIDTH: f32 = 224.0;
const FRAME_HEIGHT: f32 = 320.0;
/// Room for a trick's name, figure and sentence.
const CAPTION_HEIGHT: f32 = 84.0;
const MOSAIC_WIDTH: f32 = 960.0;
const LARGEST_CELL: f32 = 28.0;
/// Cells at least this large have gaps between them.
const SMALLEST_PARTED_CELL: f32 = 5.0;
const SMALL_TYPE: f32 = 12.0;

/// A figure with a panel's title and note.
pub(super) fn headed(title: &str, note: &str) -> Figure {
    let mut figure = Figure::default();
    figure.write(Text::new(title, 16.0, (MARGIN, 30.0)).bold());
    figure.write(Text::new(note, SMALL_TYPE, (MARGIN, 49.0)).muted());
    figure.width = 2.0 * MARGIN + width_of(note, SMALL_TYPE).max(width_of(title, 16.0));
    figure
}

fn width_of(text: &str, size: f32) -> f32 {
    text.chars().count() as f32 * size * CHARACTER_WIDTH
}

pub(super) fn of_tricks(panel: &Panel, tricks: &Tricks) -> Figure {
    let mut figure = headed(&panel.title, &panel.note);
    let top = CONTENT_TOP + CAPTION_HEIGHT;
    let mut left = MARGIN;
    for trick in &tricks.tricks {
        let caption = format!("{} · {}", trick.name, trick.size);
        figure.write(Text::new(caption, SMALL_TYPE, (left, CONTENT_TOP + 10.0)));
        figure.write(Text::new(&trick.figure, 19.0, (left, CONTENT_TOP + 34.0)).bold());
        for (line, text) in in_lines(&trick.sentence).iter().enumerate() {
            let y = CONTENT_TOP + 54.0 + 16.0 * line as f32;
            figure.write(Text::new(text, SMALL_TYPE, (left, y)).muted());
        }

        let area = &trick.raster.area;
        let width = FRAME_WIDTH * area.columns.len() as f32 / tricks.columns as f32;
        let height = (FRAME_HEIGHT * area.rows.len() as f32 / tricks.rows as f32).max(1.0);
        figure.fill(0, paint::LINE, [left - 1.0, top - 1.0, FRAME_WIDTH + 2.0, FRAME_HEIGHT + 2.0]);
        figure.fill(1, paint::WASH, [left, top, FRAME_WIDTH, FRAME_HEIGHT]);
        figure.fill(2, paint::PAPER, [left, top, width, height]);
        let colours = trick.raster.inks.numbers().map(paint::of_ink);
        fill_runs(&mut figure, &trick.raster, colours.collect(), [left, top, width, height]);
        left += FRAME_WIDTH + MARGIN;
    }

    let bottom = top + FRAME_HEIGHT + 24.0;
    let mut x = MARGIN;
    for (ink, name) in tricks.inks.iter().enumerate().filter(|(_, name)| !name.is_empty()) {
        figure.fill(0, paint::INKS[ink], [x, bottom - 10.0, 10.0, 10.0]);
        figure.write(Text::new(name, SMALL_TYPE, (x + 15.0, bottom)).muted());
        x += 30.0 + width_of(name, SMALL_TYPE);
    }
    figure.width = figure.width.max(left).max(x);
    figure.height = bottom + MARGIN;
    figure
}

pub(super) fn of_mosaic(panel: &Panel, mosaic: &Mosaic) -> Figure {
    let raster = &mosaic.whole;
    let (columns, lines) = (raster.area.columns.len(), raster.area.rows.len());
    let is_sampled = raster.width < columns || raster.height < lines;
    let legend = match (mosaic.reads_note.is_empty(), is_sampled) {
        (true, false) => "a square is a cell, in its state's colour",
        (true, true) => "a square shows one of several cells, in its state's colour",
        (false, _) => &format!("darker for more reads: {}", mosaic.reads_note),
    };
    let mut figure =
        headed(&panel.title, &format!("{}; {columns} to a line; {legend}", panel.note));
    let cell = (MOSAIC_WIDTH / columns.max(1) as f32).min(LARGEST_CELL);
    let place = [MARGIN, CONTENT_TOP, cell * columns as f32, cell * lines as f32];

    let mut reads = raster.reads.numbers();
    let colours =
        raster.states.numbers().enumerate().map(|(pixel, owner)| match (owner, reads.next()) {
            (_, Some(level @ 1..)) => Some(paint::of_heat(level)),
            (0, _) if !is_sampled && pixel >= mosaic.length => None,
            (0, _) => Some(paint::WASH.to_owned()),
            (_, Some(_)) => Some(paint::LINE.to_owned()),
            (owner, None) => Some(paint::of_owner(owner - 1)),
        });
    fill_runs(&mut figure, raster, colours.collect(), place);
    if cell >= SMALLEST_PARTED_CELL {
        let gap = cell / 10.0;
        for x in (1..columns).map(|column| MARGIN + cell * column as f32) {
            figure.fill(4, paint::PAPER, [x - gap / 2.0, CONTENT_TOP, gap, place[3]]);
        }
        for y in (1..lines).map(|line| CONTENT_TOP + cell * line as f32) {
            figure.fill(4, paint::PAPER, [MARGIN, y - gap / 2.0, place[2], gap]);
        }
    }
    figure.width = figure.width.max(2.0 * MARGIN + place[2]);
    figure.height = CONTENT_TOP + place[3] + MARGIN;
    figure
}

/// Draws pixels over `place`, with each run of one colour as one box.
fn fill_runs(figure: &mut Figure, raster: &Raster, colours: Vec<Option<String>>, place: [f32; 4]) {
    let [left, top, width, height] = place;
    let (across, down) = (width / raster.width as f32, height / raster.height as f32);
    for (y, row) in colours.chunks(raster.width.max(1)).enumerate() {
        let mut x = 0;
        for run in row.chunk_by(|one, next| one == next) {
            if let Some(colour) = &run[0] {
                let corner = (left + across * x as f32, top + down * y as f32);
                figure.fill(3, colour, [corner.0, corner.1, across * run.len() as f32, down]);
            }
            x += run.len();
        }
    }
}

/// A sentence in lines that fit a frame.
fn in_lines(sentence: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in sentence.split(' ') {
        match lines.last_mut() {
            Some(line) if width_of(&format!("{line}{word}"), SMALL_TYPE) < FRAME_WIDTH => {
                *line += &format!(" {word}");
            }
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}
