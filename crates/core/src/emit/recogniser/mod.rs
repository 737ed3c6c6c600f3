//! A word list as a keyword recogniser: a perfect hash in C, Rust or MASM.

mod masm;

use super::code::{self, Language};
use super::template::{Template, Values, template};
use crate::pack::{Array, ArrayId};
use crate::words::{Dictionary, Packed, Scheme, WordList};

const C: Template = template!("c": "head", "lookup", "main");
const RUST: Template = template!("rs": "head", "lookup", "main");
const MASM: Template = template!("asm": "head", "lookup");

/// The source of a recogniser for `dictionary`, of which `packed` is a layout. With `main`, it is
/// a program that looks up each line of a file.
///
/// MASM is written as in Sokolova's thesis, so only from a dense layout: others give `None`.
pub fn recogniser(
    dictionary: &Dictionary,
    packed: &Packed,
    language: Language,
    main: bool,
) -> Option<String> {
    let template = match language {
        Language::C => C,
        Language::Rust => RUST,
        Language::Masm if packed.layout().scheme() == Scheme::Dense => MASM,
        Language::Masm => return None,
    };
    Some(template.fill(&values(dictionary, packed, language, main)))
}

fn values(dictionary: &Dictionary, packed: &Packed, language: Language, main: bool) -> Values {
    let layout = packed.layout();
    let words = dictionary.list().words();
    // How many pages of Unicode the group map covers. A list in ASCII has none.
    let pages = packed.image().get(ArrayId::Page).map(Array::len);

    let mut values = Values::default();
    values.flag("main", main);
    values.flag("unicode", pages.is_some());
    values.flag("has_attributes", attributes(dictionary.list()).any(|it| it.is_some()));
    values.flag("trie", layout.holds_trie());
    values.flag("dense", layout.scheme() == Scheme::Dense);
    values.flag("johnson", layout.scheme() == Scheme::Johnson);
    values.flag("aoe", layout.scheme() == Scheme::Aoe);
    values.flag("graph", layout.scheme() == Scheme::Graph);
    values.set("layout", layout.name());
    values.set("states", dictionary.automaton(layout).state_count());
    values.set("words", words.len());
    values.set("longest", words.map(str::len).max().unwrap_or(0));
    values.set("groups", dictionary.groups().count());
    values.set("pages", pages.unwrap_or(0));
    values.set("start", if layout.scheme() == Scheme::Graph { packed.base(0) } else { 0 });
    if language == Language::Masm {
        masm::add_data(&mut values, dictionary, packed);
    } else {
        let prefix = if language == Language::C { "words_" } else { "" };
        values.list_of("arrays", "array", code::arrays(language, prefix, packed.image()));
        values.list("attributes", attributes(dictionary.list()).map(|it| attribute(it, language)));
    }
    values
}

/// The attribute of each word, in order.
pub(super) fn attributes(list: &WordList) -> impl Iterator<Item = Option<&str>> {
    (1..=list.words().len()).map(|number| list.attribute(number))
}

/// An attribute as a string literal in C or Rust.
pub(super) fn attribute(attribute: Option<&str>, language: Language) -> Values {
    let text = attribute.unwrap_or("");
    let literal = match language {
        Language::Rust => format!("\"{}\"", text.escape_default()),
        _ => code::bytes_literal(language, text),
    };
    let mut values = Values::default();
    values.flag("present", attribute.is_some());
    values.set("literal", literal);
    values
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::emit::template::assert_names_agree;
    use crate::words::Layout;
    use crate::{Limits, Silent};

    #[test]
    fn templates_and_values_have_the_same_names() {
        let list = WordList::read("tap\tfaucet\n").unwrap();
        let dictionary = Dictionary::new(list, &mut Silent).unwrap();
        let packed =
            Packed::new(&dictionary, Layout::DENSE, &Limits::default(), &mut Silent).unwrap();
        let samples = [
            values(&dictionary, &packed, Language::C, true),
            values(&dictionary, &packed, Language::Masm, true),
            masm::data_values("value", "db", &["0".to_owned()]),
        ];
        assert_names_agree(&[C, RUST, MASM, masm::DATA], &samples);
    }
}
