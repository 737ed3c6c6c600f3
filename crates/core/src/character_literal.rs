//! C's character literals, which flex's actions and Bison's rules share.

/// The byte that `'a'`, `'\n'`, `'\053'` or `'\x2b'` stands for.
pub(crate) fn character_literal(written: &str) -> Option<u8> {
    let text = written.strip_prefix('\'')?.strip_suffix('\'')?;
    match text.as_bytes() {
        [byte] | [b'\\', byte @ (b'"' | b'?' | b'\'' | b'\\')] => Some(*byte),
        [b'\\', b'0'..=b'7', ..] => u8::from_str_radix(&text[1..], 8).ok(),
        [b'\\', b'x', ..] => u8::from_str_radix(&text[2..], 16).ok(),
        // These are the bytes from 7 to 13, in order.
        [b'\\', letter] => (7..).zip(b"abtnvfr").find(|it| it.1 == letter).map(|it| it.0),
        _ => None,
    }
}
