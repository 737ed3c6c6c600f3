use super::*;
use crate::alphabet::Universe;
use crate::dfa::StateId;
use crate::nfa::thompson;
use crate::regex::{Options, parse};
use crate::{Limits, Recorder, Silent, Span};

fn pattern(source: &str) -> Pattern {
    let (ast, limits) = (parse(source, &Options::default()).unwrap(), Limits::default());
    Pattern::new(&thompson(&ast, Universe::Characters, &limits, &mut Silent).unwrap(), &limits)
        .unwrap()
}

fn encoding(label: &str) -> Encoding {
    Encoding::from_label(label).unwrap()
}

fn spans(mut matcher: Matcher, text: &[u8]) -> Vec<(usize, usize)> {
    let mut spans = Vec::new();
    matcher.matches(text, |span| spans.push((span.start, span.end))).unwrap();
    spans
}

fn search(source: &str, label: &str, text: &[u8]) -> Vec<(usize, usize)> {
    spans(Lazy::new(&pattern(source), encoding(label), Scope::Anywhere).into(), text)
}

/// The sets of NFA states that a whole text goes through, and whether it is accepted.
fn walk(source: &str, text: &str) -> (Vec<Vec<StateId>>, bool) {
    let (pattern, euc_jp) = (pattern(source), encoding("EUC-JP"));
    let mut lazy = Lazy::new(&pattern, euc_jp, Scope::Whole);
    assert_eq!(lazy.state_count(), 1);
    let (mut recorder, mut accepted) = (Recorder::new(100), false);
    lazy.matches_observed(&euc_jp.encode(text).unwrap(), &mut recorder, |_| accepted = true)
        .unwrap();
    let mut states = vec![lazy.members(0).concat()];
    for step in recorder.steps() {
        if let LazyStep::Read { to, .. } = *step {
            states.push(lazy.members(to).concat());
        }
    }
    (states, accepted)
}

fn subsets_of(source: &str) -> Vec<Vec<StateId>> {
    let pattern = pattern(source);
    let subsets = Subsets::new(&pattern, &Limits::default()).unwrap();
    (0..subsets.state_count() as StateId).map(|state| subsets.members(state).to_vec()).collect()
}

#[test]
fn figure_2_has_the_papers_sets() {
    assert_eq!(pattern("([ab]c)*ac").state_count(), 4);
    assert_eq!(subsets_of("([ab]c)*ac"), [vec![0], vec![1, 2], vec![1], vec![0, 3]]);
    let states = vec![vec![0], vec![1], vec![0], vec![1, 2], vec![0, 3]];
    assert_eq!(walk("([ab]c)*ac", "bcac"), (states, true));
}

#[test]
fn figure_3_has_a_state_for_each_subset() {
    assert_eq!(subsets_of("(.a|[あ-お]b)"), [vec![0], vec![1], vec![2], vec![1, 2], vec![3]]);
    assert_eq!(walk("(.a|[あ-お]b)", "あa"), (vec![vec![0], vec![1, 2], vec![3]], true));
    assert_eq!(walk("(.a|[あ-お]b)", "アa"), (vec![vec![0], vec![1], vec![3]], true));
}

#[test]
fn figure_5_accepts_both_words() {
    let accepts = ["あa", "いa", "あb", "いb"].map(|text| walk("(.a|あb)", text).1);
    assert_eq!(accepts, [true, true, true, false]);
}

#[test]
fn no_match_starts_inside_a_character() {
    for (source, label, text, false_hit) in
        [(r"\\", "Shift_JIS", "表示", 1..2), ("海", "EUC-JP", "ここ", 1..3)]
    {
        let text = encoding(label).encode(text).unwrap();
        assert_eq!(search(source, label, &text), []);
        assert_eq!(naive_matches(&pattern(source), encoding(label), &text), (vec![false_hit], 4));
    }
}

#[test]
fn an_invalid_sequence_matches_nothing_and_spares_what_follows() {
    assert_eq!(search(".+", "Shift_JIS", b"a\x81 b\x82\xA0\x82"), [(0, 1), (2, 6)]);
    assert_eq!(search("[^x]+", "UTF-8", b"\xE3\x81a\xED\xA0\x80\xE3\x81\x82"), [(2, 3), (6, 9)]);
}

#[test]
fn a_big5_letter_with_its_accent_is_one_character() {
    assert_eq!(search("Ê", "Big5", b"\x88\x62\x88\x66"), [(0, 2), (2, 4)]);
}

#[test]
fn labels_are_read_as_other_tools_write_them() {
    let labels = ["sjis", "CP932", "eucJP", "euc_kr", "cp936", "Big5", "utf8", "latin-1", "KOI8-R"];
    let names = "Shift_JIS Shift_JIS EUC-JP EUC-KR GBK Big5 UTF-8 windows-1252 KOI8-R";
    assert_eq!(labels.map(|label| encoding(label).name()).join(" "), names);
    for label in ["UTF-16LE", "utf-32", "ISO-2022-JP"] {
        assert_eq!(
            Encoding::from_label(label),
            Err(UnusableEncoding::NotAsciiCompatible(label.into()))
        );
    }
    assert_eq!(Encoding::from_label("x"), Err(UnusableEncoding::Unknown("x".into())));
    assert_eq!(encoding("Shift_JIS").encode("あ한"), Err(3));
}

#[test]
fn a_full_cache_is_emptied_and_the_search_goes_on() {
    let mut random = fastrand::Rng::with_seed(8);
    let text: Vec<u8> = (0..20_000).map(|_| b"ab"[random.usize(..2)]).collect();
    let end = text[..text.len() - 40].iter().rposition(|&byte| byte == b'a').unwrap() + 41;
    let pattern = pattern("(a|b)*a(a|b){40}");
    let mut lazy = Lazy::new(&pattern, Encoding::UTF_8, Scope::Anywhere).with_cache_bytes(50_000);
    let (mut recorder, mut found) = (Recorder::new(usize::MAX), Vec::new());
    lazy.matches_observed(&text, &mut recorder, |span| found.push(span)).unwrap();
    assert_eq!(found, [Span { start: 0, end }]);
    assert!(recorder.steps().contains(&LazyStep::Emptied) && lazy.bytes() < 51_000);
}

#[test]
fn each_character_is_read_once_however_far_attempts_run_on() {
    let pattern = pattern("a|a*b");
    let mut lazy = Lazy::new(&pattern, Encoding::UTF_8, Scope::Anywhere);
    let (mut recorder, mut count) = (Recorder::new(0), 0);
    lazy.matches_observed(&[b'a'; 100_000], &mut recorder, |_| count += 1).unwrap();
    assert_eq!((count, recorder.total()), (100_000, 100_000));
}

#[test]
fn too_many_subsets_are_refused() {
    let words: Vec<String> = ('あ'..='ん').map(|first| format!("{first}{first}")).collect();
    let refusal = Subsets::new(&pattern(&words.join("|")), &Limits::default()).unwrap_err();
    assert_eq!(refusal.what, "DFA states");
}

#[test]
fn any_character_takes_nine_states_of_bytes() {
    // Table 3-7 of the Unicode Standard: a start, seven states inside a character, and an end.
    assert_eq!(pattern(".").byte_machine(&Limits::default()).unwrap().dfa.state_count(), 9);
}
