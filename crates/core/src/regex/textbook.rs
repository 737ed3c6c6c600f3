//! The syntax of theory courses: `(0+10)*10`, `(a ∪ ε)Σ*`.

use super::cursor::Cursor;
use super::{Assembler, ErrorKind, NodeKind, Options, ParseStep, Token};
use crate::alphabet::SymbolSet;
use crate::{Observer, Span};

const STAR: Token = Token::Repeat { min: 0, max: None };
const PLUS: Token = Token::Repeat { min: 1, max: None };

pub(super) fn read(
    pattern: &str,
    options: &Options,
    assembler: &mut Assembler<impl Observer<ParseStep>>,
) {
    let mut cursor = Cursor::new(pattern);
    let symbols = |set| Token::Atom(NodeKind::Set(set));
    let mut has_operand = false;
    // A union that still waits for its right side.
    let mut waiting: Option<Span> = None;
    while let Some(character) = cursor.next().filter(|_| !assembler.is_full()) {
        let start = cursor.at - character.len_utf8();
        let token = match character {
            '·' | '⋅' | '∘' => continue,
            _ if character.is_whitespace() => continue,
            '(' => Ok(Token::Open),
            ')' => Ok(Token::Close),
            '+' | '|' | '∪' | '∣' => Ok(Token::Bar),
            '*' | '∗' => Ok(STAR),
            '⁺' => Ok(PLUS),
            '^' => power(&mut cursor),
            'ε' | 'ϵ' | 'ɛ' | 'λ' | 'Λ' => Ok(Token::Atom(NodeKind::Empty)),
            '∅' | 'Ø' => Ok(symbols(SymbolSet::default())),
            'Σ' | '∑' => Ok(symbols(options.everything())),
            '\\' => match cursor.next() {
                Some(escaped) => options.literal(escaped).map(symbols),
                None => Err(ErrorKind::TrailingBackslash),
            },
            _ => options.literal(character).map(symbols),
        };
        let span = start..cursor.at;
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

/// What follows `^`. As digits are symbols too, a longer count needs braces: `0^{12}1`.
fn power(cursor: &mut Cursor) -> Result<Token, ErrorKind> {
    let braced = cursor.eat("{");
    let count = |count| Token::Repeat { min: count, max: Some(count) };
    let token = if cursor.eat("*") {
        Some(STAR)
    } else if cursor.eat("+") {
        Some(PLUS)
    } else if braced {
        cursor.number().map(count)
    } else {
        cursor.next().and_then(|digit| digit.to_digit(10)).map(count)
    };
    token.filter(|_| !braced || cursor.eat("}")).ok_or(ErrorKind::BadPower)
}
