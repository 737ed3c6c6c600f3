//! Menhir, and ocamlyacc, whose files Menhir reads: text → definitions → plain rules.

mod declarations;
mod definitions;
mod expand;

use super::draft::Draft;
use super::scanner::Scanner;
use crate::grammar::builder::GrammarBuilder;
use crate::grammar::dialect::Dialect;

/// The rules that Menhir's manual gives every grammar, without their actions.
const LIBRARY: &str = "
    let option(x) := {} | x
    let boption(x) := {} | x
    let loption(x) := {} | x
    let ioption(x) == {} | x
    let list(x) := {} | x; list(x)
    let nonempty_list(x) := x | x; nonempty_list(x)
    let separated_nonempty_list(s, x) := x | x; s; separated_nonempty_list(s, x)
    let separated_list(s, x) == loption(separated_nonempty_list(s, x))
    let pair(x, y) == x; y
    let preceded(x, y) == x; y
    let terminated(x, y) == x; y
    let append(x, y) == x; y
    let separated_pair(x, y, z) == x; y; z
    let delimited(x, y, z) == x; y; z
    let midrule(x) := x
    let embedded(x) := x
    let endrule(x) == x
    let anonymous(x) == x
    let rev(x) == x
    let flatten(x) == x
    let epsilon == {}
";

pub(in crate::grammar) fn read(source: &str) -> GrammarBuilder {
    Draft::read(source, Dialect::Menhir, |scanner, draft| {
        declarations::read(scanner, draft)?;
        let own = definitions::read(scanner)?;
        let library = definitions::read(&mut Scanner::start(LIBRARY, Dialect::Menhir))?;
        scanner.conclude(Ok(()))?;
        expand::add_rules(own, library, draft)
    })
}
