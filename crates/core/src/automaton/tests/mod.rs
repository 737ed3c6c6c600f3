//! Random automata, judged by a simulation that shares no code with what it tests.

mod compare;
mod elimination;
mod formats;
mod text;

use super::Automaton;
use crate::Limits;
use crate::alphabet::SymbolSet;
use crate::dfa::{self, Machine, StateId};
use crate::regex::{self, Options, Syntax};
use fastrand::Rng;
use std::collections::BTreeSet;

/// Symbols that mean something in one syntax or another.
const AWKWARD: &str = "a0 \n\t\0,:#'\"“-–>→=[]{}()^$.*+?|\\/εΣ∅·é\u{A0}\u{10FFFF}";

fn random_automaton(rng: &mut Rng, symbols: &str) -> Automaton {
    let symbols: Vec<u32> = symbols.chars().map(u32::from).collect();
    let count = rng.u32(1..7);
    let mut automaton = Automaton::default();
    for number in 0..count {
        let state = automaton.add_state(&format!("q{number}"), 0..0);
        if number == 0 || rng.u8(..8) == 0 {
            automaton.set_start(state);
        }
        if rng.u8(..3) == 0 || number == count - 1 {
            automaton.set_accepting(state);
        }
    }
    for _ in 0..rng.u32(count..=3 * count) {
        let members = (0..rng.choice([0, 1, 1, 1, 1, 2, 3]).unwrap())
            .map(|_| symbols[rng.usize(..symbols.len())]);
        let set = SymbolSet::from_ranges(members.map(|symbol| (symbol, symbol)));
        automaton.add_move(
            rng.u32(..count),
            Some(set).filter(|set| !set.is_empty()),
            rng.u32(..count),
        );
    }
    automaton
}

fn accepts(automaton: &Automaton, text: &str) -> bool {
    let after = |states: &BTreeSet<StateId>, symbol: Option<char>| -> Vec<StateId> {
        let reads = |symbols: &Option<SymbolSet>| match (symbols, symbol) {
            (Some(set), Some(symbol)) => set.contains(symbol.into()),
            (symbols, symbol) => symbols.is_none() && symbol.is_none(),
        };
        let moves =
            automaton.moves.iter().filter(|m| states.contains(&m.from) && reads(&m.symbols));
        moves.map(|m| m.to).collect()
    };
    let close = |states: Vec<StateId>| {
        let mut states = BTreeSet::from_iter(states);
        automaton.states.iter().for_each(|_| states.extend(after(&states, None)));
        states
    };
    let starts = (0..).zip(&automaton.states).filter(|(_, state)| state.start).map(|(id, _)| id);
    let end =
        text.chars().fold(close(starts.collect()), |states, c| close(after(&states, Some(c))));
    end.iter().any(|&state| automaton.states[state as usize].accepting)
}

/// Every string over `symbols` up to a length, shortest first.
fn strings(symbols: &str, longest: usize) -> Vec<String> {
    let mut all = vec![String::new()];
    let mut next = 0;
    while all[next].len() < longest {
        let stem = all[next].clone();
        all.extend(symbols.chars().map(|symbol| format!("{stem}{symbol}")));
        next += 1;
    }
    all
}

fn machine(automaton: &Automaton) -> Machine {
    let limits = Limits::default();
    Machine::minimal(&automaton.to_nfa(&limits).unwrap(), &limits).unwrap()
}

fn compiled(pattern: &str, syntax: Syntax) -> Machine {
    let ast = regex::parse(pattern, &Options::new(syntax));
    dfa::compile(&ast.unwrap_or_else(|errors| panic!("{pattern}: {errors:?}")), &Limits::default())
        .unwrap()
}

fn standard(pattern: &str) -> Machine {
    compiled(pattern, Syntax::Standard)
}

fn witness(first: &Machine, second: &Machine) -> Option<(String, bool)> {
    let found = dfa::distinguish(first, second, &Limits::default()).unwrap();
    found.map(|witness| (witness.text, witness.first_accepts))
}
