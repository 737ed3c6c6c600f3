//! Permalinks and saved files.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use basecheck_engine::link::{self, Route};
use basecheck_engine::{Document, Page};
use miniz_oxide::deflate::{compress_to_vec, compress_to_vec_zlib};

fn refusal(address: &str) -> String {
    link::decode(address).expect_err(address).errors.remove(0).message
}

#[test]
fn any_document_survives_a_link_and_a_file() {
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..500 {
        let mut text =
            || (0..random.usize(..30)).map(|_| random.char(..'\u{3000}')).collect::<String>();
        let mut document = Document::new(Page::Grammar, text())
            .with_input(text())
            .with_option("lexer", text())
            .with_stage(text());
        (document.selection, document.step) = (text(), Some(random.usize(..100)));
        let address = link::encode(&document);
        assert!(address.ends_with(|it: char| it.is_ascii_alphanumeric()), "{address}");
        for pasted in [format!("https://example.edu/{address}"), format!("{address}).")] {
            assert_eq!(link::decode(&pasted), Ok(Route::Document(document.clone())));
        }
        assert_eq!(link::open(&link::save(&document)), Ok(document));
    }
}

#[test]
fn a_link_can_be_written_by_hand_or_by_another_program() {
    let expected = Document::new(Page::Regex, "a*b").with_input("aab");
    assert_eq!(
        link::decode("#/regex?source=a%2Ab&input=aab"),
        Ok(Route::Document(expected.clone()))
    );
    assert_eq!(link::decode("#/words"), Ok(Route::Page(Page::Words)));
    let zlib = URL_SAFE_NO_PAD
        .encode(compress_to_vec_zlib(br#"{"source":"a*b","input":"aab","new":1}"#, 6));
    assert_eq!(link::decode(&format!("#/regex/v1/{zlib}")), Ok(Route::Document(expected)));
}

#[test]
fn a_link_cut_anywhere_is_refused() {
    let address = link::encode(&Page::Regex.examples()[0].document);
    for end in "#/regex/v".len()..address.len() {
        assert!(refusal(&address[..end]).contains("cut short"), "{end}");
    }
}

#[test]
fn later_versions_and_unknown_pages_are_named() {
    assert!(refusal("#/regex/v2/anything").contains("version 2"));
    assert!(refusal("#/turing").contains("turing"));
    let later = link::open(r#"{"basecheck": 2, "source": ["a new shape"]}"#).unwrap_err();
    assert!(later.errors[0].message.contains("version 2"));
}

#[test]
fn a_link_that_inflates_past_the_limit_is_refused() {
    let payload = URL_SAFE_NO_PAD.encode(compress_to_vec(&vec![b' '; link::INFLATED_LIMIT + 1], 1));
    assert!(refusal(&format!("#/regex/v1/{payload}")).contains("limit of 67,108,864 bytes"));
}
