//! Thompson's construction for one rule, and for all of them joined to their start conditions.

use super::specification::{Rule, Specification};
use crate::alphabet::Universe;
use crate::nfa::{Accept, Fragment, Label, Nfa, StateId};
use crate::observer::Mapped;
use crate::regex::Ast;
use crate::{LimitExceeded, Limits, Observer};

/// A step of building a lexer's NFA. The steps of one rule end with its [`NfaStep::Joined`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NfaStep {
    /// A part of the rule's pattern is built.
    Head(Fragment),
    /// A part of its trailing context is built.
    Tail(Fragment),
    /// The rule is finished.
    Joined {
        /// Where its pattern is entered.
        start: StateId,
        /// The state that accepts it.
        end: StateId,
        /// The ε-edges from its start conditions, and to its trailing context.
        edges: Vec<(StateId, StateId)>,
    },
}

impl Rule {
    /// The tree of its pattern, and that of its trailing context.
    #[doc(hidden)]
    pub fn trees(&self) -> (&Ast, Option<&Ast>) {
        (&self.pattern.head, self.pattern.tail.as_ref().map(|(tail, _)| tail))
    }

    /// The NFA of this rule alone, with its trailing context. Its last state accepts 1.
    #[doc(hidden)]
    pub fn nfa(
        &self,
        limits: &Limits,
        observer: &mut impl Observer<NfaStep>,
    ) -> Result<Nfa, LimitExceeded> {
        let mut nfa = Nfa::new(Universe::Bytes);
        let mut edges = Vec::new();
        let (start, end) = self.add_to(&mut nfa, &mut edges, limits, observer)?;
        nfa.add_start(start);
        join(&mut nfa, (start, end), 1, edges, observer);
        Ok(nfa)
    }

    /// Adds its fragments, and returns their start and end. The ε-edge between them goes in `edges`.
    fn add_to(
        &self,
        nfa: &mut Nfa,
        edges: &mut Vec<(StateId, StateId)>,
        limits: &Limits,
        observer: &mut impl Observer<NfaStep>,
    ) -> Result<(StateId, StateId), LimitExceeded> {
        let (head, tail) = self.trees();
        let (start, end) = nfa.add_fragment(head, limits, &mut Mapped(observer, NfaStep::Head))?;
        let Some(tail) = tail else { return Ok((start, end)) };
        let (tail_start, tail_end) =
            nfa.add_fragment(tail, limits, &mut Mapped(observer, NfaStep::Tail))?;
        edges.push((end, tail_start));
        Ok((start, tail_end))
    }
}

fn join(
    nfa: &mut Nfa,
    (start, end): (StateId, StateId),
    accept: Accept,
    edges: Vec<(StateId, StateId)>,
    observer: &mut impl Observer<NfaStep>,
) {
    nfa.set_accept(end, accept);
    edges.iter().for_each(|&(from, to)| nfa.add_edge(from, Label::Epsilon, to));
    observer.step(|| NfaStep::Joined { start, end, edges });
}

impl Specification {
    /// The NFA of all the rules. It has two starts for each start condition, the second of them
    /// for a line's start, and it accepts the number of a rule.
    #[doc(hidden)]
    pub fn nfa(
        &self,
        limits: &Limits,
        observer: &mut impl Observer<NfaStep>,
    ) -> Result<Nfa, LimitExceeded> {
        let mut nfa = Nfa::new(Universe::Bytes);
        let anywhere: Vec<StateId> = self.conditions.iter().map(|_| nfa.add_state()).collect();
        // A condition gets a start of its own for a line's start with its first `^` rule.
        let mut at_line_start = anywhere.clone();
        for (rule, number) in self.rules.iter().zip(1..) {
            let mut edges = Vec::new();
            let (start, end) = rule.add_to(&mut nfa, &mut edges, limits, observer)?;
            for &condition in &rule.conditions {
                if rule.pattern.at_line_start && at_line_start[condition] == anywhere[condition] {
                    at_line_start[condition] = nfa.add_state();
                    edges.push((at_line_start[condition], anywhere[condition]));
                }
                let starts = if rule.pattern.at_line_start { &at_line_start } else { &anywhere };
                edges.push((starts[condition], start));
            }
            join(&mut nfa, (start, end), number, edges, observer);
        }
        for (anywhere, at_line_start) in anywhere.into_iter().zip(at_line_start) {
            nfa.add_start(anywhere);
            nfa.add_start(at_line_start);
        }
        Ok(nfa)
    }
}
