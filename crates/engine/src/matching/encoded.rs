//! `match` with an encoding or an engine.

use crate::choice::choose;
use crate::sources::encoded::{chosen_encoding, chosen_scope, encoded};
use crate::views::tables::chosen_layout;
use crate::{Document, Failure, Problem, keys, text};
use basecheck_core::encoding::{Encoding, Lazy, Matcher, Pattern, Scope, Stream, Subsets};
use basecheck_core::nfa::Nfa;
use basecheck_core::table::{Layout, Table};
use basecheck_core::{LimitExceeded, Limits, Span};
use std::io::Read;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Engine {
    Subsets,
    Lazy,
    Bytes,
}

impl Engine {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Subsets => "subsets",
            Self::Lazy => "lazy",
            Self::Bytes => "bytes",
        }
    }

    fn chosen(document: &Document, encoding: Encoding) -> Result<Self, Problem> {
        let is_utf8 = encoding == Encoding::UTF_8;
        let Some(name) = document.option(keys::ENGINE) else {
            return Ok(if is_utf8 && document.option(keys::LAYOUT).is_some() {
                Self::Bytes
            } else {
                Self::Lazy
            });
        };
        let engines = [Self::Subsets, Self::Lazy, Self::Bytes].map(|it| (it.name(), it));
        let engine = choose("a plain regex", keys::ENGINE, name, engines)?;
        if engine == Self::Bytes && !is_utf8 {
            let message = format!(
                "the bytes engine is for UTF-8, and this text is {}; choose subsets or lazy",
                encoding.name()
            );
            return Err(Problem::new(keys::ENGINE, message));
        }
        Ok(engine)
    }
}

type Each<'a> = &'a mut dyn FnMut(Span, &[u8]);

/// Gives `each` every match as the input is read, and returns any warnings.
pub(super) fn find(
    document: &Document,
    nfa: &Nfa,
    input: &mut dyn Read,
    each: Each,
) -> Result<Vec<Problem>, Failure> {
    let (encoding, scope, limits) =
        (chosen_encoding(document)?, chosen_scope(document), Limits::default());
    let engine = Engine::chosen(document, encoding)?;
    let layout = document.option(keys::LAYOUT).map(|_| chosen_layout(document)).transpose()?;
    let pattern = Pattern::new(nfa, &limits)?;

    let mut warnings = Vec::new();
    if layout.is_some() && engine != Engine::Bytes {
        let message =
            format!("the {} engine has no layouts, so this one is not used", engine.name());
        warnings.push(Problem::new(keys::LAYOUT, message).warning());
    }
    let mut run = |matcher: Matcher| stream(matcher, document, input, each);
    let outcome = match engine {
        Engine::Lazy => Ok(run(Lazy::new(&pattern, encoding, scope).into())),
        Engine::Subsets => {
            Subsets::new(&pattern, &limits).map(|it| run(Matcher::subsets(&it, encoding, scope)))
        }
        Engine::Bytes => {
            let layout = layout.unwrap_or(Layout::DENSE);
            let table =
                pattern.byte_machine(&limits).and_then(|machine| Table::new(&machine, layout));
            table.map(|table| run(Matcher::bytes(&table, scope)))
        }
    };
    match outcome {
        Ok(searched) => searched?,
        Err(limit) => warnings.push(find_lazily(limit, document, nfa, input, each)?),
    }
    Ok(warnings)
}

/// As [`find`], where building a whole DFA stopped at a `limit`. Returns a warning that says so.
pub(super) fn find_lazily(
    limit: LimitExceeded,
    document: &Document,
    nfa: &Nfa,
    input: &mut dyn Read,
    each: Each,
) -> Result<Problem, Failure> {
    let pattern = Pattern::new(nfa, &Limits::default())?;
    let lazy = Lazy::new(&pattern, chosen_encoding(document)?, chosen_scope(document));
    stream(lazy.into(), document, input, each)?;
    Ok(Problem::new("source", format!("{limit}, so the lazy engine was used")).warning())
}

fn stream(
    matcher: Matcher,
    document: &Document,
    input: &mut dyn Read,
    each: Each,
) -> Result<(), Failure> {
    let keep_text =
        chosen_scope(document) == Scope::Anywhere && !document.is_on(keys::OFFSETS_ONLY);
    let refusal = |limit| Failure::from(Problem::new("input", limit));
    let mut stream = Stream::new(matcher, keep_text);
    let mut push = |piece: &[u8]| stream.push(piece, &mut *each).map_err(refusal);
    // Typed text is Unicode, so it is written in the encoding first, as it is on the page.
    match document.input.as_bytes() {
        [] => text::in_pieces(input, push)?,
        typed => push(&encoded(typed, false, chosen_encoding(document)?)?)?,
    }
    stream.finish(each).map_err(refusal)
}
