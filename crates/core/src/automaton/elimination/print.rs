//! Writes a term in either syntax, with no more brackets than it needs.

use super::term::{EMPTY, Term, TermId, Terms, is_any_symbol};
use crate::alphabet::{SymbolSet, Universe};
use crate::automaton::spelling;
use crate::regex::Syntax;

/// What is not a symbol in the textbook syntax, unless a backslash comes before it.
const TEXTBOOK_SIGNS: &str = "·⋅∘()+|∪∣*∗⁺^εϵɛλΛ∅ØΣ∑\\";

/// How tightly a piece of a regex holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Union,
    Sequence,
    Repeat,
    Atom,
}

#[derive(Clone)]
enum Piece {
    Text(String),
    /// A term, in brackets if it binds less tightly than this.
    Term(TermId, Binding),
}

/// The regex that matches nothing.
pub(super) fn nothing(syntax: Syntax) -> String {
    if syntax == Syntax::Textbook { "∅" } else { r"[^\s\S]" }.to_owned()
}

pub(super) fn print(terms: &Terms, root: TermId, syntax: Syntax) -> String {
    let mut text = String::new();
    let mut pending = vec![Piece::Term(root, Binding::Union)];
    while let Some(piece) = pending.pop() {
        match piece {
            Piece::Text(piece) => text += &piece,
            Piece::Term(id, needed) => {
                let (binding, pieces) = open(terms.get(id), syntax == Syntax::Textbook);
                if binding < needed {
                    text.push('(');
                    pending.push(Piece::Text(")".into()));
                }
                pending.extend(pieces.into_iter().rev());
            }
        }
    }
    text
}

fn open(term: &Term, textbook: bool) -> (Binding, Vec<Piece>) {
    let text = |text: &str| Piece::Text(text.to_owned());
    let repeat = |body, sign| vec![Piece::Term(body, Binding::Atom), text(sign)];
    let union = |choices: &[TermId]| {
        let bar = text(if textbook { "+" } else { "|" });
        let pieces = choices.iter().flat_map(|&id| [bar.clone(), Piece::Term(id, Binding::Union)]);
        pieces.skip(1).collect::<Vec<_>>()
    };
    match term {
        Term::Set(symbols) => {
            let (binding, written) = if textbook { textbook_set(symbols) } else { set(symbols) };
            (binding, vec![Piece::Text(written)])
        }
        Term::Sequence(factors) if factors.is_empty() => {
            (Binding::Atom, vec![text(if textbook { "ε" } else { "()" })])
        }
        Term::Sequence(factors) => (
            Binding::Sequence,
            factors.iter().map(|&id| Piece::Term(id, Binding::Sequence)).collect(),
        ),
        Term::Union(choices) => match &choices[..] {
            &[only, EMPTY] if !textbook => (Binding::Repeat, repeat(only, "?")),
            [several @ .., EMPTY] if !textbook => {
                (Binding::Repeat, [vec![text("(")], union(several), vec![text(")?")]].concat())
            }
            _ => (Binding::Union, union(choices)),
        },
        &Term::Star(body) => (Binding::Repeat, repeat(body, "*")),
        &Term::Plus(body) if textbook => (
            Binding::Sequence,
            [vec![Piece::Term(body, Binding::Sequence)], repeat(body, "*")].concat(),
        ),
        &Term::Plus(body) => (Binding::Repeat, repeat(body, "+")),
    }
}

fn set(symbols: &SymbolSet) -> (Binding, String) {
    let dot = Universe::Characters.all().difference(&SymbolSet::single('\n'));
    let written = match symbols.ranges() {
        &[(low, high)] if low == high => spelling::symbol(low, r"\.[](){}*+?|^$"),
        _ if *symbols == dot => ".".to_owned(),
        _ => spelling::class(symbols),
    };
    (Binding::Atom, written)
}

/// The textbook syntax has no classes, so a set is the union of its members.
fn textbook_set(symbols: &SymbolSet) -> (Binding, String) {
    if is_any_symbol(symbols) {
        return (Binding::Atom, "Σ".to_owned());
    }
    let spell = |c: char| match c.is_whitespace() || TEXTBOOK_SIGNS.contains(c) {
        true => format!("\\{c}"),
        false => c.to_string(),
    };
    let members = symbols.ranges().iter().flat_map(|&(low, high)| low..=high);
    let members: Vec<_> = members.filter_map(char::from_u32).map(spell).collect();
    (if members.len() == 1 { Binding::Atom } else { Binding::Union }, members.join("+"))
}
