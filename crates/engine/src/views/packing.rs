//! Packed rows as [`Arrays`], finished or at a step of the packer: for DFAs, LR tables and tries.

use super::grid::clip;
use super::labels;
use crate::screen::{ArrayRow, Arrays, Cell, Comb, Look, Window};
use crate::selection::Selection;
use crate::views::steps;
use basecheck_core::pack::PackStep;
use std::borrow::Borrow;
use std::collections::BTreeSet;

const DEFAULT_CELLS: usize = 96;
const MOST_CELLS: usize = 1_000_000;
/// With no more rows than this, every one is always shown.
const MOST_COMBS: usize = 16;
const STRETCHES: usize = 256;

/// Finished arrays. Rows are known by the numbers that the packer was given.
pub(crate) trait PackedRows {
    /// What a click on a cell of the arrays selects.
    fn selection(&self, index: usize) -> Selection {
        Selection::Cell(index)
    }

    /// Cells in each array.
    fn length(&self) -> usize;
    /// The arrays, such as `next` and `check`.
    fn array_names(&self) -> Vec<String>;
    /// The arrays with a cell for each row, such as `base`.
    fn side_names(&self) -> Vec<String>;
    fn row_count(&self) -> usize;
    /// A row at its final base, with all of its teeth; `None` if it has no place of its own.
    fn comb(&self, row: usize) -> Option<Comb>;
    /// The row that put something in a cell. It is asked of every cell, so keep a table.
    fn owner(&self, index: usize) -> Option<usize>;
    /// A cell of one of the arrays, as a hole if it is not in use.
    fn cell(&self, array: usize, index: usize) -> Cell;
    /// `State 3`, to begin a sentence.
    fn row_name(&self, row: usize) -> String {
        format!("Row {row}")
    }
}

/// How far the packing has come.
#[derive(Default)]
pub(crate) struct Moment {
    settled: BTreeSet<usize>,
    /// The row in hand, where it is, and how it looks.
    moving: Option<(usize, isize, Look)>,
    clash: Option<usize>,
}

impl Moment {
    /// Just after the last of `steps`.
    #[deny(clippy::wildcard_enum_match_arm)]
    pub(crate) fn after(steps: impl IntoIterator<Item = impl Borrow<PackStep>>) -> Self {
        let mut moment = Self::default();
        for step in steps {
            (moment.moving, moment.clash) = match *step.borrow() {
                PackStep::Collided { row, base, cell } => {
                    (Some((row, base, Look::Bad)), Some(cell))
                }
                PackStep::BaseTaken { row, base } => (Some((row, base, Look::Bad)), None),
                PackStep::Settled { row, base } => {
                    moment.settled.insert(row);
                    (Some((row, base, Look::Active)), None)
                }
                _ => continue,
            };
        }
        moment
    }

    /// The same moment with another row picked up at `base`, before it is tried anywhere.
    pub(crate) fn holding(self, row: usize, base: isize) -> Self {
        Self { moving: Some((row, base, Look::Active)), clash: None, ..self }
    }
}

/// The finished arrays, with the owner of the `focus` cell lit up.
pub(crate) fn finished(
    rows: &impl PackedRows,
    asked: Option<&Window>,
    focus: Option<usize>,
) -> Arrays {
    let focus = focus.filter(|&index| index < rows.length());
    let owner = focus.and_then(|index| rows.owner(index));
    let mut arrays = draw(rows, asked, focus, owner, |_| true);
    for comb in arrays.combs.iter_mut().filter(|comb| Some(comb.id) == owner) {
        comb.look = Look::Active;
    }
    Arrays { focus, ..arrays }
}

/// Makes sure that a row's comb is drawn, with this look.
pub(crate) fn show_comb(rows: &impl PackedRows, arrays: &mut Arrays, row: usize, look: Look) {
    match arrays.combs.binary_search_by_key(&row, |comb| comb.id) {
        Ok(place) => arrays.combs[place].look = look,
        Err(place) => {
            let comb = rows.comb(row).map(|comb| Comb { id: row, look, ..comb });
            arrays.combs.splice(place..place, comb);
        }
    }
}

/// The arrays as they stood at a moment. Rows that have not had their turn are hidden.
pub(crate) fn in_progress(
    rows: &impl PackedRows,
    moment: &Moment,
    asked: Option<&Window>,
) -> Arrays {
    let moving = moment.moving.and_then(|(row, base, _)| Some((rows.comb(row)?, base)));
    let first_tooth = moving.and_then(|(comb, base)| {
        let tooth = comb.teeth.iter().find(|tooth| tooth.cell.look != Look::Muted)?;
        usize::try_from(base + tooth.column).ok()
    });
    let focus = moment.clash.or(first_tooth).filter(|&index| index < rows.length());
    let in_hand = moment.moving.map(|moving| moving.0);
    let mut arrays = draw(rows, asked, focus, in_hand, |row| moment.settled.contains(&row));
    for comb in &mut arrays.combs {
        if !moment.settled.contains(&comb.id) {
            comb.side.fill(Cell::hole());
            (comb.base, comb.look) = (0, Look::Hidden);
        }
        let Some((_, base, look)) = moment.moving.filter(|it| it.0 == comb.id) else { continue };
        (comb.base, comb.look) = (base, look);
        for tooth in comb.teeth.iter_mut().filter(|tooth| tooth.cell.look != Look::Muted) {
            let index = usize::try_from(base + tooth.column).ok();
            let owner = index.filter(|&it| it < rows.length()).and_then(|it| rows.owner(it));
            let in_the_way = owner.is_some_and(|it| it != comb.id && moment.settled.contains(&it));
            if look == Look::Bad && (in_the_way || index.is_some_and(|it| moment.clash == Some(it)))
            {
                tooth.cell.look = Look::Bad;
            }
        }
    }
    if let Some(clash) = moment.clash.filter(|clash| arrays.window.contains(clash)) {
        let place = clash - arrays.window.start;
        arrays.arrays.iter_mut().for_each(|array| array.cells[place].look = Look::Bad);
    }
    Arrays { focus, ..arrays }
}

/// What a step of the packer did.
#[deny(clippy::wildcard_enum_match_arm)]
pub(crate) fn sentence(rows: &impl PackedRows, step: &PackStep) -> String {
    match *step {
        PackStep::Collided { row, base, cell } => {
            let holder = match (cell < rows.length()).then(|| rows.owner(cell)).flatten() {
                Some(owner) if owner != row => {
                    format!("belongs to {}", lower(&rows.row_name(owner)))
                }
                _ => "is reserved".to_owned(),
            };
            format!(
                "{} tries base {base}, but cell {cell} {holder}, so it slides on.",
                rows.row_name(row)
            )
        }
        PackStep::BaseTaken { row, base } => format!(
            "{} would fit at base {base}, but another row has that base, and Check could not tell \
             the two apart.",
            rows.row_name(row)
        ),
        PackStep::Settled { row, base } => {
            let teeth = rows.comb(row).map(|comb| comb.teeth).unwrap_or_default();
            let kept = teeth.iter().filter(|tooth| tooth.cell.look != Look::Muted);
            let cells: Vec<isize> = kept.map(|tooth| base + tooth.column).collect();
            let filling = match cells.len() {
                0 => "with no cell to fill".to_owned(),
                1 => format!("and fills cell {}", cells[0]),
                _ => format!("and fills cells {}", labels::joined(cells, ", ", 8)),
            };
            format!("{} settles at base {base} {filling}.", rows.row_name(row))
        }
        _ => steps::UNKNOWN.to_owned(),
    }
}

/// `12 of 14 cells in use (86%)`, for a panel's note.
pub(crate) fn occupancy_note(rows: &impl PackedRows) -> String {
    let length = rows.length();
    let used = (0..length).filter(|&index| rows.owner(index).is_some()).count();
    let percent = 100.0 * used as f64 / length.max(1) as f64;
    format!(
        "{} of {} in use ({percent:.0}%)",
        crate::with_commas(used),
        labels::count(length, "cell")
    )
}

fn lower(name: &str) -> String {
    let mut letters = name.chars();
    letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect()
}

/// Without classes, the first live move may lie past the first window, as `a` is column 97.
fn late_first_move(rows: &impl PackedRows) -> Option<usize> {
    let is_live = |&index: &usize| !matches!(rows.cell(0, index).look, Look::Hole | Look::Muted);
    (0..rows.length().min(256)).find(is_live).filter(|&index| index >= DEFAULT_CELLS)
}

fn draw(
    rows: &impl PackedRows,
    asked: Option<&Window>,
    focus: Option<usize>,
    wanted_row: Option<usize>,
    is_placed: impl Fn(usize) -> bool,
) -> Arrays {
    let length = rows.length();
    let centre = focus.or_else(|| late_first_move(rows)).unwrap_or(0);
    let mut window = clip(asked.map(|it| &it.columns), centre, DEFAULT_CELLS, length);
    window.end = window.end.min(window.start + MOST_CELLS);
    let cell = |array, index| match rows.owner(index) {
        Some(owner) if !is_placed(owner) => Cell::hole(),
        _ => rows.cell(array, index),
    };
    let arrays = (0..).zip(rows.array_names()).map(|(array, name)| ArrayRow {
        name,
        cells: window.clone().map(|index| cell(array, index).pick(rows.selection(index))).collect(),
    });

    let placed_owner = |index| rows.owner(index).filter(|&row| is_placed(row));
    let mut shown: BTreeSet<usize> = wanted_row.into_iter().collect();
    // An export asks for everything, and needs the side arrays whole.
    if rows.row_count() <= MOST_COMBS || asked.is_some_and(|it| it.columns.end == usize::MAX) {
        shown.extend(0..rows.row_count());
    }
    // The page asks for more than it shows, so the middle of the window matters most.
    let middle = if window.start == 0 { 0 } else { window.start + window.len() / 2 };
    let middle = focus.filter(|focus| window.contains(focus)).unwrap_or(middle);
    let mut nearest: Vec<usize> = window.clone().collect();
    nearest.sort_by_key(|index| index.abs_diff(middle));
    for owner in nearest.into_iter().filter_map(placed_owner) {
        if shown.len() < MOST_COMBS {
            shown.insert(owner);
        }
    }
    let combs = shown.into_iter().filter_map(|row| {
        let mut comb = Comb { id: row, ..rows.comb(row)? };
        let near = window.start as isize..window.end as isize;
        if Some(row) != wanted_row && is_placed(row) {
            comb.teeth.retain(|tooth| near.contains(&(comb.base + tooth.column)));
        }
        Some(comb)
    });

    let stretches = length.min(STRETCHES);
    let edge = |stretch: usize| (stretch as u64 * length as u64 / stretches as u64) as usize;
    let occupancy = (0..stretches).map(|stretch| {
        let cells = edge(stretch)..edge(stretch + 1);
        (100 * cells.clone().filter_map(placed_owner).count() / cells.len()) as u8
    });
    Arrays {
        length,
        row_count: rows.row_count(),
        arrays: arrays.collect(),
        side_names: rows.side_names(),
        combs: combs.collect(),
        occupancy: occupancy.collect(),
        window,
        ..Arrays::default()
    }
}
