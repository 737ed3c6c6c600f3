use super::*;
use crate::dfa::{Dfa, StateId, minimise};
use crate::pack::{ArrayId, PackStep};
use crate::{Limits, Recorder};
use std::collections::{BTreeMap, BTreeSet};

const WOMEN: &str = "Adelina Alina Arina Evelina Irina Karina Kristina Lina Marina Nina Polina";
const MEN: &str = "Alexander Vadim Boris Ivan Leonid Nikita Oleg Pavel Rodion Fedor Yaroslav";
const KEYWORDS: &str = "BLOCK END ENUM EXIT LEN LOCAL LOOP NUM PARAMS PRINT";

fn dictionary(words: &str) -> Dictionary {
    Dictionary::new(WordList::read(&words.replace(' ', "\n")).unwrap(), &mut Silent).unwrap()
}

fn packed(dictionary: &Dictionary, layout: Layout) -> Packed {
    Packed::new(dictionary, layout, &Limits::default(), &mut Silent).unwrap()
}

fn random_words(random: &mut fastrand::Rng, letters: &[char], count: usize) -> Vec<String> {
    let mut word = || {
        let length = random.usize(1..6);
        (0..length).map(|_| letters[random.usize(..letters.len())]).collect()
    };
    (0..count).map(|_| word()).collect()
}

/// Small lists in which many words share prefixes and endings.
fn random_lists() -> impl Iterator<Item = Vec<String>> {
    (0..150).map(|seed| {
        let mut random = fastrand::Rng::with_seed(seed);
        let letters = ['a', 'é', 'ê', 'b', '語', '\u{1F980}', '\u{FFFD}'];
        let (letters, count) = (&letters[..random.usize(1..=7)], random.usize(1..60));
        random_words(&mut random, letters, count)
    })
}

#[test]
fn the_papers_figures() {
    let figures = |words| {
        let dictionary = dictionary(words);
        assert_eq!(dictionary.trie().state_count(), dictionary.trie_states());
        (dictionary.trie_states(), dictionary.minimal().state_count(), dictionary.groups().count())
    };
    assert_eq!(figures(WOMEN), (61, 16, 20));
    assert!(matches!(figures(MEN), (64, 52, _)));
    assert!(matches!(figures(KEYWORDS), (_, 25, 18)));
    assert_eq!(figures("мама папа").0, 9);
    assert_eq!(figures("f face fat hi").0, 8);
}

#[test]
fn states_are_numbered_as_in_the_thesis() {
    // Figure 9.
    let parents = dictionary("папа мама");
    let moves = [(0, 'м', 1), (1, 'а', 2), (3, 'а', 4), (0, 'п', 5), (6, 'п', 7), (7, 'а', 8)];
    assert!(moves.iter().all(|&(from, on, to)| parents.trie().next(from, on) == Some(to)));
    // Row 1 of figure 12, which counts from its dead state.
    let keywords = dictionary(KEYWORDS);
    assert!(keywords.minimal().moves(0).iter().map(|it| it.to + 1).eq([2, 7, 12, 18, 19]));
}

#[test]
fn aoes_arrays_for_the_papers_trie() {
    // Groups: a 1, c 2, e 3, f 4, h 5, i 6, t 7. The Check of a hole is the length.
    let dictionary = dictionary("f face fat hi");
    let packed = packed(&dictionary, Layout::AOE);
    let cells = |id| packed.image()[id].values().take(14).collect::<Vec<_>>();
    const NO: usize = 19;
    assert_eq!(cells(ArrayId::Base), [0, 1, 1, 3, 1, 4, 7, 2, 9, 3, 11, 4, 0, 0]);
    assert_eq!(cells(ArrayId::Check), [NO, 4, 4, 2, 0, 0, 3, 6, 2, 8, 5, 10, NO, NO]);
}

#[test]
fn every_layout_gives_ranks_and_refuses_other_words() {
    for words in random_lists() {
        let dictionary = dictionary(&words.join(" "));
        let sorted: BTreeSet<Vec<char>> = words.iter().map(|it| it.chars().collect()).collect();
        let ranks: BTreeMap<String, usize> =
            sorted.iter().map(|word| word.iter().collect()).zip(1..).collect();
        let mut probes = vec![String::new()];
        for word in &words {
            let prefixes = word.char_indices().map(|(at, _)| &word[..at]).chain([word.as_str()]);
            let endings = ["", "a", "é", "b", "z", "\0", "è", "\u{10FFFF}", "za"];
            probes.extend(prefixes.flat_map(|it| endings.map(|ending| format!("{it}{ending}"))));
        }
        for &layout in Layout::ALL {
            let (packed, automaton) = (packed(&dictionary, layout), dictionary.automaton(layout));
            for probe in &probes {
                let rank = ranks.get(probe).copied();
                assert_eq!(packed.number(probe), rank, "{probe:?} in {layout:?} of {words:?}");
                assert_eq!(automaton.number(probe, &mut Silent), rank);
            }
            assert!(ranks.iter().all(|(word, &rank)| automaton.word(rank).as_ref() == Some(word)));
            assert_eq!((automaton.word(0), automaton.word(ranks.len() + 1)), (None, None));
        }
    }
}

#[test]
fn daciuk_agrees_with_hopcroft() {
    let table = |automaton: &Automaton, groups: &Groups| {
        let mut dfa = Dfa::new(groups.count());
        for state in automaton.states() {
            dfa.add_state(automaton.accepts(state).into());
            for taken in automaton.moves(state) {
                dfa.set_next(state, groups.group(taken.character), taken.to);
            }
        }
        dfa.add_start(0);
        dfa
    };
    let large =
        random_words(&mut fastrand::Rng::with_seed(1), &['a', 'b', 'c', 'd', 'e', 'f'], 5_000);
    for words in random_lists().chain([large]) {
        let dictionary = dictionary(&words.join(" "));
        let hopcroft = |it| minimise(&table(it, dictionary.groups()), &mut Silent).dfa;
        let from_trie = hopcroft(dictionary.trie());
        assert_eq!(from_trie.state_count(), dictionary.minimal().state_count());
        // Minimising again only renumbers.
        assert_eq!(from_trie, hopcroft(dictionary.minimal()));
    }
}

#[test]
fn replaying_the_steps_gives_the_minimal_automaton() {
    for words in random_lists() {
        let mut steps = Recorder::new(usize::MAX);
        let dictionary = Dictionary::new(WordList::read(&words.join("\n")).unwrap(), &mut steps);
        let dictionary = dictionary.unwrap();
        let (trie, minimal) = (dictionary.trie(), dictionary.minimal());
        let (mut made, mut kept) = (1, BTreeSet::new());
        let mut stands_for: Vec<StateId> = trie.states().collect();
        for step in steps.steps() {
            match step {
                BuildStep::Added { states, .. } => made += states.len(),
                BuildStep::Kept { state } => assert!(kept.insert(*state)),
                BuildStep::Merged { state, into } => stands_for[*state as usize] = *into,
            }
        }
        assert_eq!((made, kept.len()), (trie.state_count(), minimal.state_count()));
        let name = |state: StateId| kept.range(..stands_for[state as usize]).count() as StateId;
        for state in trie.states() {
            let moves = trie.moves(state).iter().map(|it| Move { to: name(it.to), ..*it });
            assert!(moves.eq(minimal.moves(name(state)).iter().copied()));
            assert_eq!(trie.accepts(state), minimal.accepts(name(state)));
        }
    }
}

#[test]
fn replaying_the_packers_steps_gives_the_bases() {
    let dictionary = dictionary(WOMEN);
    for layout in [Layout::JOHNSON, Layout::AOE, Layout::GRAPH] {
        let mut steps = Recorder::new(usize::MAX);
        Packed::new(&dictionary, layout, &Limits::default(), &mut steps).unwrap();
        let silent = packed(&dictionary, layout);
        let mut settled = 0;
        for step in steps.steps() {
            if let PackStep::Settled { row, base } = *step {
                assert_eq!(silent.base(row as StateId), base as usize);
                settled += 1;
            }
        }
        assert!(settled >= 15);
    }
}

#[test]
fn thousands_of_distinct_characters_pack_closely() {
    let letters: Vec<char> = ('\u{4E00}'..).take(9_000).collect();
    let words = random_words(&mut fastrand::Rng::with_seed(1), &letters, 30_000);
    let dictionary = dictionary(&words.join(" "));
    assert!(dictionary.groups().count() > 8_900);
    for layout in [Layout::JOHNSON, Layout::GRAPH, Layout::AOE] {
        let packed = packed(&dictionary, layout);
        let mut ranked = dictionary.list().words().zip(1..);
        assert!(ranked.all(|(word, rank)| packed.number(word) == Some(rank)));
        let automaton = dictionary.automaton(layout);
        let cells = packed.image()[ArrayId::Check].len();
        assert!(cells < 2 * (automaton.move_count() + automaton.state_count()), "{cells}");
    }
    let refusal = Packed::new(&dictionary, Layout::DENSE, &Limits::default(), &mut Silent);
    assert_eq!(refusal.unwrap_err().what, "table cells");
}

#[test]
fn widths_hold_their_values_at_each_boundary() {
    for length in (250..260).chain(65_533..65_538) {
        let words = ["a".repeat(length), "a".repeat(length - 1)];
        let dictionary = dictionary(&words.join(" "));
        for &layout in Layout::ALL {
            let packed = packed(&dictionary, layout);
            let numbers = [&words[0], &words[1], &words[1][1..]].map(|word| packed.number(word));
            assert_eq!(numbers, [Some(2), Some(1), None], "{length} {layout:?}");
        }
    }
}

#[test]
fn a_list_past_the_limit_is_refused() {
    let list = WordList::read(&"a".repeat(Limits::default().trie_states)).unwrap();
    assert_eq!(Dictionary::new(list, &mut Silent).unwrap_err().what, "trie states");
}

#[test]
fn lists_are_read_as_people_save_them() {
    let source =
        "\u{FEFF}pear\r\n\n  \t\nNew York\u{A0}\t a city \rfig\npear\t1\tgreen\npear\n\u{1A}";
    let list = WordList::read(source).unwrap();
    assert!(list.words().eq(["New York", "fig", "pear"]));
    let attributes = [1, 2, 3].map(|number| list.attribute(number));
    assert_eq!(attributes, [Some("a city"), None, Some("1\tgreen")]);
    assert_eq!((list.repeats(), list.span(3)), (2, Some(3..7)));
}

#[test]
fn every_error_of_a_list_is_reported() {
    let errors = |source| -> Vec<_> {
        let errors = WordList::read(source).unwrap_err();
        errors.iter().map(|error| (error.span.start, error.to_string())).collect()
    };
    let found = errors("if\nif\t1\n\tx\nif\t1\nif\t2\n");
    assert_eq!(found[0], (8, ListError::NoWord.to_string()));
    assert_eq!(found[1], (16, "“if” has the attribute “1” on line 2 and “2” on line 5".into()));
    assert_eq!(found.len(), 2);
    assert_eq!(errors(" \n\n"), [(0, ListError::Empty.to_string())]);
    assert_eq!(errors("a\0"), [(1, ListError::Nul.to_string())]);
}

#[test]
fn every_layout_finds_the_words_with_a_prefix_and_the_prefixes_of_a_text() {
    for words in random_lists() {
        let dictionary = dictionary(&words.join(" "));
        let numbered = || (1..).zip(dictionary.list().words());
        let doubled = words[0].repeat(2);
        let texts = doubled.char_indices().map(|(end, _)| &doubled[..end]).chain(["?", &doubled]);
        let texts: Vec<&str> = texts.collect();
        for &layout in Layout::ALL {
            let packed = packed(&dictionary, layout);
            for text in &texts {
                let longer = numbered().filter(|(_, word)| word.starts_with(text));
                let longer = longer.map(|(number, word)| (number, word.to_owned()));
                assert!(packed.with_prefix(text).eq(longer), "{layout:?} {text}");
                let shorter = numbered().filter(|(_, word)| text.starts_with(word));
                assert!(packed.prefixes_of(text).eq(shorter), "{layout:?} {text}");
            }
        }
    }
}
