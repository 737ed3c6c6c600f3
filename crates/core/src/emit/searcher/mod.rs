//! A word list as a search of a text that comes in pieces, in C or Rust.

use super::code::{self, Language};
use super::recogniser::{attribute, attributes};
use super::template::{Template, Values, template};
use crate::pack::ArrayId;
use crate::search::{Layout, Packed};
use crate::words::WordList;

const C: Template = template!("c": "head", "rows", "stream", "main");
const RUST: Template = template!("rs": "head", "rows", "stream", "main");

/// The source of a search for the words of `list`, of which `packed` is a layout. With `main`, it
/// is a program that prints the hits in a file. MASM gives `None`.
pub fn searcher(
    list: &WordList,
    packed: &Packed,
    language: Language,
    main: bool,
) -> Option<String> {
    let template = match language {
        Language::C => C,
        Language::Rust => RUST,
        Language::Masm => return None,
    };
    Some(template.fill(&values(list, packed, language, main)))
}

fn values(list: &WordList, packed: &Packed, language: Language, main: bool) -> Values {
    let (image, layout, options) = (packed.image(), packed.layout(), packed.options());
    let mut values = Values::default();
    values.flag("main", main);
    values.flag("overlapping", options.overlapping);
    values.flag("ignore_case", options.ignore_case);
    values.flag("folds", image.has(ArrayId::FoldFrom));
    values.flag("has_pops", image.has(ArrayId::Earlier));
    values.flag("has_attributes", attributes(list).any(|it| it.is_some()));
    values.flag("dense", layout == Layout::Dense);
    values.flag("johnson", layout == Layout::Johnson);
    values.flag("graph", layout == Layout::Graph);
    values.flag("tuned", layout == Layout::Tuned);
    values.flag("never_fails", layout == Layout::Dense && options.overlapping);
    values.set("layout", layout.name());
    values.set("words", list.words().len());
    values.set("longest", image[ArrayId::Length].values().max().unwrap_or(0));
    values.set("states", image[ArrayId::Accept].len());
    values.set("classes", packed.class_count);
    values.set("class_shift", packed.class_shift());
    values.set("root", packed.root);
    values.set("pop_bits", packed.pop_bits());
    values.set("fold_count", image[ArrayId::FoldFrom].len());
    let prefix = if language == Language::C { "search_" } else { "" };
    values.list_of("arrays", "array", code::arrays(language, prefix, image));
    values.list("attributes", attributes(list).map(|it| attribute(it, language)));
    values
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Limits;
    use crate::emit::template::assert_names_agree;
    use crate::search::{Automaton, Options};

    #[test]
    fn templates_and_values_have_the_same_names() {
        let list = WordList::read("tap\tfaucet\n").unwrap();
        let automaton = Automaton::new(&list, Options::default(), &Limits::default()).unwrap();
        let packed = Packed::fastest(&automaton, &Limits::default()).unwrap();
        assert_names_agree(&[C, RUST], &[values(&list, &packed, Language::C, true)]);
    }
}
