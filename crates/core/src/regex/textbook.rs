//! The syntax of theory courses: `(0+10)*10`, `(a ∪ ε)Σ*`.

use super::{Assembler, ErrorKind, NodeKind, Options, ParseStep, Sign, Token};
use crate::alphabet::SymbolSet;
use crate::{Observer, Span};

pub(super) fn read(
    signs: &mut dyn Iterator<Item = (Span, Sign)>,
    options: &Options,
    assembler: &mut Assembler<impl Observer<ParseStep>>,
) {
    let symbols = |set| Token::Atom(NodeKind::Set(set));
    let mut has_operand = false;
    // A union that still waits for its right side.
    let mut waiting: Option<Span> = None;
    while let Some((span, sign)) = signs.next().filter(|_| !assembler.is_full()) {
        let token = match sign {
            Sign::Sequence => continue,
            Sign::Open => Ok(Token::Open),
            Sign::Close => Ok(Token::Close),
            Sign::Union => Ok(Token::Bar),
            Sign::Repeat(min, max) => Ok(Token::Repeat { min, max }),
            Sign::EmptyString => Ok(Token::Atom(NodeKind::Empty)),
            Sign::EmptySet => Ok(symbols(SymbolSet::default())),
            Sign::AnySymbol => Ok(symbols(options.everything())),
            Sign::Symbol(symbol) | Sign::Escaped(symbol) => options.literal(symbol).map(symbols),
            Sign::Error(kind) => Err(kind),
        };
        let token = token.unwrap_or_else(|kind| {
            assembler.error(kind, span.clone());
            Token::Atom(NodeKind::Empty)
        });
        match (&token, waiting.take()) {
            (Token::Bar | Token::Close, Some(union)) => {
                assembler.error(ErrorKind::MissingOperand, union)
            }
            (Token::Bar, None) if !has_operand => {
                assembler.error(ErrorKind::MissingOperand, span.clone())
            }
            (Token::Bar, None) => waiting = Some(span.clone()),
            _ => {}
        }
        has_operand = !matches!(token, Token::Open | Token::Bar);
        assembler.push(token, span);
    }
    if let Some(union) = waiting {
        assembler.error(ErrorKind::MissingOperand, union);
    }
}
