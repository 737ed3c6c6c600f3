//! What the lookups rely on, checked when a table is loaded: that every index lies inside its
//! array, that every move leads to a state, and that every chain of defaults ends.

use super::storage::{RowBases, RowIndex, Storage};
use super::{Family, Layout, tuned};
use crate::pack::file::{ImageError, require};
use crate::pack::scheme::graph::{self, DEAD_BASE};
use crate::pack::{ArrayId, Width};

/// More default hops than the packer ever makes.
const MOST_HOPS: usize = 16;

/// A layout's arrays, after those of its columns.
pub(super) fn own_arrays(layout: Layout) -> Vec<ArrayId> {
    use ArrayId::{Accept, Base, Check, Default, Meta, Next};
    let arrays: &[ArrayId] = match layout.family() {
        Family::Dense | Family::Tuned => &[Next, Accept],
        Family::Johnson | Family::TunedSmall => &[Base, Default, Next, Check, Accept],
        Family::Graph | Family::FullSpeed => &[Next, Check],
    };
    layout.has_meta().then_some(Meta).into_iter().chain(arrays.iter().copied()).collect()
}

/// `storage` has the [`own_arrays`] of its layout, and its kind of [`RowIndex`].
pub(super) fn check(storage: &Storage) -> Result<(), ImageError> {
    require(!storage.image.arrays().any(|array| array.is_signed()), "its cells are unsigned")?;
    match &storage.rows {
        RowIndex::Fused(_) => return tuned::check(storage),
        RowIndex::ByBase(rows) => check_graph(storage, rows)?,
        RowIndex::Numbered if storage.layout.family() == Family::Dense => check_dense(storage)?,
        RowIndex::Numbered => check_johnson(storage)?,
    }
    check_templates(storage)?;
    check_default_chains(storage)
}

fn check_dense(storage: &Storage) -> Result<(), ImageError> {
    check_one_width(storage, &[ArrayId::Accept])?;
    let cell_count = storage.state_count.checked_mul(storage.columns.count());
    let is_whole = cell_count == Some(storage.image[ArrayId::Next].len());
    require(is_whole, "Next has every column of every row")?;
    check_one_per_state(storage, ArrayId::Accept)
}

fn check_johnson(storage: &Storage) -> Result<(), ImageError> {
    check_one_width(storage, &[ArrayId::Default, ArrayId::Check, ArrayId::Accept])?;
    let base = &storage.image[ArrayId::Base];
    let next = &storage.image[ArrayId::Next];
    let base_suits = [next.width(), 2 * next.width()].contains(&base.width());
    require(base_suits, "Base is as wide as Next or twice that")?;
    check_one_per_state(storage, ArrayId::Default)?;
    check_one_per_state(storage, ArrayId::Accept)?;
    check_bases(storage, base.values())?;
    let templates = storage.state_count..storage.dead;
    require(!next.values().any(|to| templates.contains(&to)), "every move leads to a state")
}

fn check_graph(storage: &Storage, rows: &RowBases) -> Result<(), ImageError> {
    check_one_width(storage, &[ArrayId::Check])?;
    check_bases(storage, rows.bases.iter().map(|&base| base as usize))?;
    for (row, &base) in rows.bases.iter().enumerate() {
        let base = base as usize;
        require(base != DEAD_BASE && storage.row_named(base) == Some(row), "all bases differ")?;
        let is_template = row >= storage.state_count;
        require(is_template == (base < rows.first_state), "templates lie below every state")?;
    }

    let next = &storage.image[ArrayId::Next];
    let check = &storage.image[ArrayId::Check];
    let column_count = storage.columns.count();
    for &base in rows.bases.iter().take(storage.state_count) {
        let default = check.get(graph::header(base as usize)).checked_sub(column_count);
        let is_known = default.is_some_and(|it| it == DEAD_BASE || storage.row_named(it).is_some());
        require(is_known, "every header names a default")?;
    }
    let may_die = storage.layout.family() == Family::Graph;
    for (target, _) in next.values().zip(check.values()).filter(|&(_, it)| it < column_count) {
        let is_state = storage.row_named(target).is_some_and(|row| row < storage.state_count);
        require(is_state || may_die && target == DEAD_BASE, "every move leads to a state")?;
    }
    Ok(())
}

fn check_one_width(storage: &Storage, others: &[ArrayId]) -> Result<(), ImageError> {
    let width = storage.image[ArrayId::Next].width();
    let is_shared = others.iter().all(|&id| storage.image[id].width() == width);
    require(is_shared, "its arrays are as wide as Next")
}

fn check_one_per_state(storage: &Storage, id: ArrayId) -> Result<(), ImageError> {
    require(storage.image[id].len() == storage.state_count, "each state has its own cells")
}

fn check_bases(
    storage: &Storage,
    mut bases: impl Iterator<Item = usize>,
) -> Result<(), ImageError> {
    let length = storage.image[ArrayId::Next].len();
    require(storage.image[ArrayId::Check].len() == length, "Check is as long as Next")?;
    let is_inside = |base: usize| base.saturating_add(storage.columns.count()) <= length;
    require(bases.all(is_inside), "the arrays run a whole row past every base")
}

fn check_templates(storage: &Storage) -> Result<(), ImageError> {
    require(storage.row_count() >= storage.state_count, "every state has a row")?;
    let Some(meta) = storage.image.get(ArrayId::Meta) else {
        return require(storage.row_count() == storage.state_count, "every row is a state");
    };
    let column_count = storage.columns.count();
    require(meta.cell_type() == Width::U8, "a meta class takes one byte")?;
    require(meta.len() == column_count, "every column has a meta class")?;
    require(meta.values().all(|it| it < column_count), "every meta class is a column")
}

fn check_default_chains(storage: &Storage) -> Result<(), ImageError> {
    for state in 0..storage.state_count {
        let mut chain = std::iter::successors(Some(state), |&row| storage.default_of(row));
        require(chain.nth(MOST_HOPS + 1).is_none(), "every chain of defaults is short")?;
    }
    Ok(())
}
