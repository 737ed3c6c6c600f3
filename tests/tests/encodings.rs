//! Every engine against decoding with encoding_rs and matching the characters with the regex crate.

use basecheck_core::alphabet::Universe;
use basecheck_core::encoding::{Encoding, Lazy, Matcher, Pattern, Scope, Stream, Subsets};
use basecheck_core::nfa::thompson;
use basecheck_core::regex::{Options, parse};
use basecheck_core::table::{Layout, Table};
use basecheck_core::{Limits, Silent, Span};
use encoding_rs::DecoderResult;
use fastrand::Rng;

/// Letters of each encoding, among them some whose later bytes look like ASCII or like other letters.
const LETTERS: &[(&str, &str)] = &[
    ("UTF-8", "éあお表𠮷Ж"),
    ("Shift_JIS", "あお表ソｱ示"),
    ("EUC-JP", "あおこ海ｱ表"),
    ("EUC-KR", "가한글똠あ漢"),
    ("GBK", "中文乗€あ丂"),
    ("gb18030", "中乗𠮷ßあ한"),
    ("Big5", "功許蓋中あЖ"),
    ("windows-1253", "αβΩ€άς"),
    ("KOI8-R", "жЖяё═ю"),
];

/// Stands for an invalid sequence, and is in no UTF-8.
const INVALID: u8 = 0xFF;

/// The text as UTF-8, and each place between characters as `(offset in that, offset in the text)`.
fn decoded(label: &str, text: &[u8]) -> (Vec<u8>, Vec<(usize, usize)>) {
    let encoding = encoding_rs::Encoding::for_label(label.as_bytes()).unwrap();
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let (mut utf8, mut places, mut at) = (Vec::new(), vec![(0, 0)], 0);
    loop {
        let (mut output, last) = ([0; 16], at == text.len());
        let byte = &text[at..text.len().min(at + 1)];
        let (result, read, written) =
            decoder.decode_to_utf8_without_replacement(byte, &mut output, last);
        at += read;
        // After an error, gb18030 hands out a digit that it had swallowed, with whatever follows.
        let mut characters = std::str::from_utf8(&output[..written]).unwrap().chars().peekable();
        while let Some(character) = characters.next() {
            utf8.extend(character.to_string().bytes());
            let end = if character.is_ascii() { places[places.len() - 1].1 + 1 } else { at };
            // The letter of a Big5 letter with an accent stands for both.
            characters.next_if(|&it| label == "Big5" && matches!(it, '\u{304}' | '\u{30C}'));
            places.push((utf8.len(), end));
        }
        match result {
            DecoderResult::Malformed(_, after) => {
                utf8.push(INVALID);
                places.push((utf8.len(), at - usize::from(after)));
            }
            _ if last => return (utf8, places),
            _ => {}
        }
    }
}

/// The leftmost-longest matches, by asking of every stretch whether it matches where it stands.
fn expected(source: &str, label: &str, text: &[u8]) -> (Vec<Span>, bool) {
    let (utf8, places) = decoded(label, text);
    // The byte on either side tells `^` and `$` whether a line ends there.
    let regex =
        regex::bytes::Regex::new(&format!(r"(?m)\A(?s-u:.)(?:{source})(?s-u:.)\z")).unwrap();
    let padded = [b"\n", &utf8[..], b"\n"].concat();
    let matches =
        |start: usize, end: usize| regex.is_match(&padded[places[start].0..places[end].0 + 2]);
    let (mut spans, mut start) = (Vec::<Span>::new(), 0);
    while start < places.len() {
        let end = (start..places.len()).rfind(|&end| matches(start, end));
        if let Some(span) = end.map(|end| places[start].1..places[end].1)
            && !(span.is_empty() && spans.last().is_some_and(|last| last.end == span.start))
        {
            spans.push(span);
        }
        start = end.unwrap_or(0).max(start + 1);
    }
    (spans, matches(0, places.len() - 1))
}

fn pattern(source: &str) -> Pattern {
    let (ast, limits) = (parse(source, &Options::default()).unwrap(), Limits::default());
    Pattern::new(&thompson(&ast, Universe::Characters, &limits, &mut Silent).unwrap(), &limits)
        .unwrap()
}

fn random_pattern(random: &mut Rng, letters: &[char], depth: usize) -> String {
    let mut letter = || letters[random.usize(..letters.len())];
    let (one, other) = (letter(), letter());
    let (low, high) = (one.min(other), one.max(other));
    let choice = random.usize(..if depth == 0 { 9 } else { 24 });
    let mut part = || random_pattern(random, letters, depth - 1);
    match choice {
        0..=2 => one.to_string(),
        3 => ".".into(),
        4 => format!("[{low}-{high}]"),
        5 => format!("[^{one}]"),
        6 => [r"\p{Han}", r"\p{Greek}", r"\\", r"\n"][random.usize(..4)].into(),
        7 => ["(^)", "($)"][random.usize(..2)].into(),
        8 => "a".into(),
        9..=15 => part() + &part(),
        16..=19 => format!("({}|{})", part(), part()),
        _ => format!("({}){}", part(), ["*", "+", "?", "{1,2}"][choice - 20]),
    }
}

fn random_text(random: &mut Rng, encoding: Encoding, letters: &[char]) -> Vec<u8> {
    let mut text = Vec::new();
    for _ in 0..random.usize(..14) {
        let letter = encoding.encode(&letters[random.usize(..letters.len())].to_string()).unwrap();
        match random.usize(..14) {
            0 => text.push(random.u8(0x80..)),
            1 => text.extend(&letter[..letter.len() - 1]),
            2 => text.push(b"\n\n\\0\x8F"[random.usize(..5)]),
            3 => text.push(b'a'),
            _ => text.extend(letter),
        }
    }
    text
}

/// Checks a matcher on the text at once, and again in chunks that cut characters.
fn check(mut matcher: Matcher, text: &[u8], expected: &[Span], random: &mut Rng, case: &str) {
    let mut spans = Vec::new();
    matcher.matches(text, |span| spans.push(span)).unwrap();
    assert_eq!(spans, expected, "{case}");

    spans.clear();
    let mut found = |span: Span, bytes: &[u8]| {
        assert_eq!(bytes, &text[span.clone()], "{case}");
        spans.push(span);
    };
    let mut stream = Stream::new(matcher, true);
    text.chunks(random.usize(1..6)).for_each(|chunk| stream.push(chunk, &mut found).unwrap());
    stream.finish(&mut found).unwrap();
    assert_eq!(spans, expected, "in chunks, {case}");
}

#[test]
fn every_engine_agrees_with_decoding_first() {
    let (mut random, limits) = (Rng::with_seed(8), Limits::default());
    let mut match_count = 0;
    for &(label, letters) in LETTERS.iter().cycle().take(120 * LETTERS.len()) {
        let encoding = Encoding::from_label(label).unwrap();
        let mut letters: Vec<char> = letters.chars().chain(['a', 'b']).collect();
        // Few letters make many matches.
        random.shuffle(&mut letters);
        letters.truncate(random.usize(2..5));
        let source =
            random_pattern(&mut random, &letters, 3) + &random_pattern(&mut random, &letters, 1);
        let pattern = pattern(&source);
        let subsets = Subsets::new(&pattern, &limits).unwrap();
        let table = (label == "UTF-8").then(|| {
            let layout = Layout::ALL[random.usize(..Layout::ALL.len())];
            Table::new(&pattern.byte_machine(&limits).unwrap(), layout).unwrap()
        });
        for _ in 0..3 {
            let text = random_text(&mut random, encoding, &letters);
            let (anywhere, is_whole) = expected(&source, label, &text);
            match_count += anywhere.iter().filter(|span| !span.is_empty()).count();
            let whole = Vec::from_iter(is_whole.then_some(0..text.len()));
            for (scope, expected) in [(Scope::Anywhere, anywhere), (Scope::Whole, whole)] {
                let lazy = || Lazy::new(&pattern, encoding, scope);
                let matchers = [
                    ("lazy", Some(lazy().into())),
                    ("lazy with no cache", Some(lazy().with_cache_bytes(0).into())),
                    ("subsets", Some(Matcher::subsets(&subsets, encoding, scope))),
                    ("bytes", table.as_ref().map(|table| Matcher::bytes(table, scope))),
                ];
                for (name, matcher) in matchers.into_iter().filter_map(|it| Some((it.0, it.1?))) {
                    let case = format!("{name}, {scope:?}: {source} on {label} {text:02X?}");
                    check(matcher, &text, &expected, &mut random, &case);
                }
            }
        }
    }
    assert!(match_count > 1_000, "only {match_count} matches were compared");
}

#[test]
fn random_bytes_are_cut_into_characters_as_encoding_rs_cuts_them() {
    let mut random = Rng::with_seed(8);
    let any = pattern(r".|\n");
    for (label, _) in LETTERS {
        let byte =
            |random: &mut Rng| if random.u8(..8) == 0 { random.u8(..) } else { random.u8(0x80..) };
        let text: Vec<u8> = (0..80_000).map(|_| byte(&mut random)).collect();
        let (utf8, places) = decoded(label, &text);
        let valid = places.windows(2).filter(|pair| utf8[pair[0].0] != INVALID);
        let expected: Vec<Span> = valid.map(|pair| pair[0].1..pair[1].1).collect();
        let lazy = Lazy::new(&any, Encoding::from_label(label).unwrap(), Scope::Anywhere);
        let mut spans = Vec::new();
        Matcher::from(lazy).matches(&text, |span| spans.push(span)).unwrap();
        assert_eq!(
            spans.iter().zip(&expected).find(|(ours, theirs)| ours != theirs),
            None,
            "{label}"
        );
        assert_eq!(spans.len(), expected.len(), "{label}");
    }
}
