//! What the lanes rely on when they read a tuned table with no test of an index.
//!
//! Every tuned table passes through here, whether it was built or loaded, and none can be changed
//! afterwards. Its class map is made from its alphabet in both cases, so that names only columns.

use super::{BEGINS_TOKEN, FusedRows, row_of};
use crate::dfa::DEAD;
use crate::pack::file::{ImageError, require};
use crate::pack::{ArrayId, Width};
use crate::table::Family;
use crate::table::storage::Storage;

pub(in crate::table) fn check(storage: &Storage) -> Result<(), ImageError> {
    let fused = storage.fused_rows().ok_or(ImageError::Inconsistent("it lists its fused rows"))?;
    check_rows(storage, fused)?;

    let next = &storage.image[ArrayId::Next];
    require(next.cell_type() == Width::U16, "an entry takes two bytes")?;
    let row_count = fused.origins.len();
    let leads_to_a_row = |entry: usize| row_of(entry as u16) < row_count;
    require(next.values().all(leads_to_a_row), "every entry leads to a row")?;

    if storage.layout.family() == Family::TunedSmall {
        check_small(storage, fused)?;
    } else {
        let is_whole = row_count.checked_mul(storage.columns.count()) == Some(next.len());
        require(is_whole && fused.default_row_count == 0, "Next has every column of every row")?;
    }
    check_states_lead_to_states(storage, fused)
}

fn check_rows(storage: &Storage, fused: &FusedRows) -> Result<(), ImageError> {
    let row_count = fused.origins.len();
    require(row_count < BEGINS_TOKEN.into(), "an entry can name every row")?;
    require(!fused.restarts.is_empty(), "it has a restart")?;
    require(fused.restarts.iter().all(|&row| row < row_count), "every restart is a row")?;

    let own_rows = fused.origins.iter().copied().take(storage.state_count);
    require(own_rows.eq(0..storage.state_count as u32), "its first rows are its states")?;
    let is_known = |&origin: &u32| origin == DEAD || (origin as usize) < storage.state_count;
    require(fused.origins.iter().all(is_known), "every row copies a state or none")?;

    let accept = &storage.image[ArrayId::Accept];
    require(matches!(accept.cell_type(), Width::U8 | Width::U16), "Accept is narrow")?;
    require(accept.len() == row_count, "Accept has a cell for each row")
}

fn check_small(storage: &Storage, fused: &FusedRows) -> Result<(), ImageError> {
    let [base, default, next, check] =
        [ArrayId::Base, ArrayId::Default, ArrayId::Next, ArrayId::Check]
            .map(|id| &storage.image[id]);
    let widths = [base, default, check].map(|array| array.cell_type());
    require(widths == [Width::U16, Width::U8, Width::U8], "its arrays have the layout's widths")?;
    let row_count = fused.origins.len();
    let has_every_row = base.len() == row_count && default.len() == row_count;
    require(has_every_row, "Base and Default have a cell for each row")?;

    let column_count = storage.columns.count();
    let full_cells = fused.default_row_count.saturating_mul(column_count);
    require(full_cells <= next.len(), "Next ends with the full rows")?;
    require(default.values().all(|it| it < fused.default_row_count), "a default is a full row")?;
    let is_inside = |base: usize| base + column_count <= check.len();
    require(base.values().all(is_inside), "Check runs a whole row past every base")?;
    let mut past_next = check.values().skip(next.len());
    require(past_next.all(|column| column >= column_count), "every hit has a cell in Next")
}

/// Not for the lanes: the ordinary loop follows the entries that begin no token, and must be able
/// to name the state that it is in.
fn check_states_lead_to_states(storage: &Storage, fused: &FusedRows) -> Result<(), ImageError> {
    let next = &storage.image[ArrayId::Next];
    let check = &storage.image[ArrayId::Check];
    let is_state = |row: usize| fused.origins[row] != DEAD;
    for row in (0..fused.origins.len()).filter(|&row| is_state(row)) {
        let own_base = storage.base_of(row);
        let default_base = storage.default_of(row).map(|default| storage.base_of(default));
        for column in 0..storage.columns.count() {
            let base = default_base.filter(|_| check.get(own_base + column) != column);
            let entry = next.get(base.unwrap_or(own_base) + column) as u16;
            let is_sound = entry >= BEGINS_TOKEN || is_state(row_of(entry));
            require(is_sound, "a move within a token leads to a state")?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lexer::{self, Lexer, SourceEncoding};
    use crate::pack::{Array, Image};
    use crate::table::storage::RowIndex;
    use crate::table::{Layout, Table};

    fn storage(layout: Layout) -> Storage {
        let source = "%%\nif |\nwhile |\nreturn |\n[a-z]+ |\n[0-9]+ ;\n";
        let specification = lexer::read(source, SourceEncoding::Utf8).unwrap();
        let lexer = Lexer::new(&specification, &Default::default()).unwrap();
        let storage = Table::for_lexer(&lexer.machine, &lexer.rules, layout).unwrap().storage;
        assert_eq!((storage.layout, check(&storage)), (layout, Ok(())));
        storage
    }

    fn broken_rule(layout: Layout, id: ArrayId, damage: fn(&mut Vec<i64>)) -> &'static str {
        let mut storage = storage(layout);
        let mut values = storage.image[id].signed_values().collect();
        damage(&mut values);
        let damaged = Array::new(id, storage.image[id].cell_type(), values);
        let arrays = storage.image.arrays().map(|it| if it.id() == id { &damaged } else { it });
        storage.image = Image::new(arrays.cloned());
        let Err(ImageError::Inconsistent(rule)) = check(&storage) else { panic!("{id:?} passed") };
        rule
    }

    #[test]
    fn each_way_to_read_out_of_bounds_is_refused() {
        use ArrayId::{Base, Check, Default, Next};
        let full = |id, damage| broken_rule(Layout::TUNED, id, damage);
        assert_eq!(full(Next, |cells| cells[3] = 0xFFFF), "every entry leads to a row");
        assert_eq!(full(Next, |cells| _ = cells.pop()), "Next has every column of every row");

        let small = |id, damage| broken_rule(Layout::TUNED_SMALL, id, damage);
        assert_eq!(small(Next, |cells| cells[0] = 999), "every entry leads to a row");
        assert_eq!(small(Next, |cells| cells.truncate(1)), "Next ends with the full rows");
        assert_eq!(small(Base, |cells| cells[0] = 999), "Check runs a whole row past every base");
        assert_eq!(small(Base, Vec::clear), "Base and Default have a cell for each row");
        assert_eq!(small(Default, |cells| cells[0] = 99), "a default is a full row");
        assert_eq!(small(Check, |cells| cells.resize(999, 0)), "every hit has a cell in Next");

        let mut storage = storage(Layout::TUNED);
        let RowIndex::Fused(fused) = &mut storage.rows else { panic!("it is not fused") };
        fused.restarts[1] = fused.origins.len();
        assert_eq!(check(&storage), Err(ImageError::Inconsistent("every restart is a row")));
    }
}
