//! The syntax tree of a Bison file → its grammar.

mod declarations;
mod rules;
mod symbols;

use super::syntax::{BisonFile, BisonKind as Kind};
use crate::Diagnostic;
use crate::grammar::builder::Reading;
use crate::grammar::error::Error;
use declarations::Declarations;
use rules::Rules;
use symbols::SymbolTable;

impl BisonFile<'_> {
    /// The grammar that the file defines, or else its errors in the order of their places.
    pub fn grammar(&self) -> Result<Reading, Vec<Diagnostic<Error>>> {
        let mut symbols = SymbolTable::new();
        symbols.builder.errors.clone_from(&self.errors);
        if self.is_cut_short() {
            return symbols.builder.finish();
        }
        let mut declarations = Declarations::default();
        let mut rules = Rules::new(self.tree().root());
        for node in self.tree().root().children() {
            match node.kind() {
                Kind::Declaration => declarations.apply(node, &mut symbols),
                Kind::Rule => rules.add(node, &mut symbols),
                _ => {}
            }
        }
        symbols.resolve_aliases();
        // After an error, a symbol may seem undefined only because its rule was skipped.
        if symbols.builder.errors.is_empty() {
            symbols.report_undefined();
        }
        rules.add_start_rules(&mut symbols);
        symbols.builder.finish()
    }
}
