//! Two machines side by side: whether they are equivalent, and their products.
//!
//! A machine's language is that of its whole matches: the strings that lead from its first start to
//! a state with any accept label.

use super::strings::{readable_symbols, spell};
use super::{DEAD, Dfa, Machine, StateId};
use crate::alphabet::{Alphabet, SymbolSet};
use crate::{LimitExceeded, Limits};
use rustc_hash::FxHashMap;

/// A string that only one of two machines accepts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// No shorter string would do. A byte is given as the character with its number.
    pub text: String,
    /// Whether it is the first machine that accepts it.
    pub first_accepts: bool,
}

/// How to make one language of two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operation {
    /// The strings in either.
    Union,
    /// The strings in both.
    Intersection,
    /// The strings in the first and not in the second.
    Difference,
}

impl Operation {
    fn holds(self, first: bool, second: bool) -> bool {
        match self {
            Self::Union => first || second,
            Self::Intersection => first && second,
            Self::Difference => first && !second,
        }
    }
}

type Pair = [StateId; 2];

/// Two machines that read the same symbol at once.
struct Lockstep<'a> {
    dfas: [&'a Dfa; 2],
    /// Tells apart whatever either machine does.
    alphabet: Alphabet,
    /// For each of its classes, the class of each machine that holds it.
    columns: Vec<[usize; 2]>,
}

impl<'a> Lockstep<'a> {
    fn new(machines: [&'a Machine; 2]) -> Self {
        let alphabets = machines.map(|machine| &machine.alphabet);
        let classes = |alphabet: &'a Alphabet| {
            (0..alphabet.class_count()).map(move |class| alphabet.members(class).clone())
        };
        let sets: Vec<SymbolSet> = alphabets.into_iter().flat_map(classes).collect();
        let alphabet = Alphabet::separating(alphabets[0].universe(), &sets);
        let columns = (0..alphabet.class_count())
            .map(|class| alphabet.members(class).ranges()[0].0)
            .map(|symbol| alphabets.map(|own| own.class_of(symbol)))
            .collect();
        Self { dfas: machines.map(|machine| &machine.dfa), alphabet, columns }
    }

    fn start(&self) -> Pair {
        self.dfas.map(|dfa| dfa.starts().first().copied().unwrap_or(DEAD))
    }

    fn next(&self, pair: Pair, class: usize) -> Pair {
        [0, 1].map(|side| self.dfas[side].next(pair[side], self.columns[class][side]))
    }

    fn accepts(&self, pair: Pair) -> [bool; 2] {
        [0, 1].map(|side| self.dfas[side].accept(pair[side]) != 0)
    }

    fn check_cells(&self, rows: usize, limits: &Limits) -> Result<(), LimitExceeded> {
        LimitExceeded::check(
            rows.saturating_mul(self.columns.len()),
            limits.table_cells,
            "table cells",
        )
    }
}

/// The shortest string that only one machine accepts, or `None` if they are equivalent. Of several,
/// it is the first in the order of [`shortest_accepted`](super::shortest_accepted).
///
/// This is Hopcroft and Karp's test, breadth first. It visits fewer pairs than there are states.
pub fn distinguish(
    first: &Machine,
    second: &Machine,
    limits: &Limits,
) -> Result<Option<Witness>, LimitExceeded> {
    let both = Lockstep::new([first, second]);
    let symbols = readable_symbols(&both.alphabet, 1);
    let mut assumed = AssumedEqual::new(first.dfa.state_count(), second.dfa.state_count());
    assumed.join(both.start());
    let (mut pairs, mut trail) = (vec![both.start()], vec![(0, 0)]);
    let mut visited = 0;
    while let Some(&pair) = pairs.get(visited) {
        let [first_accepts, second_accepts] = both.accepts(pair);
        if first_accepts != second_accepts {
            return Ok(Some(Witness { text: spell(&trail, visited), first_accepts }));
        }
        both.check_cells(visited, limits)?;
        for &(symbol, class) in &symbols {
            let next = both.next(pair, class);
            if assumed.join(next) {
                pairs.push(next);
                trail.push((visited, symbol));
            }
        }
        visited += 1;
    }
    Ok(None)
}

/// A union-find over the dead state and the states of two machines.
struct AssumedEqual {
    parents: Vec<usize>,
    first_count: usize,
}

impl AssumedEqual {
    fn new(first_count: usize, second_count: usize) -> Self {
        Self { parents: (0..=first_count + second_count).collect(), first_count }
    }

    /// Assumes that two states are equivalent, and says whether that is new.
    fn join(&mut self, [first, second]: Pair) -> bool {
        let (first, second) = (self.root(first, 1), self.root(second, 1 + self.first_count));
        self.parents[first] = second;
        first != second
    }

    fn root(&mut self, state: StateId, offset: usize) -> usize {
        let mut at = if state == DEAD { 0 } else { offset + state as usize };
        while self.parents[at] != at {
            self.parents[at] = self.parents[self.parents[at]];
            at = self.parents[at];
        }
        at
    }
}

/// The product of two machines, with one start and the accept label 1. It is not minimised.
pub fn combine(
    first: &Machine,
    operation: Operation,
    second: &Machine,
    limits: &Limits,
) -> Result<Machine, LimitExceeded> {
    let both = Lockstep::new([first, second]);
    let may_accept = |[first, second]: Pair| {
        operation.holds(first != DEAD, second != DEAD) || operation.holds(first != DEAD, false)
    };
    let mut dfa = Dfa::new(both.columns.len());
    let mut pairs = vec![both.start()];
    let mut numbers = FxHashMap::from_iter([(both.start(), 0)]);
    while let Some(&pair) = pairs.get(dfa.state_count()) {
        LimitExceeded::check(pairs.len(), limits.dfa_states, "DFA states")?;
        both.check_cells(pairs.len(), limits)?;
        let [first_accepts, second_accepts] = both.accepts(pair);
        let state = dfa.add_state(operation.holds(first_accepts, second_accepts).into());
        for class in 0..both.columns.len() {
            let next = both.next(pair, class);
            if may_accept(next) {
                let number = *numbers.entry(next).or_insert_with(|| {
                    pairs.push(next);
                    pairs.len() as StateId - 1
                });
                dfa.set_next(state, class, number);
            }
        }
    }
    dfa.add_start(0);
    Ok(Machine::new(dfa, both.alphabet))
}

/// A machine for the strings over `alphabet` that `machine` rejects. It is not minimised.
pub fn complement(
    machine: &Machine,
    alphabet: &SymbolSet,
    limits: &Limits,
) -> Result<Machine, LimitExceeded> {
    combine(&any_string(machine, alphabet), Operation::Difference, machine, limits)
}

/// A machine for the strings over `alphabet` that `machine` accepts. It is not minimised.
pub fn restrict(
    machine: &Machine,
    alphabet: &SymbolSet,
    limits: &Limits,
) -> Result<Machine, LimitExceeded> {
    combine(&any_string(machine, alphabet), Operation::Intersection, machine, limits)
}

/// `symbols*`, in the universe of `like`.
fn any_string(like: &Machine, symbols: &SymbolSet) -> Machine {
    let alphabet = Alphabet::separating(like.alphabet.universe(), std::slice::from_ref(symbols));
    let mut dfa = Dfa::new(alphabet.class_count());
    let state = dfa.add_state(1);
    dfa.add_start(state);
    alphabet.classes_in(symbols).into_iter().for_each(|class| dfa.set_next(state, class, state));
    Machine::new(dfa, alphabet)
}
