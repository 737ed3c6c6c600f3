//! A regex's table in every layout, and searching with it.

use crate::{Outcome, machine, steps_of};
use basecheck_core::dfa::DEAD;
use basecheck_core::scan::{self, MatchStream, RunStep, Token, WholeStream};
use basecheck_core::table::packer::PackStep;
use basecheck_core::table::{Array, Family, Layout, Lookup, Probe, Table, TableStep};
use basecheck_core::{Limits, Silent};

/// Each layout, and its bytes for `(a|b)*abb`.
const LAYOUTS: [(&str, usize); 16] = [
    ("johnson", 274),
    ("johnson+classes", 150),
    ("johnson+meta", 403),
    ("johnson+classes+meta", 153),
    ("graph", 266),
    ("graph+classes", 148),
    ("graph+meta", 395),
    ("graph+classes+meta", 151),
    ("dense", 520),
    ("dense+classes", 144),
    ("dense+aligned", 2080),
    ("full-speed", 272),
    ("full-speed+classes", 160),
    ("full-speed+aligned", 1088),
    ("tuned", 177),
    ("tuned+small", 187),
];

#[test]
fn every_layout_holds_the_same_automaton() -> Outcome {
    let machine = machine("(a|b)*abb");
    for (name, bytes) in LAYOUTS {
        let layout = Layout::from_name(name).unwrap();
        assert!(Layout::ALL.contains(&layout) && layout.name() == name);
        let table = Table::new(&machine, layout)?;
        assert_eq!((table.layout(), table.state_count()), (layout, 4));

        let arrays: Vec<&Array> = table.arrays();
        assert_eq!(arrays.iter().map(|it| it.len() * it.width()).sum::<usize>(), table.bytes());
        assert!(table.bytes() <= bytes, "{name}");
        for state in machine.dfa.states() {
            assert_eq!(table.accept(state), machine.dfa.accept(state));
            for symbol in [97, 98, 99, 0x3B1] {
                assert_eq!(table.next(state, symbol), machine.next(state, symbol), "{name}");
            }
        }

        let mut found = Vec::new();
        scan::matches(&table, b"babb, ab, abb", |span| found.push(span));
        assert_eq!(found, [0..4, 10..13], "{name}");
        assert!(scan::whole(&table, b"aabb") && scan::accept(&table, b"ab") == 0);
    }
    Ok(())
}

#[test]
fn layouts_describe_themselves() {
    let layout = Layout::JOHNSON_CLASSES_META;
    assert_eq!((layout.family(), layout.alias()), (Family::Johnson, Some("Cem")));
    assert!(layout.has_classes() && layout.has_meta() && !layout.is_aligned());
    assert_eq!(layout.in_family(Family::Graph), Some(Layout::GRAPH_CLASSES_META));
    assert_eq!(Layout::TUNED_SMALL.family(), Family::TunedSmall);
}

#[test]
fn johnsons_arrays_are_read_by_hand() -> Outcome {
    let table = Table::new(&machine("ab"), Layout::JOHNSON_CLASSES)?;
    let names: Vec<&'static str> = table.arrays().into_iter().map(Array::name).collect();
    assert_eq!(names, ["classes", "base", "default", "next", "check", "accept"]);
    let array = |name| table.array(name).unwrap();
    assert_eq!(array("accept").values().collect::<Vec<usize>>(), [0, 0, 1]);

    let column: usize = table.columns().of(98);
    let cell: usize = array("base").get(1) + column;
    assert_eq!((array("check").get(cell), array("next").get(cell)), (1, 2));
    assert_eq!(table.base_of(1) + column, cell);
    assert_eq!(table.stored_columns(1).collect::<Vec<_>>(), [column]);
    assert_eq!(table.columns().symbols(column).ranges(), [(98, 98)]);

    let Lookup { probes, target, .. } = table.lookup(1, column);
    assert!(matches!(probes[..], [Probe { row: 1, hit: true, .. }]) && probes[0].cell == cell);
    assert_eq!([target, table.lookup(0, column).target], [2, DEAD]);
    assert_eq!((table.starts(), table.dead(), table.row_count()), (&[0][..], 3, 3));
    assert_eq!((table.state_of(1), table.row_named(table.name_of(1))), (Some(1), Some(1)));
    assert!(table.rules().is_empty() && table.occupancy() > 0.5);
    Ok(())
}

#[test]
fn a_regexs_starts_keep_their_order() -> Outcome {
    let machine = machine("^a|b");
    let table = Table::new(&machine, Layout::DENSE_CLASSES)?;
    let reads_a = |start| machine.next(start, 97) != DEAD;
    assert_eq!(
        machine.dfa.starts().iter().map(|&it| reads_a(it)).collect::<Vec<_>>(),
        [true, false]
    );
    assert_eq!(table.starts(), [0, 1]);
    Ok(())
}

#[test]
fn packing_reports_where_each_row_settles() -> Outcome {
    let (machine, limits) = (machine("ab|cb*"), Limits::default());
    let table = Table::pack(&machine, &[], Layout::JOHNSON_CLASSES, &limits, &mut Silent)?;
    let steps = steps_of(|it| drop(Table::pack(&machine, &[], table.layout(), &limits, it)));
    let (mut rows, mut settled) = (0, 0);
    for step in steps {
        match step {
            TableStep::Row { row, default, kept, .. } => {
                assert_eq!(default, table.default_of(row));
                assert_eq!(kept.len(), table.stored_columns(row).count());
                rows += 1;
            }
            TableStep::Slide(PackStep::Settled { row, base, .. }) => {
                assert_eq!(base, table.base_of(row) as isize);
                settled += 1;
            }
            _ => {}
        }
    }
    assert_eq!((rows, settled), (4, 4));
    Ok(())
}

#[test]
fn a_search_is_streamed_and_watched() -> Outcome {
    let table = Table::new(&machine("^a|é+$"), Layout::TUNED)?;
    let mut found = Vec::new();
    let mut stream = MatchStream::new(&table);
    for byte in "aaé\naé".bytes() {
        stream.push(&[byte], |span, _| found.push(span))?;
    }
    stream.finish(|span, _| found.push(span));
    assert_eq!(found, [0..1, 2..4, 5..6, 6..8]);

    let mut whole = WholeStream::new(&table);
    whole.push("éé".as_bytes());
    assert!(whole.finish());

    let steps = steps_of(|it| scan::observe_matches(&table, b"ab", it));
    assert!(steps.iter().any(|it| matches!(it, RunStep::Found(Token { start: 0, end: 1, .. }))));
    let steps = steps_of(|it| scan::observe_whole(&table, b"a", it));
    assert!(matches!(steps[..2], [RunStep::Start { at: 0, .. }, RunStep::Move { .. }]));
    Ok(())
}
