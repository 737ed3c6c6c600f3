//! Our own layouts, made for processors that mispredict dearly and overlap loads freely.
//!
//! Both store the [`fused`] machine, which never dies and so needs no branch where a token ends.
//! `scan::lanes` runs it over several stretches of input at once. `tuned` stores its rows
//! in [`full`]; `tuned+small` stores a few in full and the others as [`small`] differences.

mod check;
mod encoding;
mod full;
mod full_rows;
mod fused;
mod small;

pub(super) use check::check;
pub(crate) use encoding::{BEGINS_TOKEN, Fused, needs_care, row_of, rule_of};
pub(super) use encoding::{FusedRows, Unfused};
pub(crate) use full::Full;
pub(crate) use small::Small;

use super::storage::Storage;
use super::{Family, Layout, Rule, plain};
use crate::dfa::{Machine, Purpose};
use crate::pack::ArrayId;
use crate::{LimitExceeded, Limits, Silent};

/// flex's cells take at least so many bytes, except in its two maps of classes.
const FLEX_CELL_BYTES: usize = 2;
/// flex adds a state for the default rule, one for the end of its buffer, and the jam state.
const FLEX_EXTRA_STATES: usize = 3;
/// A state has a cell in `yy_base`, `yy_def` and `yy_accept`.
const FLEX_STATE_BYTES: usize = 3 * FLEX_CELL_BYTES;
/// An entry has a cell in `yy_nxt` and `yy_chk`.
const FLEX_ENTRY_BYTES: usize = 2 * FLEX_CELL_BYTES;
/// flex adds a class for the end of its buffer.
const FLEX_EXTRA_CLASSES: usize = 1;

/// Packs a tuned layout, or the best plain one where the fused machine would be too large.
pub(super) fn pack(
    machine: &Machine,
    purpose: Option<Purpose>,
    rules: &[Rule],
    layout: Layout,
    limits: &Limits,
) -> Result<Storage, LimitExceeded> {
    let pack_plain = |layout| plain::pack(machine, layout, limits, &mut Silent);
    let fused = fused::build(machine, purpose.unwrap_or(Purpose::Lexer), rules, limits);
    if layout.family() == Family::Tuned {
        return match fused {
            Some(fused) => Ok(checked(full::store(&fused))),
            None => pack_plain(Layout::GRAPH_CLASSES),
        };
    }

    let smallest = pack_plain(Layout::JOHNSON_CLASSES_META)?;
    let budget = flex_bytes(&smallest);
    let small = fused.and_then(|fused| small::store(&fused, budget)).map(checked);
    let graphs = [Layout::GRAPH_CLASSES, Layout::GRAPH_CLASSES_META];
    let graphs = graphs.into_iter().filter_map(|layout| pack_plain(layout).ok());
    let mut fastest_first = small.into_iter().chain(graphs);
    Ok(fastest_first.find(|storage| storage.image.bytes() <= budget).unwrap_or(smallest))
}

/// The lanes read these arrays with no test of an index, so a slip in the builder must stop here.
fn checked(storage: Storage) -> Storage {
    check(&storage).expect("a fused table that was just built is consistent");
    storage
}

/// A floor under the size of flex's `-Cem` tables, from ours in that layout. flex does not
/// minimise, so it has as many entries or more.
fn flex_bytes(ours: &Storage) -> usize {
    let at_flexs_widths = ours.image.arrays().map(|array| match array.id() {
        ArrayId::Classes | ArrayId::Meta => array.len(),
        _ => array.len() * array.width().max(FLEX_CELL_BYTES),
    });
    let extra_states = FLEX_EXTRA_STATES * FLEX_STATE_BYTES;
    let jam_row = FLEX_ENTRY_BYTES * (ours.columns.count() + FLEX_EXTRA_CLASSES);
    at_flexs_widths.sum::<usize>() + extra_states + jam_row
}
