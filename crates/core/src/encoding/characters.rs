//! Reading one character where it stands.

use super::codec::Codec;
use std::fmt;

/// An encoding in which a character can be read by itself, and ASCII is ASCII.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(Codec);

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
    /// It is not UTF-8, and the crate was built without its feature `encodings`.
    FeatureOff(String),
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
            Self::FeatureOff(label) => write!(
                f,
                "{label:?} is not UTF-8, and other encodings need the feature `encodings` of \
                 basecheck-core"
            ),
        }
    }
}

impl std::error::Error for UnusableEncoding {}

impl Encoding {
    /// The only encoding that a byte machine can read.
    pub const UTF_8: Self = Self(Codec::UTF_8);

    /// The encoding with a label of the WHATWG Encoding Standard, or another usual name.
    pub fn from_label(label: &str) -> Result<Self, UnusableEncoding> {
        Codec::from_label(label).map(Self)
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
        self.0.decode(text)
    }

    /// A text in this encoding, or the offset of a character that the encoding lacks.
    pub fn encode(self, text: &str) -> Result<Vec<u8>, usize> {
        self.0.encode(text)
    }

    /// The character that `bytes` start with. `None` if there are none or, unless they are the
    /// `last` of the text, if it takes more of them to tell.
    pub(super) fn first(self, bytes: &[u8], last: bool) -> Option<Character> {
        let &lead = bytes.first()?;
        if lead.is_ascii() {
            return Some(Character { value: Some(lead.into()), length: 1 });
        }
        self.0.first(bytes, last)
    }
}
