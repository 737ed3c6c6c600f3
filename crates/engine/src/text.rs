//! Source files as people save them.

use crate::{Failure, Problem};
use basecheck_core::LimitExceeded;
use std::borrow::Cow;
use std::io::{self, Read};

/// The largest source, in bytes.
pub const SOURCE_LIMIT: usize = 16 << 20;

/// The largest input that is held whole, in bytes.
pub const INPUT_LIMIT: usize = 512 << 20;

/// A source file's text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decoded {
    /// With no byte-order mark, and with `\n` between lines.
    pub text: String,
    /// Where the file is not Unicode and was read as Latin-1: the offset in `text` of the first
    /// byte that shows it. That is harmless in a comment, but elsewhere it is a guess.
    pub latin1_from: Option<usize>,
}

/// Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark and with any line ends.
/// Anything else is read as Latin-1.
pub fn decode(bytes: &[u8]) -> Result<Decoded, Failure> {
    check_size("source", bytes.len())?;
    decode_any_size(bytes)
}

/// As [`decode`], for an input, which may be larger than a source.
pub fn decode_input(bytes: &[u8]) -> Result<Decoded, Failure> {
    check_input_size(bytes.len())?;
    decode_any_size(bytes)
}

pub(crate) fn decode_any_size(bytes: &[u8]) -> Result<Decoded, Failure> {
    let unicode = match bytes {
        [0xFF, 0xFE, 0, 0, rest @ ..] => Some(from_utf32(rest, u32::from_le_bytes)),
        [0, 0, 0xFE, 0xFF, rest @ ..] => Some(from_utf32(rest, u32::from_be_bytes)),
        [0xFF, 0xFE, rest @ ..] => Some(from_utf16(rest, u16::from_le_bytes)),
        [0xFE, 0xFF, rest @ ..] => Some(from_utf16(rest, u16::from_be_bytes)),
        _ if mostly_nul(bytes, 1) => Some(from_utf16(bytes, u16::from_le_bytes)),
        _ if mostly_nul(bytes, 0) => Some(from_utf16(bytes, u16::from_be_bytes)),
        _ => None,
    };
    let bytes = match unicode {
        Some(Some(text)) => Cow::Owned(text.into_bytes()),
        Some(None) => {
            let message = "this file starts as UTF-16 or UTF-32 but is damaged; save it as UTF-8";
            return Err(Problem::new("source", message).into());
        }
        None => Cow::Borrowed(bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes)),
    };
    let latin1 =
        |bytes: &[u8]| with_plain_line_ends(bytes.iter().map(|&b| char::from(b)).collect());
    Ok(match std::str::from_utf8(&bytes) {
        Ok(text) => Decoded { text: with_plain_line_ends(text.to_owned()), latin1_from: None },
        Err(error) => Decoded {
            text: latin1(&bytes),
            latin1_from: Some(latin1(&bytes[..error.valid_up_to()]).len()),
        },
    })
}

impl Decoded {
    /// The text of a source in which every character counts, such as a pattern or a word list.
    pub fn without_guessing(self) -> Result<String, Failure> {
        match self.latin1_from {
            Some(at) => Err(not_unicode(&self.text, at)),
            None => Ok(self.text),
        }
    }
}

/// A pattern ends with its last line. The line breaks after it come from an editor, from Enter or
/// from a triple click, unless a backslash says that one is meant.
pub(crate) fn without_final_line_breaks(text: &str) -> &str {
    let content = text.trim_end();
    let backslashes = content.len() - content.trim_end_matches('\\').len();
    let escaped = text[content.len()..].chars().next().filter(|_| backslashes % 2 == 1);
    let kept = content.len() + escaped.map_or(0, char::len_utf8);
    text[kept..].find(['\r', '\n']).map_or(text, |line_end| &text[..kept + line_end])
}

pub(crate) fn not_unicode(text: &str, at: usize) -> Failure {
    let message = "this byte is not UTF-8, and a code page cannot be told from the file; \
                   save it as UTF-8";
    let length = text[at..].chars().next().map_or(0, char::len_utf8);
    Problem::at("source", text, at..at + length, message).into()
}

/// All of an input, up to [`INPUT_LIMIT`].
pub fn read_input(input: &mut dyn Read) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    in_pieces(input, |piece| {
        check_input_size(bytes.len() + piece.len())?;
        bytes.extend_from_slice(piece);
        Ok(())
    })?;
    Ok(bytes)
}

/// Hands an input over a piece at a time, so that its size does not matter.
pub(crate) fn in_pieces(
    input: &mut dyn Read,
    mut each: impl FnMut(&[u8]) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let mut buffer = vec![0; 1 << 18];
    loop {
        match input.read(&mut buffer) {
            Ok(0) => return Ok(()),
            Ok(length) => each(&buffer[..length])?,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => {
                return Err(Problem::new("input", format!("cannot read the input: {error}")).into());
            }
        }
    }
}

fn check_input_size(bytes: usize) -> Result<(), Problem> {
    LimitExceeded::check(bytes, INPUT_LIMIT, "bytes of input")
        .map_err(|limit| Problem::new("input", limit))
}

pub(crate) fn check_size(field: &str, bytes: usize) -> Result<(), Failure> {
    LimitExceeded::check(bytes, SOURCE_LIMIT, "bytes of source")
        .map_err(|limit| Problem::new(field, limit).into())
}

/// UTF-16 with no mark gives itself away by the high bytes of its ASCII characters.
fn mostly_nul(bytes: &[u8], parity: usize) -> bool {
    let nuls = bytes.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    bytes.len().is_multiple_of(2) && nuls * 4 > bytes.len()
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (units, []) = bytes.as_chunks() else { return None };
    char::decode_utf16(units.iter().map(|&bytes| unit(bytes))).map(Result::ok).collect()
}

fn from_utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    let (units, []) = bytes.as_chunks() else { return None };
    units.iter().map(|&bytes| char::from_u32(unit(bytes))).collect()
}

/// A lone CR ends a line only in a file with no LF; elsewhere it is a character.
fn with_plain_line_ends(text: String) -> String {
    if text.contains('\n') { text.replace("\r\n", "\n") } else { text.replace('\r', "\n") }
}
