//! A recogniser in C99.

use super::{Language, Recogniser, code};
use std::fmt::Write;

pub(super) fn write(recogniser: &Recogniser) -> String {
    let mut source = format!("/* {} */\n\n", recogniser.summary());
    source += "#include <stddef.h>\n#include <stdint.h>\n\n";
    source += &recogniser.arrays(Language::C, "words_");
    if recogniser.has_attributes() {
        source += "static const char *const words_attributes[] = {\n";
        for attribute in recogniser.attributes() {
            let literal = attribute.map(|text| code::bytes_literal(Language::C, text));
            let _ = writeln!(source, "    {},", literal.as_deref().unwrap_or("NULL"));
        }
        source += "};\n\n";
    }
    source + &recogniser.template().fill(include_str!("lookup.c.in"))
}
