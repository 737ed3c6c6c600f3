//! Symbols → columns.

use crate::alphabet::{Alphabet, SymbolSet, Universe};
use crate::pack::{Array, ArrayId, Cells, Width};

/// The columns of a layout.
///
/// With classes, each class is a column. Without, each byte or ASCII character is one, and so is
/// each class that reaches beyond ASCII. A side path finds a character beyond ASCII by its range.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Columns {
    alphabet: Alphabet,
    /// The class that each column belongs to.
    classes: Vec<usize>,
    /// Byte → column. Empty where a byte is its own column.
    map: Array,
    /// The side path: where each range begins, and its column.
    range_starts: Array,
    range_columns: Array,
}

impl Columns {
    pub(super) fn new(alphabet: &Alphabet, has_classes: bool) -> Self {
        let direct = direct_symbols(alphabet.universe());
        let direct_classes = (0..direct).map(|symbol| alphabet.class_of(symbol));
        let mut map = Array::default();
        let mut classes: Vec<usize>;
        if has_classes {
            map = Array::new(ArrayId::Classes, Width::U8, direct_classes.map(|it| it as u32));
            classes = (0..alphabet.class_count()).collect();
        } else {
            classes = direct_classes.collect();
        }

        let mut range_starts = Vec::new();
        let mut range_columns = Vec::new();
        if alphabet.universe() == Universe::Characters {
            let mut column_of_class = vec![None; alphabet.class_count()];
            let runs = alphabet.runs();
            let first_beyond_ascii = runs.partition_point(|&(first, _)| first <= direct) - 1;
            for &(first, class) in &runs[first_beyond_ascii..] {
                let column = column_of_class[class as usize].get_or_insert_with(|| {
                    if has_classes {
                        return class;
                    }
                    classes.push(class as usize);
                    classes.len() as u32 - 1
                });
                range_starts.push(first.max(direct));
                range_columns.push(*column);
            }
        }
        Self {
            alphabet: alphabet.clone(),
            classes,
            map,
            range_starts: Array::new(ArrayId::RangeStart, Width::U32, range_starts),
            range_columns: Array::narrowest(ArrayId::RangeColumn, range_columns),
        }
    }

    pub(super) fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Byte → column. Empty where a byte is its own column.
    #[inline]
    pub(crate) fn map(&self) -> &[u8] {
        self.map.bytes()
    }

    /// How many columns there are.
    pub fn count(&self) -> usize {
        self.classes.len()
    }

    /// What the symbols are.
    pub fn universe(&self) -> Universe {
        self.alphabet.universe()
    }

    /// The column of a symbol of the universe.
    pub fn of(&self, symbol: u32) -> usize {
        if symbol >= direct_symbols(self.universe()) {
            let (starts, _) = self.range_starts.bytes().as_chunks();
            let range = starts.partition_point(|&first| u32::from_le_bytes(first) <= symbol) - 1;
            self.range_columns.at(range)
        } else if self.map.is_empty() {
            symbol as usize
        } else {
            self.map()[symbol as usize].into()
        }
    }

    /// The symbols of a column.
    pub fn symbols(&self, column: usize) -> SymbolSet {
        let direct = direct_symbols(self.universe());
        let members = self.alphabet.members(self.classes[column]);
        if !self.map.is_empty() {
            members.clone()
        } else if column < direct as usize {
            SymbolSet::single(column as u32)
        } else {
            members.difference(&SymbolSet::from_ranges([(0, direct - 1)]))
        }
    }

    /// The class of each column.
    pub(super) fn classes(&self) -> &[usize] {
        &self.classes
    }

    /// The columns of each class.
    pub(super) fn by_class(&self) -> Vec<Vec<usize>> {
        let mut columns = vec![Vec::new(); self.alphabet.class_count()];
        for (column, &class) in self.classes.iter().enumerate() {
            columns[class].push(column);
        }
        columns
    }

    /// The arrays that it needs. A side path with one range is a constant.
    pub(super) fn arrays(&self) -> impl Iterator<Item = &Array> {
        [&self.map, &self.range_starts, &self.range_columns].into_iter().filter(|it| it.len() > 1)
    }
}

/// How many symbols are a single byte of input.
pub(crate) fn direct_symbols(universe: Universe) -> u32 {
    match universe {
        Universe::Bytes => 256,
        Universe::Characters => 128,
    }
}
