//! The engines in a race, beside decoding first and matching after.

use super::workbench::Automata;
use crate::bench::{self, Benchmark, Candidate};
use crate::matching::encoded::Engine;
use crate::sources::encoded::chosen_encoding;
use crate::views::{labels, tables};
use crate::{Document, Failure, Problem, choice, keys, with_commas};
use basecheck_core::encoding::{Encoding, Lazy, Matcher, Scope, Subsets};
use basecheck_core::{Limits, Silent};
use encoding_rs::DecoderResult;
use std::rc::Rc;

const DECODE_LAZY: &str = "decode+lazy";
const DECODE_BYTES: &str = "decode+bytes";
/// A short text that must match as a whole is matched again, as joining copies would change it.
const SHORT_TEXT_BYTES: usize = 10_000;
const REPEATS_OF_A_SHORT_TEXT: usize = 100;

/// Candidates are compared by their number of matches, as decoding loses the offsets.
type Count<'a> = Box<dyn Fn(&[u8]) -> u64 + 'a>;

pub(super) fn benchmark<'a>(
    workbench: &'a mut Automata,
    document: &Document,
    text: &[u8],
    names: &[String],
) -> Result<Benchmark<'a>, Failure> {
    let encoding = chosen_encoding(document)?;
    let (scope, repeats, text): (_, _, Rc<[u8]>) = if document.is_on(keys::WHOLE) {
        let repeats = if text.len() < SHORT_TEXT_BYTES { REPEATS_OF_A_SHORT_TEXT } else { 1 };
        (Scope::Whole, repeats, text.into())
    } else {
        (Scope::Anywhere, 1, bench::repeated_to_useful_size(text).into())
    };
    let layout = tables::chosen_layout(document)?;
    let table = workbench.byte_tables(true).ok().and_then(|it| it.table(layout).ok());
    let pattern = &workbench.pattern;

    let lazy = move |encoding| Lazy::new(pattern, encoding, scope);
    let (mut warm, mut match_count) = (lazy(encoding), 0);
    warm.matches_observed(&text, &mut Silent, |_| match_count += 1)
        .map_err(|limit| Problem::new("input", limit))?;

    let mut candidates = Vec::new();
    let mut enter = |name: &str, bytes, states, decodes: bool, run: Count<'a>| {
        let (text, mut buffer) = (Rc::clone(&text), Vec::new());
        let mut once =
            move || run(if decodes { decode(encoding, &text, &mut buffer) } else { &text });
        let run = move || (0..repeats).fold(0, |so_far, _| bench::digest(so_far, once()));
        let facts = vec![("states".to_owned(), with_commas(states))];
        candidates.push(Candidate { name: name.to_owned(), bytes, facts, run: Box::new(run) });
    };
    if let Ok(subsets) = Subsets::new(pattern, &Limits::default()) {
        let (bytes, states) = (subsets.bytes(), subsets.state_count());
        let run = move |text: &[u8]| count(Matcher::subsets(&subsets, encoding, scope), text);
        enter(Engine::Subsets.name(), bytes, states, false, Box::new(run));
    }
    // Each run starts with an empty cache, so it pays for the states that it makes.
    let run_lazy = |encoding| Box::new(move |text: &[u8]| count(lazy(encoding).into(), text));
    enter(Engine::Lazy.name(), warm.bytes(), warm.state_count(), false, run_lazy(encoding));
    let can_decode = !has_two_code_points(encoding, &text);
    if can_decode {
        enter(DECODE_LAZY, warm.bytes(), warm.state_count(), true, run_lazy(Encoding::UTF_8));
    }
    if let Some(table) = table.filter(|_| can_decode) {
        let (bytes, states, decodes) =
            (table.bytes(), table.state_count(), encoding != Encoding::UTF_8);
        let run = move |text: &[u8]| count(Matcher::bytes(&table, scope), text);
        enter(
            if decodes { DECODE_BYTES } else { Engine::Bytes.name() },
            bytes,
            states,
            decodes,
            Box::new(run),
        );
    }

    if let Some(name) = names.iter().find(|&name| candidates.iter().all(|it| it.name != *name)) {
        let known: Vec<&str> = candidates.iter().map(|it| it.name.as_str()).collect();
        return Err(choice::unknown("this race", keys::ENGINE, name, &known).into());
    }
    candidates.retain(|it| names.is_empty() || names.contains(&it.name));
    let (size, matches) = (labels::bytes(text.len()), labels::count(match_count, "match"));
    let name = encoding.name();
    let description = match (scope, match_count) {
        (Scope::Whole, 0) => format!(
            "Matches the whole input, {size} of {name}. It is rejected, perhaps before it is all read."
        ),
        (Scope::Whole, _) => format!("Matches the whole input, {size} of {name}. It is accepted."),
        _ => format!("Searches {size} of {name} and finds {matches}."),
    };
    let bytes = repeats * text.len();
    Ok(Benchmark { description, bytes, tokens: None, candidates, warnings: Vec::new() })
}

fn count(mut matcher: Matcher, text: &[u8]) -> u64 {
    let mut count = 0;
    matcher.matches(text, |_| count += 1).map_or(u64::MAX, |()| count)
}

/// The text as UTF-8, with an invalid byte for each invalid sequence.
fn decode<'a>(encoding: Encoding, mut text: &[u8], buffer: &'a mut Vec<u8>) -> &'a [u8] {
    let library = encoding_rs::Encoding::for_label(encoding.name().as_bytes());
    let mut decoder = library.expect("a name is a label").new_decoder_without_bom_handling();
    let mut length = 0;
    loop {
        let (result, read, written) =
            decoder.decode_to_utf8_without_replacement(text, &mut buffer[length..], true);
        (text, length) = (&text[read..], length + written);
        if buffer.len() < length + 8 {
            buffer.resize(length + text.len() + 8, 0);
        }
        match result {
            DecoderResult::InputEmpty => return &buffer[..length],
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(..) => {
                buffer[length] = 0xFF;
                length += 1;
            }
        }
    }
}

/// Decoding makes two characters of a Big5 letter with an accent, and then finds other matches.
fn has_two_code_points(encoding: Encoding, text: &[u8]) -> bool {
    let is_one = |at: usize| matches!(text[at..], [0x88, 0x62 | 0x64 | 0xA3 | 0xA5, ..]);
    encoding.name() == "Big5" && encoding.characters(text).any(|(at, _)| is_one(at))
}
