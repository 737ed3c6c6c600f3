//! Searching text that is not UTF-8.

use crate::{Outcome, ast};
use basecheck_core::alphabet::Universe;
use basecheck_core::encoding::{Encoding, Lazy, Matcher, Pattern, Scope, Stream, Subsets};
use basecheck_core::encoding::{UnusableEncoding, naive_matches};
use basecheck_core::table::{Layout, Table};
use basecheck_core::{Limits, Silent, nfa};

fn pattern(text: &str) -> Pattern {
    let limits = Limits::default();
    let nfa = nfa::thompson(&ast(text), Universe::Characters, &limits, &mut Silent).unwrap();
    Pattern::new(&nfa, &limits).unwrap()
}

#[test]
fn a_backslash_inside_a_character_is_no_match() -> Outcome {
    let encoding = Encoding::from_label("sjis")?;
    let text = encoding.encode("表\\\\").unwrap();
    assert_eq!((encoding.name(), &text[..]), ("Shift_JIS", &b"\x95\\\\\\"[..]));
    assert_eq!(encoding.characters(&text).next().unwrap().1.value, Some('表'));
    assert!(matches!(Encoding::from_label("none"), Err(UnusableEncoding::Unknown(_))));

    let pattern = pattern(r"\\");
    let subsets = Subsets::new(&pattern, &Limits::default())?;
    let lazy = Lazy::new(&pattern, encoding, Scope::Anywhere).with_cache_bytes(1 << 16);
    for mut matcher in [Matcher::subsets(&subsets, encoding, Scope::Anywhere), lazy.into()] {
        let mut found = Vec::new();
        matcher.matches(&text, |span| found.push(span))?;
        assert_eq!(found, [2..3, 3..4]);
    }
    assert_eq!(naive_matches(&pattern, encoding, &text).0, [1..2, 2..3, 3..4]);
    Ok(())
}

#[test]
fn utf_8_is_streamed_through_a_table_of_bytes() -> Outcome {
    let table = Table::new(&pattern("é+").byte_machine(&Limits::default())?, Layout::GRAPH)?;
    let mut stream = Stream::new(Matcher::bytes(&table, Scope::Anywhere), true);
    let mut found = Vec::new();
    for byte in "éé-é".bytes() {
        stream.push(&[byte], |_, text| found.push(Encoding::UTF_8.decode(text).into_owned()))?;
    }
    stream.finish(|_, text| found.push(Encoding::UTF_8.decode(text).into_owned()))?;
    assert_eq!(found, ["éé", "é"]);
    Ok(())
}
