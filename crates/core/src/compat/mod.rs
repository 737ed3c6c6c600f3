//! Names that released programs use. Each is re-exported from the stage that it belongs to.

pub(crate) mod grammar;
pub(crate) mod lexer;
pub(crate) mod lr;
pub(crate) mod maser;
pub(crate) mod table;
pub(crate) mod words;
