use super::*;
use crate::words::WordList;
use crate::{Limits, Recorder};

const LEFTMOST: Options = Options { overlapping: false, ignore_case: false };
const OVERLAPPING: Options = Options { overlapping: true, ignore_case: false };

fn automaton(source: &str, options: Options) -> Automaton {
    Automaton::new(&WordList::read(source).unwrap(), options, &Limits::default()).unwrap()
}

fn packed(automaton: &Automaton, layout: Layout) -> Packed {
    Packed::new(automaton, layout, &Limits::default()).unwrap()
}

/// As `(number, start, end)`. Every layout must agree, and so must a stream of single bytes.
fn hits(source: &str, options: Options, text: impl AsRef<[u8]>) -> Vec<(usize, usize, usize)> {
    let (automaton, text) = (automaton(source, options), text.as_ref());
    let expected: Vec<Hit> = packed(&automaton, Layout::Graph).hits(text).collect();
    for &layout in Layout::ALL {
        let packed = packed(&automaton, layout);
        let mut streamed = Vec::new();
        let mut stream = packed.stream();
        text.chunks(1).for_each(|piece| stream.push(piece, |hit| streamed.push(hit)));
        stream.finish(|hit| streamed.push(hit));
        assert_eq!(streamed, expected, "{layout:?}");
    }
    expected.iter().map(|hit| (hit.number, hit.start, hit.end)).collect()
}

fn warnings(source: &str, options: Options) -> Vec<SearchWarning> {
    automaton(source, options).warnings().iter().map(|it| it.kind.clone()).collect()
}

#[test]
fn the_classic_four_words_have_their_failure_links() {
    let automaton = automaton("he\nshe\nhis\nhers", OVERLAPPING);
    let state = |text: &str| text.bytes().try_fold(0, |state, byte| automaton.child(state, byte));
    let links = [("sh", "h"), ("she", "he"), ("his", "s"), ("hers", "s"), ("her", ""), ("h", "")];
    for (from, to) in links {
        assert_eq!(automaton.failure(state(from).unwrap()), state(to), "{from}");
    }
    assert_eq!((automaton.state_count(), automaton.failure(0)), (10, None));
    assert_eq!(
        hits("he\nshe\nhis\nhers", OVERLAPPING, "ushers"),
        [(4, 1, 4), (1, 2, 4), (2, 2, 6)]
    );
    assert_eq!(hits("he\nshe\nhis\nhers", LEFTMOST, "ushers"), [(4, 1, 4)]);
}

#[test]
fn a_long_word_that_fails_gives_back_the_words_inside_it() {
    assert_eq!(
        hits("ab\nab-cd-ef!\ncd\ne", LEFTMOST, "ab-cd-ef"),
        [(1, 0, 2), (3, 3, 5), (4, 6, 7)]
    );
    let gap = "-".repeat(100);
    let found = hits(&format!("a\na{gap}a{gap}!"), LEFTMOST, format!("a{gap}a{gap}?a"));
    assert_eq!(found, [(1, 0, 1), (1, 101, 102), (1, 203, 204)]);
}

#[test]
fn no_byte_is_read_again_after_a_hit() {
    let automaton = automaton(&format!("a\n{}b", "a".repeat(500)), LEFTMOST);
    let text = "a".repeat(5_000);
    for &layout in Layout::ALL {
        let mut steps = Recorder::new(0);
        packed(&automaton, layout).trace(text.as_bytes(), &mut steps);
        // A move, a failure and a hit for each byte.
        assert_eq!(steps.total(), 3 * text.len(), "{layout:?}");
    }
}

#[test]
fn overlapping_hits_are_counted_without_being_listed() {
    let words: Vec<String> = (1..=2_000).map(|length| "a".repeat(length)).collect();
    let packed = packed(&automaton(&words.join("\n"), OVERLAPPING), Layout::Tuned);
    let mut counter = packed.counter();
    counter.push(&vec![b'a'; 3_000_000]);
    assert_eq!(counter.finish(), (1..=2_000).map(|length| 3_000_001 - length).sum::<u64>());
    assert_eq!(packed.hits(&vec![b'a'; 3_000_000]).nth(2).map(|hit| hit.start), Some(1));
}

#[test]
fn a_word_of_a_megabyte_is_found_or_refused_by_a_limit() {
    const LENGTH: usize = 1 << 20;
    let word = "ab".repeat(LENGTH / 2);
    let packed = packed(&automaton(&word, LEFTMOST), Layout::Tuned);
    let found: Vec<Hit> = packed.hits(format!("b{word}ab").as_bytes()).collect();
    assert_eq!(found, [Hit { number: 1, start: 1, end: LENGTH + 1 }]);

    let limits = Limits { trie_states: 1_000, ..Limits::default() };
    let refusal = Automaton::new(&WordList::read(&word).unwrap(), LEFTMOST, &limits).unwrap_err();
    assert_eq!(refusal.to_string(), "this passes the limit of 1,000 trie states");
}

#[test]
fn escapes_stand_for_bytes_and_words_keep_their_numbers() {
    let source = "B\n\\x00\\xfF\n\\x41\nA\n\\x5Cx41";
    assert_eq!(hits(source, LEFTMOST, b"A\0\xFF\\x41"), [(1, 0, 1), (3, 1, 3), (5, 3, 7)]);
    assert_eq!(hits(source, OVERLAPPING, "AB"), [(1, 0, 1), (4, 0, 1), (2, 1, 2)]);
    assert_eq!(warnings(source, LEFTMOST), []);

    assert_eq!(hits("C:\\xampp\\new", LEFTMOST, "C:\\xampp\\new"), [(1, 0, 12)]);
    assert_eq!(warnings("C:\\xampp\\new", LEFTMOST), [SearchWarning::NoEscape]);
}

#[test]
fn case_is_ignored_in_any_script() {
    let caseless = LEFTMOST.ignore_case(true);
    assert_eq!(hits("Rust\nrust", caseless, "RUST"), [(1, 0, 4)]);
    assert_eq!(hits("Rust\nrust", caseless.overlapping(true), "rUst"), [(1, 0, 4), (2, 0, 4)]);
    assert_eq!(hits("café\nМама", caseless, "CAFÉ мАМА"), [(1, 0, 5), (2, 6, 14)]);
    assert_eq!(hits("οδός\n𐐀", caseless, "ΟΔΌΣ𐐨"), [(1, 0, 8), (2, 8, 12)]);
    // Escaped bytes are no letter, so the text's `É` keeps its second byte.
    assert_eq!(hits("\\x89P\n\\xC3\\xA9", caseless, "Ép"), [(1, 1, 3)]);
    // A stray lead byte, an overlong `É`, and a text that ends inside a character.
    assert_eq!(hits("é", caseless, b"\xC3\xC3\x89\xE0\x83\x89\xC3"), [(1, 1, 3)]);
    assert_eq!(warnings("café\nМама\nοδός\n日本", caseless), []);
}

#[test]
fn what_ignoring_case_cannot_do_is_warned_of() {
    let caseless = LEFTMOST.ignore_case(true);
    assert_eq!(warnings("Straße", caseless), [SearchWarning::MissedCase('ß', "SS".into())]);
    assert_eq!(warnings("ırmak", caseless), [SearchWarning::MissedCase('ı', "I".into())]);
    assert_eq!(warnings("é\n\\x89PNG", caseless), [SearchWarning::StrayBytes]);
    assert_eq!(warnings("e\n\\x89PNG", caseless), []);
    assert_eq!(warnings("Straße", LEFTMOST), []);
}
