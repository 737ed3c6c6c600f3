//! Reads a formula by operator precedence, with a stack of operators and a stack of values.

use super::ErrorKind;
use super::tokens::{Binary, Comparison, Token, tokens};
use super::tree::{Formula, Node, Term, Test, Variable};
use super::values::{Meaning, Value};
use crate::counting::MOST_COUNTERS;
use crate::{Diagnostic, Span};

pub(super) type Parsed<T = ()> = Result<T, Diagnostic<ErrorKind>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Open,
    Quantifier {
        forall: bool,
        variable: Variable,
    },
    Not,
    Negate,
    Binary(Binary),
    /// `=` or `≠`, once `(mod n)` has followed it.
    Congruence {
        modulus: i64,
        equal: bool,
    },
}

const COMPARISON: u8 = 7;

impl Operator {
    /// A higher one binds more tightly. A quantifier reaches as far right as it can.
    fn precedence(self) -> u8 {
        match self {
            Self::Open => 0,
            Self::Quantifier { .. } => 1,
            Self::Binary(Binary::Iff) => 2,
            Self::Binary(Binary::Implies) => 3,
            Self::Binary(Binary::Or) => 4,
            Self::Binary(Binary::And) => 5,
            Self::Not => 6,
            Self::Binary(Binary::Compare(_)) | Self::Congruence { .. } => COMPARISON,
            Self::Binary(Binary::Plus | Binary::Minus) => 8,
            Self::Binary(Binary::Times | Binary::Mod) => 9,
            Self::Negate => 10,
        }
    }
}

pub(super) struct Parser<'a> {
    text: &'a str,
    pub counters: &'a [String],
    tokens: Vec<(Token, Span)>,
    next: usize,
    operators: Vec<(Operator, Span)>,
    pub values: Vec<Value>,
    /// The variables of the open quantifiers, innermost last.
    pub scope: Vec<(&'a str, Variable)>,
    pub formula: Formula,
    pub errors: Vec<Diagnostic<ErrorKind>>,
}

/// Reads a formula over `counters`. A blank one is true.
pub(super) fn parse(
    text: &str,
    counters: &[String],
) -> Result<Formula, Vec<Diagnostic<ErrorKind>>> {
    let mut parser = Parser {
        text,
        counters,
        tokens: tokens(if text.trim().is_empty() { "true" } else { text })?,
        next: 0,
        operators: Vec::new(),
        values: Vec::new(),
        scope: Vec::new(),
        formula: Formula { variable_count: counters.len(), ..Formula::default() },
        errors: Vec::new(),
    };
    if let Err(error) = parser.run() {
        parser.errors.push(error);
    }
    parser.errors.sort_by_key(|error| error.span.start);
    if parser.errors.is_empty() { Ok(parser.formula) } else { Err(parser.errors) }
}

impl Parser<'_> {
    fn run(&mut self) -> Parsed {
        self.operand()?;
        while self.peek(0) != Token::End {
            if self.operator()? {
                self.operand()?;
            }
        }
        self.reduce_above(0);
        if let Some((_, open)) = self.operators.pop() {
            return Err(Diagnostic::new(ErrorKind::Unclosed, open));
        }
        let whole = self.pop();
        self.condition(whole);
        Ok(())
    }

    /// Reads any prefix operators, and then a value.
    fn operand(&mut self) -> Parsed {
        loop {
            if self.at_semilinear_set() {
                return self.semilinear_set();
            }
            let (token, span) = self.advance();
            let meaning = match token {
                Token::Number(number) => Meaning::Number(Term::number(number)),
                Token::Name => self.variable(&span).map_or(Meaning::Broken, Meaning::Number),
                Token::Truth(truth) => {
                    let atom = Node::Atom(Term::number((!truth).into()), Test::Zero);
                    Meaning::Condition(self.formula.add(atom, &span))
                }
                _ => {
                    self.prefix(token, span)?;
                    continue;
                }
            };
            self.values.push(Value { meaning, span });
            return Ok(());
        }
    }

    fn prefix(&mut self, token: Token, span: Span) -> Parsed {
        let operator = match token {
            Token::Open => Operator::Open,
            Token::Not => Operator::Not,
            Token::Binary(Binary::Minus) => Operator::Negate,
            Token::Exists | Token::Forall => return self.quantifier(token == Token::Forall, &span),
            _ => {
                return Err(Diagnostic::new(
                    ErrorKind::Expected("a counter, a number or `(`"),
                    span,
                ));
            }
        };
        self.operators.push((operator, span));
        Ok(())
    }

    /// Reads the `j, k.` after a quantifier. The dot may be left out before `(` or a quantifier.
    fn quantifier(&mut self, forall: bool, span: &Span) -> Parsed {
        loop {
            let name =
                self.expect(Token::Name, "the name of a variable, as in `exists k. x = 2*k`")?;
            let variable = self.formula.new_variable();
            self.scope.push((&self.text[name], variable));
            self.operators.push((Operator::Quantifier { forall, variable }, span.clone()));
            if !self.eat(Token::Comma) && self.peek(0) != Token::Name {
                break;
            }
        }
        if !matches!(self.peek(0), Token::Open | Token::Exists | Token::Forall | Token::Not) {
            self.expect(Token::Dot, "`.` after the variables, as in `exists k. x = 2*k`")?;
        }
        Ok(())
    }

    /// Reads what follows a value, and says whether another value must follow that.
    fn operator(&mut self) -> Parsed<bool> {
        if self.at_modulus() {
            return self.modulus().map(|()| false);
        }
        let after_number = matches!(self.tokens[self.next - 1].0, Token::Number(_));
        let (binary, span) = match self.tokens[self.next].clone() {
            // 2k and 2(x + y)
            (Token::Name | Token::Open, span) if after_number => (Binary::Times, span),
            (Token::Binary(binary), _) => (binary, self.advance().1),
            (Token::Close, _) => return self.close().map(|()| false),
            (_, span) => {
                return Err(Diagnostic::new(
                    ErrorKind::Expected("an operator such as `=` or `and`"),
                    span,
                ));
            }
        };
        let operator = Operator::Binary(binary);
        self.reduce_above(operator.precedence() - u8::from(binary != Binary::Implies));
        self.operators.push((operator, span));
        Ok(true)
    }

    fn close(&mut self) -> Parsed {
        let (_, close) = self.advance();
        self.reduce_above(0);
        let unopened = Diagnostic::new(ErrorKind::Unopened, close.clone());
        let (_, open) = self.operators.pop().ok_or(unopened)?;
        let meaning = match self.pop().meaning {
            Meaning::Chain(node, _) => Meaning::Condition(node),
            other => other,
        };
        self.values.push(Value { meaning, span: open.start..close.end });
        Ok(())
    }

    /// Whether the modulus of a congruence is next: `x = y (mod 3)`, `x ≡ y mod 3`, `x = 1 mod 3`.
    fn at_modulus(&self) -> bool {
        use {Binary::*, Comparison::*};
        match [self.peek(0), self.peek(1), self.peek(2)] {
            [Token::Open, Token::Binary(Mod), _] => true,
            [Token::Binary(Mod), Token::Number(_), after]
                if !matches!(after, Token::Binary(Plus | Minus | Times | Mod | Compare(_))) =>
            {
                let mut pending = self.operators.iter().rev().map(|(operator, _)| *operator);
                let comparison = pending.find(|operator| operator.precedence() <= COMPARISON);
                comparison == Some(Operator::Binary(Compare(Congruent)))
                    || matches!(
                        self.tokens[..self.next],
                        [.., (Token::Binary(Compare(Equal | Unequal)), _), (Token::Number(_), _)]
                    )
            }
            _ => false,
        }
    }

    fn modulus(&mut self) -> Parsed {
        use Comparison::{Congruent, Equal, Unequal};
        let bracketed = self.eat(Token::Open);
        let (_, keyword) = self.advance();
        let modulus = match self.advance() {
            (Token::Number(modulus), _) if super::values::MODULI.contains(&modulus) => modulus,
            (_, span) => return Err(Diagnostic::new(ErrorKind::BadModulus, span)),
        };
        if bracketed {
            self.expect(Token::Close, "`)`")?;
        }
        self.reduce_above(COMPARISON);
        let Some((Operator::Binary(Binary::Compare(sign @ (Equal | Unequal | Congruent))), span)) =
            self.operators.pop()
        else {
            return Err(Diagnostic::new(
                ErrorKind::Expected("`=`, `!=` or `≡` before this"),
                keyword,
            ));
        };
        self.apply(Operator::Congruence { modulus, equal: sign != Unequal }, span);
        Ok(())
    }

    fn reduce_above(&mut self, precedence: u8) {
        while let Some((operator, span)) =
            self.operators.pop_if(|top| top.0.precedence() > precedence)
        {
            self.apply(operator, span);
        }
    }

    /// The bound variable or the counter whose name stands at `span`.
    pub(crate) fn variable(&mut self, span: &Span) -> Option<Term> {
        let name = &self.text[span.clone()];
        let bound = self.scope.iter().rev().find(|(own, _)| *own == name).map(|found| found.1);
        let variable = bound.or_else(|| self.counters.iter().position(|own| own == name));
        if variable.is_none() {
            let (name, known) =
                (name.to_owned(), self.counters.iter().take(MOST_COUNTERS).cloned().collect());
            self.errors
                .push(Diagnostic::new(ErrorKind::UnknownCounter { name, known }, span.clone()));
        }
        variable.map(Term::variable)
    }

    pub(crate) fn pop(&mut self) -> Value {
        self.values.pop().expect("operators and operands alternate")
    }

    pub(crate) fn peek(&self, ahead: usize) -> Token {
        self.tokens.get(self.next + ahead).map_or(Token::End, |token| token.0)
    }

    /// Where the next token starts.
    pub(crate) fn here(&self) -> usize {
        self.tokens[self.next].1.start
    }

    /// From `start` to the end of the last token read.
    pub(crate) fn since(&self, start: usize) -> Span {
        start..self.tokens[self.next - 1].1.end
    }

    pub(crate) fn advance(&mut self) -> (Token, Span) {
        let token = self.tokens[self.next].clone();
        self.next += usize::from(token.0 != Token::End);
        token
    }

    pub(crate) fn eat(&mut self, token: Token) -> bool {
        let found = self.peek(0) == token;
        self.next += usize::from(found);
        found
    }

    pub(crate) fn expect(&mut self, token: Token, what: &'static str) -> Parsed<Span> {
        match self.advance() {
            (found, span) if found == token => Ok(span),
            (_, span) => Err(Diagnostic::new(ErrorKind::Expected(what), span)),
        }
    }
}
