//! The product construction: union, intersection, difference and complement.

use super::lockstep::{Lockstep, Pair};
use super::{DEAD, Dfa, Machine};
use crate::alphabet::{Alphabet, SymbolSet};
use crate::numbering::Numbering;
use crate::{LimitExceeded, Limits};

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
    let mut dfa = Dfa::new(both.alphabet.class_count());
    let mut pairs = Numbering::starting_with(both.start());
    while let Some(&pair) = pairs.found().get(dfa.state_count()) {
        LimitExceeded::check(pairs.found().len(), limits.dfa_states, "DFA states")?;
        both.check_cells(pairs.found().len(), limits)?;
        let [first_accepts, second_accepts] = both.accepts(pair);
        let state = dfa.add_state(operation.holds(first_accepts, second_accepts).into());
        for class in 0..both.alphabet.class_count() {
            let next = both.next(pair, class);
            if may_accept(next) {
                dfa.set_next(state, class, pairs.number(next));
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
