//! What is valid in an encoding, and what it means. With the feature `encodings` that is left to
//! encoding_rs. Without it there is only UTF-8, which the standard library knows.

#[cfg(any(test, not(feature = "encodings")))]
mod utf8;
#[cfg(feature = "encodings")]
mod whatwg;

#[cfg(not(feature = "encodings"))]
pub(super) use utf8::Codec;
#[cfg(feature = "encodings")]
pub(super) use whatwg::Codec;

#[cfg(test)]
mod tests;
