//! The layouts and the automaton array, racing the standard library's maps.

use super::{layout_named, lookup, pack, summary};
use crate::Failure;
use crate::bench::{Benchmark, Candidate, digest};
use crate::views::Context;
use crate::views::labels;
use basecheck_core::words::{AutomatonArray, Dictionary, Layout};
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

/// A run reads this many bytes of words, or all of a longer input.
const USEFUL_BYTES: usize = 500_000;
/// A few typed words would measure only the branch predictor.
const FEWEST_TYPED: usize = 100;

/// Looks each word up, and returns a digest of the numbers.
type Lookups = Box<dyn Fn(&[&str]) -> u64>;

pub(super) fn new<'a>(
    dictionary: &'a Dictionary,
    context: &Context<'a>,
    names: &[String],
) -> Result<Benchmark<'a>, Failure> {
    let list = dictionary.list();
    let mut words: Vec<&str> = lookup::words(context.input).map(|(_, word)| word).collect();
    let from_list = words.len() < if context.input_is_file { 1 } else { FEWEST_TYPED };
    if from_list {
        let mut random = fastrand::Rng::with_seed(0);
        let numbers = std::iter::repeat_with(|| random.usize(1..=list.words().len()));
        words = enough(numbers.filter_map(|number| list.word(number)), 0);
    } else {
        words = enough(words.iter().copied().cycle(), words.len());
    }
    let words: Rc<[&str]> = words.into();

    let mut candidates = Vec::new();
    let mut enter = |name: &str, bytes, number: Lookups| {
        let words = Rc::clone(&words);
        let run = Box::new(move || number(&words));
        candidates.push(Candidate { name: name.to_owned(), bytes, facts: Vec::new(), run });
    };
    let layouts: Vec<Layout> = names.iter().map(|it| layout_named(it)).collect::<Result<_, _>>()?;
    for &layout in if names.is_empty() { Layout::ALL } else { &layouts } {
        match pack(dictionary, layout) {
            Ok(packed) => {
                enter(layout.name(), summary(&packed).bytes, each(move |it| packed.number(it)))
            }
            Err(failure) if !names.is_empty() => return Err(failure),
            Err(_) => {}
        }
    }
    let mut description = format!(
        "Looks up {} {}.",
        labels::count(words.len(), "word"),
        if from_list { "drawn from the list at random" } else { "of the input" },
    );
    if names.is_empty() {
        let pairs = || list.words().map(Box::<str>::from).zip(1_u32..);
        let (keys, pair) =
            (list.words().map(str::len).sum::<usize>(), size_of::<(Box<str>, u32)>());
        let array: AutomatonArray<u32> = pairs().collect();
        enter(
            "automaton-array",
            array.allocated_bytes(),
            each(move |it| Some(*array.get(it)? as usize)),
        );
        let hash: HashMap<_, _> = pairs().collect();
        enter(
            "HashMap",
            keys + hash.capacity() * (pair + 1),
            each(move |it| Some(*hash.get(it)? as usize)),
        );
        let tree: BTreeMap<_, _> = pairs().collect();
        enter("BTreeMap", keys + tree.len() * pair, each(move |it| Some(*tree.get(it)? as usize)));
        description += " The sizes of HashMap and BTreeMap count only their keys and slots.";
    }
    let bytes = words.iter().map(|word| word.len()).sum();
    Ok(Benchmark {
        description,
        bytes,
        tokens: Some(words.len()),
        candidates,
        warnings: Vec::new(),
    })
}

/// The loop over the words is compiled for each candidate, so that no lookup is a virtual call.
fn each(number: impl Fn(&str) -> Option<usize> + 'static) -> Lookups {
    Box::new(move |words| {
        words.iter().fold(0, |sum, word| digest(sum, number(word).unwrap_or(0) as u64))
    })
}

/// At least `fewest` of endless words, and enough to time.
fn enough<'a>(words: impl Iterator<Item = &'a str>, fewest: usize) -> Vec<&'a str> {
    let (mut taken, mut bytes) = (Vec::new(), 0);
    for word in words {
        if taken.len() >= fewest && bytes >= USEFUL_BYTES {
            break;
        }
        bytes += word.len();
        taken.push(word);
    }
    taken
}
