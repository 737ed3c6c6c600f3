//! A recogniser in C99.

use super::{Language, Recogniser};
use std::fmt::Write;

pub(super) fn write(recogniser: &Recogniser) -> String {
    let mut source = format!("/* {} */\n\n", recogniser.summary());
    source += "#include <stddef.h>\n#include <stdint.h>\n\n";
    source += &recogniser.arrays(Language::C, "words_");
    if recogniser.has_attributes() {
        source += "static const char *const words_attributes[] = {\n";
        for attribute in recogniser.attributes() {
            let _ = writeln!(source, "    {},", attribute.map_or("NULL".to_owned(), literal));
        }
        source += "};\n\n";
    }
    source + &recogniser.fill(include_str!("lookup.c.in"))
}

/// Octal escapes have a fixed length, and escaping `?` rules out trigraphs.
fn literal(text: &str) -> String {
    let mut literal = String::from('"');
    for byte in text.bytes() {
        let _ = match byte {
            b'"' | b'\\' | b'?' => write!(literal, "\\{}", char::from(byte)),
            b' '..=b'~' => write!(literal, "{}", char::from(byte)),
            _ => write!(literal, "\\{byte:03o}"),
        };
    }
    literal + "\""
}
