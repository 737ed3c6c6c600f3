#[test]
#[cfg(feature = "encodings")]
fn utf_8_is_read_alike_with_and_without_encoding_rs() {
    // The bytes on either side of each bound in table 3-7 of the Unicode Standard.
    const EDGES: &[u8] =
        b"a\x80\x8F\x90\x9F\xA0\xBF\xC0\xC1\xC2\xDF\xE0\xE1\xED\xEF\xF0\xF1\xF4\xF5";
    let own = super::utf8::Codec::from_label("utf8").unwrap();
    let library = super::whatwg::Codec::UTF_8;
    assert_eq!(own.name(), library.name());
    let mut random = fastrand::Rng::with_seed(15);
    for _ in 0..50_000 {
        let length = random.usize(..6);
        let bytes: Vec<u8> = (0..length).map(|_| *random.choice(EDGES).unwrap()).collect();
        for last in [false, true] {
            assert_eq!(own.first(&bytes, last), library.first(&bytes, last), "{bytes:x?} {last}");
        }
        let text = library.decode(&bytes);
        assert_eq!(own.decode(&bytes), text);
        assert_eq!(own.encode(&text), library.encode(&text));
    }
}

#[test]
#[cfg(not(feature = "encodings"))]
fn without_the_feature_utf_8_is_matched_and_other_encodings_are_refused() {
    use crate::alphabet::Universe;
    use crate::encoding::{Encoding, Lazy, Matcher, Pattern, Scope};
    use crate::{Limits, Silent, nfa, regex};

    let limits = Limits::default();
    let ast = regex::parse("[あ-お]+", &regex::Options::default()).unwrap();
    let nfa = nfa::thompson(&ast, Universe::Characters, &limits, &mut Silent).unwrap();
    let pattern = Pattern::new(&nfa, &limits).unwrap();
    let lazy = Lazy::new(&pattern, Encoding::from_label("UTF-8").unwrap(), Scope::Anywhere);
    let mut found = Vec::new();
    Matcher::from(lazy).matches("あいxう".as_bytes(), |span| found.push(span)).unwrap();
    assert_eq!(found, [0..6, 7..10]);

    let refusal = Encoding::from_label("Shift_JIS").unwrap_err().to_string();
    assert!(refusal.contains("the feature `encodings`"), "{refusal}");
}
