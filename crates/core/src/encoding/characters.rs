//! Reading one character where it stands. What is valid is left to encoding_rs.

use encoding_rs::{DecoderResult, EncoderResult};
use std::fmt;

/// An encoding in which a character can be read by itself, and ASCII is ASCII.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(&'static encoding_rs::Encoding);

/// A character of a text, or a sequence that is none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Character {
    /// `None` for an invalid or cut-off sequence.
    pub value: Option<char>,
    /// In bytes, at least 1.
    pub length: usize,
}

/// Why a label gives no [`Encoding`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum UnusableEncoding {
    /// No encoding has this label.
    Unknown(String),
    /// Its characters cannot be read one by one among ASCII bytes.
    NotAsciiCompatible(String),
}

impl fmt::Display for UnusableEncoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unknown(label) => write!(
                f,
                "no encoding is called {label:?}; try UTF-8, Shift_JIS, EUC-JP, EUC-KR, GBK, Big5, \
                 or a single-byte one such as windows-1252 or KOI8-R"
            ),
            Self::NotAsciiCompatible(label) => write!(
                f,
                "{label} has shift states or wide code units, so it cannot be matched in place; \
                 convert the text to UTF-8"
            ),
        }
    }
}

impl std::error::Error for UnusableEncoding {}

/// Names that iconv and Python use and the Encoding Standard lacks, without their punctuation.
const OTHER_LABELS: &[(&str, &str)] = &[
    ("cp932", "shift_jis"),
    ("shiftjis", "shift_jis"),
    ("eucjp", "euc-jp"),
    ("ujis", "euc-jp"),
    ("euckr", "euc-kr"),
    ("cp949", "euc-kr"),
    ("uhc", "euc-kr"),
    ("cp936", "gbk"),
    ("euccn", "gbk"),
    ("cp950", "big5"),
    ("big5hkscs", "big5"),
    ("cp874", "windows-874"),
    ("koi8u", "koi8-u"),
    ("koi8r", "koi8-r"),
    ("latin9", "iso-8859-15"),
    ("macroman", "macintosh"),
];

impl Encoding {
    /// The only encoding that a byte machine can read.
    pub const UTF_8: Self = Self(&encoding_rs::UTF_8_INIT);

    /// The encoding with a label of the WHATWG Encoding Standard, or another usual name.
    pub fn from_label(label: &str) -> Result<Self, UnusableEncoding> {
        let bare = label.trim().to_ascii_lowercase().replace(['-', '_', ' '], "");
        let other = OTHER_LABELS.iter().find(|other| other.0 == bare).map_or(&*bare, |it| it.1);
        let find = |label: &str| encoding_rs::Encoding::for_label(label.as_bytes());
        match find(label).or_else(|| find(other)) {
            Some(encoding) if encoding.is_ascii_compatible() => Ok(Self(encoding)),
            None if !bare.starts_with("utf32") => Err(UnusableEncoding::Unknown(label.to_owned())),
            _ => Err(UnusableEncoding::NotAsciiCompatible(label.to_owned())),
        }
    }

    /// Its name in the Encoding Standard.
    pub fn name(self) -> &'static str {
        self.0.name()
    }

    /// Each character of a whole text, with its offset.
    pub fn characters(self, text: &[u8]) -> impl Iterator<Item = (usize, Character)> {
        let mut end = 0;
        std::iter::from_fn(move || {
            let character = self.first(&text[end..], true)?;
            end += character.length;
            Some((end - character.length, character))
        })
    }

    /// A text as Unicode, to show to a person. An invalid sequence becomes U+FFFD.
    pub fn decode(self, text: &[u8]) -> std::borrow::Cow<'_, str> {
        self.0.decode_without_bom_handling(text).0
    }

    /// A text in this encoding, or the offset of a character that the encoding lacks.
    pub fn encode(self, text: &str) -> Result<Vec<u8>, usize> {
        let mut encoder = self.0.new_encoder();
        let most = encoder.max_buffer_length_from_utf8_without_replacement(text.len());
        let mut bytes = Vec::with_capacity(most.unwrap_or(text.len()));
        match encoder.encode_from_utf8_to_vec_without_replacement(text, &mut bytes, true) {
            (EncoderResult::InputEmpty, _) => Ok(bytes),
            (EncoderResult::Unmappable(lacking), read) => Err(read - lacking.len_utf8()),
            (EncoderResult::OutputFull, read) => Err(read),
        }
    }

    /// The character that `bytes` start with. `None` if there are none or, unless they are the
    /// `last` of the text, if it takes more of them to tell.
    pub(super) fn first(self, bytes: &[u8], last: bool) -> Option<Character> {
        let &lead = bytes.first()?;
        if lead.is_ascii() {
            return Some(Character { value: Some(lead.into()), length: 1 });
        }
        let mut decoder = self.0.new_decoder_without_bom_handling();
        let mut units = [0; 4];
        for (index, &byte) in bytes.iter().enumerate() {
            let last = last && index + 1 == bytes.len();
            match decoder.decode_to_utf16_without_replacement(&[byte], &mut units, last) {
                (DecoderResult::Malformed(length, _), ..) => {
                    return Some(Character { value: None, length: length.into() });
                }
                (_, _, 0) => {}
                // Four Big5 characters are a letter and an accent in Unicode. The letter stands for
                // both, as no match may end between them.
                _ => {
                    let value = char::decode_utf16(units).next().and_then(Result::ok);
                    return Some(Character { value, length: index + 1 });
                }
            }
        }
        None
    }
}
