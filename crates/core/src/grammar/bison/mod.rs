//! Bison and Yacc files, as the Bison 3.8 manual describes them: text → tree → grammar.

mod analysis;
mod directive;
mod literal;
mod syntax;
mod variables;

pub(crate) use literal::character_name;
pub use syntax::{BisonFile, BisonKind};

#[cfg(test)]
mod tests;
