//! UTF-8 alone.

use crate::encoding::{Character, UnusableEncoding};
use std::borrow::Cow;

const LONGEST_CHARACTER: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::encoding) struct Codec;

impl Codec {
    pub(crate) const UTF_8: Self = Self;

    pub(crate) fn from_label(label: &str) -> Result<Self, UnusableEncoding> {
        if label.trim().replace(['-', '_', ' '], "").eq_ignore_ascii_case("utf8") {
            Ok(Self::UTF_8)
        } else {
            Err(UnusableEncoding::FeatureOff(label.to_owned()))
        }
    }

    pub(crate) fn name(self) -> &'static str {
        "UTF-8"
    }

    pub(crate) fn decode(self, text: &[u8]) -> Cow<'_, str> {
        String::from_utf8_lossy(text)
    }

    pub(crate) fn encode(self, text: &str) -> Result<Vec<u8>, usize> {
        Ok(text.as_bytes().to_vec())
    }

    pub(crate) fn first(self, bytes: &[u8], last: bool) -> Option<Character> {
        let bytes = &bytes[..bytes.len().min(LONGEST_CHARACTER)];
        let chunk = bytes.utf8_chunks().next()?;
        if let Some(value) = chunk.valid().chars().next() {
            return Some(Character { value: Some(value), length: value.len_utf8() });
        }
        let is_cut_off = str::from_utf8(bytes).is_err_and(|error| error.error_len().is_none());
        if is_cut_off && !last {
            return None;
        }
        Some(Character { value: None, length: chunk.invalid().len() })
    }
}
