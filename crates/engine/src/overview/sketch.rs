//! A picture of a table of any size, kept in a bounded grid of tallies.

use super::Ink;
use crate::screen::{Layer, Raster, Window};
use std::ops::Range;

/// No picture is drawn larger than this, in pixels.
const MOST_WIDTH: usize = 384;
const MOST_HEIGHT: usize = 640;
const INKS: usize = 4;
pub(super) const STRENGTHS: u32 = 4;
/// A pixel gains a strength at each of these shares of its cells. A lone entry still shows.
const DENSITIES: [f64; STRENGTHS as usize - 1] = [0.05, 0.2, 0.55];

pub(crate) struct Sketch {
    pub rows: usize,
    pub columns: usize,
    /// Whether its columns are the symbols that are ranked.
    pub by_symbol: bool,
    pub entry_count: usize,
    width: usize,
    height: usize,
    /// For each column, the tally that it falls in.
    tally_of_column: Vec<u32>,
    /// Row by row: the entries of each ink.
    tallies: Vec<[u32; INKS]>,
}

/// The things that pixel `at` covers, where `count` things are spread over `pixels`.
pub(super) fn covered(at: usize, pixels: usize, count: usize) -> Range<usize> {
    let edge = |at: usize| (at as u64 * count as u64).div_ceil(pixels as u64) as usize;
    edge(at)..edge(at + 1)
}

/// The pixel that covers a thing.
pub(super) fn covering(thing: usize, pixels: usize, count: usize) -> usize {
    (thing as u64 * pixels as u64 / count as u64) as usize
}

/// A pixel of [`Raster::inks`].
pub(super) fn inked(ink: usize, strength: u32) -> u32 {
    1 + ink as u32 * STRENGTHS + strength
}

impl Sketch {
    pub(crate) fn new(rows: usize, columns: usize, by_symbol: bool) -> Self {
        let (width, height) = (columns.min(MOST_WIDTH), rows.min(MOST_HEIGHT));
        let tally_of_column = (0..columns).map(|it| covering(it, width, columns) as u32).collect();
        let tallies = vec![[0; INKS]; width * height];
        Self { rows, columns, by_symbol, entry_count: 0, width, height, tally_of_column, tallies }
    }

    /// Adds `(column, ink)` entries to a row.
    pub(crate) fn add(&mut self, row: usize, entries: impl IntoIterator<Item = (usize, Ink)>) {
        let first = covering(row, self.height, self.rows) * self.width;
        for (column, ink) in entries {
            self.tallies[first + self.tally_of_column[column] as usize][ink as usize] += 1;
            self.entry_count += 1;
        }
    }

    /// In at most so many pixels. Each has the commonest ink of its cells.
    pub(super) fn raster(&self, width: usize, height: usize) -> Raster {
        let (width, height) = (width.min(self.width), height.min(self.height));
        let cells_per_tally = (self.rows as f64 * self.columns as f64) / self.tallies.len() as f64;
        let mut inks = Vec::with_capacity(width * height);
        for y in 0..height {
            let rows = covered(y, height, self.height);
            for x in 0..width {
                let columns = covered(x, width, self.width);
                let cells = (rows.len() * columns.len()) as f64 * cells_per_tally;
                inks.push(pixel(self.sum(rows.clone(), columns), cells));
            }
        }
        let area = Window::new(0..self.rows, 0..self.columns);
        Raster { area, width, height, inks: Layer::new(&inks), ..Raster::default() }
    }

    fn sum(&self, rows: Range<usize>, columns: Range<usize>) -> [u32; INKS] {
        let mut sum = [0; INKS];
        for row in rows {
            for tally in &self.tallies[row * self.width..][columns.clone()] {
                for ink in 0..INKS {
                    sum[ink] += tally[ink];
                }
            }
        }
        sum
    }
}

fn pixel(tally: [u32; INKS], cells: f64) -> u32 {
    let entries: u32 = tally.iter().sum();
    if entries == 0 {
        return 0;
    }
    let commonest = (0..INKS).max_by_key(|&ink| tally[ink]).unwrap_or(0);
    let density = f64::from(entries) / cells;
    inked(commonest, DENSITIES.iter().filter(|&&least| density >= least).count() as u32)
}
