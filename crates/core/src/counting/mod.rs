//! Regexes that count: `{x}` adds one to `x`, and a match must satisfy a Presburger formula.
//!
//! ```
//! use basecheck_core::counting::{Budget, Constraint, Engine, Matcher};
//! use basecheck_core::{Limits, regex};
//!
//! let options = regex::Options::default().with_counters();
//! let ast = regex::parse("(a{x})*(b{y})*(c{z})*", &options).unwrap();
//! let constraint = Constraint::new("x = y = z", ast.counters()).unwrap();
//! let mut matcher = Matcher::new(ast, constraint, &Limits::default()).unwrap();
//! assert_eq!(matcher.whole(Engine::Sets, b"aabbcc", &mut Budget::steps(1_000)), Ok(true));
//! assert_eq!(matcher.whole(Engine::Vm, b"aabbc", &mut Budget::steps(1_000)), Ok(false));
//! ```

mod automaton;
mod formula;
mod sets;
#[cfg(test)]
mod tests;
mod text;
mod vm;

pub use crate::limits::Budget;
pub use automaton::{CountingAutomaton, Edge, Guard};
pub use formula::{Constraint, ErrorKind, Relation};
pub use sets::{Configuration, SetsStep};
pub use vm::{Instruction, Program, VmOutcome, VmStep};

use crate::regex::Ast;
use crate::{Diagnostic, LimitExceeded, Limits, Observer, Silent, Span};
use sets::Sets;
use std::fmt;
use text::Attempt;
use vm::Vm;

const MOST_COUNTERS: usize = 64;

/// A way to match.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// Sets of (state, counters): exact, and polynomial in the input for a given pattern.
    #[default]
    Sets,
    /// The paper's backtracking machine.
    Vm,
}

impl Engine {
    /// Its usual budget for an input of so many bytes.
    pub fn budget(self, input_length: usize) -> Budget {
        let fixed = match self {
            Self::Vm => 50_000_000,
            // Its steps hash and miss the cache, so fewer keep a refusal quick.
            Self::Sets => 30_000_000,
        };
        Budget::steps(input_length.saturating_mul(100).saturating_add(fixed).min(usize::MAX - 1))
    }
}

/// Why there is neither a yes nor a no.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Undecided {
    /// The budget ran out.
    OutOfSteps(LimitExceeded),
    /// The VM cut short the loop at this place in the pattern, which counts and reads nothing.
    EmptyLoop(Span),
    /// An empty loop needs the formula's automaton, which is too large.
    Formula(Diagnostic<ErrorKind>),
    /// Something else grew too large.
    Limit(LimitExceeded),
}

impl fmt::Display for Undecided {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OutOfSteps(limit) | Self::Limit(limit) => limit.fmt(f),
            Self::EmptyLoop(_) => {
                f.write_str("the VM cannot decide a loop that counts and reads nothing")
            }
            Self::Formula(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Undecided {}

impl From<LimitExceeded> for Undecided {
    fn from(limit: LimitExceeded) -> Self {
        Self::Limit(limit)
    }
}

/// A pattern with counters, and the formula that they must satisfy.
pub struct Matcher {
    ast: Ast,
    constraint: Constraint,
    sets: Sets,
    /// Compiled when it is first needed.
    vm: Option<Vm>,
}

impl Matcher {
    /// Joins a pattern to a constraint over its [counters](Ast::counters).
    pub fn new(ast: Ast, constraint: Constraint, limits: &Limits) -> Result<Self, LimitExceeded> {
        LimitExceeded::check(ast.counters().len(), MOST_COUNTERS, "counters")?;
        let sets = Sets::new(CountingAutomaton::new(&ast, limits)?, ast.counters().len());
        Ok(Self { ast, constraint, sets, vm: None })
    }

    /// The names of the counters.
    pub fn counters(&self) -> &[String] {
        self.ast.counters()
    }

    /// The formula. It is mutable because it keeps the automata that it builds.
    pub fn constraint(&mut self) -> &mut Constraint {
        &mut self.constraint
    }

    /// What the sets engine runs.
    pub fn automaton(&self) -> &CountingAutomaton {
        &self.sets.automaton
    }

    /// What the VM runs.
    pub fn program(&mut self) -> Result<&Program, LimitExceeded> {
        Ok(&compiled(&mut self.vm, &self.ast)?.program)
    }

    /// Whether all of `input` matches.
    pub fn whole(
        &mut self,
        engine: Engine,
        input: &[u8],
        budget: &mut Budget,
    ) -> Result<bool, Undecided> {
        Ok(self.attempt(engine, whole(input), budget)?.is_some())
    }

    /// [`Self::whole`] on the VM, reporting each instruction.
    pub fn trace_vm(
        &mut self,
        input: &[u8],
        budget: &mut Budget,
        observer: &mut impl Observer<VmStep>,
    ) -> Result<bool, Undecided> {
        let vm = compiled(&mut self.vm, &self.ast)?;
        Ok(vm.run(&mut self.constraint, whole(input), budget, observer)?.is_some())
    }

    /// [`Self::whole`] on sets, reporting each set.
    pub fn trace_sets(
        &mut self,
        input: &[u8],
        budget: &mut Budget,
        observer: &mut impl Observer<SetsStep>,
    ) -> Result<bool, Undecided> {
        Ok(self.sets.run(&mut self.constraint, whole(input), budget, observer)?.is_some())
    }

    /// Up to `most` of the accepting configurations that all of `input` leads to, each with whether
    /// it satisfies the formula.
    pub fn reached(
        &mut self,
        input: &[u8],
        most: usize,
        budget: &mut Budget,
    ) -> Result<Vec<(Configuration, bool)>, Undecided> {
        self.whole(Engine::Sets, input, budget)?;
        self.sets.ends(&mut self.constraint, most)
    }

    /// Reports the leftmost-longest matches. They do not overlap, and an empty one straight after
    /// another is skipped.
    pub fn search(
        &mut self,
        engine: Engine,
        input: &[u8],
        budget: &mut Budget,
        mut on_match: impl FnMut(Span),
    ) -> Result<(), Undecided> {
        let (mut start, mut last_end) = (0, None);
        // Once attempts have cost more than a few passes would, those that cannot succeed are ruled out.
        let patience = budget.spent().saturating_add(input.len().saturating_mul(16));
        let mut possible: Option<(usize, Vec<bool>)> = None;
        while start <= input.len() {
            if engine == Engine::Sets && possible.is_none() && budget.spent() > patience {
                let starts = sets::possible_starts(self.automaton(), input, start, budget);
                possible = Some((start, starts.map_err(Undecided::OutOfSteps)?));
            }
            let end = match &possible {
                Some((first, starts)) if !starts[start - first] => None,
                _ => self.attempt(engine, Attempt { input, start, whole: false }, budget)?,
            };
            if let Some(end) = end.filter(|&end| Some(end) != last_end) {
                on_match(start..end);
                last_end = Some(end);
            }
            let next_character =
                start + text::character(input, start).map_or(1, |(_, length)| length);
            start = end.filter(|&end| end > start).unwrap_or(next_character);
        }
        Ok(())
    }

    fn attempt(
        &mut self,
        engine: Engine,
        attempt: Attempt,
        budget: &mut Budget,
    ) -> Result<Option<usize>, Undecided> {
        let constraint = &mut self.constraint;
        match engine {
            Engine::Sets => self.sets.run(constraint, attempt, budget, &mut Silent),
            Engine::Vm => {
                compiled(&mut self.vm, &self.ast)?.run(constraint, attempt, budget, &mut Silent)
            }
        }
    }
}

fn whole(input: &[u8]) -> Attempt<'_> {
    Attempt { input, start: 0, whole: true }
}

fn compiled<'a>(vm: &'a mut Option<Vm>, ast: &Ast) -> Result<&'a mut Vm, LimitExceeded> {
    match vm {
        Some(vm) => Ok(vm),
        None => Ok(vm.insert(Vm::new(Program::new(ast)?, ast.counters().len()))),
    }
}
