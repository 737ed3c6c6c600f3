//! Reads a flex file, or the short form, into a [`Specification`].

mod cursor;
mod definitions;
mod options;
mod rules;
mod short;

pub(super) use cursor::{Cursor, continues_name, is_blank, starts_name};

use super::pattern::Dialect;
use super::{Condition, Fault, Specification};
use crate::{Diagnostic, Span};
use rustc_hash::FxHashMap;

/// Which bytes a character beyond ASCII stands for in a pattern: those that the file was saved as.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum SourceEncoding {
    /// Its bytes in UTF-8.
    #[default]
    Utf8,
    /// One byte. This gives the very bytes of any file that is not Unicode.
    Latin1,
}

/// What the first section says.
struct Header<'a> {
    dialect: Dialect<'a>,
    conditions: Vec<Condition>,
    condition_numbers: FxHashMap<&'a str, usize>,
    /// Where `%option nodefault` stands.
    no_default: Option<Span>,
    /// The code outside actions, which may define what they call.
    code: Vec<&'a str>,
}

/// Reads what flex 2.6 reads, or, where there is no `%%`, a `NAME  pattern` on each line.
pub fn read(
    source: &str,
    encoding: SourceEncoding,
) -> Result<Specification, Vec<Diagnostic<Fault>>> {
    let mut cursor = Cursor::new(source);
    let mut header = Header {
        dialect: Dialect::new(encoding),
        conditions: vec![Condition { name: "INITIAL".to_owned(), exclusive: false }],
        condition_numbers: [("INITIAL", 0)].into_iter().collect(),
        no_default: None,
        code: Vec::new(),
    };
    let rules = if cursor.rest().lines().any(|line| line.trim_start().starts_with('%')) {
        definitions::read(&mut cursor, &mut header);
        rules::read(&mut cursor, &mut header)
    } else {
        short::read(&mut cursor, &mut header.dialect)
    };
    if !cursor.notes.errors.is_empty() {
        return Err(in_order(cursor.notes.errors));
    }
    let Header { conditions, no_default, .. } = header;
    Ok(Specification { rules, conditions, no_default, warnings: in_order(cursor.notes.warnings) })
}

/// A fault in a definition is found at each use, and told once.
fn in_order<Kind: PartialEq>(mut found: Vec<Diagnostic<Kind>>) -> Vec<Diagnostic<Kind>> {
    found.sort_by_key(|it| (it.span.start, it.span.end));
    found.dedup_by(|a, b| a.span == b.span);
    found
}
