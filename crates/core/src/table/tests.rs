use super::*;
use crate::Recorder;
use crate::alphabet::{Alphabet, SymbolSet, Universe};
use crate::dfa::{Dfa, StateId};
use crate::pack::{ArrayId, PackStep};
use fastrand::Rng;

/// A machine from its `(from, first symbol, last symbol, to)` moves. It starts in state 0.
pub(crate) fn machine(
    universe: Universe,
    accepts: &[Accept],
    moves: &[(StateId, char, char, StateId)],
) -> Machine {
    let set = |it: &(_, char, char, _)| SymbolSet::from_ranges([(it.1.into(), it.2.into())]);
    let alphabet = Alphabet::separating(universe, &moves.iter().map(set).collect::<Vec<_>>());
    let mut dfa = Dfa::new(alphabet.class_count());
    for &accept in accepts {
        dfa.add_state(accept);
    }
    for it in moves {
        alphabet.classes_in(&set(it)).into_iter().for_each(|class| dfa.set_next(it.0, class, it.3));
    }
    dfa.add_start(0);
    Machine::new(dfa, alphabet)
}

/// A machine whose rows are often near copies of earlier ones, as a lexer's are. It has no starts.
pub(crate) fn random_machine(
    rng: &mut Rng,
    alphabet: Alphabet,
    states: u32,
    largest_accept: Accept,
) -> Machine {
    let mut dfa = Dfa::new(alphabet.class_count());
    let liveliness = rng.f32();
    for state in 0..states {
        dfa.add_state(if rng.u8(..3) == 0 { 0 } else { rng.u32(1..=largest_accept) });
        let (like, common, kind) = (rng.u32(..=state), rng.u32(..states), rng.u8(..3));
        for class in 0..alphabet.class_count() {
            let any = if rng.f32() < liveliness { rng.u32(..states) } else { DEAD };
            let target = match kind {
                0 if rng.u8(..6) > 0 => dfa.next(like, class),
                1 if rng.u8(..4) > 0 => common,
                _ => any,
            };
            dfa.set_next(state, class, target);
        }
    }
    Machine::new(dfa, alphabet)
}

fn random_case(seed: u64) -> Machine {
    let rng = &mut Rng::with_seed(seed);
    let (universe, top) =
        if rng.bool() { (Universe::Bytes, 256) } else { (Universe::Characters, 900) };
    let mut range = |_| {
        let low = rng.u32(..top);
        SymbolSet::from_ranges([(low, (low + rng.u32(..40)).min(top - 1))])
    };
    let sets: Vec<_> = (0..[0, 2, 9, 30, 250][seed as usize % 5]).map(&mut range).collect();
    let states = [1, 3, 12, 60, 300, 0, 7][seed as usize % 7];
    let largest_accept = [2, 300, 70_000][seed as usize % 3];
    let mut machine =
        random_machine(rng, Alphabet::separating(universe, &sets), states, largest_accept);
    for _ in 0..rng.usize(1..=4) {
        machine.dfa.add_start(if states == 0 { DEAD } else { rng.u32(..states) });
    }
    machine
}

fn assert_same_answers(machine: &Machine, table: &Table, context: &str) {
    let top = if machine.alphabet.universe() == Universe::Bytes { 256 } else { 950 };
    for state in machine.dfa.states() {
        assert_eq!(table.accept(state), machine.dfa.accept(state), "{context}");
        for symbol in 0..top {
            let expected = machine.next(state, symbol);
            assert_eq!(table.next(state, symbol), expected, "{context}: {state} on {symbol}");
        }
    }
}

#[test]
fn every_layout_gives_the_dfas_answer_for_every_state_and_symbol() {
    for seed in 0..35 {
        let machine = random_case(seed);
        for &layout in Layout::ALL {
            let table = Table::new(&machine, layout).unwrap();
            assert_same_answers(&machine, &table, &format!("seed {seed}, {layout}"));
        }
    }
}

#[test]
fn replaying_the_steps_gives_the_silent_table() {
    for seed in (0..40).filter(|seed| seed % 7 != 4) {
        let machine = random_case(seed);
        for &layout in Layout::ALL.iter().filter(|layout| layout.alias().is_some()) {
            let mut recorder = Recorder::new(usize::MAX);
            let table =
                Table::pack(&machine, &[], layout, &Limits::default(), &mut recorder).unwrap();
            assert_eq!(table, Table::new(&machine, layout).unwrap());
            let mut settled = 0;
            for step in recorder.steps() {
                match step {
                    TableStep::Row { row, default, kept, .. } => {
                        assert_eq!(table.default_of(*row), *default);
                        assert!(table.stored_columns(*row).eq(kept.iter().map(|entry| entry.0)));
                    }
                    TableStep::Slide(PackStep::Settled { row, base }) => {
                        assert_eq!(table.base_of(*row) as isize, *base);
                        settled += 1;
                    }
                    TableStep::Slide(_) => {}
                }
            }
            assert_eq!(
                settled,
                if layout.family() == Family::Dense { 0 } else { table.row_count() }
            );
        }
    }
}

fn values(table: &Table, id: ArrayId) -> Vec<usize> {
    table.image()[id].values().collect()
}

/// The paper's figure 5, `[a-z][a-z0-9]*`. Its classes are the rest, digits and letters.
///
/// ```text
/// → 0 ─a-z→ ((1)) ⟲ a-z 0-9
/// ```
fn identifier() -> Machine {
    machine(Universe::Bytes, &[0, 1], &[(0, 'a', 'z', 1), (1, 'a', 'z', 1), (1, '0', '9', 1)])
}

#[test]
fn the_papers_identifier_packs_to_these_arrays() {
    let johnson = Table::new(&identifier(), Layout::JOHNSON_CLASSES).unwrap();
    assert_eq!(values(&johnson, ArrayId::Base), [1, 0]);
    assert_eq!(values(&johnson, ArrayId::Default), [2, 2]);
    assert_eq!(values(&johnson, ArrayId::Next), [2, 1, 1, 1]);
    assert_eq!(values(&johnson, ArrayId::Check), [2, 1, 1, 0]);
    assert_eq!(johnson.bytes(), 256 + 2 + 2 + 4 + 4 + 2);

    let graph = Table::new(&identifier(), Layout::GRAPH_CLASSES).unwrap();
    assert_eq!(graph.starts(), [2]);
    assert_eq!(values(&graph, ArrayId::Next), [1, 0, 1, 1, 1]);
    assert_eq!(values(&graph, ArrayId::Check), [3, 3, 1, 2, 2]);
}

#[test]
fn the_papers_two_rows_differ_only_in_the_digits() {
    let table = Table::new(&identifier(), Layout::JOHNSON).unwrap();
    assert_eq!(table.default_of(0), Some(1));
    assert!(table.stored_columns(0).eq(usize::from(b'0')..=usize::from(b'9')));
    let hops: Vec<_> =
        table.lookup(0, b'q'.into()).probes.iter().map(|it| (it.row, it.hit)).collect();
    assert_eq!(hops, [(0, false), (1, true)]);
}

#[test]
fn the_papers_trie_stores_one_cell_for_each_edge() {
    let edges = [(0, 'f'), (1, 'a'), (2, 'c'), (3, 'e'), (2, 't'), (0, 'h'), (6, 'i')];
    let moves: Vec<_> = edges.iter().zip(1..).map(|(&(from, on), to)| (from, on, on, to)).collect();
    let trie = machine(Universe::Characters, &[0, 1, 0, 0, 1, 1, 0, 1], &moves);
    for layout in [Layout::JOHNSON, Layout::GRAPH_CLASSES] {
        let table = Table::new(&trie, layout).unwrap();
        assert_eq!((0..8).map(|row| table.stored_columns(row).count()).sum::<usize>(), 7);
        let words = ["f", "fa", "face", "fat", "fate", "h", "hi", ""];
        let known = words.into_iter().filter(|word| crate::scan::whole(&table, word.as_bytes()));
        assert_eq!(known.collect::<Vec<_>>(), ["f", "face", "fat", "hi"]);
    }
}

#[test]
fn a_template_stores_a_long_row_in_one_cell() {
    let plain = Table::new(&identifier(), Layout::JOHNSON).unwrap();
    let meta = Table::new(&identifier(), Layout::from_name("Cm").unwrap()).unwrap();
    let cells = |table: &Table| -> usize {
        (0..table.row_count()).map(|row| table.stored_columns(row).count()).sum()
    };
    assert_eq!((cells(&plain), cells(&meta)), (46, 3));
}

#[test]
fn a_hundred_thousand_states_pack() {
    let sets: Vec<_> = (b'a'..=b'h').map(SymbolSet::single).collect();
    let alphabet = Alphabet::separating(Universe::Bytes, &sets);
    let machine = random_machine(&mut Rng::with_seed(1), alphabet, 100_000, 5);
    for layout in [Layout::JOHNSON_CLASSES, Layout::GRAPH_CLASSES_META] {
        let table = Table::new(&machine, layout).unwrap();
        assert!(table.occupancy() > 0.8, "{layout}: {}", table.occupancy());
        assert!(machine.dfa.states().all(|at| table.next(at, 99) == machine.next(at, 99)));
    }
}

#[test]
fn every_layout_keeps_to_the_limit_that_it_is_given() {
    let ast = crate::regex::parse("(a|b)*a(a|b){6}", &Default::default()).unwrap();
    let machine = crate::dfa::compile(&ast, &Limits::default()).unwrap();
    let limits = Limits { table_cells: 50, ..Limits::default() };
    for &layout in Layout::ALL {
        let packed = Table::pack(&machine, &[], layout, &limits, &mut Silent);
        assert_eq!(packed.unwrap_err().limit, 50, "{layout}");
    }
}
