//! What all generated code shares: languages, arrays, and text made safe for comments.

use super::template::{Template, Values, template};
use crate::pack::{Array, Image};
use std::fmt::Write;

const C_ARRAY: Template = template!("c": "array");
const RUST_ARRAY: Template = template!("rs": "array");

/// The columns that an array's cells may fill on a line.
const LINE_WIDTH: usize = 92;

/// A language that code is generated in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// C99.
    C,
    /// Rust, with no dependencies.
    Rust,
    /// Microsoft's assembler, for word lists only.
    Masm,
}

impl Language {
    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::C => "c",
            Self::Rust => "rust",
            Self::Masm => "masm",
        }
    }

    /// The language with this [name](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        [Self::C, Self::Rust, Self::Masm].into_iter().find(|language| language.name() == name)
    }

    /// The extension of its files.
    pub fn extension(self) -> &'static str {
        match self {
            Self::C => "c",
            Self::Rust => "rs",
            Self::Masm => "asm",
        }
    }
}

/// The integer type of `width` bytes in C or Rust.
pub(crate) fn integer_type(language: Language, width: usize, signed: bool) -> String {
    match (language, signed) {
        (Language::Rust, true) => format!("i{}", width * 8),
        (Language::Rust, false) => format!("u{}", width * 8),
        (_, true) => format!("int{}_t", width * 8),
        (_, false) => format!("uint{}_t", width * 8),
    }
}

/// A constant array in C or Rust, where its name is in capitals. C has no empty arrays, so an
/// empty one gets a zero.
pub(crate) fn array(language: Language, name: &str, element: &str, cells: &[i64]) -> String {
    match language {
        Language::Rust => RUST_ARRAY.fragment(&array_values(&name.to_uppercase(), element, cells)),
        _ => C_ARRAY.fragment(&array_values(name, element, cells)),
    }
}

/// Every array of an image as [`array`] writes it, with `prefix` before its name.
pub(crate) fn arrays(language: Language, prefix: &str, image: &Image) -> Vec<String> {
    let write = |packed: &Array| {
        let element = integer_type(language, packed.width(), packed.is_signed());
        let cells: Vec<i64> = packed.signed_values().collect();
        array(language, &format!("{prefix}{}", packed.name()), &element, &cells)
    };
    image.arrays().map(write).collect()
}

fn array_values(name: &str, element: &str, cells: &[i64]) -> Values {
    let cells = if cells.is_empty() { &[0] } else { cells };
    let extremes = [cells.iter().min(), cells.iter().max()].into_iter().flatten();
    let digits = extremes.map(|cell| cell.to_string().len()).max().unwrap_or(1);
    let line = |cells: &[i64]| {
        let mut line = String::with_capacity(LINE_WIDTH);
        for cell in cells {
            write!(line, "{cell:digits$}, ").expect("a string takes any text");
        }
        line.pop();
        line
    };
    let cells_per_line = LINE_WIDTH / (digits + ", ".len());

    let mut values = Values::default();
    values.set("name", name);
    values.set("element", element);
    values.set("length", cells.len());
    values.list_of("lines", "cells", cells.chunks(cells_per_line).map(line));
    values
}

/// A person's text as printable ASCII that cannot end, open or continue a comment in any language.
pub(crate) fn comment_text(text: &str) -> String {
    let mut safe = String::new();
    for character in text.chars() {
        let pair = (safe.chars().next_back(), character);
        if matches!(pair, (Some('*'), '/') | (Some('/'), '*') | (Some('?'), '?')) {
            safe.push(' ');
        }
        match character {
            ' '..='~' => safe.push(character),
            _ => safe.extend(character.escape_default()),
        }
    }
    if safe.trim_end().ends_with('\\') {
        safe.push('.');
    }
    safe
}

/// A text's bytes in quotes. C's octal escapes have a fixed length, and `\?` rules out trigraphs.
pub(crate) fn bytes_literal(language: Language, text: &str) -> String {
    let escape = |byte: u8| match (byte, language) {
        (b'"' | b'\\', _) | (b'?', Language::C) => format!("\\{}", char::from(byte)),
        (b' '..=b'~', _) => char::from(byte).to_string(),
        (_, Language::C) => format!("\\{byte:03o}"),
        _ => format!("\\x{byte:02x}"),
    };
    format!("\"{}\"", text.bytes().map(escape).collect::<String>())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::emit::template::assert_names_agree;

    #[test]
    fn templates_and_values_have_the_same_names() {
        assert_names_agree(&[C_ARRAY, RUST_ARRAY], &[array_values("next", "u8", &[1])]);
    }
}
