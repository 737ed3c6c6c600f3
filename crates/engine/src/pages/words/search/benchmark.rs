//! The layouts of a search, racing over the input.

use super::{layout_named, pack};
use crate::Failure;
use crate::bench::{Benchmark, Candidate, digest, repeated_to_useful_size};
use crate::views::labels;
use basecheck_core::search::{Automaton, Hit, Layout, Packed};
use basecheck_core::words::WordList;
use std::rc::Rc;

/// A text that is made up has so many bytes.
const MADE_UP_BYTES: usize = 1_000_000;
/// Overlapping hits can far outnumber the bytes. With more than this, they are only counted.
const MOST_LISTED_HITS: u64 = 100_000_000;

pub(super) fn new<'a>(
    automaton: &Automaton,
    list: &WordList,
    input: &'a [u8],
    names: &[String],
) -> Result<Benchmark<'a>, Failure> {
    let named: Vec<Layout> = names.iter().map(|it| layout_named(it)).collect::<Result<_, _>>()?;
    let mut contenders = Vec::new();
    for &layout in if named.is_empty() { Layout::ALL } else { &named } {
        match pack(automaton, layout) {
            Ok(packed) => contenders.push(packed),
            Err(failure) if !named.is_empty() => return Err(failure),
            Err(_) => {}
        }
    }

    let text = Rc::new(match input {
        [] => made_up_text(list).into(),
        _ => repeated_to_useful_size(input),
    });
    let hits = contenders.last().map_or(0, |packed| count(packed, &text));
    let run = if hits > MOST_LISTED_HITS { count } else { digest_of_hits };
    let candidate = |packed: Packed| {
        let text = Rc::clone(&text);
        let (name, bytes) = (packed.layout().name().to_owned(), packed.image().bytes());
        Candidate { name, bytes, facts: Vec::new(), run: Box::new(move || run(&packed, &text)) }
    };
    let description = format!(
        "Searches {} of {}, and {} {}.",
        labels::bytes(text.len()),
        match input.len() {
            0 => "words drawn from the list at random",
            length if length < text.len() => "the input, repeated",
            _ => "the input",
        },
        if hits > MOST_LISTED_HITS { "only counts" } else { "finds" },
        super::hits::in_words(hits),
    );
    let candidates = contenders.into_iter().map(candidate).collect();
    Ok(Benchmark { description, bytes: text.len(), tokens: None, candidates, warnings: Vec::new() })
}

pub(super) fn count(packed: &Packed, text: &[u8]) -> u64 {
    let mut counter = packed.counter();
    counter.push(text);
    counter.finish()
}

fn digest_of_hits(packed: &Packed, text: &[u8]) -> u64 {
    let fold = |so_far, hit: Hit| digest(digest(so_far, hit.number as u64), hit.start as u64);
    packed.hits(text).fold(0, fold)
}

fn made_up_text(list: &WordList) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(0);
    let mut text = Vec::new();
    while text.len() < MADE_UP_BYTES {
        let word = list.word(random.usize(1..=list.words().len())).unwrap_or_default();
        text.extend_from_slice(word.as_bytes());
        text.push(b' ');
    }
    text
}
