//! Sets of symbols, kept as ranges so that nothing ever lists a character set.

/// Stretches of symbols, from those that read best in an example to any at all.
const PREFERRED: [(u32, u32); 7] =
    [(97, 122), (48, 57), (65, 90), (33, 126), (32, 32), (0xA1, 0xD7FF), (0, u32::MAX)];

/// A set of code points or bytes: sorted, inclusive ranges that neither overlap nor touch.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolSet {
    ranges: Vec<(u32, u32)>,
}

impl SymbolSet {
    /// The set of one symbol.
    pub fn single(symbol: impl Into<u32>) -> Self {
        let symbol = symbol.into();
        Self { ranges: vec![(symbol, symbol)] }
    }

    /// The union of inclusive ranges, given in any order.
    pub fn from_ranges(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let mut ranges: Vec<_> = ranges.into_iter().filter(|(low, high)| low <= high).collect();
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let joins = next.0 <= kept.1.saturating_add(1);
            if joins {
                kept.1 = kept.1.max(next.1);
            }
            joins
        });
        Self { ranges }
    }

    /// The inclusive ranges, in order.
    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.ranges
    }

    /// Whether it holds no symbol.
    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// How many symbols it holds.
    pub fn len(&self) -> usize {
        self.ranges.iter().map(|(low, high)| (high - low) as usize + 1).sum()
    }

    /// Whether it holds `symbol`.
    pub fn contains(&self, symbol: u32) -> bool {
        let index = self.ranges.partition_point(|&(_, high)| high < symbol);
        self.ranges.get(index).is_some_and(|&(low, _)| low <= symbol)
    }

    /// The symbols in either set.
    pub fn union(&self, other: &Self) -> Self {
        Self::from_ranges(self.ranges.iter().chain(&other.ranges).copied())
    }

    /// The symbols in both sets.
    pub fn intersection(&self, other: &Self) -> Self {
        self.difference(&self.difference(other))
    }

    /// The symbols in this set and not in `other`.
    pub fn difference(&self, other: &Self) -> Self {
        let mut ranges = Vec::new();
        for &(mut low, high) in &self.ranges {
            let first = other.ranges.partition_point(|cut| cut.1 < low);
            for cut in other.ranges[first..].iter().take_while(|cut| cut.0 <= high) {
                if cut.0 > low {
                    ranges.push((low, cut.0 - 1));
                }
                low = cut.1.saturating_add(1);
            }
            if low <= high {
                ranges.push((low, high));
            }
        }
        Self { ranges }
    }

    /// The member that reads best in an example: a letter or digit, else something printable.
    pub fn sample(&self) -> Option<u32> {
        PREFERRED.iter().find_map(|&(from, to)| {
            let overlap = self.ranges.iter().find(|range| range.1 >= from && range.0 <= to)?;
            Some(overlap.0.max(from))
        })
    }

    /// Where a symbol stands in the order that [`Self::sample`] prefers. Lower reads better.
    pub(crate) fn readability(symbol: u32) -> usize {
        PREFERRED.iter().take_while(|&&(from, to)| !(from..=to).contains(&symbol)).count()
    }
}
