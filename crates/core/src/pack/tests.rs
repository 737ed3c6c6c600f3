use super::*;
use crate::{Recorder, Silent};
use fastrand::Rng;

fn rows_of(columns: &[&[u32]]) -> SparseRows {
    let mut rows = SparseRows::default();
    for row in columns {
        rows.push(None, row.iter().map(|&column| Entry { column, target: 0 }));
    }
    rows
}

/// ```text
/// row 1  1 1 . 1
/// row 0      0 . 0
/// row 2            2     (its one entry is in column 1)
/// ```
#[test]
fn the_fullest_row_goes_first_and_the_others_fill_its_gaps() {
    let rows = rows_of(&[&[0, 2], &[0, 1, 3], &[1]]);
    let mut steps = Recorder::new(usize::MAX);
    let placer = Placer::new(&rows, Policy::DFA, Bases::Shared, usize::MAX);
    let placement = placer.place_all(&mut Slides(&mut steps)).unwrap();
    assert_eq!(placement.bases(), [2, 0, 4]);
    assert_eq!(placement.owners(9), [1, 1, 0, 1, 0, 2]);
    assert_eq!(placement.padded(4).columns(9), [0, 1, 0, 3, 2, 1, 9, 9]);
    assert_eq!(steps.steps()[0], PackStep::Settled { row: 1, base: 0 });
}

#[test]
fn under_every_policy_each_entry_has_a_cell_of_its_own() {
    for seed in 0..40 {
        let rng = &mut Rng::with_seed(seed);
        let mut rows = SparseRows::default();
        for _ in 0..rng.usize(1..600) {
            let rarity = rng.u8(1..40);
            let columns = (0..60).filter(|_| rng.u8(..rarity) == 0);
            rows.push(None, columns.map(|column| Entry { column, target: 0 }));
        }
        let periodic = Policy::lr(100_000, 20_000);
        for policy in
            [Policy::DFA, Policy::THOROUGH, Policy::DICTIONARY, Policy::PUSHDOWN, periodic]
        {
            let lowest = rng.isize(-60..2);
            let placer = Placer::new(&rows, policy, Bases::Unique { lowest }, usize::MAX);
            let placement = placer.place_all(&mut Slides(&mut Silent)).unwrap();
            let owners = placement.owners(u32::MAX);
            let mut bases = Vec::new();
            for row in (0..rows.len()).filter(|&row| !rows.row(row).is_empty()) {
                let base = placement.base(row);
                assert!(base >= lowest && !bases.contains(&base), "seed {seed}, {policy:?}");
                bases.push(base);
                for entry in rows.row(row) {
                    let cell = (base + entry.column as isize) as usize;
                    assert_eq!(owners[cell] as usize, row, "seed {seed}, {policy:?}");
                }
            }
        }
    }
}

#[test]
fn the_placer_stops_at_its_limit() {
    let rows = rows_of(&[&[0, 1], &[0, 1]]);
    let place = |most_cells| {
        let placer = Placer::new(&rows, Policy::DFA, Bases::Shared, most_cells);
        placer.place_all(&mut Slides(&mut Silent)).map(|placement| placement.length())
    };
    assert_eq!(place(4), Ok(4));
    assert_eq!(place(3).unwrap_err().to_string(), "this passes the limit of 3 table cells");
}

#[test]
fn every_width_gives_back_its_extremes() {
    let extremes = [
        (Width::U8, 0, u8::MAX.into()),
        (Width::U16, 0, u16::MAX.into()),
        (Width::U32, 0, u32::MAX.into()),
        (Width::I8, i8::MIN.into(), i8::MAX.into()),
        (Width::I16, i16::MIN.into(), i16::MAX.into()),
        (Width::I32, i64::from(i32::MIN), i64::from(i32::MAX)),
    ];
    for (width, least, most) in extremes {
        let array = Array::new(ArrayId::Next, width, [least, most]);
        assert_eq!([0, 1, 2].map(|index| array.value(index)), [Some(least), Some(most), None]);
        assert!(!width.holds(least - 1) && !width.holds(most + 1));
    }
}

#[test]
fn interleaved_arrays_read_as_two() {
    let pairs = &[[1, 300], [2, 400]];
    let image = Image::new(Array::interleaved([ArrayId::Base, ArrayId::Check], Width::U16, pairs));
    assert!(image[ArrayId::Base].values().eq([1, 2]));
    assert!(image[ArrayId::Check].values().eq([300, 400]));
    assert_eq!((image.bytes(), image[ArrayId::Check].value(2)), (8, None));
    assert_eq!(image.get(ArrayId::Next), None);
}
