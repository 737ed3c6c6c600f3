//! An image as a file, with whatever else its table needs. `docs/library.md` has the format.
//!
//! The checksum refuses a file that was damaged by accident. Each table then checks that what it
//! has read is consistent, so that even a forged file cannot make a lookup panic or run for ever.

mod error;
mod reader;
mod writer;

pub(crate) use error::{ImageError, require};
pub(crate) use reader::Reader;
pub(crate) use writer::Writer;

use super::Width;

const MAGIC: &[u8; 8] = b"basechk\0";
const FORMAT_VERSION: u32 = 1;
/// The magic, the version, and the length of the whole file in eight bytes.
const HEADER_BYTES: usize = MAGIC.len() + 4 + 8;
const CHECKSUM_BYTES: usize = 4;

/// A file names a width by its place here.
const WIDTHS: [Width; 6] = [Width::U8, Width::U16, Width::U32, Width::I8, Width::I16, Width::I32];
