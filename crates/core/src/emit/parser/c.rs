//! The parser in C99.

use super::Parser;
use crate::lr::Layout;

pub(super) fn write(parser: &Parser, main: bool) -> String {
    let mut code = "/*\n".to_owned();
    code.extend(
        parser.heading().iter().map(|line| format!(" * {line}").trim_end().to_owned() + "\n"),
    );
    code += " */\n#include <stddef.h>\n#include <stdint.h>\n#include <stdlib.h>\n\nenum parser_token {\n";
    for (identifier, number, name) in parser.tokens() {
        code += &format!("    {identifier} = {number}, /* {name} */\n");
    }
    code += "};\n\n";
    code += include_str!("templates/interface.c");
    code += "\n/* RULES counts rule 0 too. FUEL bounds the moves between two tokens. */\n";
    for (name, value) in parser.constants() {
        code += &format!("#define {name} {value}L\n");
    }
    if parser.packed.layout() == Layout::Dense {
        code += &format!("#define NONTERMINALS {}L\n", parser.grammar.nonterminals().len());
    }
    code += "#define LENGTH(array) ((long)(sizeof(array) / sizeof((array)[0])))\n\n";
    code += &parser.arrays("lr_");
    code += "/* find_action gives a state to shift to, or a rule negated. -RULES accepts, and 0 is an error. */\n";
    code += match parser.packed.layout() {
        Layout::Dense => include_str!("templates/dense.c"),
        Layout::Lists => include_str!("templates/lists.c"),
        Layout::Bison => include_str!("templates/bison.c"),
        Layout::DoubleArray => include_str!("templates/double_array.c"),
    };
    code += "\n";
    code += include_str!("templates/parse.c");
    if main {
        code += "\nstatic const struct { const char *text; int token; } spellings[] = {\n";
        for (literal, number) in parser.spellings() {
            code += &format!("    {{{literal}, {number}}},\n");
        }
        code += "};\n\n";
        code += include_str!("templates/main.c");
    }
    code
}
