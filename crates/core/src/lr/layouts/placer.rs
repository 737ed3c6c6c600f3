//! The shared row packer, kept quick on very large tables.

use super::PackedRow;
use crate::table::packer::{PackStep, Packer};
use crate::{LimitExceeded, Limits, Observer};

/// The rows times the entries up to which every row searches from the front.
const THOROUGH_WORK: u64 = 400_000_000;

/// First fit takes time as rows times cells. Past [`THOROUGH_WORK`] only every so many rows search
/// from the front, and those between go on from the row before them.
#[derive(Clone)]
pub(super) struct Placer {
    pub packer: Packer,
    period: usize,
    last_base: isize,
}

impl Placer {
    pub(crate) fn new(
        rows: &[PackedRow],
        lowest_base: isize,
        limits: &Limits,
    ) -> Result<Self, LimitExceeded> {
        let entries: usize = rows.iter().map(|row| row.entries.len()).sum();
        LimitExceeded::check(entries, limits.table_cells / 40, "entries to pack")?;
        let period = 1 + (rows.len() as u64 * entries as u64 / THOROUGH_WORK) as usize;
        Ok(Self { packer: Packer::with_unique_bases(lowest_base), period, last_base: lowest_base })
    }

    /// The base of the row with this number, which counts the rows placed before it.
    pub(crate) fn place(
        &mut self,
        row: usize,
        columns: &[usize],
        observer: &mut impl Observer<PackStep>,
    ) -> isize {
        let from = if row.is_multiple_of(self.period) { isize::MIN } else { self.last_base };
        self.last_base = self.packer.place_from(row, columns, from, observer);
        self.last_base
    }
}
