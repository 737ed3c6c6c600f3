//! Symbols → columns.

use super::array::Array;
use crate::alphabet::{Alphabet, SymbolSet, Universe};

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
    pub(super) map: Array,
    /// The side path: where each range begins, and its column.
    range_starts: Array,
    range_columns: Array,
}

impl Columns {
    pub(super) fn new(alphabet: &Alphabet, merged: bool) -> Self {
        let direct = direct_symbols(alphabet.universe());
        let direct_classes = (0..direct).map(|symbol| alphabet.class_of(symbol));
        let (mut classes, map): (Vec<usize>, _) = if merged {
            ((0..alphabet.class_count()).collect(), Array::new("classes", 1, direct_classes))
        } else {
            (direct_classes.collect(), Array::default())
        };

        let (mut starts, mut columns) = (Vec::new(), Vec::new());
        if alphabet.universe() == Universe::Characters {
            let mut column_of = vec![None; alphabet.class_count()];
            let runs = alphabet.runs();
            for &(first, class) in &runs[runs.partition_point(|run| run.0 <= direct) - 1..] {
                let class = class as usize;
                starts.push(first.max(direct) as usize);
                columns.push(*column_of[class].get_or_insert_with(|| {
                    if merged {
                        return class;
                    }
                    classes.push(class);
                    classes.len() - 1
                }));
            }
        }
        Self {
            alphabet: alphabet.clone(),
            classes,
            map,
            range_starts: Array::new("range_start", 4, starts),
            range_columns: Array::narrowest("range_column", columns),
        }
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
            let range = self.range_starts.slice::<u32>().partition_point(|&first| first <= symbol);
            self.range_columns.get(range - 1)
        } else if self.map.is_empty() {
            symbol as usize
        } else {
            self.map.get(symbol as usize)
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
        self.classes.iter().enumerate().for_each(|(column, &class)| columns[class].push(column));
        columns
    }

    /// The arrays that it needs. A side path with one range is a constant.
    pub(super) fn arrays(&self) -> impl Iterator<Item = &Array> {
        let side = [&self.range_starts, &self.range_columns];
        [&self.map].into_iter().chain(side.into_iter().filter(|array| array.len() > 1))
    }
}

/// How many symbols are a single byte of input.
pub(crate) fn direct_symbols(universe: Universe) -> u32 {
    match universe {
        Universe::Bytes => 256,
        Universe::Characters => 128,
    }
}
