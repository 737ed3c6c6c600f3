//! What each operator makes of its operands.

use super::ErrorKind;
use super::parser::{Operator, Parser};
use super::tokens::{Binary, Comparison};
use super::tree::{Node, NodeId, Term, Test};
use crate::{Diagnostic, Span};
use std::ops::RangeInclusive;

pub(super) const MODULI: RangeInclusive<i64> = 1..=1_000_000_000;

pub(super) struct Value {
    pub meaning: Meaning,
    pub span: Span,
}

pub(super) enum Meaning {
    Number(Term),
    Condition(NodeId),
    /// A comparison and its right side, from which another may go on: `x < y < z`.
    Chain(NodeId, Term),
    /// Its error is reported, and gives rise to no more.
    Broken,
}

impl Parser<'_> {
    /// Replaces an operator's operands with its result.
    pub(crate) fn apply(&mut self, operator: Operator, sign: Span) {
        let right = self.pop();
        let left = matches!(operator, Operator::Binary(_) | Operator::Congruence { .. })
            .then(|| self.pop());
        let span = left.as_ref().map_or(sign.start, |left| left.span.start)..right.span.end;
        let meaning = match (operator, left) {
            (_, None) => self.unary(operator, right, &span),
            (
                Operator::Binary(
                    binary @ (Binary::Iff | Binary::Implies | Binary::Or | Binary::And),
                ),
                Some(left),
            ) => self.connect(left, binary, right, &span),
            (
                Operator::Binary(
                    binary @ (Binary::Plus | Binary::Minus | Binary::Times | Binary::Mod),
                ),
                Some(left),
            ) => self.calculate(left, binary, right, &span),
            (_, Some(left)) => self.compare(left, operator, right, &span),
        };
        self.values.push(Value { meaning: meaning.unwrap_or(Meaning::Broken), span });
    }

    fn unary(&mut self, operator: Operator, operand: Value, span: &Span) -> Option<Meaning> {
        if operator == Operator::Negate {
            return Term::default().plus(-1, &self.number(operand)?).map(Meaning::Number);
        }
        let Operator::Quantifier { forall, variable } = operator else {
            let operand = self.condition(operand)?;
            return Some(Meaning::Condition(self.negate_if(true, operand, span)));
        };
        self.scope.pop();
        let body = self.condition(operand)?;
        let body = self.negate_if(forall, body, span);
        let exists = self.formula.add(Node::Exists(variable, body), span);
        Some(Meaning::Condition(self.negate_if(forall, exists, span)))
    }

    fn connect(
        &mut self,
        left: Value,
        binary: Binary,
        right: Value,
        span: &Span,
    ) -> Option<Meaning> {
        let (left, right) = self.condition(left).zip(self.condition(right))?;
        let node = match binary {
            Binary::Iff => Node::Iff(left, right),
            Binary::And => Node::And(left, right),
            _ => Node::Or(self.negate_if(binary == Binary::Implies, left, span), right),
        };
        Some(Meaning::Condition(self.formula.add(node, span)))
    }

    fn calculate(
        &mut self,
        left: Value,
        binary: Binary,
        right: Value,
        span: &Span,
    ) -> Option<Meaning> {
        let right_span = right.span.clone();
        let (left, right) = self.number(left).zip(self.number(right))?;
        let result = match (binary, left.as_number(), right.as_number()) {
            (Binary::Plus, ..) => left.plus(1, &right),
            (Binary::Minus, ..) => left.plus(-1, &right),
            (Binary::Times, Some(factor), _) => Term::default().plus(factor, &right),
            (Binary::Times, _, Some(factor)) => Term::default().plus(factor, &left),
            (Binary::Times, ..) => return self.fail(ErrorKind::Product, span),
            (_, Some(number), Some(modulus)) if MODULI.contains(&modulus) => {
                Some(Term::number(number.rem_euclid(modulus)))
            }
            (_, _, Some(modulus)) if MODULI.contains(&modulus) => {
                let remainder = self.formula.new_variable();
                self.formula.remainders.insert(remainder, (left, modulus));
                Some(Term::variable(remainder))
            }
            _ => return self.fail(ErrorKind::BadModulus, &right_span),
        };
        result.map(Meaning::Number).or_else(|| self.fail(ErrorKind::NumberTooLarge, span))
    }

    fn compare(
        &mut self,
        left: Value,
        operator: Operator,
        right: Value,
        span: &Span,
    ) -> Option<Meaning> {
        let (earlier, left) = match left.meaning {
            Meaning::Chain(node, last) => (Some(node), Some(last)),
            _ => (None, self.number(left)),
        };
        let (left, right) = left.zip(self.number(right))?;
        // Each is a test of `left - right` or of `right - left`, or the opposite of one.
        let (test, swapped, negated) = match operator {
            Operator::Congruence { modulus, equal } => (Test::MultipleOf(modulus), false, !equal),
            Operator::Binary(Binary::Compare(Comparison::Equal)) => (Test::Zero, false, false),
            Operator::Binary(Binary::Compare(Comparison::Unequal)) => (Test::Zero, false, true),
            Operator::Binary(Binary::Compare(Comparison::AtMost)) => {
                (Test::AtMostZero, false, false)
            }
            Operator::Binary(Binary::Compare(Comparison::Greater)) => {
                (Test::AtMostZero, false, true)
            }
            Operator::Binary(Binary::Compare(Comparison::AtLeast)) => {
                (Test::AtMostZero, true, false)
            }
            Operator::Binary(Binary::Compare(Comparison::Less)) => (Test::AtMostZero, true, true),
            _ => return self.fail(ErrorKind::Expected("a modulus, as in `x ≡ 1 (mod 3)`"), span),
        };
        let difference =
            if swapped { right.clone().plus(-1, &left) } else { left.plus(-1, &right) };
        let difference = difference.or_else(|| self.fail(ErrorKind::NumberTooLarge, span))?;
        let atom = self.formula.add(Node::Atom(difference, test), span);
        let node = self.negate_if(negated, atom, span);
        let node = earlier.map_or(node, |earlier| self.formula.add(Node::And(earlier, node), span));
        Some(Meaning::Chain(node, right))
    }

    fn negate_if(&mut self, negated: bool, node: NodeId, span: &Span) -> NodeId {
        if negated { self.formula.add(Node::Not(node), span) } else { node }
    }

    pub(crate) fn condition(&mut self, value: Value) -> Option<NodeId> {
        match value.meaning {
            Meaning::Condition(node) | Meaning::Chain(node, _) => Some(node),
            Meaning::Number(_) => self.fail(ErrorKind::NotACondition, &value.span),
            Meaning::Broken => None,
        }
    }

    fn number(&mut self, value: Value) -> Option<Term> {
        match value.meaning {
            Meaning::Number(term) => Some(term),
            Meaning::Broken => None,
            _ => self.fail(ErrorKind::NotANumber, &value.span),
        }
    }

    fn fail<T>(&mut self, kind: ErrorKind, span: &Span) -> Option<T> {
        self.errors.push(Diagnostic::new(kind, span.clone()));
        None
    }
}
