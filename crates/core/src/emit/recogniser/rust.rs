//! A recogniser in Rust.

use super::{Language, Recogniser};
use std::fmt::Write;

pub(super) fn write(recogniser: &Recogniser) -> String {
    let mut source = format!("// {}\n\n", recogniser.summary());
    source += &recogniser.arrays(Language::Rust, "");
    if recogniser.has_attributes() {
        source += "#[rustfmt::skip]\nstatic ATTRIBUTES: &[&str] = &[\n";
        for attribute in recogniser.attributes() {
            let _ = writeln!(source, "    \"{}\",", attribute.unwrap_or("").escape_default());
        }
        source += "];\n\n";
    }
    source + &recogniser.template().fill(include_str!("lookup.rs.in"))
}
