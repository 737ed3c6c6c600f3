//! Numbers symbols so that those in the same rows are neighbours. Rows then become solid runs,
//! which leave few holes between them.

use super::PackedRow;
use crate::grammar::Grammar;
use std::cmp::{Ordering, Reverse};

/// A code for each symbol. Terminals stay below nonterminals, and the start rule's stays first.
pub(super) fn clustered(grammar: &Grammar, rows: &[PackedRow]) -> Vec<u32> {
    let mut fullest_first: Vec<&PackedRow> = rows.iter().collect();
    fullest_first.sort_by_key(|row| Reverse(row.entries.len()));
    let mut rows_with = vec![Vec::new(); grammar.symbols().len()];
    for (rank, row) in (0..).zip(fullest_first) {
        for symbol in row.entries.iter().filter_map(|entry| entry.key) {
            rows_with[symbol as usize].push(rank);
        }
    }

    let mut order: Vec<usize> = (0..grammar.symbols().len()).collect();
    let (terminals, nonterminals) = order.split_at_mut(grammar.terminal_count());
    for symbols in [terminals, &mut nonterminals[1..]] {
        symbols.sort_by(|&a, &b| gray_order(&rows_with[a], &rows_with[b]));
    }
    let mut codes = vec![0; order.len()];
    for (code, symbol) in (0..).zip(order) {
        codes[symbol] = code;
    }
    codes
}

/// Compares sets of rows as reflected Gray codes, in which each row starts and stops least often.
fn gray_order(a: &[u32], b: &[u32]) -> Ordering {
    let common = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    let next = |rows: &[u32]| rows.get(common).copied().unwrap_or(u32::MAX);
    let order = next(a).cmp(&next(b));
    if common % 2 == 0 { order } else { order.reverse() }
}
