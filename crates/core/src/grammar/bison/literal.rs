//! What a number, a string or a character literal stands for.

/// A decimal or hexadecimal number of 32 bits.
pub(super) fn number_value(written: &str) -> Option<u32> {
    match written.strip_prefix("0x").or(written.strip_prefix("0X")) {
        Some(digits) => u32::from_str_radix(digits, 16).ok(),
        None => written.parse().ok(),
    }
}

/// The name of a string: with its quotes, and without any `_(` `)` around them.
pub(super) fn string_name(written: &str) -> &str {
    written.trim_start_matches(['_', '(']).trim_end_matches(')')
}

/// The letter after a backslash, and the byte that the two stand for.
const ESCAPES: [(u8, u8); 9] = [
    (b'a', 7),
    (b'b', 8),
    (b't', 9),
    (b'n', 10),
    (b'v', 11),
    (b'f', 12),
    (b'r', 13),
    (b'\\', b'\\'),
    (b'\'', b'\''),
];

/// The byte of a character literal, which is `written` with its quotes.
pub(super) fn character_value(written: &str) -> Option<u8> {
    let text = &written[1..written.len() - 1];
    let value = match text.as_bytes() {
        [byte] | [b'\\', byte @ (b'"' | b'?')] => Some(*byte),
        [b'\\', b'0'..=b'7', ..] => u8::from_str_radix(&text[1..], 8).ok(),
        [b'\\', b'x' | b'u' | b'U', ..] => u8::from_str_radix(&text[2..], 16).ok(),
        [b'\\', letter] => ESCAPES.iter().find(|it| it.0 == *letter).map(|it| it.1),
        // A file in Latin-1 had one byte here.
        _ => text.parse::<char>().ok().and_then(|character| u8::try_from(character).ok()),
    };
    value.filter(|&byte| byte != 0)
}

/// The one name of a character literal, however it was escaped.
pub(crate) fn character_name(byte: u8) -> String {
    match ESCAPES.iter().find(|escape| escape.1 == byte) {
        Some(&(letter, _)) => format!("'\\{}'", char::from(letter)),
        None if byte == b' ' || byte.is_ascii_graphic() => format!("'{}'", char::from(byte)),
        None => format!("'\\{byte:03o}'"),
    }
}
