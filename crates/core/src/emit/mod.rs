//! Tables as source code to take home.
//!
//! The code is in templates, which are named `templates/<part>.<extension>.in` beside the module
//! that fills them. The modules only work out the values; `template/` explains the notation.

pub mod code;
pub mod parser;
pub mod recogniser;
pub mod scanner;
pub mod searcher;

mod template;
