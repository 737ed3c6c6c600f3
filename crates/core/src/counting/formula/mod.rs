//! Presburger formulas over the counters.
//!
//! What stands outside every quantifier is plain arithmetic. Each outermost quantifier is decided
//! once, as a DFA over binary digits.

mod error;
mod parser;
mod relation;
mod tokens;
mod tree;
mod values;
mod vectors;

pub use error::ErrorKind;
pub use relation::Relation;

use super::Budget;
use crate::dfa::Operation::{Difference, Intersection, Union};
use crate::{Diagnostic, LimitExceeded};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::sync::Arc;
use tree::{Formula, Node, NodeId, Term, Test};

const MOST_CELLS: usize = 10_000_000;

type Decided<T> = Result<T, Diagnostic<ErrorKind>>;

/// A formula that the counters must satisfy at the end of a match.
#[derive(Clone, Debug)]
pub struct Constraint {
    formula: Formula,
    /// The nodes that are under no quantifier, children first.
    outer: Vec<NodeId>,
    /// The relation of each outermost quantifier.
    decided: BTreeMap<NodeId, Relation>,
    /// By a list of periods: the vectors from which adding them can satisfy the formula.
    reaching: FxHashMap<Vec<Vec<u64>>, Decided<Arc<Relation>>>,
    /// For all of its automata together.
    budget: Budget,
    /// Room to work in: the value of each variable, and the truth of each node.
    values: Vec<u64>,
    truths: Vec<bool>,
}

impl Constraint {
    /// Reads a formula over `counters` and decides its quantifiers. A blank formula is true.
    pub fn new(text: &str, counters: &[String]) -> Result<Self, Vec<Diagnostic<ErrorKind>>> {
        let formula = parser::parse(text, counters)?;
        let is_quantifier = |id: NodeId| matches!(formula.nodes[id].0, Node::Exists(..));
        let outer = formula.under(formula.root(), is_quantifier);
        let quantifiers: Vec<NodeId> =
            outer.iter().copied().filter(|&id| is_quantifier(id)).collect();
        let mut constraint = Self {
            outer,
            decided: BTreeMap::new(),
            reaching: FxHashMap::default(),
            budget: Budget::new(MOST_CELLS, "table cells in a formula's automata"),
            values: vec![0; formula.variable_count],
            truths: vec![false; formula.nodes.len()],
            formula,
        };
        for id in quantifiers {
            let relation = constraint.relation_of(id).map_err(|error| vec![error])?;
            constraint.decided.insert(id, relation);
        }
        Ok(constraint)
    }

    /// Whether the formula holds for `counts`, which has a value for each counter.
    pub fn holds(&mut self, counts: &[u64]) -> bool {
        let Self { formula, values, truths, .. } = self;
        values[..counts.len()].copy_from_slice(counts);
        for (&remainder, (term, modulus)) in &formula.remainders {
            values[remainder] = term.value(values).rem_euclid((*modulus).into()) as u64;
        }
        for &id in &self.outer {
            truths[id] = match formula.nodes[id].0 {
                Node::Atom(ref term, test) => test.passes(term.value(values)),
                Node::Not(operand) => !truths[operand],
                Node::And(a, b) => truths[a] && truths[b],
                Node::Or(a, b) => truths[a] || truths[b],
                Node::Iff(a, b) => truths[a] == truths[b],
                Node::Exists(..) => self.decided[&id].contains(values),
            };
        }
        truths[formula.root()]
    }

    /// The DFA of the whole formula.
    pub fn relation(&mut self) -> Decided<Arc<Relation>> {
        self.reaching(&[])
    }

    /// The values of the counters in `kept` for which some values of the others satisfy the formula.
    pub fn projection(&mut self, kept: &[usize]) -> Decided<Relation> {
        let whole = self.relation()?;
        let mut budget = Budget::new(MOST_CELLS, self.budget.what);
        let mut others = whole.variables().iter().filter(|variable| !kept.contains(variable));
        let projected =
            others.try_fold((*whole).clone(), |rest, &other| rest.without(other, &mut budget));
        projected.map_err(|limit| self.refusal(self.formula.root(), limit))
    }

    /// The vectors from which adding `periods`, each any number of times, can satisfy the formula.
    pub(super) fn reaching(&mut self, periods: &[Vec<u64>]) -> Decided<Arc<Relation>> {
        let root = self.formula.root();
        for count in 0..=periods.len() {
            if self.reaching.contains_key(&periods[..count]) {
                continue;
            }
            let relation = match periods[..count].split_last() {
                None => self.relation_of(root),
                Some((last, earlier)) => self.reaching[earlier]
                    .clone()?
                    .before(last, &mut self.budget)
                    .map_err(|limit| self.refusal(root, limit)),
            };
            self.reaching.insert(periods[..count].to_vec(), relation.map(Arc::new));
        }
        self.reaching[periods].clone()
    }

    /// The steps that one call of [`Self::holds`] counts as.
    pub(super) fn cost(&self) -> usize {
        1 + (self.outer.len() + self.formula.remainders.len()) / 4
    }

    fn relation_of(&mut self, top: NodeId) -> Decided<Relation> {
        let mut stack = Vec::new();
        let mut budget = self.budget.clone();
        for id in self.formula.under(top, |id| self.decided.contains_key(&id)) {
            let relation = self.build(id, &mut stack, &mut budget);
            stack.push(relation.map_err(|limit| self.refusal(id, limit))?);
        }
        self.budget = budget;
        Ok(stack.pop().expect("the top node is built last"))
    }

    /// The relation of a node, from those of its children on `stack`.
    fn build(
        &self,
        id: NodeId,
        stack: &mut Vec<Relation>,
        budget: &mut Budget,
    ) -> Result<Relation, LimitExceeded> {
        if let Some(relation) = self.decided.get(&id) {
            return Ok(relation.clone());
        }
        let node = &self.formula.nodes[id].0;
        let operands = stack.split_off(stack.len() - node.children().count());
        match node {
            Node::Atom(term, test) => self.atom(term, *test, budget),
            Node::Not(_) => operands[0].complement(budget),
            Node::And(..) => operands[0].combine(Intersection, &operands[1], budget),
            Node::Or(..) => operands[0].combine(Union, &operands[1], budget),
            Node::Iff(..) => {
                let both = operands[0].combine(Intersection, &operands[1], budget)?;
                let either = operands[0].combine(Union, &operands[1], budget)?;
                either.combine(Difference, &both, budget)?.complement(budget)
            }
            Node::Exists(variable, _) => operands[0].without(*variable, budget),
        }
    }

    /// A remainder `r` of `t mod m` is taken out as `∃r. r < m and t ≡ r (mod m)`, the last first.
    fn atom(
        &self,
        term: &Term,
        test: Test,
        budget: &mut Budget,
    ) -> Result<Relation, LimitExceeded> {
        let mut relation = Relation::of_test(term, test, budget)?;
        let remainder_in = |relation: &Relation| {
            relation.variables().iter().rev().find_map(|v| self.formula.remainders.get_key_value(v))
        };
        while let Some((&remainder, (dividend, modulus))) = remainder_in(&relation) {
            let below = Term { constant: 1 - modulus, ..Term::variable(remainder) };
            let mut difference = dividend.clone();
            difference.coefficients.insert(remainder, -1);
            for (term, test) in
                [(below, Test::AtMostZero), (difference, Test::MultipleOf(*modulus))]
            {
                relation = relation.combine(
                    Intersection,
                    &Relation::of_test(&term, test, budget)?,
                    budget,
                )?;
            }
            relation = relation.without(remainder, budget)?;
        }
        Ok(relation)
    }

    fn refusal(&self, id: NodeId, limit: LimitExceeded) -> Diagnostic<ErrorKind> {
        Diagnostic::new(ErrorKind::Limit(limit), self.formula.nodes[id].1.clone())
    }
}
