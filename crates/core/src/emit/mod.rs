//! Tables as source code to take home.

pub mod code;
pub mod parser;
pub mod recogniser;
pub mod scanner;

mod template;
