//! The parser in Rust.

use super::Parser;
use crate::lr::Layout;

pub(super) fn write(parser: &Parser, main: bool) -> String {
    let mut code = String::new();
    code.extend(
        parser.heading().iter().map(|line| format!("// {line}").trim_end().to_owned() + "\n"),
    );
    code += "\n";
    for (identifier, number, name) in parser.tokens() {
        code += &format!("pub const {identifier}: usize = {number}; // {name}\n");
    }
    code += "\n// RULES counts rule 0 too. FUEL bounds the moves between two tokens.\n";
    for (name, value) in parser.constants() {
        code += &format!("const {name}: usize = {value};\n");
    }
    if parser.packed.layout() == Layout::Dense {
        code += &format!("const NONTERMINALS: usize = {};\n", parser.grammar.nonterminals().len());
    }
    code += "\n";
    code += &parser.arrays("");
    code += "/// A state to shift to, or a rule negated. `-RULES` accepts, and 0 is an error.\n";
    code += match parser.packed.layout() {
        Layout::Dense => include_str!("templates/dense.rs.in"),
        Layout::Lists => include_str!("templates/lists.rs.in"),
        Layout::Bison => include_str!("templates/bison.rs.in"),
        Layout::DoubleArray => include_str!("templates/double_array.rs.in"),
    };
    code += "\n";
    code += include_str!("templates/parse.rs.in");
    if main {
        let spellings = parser.spellings();
        code += &format!("\nstatic SPELLINGS: [(&[u8], usize); {}] = [\n", spellings.len());
        code.extend(
            spellings.iter().map(|(literal, number)| format!("    (b{literal}, {number}),\n")),
        );
        code += "];\n\n";
        code += include_str!("templates/main.rs.in");
    }
    code
}
