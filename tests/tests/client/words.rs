//! Word lists and the automaton array.

use crate::{Outcome, steps_of};
use basecheck_core::words::array::{Entry, InsertStep, Kind};
use basecheck_core::words::{ArrayView, AutomatonArray, BuildStep, Dictionary, Layout};
use basecheck_core::words::{ListError, LookupStep, Packed, Scheme, WordList};
use basecheck_core::{Limits, Silent};

const LIST: &str = "tap\ntaps\t2\ntop\ntops\n";

pub fn dictionary() -> Dictionary {
    Dictionary::new(WordList::read(LIST).unwrap(), &mut Silent).unwrap()
}

#[test]
fn a_list_becomes_a_minimal_automaton() {
    let dictionary = dictionary();
    assert_eq!((dictionary.trie_states(), dictionary.minimal().state_count()), (8, 5));
    assert_eq!(dictionary.list().words().collect::<Vec<_>>(), ["tap", "taps", "top", "tops"]);
    assert_eq!(dictionary.list().attribute(2), Some("2"));
    assert_eq!(dictionary.minimal().word(3).as_deref(), Some("top"));
    assert_eq!(dictionary.groups().character(dictionary.groups().group('t')), Some('t'));

    let steps = steps_of(|it| assert_eq!(dictionary.minimal().number("tip", it), None));
    assert!(matches!(steps.last(), Some(LookupStep::Stuck { character: 'i', .. })));
    let steps = steps_of(|it| drop(Dictionary::new(WordList::read(LIST).unwrap(), it)));
    assert_eq!(steps.iter().filter(|it| matches!(it, BuildStep::Merged { .. })).count(), 3);
    let errors = WordList::read("a\t1\na\t2\n").unwrap_err();
    assert!(matches!(&errors[0].kind, ListError::Conflict { word, .. } if word == "a"));
}

#[test]
fn every_layout_numbers_the_words() -> Outcome {
    let dictionary = dictionary();
    for name in ["dense", "johnson", "graph", "dense+trie", "johnson+trie", "aoe"] {
        let layout = Layout::from_name(name).unwrap();
        let packed = Packed::new(&dictionary, layout, &Limits::default(), &mut Silent)?;
        assert_eq!(["tap", "tops", "to"].map(|it| packed.number(it)), [Some(1), Some(4), None]);
        let arrays: Vec<ArrayView<'_>> = packed.arrays();
        assert!(arrays.iter().all(|it| packed.array(it.name()).unwrap().len() == it.len()));
    }
    assert!(Layout::AOE.holds_trie() && Layout::JOHNSON_TRIE.scheme() == Scheme::Johnson);

    let packed = Packed::new(&dictionary, Layout::JOHNSON, &Limits::default(), &mut Silent)?;
    let next: ArrayView<'_> = packed.array("next").unwrap();
    let target: usize = next.get(packed.base(0) + dictionary.groups().group('t'));
    assert_eq!((target, next.width()), (1, 1));
    Ok(())
}

#[test]
fn the_automaton_array_is_a_map() {
    let mut map: AutomatonArray<u32> = [("face", 1), ("hi", 2)].into_iter().collect();
    let steps = steps_of(|it| assert_eq!(map.insert_observed("fat", 3, it), None));
    assert!(matches!(steps[0], InsertStep::Split { .. }));
    *map.entry("f").or_default() += 4;
    match map.entry("hi") {
        Entry::Occupied(entry) => assert_eq!(entry.remove(), 2),
        Entry::Vacant(entry) => panic!("{} is missing", entry.key()),
    }
    assert_eq!(map.keys().collect::<Vec<_>>(), ["f", "face", "fat"]);
    assert_eq!((map["f"], map.get("hi"), map.with_prefix("fa").count()), (4, None, 2));
    assert_eq!(map.states().filter(|(state, _)| state.kind() == Kind::Tail).count(), 3);
}
