//! A word list, ready to look words up in.

use super::message::{Source, worded};
use super::{Builder, Error, Message};
use crate::Silent;
use crate::pack::Image;
use crate::pack::file::{Reader, Writer, require};
use crate::words::{self, Completions, Layout, Packed, WordList};

const KIND: &str = "dictionary";

/// A word list's automaton, packed. It keeps no word as text, but gives each its number.
///
/// ```
/// let dictionary = basecheck_core::facade::Dictionary::new("top\ntap\tfaucet\ntaps\n")?;
/// assert_eq!(dictionary.number("top"), Some(3));
/// assert_eq!(dictionary.attribute("tap"), Some("faucet"));
/// # Ok::<(), basecheck_core::facade::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Dictionary {
    pub(super) packed: Packed,
    word_count: usize,
    /// The words that have one, in the order of their numbers.
    attributes: Vec<(usize, String)>,
    warnings: Vec<Message>,
}

impl Builder {
    /// As [`Dictionary::new`], with these settings.
    pub fn dictionary(&self, source: &str) -> Result<Dictionary, Error> {
        let (dictionary, _) = self.dictionary_and_automata(source)?;
        Ok(dictionary)
    }

    pub(super) fn word_list(&self, source: Source) -> Result<WordList, Error> {
        let list = WordList::read_as(source.text, self.list_format);
        list.map_err(|errors| Error::in_source(source, errors))
    }

    pub(super) fn dictionary_and_automata(
        &self,
        source: &str,
    ) -> Result<(Dictionary, words::Dictionary), Error> {
        let names = Layout::ALL.iter().map(|layout| layout.name());
        let layout = self.chosen_layout(Layout::GRAPH, Layout::from_name, names)?;
        let source = Source::new(source);
        let list = self.word_list(source)?;
        let automata = words::Dictionary::within(list, &self.limits, &mut Silent)?;

        let list = automata.list();
        let word_count = list.words().len();
        let with_attribute = |number| Some((number, list.attribute(number)?.to_owned()));
        let dictionary = Dictionary {
            packed: Packed::new(&automata, layout, &self.limits, &mut Silent)?,
            word_count,
            attributes: (1..=word_count).filter_map(with_attribute).collect(),
            warnings: source.messages(worded(list.warnings()).collect()),
        };
        Ok((dictionary, automata))
    }
}

impl Dictionary {
    /// Compiles a word on each line, with an optional attribute after a tab, to the layout `graph`.
    /// CSV and the other [formats](words::Format) are told by their content.
    pub fn new(source: &str) -> Result<Self, Error> {
        Builder::new().dictionary(source)
    }

    /// A word's place in code point order, from 1, if it is in the list.
    #[inline]
    pub fn number(&self, word: &str) -> Option<usize> {
        self.packed.number(word)
    }

    /// A word's attribute, if it is in the list and has one.
    pub fn attribute(&self, word: &str) -> Option<&str> {
        let number = self.number(word)?;
        let place = self.attributes.binary_search_by_key(&number, |&(number, _)| number).ok()?;
        Some(&self.attributes[place].1)
    }

    /// The words that begin with `prefix`, each with its number, in order.
    pub fn with_prefix(&self, prefix: &str) -> Completions<'_> {
        self.packed.with_prefix(prefix)
    }

    /// The words that `text` begins with, each with its number, the shortest first.
    pub fn prefixes_of<'a>(&self, text: &'a str) -> impl Iterator<Item = (usize, &'a str)> {
        self.packed.prefixes_of(text)
    }

    /// How many distinct words there are.
    pub fn word_count(&self) -> usize {
        self.word_count
    }

    /// What was assumed of the list, and what looks like a slip. An image does not keep them.
    pub fn warnings(&self) -> &[Message] {
        &self.warnings
    }

    /// Its arrays.
    pub fn image(&self) -> &Image {
        self.packed.image()
    }

    /// Its image, with its attributes, which [`Self::from_bytes`] loads on any machine.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut file = Writer::new(KIND);
        self.packed.write(&mut file);
        file.number(self.word_count);
        file.list(&self.attributes, |file, (number, attribute)| {
            file.number(*number);
            file.text(attribute);
        });
        file.finish()
    }

    /// Loads an image, and refuses one that is cut short or damaged.
    pub fn from_bytes(image: &[u8]) -> Result<Self, Error> {
        let mut file = Reader::open(image, KIND)?;
        let packed = Packed::read(&mut file)?;
        let word_count = file.number()?;
        let attributes = file.list(|file| Ok((file.number()?, file.text()?.to_owned())))?;
        let is_in_order = attributes.is_sorted_by(|(left, _), (right, _)| left < right);
        require(is_in_order, "its attributes are in the order of their words")?;
        file.finish()?;
        Ok(Self { packed, word_count, attributes, warnings: Vec::new() })
    }
}
