//! Constraints written as semilinear sets: `(x, y) in (1, 0) + (1, 1)* ∪ (0, 2)*`.
//!
//! Each linear set becomes `∃λ. x = base + λ × period`, with one λ for each period.

use super::ErrorKind;
use super::parser::{Parsed, Parser};
use super::tokens::{Binary, Token};
use super::tree::{Node, NodeId, Term, Test};
use super::values::{Meaning, Value};
use crate::Diagnostic;

impl Parser<'_> {
    /// Whether `x in`, `(x) in`, `(x,` or `(1,` is next.
    pub(crate) fn at_semilinear_set(&self) -> bool {
        matches!(
            [0, 1, 2, 3].map(|ahead| self.peek(ahead)),
            [Token::Name, Token::In, ..]
                | [Token::Open, Token::Name, Token::Close, Token::In]
                | [Token::Open, Token::Name | Token::Number(_), Token::Comma, _]
        )
    }

    /// With no `in`, the set is over all the counters, in the order of the pattern.
    pub(crate) fn semilinear_set(&mut self) -> Parsed {
        let start = self.here();
        let subjects = if matches!(self.peek(1), Token::Number(_)) {
            (0..self.counters.len()).map(Term::variable).collect()
        } else {
            let names = self.tuple(|parser| parser.expect(Token::Name, "a counter"))?;
            self.expect(Token::In, "`in` and a set, as in `(x, y) in (1, 1)*`")?;
            names.iter().map(|name| self.variable(name).unwrap_or_default()).collect::<Vec<_>>()
        };
        let mut node = self.linear_set(&subjects)?;
        while self.eat_union() {
            let other = self.linear_set(&subjects)?;
            node = self.formula.add(Node::Or(node, other), &self.since(start));
        }
        self.values.push(Value { meaning: Meaning::Condition(node), span: self.since(start) });
        Ok(())
    }

    /// `|` and `or` go on with the set only if a vector follows them.
    fn eat_union(&mut self) -> bool {
        let vector_follows = matches!(
            [1, 2, 3].map(|ahead| self.peek(ahead)),
            [Token::Open, Token::Number(_), Token::Comma | Token::Close]
        );
        self.eat(Token::Union) || vector_follows && self.eat(Token::Binary(Binary::Or))
    }

    fn linear_set(&mut self, subjects: &[Term]) -> Parsed<NodeId> {
        let start = self.here();
        let (mut differences, mut multipliers) = (subjects.to_vec(), Vec::new());
        loop {
            let vector_start = self.here();
            let vector = self.tuple(|parser| match parser.advance() {
                (Token::Number(number), _) => Ok(number),
                (_, span) => Err(Diagnostic::new(ErrorKind::Expected("a vector of numbers"), span)),
            })?;
            let span = self.since(vector_start);
            if vector.len() != subjects.len() {
                return Err(Diagnostic::new(
                    ErrorKind::VectorLength { expected: subjects.len() },
                    span,
                ));
            }
            let multiplier =
                self.eat(Token::Binary(Binary::Times)).then(|| self.formula.new_variable());
            multipliers.extend(multiplier);
            let unit = multiplier.map_or(Term::number(1), Term::variable);
            let parts =
                differences.into_iter().zip(vector).map(|(term, part)| term.plus(-part, &unit));
            let too_large = Diagnostic::new(ErrorKind::NumberTooLarge, span);
            differences = parts.collect::<Option<_>>().ok_or(too_large)?;
            if !self.eat(Token::Binary(Binary::Plus)) {
                break;
            }
        }
        let (span, formula) = (self.since(start), &mut self.formula);
        let mut node = formula.add(Node::Atom(Term::default(), Test::Zero), &span);
        for difference in differences {
            let equation = formula.add(Node::Atom(difference, Test::Zero), &span);
            node = formula.add(Node::And(node, equation), &span);
        }
        Ok(multipliers
            .into_iter()
            .fold(node, |body, bound| formula.add(Node::Exists(bound, body), &span)))
    }

    /// `(a, b, c)`, or one part with or without brackets.
    fn tuple<T>(&mut self, part: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let bracketed = self.eat(Token::Open);
        let mut parts = vec![part(self)?];
        if bracketed {
            while self.eat(Token::Comma) {
                parts.push(part(self)?);
            }
            self.expect(Token::Close, "`,` or `)`")?;
        }
        Ok(parts)
    }
}
