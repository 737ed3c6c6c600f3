//! All the rules as one automaton, with two ways in for each start condition.

use super::error::Warning;
use super::pattern::Split;
use super::shadowing::shadowed_rules;
use super::specification::Specification;
use super::trailing_context::head_runs_into_tail;
use super::witness::{self, StartState, Witness};
use crate::alphabet::Universe;
use crate::dfa::{Machine, Purpose, Start, StateId, determinise, minimise};
use crate::nfa::thompson;
use crate::regex::Ast;
use crate::table::{self, Trail};
use crate::{Diagnostic, LimitExceeded, Limits, Silent};

/// A [`Specification`] as one automaton, ready to pack.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Lexer {
    /// The minimal machine, over bytes. It is entered at `starts()[2 * condition + at_line_start]`
    /// and accepts the number of a rule. The default rule is what is left when it accepts nothing.
    pub machine: Machine,
    /// What a scan needs of each rule, by number.
    pub rules: Vec<table::Rule>,
    /// States of the NFA.
    pub nfa_states: usize,
    /// States of the DFA before minimising.
    pub dfa_states: usize,
    /// What building found, in order.
    pub warnings: Vec<Diagnostic<Warning>>,
}

impl Lexer {
    /// Thompson's construction, the subset construction and minimisation.
    pub fn new(specification: &Specification, limits: &Limits) -> Result<Self, LimitExceeded> {
        let nfa = specification.nfa(limits, &mut Silent)?;
        let determinised = determinise(&nfa, limits, &mut Silent)?;
        let mut warnings = shadowed_rules(specification, &nfa, &determinised);
        let Machine { mut dfa, alphabet } = determinised.machine;
        dfa.set_purpose(Purpose::Lexer);
        let machine = Machine::new(minimise(&dfa, &mut Silent).dfa, alphabet);

        let mut rules = vec![table::Rule::default_rule(specification.first_condition)];
        let mut head_cells = 0;
        for rule in &specification.rules {
            let is_cut = rule.action.assumed.is_some() && rule.action.keeps != Trail::None;
            let trail = match &rule.pattern.tail {
                None if is_cut => rule.action.keeps.clone(),
                None | Some((_, Split::Tail(0))) => Trail::None,
                Some((_, Split::Head(length))) => Trail::FixedHead(*length),
                Some((_, Split::Tail(length))) => Trail::FixedTail(*length),
                Some((tail, Split::Variable)) => {
                    let (head, tail) = (alone(&rule.pattern.head, limits)?, alone(tail, limits)?);
                    head_cells += (head.dfa.state_count() + tail.dfa.state_count()) * 256;
                    limits.check_cells(head_cells)?;
                    if head_runs_into_tail(&head, &tail) {
                        let warning = Warning::DangerousTrailingContext;
                        warnings.push(Diagnostic::new(warning, rule.span.clone()));
                    }
                    Trail::Variable(Box::new(head))
                }
            };
            rules.push(table::Rule::new(
                trail,
                specification.switches_after(&rule.action).collect(),
            ));
        }

        let mut lexer = Self {
            machine: machine.with_merged_classes(&mut Silent),
            rules,
            nfa_states: nfa.state_count(),
            dfa_states: dfa.state_count(),
            warnings,
        };
        lexer.warnings.extend(lexer.jam_warning(specification));
        lexer.warnings.sort_by_key(|warning| warning.span.start);
        Ok(lexer)
    }

    /// The state that a token starts in.
    pub fn start(&self, condition: usize, at_line_start: bool) -> StateId {
        self.machine.dfa.starts()[Start { condition, at_line_start }.lexer_index()]
    }

    /// An input that no rule takes. One byte is always enough: where a rule takes each byte alone,
    /// the default rule is never used.
    pub fn default_rule_witness(&self) -> Option<Witness> {
        witness::default_rule(&self.machine, &self.starts())
    }

    /// An input that the scanner reads to its end, only to go back to a shorter match. The default
    /// rule takes any first byte, so that is a path of two bytes or more that accepts nothing.
    pub fn backing_up_witness(&self) -> Option<Witness> {
        witness::backing_up(&self.machine, &self.starts())
    }

    /// A scan begins at a line's start, so that start of each condition comes first.
    fn starts(&self) -> Vec<StartState> {
        let mut starts = Vec::new();
        for condition in 0..self.machine.dfa.starts().len() / Start::PER_CONDITION {
            for at_line_start in [true, false] {
                starts.push(StartState { condition, state: self.start(condition, at_line_start) });
            }
        }
        starts
    }

    /// Under `%option nodefault`, flex's scanner stops at what no rule takes.
    fn jam_warning(&self, specification: &Specification) -> Option<Diagnostic<Warning>> {
        let span = specification.no_default.clone()?;
        let Witness { condition, text } = self.default_rule_witness()?;
        let condition = specification.conditions[condition].name.clone();
        Some(Diagnostic::new(Warning::Jams(text[0], condition), span))
    }
}

fn alone(pattern: &Ast, limits: &Limits) -> Result<Machine, LimitExceeded> {
    Machine::minimal(&thompson(pattern, Universe::Bytes, limits, &mut Silent)?, limits)
}
