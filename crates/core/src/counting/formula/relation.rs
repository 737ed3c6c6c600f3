//! Sets of vectors of naturals, as DFAs over their binary digits.
//!
//! A letter holds one digit of each variable, and the least significant digits come first. More
//! zeros at the end never change the answer. This is the method of Boudet and Comon, "Diophantine
//! equations, Presburger arithmetic and finite automata".

use super::tree::{Term, Test, Variable};
use crate::alphabet::{Alphabet, SymbolSet, Universe};
use crate::counting::Budget;
use crate::dfa::{self, DEAD, Dfa, Machine, Operation, StateId};
use crate::nfa::Nfa;
use crate::numbering::Numbering;
use crate::{LimitExceeded, Limits, Silent};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::hash::Hash;

const MOST_VARIABLES: usize = 12;
const LIMITS: Limits = Limits {
    nfa_states: 100_000,
    dfa_states: 100_000,
    subset_work: 20_000_000,
    table_cells: 4_000_000,
    ..Limits::DEFAULT
};

type Built = Result<Relation, LimitExceeded>;

/// The vectors for which a formula holds.
#[derive(Clone, Debug)]
pub struct Relation {
    /// In order. Bit `i` of a letter is the digit of `variables[i]`.
    variables: Vec<Variable>,
    machine: Machine,
}

impl Relation {
    /// The counters that it speaks of, in order. Bit `i` of a letter is a digit of the `i`th.
    pub fn variables(&self) -> &[usize] {
        &self.variables
    }

    /// Its minimal DFA, whose symbols are letters.
    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    /// The letters that spell `values`, which has a value for every counter.
    pub fn letters<'a>(&'a self, values: &'a [u64]) -> impl Iterator<Item = u32> + 'a {
        let all = self.variables.iter().fold(0, |all, &variable| all | values[variable]);
        (0..u64::BITS - all.leading_zeros()).map(move |place| {
            let digits = self.variables.iter().rev().map(|&v| (values[v] >> place & 1) as u32);
            digits.fold(0, |letter, digit| letter << 1 | digit)
        })
    }

    /// Whether it holds `values`, which has a value for every counter.
    pub fn contains(&self, values: &[u64]) -> bool {
        self.machine.accepts(self.letters(values))
    }

    /// The solutions of one test. A state is the test that the digits still to come must pass,
    /// with the constant that the digits so far carry into it.
    pub(super) fn of_test(term: &Term, test: Test, budget: &mut Budget) -> Built {
        let variables: Vec<Variable> = term.coefficients.keys().copied().collect();
        let sum = |letter: u32| -> i64 {
            term.coefficients
                .values()
                .zip(0..)
                .map(|(a, bit)| a * i64::from(letter >> bit & 1))
                .sum()
        };
        let (alphabet, letters) = classes(variables.len(), sum, budget)?;
        let mut dfa = Dfa::new(alphabet.class_count());
        let mut states = Numbering::starting_with((test, term.constant));
        while let Some(&(test, carry)) = states.found().get(dfa.state_count()) {
            pay_for_row(states.found().len(), letters.len(), budget)?;
            let state = dfa.add_state(test.passes(carry.into()).into());
            for (class, &letter) in letters.iter().enumerate() {
                if let Some(next) = halve(test, carry + sum(letter)) {
                    dfa.set_next(state, class, states.number(next));
                }
            }
        }
        dfa.add_start(0);
        Self::minimal(variables, Machine::new(dfa, alphabet), budget)
    }

    pub(super) fn complement(&self, budget: &mut Budget) -> Built {
        let letters = SymbolSet::from_ranges([(0, (1 << self.variables.len()) - 1)]);
        Self::minimal(
            self.variables.clone(),
            dfa::complement(&self.machine, &letters, &LIMITS)?,
            budget,
        )
    }

    pub(super) fn combine(&self, operation: Operation, other: &Self, budget: &mut Budget) -> Built {
        let mut variables = [&self.variables[..], &other.variables].concat();
        variables.sort_unstable();
        variables.dedup();
        let (first, second) = (self.over(&variables, budget)?, other.over(&variables, budget)?);
        Self::minimal(variables, dfa::combine(&first, operation, &second, &LIMITS)?, budget)
    }

    /// `∃variable`: its digits are guessed.
    pub(super) fn without(&self, variable: Variable, budget: &mut Budget) -> Built {
        let Ok(bit) = self.variables.binary_search(&variable) else { return Ok(self.clone()) };
        let widen = |letter: u32, digit: u32| {
            (letter >> bit << 1 | digit) << bit | letter & ((1 << bit) - 1)
        };
        let Machine { dfa, alphabet } = &self.machine;
        Self::guessing(
            self.variables.iter().copied().filter(|&other| other != variable).collect(),
            |letter| [0, 1].map(|digit| alphabet.class_of(widen(letter, digit))),
            dfa.starts()[0],
            |&state, letter, digit| {
                Some(self.machine.next(state, widen(letter, digit))).filter(|&to| to != DEAD)
            },
            |&state| dfa.accept(state) != 0,
            budget,
        )
    }

    /// The vectors `v` for which it holds `v + λ × period` for some `λ`: its digits are guessed,
    /// and the sum is worked out with a carry for each variable.
    pub(super) fn before(&self, period: &[u64], budget: &mut Budget) -> Built {
        let next = |(state, carries): &(StateId, Vec<u64>), letter: u32, digit: u32| {
            let (mut sum_letter, mut carries) = (0, carries.clone());
            for (bit, (carry, &variable)) in carries.iter_mut().zip(&self.variables).enumerate() {
                let sum =
                    *carry + u64::from(letter >> bit & 1) + u64::from(digit) * period[variable];
                sum_letter |= ((sum & 1) as u32) << bit;
                *carry = sum >> 1;
            }
            Some((self.machine.next(*state, sum_letter), carries)).filter(|next| next.0 != DEAD)
        };
        let dfa = &self.machine.dfa;
        Self::guessing(
            self.variables.clone(),
            |letter| letter,
            (dfa.starts()[0], vec![0; self.variables.len()]),
            next,
            |(state, carries)| dfa.accept(*state) != 0 && carries.iter().all(|&carry| carry == 0),
            budget,
        )
    }

    /// Determinises an NFA that guesses one more digit with each letter. Letters of one `kind` move
    /// alike.
    fn guessing<State: Clone + Eq + Hash, Kind: Ord>(
        variables: Vec<Variable>,
        kind: impl Fn(u32) -> Kind,
        start: State,
        next: impl Fn(&State, u32, u32) -> Option<State>,
        accepts: impl Fn(&State) -> bool,
        budget: &mut Budget,
    ) -> Built {
        let (alphabet, letters) = classes(variables.len(), kind, budget)?;
        let mut nfa = Nfa::new(Universe::Characters);
        let labels: Vec<_> =
            (0..letters.len()).map(|class| nfa.label_for(alphabet.members(class))).collect();
        let mut states = Numbering::starting_with(start);
        let mut before_zero: FxHashMap<StateId, Vec<StateId>> = FxHashMap::default();
        while let Some(state) = states.found().get(nfa.state_count()).cloned() {
            pay_for_row(states.found().len(), 2 * letters.len(), budget)?;
            let from = nfa.add_state();
            for (&letter, &label) in letters.iter().zip(&labels) {
                for to in [0, 1].into_iter().filter_map(|digit| next(&state, letter, digit)) {
                    let to = states.number(to);
                    nfa.add_edge(from, label, to);
                    if letter == 0 {
                        before_zero.entry(to).or_default().push(from);
                    }
                }
            }
        }
        // The guessed number may be longer than all the others, which then go on with zeros.
        let mut pending: Vec<_> =
            nfa.states().filter(|&id| accepts(&states.found()[id as usize])).collect();
        while let Some(state) = pending.pop() {
            nfa.set_accept(state, 1);
            pending.extend(before_zero.remove(&state).unwrap_or_default());
        }
        nfa.add_start(0);
        let determinised = dfa::determinise(&nfa, &LIMITS, &mut Silent)?;
        budget.spend(determinised.subsets.iter().map(|subset| subset.len()).sum())?;
        Self::minimal(variables, determinised.machine, budget)
    }

    /// Its machine over more variables, whose digits it ignores.
    fn over(&self, variables: &[Variable], budget: &mut Budget) -> Result<Machine, LimitExceeded> {
        let bits: Vec<_> =
            self.variables.iter().flat_map(|own| variables.binary_search(own)).collect();
        let own_class = |letter: u32| {
            self.machine
                .alphabet
                .class_of(bits.iter().rev().fold(0, |own, bit| own << 1 | letter >> bit & 1))
        };
        let (alphabet, letters) = classes(variables.len(), own_class, budget)?;
        let columns: Vec<usize> = letters.into_iter().map(own_class).collect();
        let (own, mut dfa) = (&self.machine.dfa, Dfa::new(alphabet.class_count()));
        for state in own.states() {
            dfa.add_state(own.accept(state));
            for (class, &column) in columns.iter().enumerate() {
                dfa.set_next(state, class, own.next(state, column));
            }
        }
        dfa.add_start(own.starts()[0]);
        Ok(Machine::new(dfa, alphabet))
    }

    fn minimal(variables: Vec<Variable>, machine: Machine, budget: &mut Budget) -> Built {
        budget.spend(machine.dfa.state_count() * machine.dfa.class_count())?;
        let machine = Machine::new(dfa::minimise(&machine.dfa, &mut Silent).dfa, machine.alphabet);
        Ok(Self { variables, machine: machine.with_merged_classes(&mut Silent) })
    }
}

/// The test on `t` that is the same as `test` on `2t + sum`, as a test and a constant to add.
fn halve(test: Test, sum: i64) -> Option<(Test, i64)> {
    let even = sum % 2 == 0;
    match test {
        Test::Zero => even.then_some((test, sum / 2)),
        Test::AtMostZero => Some((test, (sum + 1).div_euclid(2))),
        Test::MultipleOf(m) if m % 2 == 0 => {
            even.then(|| (Test::MultipleOf(m / 2), (sum / 2).rem_euclid(m / 2)))
        }
        Test::MultipleOf(m) => Some((test, (if even { sum } else { sum + m } / 2).rem_euclid(m))),
    }
}

/// Groups the letters by `kind`, and gives a letter of each class but the last, which is no letter's.
fn classes<Kind: Ord>(
    variable_count: usize,
    kind: impl Fn(u32) -> Kind,
    budget: &mut Budget,
) -> Result<(Alphabet, Vec<u32>), LimitExceeded> {
    LimitExceeded::check(variable_count, MOST_VARIABLES, "variables in a formula's automaton")?;
    budget.spend(1 << variable_count)?;
    let mut groups: BTreeMap<Kind, Vec<(u32, u32)>> = BTreeMap::new();
    for letter in 0..1 << variable_count {
        groups.entry(kind(letter)).or_default().push((letter, letter));
    }
    let sets: Vec<_> = groups.into_values().map(SymbolSet::from_ranges).collect();
    let alphabet = Alphabet::separating(Universe::Characters, &sets);
    let letters = (0..sets.len()).map(|class| alphabet.members(class).ranges()[0].0).collect();
    Ok((alphabet, letters))
}

/// Pays for one more row of `moves`, in an automaton that has come to so many `states`.
fn pay_for_row(states: usize, moves: usize, budget: &mut Budget) -> Result<(), LimitExceeded> {
    LimitExceeded::check(states, LIMITS.dfa_states, "states of a formula's automaton")?;
    budget.spend(moves)
}
