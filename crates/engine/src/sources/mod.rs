//! The kinds of source that more than one page or command reads.

pub(crate) mod counting;
pub(crate) mod encoded;
pub(crate) mod lexer;
pub(crate) mod regex;
pub(crate) mod repertoire;
