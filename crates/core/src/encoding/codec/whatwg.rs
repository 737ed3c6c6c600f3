//! The encodings of the WHATWG Encoding Standard, from encoding_rs.

use crate::encoding::{Character, UnusableEncoding};
use encoding_rs::{DecoderResult, EncoderResult};
use std::borrow::Cow;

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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::encoding) struct Codec(&'static encoding_rs::Encoding);

impl Codec {
    pub(crate) const UTF_8: Self = Self(&encoding_rs::UTF_8_INIT);

    pub(crate) fn from_label(label: &str) -> Result<Self, UnusableEncoding> {
        let bare = label.trim().to_ascii_lowercase().replace(['-', '_', ' '], "");
        let other = OTHER_LABELS.iter().find(|other| other.0 == bare).map_or(&*bare, |it| it.1);
        let find = |label: &str| encoding_rs::Encoding::for_label(label.as_bytes());
        match find(label).or_else(|| find(other)) {
            Some(encoding) if encoding.is_ascii_compatible() => Ok(Self(encoding)),
            None if !bare.starts_with("utf32") => Err(UnusableEncoding::Unknown(label.to_owned())),
            _ => Err(UnusableEncoding::NotAsciiCompatible(label.to_owned())),
        }
    }

    pub(crate) fn name(self) -> &'static str {
        self.0.name()
    }

    pub(crate) fn decode(self, text: &[u8]) -> Cow<'_, str> {
        self.0.decode_without_bom_handling(text).0
    }

    pub(crate) fn encode(self, text: &str) -> Result<Vec<u8>, usize> {
        let mut encoder = self.0.new_encoder();
        let most = encoder.max_buffer_length_from_utf8_without_replacement(text.len());
        let mut bytes = Vec::with_capacity(most.unwrap_or(text.len()));
        match encoder.encode_from_utf8_to_vec_without_replacement(text, &mut bytes, true) {
            (EncoderResult::InputEmpty, _) => Ok(bytes),
            (EncoderResult::Unmappable(lacking), read) => Err(read - lacking.len_utf8()),
            (EncoderResult::OutputFull, read) => Err(read),
        }
    }

    pub(crate) fn first(self, bytes: &[u8], last: bool) -> Option<Character> {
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
