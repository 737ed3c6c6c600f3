//! Why a file is refused.

use super::FORMAT_VERSION;
use crate::{LimitExceeded, with_commas};
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum ImageError {
    NotAnImage,
    UnknownVersion(u32),
    /// It ends inside its header.
    NoHeader,
    WrongLength {
        found: usize,
        stated: u64,
    },
    Checksum,
    WrongKind {
        found: String,
        wanted: &'static str,
    },
    /// The checksum is right, but this does not hold.
    Inconsistent(&'static str),
    /// Checking it would take too long.
    TooLarge(LimitExceeded),
}

impl ImageError {
    pub(crate) const UNKNOWN_NAME: Self = Self::Inconsistent("every name in it is known");
}

impl From<LimitExceeded> for ImageError {
    fn from(limit: LimitExceeded) -> Self {
        Self::TooLarge(limit)
    }
}

/// Refuses an image unless it keeps a `rule`, which is a sentence that says what should hold.
pub(crate) fn require(holds: bool, rule: &'static str) -> Result<(), ImageError> {
    if holds { Ok(()) } else { Err(ImageError::Inconsistent(rule)) }
}

impl fmt::Display for ImageError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotAnImage => f.write_str("these bytes are not a basecheck table image"),
            Self::UnknownVersion(version) => write!(
                f,
                "the image has format version {version}, and this basecheck reads version \
                 {FORMAT_VERSION}"
            ),
            Self::NoHeader => f.write_str("the image is cut short inside its header"),
            &Self::WrongLength { found, stated } => {
                let what = if (found as u64) < stated { "is cut short" } else { "is too long" };
                let stated = with_commas(usize::try_from(stated).unwrap_or(usize::MAX));
                let found = with_commas(found);
                write!(f, "the image {what}: it has {found} bytes, and its header says {stated}")
            }
            Self::Checksum => f.write_str("the image is damaged: its checksum does not match"),
            Self::WrongKind { found, wanted } => {
                write!(f, "the image holds a {}, not a {wanted}", found.escape_debug())
            }
            Self::Inconsistent(rule) => write!(f, "the image is damaged: it is not so that {rule}"),
            Self::TooLarge(limit) => limit.fmt(f),
        }
    }
}
