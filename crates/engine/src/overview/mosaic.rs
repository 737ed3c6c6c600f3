//! The arrays wrapped like text, and any area of them as pixels.

use super::sketch::{STRENGTHS, covered, covering, inked};
use super::{Anatomy, Reads};
use crate::screen::{Layer, Raster, Window};
use std::ops::Range;

/// An area of no more cells than this comes with their values.
const MOST_CELLS_WITH_VALUES: usize = 4_000;

/// The arrays, in lines of `wrap` cells.
pub(super) struct Wrapped<'a> {
    pub anatomy: &'a Anatomy,
    pub reads: Option<&'a Reads>,
    pub wrap: usize,
}

/// The length of a line that makes square cells fill a picture of this size.
pub(super) fn wrap_for(length: usize, width: usize, height: usize) -> usize {
    let aspect = width as f64 / height as f64;
    let lines = (length as f64 / aspect).sqrt().round().max(1.0) as usize;
    length.div_ceil(lines).max(1)
}

/// One of the things in a range. Evenly spaced samples could all fall on holes, as in a double
/// array every second cell is likely to be one.
fn sample(range: &Range<usize>, random: &mut fastrand::Rng) -> usize {
    range.start + random.u32(..range.len() as u32) as usize
}

impl Wrapped<'_> {
    pub(super) fn everything(&self) -> Window {
        Window::new(0..self.anatomy.cells.length().div_ceil(self.wrap), 0..self.wrap)
    }

    /// The part of `wanted` that exists, unless there is none.
    pub(super) fn clip(&self, wanted: &Window) -> Option<Window> {
        let within = |range: &Range<usize>, end: usize| range.start..range.end.min(end);
        let rows = within(&wanted.rows, self.everything().rows.end);
        let columns = within(&wanted.columns, self.wrap);
        (!rows.is_empty() && !columns.is_empty()).then(|| Window::new(rows, columns))
    }

    /// An area in at most so many pixels. Where a pixel covers several cells, it shows one of them.
    pub(super) fn raster(&self, area: Window, width: usize, height: usize) -> Raster {
        let cells = &self.anatomy.cells;
        let (width, height) = (width.min(area.columns.len()), height.min(area.rows.len()));
        let mut random = fastrand::Rng::with_seed(0);
        let mut indices = Vec::with_capacity(width * height);
        for y in 0..height {
            let lines = covered(y, height, area.rows.len());
            for x in 0..width {
                let columns = covered(x, width, area.columns.len());
                let line = area.rows.start + sample(&lines, &mut random);
                let column = area.columns.start + sample(&columns, &mut random);
                indices.push(line * self.wrap + column);
            }
        }

        let [mut inks, mut states, mut symbols, mut turns] =
            [(); 4].map(|()| vec![0; indices.len()]);
        for (pixel, &index) in indices.iter().enumerate() {
            let Some(entry) = cells.get(index) else { continue };
            inks[pixel] = inked(entry.ink as usize, STRENGTHS - 1);
            states[pixel] = entry.state + 1;
            symbols[pixel] = entry.symbol.map_or(0, |symbol| symbol + 1);
            turns[pixel] = cells.turn(entry.row);
        }
        let is_exact = indices.len() == area.rows.len() * area.columns.len();
        let has_values = is_exact && indices.len() <= MOST_CELLS_WITH_VALUES;
        Raster {
            inks: Layer::new(&inks),
            states: Layer::new(&states),
            symbols: Layer::new(&symbols),
            turns: Layer::new(&turns),
            reads: self.reads.map(|it| self.heat(it, &area, width, height)).unwrap_or_default(),
            values: if has_values { self.values(&indices) } else { Vec::new() },
            area,
            width,
            height,
        }
    }

    fn values(&self, indices: &[usize]) -> Vec<Vec<i64>> {
        let arrays = self.anatomy.arrays.iter();
        arrays.map(|it| indices.iter().map(|&at| it.value(at).unwrap_or(0)).collect()).collect()
    }

    /// Each pixel has the heat of its hottest cell, as hot cells are too few to be sampled.
    fn heat(&self, reads: &Reads, area: &Window, width: usize, height: usize) -> Layer {
        let mut heat = vec![0; width * height];
        for (index, level) in reads.levels() {
            let (line, column) = (index / self.wrap, index % self.wrap);
            if area.rows.contains(&line) && area.columns.contains(&column) {
                let y = covering(line - area.rows.start, height, area.rows.len());
                let x = covering(column - area.columns.start, width, area.columns.len());
                heat[y * width + x] = level.max(heat[y * width + x]);
            }
        }
        Layer::new(&heat)
    }
}
