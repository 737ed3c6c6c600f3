//! A formula as the parser leaves it: comparisons with zero, joined by a few connectives.

use crate::Span;
use std::collections::BTreeMap;

/// The counters come first, and then bound variables and remainders as they appear.
pub(super) type Variable = usize;

/// A position in [`Formula::nodes`].
pub(super) type NodeId = usize;

/// The largest constant or coefficient. Sums of products with counts then fit in an `i128`.
pub(super) const LARGEST_NUMBER: i64 = 1_000_000_000_000_000;

/// A constant plus multiples of variables.
#[derive(Clone, Debug, Default)]
pub(super) struct Term {
    pub constant: i64,
    /// None is zero.
    pub coefficients: BTreeMap<Variable, i64>,
}

impl Term {
    pub(crate) fn number(constant: i64) -> Self {
        Self { constant, ..Self::default() }
    }

    pub(crate) fn variable(variable: Variable) -> Self {
        Self { constant: 0, coefficients: [(variable, 1)].into() }
    }

    pub(crate) fn as_number(&self) -> Option<i64> {
        self.coefficients.is_empty().then_some(self.constant)
    }

    /// `self + factor × other`, unless a number in it is too large.
    pub(crate) fn plus(mut self, factor: i64, other: &Self) -> Option<Self> {
        let add = |own: i64, added: i64| {
            own.checked_add(added.checked_mul(factor)?)
                .filter(|sum| sum.unsigned_abs() <= LARGEST_NUMBER as u64)
        };
        self.constant = add(self.constant, other.constant)?;
        for (&variable, &added) in &other.coefficients {
            let sum = add(self.coefficients.remove(&variable).unwrap_or(0), added)?;
            self.coefficients.extend((sum != 0).then_some((variable, sum)));
        }
        Some(self)
    }

    pub(crate) fn value(&self, values: &[u64]) -> i128 {
        let products =
            self.coefficients.iter().map(|(&v, &a)| i128::from(a) * i128::from(values[v]));
        products.sum::<i128>() + i128::from(self.constant)
    }
}

/// What is asked of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Test {
    Zero,
    AtMostZero,
    MultipleOf(i64),
}

impl Test {
    pub(crate) fn passes(self, value: i128) -> bool {
        match self {
            Self::Zero => value == 0,
            Self::AtMostZero => value <= 0,
            Self::MultipleOf(modulus) => value % i128::from(modulus) == 0,
        }
    }
}

#[derive(Clone, Debug)]
pub(super) enum Node {
    Atom(Term, Test),
    Not(NodeId),
    And(NodeId, NodeId),
    Or(NodeId, NodeId),
    Iff(NodeId, NodeId),
    Exists(Variable, NodeId),
}

impl Node {
    pub(crate) fn children(&self) -> impl Iterator<Item = NodeId> {
        let pair = match *self {
            Self::Atom(..) => [None, None],
            Self::Not(only) | Self::Exists(_, only) => [Some(only), None],
            Self::And(a, b) | Self::Or(a, b) | Self::Iff(a, b) => [Some(a), Some(b)],
        };
        pair.into_iter().flatten()
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Formula {
    /// Children come before their one parent, so the root is last.
    pub nodes: Vec<(Node, Span)>,
    /// The variables that stand for `term mod modulus`. A term has only earlier variables.
    pub remainders: BTreeMap<Variable, (Term, i64)>,
    pub variable_count: usize,
}

impl Formula {
    pub(crate) fn add(&mut self, node: Node, span: &Span) -> NodeId {
        self.nodes.push((node, span.clone()));
        self.nodes.len() - 1
    }

    pub(crate) fn new_variable(&mut self) -> Variable {
        self.variable_count += 1;
        self.variable_count - 1
    }

    pub(crate) fn root(&self) -> NodeId {
        self.nodes.len() - 1
    }

    /// `top` and the nodes under it, children first, without going under a node that `is_leaf`.
    pub(crate) fn under(&self, top: NodeId, is_leaf: impl Fn(NodeId) -> bool) -> Vec<NodeId> {
        let (mut found, mut pending) = (Vec::new(), vec![top]);
        while let Some(id) = pending.pop() {
            found.push(id);
            if !is_leaf(id) {
                pending.extend(self.nodes[id].0.children());
            }
        }
        found.reverse();
        found
    }
}
