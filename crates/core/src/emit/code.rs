//! What all generated code shares: languages, arrays, and text made safe for comments.

use std::fmt::Write;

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
pub(crate) fn array(language: Language, name: &str, element: &str, values: &[i64]) -> String {
    let values = if values.is_empty() { &[0] } else { values };
    let length = values.len();
    let (mut code, end) = match language {
        Language::Rust => {
            let name = name.to_uppercase();
            (format!("#[rustfmt::skip]\nstatic {name}: [{element}; {length}] = ["), "\n];\n")
        }
        _ => (format!("static const {element} {name}[{length}] = {{"), "\n};\n"),
    };
    let digits = values.iter().map(|value| value.to_string().len()).max().unwrap_or(1);
    for line in values.chunks(92 / (digits + 2)) {
        code.push_str("\n   ");
        for value in line {
            let _ = write!(code, " {value:digits$},");
        }
    }
    code + end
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
